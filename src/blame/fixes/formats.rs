//! A conversion of a format, such as `%d`, that does not fit its argument.

use super::candidate::FixKind;
use super::proposer::Proposer;
use crate::blame::mismatch::Shape;
use crate::blame::slice::Slice;
use crate::hir::{ExprId, ExprKind, Literal, NodeId};
use crate::infer::Reason;
use crate::text::{Edit, Span};

/// A type, its name, and the letters that take it. The first letter is the usual one.
const LETTERS: [(Shape, &str, &str); 5] = [
    (Shape::Int, "int", "diuxXo"),
    (Shape::String, "string", "sS"),
    (Shape::Float, "float", "fFeEgGhH"),
    (Shape::Char, "char", "cC"),
    (Shape::Bool, "bool", "bB"),
];

pub struct Conversion {
    format: ExprId,
    argument: ExprId,
    /// From the `%` to the letter.
    pub span: Span,
    pub takes: &'static str,
}

/// The conversion that asks for another type than the argument where the error surfaced has.
pub fn unmet_conversion(slice: &Slice<'_>) -> Option<Conversion> {
    let hir = slice.tree.hir;
    let conflict = slice.fault.conflict().filter(|conflict| !conflict.is_part)?;
    let Reason::Argument { call, index } = conflict.reason else { return None };
    let ExprKind::Apply { args, .. } = &hir.exprs[call].kind else { return None };
    let is_format = |expr: ExprId| {
        let suspect = slice.tree.find(NodeId::Expr(expr)).and_then(|location| slice.suspect(location));
        matches!(hir.exprs[expr].kind, ExprKind::Literal(Literal::String)) && suspect.is_some_and(|it| it.is_format)
    };
    let position = args[..index as usize].iter().position(|arg| is_format(arg.value))?;
    let (format, argument) = (args[position].value, args[index as usize].value);
    let start = hir.exprs[format].span.start;
    let found = conversion_of(hir.source(hir.exprs[format].span), index as usize - position - 1)?;
    let span = Span::new(start + found.start, start + found.end);
    let (_, takes, letters) = LETTERS.iter().find(|(shape, ..)| *shape == slice.parts[1])?;
    let is_its_letter = hir.source(span).ends_with(|letter| letters.contains(letter));
    is_its_letter.then_some(Conversion { format, argument, span, takes })
}

/// Where in `format` the conversion is that takes the argument with this index.
fn conversion_of(format: &str, argument: usize) -> Option<Span> {
    let (mut at, mut taken) = (0, 0);
    loop {
        let start = at + format[at..].find('%')?;
        let letter = start + 1 + format[start + 1..].find(|it: char| !it.is_ascii_digit() && !"-+ #.*".contains(it))?;
        at = letter + format[letter..].chars().next()?.len_utf8();
        taken += format[start..letter].matches('*').count();
        taken += match &format[letter..at] {
            "%" | "!" | "@" | "," => 0,
            "a" => 2,
            _ => 1,
        };
        if taken > argument {
            return (taken == argument + 1).then_some(Span::new(start as u32, at as u32));
        }
    }
}

impl Proposer<'_> {
    pub(super) fn change_format(&mut self) {
        let Some(Conversion { format, argument, span, .. }) = unmet_conversion(self.slice) else { return };
        let Some((.., letters)) = LETTERS.iter().find(|(shape, ..)| *shape == self.slice.parts[0]) else { return };
        let Some(location) = self.tree.find(NodeId::Expr(format)) else { return };
        // A precision means something else for another type, but a width does not.
        let old = self.hir.source(span);
        let width = old[..old.len() - 1].split('.').next().unwrap_or("%");
        let new = format!("{width}{}", &letters[..1]);
        self.location = location;
        let title = format!("Change `{old}` to `{new}`");
        self.propose_about(Some(argument), FixKind::Format, title, vec![Edit::replace(span, new)]);
    }
}
