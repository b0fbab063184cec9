//! What is at the cursor: a node, a name, a word or a line.

use super::analysis::Analysis;
use crate::hir::{Hir, NameId, NodeId};
use crate::infer::{Meaning, Resolution};
use crate::text::Span;

impl Analysis {
    /// The smallest written expression or pattern that covers `span`.
    pub(super) fn node_at(&self, span: Span) -> Option<NodeId> {
        self.span_index().node_at(&self.hir, span)
    }

    /// Whether the word at `offset` is part of a pattern, as every name that is being bound is.
    pub fn is_at_pattern(&self, offset: u32) -> bool {
        matches!(self.node_at(self.word_around(offset)), Some(NodeId::Pat(_)))
    }

    /// The written name at `offset`. Where a pun makes two of one word, it is the variable.
    pub(super) fn name_at(&self, offset: u32) -> Option<(NameId, Resolution)> {
        let touching = self.span_index().names_touching(&self.hir, offset);
        let here = touching.filter(|&name| self.hir.names[name].span.contains(offset));
        let resolved = here.filter_map(|name| Some((name, self.inference.tables.names.get(name)?)));
        resolved.max_by_key(|(_, resolution)| matches!(resolution.meaning, Meaning::Value(..)))
    }

    /// The names at the cursor, or else just before it. A pun is two, of which the variable comes first.
    pub(super) fn names_at(&self, offset: u32) -> Vec<NameId> {
        let mut names: Vec<NameId> = self.span_index().names_touching(&self.hir, offset).collect();
        // Between a word and an operator, as in `x+1`, the word is meant.
        let rank = |name: &NameId| {
            let span = self.hir.names[*name].span;
            (self.hir.source(span).contains(char::is_alphanumeric), span.contains(offset))
        };
        let best = names.iter().map(rank).max();
        names.retain(|name| Some(rank(name)) == best);
        names.reverse();
        names
    }

    /// The characters of a name on both sides of `offset`. The span may be empty.
    pub(super) fn word_around(&self, offset: u32) -> Span {
        let (before, after) = self.hir.text.split_at(offset as usize);
        let continues_name = self.language.editing.continues_name;
        let start = before.trim_end_matches(continues_name).len();
        Span::new(start as u32, (self.hir.text.len() - after.trim_start_matches(continues_name).len()) as u32)
    }
}

/// The text from the start of the line to `offset`, or the last part of a very long one.
pub(super) fn line_before(hir: &Hir, offset: u32) -> &str {
    let before = &hir.text[..offset as usize];
    let line = before.char_indices().rev().take(1_000).take_while(|(_, character)| !matches!(character, '\n' | '\r'));
    &before[line.last().map_or(before.len(), |(start, _)| start)..]
}
