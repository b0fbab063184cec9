//! The small parts that sentences are made of.

use crate::hir::{CallStyle, ExprKind, Hir, NodeId};
use crate::text::Span;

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
    let quoted = if expr.implicit { None } else { quote(hir, expr.span) };
    quoted.unwrap_or_else(|| {
        let noun = match expr.kind {
            ExprKind::Fun { .. } | ExprKind::Function(_) => "function",
            ExprKind::Apply { style: CallStyle::Call, .. } => "call",
            ExprKind::List(_) | ExprKind::Cons { .. } => "list",
            ExprKind::Tuple(_) => hir.vocabulary.tuple,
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
