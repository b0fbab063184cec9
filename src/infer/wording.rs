//! The message of a failed unification, at the place where it surfaced.

use super::{Conflict, Infer, Reason};
use crate::hir::{CallStyle, ExprId, ExprKind, Hir, Label, NodeId};
use crate::text::{Diagnostic, Related, Side, Span, limits};
use crate::types::{Clash, ClashKind, Head, Names, Printer, Ty, Types, VarFlags};

const COMPARABLE: &str = "`int` or `bool`";

/// The source at `span` between backticks, if it is short enough to read in a sentence.
pub fn quote(hir: &Hir, span: Span) -> Option<String> {
    let text = hir.source(span);
    let is_short = (1..=120).contains(&text.len()) && text.chars().count() <= 30;
    (is_short && !text.contains(['\n', '\r', '`'])).then(|| format!("`{text}`"))
}

/// What to call a node at the start of a sentence.
pub fn subject(hir: &Hir, node: NodeId) -> String {
    let NodeId::Expr(expr) = node else { return "This pattern".to_owned() };
    let expr = &hir.exprs[expr];
    quote(hir, expr.span).filter(|_| !expr.implicit).unwrap_or_else(|| {
        let noun = match expr.kind {
            ExprKind::Fun { .. } | ExprKind::Function(_) => "function",
            ExprKind::Apply { style: CallStyle::Call, .. } => "call",
            ExprKind::List(_) | ExprKind::Cons { .. } => "list",
            ExprKind::Tuple(_) if !hir.rules.modules => "pair",
            ExprKind::Tuple(_) => "tuple",
            ExprKind::Record { .. } => "record",
            _ => "expression",
        };
        format!("This {noun}")
    })
}

/// `1 argument`, `2 arguments`, `no arguments`.
pub fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}

/// A reason in words.
pub struct Demand {
    /// Ends the sentence "... has type `a`, but ...".
    pub clause: String,
    /// The place that set the expectation, and what it does.
    pub place: Option<(Span, String)>,
}

