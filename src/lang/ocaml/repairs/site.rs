//! The tokens of a passage, and edits to them that leave tidy spaces.
//!
//! Gap `n` lies before token `n`.

use crate::hir::{Hir, NodeId};
use crate::lang::ocaml::kinds::*;
use crate::lang::ocaml::{grammar, lexer};
use crate::lang::proposals::{Clue, Passage, Placed, place};
use crate::syntax::Kind;
use crate::text::{Edit, Span, apply_edits};

pub(super) struct Site<'h> {
    pub hir: &'h Hir,
    pub passage: Passage,
    pub tokens: Vec<Placed<'h>>,
}

pub(super) fn ends_operand(kind: Kind) -> bool {
    matches!(kind, LOWER | UPPER | INT | FLOAT | CHAR | STRING | TRUE | FALSE | UNDERSCORE | END_KEYWORD | DONE)
        || is_closing_bracket(kind)
}

pub(super) fn starts_operand(kind: Kind) -> bool {
    grammar::starts_expr(kind)
}

/// The tokens of the part `span` of a document, which starts between two of them.
pub(super) fn tokens_in(text: &str, span: Span) -> Vec<Placed<'_>> {
    let lexed = lexer::lex(span.of(text));
    let moved = |(kind, token): (Kind, Span)| (kind, Span::new(span.start + token.start, span.start + token.end));
    place(text, lexed.tokens.significant().map(moved))
}

impl<'h> Site<'h> {
    pub fn new(hir: &'h Hir, passage: Passage) -> Site<'h> {
        Site { hir, passage, tokens: tokens_in(&hir.text, passage.span) }
    }

    /// The token at which the parser stops after `edits`, which lie before that token. None if it does not stop.
    pub fn stop(&self, edits: &[Edit]) -> Option<usize> {
        let Passage { span, before, after, is_interface } = self.passage;
        let edited = apply_edits(&self.hir.text, span, edits);
        let stop = grammar::first_stop(&[before, &edited, after].concat(), is_interface)?;
        let from_end = ((before.len() + edited.len()) as u32).saturating_sub(stop);
        Some(self.index_at(span.end.saturating_sub(from_end)))
    }

    /// The first token that ends after `offset`.
    pub fn index_at(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.end <= offset)
    }

