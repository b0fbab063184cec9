//! Finding the node or the name at an offset, without reading the whole file for it.
//!
//! The arenas are nearly in source order, so a run of entries covers little text, and most runs can be passed over.

use crate::hir::{Arena, Hir, Id, NameId, NodeId};
use crate::text::Span;

const RUN: usize = 128;

/// For each run of entries, the text that it covers.
pub(super) struct SpanIndex {
    exprs: Vec<Span>,
    pats: Vec<Span>,
    names: Vec<Span>,
}

fn runs<T>(arena: &Arena<T>, span: impl Fn(&T) -> Span) -> Vec<Span> {
    let covered = |first: usize| run(arena, first).map(|id| span(&arena[id])).reduce(Span::to).unwrap_or_default();
    (0..arena.len()).step_by(RUN).map(covered).collect()
}

fn run<T>(arena: &Arena<T>, first: usize) -> impl Iterator<Item = Id<T>> {
    (first..arena.len().min(first + RUN)).map(Id::new)
}

fn near<'a, T>(arena: &'a Arena<T>, runs: &'a [Span], span: Span) -> impl Iterator<Item = Id<T>> {
    let covering = runs.iter().enumerate().filter(move |(_, covered)| covered.covers(span));
    covering.flat_map(|(index, _)| run(arena, index * RUN))
}

impl SpanIndex {
    pub fn new(hir: &Hir) -> SpanIndex {
        SpanIndex {
            exprs: runs(&hir.exprs, |expr| expr.outer),
            pats: runs(&hir.pats, |pat| pat.outer),
            names: runs(&hir.names, |name| name.span),
        }
    }

    /// The smallest written expression or pattern that covers `span`.
    pub fn node_at(&self, hir: &Hir, span: Span) -> Option<NodeId> {
        let exprs = near(&hir.exprs, &self.exprs, span).filter(|&expr| !hir.exprs[expr].implicit).map(NodeId::Expr);
        let pats = near(&hir.pats, &self.pats, span).filter(|&pat| !hir.pats[pat].implicit).map(NodeId::Pat);
        let covering = exprs.chain(pats).filter(|&node| hir.outer_span(node).covers(span));
        covering.min_by_key(|&node| hir.outer_span(node).len())
    }

    /// The written names that hold `offset` or end there.
    pub fn names_touching<'a>(&'a self, hir: &'a Hir, offset: u32) -> impl Iterator<Item = NameId> {
        let nearby = near(&hir.names, &self.names, Span::empty(offset));
        nearby.filter(move |&name| hir.names[name].span.touches(offset) && !hir.names[name].span.is_empty())
    }
}