impl Reason {
    /// `needed` is the type between backticks. With `is_part`, it is only a part of what the reason is about.
    pub fn demand(self, hir: &Hir, needed: &str, is_part: bool) -> Demand {
        let span = |expr: ExprId| hir.exprs[expr].span;
        let name = |name| (hir.names[name].span, hir.name(name));
        let at = |span: Span, note: &str| Some((span, note.to_owned()));
        // What is said of the whole, what is said of a part after "`t` is needed here", and the place.
        let (whole, part, place): (String, String, Option<(Span, String)>) = match self {
            Reason::Argument { call, index } => return argument_demand(hir, call, index as usize, needed, is_part),
            Reason::Called { call, .. } => (
                format!("it is called here, so it must be a function {needed}"),
                "it is called".into(),
                at(span(call), "this call needs a function"),
            ),
            Reason::Branch { first } => (
                format!("the other branch has type {needed}. Both branches of an `if` must have the same type"),
                "both branches of an `if` must have the same type".into(),
                at(span(first), "the other branch sets the type"),
            ),
            Reason::Case { first } => (
                format!("an earlier case gives {needed}. All cases must give the same type"),
                "all cases must give the same type".into(),
                at(span(first), "this earlier result sets the type"),
            ),
            Reason::Element { first } => (
                format!("an earlier element has type {needed}. All elements must have the same type"),
                "all elements must have the same type".into(),
                at(span(first), "this element sets the type"),
            ),
            Reason::Tail { head } => (
                format!("the right side of `::` must be {needed}, a list of what is on its left"),
                "all elements of a list must have the same type".into(),
                at(span(head), "this element sets the type"),
            ),
            Reason::NoElse { conditional } => (
                format!("this `if` has no `else`, so its branch must have type {needed}. Add an `else`"),
                "this `if` has no `else`".into(),
                at(keyword(hir, conditional), "this `if` has no `else`"),
            ),
            Reason::Test { form } => {
                let word = quote(hir, keyword(hir, form)).unwrap_or_else(|| "this form".into());
                (
                    format!("the test of {word} must be {needed}"),
                    "it is a test".into(),
                    at(keyword(hir, form), &format!("{word} tests {needed}")),
                )
            }
            Reason::Guard { pat } => (
                format!("a `when` guard must be {needed}"),
                "it is a guard".into(),
                at(hir.pats[pat].span, "it is the guard of this case"),
            ),
            Reason::LoopBound { form } => (
                format!("a `for` loop counts with {needed}"),
                "a `for` loop counts with it".into(),
                at(keyword(hir, form), "this loop counts with integers"),
            ),
            Reason::Annotation(ty) => (
                format!("the annotation says {needed}"),
                "the annotation says so".into(),
                at(hir.type_exprs[ty].span, "the annotation sets the type"),
            ),
            Reason::Bound(pat) => (
                format!("the pattern that it is bound to needs {needed}"),
                "the value must fit the pattern that it is bound to".into(),
                at(hir.pats[pat].span, "this pattern sets the type"),
            ),
            Reason::Recursive(pat) => {
                let function = quote(hir, hir.pats[pat].span).unwrap_or_else(|| "this definition".into());
                (
                    format!("the uses of {function} need {needed}"),
                    format!("the definition of {function} must agree with the way it is used"),
                    at(hir.pats[pat].span, "this name has one type, in its definition and in its uses"),
                )
            }
            Reason::Pattern { scrutinee } => (
                format!("the value that it is matched against has type {needed}"),
                "the pattern must fit the value that it is matched against".into(),
                scrutinee.and_then(|value| at(span(value), "this is the value that is matched")),
            ),
            Reason::Handler => {
                (format!("a handler matches exceptions, of type {needed}"), "it matches an exception".into(), None)
            }
            Reason::OrPattern(first) => (
                format!("`{}` has type {needed} on the other side of `|`", name(first).1),
                "both sides of `|` must agree".into(),
                at(name(first).0, "it is bound here too"),
            ),
            Reason::ConstructorArgument(constructor) => {
                let (span, text) = name(constructor);
                (
                    format!("`{text}` needs {needed} here"),
                    format!("it is part of the argument of `{text}`"),
                    at(span, "this constructor sets the type"),
                )
            }
            Reason::FieldValue(field) => {
                let (span, text) = name(field);
                (
                    format!("the field `{text}` holds {needed}"),
                    format!("it is part of the field `{text}`"),
                    at(span, "this field sets the type"),
                )
            }
            Reason::HasField(field) => {
                let (span, text) = name(field);
                (
                    format!("the field `{text}` belongs to {needed}"),
                    format!("the field `{text}` is used"),
                    at(span, "this field sets the type"),
                )
            }
            Reason::Assigned { target } => (
                format!("the variable that it is assigned to has type {needed}"),
                "a variable keeps one type".into(),
                at(span(target), "this variable sets the type"),
            ),
            Reason::Default(pat) => (
                format!("the parameter has type {needed}"),
                "a default must fit its parameter".into(),
                at(hir.pats[pat].span, "this parameter sets the type"),
            ),
            Reason::BindingOperator(operator) => {
                let word = quote(hir, span(operator)).unwrap_or_else(|| "the operator".into());
                (
                    format!("{word} needs {needed} here"),
                    format!("{word} asks for it"),
                    at(span(operator), "this operator sets the type"),
                )
            }
        };
        Demand { clause: if is_part { format!("{needed} is needed here, because {part}") } else { whole }, place }
    }
}

