//! Selections that grow through the enclosing subexpressions.

use std::cmp::Reverse;

use crate::ide::Analysis;
use crate::syntax::Kind;
use crate::text::Span;

/// Steps kept at each end of a longer chain, since the protocol nests them and editors parse that recursively.
const INNER_STEPS: usize = 80;
const OUTER_STEPS: usize = 20;

impl Analysis {
    /// For each cursor, ever larger spans around it. The last is the whole text.
    pub fn selection_ranges(&self, cursors: &[u32]) -> Vec<Vec<Span>> {
        let mut bytes: Vec<(u32, usize)> = cursors.iter().map(|&cursor| self.byte_meant(cursor)).zip(0..).collect();
        bytes.sort_unstable();
        let holds_a_cursor = |span: &Span| {
            let next = bytes.partition_point(|&(byte, _)| byte < span.start);
            bytes.get(next).is_some_and(|&(byte, _)| byte < span.end)
        };
        // The tree keeps chains flat, and the HIR has no types, cases or keywords: together they have every step.
        let syntax = self.hir.tree.root().descendants().filter(|element| element.kind() != Kind::WHITESPACE);
        let nodes = self.hir.written_nodes().flat_map(|(node, outer)| [self.hir.span(node), outer]);
        let mut spans: Vec<Span> = syntax.map(|element| element.span()).chain(nodes).filter(holds_a_cursor).collect();
        spans.sort_unstable_by_key(|span| (span.start, Reverse(span.end)));

        let (mut spans, mut chains) = (spans.into_iter().peekable(), vec![Vec::new(); cursors.len()]);
        let mut around = vec![Span::new(0, self.hir.text.len() as u32)];
        let leave = |around: &mut Vec<Span>, byte: u32| {
            while around.len() > 1 && around[around.len() - 1].end <= byte {
                around.pop();
            }
        };
        for &(byte, index) in &bytes {
            while let Some(span) = spans.next_if(|span| span.start <= byte) {
                leave(&mut around, span.start);
                let outer = around[around.len() - 1];
                around.extend((outer != span && outer.covers(span)).then_some(span));
            }
            leave(&mut around, byte);
            let (outer, inner) = around.split_at(around.len().saturating_sub(INNER_STEPS));
            chains[index] = outer.iter().take(OUTER_STEPS).chain(inner).rev().copied().collect();
        }
        chains
    }

    /// A cursor between a word and a space or a closing mark is on the word.
    fn byte_meant(&self, cursor: u32) -> u32 {
        let text = self.hir.text.as_bytes();
        let is_gap = |at: u32| text.get(at as usize).is_none_or(|byte| b" \t\r\n)]},;".contains(byte));
        let is_blank = |at: u32| text.get(at as usize).is_none_or(u8::is_ascii_whitespace);
        cursor.checked_sub(1).filter(|&before| is_gap(cursor) && !is_blank(before)).unwrap_or(cursor)
    }
}
