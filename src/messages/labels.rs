//! An argument that no parameter takes, where labels are the cause.

use smol_str::SmolStr;

use super::wording::Writer;
use crate::hir::{Arg, ExprKind, Hir, Label, NameId, NodeId};
use crate::infer::{TypeError, near_names};
use crate::text::{Edit, Fix, Span};
use crate::types::{ArgLabel, Head, Ty};

/// Parameters beyond these are not looked at.
const MOST_PARAMETERS: usize = 64;

pub(super) enum LabelMistake {
    Repeated(NameId),
    /// The function has no labels.
    NotTaken(NameId, Arg),
    Misspelt {
        label: NameId,
        meant: SmolStr,
    },
    /// With the labels that have no argument yet.
    Unknown(NameId, Arg, Vec<SmolStr>),
    /// The argument has no label, and these required ones have no argument.
    Missing(Arg, Vec<SmolStr>),
}

impl Writer<'_> {
    /// The labels of a function's parameters, and whether it is sure to have no more.
    pub fn labels_of(&self, mut ty: Ty) -> (Vec<ArgLabel>, bool) {
        let (types, mut labels) = (self.printer.types, Vec::new());
        loop {
            match types.head(ty) {
                Head::Arrow(label) if labels.len() < MOST_PARAMETERS => labels.push(label),
                Head::Con(con) => return (labels, types.con(con).manifest.is_none()),
                head => return (labels, !matches!(head, Head::Arrow(_) | Head::Unknown)),
            }
            ty = types.args(ty)[1];
        }
    }

    pub fn label_mistake(&self) -> Option<LabelMistake> {
        let (hir, types) = (self.hir, self.printer.types);
        let TypeError::NoParameterLeft { call, callee, label, .. } = self.fault.error else { return None };
        let ExprKind::Apply { args, .. } = &hir.exprs[call].kind else { return None };
        let arg = *args.iter().find(|arg| self.fault.node == Some(NodeId::Expr(arg.value)))?;
        let (labels, true) = self.labels_of(callee) else { return None };
        let text = |label: &ArgLabel| match *label {
            ArgLabel::Named(name) | ArgLabel::Optional(name) => Some(types.symbol_text(name)),
            ArgLabel::None => None,
        };
        let is_given = |wanted: &SmolStr| {
            args.iter().any(|arg| matches!(arg.label, Label::Named(it) | Label::Optional(it) if hir.name(it) == wanted))
        };
        let Some(label) = label else {
            let required = labels.iter().filter(|label| matches!(label, ArgLabel::Named(_))).filter_map(text);
            let missing: Vec<SmolStr> = required.filter(|name| !is_given(name)).cloned().collect();
            return (!missing.is_empty()).then_some(LabelMistake::Missing(arg, missing));
        };
        let taken: Vec<&SmolStr> = labels.iter().filter_map(text).collect();
        if taken.is_empty() {
            return Some(LabelMistake::NotTaken(label, arg));
        }
        if taken.contains(&hir.name(label)) {
            let has_it = |arg: &&Arg| matches!(arg.label, Label::Named(it) | Label::Optional(it) if hir.name(it) == hir.name(label));
            return (args.iter().filter(has_it).count() > 1).then_some(LabelMistake::Repeated(label));
        }
        let free: Vec<SmolStr> = taken.into_iter().filter(|name| !is_given(name)).cloned().collect();
        Some(match near_names(hir.name(label), free.iter()).into_iter().next() {
            Some(meant) => LabelMistake::Misspelt { label, meant },
            None => LabelMistake::Unknown(label, arg, free),
        })
    }
}

impl LabelMistake {
    /// It starts with a space.
    pub fn sentence(&self, hir: &Hir) -> String {
        let listed =
            |labels: &[SmolStr]| labels.iter().map(|it| format!("`~{it}`")).collect::<Vec<String>>().join(" or ");
        match self {
            LabelMistake::Repeated(label) => format!(" The label `~{}` is given more than once.", hir.name(*label)),
            LabelMistake::NotTaken(..) => {
                " This function takes no labels: a parameter has one only if it is defined with `~`.".to_owned()
            }
            LabelMistake::Misspelt { meant, .. } => format!(" Did you mean `~{meant}`?"),
            LabelMistake::Unknown(_, _, free) if free.is_empty() => {
                " All its labels have an argument already.".to_owned()
            }
            LabelMistake::Unknown(_, _, free) => format!(" It can still take {}.", listed(free)),
            LabelMistake::Missing(_, missing) => format!(" The label {} is probably missing.", listed(missing)),
        }
    }

    pub fn fix(&self, hir: &Hir) -> Option<Fix> {
        match self {
            LabelMistake::Misspelt { label, meant } => Some(relabel(hir, *label, meant)),
            LabelMistake::Unknown(label, _, free) if free.len() == 1 => Some(relabel(hir, *label, &free[0])),
            LabelMistake::NotTaken(label, arg) | LabelMistake::Unknown(label, arg, _) => {
                let (name, value) = (hir.names[*label].span, hir.exprs[arg.value].outer);
                let mark = hir.text[..name.end as usize].rfind('~').filter(|&at| at as u32 + 1 >= name.start)?;
                let edit = Edit::replace(Span::new(mark as u32, value.start), "");
                Some(Fix::new(format!("Remove the label `~{}`", hir.name(*label)), vec![edit]))
            }
            LabelMistake::Missing(arg, missing) => {
                let [label] = &missing[..] else { return None };
                let edit = Edit::insert(hir.exprs[arg.value].outer.start, format!("~{label}:"));
                Some(Fix::new(format!("Add the label `~{label}`"), vec![edit]))
            }
            LabelMistake::Repeated(_) => None,
        }
    }
}

fn relabel(hir: &Hir, label: NameId, meant: &str) -> Fix {
    let span = hir.names[label].span;
    // In `~x` the name is the argument too.
    let is_punned = !hir.text[span.end as usize..].starts_with(':');
    let text = if is_punned { format!("{meant}:{}", hir.name(label)) } else { meant.to_owned() };
    Fix::new(format!("Change the label to `~{meant}`"), vec![Edit::replace(span, text)])
}