fn argument_demand(hir: &Hir, call: ExprId, index: usize, needed: &str, is_part: bool) -> Demand {
    let ExprKind::Apply { func, args, style } = &hir.exprs[call].kind else {
        return Demand { clause: format!("{needed} is needed here"), place: None };
    };
    let span = hir.exprs[*func].span;
    let callee = quote(hir, span).unwrap_or_else(|| "the function".to_owned());
    let position = match (style, args[index].label) {
        (CallStyle::Index, _) => {
            let role = ["what is indexed", "an index", "the new element"][index.min(2)];
            return Demand { clause: format!("{role} must be {needed} here"), place: None };
        }
        (CallStyle::Infix, _) => if index == 0 { "its left operand" } else { "its right operand" }.to_owned(),
        (_, Label::Named(label) | Label::Optional(label)) => format!("its argument `~{}`", hir.name(label)),
        _ if args.len() == 1 => "its argument".to_owned(),
        _ => format!("argument {}", index + 1),
    };
    let clause = if is_part {
        format!("{callee} needs {needed} in this part of {position}")
    } else {
        format!("{callee} needs {position} to be {needed}")
    };
    Demand { clause, place: Some((span, format!("{callee} needs {needed} here"))) }
}

/// The first word of a form.
fn keyword(hir: &Hir, form: ExprId) -> Span {
    let span = hir.exprs[form].span;
    let text = hir.source(span);
    let start = text.find(char::is_alphabetic).unwrap_or(0);
    let length = text[start..].find(|letter: char| !letter.is_alphanumeric()).unwrap_or(text.len() - start);
    Span::new(span.start + start as u32, span.start + (start + length) as u32)
}

impl Infer<'_> {
    pub(super) fn printer(&self) -> Printer<'_> {
        // A message holds up to four types.
        Printer {
            types: self.types,
            notation: self.host.notation,
            module: &self.module_path,
            limit: limits::SHORT_TYPE / 4,
        }
    }

    pub(super) fn show(&self, ty: Ty, names: &mut Names) -> String {
        format!("`{}`", self.printer().print(ty, names))
    }

    /// The failed unification has not been undone yet, so the types show how far it came.
    pub(super) fn word_conflict(&mut self, node: NodeId, conflict: Conflict, diagnostic: &mut Diagnostic) {
        clear_taint(self.types, [conflict.actual, conflict.expected]);
        let names = &mut self.written_names();
        let actual = self.show(conflict.actual, names);
        let expected = match conflict.clash.kind {
            ClashKind::NotComparable if self.types.is_var(conflict.expected) => COMPARABLE.to_owned(),
            _ => self.show(conflict.expected, names),
        };
        let demand = conflict.reason.demand(self.hir, &expected, conflict.is_part);
        diagnostic.message = match conflict.reason {
            Reason::Called { call, accepted } if conflict.clash.kind == ClashKind::Differ => {
                self.word_call(call, accepted as usize, conflict.actual, &actual)
            }
            _ => {
                let detail = clash_detail(self.printer(), conflict.clash, [&actual, &expected], names);
                format!("{} has type {actual}, but {}.{detail}", subject(self.hir, node), demand.clause)
            }
        };
        diagnostic.message.extend(self.cause(conflict));
        let place = demand.place.filter(|(span, _)| !span.is_empty() && *span != diagnostic.span);
        diagnostic.related.extend(place.map(|(span, message)| Related { span, message, side: Some(Side::Expected) }));
    }

    /// A sentence about the rule of the language that lies behind a conflict.
    pub(super) fn cause(&self, conflict: Conflict) -> Option<String> {
        let has_tuple =
            [conflict.clash.left, conflict.clash.right].iter().any(|&ty| self.types.head(ty) == Head::Tuple);
        let advice = self.hir.endless_tuple_advice.filter(|_| conflict.clash.kind == ClashKind::Occurs && has_tuple);
        advice.map(|advice| format!(" {advice}")).or_else(|| self.monomorphic_callee(conflict))
    }

    /// Names in which the variable of each enclosing `Λ` is called what the program calls it.
    fn written_names(&self) -> Names {
        const MOST: usize = 16;
        let named = self.type_vars.named.iter().filter(|_| !self.hir.rules.modules);
        let rigid = named.filter(|&(_, &ty)| self.types.head(ty) == Head::Rigid(None));
        Names::with_written(rigid.take(MOST).map(|(name, &ty)| (ty, name.to_string())).collect())
    }

    fn word_call(&mut self, call: ExprId, accepted: usize, actual: Ty, shown: &str) -> String {
        let ExprKind::Apply { func, args, .. } = &self.hir.exprs[call].kind else { return String::new() };
        let (callee, given) = (subject(self.hir, NodeId::Expr(*func)), arguments(args.len()));
        let actual = self.types.expand(actual);
        let takes = match self.types.head(actual) {
            Head::Forall => {
                return format!(
                    "{callee} needs a type argument first: {shown} is not a function yet. Write `[type]` before the argument."
                );
            }
            Head::Arrow(_) => self.types.args(actual).len() - 1,
            _ if accepted == 0 => {
                return format!("{callee} has type {shown}, which is not a function, but it is called with {given}.");
            }
            _ => accepted,
        };
        let whole = self.show(self.tables.exprs.get(*func).unwrap_or(actual), &mut Names::default());
        format!("{callee} has type {whole}, so it takes {}, but it is called with {given}.", arguments(takes))
    }
}

