//! Finding the node or the name at a place, without reading the whole file for it.
//!
//! The arenas are nearly in source order, so a run of entries covers little text, and most runs can be passed over.

use super::Analysis;
use crate::hir::{Arena, Hir, Id, NameId, NodeId};
use crate::infer::{Meaning, Resolution};
use crate::text::Span;

const RUN: usize = 128;

/// For each run of entries, the text that it covers.
pub(super) struct Places {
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

impl Places {
    fn of(hir: &Hir) -> Places {
        Places {
            exprs: runs(&hir.exprs, |expr| expr.outer),
            pats: runs(&hir.pats, |pat| pat.outer),
            names: runs(&hir.names, |name| name.span),
        }
    }
}

impl Analysis {
    fn places(&self) -> &Places {
        self.places.get_or_init(|| Places::of(&self.hir))
    }

    /// The smallest written expression or pattern that covers `span`.
    pub(super) fn node_at(&self, span: Span) -> Option<NodeId> {
        let (hir, places) = (&self.hir, self.places());
        let exprs = near(&hir.exprs, &places.exprs, span).filter(|&expr| !hir.exprs[expr].implicit).map(NodeId::Expr);
        let pats = near(&hir.pats, &places.pats, span).filter(|&pat| !hir.pats[pat].implicit).map(NodeId::Pat);
        let covering = exprs.chain(pats).filter(|&node| hir.outer_span(node).covers(span));
        covering.min_by_key(|&node| hir.outer_span(node).len())
    }

    /// Whether the word at `offset` is part of a pattern, as every name that is being bound is.
    pub fn is_at_pattern(&self, offset: u32) -> bool {
        matches!(self.node_at(self.word_around(offset)), Some(NodeId::Pat(_)))
    }

    /// The written names that hold `offset` or end there.
    pub(super) fn names_touching(&self, offset: u32) -> impl Iterator<Item = NameId> {
        let names = &self.hir.names;
        let nearby = near(names, &self.places().names, Span::empty(offset));
        nearby.filter(move |&name| names[name].span.touches(offset) && !names[name].span.is_empty())
    }

    /// The written name at `offset`. Where a pun makes two of one word, it is the variable.
    pub(super) fn name_at(&self, offset: u32) -> Option<(NameId, Resolution)> {
        let names = &self.hir.names;
        let here = near(names, &self.places().names, Span::empty(offset)).filter(|&id| names[id].span.contains(offset));
        let resolved = here.filter_map(|name| Some((name, self.inference.tables.names.get(name)?)));
        resolved.max_by_key(|(_, resolution)| matches!(resolution.meaning, Meaning::Value(..)))
    }
}