    /// `END` outside the passage.
    pub fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(END, |token| token.kind)
    }

    pub fn kind_before(&self, index: usize) -> Kind {
        index.checked_sub(1).map_or(END, |before| self.kind(before))
    }

    pub fn text(&self, index: usize) -> &'h str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    pub fn span(&self, index: usize) -> Span {
        self.tokens.get(index).map_or(Span::empty(self.passage.span.end), |token| token.span)
    }

    pub fn count(&self, kinds: &[Kind]) -> usize {
        self.tokens.iter().filter(|token| kinds.contains(&token.kind)).count()
    }

    /// The last token before `gap` that is of one of these kinds.
    pub fn last_before(&self, gap: usize, kinds: &[Kind]) -> Option<usize> {
        self.tokens[..gap].iter().rposition(|token| kinds.contains(&token.kind))
    }

    /// Whether an expression probably starts at this token. A sign with a space after it is an operator.
    pub fn starts_new(&self, index: usize) -> bool {
        match self.kind(index) {
            PLUS | PLUS_DOT => false,
            MINUS | MINUS_DOT => self.is_tight(index + 1),
            kind => starts_operand(kind),
        }
    }

    /// Whether a pattern anywhere in the document binds this name.
    pub fn is_bound(&self, name: &str) -> bool {
        self.hir
            .pats
            .iter()
            .any(|(id, _)| self.hir.name_of(NodeId::Pat(id)).is_some_and(|bound| self.hir.name(bound) == name))
    }

    /// The first token that is not a `;;` left from the item before.
    pub fn first_of_item(&self) -> usize {
        self.tokens.iter().take_while(|token| token.kind == SEMI_SEMI).count()
    }

    /// The column in which the item starts.
    pub fn margin(&self) -> u32 {
        self.tokens.get(self.first_of_item()).map_or(0, |first| first.indent)
    }

    pub fn is_line_break(&self, gap: usize) -> bool {
        self.tokens.get(gap).is_none_or(|token| token.starts_line)
    }

    pub fn is_tight(&self, gap: usize) -> bool {
        gap > 0 && gap < self.tokens.len() && self.span(gap - 1).end == self.span(gap).start
    }

    /// Whether a name, perhaps in a module, and then an argument start at this token.
    fn starts_call(&self, index: usize) -> bool {
        let name = if (self.kind(index), self.kind(index + 1)) == (UPPER, DOT) { index + 2 } else { index };
        self.kind(name) == LOWER && self.starts_new(name + 1)
    }

    /// What can be seen around a gap.
    pub fn gap_clues(&self, gap: usize, stop: usize) -> Vec<Clue> {
        self.clues(gap..gap, stop)
    }

    /// What can be seen around a token.
    pub fn token_clues(&self, index: usize, stop: usize) -> Vec<Clue> {
        self.clues(index..index + 1, stop)
    }

    fn clues(&self, tokens: std::ops::Range<usize>, stop: usize) -> Vec<Clue> {
        let (before, next) = (self.kind_before(tokens.start), self.kind(tokens.end));
        let seen = [
            (Clue::distance(tokens.start, stop), true),
            (Clue::AtLineBreak, self.is_line_break(tokens.end + usize::from(next == SEMI))),
            (Clue::Tight, self.is_tight(tokens.start) && self.is_tight(tokens.end)),
            (Clue::BesideBracket, is_opening_bracket(before) || is_opening_bracket(next) || is_closing_bracket(next)),
            (Clue::BeforeKeyword, is_keyword(next) || matches!(next, BAR | SEMI | SEMI_SEMI | END)),
            (Clue::AfterKeyword, is_keyword(before) || matches!(before, EQUAL | ARROW)),
            (Clue::BeforeCall, self.starts_call(tokens.end)),
            (Clue::BeforeOperator, is_operator(next) || matches!(next, COMMA | COLON_COLON)),
        ];
        seen.into_iter().filter_map(|(clue, holds)| holds.then_some(clue)).collect()
    }

    /// Writes `text` after the token before `gap`.
    pub fn append(&self, gap: usize, text: &str) -> Edit {
        let at = gap.checked_sub(1).map_or(self.passage.span.start, |before| self.span(before).end);
        let clings = text.starts_with([')', ']', ';', ',']);
        let needs_space = self.is_tight(gap) && !is_closing_bracket(self.kind(gap)) && self.kind(gap) != SEMI_SEMI;
        let is_before_sign = clings && !starts_operand(self.kind(gap));
        Edit::insert(at, [space_if(!clings), text, space_if(needs_space && !is_before_sign)].concat())
    }

    /// Writes `text` before the token after `gap`.
    pub fn prepend(&self, gap: usize, text: &str) -> Edit {
        let clings = text.ends_with(['(', '[', '~']) && !self.text(gap).starts_with('*');
        let is_joined = self.is_tight(gap) && !is_opening_bracket(self.kind_before(gap)) && !clings;
        Edit::insert(self.span(gap).start, [space_if(is_joined), text, space_if(!clings)].concat())
    }

    /// Replaces a token. A word or an operator is kept apart from neighbours that it would merge with.
    pub fn replace(&self, index: usize, text: &str) -> Edit {
        let is_word = text.starts_with(char::is_alphabetic);
        let merges = |other: Kind| match is_word {
            true => !is_opening_bracket(other) && !is_closing_bracket(other),
            false => is_operator(other),
        };
        let is_spaced =
            !self.is_tight(index + 1) && !text.starts_with([';', ',', ')', ']', '}', '(', '[', '{']) && text != "|]";
        let before = self.is_tight(index)
            && (merges(self.kind_before(index)) || is_spaced && !is_opening_bracket(self.kind_before(index)));
        let after = self.is_tight(index + 1) && merges(self.kind(index + 1));
        Edit::replace(self.span(index), [space_if(before), text, space_if(after)].concat())
    }

    /// Removes the tokens from `first` to `last`, and the spaces on one side.
    pub fn delete(&self, first: usize, last: usize) -> Edit {
        let Span { start, end } = self.span(first).to(self.span(last));
        let text = self.hir.source(self.passage.span);
        let offset = |at: u32| (at - self.passage.span.start) as usize;
        let (before, after) = (&text[..offset(start)], &text[offset(end)..]);
        let left = (before.len() - before.trim_end_matches(' ').len()) as u32;
        let right = (after.len() - after.trim_start_matches(' ').len()) as u32;
        if self.is_tight(first) && self.is_tight(last + 1) {
            let is_apart = is_opening_bracket(self.kind_before(first))
                || is_opening_bracket(self.kind(last + 1))
                || is_closing_bracket(self.kind(last + 1))
                || matches!(self.kind(last + 1), SEMI_SEMI | COMMA);
            Edit::replace(Span::new(start, end), space_if(!is_apart))
        } else if self.is_line_break(last + 1) && !self.is_line_break(first) {
            Edit::replace(Span::new(start - left, end), "")
        } else if self.is_tight(first) {
            Edit::replace(Span::new(start, end), "")
        } else {
            Edit::replace(Span::new(start, end + right), "")
        }
    }

    /// The bracket that closes the one at `opener`.
    pub fn closer_of(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        (opener..self.tokens.len()).find(|&index| {
            depth += i32::from(is_opening_bracket(self.kind(index))) - i32::from(is_closing_bracket(self.kind(index)));
            depth == 0
        })
    }
}

fn space_if(is_needed: bool) -> &'static str {
    if is_needed { " " } else { "" }
}
