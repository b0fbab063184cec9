//! Edits that might repair OCaml code. The layer `repair` tries and ranks them.

mod brackets;
mod habits;
mod layout;
mod names;
mod site;
mod tokens;

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use self::site::Site;
use super::grammar;
use super::kinds::*;
use crate::hir::Hir;

use crate::lang::proposals::{Passage, Proposals, Read, Reading, Repairs, placed_tokens};
use crate::syntax::{Element, Kind, Node, OldItems};
use crate::text::{Diagnostic, Span};

pub static REPAIRS: Repairs = Repairs { of_syntax, of_reading, parse };

/// A longer passage is not searched.
const PASSAGE_BYTES: u32 = 16_000;

/// An item that nothing can continue.
const ITEM_BEFORE: &str = "open A[@@a]";

fn of_syntax(hir: &Hir, error: &Diagnostic) -> Option<Proposals> {
    let (container, items, at) = items_around(hir, error.span)?;
    // The tokens that the parser has skipped come after their item.
    let region = hir.damaged.iter().find(|region| region.contains(error.span.start));
    let is_skipped =
        items[at].kind() == Kind::ERROR && region.is_some_and(|region| region.start < items[at].span().start);
    let at = if is_skipped { at.saturating_sub(1) } else { at };
    let column = |item: Node<'_>| {
        let before = hir.text[..item.span().start as usize].bytes().rev();
        before.take(200).take_while(|byte| !matches!(byte, b'\n' | b'\r')).count()
    };
    let has_other_error = |item: Node<'_>| {
        hir.diagnostics.iter().any(|other| other.is_error() && other != error && item.span().covers(other.span))
    };
    // The item before may have been ended too early, and those after may be the rest of this one.
    let follows = error.span.start <= items[at].span().start || hir.source(error.span) == "in";
    let first = if follows && at > 0 && !hir.is_damaged(items[at - 1].span()) { at - 1 } else { at };
    let is_rest = |item: &&Node<'_>| {
        item.span().end - items[at].span().end < PASSAGE_BYTES
            && !has_other_error(**item)
            && (hir.is_damaged(item.span()) || column(**item) > column(items[at]))
    };
    let last = at + items[at + 1..].iter().take_while(is_rest).count();
    let site = Site::new(hir, passage(hir, container, &items, first..last + 1)?);
    // The parser passes over an error of the lexer.
    let stop = site.stop(&[]).unwrap_or(site.index_at(error.span.start));
    let mut list = Vec::new();
    habits::propose(&site, stop, &mut list);
    names::propose_for_syntax(&site, stop, error, &mut list);
    brackets::propose(&site, stop, &mut list);
    tokens::propose(&site, stop, error, &mut list);
    layout::propose_for_syntax(&site, stop, &mut list);
    Some(Proposals { passage: site.passage, list })
}

fn of_reading(hir: &Hir, problem: &Diagnostic, all: &[Diagnostic]) -> Option<Proposals> {
    let (container, items, at) = items_around(hir, problem.span)?;
    if hir.is_damaged(items[at].span()) {
        return None;
    }
    let site = Site::new(hir, passage(hir, container, &items, at..at + 1)?);
    let mut list = Vec::new();
    layout::propose(&site, items[at], problem, &mut list);
    names::propose(&site, all, &mut list);
    Some(Proposals { passage: site.passage, list })
}

/// The innermost file, structure or signature with an item at `span`, its items, and the index of that one.
fn items_around(hir: &Hir, span: Span) -> Option<(Node<'_>, Vec<Node<'_>>, usize)> {
    let (mut node, mut found) = (hir.tree.root(), None);
    while let Some(child) = node.children().find(|child| child.span().contains(span.start)) {
        if matches!(node.kind(), Kind::ROOT | STRUCTURE | SIGNATURE) {
            found = Some(node);
        }
        node = child;
    }
    let container = found?;
    let items: Vec<Node<'_>> = container.children().filter(|item| !item.span().is_empty()).collect();
    let at = items.iter().position(|item| item.span().contains(span.start))?;
    Some((container, items, at))
}

/// The `chosen` items, with all that lies between them and their neighbours.
fn passage(hir: &Hir, container: Node<'_>, items: &[Node<'_>], chosen: std::ops::Range<usize>) -> Option<Passage> {
    let opener = container.tokens().next().filter(|token| opens_block(token.kind));
    let (start, before) = match chosen.start.checked_sub(1) {
        Some(previous) => (items[previous].span().end, ITEM_BEFORE),
        None => (opener.map_or(container.span().start, |token| token.span.end), ""),
    };
    let (end, after) = match items.get(chosen.end) {
        Some(next) if hir.source(next.span()).starts_with("let") => (next.span().start, "let _=0"),
        Some(next) => (next.span().start, ""),
        None => (container.token(END_KEYWORD).map_or(container.span().end, |token| token.span.start), ""),
    };
    let is_interface = container.kind() == SIGNATURE || container.kind() == Kind::ROOT && hir.is_interface;
    let span = Span::new(start, end);
    (start <= end && span.len() <= PASSAGE_BYTES).then_some(Passage { span, before, after, is_interface })
}

fn parse(_: Read<'_>, passage: &Passage, text: &str) -> Option<Reading> {
    let (parse, _) = grammar::parse(text, passage.is_interface, OldItems::default());
    if !parse.errors.is_empty() {
        return None;
    }
    let root = parse.tree.root();
    let mut hasher = FxHasher::default();
    hash_shape(root, &mut hasher);
    let disagreements = layout::count_disagreements(&placed_tokens(text, root), root);
    Some(Reading { shape: hasher.finish(), disagreements })
}

fn hash_shape(node: Node<'_>, hasher: &mut FxHasher) {
    let only_groups = matches!(node.kind(), GROUP | GROUP_PAT | GROUP_TYPE | BLOCK) && node.children().count() == 1;
    if !only_groups {
        node.kind().hash(hasher);
    }
    for element in node.elements() {
        match element {
            Element::Node(child) => hash_shape(child, hasher),
            Element::Token(token) if token.kind.is_trivia() => {}
            Element::Token(token) => {
                if !matches!(token.kind, L_PAREN | R_PAREN | BEGIN | END_KEYWORD | SEMI | SEMI_SEMI | BAR) {
                    token.text.hash(hasher);
                }
            }
        }
    }
    if !only_groups {
        END.hash(hasher);
    }
}
