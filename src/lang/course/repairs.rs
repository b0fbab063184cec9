//! Edits that might balance the brackets of a program. The layer `repair` tries and ranks them.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::kinds::{BRACKETS, IN};
use crate::hir::Hir;

use crate::lang::proposals::*;
use crate::syntax::{Element, Node};
use crate::text::{Diagnostic, Edit, Span};

/// For a language of bracketed forms, each of which parses on its own.
pub static FORM_REPAIRS: Repairs = Repairs { of_syntax: in_form, of_reading: |_, _, _| None, parse };

/// For a language whose program is one expression.
pub static INFIX_REPAIRS: Repairs = Repairs { of_syntax: in_program, of_reading: |_, _, _| None, parse };

const PAIRS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

/// A longer passage is not searched.
const PASSAGE_BYTES: u32 = 32_000;
/// How many tokens on each side of the error an edit may be.
const REACH: usize = 150;
/// How many brackets one fix may add or remove in one place.
const MOST: usize = 4;

fn in_form(hir: &Hir, error: &Diagnostic) -> Option<Proposals> {
    let form = hir.damaged.iter().find(|region| region.covers(error.span));
    propose(hir, error, form.copied().unwrap_or(hir.tree.root().span()))
}

fn in_program(hir: &Hir, error: &Diagnostic) -> Option<Proposals> {
    propose(hir, error, hir.tree.root().span())
}

fn is_opener(token: &Placed<'_>) -> bool {
    matches!(token.text, "(" | "[" | "{")
}

fn is_closer(token: &Placed<'_>) -> bool {
    matches!(token.text, ")" | "]" | "}")
}

fn propose(hir: &Hir, error: &Diagnostic, span: Span) -> Option<Proposals> {
    if span.len() > PASSAGE_BYTES {
        return None;
    }
    let mut tokens = placed_tokens(&hir.text, hir.tree.root());
    tokens.retain(|token| span.covers(token.span));
    let blamed = tokens.partition_point(|token| token.span.end <= error.span.start);
    let mut list = Vec::new();
    for pair in PAIRS {
        let count = |text: &str| tokens.iter().filter(|token| token.text == text).count();
        let (opened, closed) = (count(pair.0), count(pair.1));
        if (1..=MOST).contains(&opened.abs_diff(closed)) {
            let search = Search { tokens: &tokens, blamed, pair, count: opened.abs_diff(closed) };
            if opened > closed { search.too_few_closers(&mut list) } else { search.too_many_closers(&mut list) }
        }
    }
    let passage = Passage { span, before: "", after: "", is_interface: false };
    (!list.is_empty()).then_some(Proposals { passage, list })
}

struct Search<'s, 't> {
    tokens: &'s [Placed<'t>],
    /// The token that the parser's error is at.
    blamed: usize,
    pair: (&'static str, &'static str),
    /// By how many the brackets of the pair are out of balance.
    count: usize,
}

impl Search<'_, '_> {
    fn near(&self) -> std::ops::Range<usize> {
        self.blamed.saturating_sub(REACH)..(self.blamed + REACH).min(self.tokens.len())
    }

    fn too_few_closers(&self, list: &mut Vec<Proposal>) {
        let (open, close) = self.pair;
        let mut unclosed: Vec<&Placed<'_>> = Vec::new();
        for (index, token) in self.tokens[..self.near().end].iter().enumerate() {
            if is_opener(token) {
                unclosed.push(token);
            } else if is_closer(token) {
                unclosed.pop();
            }
            if !self.near().contains(&index) {
                continue;
            }
            if token.text == open && self.count == 1 && (index == 0 || self.tokens[index - 1].text != open) {
                let message = format!("There is one `{open}` more than `{close}`. This one is probably not needed.");
                let edits = vec![self.delete(index, index)];
                let proposal = Proposal::new(Change::DeleteOpener, token.span, format!("Remove `{open}`"), edits);
                list.push(proposal.saying(message).with([Clue::Far]));
            }
            let next = self.tokens.get(index + 1);
            let Some(innermost) = unclosed.len().checked_sub(self.count).map(|start| &unclosed[start..]) else {
                continue;
            };
            let is_place = !is_opener(token) && next.is_none_or(|next| next.text != close);
            if !is_place || !innermost.iter().any(|opener| opener.text == open) && !is_closer(token) {
                continue;
            }
            let (opener, closers) = (innermost[0], close.repeat(self.count));
            let message = match self.count {
                1 => format!("A `{open}` is never closed. Its `{close}` is probably missing after this."),
                count => format!("{count} brackets are never closed. `{closers}` is probably missing after this."),
            };
            let clues = match next {
                None => vec![Clue::AtStop, Clue::AtLineBreak, Clue::BeforeKeyword],
                Some(next) if next.starts_line && next.column <= opener.column => {
                    vec![Clue::AtLineBreak, Clue::Aligned]
                }
                Some(next) if next.starts_line => vec![Clue::AtLineBreak, Clue::Misaligned],
                Some(next) if next.kind == IN || is_closer(next) => vec![Clue::AtStop, Clue::BeforeKeyword],
                Some(_) => vec![Clue::Far],
            };
            let edits = vec![Edit::insert(token.span.end, closers.as_str())];
            let proposal = Proposal::new(Change::Close, token.span, format!("Add `{closers}`"), edits);
            list.push(proposal.saying(message).noting(opener.span, "opened here").with(clues));
        }
    }