/// Lets the variables that another error made unknown be printed as the variables they are: "needs `'a list`" says
/// more than "needs `unknown list`". The caller undoes it.
pub fn clear_taint(types: &mut Types, roots: impl IntoIterator<Item = Ty>) {
    const REACH: usize = 1_000;
    for ty in types.reachable(roots).take(REACH).collect::<Vec<Ty>>() {
        if let Head::Var(flags @ VarFlags { tainted: true, .. }) = types.head(ty) {
            types.set_head(ty, Head::Var(VarFlags { tainted: false, ..flags }));
        }
    }
}

/// A sentence about the parts that clash, where the whole types do not say it all.
pub fn clash_detail(printer: Printer<'_>, clash: Clash, wholes: [&str; 2], names: &mut Names) -> String {
    let types = printer.types;
    let mut show = |ty: Ty| format!("`{}`", printer.print(ty, names));
    let (left, right) = (show(clash.left), show(clash.right));
    let (var, other) = if types.is_var(clash.left) { (&left, &right) } else { (&right, &left) };
    match clash.kind {
        ClashKind::Occurs => format!(
            " That needs `{} = {}`, which has no solution: {var} would have to contain itself, and so be infinite.",
            &var[1..var.len() - 1],
            &other[1..other.len() - 1],
        ),
        ClashKind::NotComparable if wholes[1] == COMPARABLE => " `=` compares only integers and booleans.".to_owned(),
        ClashKind::NotComparable => {
            format!(" `=` compares only integers and booleans, so {var} cannot be {other}.")
        }
        ClashKind::Escape(rigid) => format!(
            " {} stands for any type, and only inside the form that binds it, so nothing outside can have that type.",
            show(rigid)
        ),
        ClashKind::Tag(tag) => format!(" They disagree about the tag {}.", types.symbol_text(tag)),
        ClashKind::Differ => match (types.head(clash.left), types.head(clash.right)) {
            (Head::Arrow(_), Head::Forall) => " A `∀` is never guessed: write it with `Λ`.".to_owned(),
            (Head::Rigid(_), _) => format!(" {left} stands for any type here, so it cannot be {right}."),
            (_, Head::Rigid(_)) => format!(" {right} stands for any type here, so it cannot be {left}."),
            _ if left == right => format!(" There are two different types named {left}: it was defined again."),
            (Head::Tuple, Head::Tuple) => {
                let [have, need] = [clash.left, clash.right].map(|ty| types.args(ty).len());
                format!(" {left} has {have} parts, and {right} has {need}.")
            }
            (Head::Arrow(a), Head::Arrow(b)) if a == b => {
                let [have, need] = [clash.left, clash.right].map(|ty| arguments(types.args(ty).len() - 1));
                format!(" {left} takes {have}, and {right} takes {need}.")
            }
            _ if [left.as_str(), right.as_str()] == wholes => String::new(),
            _ => format!(" The parts that clash are {left} and {right}."),
        },
    }
}
