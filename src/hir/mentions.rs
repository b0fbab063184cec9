//! The names that code without a HIR may use: an object, an extension node, or a part with a syntax error.

use crate::syntax::{Kind, Tree};
use crate::text::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MentionKind {
    Value,
    TypeVariable,
}

/// What a token may refer to, given the kind of the token before it.
pub type ClassifyToken = fn(Option<Kind>, Kind) -> Option<MentionKind>;

pub(super) fn mentions(tree: &Tree, span: Span, classify: ClassifyToken) -> impl Iterator<Item = (MentionKind, Span)> {
    let mut previous = None;
    tree.tokens_in(span).filter_map(move |(kind, token)| Some((classify(previous.replace(kind), kind)?, token)))
}
