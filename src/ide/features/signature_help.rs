//! The type of the function that is being called, with the parameter that the cursor is at.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use crate::hir::{Arg, CallStyle, ExprId, ExprKind, Hir, Label, NodeId};
use crate::ide::Analysis;
use crate::ide::documentation::documentation;
use crate::ide::speculation::PLACEHOLDER;
use crate::infer::{Meaning, Probe, Resolution};
use crate::syntax::Kind;
use crate::text::{Span, limits};
use crate::types::{ArgLabel, ConId, Head, Ty};

pub struct SignatureHelp {
    /// `name : type`
    pub label: String,
    /// The bytes of each parameter in the label.
    pub parameters: Vec<Range<usize>>,
    pub active: usize,
    pub documentation: Option<String>,
}

/// A call as it is written.
struct ActiveCall {
    callee: Span,
    args: Vec<Arg>,
    /// Which of them the cursor is in.
    current: usize,
}

impl Analysis {
    pub fn signature_help(&self, offset: u32, cancelled: &AtomicBool) -> Option<SignatureHelp> {
        let (before, after) = self.hir.text.split_at(offset as usize);
        let is_open = before.ends_with(|last: char| last.is_whitespace() || "([{,;:".contains(last));
        let is_between =
            is_open && after.chars().next().is_none_or(|next| next.is_whitespace() || ")]},;".contains(next));
        let hir = match is_between {
            true => self.with_placeholder(Span::empty(offset), PLACEHOLDER)?.0,
            false if self.hir.tree.token_at(offset).is_some_and(|(kind, _)| kind == Kind::COMMENT) => return None,
            false => self.hir.clone(),
        };
        let call = self.call_at(&hir, offset)?;
        // The callee stands before the cursor, so the document's own types serve, unless a call with too few
        // arguments is an error there.
        if hir.rules.curried {
            return self.help_with(&hir, &call);
        }
        let node = Some(NodeId::Expr(call.args[call.current].value));
        self.probed(&hir, Probe { offset, node, ..Probe::default() }, cancelled)?.help_with(&hir, &call)
    }

    /// The innermost call that has an argument at `offset`. The body of a function is no part of a call around it.
    /// `hir` is the same as the document up to there.
    fn call_at(&self, hir: &Hir, offset: u32) -> Option<ActiveCall> {
        // Children come before their parents.
        for (id, expr) in hir.exprs.iter().filter(|(_, expr)| expr.span.touches(offset)) {
            let (callee, args) = match &expr.kind {
                ExprKind::Fun { .. } | ExprKind::Function(_) if offset > expr.span.start => return None,
                ExprKind::Apply { style: CallStyle::Call, .. } => whole_call(hir, id),
                ExprKind::Apply { func, style: CallStyle::Prefix, .. }
                    if self.conventions().prefix_operators_are_calls && !self.is_dereference(hir.exprs[*func].span) =>
                {
                    whole_call(hir, id)
                }
                &ExprKind::Construct { constructor, arg: Some(arg) } => {
                    let parts =
                        if let ExprKind::Tuple(parts) = &hir.exprs[arg].kind { parts.to_vec() } else { vec![arg] };
                    (hir.path_span(constructor), parts.into_iter().map(Arg::plain).collect())
                }
                _ => continue,
            };
            let current = args.iter().position(|arg| offset <= hir.exprs[arg.value].outer.end);
            if let Some(current) = current.filter(|_| offset > callee.end) {
                return Some(ActiveCall { callee, args, current });
            }
        }
        None
    }

    /// Whether the operator at `span` reads a reference. `!r` is one argument of the call around it.
    fn is_dereference(&self, span: Span) -> bool {
        let Some(ty) = self.name_at(span.start).and_then(|(name, _)| self.type_of_name(name)) else { return false };
        matches!(self.parameters_of(ty)[..], [(_, param)] if self.inference.types.head(param) == Head::Con(ConId::REF))
    }

    fn help_with(&self, hir: &Hir, call: &ActiveCall) -> Option<SignatureHelp> {
        let callee = self.node_at(call.callee)?;
        let name = self.name_at(call.callee.end.checked_sub(1)?);
        let is_named = self.hir.name_of(callee).is_some() || self.hir.span(callee) != call.callee;
        let resolution = name.map(|(_, resolution)| resolution).filter(|_| is_named);
        let resolution = resolution.or_else(|| self.inference.tables.names.get(self.hir.name_of(callee)?));
        self.describe_call(hir, call, resolution, self.inference.tables.type_of(callee))
    }