    fn too_many_closers(&self, list: &mut Vec<Proposal>) {
        let (open, close) = self.pair;
        for index in self.near() {
            let (token, next) = (self.tokens[index], self.tokens.get(index + 1));
            let run = (index + 1).checked_sub(self.count).map(|first| (first, &self.tokens[first..=index]));
            if let Some((first, run)) = run
                && run.iter().all(|token| token.text == close)
                && next.is_none_or(|next| next.text != close || next.starts_line)
            {
                let closers = close.repeat(self.count);
                let message = match self.count {
                    1 => format!("There is one `{close}` more than `{open}`. This one is probably not needed."),
                    count => {
                        format!("There are {count} more `{close}` than `{open}`. These are probably not needed.")
                    }
                };
                let (span, edits) = (run[0].span.to(token.span), vec![self.delete(first, index)]);
                let proposal = Proposal::new(Change::DeleteCloser, span, format!("Remove `{closers}`"), edits);
                let is_blamed = (first..=index).contains(&self.blamed);
                let proposal =
                    if is_blamed { proposal.with([Clue::AtStop]) } else { proposal.saying(message).with([Clue::Far]) };
                list.push(proposal.with(next.is_none_or(|next| next.starts_line).then_some(Clue::AtLineBreak)));
            }
            if self.count == 1 && !is_closer(&token) && (index == 0 || self.tokens[index - 1].text != open) {
                let message =
                    format!("A `{close}` has nothing to close. Its `{open}` is probably missing before this.");
                let edits = vec![Edit::insert(token.span.start, open)];
                let proposal = Proposal::new(Change::Open, token.span, format!("Add `{open}`"), edits);
                list.push(proposal.saying(message).with([Clue::distance(index, self.blamed)]));
            }
        }
    }

    /// Removes the brackets from `first` to `last`, but leaves a space where they kept two words apart.
    fn delete(&self, first: usize, last: usize) -> Edit {
        let span = self.tokens[first].span.to(self.tokens[last].span);
        let is_word = |token: &Placed<'_>| !is_opener(token) && !is_closer(token);
        let joins = first > 0
            && self.tokens[first - 1].span.end == span.start
            && is_word(&self.tokens[first - 1])
            && self.tokens.get(last + 1).is_some_and(|next| next.span.start == span.end && is_word(next));
        Edit::replace(span, if joins { " " } else { "" })
    }
}

fn parse(read: Read<'_>, _: &Passage, text: &str) -> Option<Reading> {
    let hir = read(text);
    if hir.diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    let mut hasher = FxHasher::default();
    hash_shape(hir.tree.root(), &mut hasher);
    let disagreements = count_disagreements(&placed_tokens(text, hir.tree.root()));
    Some(Reading { shape: hasher.finish(), disagreements })
}

fn hash_shape(node: Node<'_>, hasher: &mut FxHasher) {
    if node.kind() == BRACKETS {
        return node.children().for_each(|child| hash_shape(child, hasher));
    }
    node.kind().hash(hasher);
    for element in node.elements() {
        match element {
            Element::Node(child) => hash_shape(child, hasher),
            Element::Token(token) if token.kind.is_trivia() => {}
            Element::Token(token) => token.text.hash(hasher),
        }
    }
    node.kind().hash(hasher);
}

/// The lines that are inside a bracket but not right of it, or right of one that has just been closed.
fn count_disagreements(tokens: &[Placed<'_>]) -> usize {
    let (mut open, mut just_closed): (Vec<&Placed<'_>>, Option<&Placed<'_>>) = (Vec::new(), None);
    let mut count = 0;
    for token in tokens {
        if token.starts_line && !is_closer(token) {
            let is_left = open.last().is_some_and(|opener| token.column <= opener.column);
            let is_right = just_closed.is_some_and(|opener| token.column > opener.column);
            count += usize::from(is_left || is_right);
        }
        just_closed = if is_closer(token) { open.pop() } else { None };
        open.extend(is_opener(token).then_some(token));
    }
    count
}
