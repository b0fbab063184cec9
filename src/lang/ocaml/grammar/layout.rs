//! What indentation and the pairing of keywords say about where items start. Valid code never depends on it.

use super::*;

/// Found by counting tokens. It is exact for a valid file, so a pair that is lacking proves an error.
pub(super) struct Pairing {
    /// For each token, whether it is a `let` with an `in`, or a closing bracket with an opening one.
    paired: Vec<bool>,
    /// Whether more blocks are opened than ended.
    pub lacks_end: bool,
}

/// How many brackets may be left open inside a pair that is still found.
const UNCLOSED: usize = 8;

/// How much of the text between two tokens is read. A bound keeps recovery linear.
const GAP_BYTES: u32 = 400;

fn closer_of(opener: Kind) -> Kind {
    match opener {
        L_PAREN => R_PAREN,
        L_BRACE => R_BRACE,
        L_BRACE_LESS => R_GREATER_BRACE,
        L_ARRAY => R_ARRAY,
        _ if opens_block(opener) => END_KEYWORD,
        _ => R_BRACKET,
    }
}

impl Pairing {
    fn new(kinds: impl ExactSizeIterator<Item = Kind>) -> Pairing {
        let mut paired = vec![false; kinds.len() + 1];
        let mut lets: Vec<usize> = Vec::new();
        // For each open bracket, its closer and how many of `lets` are outside it.
        let mut brackets: Vec<(Kind, usize)> = Vec::new();
        let mut open_blocks = 0_isize;
        for (position, kind) in kinds.enumerate() {
            match kind {
                LET | LET_OP => lets.push(position),
                IN => lets.pop().into_iter().for_each(|opener| paired[opener] = true),
                SEMI_SEMI => {
                    while brackets.pop_if(|bracket| !matches!(bracket.0, END_KEYWORD | R_BRACKET)).is_some() {}
                    lets.truncate(brackets.last().map_or(0, |bracket| bracket.1));
                }
                _ if is_opening_bracket(kind) || opens_block(kind) => {
                    open_blocks += isize::from(opens_block(kind));
                    brackets.push((closer_of(kind), lets.len()));
                }
                _ if is_closing_bracket(kind) || kind == END_KEYWORD => {
                    open_blocks -= isize::from(kind == END_KEYWORD);
                    if let Some(inner) = brackets.iter().rev().take(UNCLOSED).position(|bracket| bracket.0 == kind) {
                        let opener = brackets.len() - 1 - inner;
                        lets.truncate(brackets[opener].1);
                        brackets.truncate(opener);
                        paired[position] = true;
                    }
                }
                _ => {}
            }
        }
        Pairing { paired, lacks_end: open_blocks > 0 }
    }
}

impl Grammar<'_> {
    /// Well laid-out code never asks for it.
    pub(super) fn pairing(&self) -> &Pairing {
        self.pairing.get_or_init(|| Pairing::new(self.all_kinds()))
    }

    /// The column of the `n`th token from here, if it is the first of its line.
    pub(super) fn indentation(&self, n: usize) -> Option<u32> {
        let mut column = 0;
        for byte in self.gap_before(n).iter().rev() {
            match byte {
                b' ' => column += 1,
                b'\t' => column += 8,
                b'\n' | b'\r' => return Some(column),
                _ => return None,
            }
        }
        (self.position() + n == 0).then_some(column)
    }

    /// The last of the spaces and comments before the `n`th token from here.
    fn gap_before(&self, n: usize) -> &[u8] {
        let start = n.checked_sub(1).map_or(self.previous().1, |before| self.nth_span(before)).end;
        let end = self.nth_span(n).start;
        &self.source().as_bytes()[Span::new(start.max(end.saturating_sub(GAP_BYTES)), end).range()]
    }

    /// How many line ends lie right before the `n`th token from here.
    pub(super) fn line_ends_before(&self, n: usize) -> usize {
        let gap = self.gap_before(n);
        let count = |end: u8| gap.iter().filter(|&&byte| byte == end).count();
        count(b'\n').max(count(b'\r'))
    }

    /// Whether the `n`th token from here is a `let` with an `in`, or a closing bracket with an opening one.
    pub(super) fn is_paired(&self, n: usize) -> bool {
        self.pairing().paired[self.position() + n]
    }

    /// Whether the `n`th token from here is laid out as the start of the next item. Editors indent what follows an
    /// unfinished definition, so a wide gap counts as much as the column.
    pub(super) fn looks_like_item(&self, n: usize) -> bool {
        items::starts_item(self.nth(n))
            && self.indentation(n).is_some_and(|column| column <= self.item.indentation || self.line_ends_before(n) > 2)
            && !self.is_paired(n)
    }

    /// Whether this is a `let` that can start an expression, and not the next definition.
    #[inline]
    pub(super) fn at_local_let(&self) -> bool {
        matches!(self.peek(), LET | LET_OP) && !self.looks_like_item(0)
    }

    /// Whether the item cannot go on at the `n`th token from here.
    pub(super) fn ends_item(&self, n: usize) -> bool {
        matches!(self.nth(n), END | SEMI_SEMI) || self.looks_like_item(n)
    }
}
