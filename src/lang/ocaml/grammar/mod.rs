//! OCaml's grammar, by recursive descent with no backtracking.
//!
//! An item reports only its first error. After it the parser goes on quietly, putting `MISSING_` nodes where parts
//! are absent, so the children of a node keep their places. Layout is read only once an error is certain.

mod atoms;
mod attributes;
mod bindings;
mod classes;
mod declarations;
mod expressions;
mod items;
mod layout;
mod messages;
mod modules;
mod names;
mod patterns;
mod recovery;
mod types;

use std::cell::OnceCell;
use std::ops::{Deref, DerefMut};

pub use self::expressions::starts_expr;
use self::items::Items;
use self::layout::Pairing;
use self::recovery::ItemState;
use super::kinds::*;
use super::lexer;
use crate::syntax::{Completed, Kind, Marker, OldItems, Parse, Parser};
use crate::text::{Code, Diagnostic, Edit, Span};

struct Grammar<'t> {
    parser: Parser<'t>,
    pairing: OnceCell<Pairing>,
    item: ItemState,
    /// Where the lexical errors that no item has passed yet start, the nearest last.
    lexical_errors: Vec<u32>,
    searches_left: usize,
    /// How often the grammar has met an error, or let the rest of the file decide something.
    recoveries: usize,
    old_items: OldItems<'t>,
    damaged: Vec<Damage>,
    /// Where the token starts that the first error was met at.
    first_stop: Option<u32>,
}

/// An innermost item that holds an error, or may be the rest of one that does.
pub struct Damage {
    pub span: Span,
    /// Whether it is whole, and laid out as an item of its own.
    pub is_only_adjacent: bool,
}

pub fn parse(text: &str, is_interface: bool, old_items: OldItems<'_>) -> (Parse, Vec<Damage>) {
    let grammar = run(text, is_interface, old_items);
    (grammar.parser.finish(), grammar.damaged)
}

/// Where the first token starts that cannot go on from those before it. The error may be reported elsewhere.
pub fn first_stop(text: &str, is_interface: bool) -> Option<u32> {
    run(text, is_interface, OldItems::default()).first_stop
}

fn run<'t>(text: &'t str, is_interface: bool, old_items: OldItems<'t>) -> Grammar<'t> {
    let lexer::Lexed { tokens, errors, error_offsets } = lexer::lex(text);
    let mut grammar = Grammar {
        pairing: OnceCell::new(),
        item: ItemState::default(),
        lexical_errors: error_offsets.into_iter().rev().collect(),
        searches_left: recovery::SEARCHES,
        recoveries: 0,
        old_items,
        damaged: Vec::new(),
        first_stop: None,
        parser: Parser::new(text, tokens, errors),
    };
    grammar.items(if is_interface { Items::Signature } else { Items::Structure }, END);
    grammar
}

impl<'t> Deref for Grammar<'t> {
    type Target = Parser<'t>;

    fn deref(&self) -> &Parser<'t> {
        &self.parser
    }
}

impl DerefMut for Grammar<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.parser
    }
}

impl Grammar<'_> {
    /// Makes a node of what `body` consumes.
    #[inline]
    fn node(&mut self, kind: Kind, body: impl FnOnce(&mut Self)) -> Completed {
        let marker = self.open();
        body(self);
        self.close(marker, kind)
    }

    /// Makes a node of `first` and what `body` consumes.
    #[inline]
    fn node_around(&mut self, first: Completed, kind: Kind, body: impl FnOnce(&mut Self)) -> Completed {
        let marker = self.open_around(first);
        body(self);
        self.close(marker, kind)
    }

    /// Consumes a token and tells where it was.
    #[inline]
    fn take(&mut self) -> Span {
        let span = self.span();
        self.bump();
        span
    }

    fn bump_many(&mut self, count: usize) {
        (0..count).for_each(|_| self.bump());
    }

    /// Consumes an opening bracket, what `body` takes, and `closer`.
    #[inline]
    fn bracketed(&mut self, closer: Kind, body: impl FnOnce(&mut Self)) {
        let opener = self.take();
        body(self);
        self.expect_closer(opener, closer);
    }

    /// One `part` or more.
    fn separated(&mut self, separator: Kind, mut part: impl FnMut(&mut Self)) {
        part(self);
        while self.eat(separator) {
            part(self);
        }
    }

    /// One `part` or more, with `;` between them and perhaps after the last.
    fn semicolon_list(&mut self, starts_part: fn(Kind) -> bool, mut part: impl FnMut(&mut Self)) {
        part(self);
        while self.eat(SEMI) && starts_part(self.peek()) {
            part(self);
        }
    }
}

fn syntax_error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, span, message)
}