    fn describe_call(
        &self,
        hir: &Hir,
        call: &ActiveCall,
        resolution: Option<Resolution>,
        instance: Option<Ty>,
    ) -> Option<SignatureHelp> {
        let definition = self.definition_at(call.callee.start);
        let printer = self.printer(definition.map_or(&[], |definition| &definition.module), limits::SHORT_TYPE);
        let (types, mut names) = (&self.inference.types, self.fresh_names());
        let (whole, params): (String, Vec<(ArgLabel, String)>) = match resolution.map(|found| found.meaning) {
            Some(Meaning::Constructor(id)) => {
                let constructor = &self.inference.decls.constructors[id];
                let args: Vec<String> =
                    constructor.args.iter().map(|&arg| printer.print_component(arg, &mut names)).collect();
                let whole = format!("{} -> {}", args.join(" * "), printer.print(constructor.result, &mut names));
                (whole, args.into_iter().map(|arg| (ArgLabel::None, arg)).collect())
            }
            meaning => {
                // The general type stays the same while the arguments are typed; the instance does not.
                let ty = if let Some(Meaning::Value(ty, _)) = meaning { ty } else { instance? };
                let ty = self.without_abbreviation(ty);
                let whole = printer.print(ty, &mut names);
                let show = |(label, param): (ArgLabel, Ty)| {
                    let param = printer.print_parameter(param, &mut names);
                    match label {
                        ArgLabel::None => (label, param),
                        ArgLabel::Named(name) => (label, format!("{}:{param}", types.symbol_text(name))),
                        ArgLabel::Optional(name) => (label, format!("?{}:{param}", types.symbol_text(name))),
                    }
                };
                (whole, self.parameters_of(ty).into_iter().map(show).collect())
            }
        };
        let name = Some(self.hir.source(call.callee)).filter(|name| name.len() <= 40 && !name.contains(['\n', '\r']));
        let label = format!("{} : {whole}", name.unwrap_or("function"));
        let mut next = label.len() - whole.len();
        let locate = |(_, text): &(ArgLabel, String)| {
            let start = next + label[next..].find(text.as_str())?;
            next = start + text.len();
            Some(start..next)
        };
        let parameters: Vec<Range<usize>> = params.iter().map_while(locate).collect();
        let labels: Vec<ArgLabel> = params.iter().map(|param| param.0).collect();
        // The one argument of `Some (a, b)` is the whole pair.
        let is_one_tuple =
            params.len() == 1 && matches!(resolution, Some(Resolution { meaning: Meaning::Constructor(_), .. }));
        let active = if is_one_tuple { 0 } else { self.active_parameter(hir, call, &labels)? };
        let documentation = resolution.and_then(|found| documentation(self.language, &self.inference, found));
        (active < parameters.len()).then_some(SignatureHelp { label, parameters, active, documentation })
    }

    fn without_abbreviation(&self, mut ty: Ty) -> Ty {
        let types = &self.inference.types;
        while let Head::Con(con) = types.head(ty)
            && let (Some(manifest), []) = (types.con(con).manifest, types.args(ty))
        {
            ty = manifest;
        }
        ty
    }

    /// No more than a label has room for.
    fn parameters_of(&self, mut ty: Ty) -> Vec<(ArgLabel, Ty)> {
        const MOST: usize = 100;
        let (types, mut params) = (&self.inference.types, Vec::new());
        while let (Head::Arrow(label), Some((&result, own))) = (types.head(ty), types.args(ty).split_last()) {
            params.extend(own.iter().take(MOST).map(|&param| (label, param)));
            if !self.hir.rules.curried || params.len() >= MOST {
                break;
            }
            ty = result;
        }
        params
    }

    /// An argument with a label goes to the parameter of that label. The others go to those without one in
    /// turn, and then to those that still lack theirs.
    fn active_parameter(&self, hir: &Hir, call: &ActiveCall, params: &[ArgLabel]) -> Option<usize> {
        let by_label = |arg: &Arg| {
            let (Label::Named(given) | Label::Optional(given)) = arg.label else { return None };
            params.iter().position(|&param| {
                matches!(param, ArgLabel::Named(name) | ArgLabel::Optional(name)
                    if self.inference.types.symbol_text(name) == hir.name(given))
            })
        };
        if call.args[call.current].label != Label::None {
            return by_label(&call.args[call.current]);
        }
        let taken: Vec<usize> = call.args.iter().filter_map(by_label).take(params.len()).collect();
        let plain = (0..params.len()).filter(|&index| params[index] == ArgLabel::None);
        let named =
            (0..params.len()).filter(|index| matches!(params[*index], ArgLabel::Named(_)) && !taken.contains(index));
        plain.chain(named).nth(call.args[..call.current].iter().filter(|arg| arg.label == Label::None).count())
    }
}

/// Where functions are curried, `(f a) b` is one call of `f`.
fn whole_call(hir: &Hir, mut func: ExprId) -> (Span, Vec<Arg>) {
    const MOST: usize = 100;
    let mut groups: Vec<&[Arg]> = Vec::new();
    while let ExprKind::Apply { func: inner, args, style } = &hir.exprs[func].kind
        && (groups.is_empty() || (hir.rules.curried && *style == CallStyle::Call && groups.len() < MOST))
    {
        groups.push(args);
        func = *inner;
    }
    (hir.exprs[func].span, groups.into_iter().rev().flatten().copied().collect())
}
