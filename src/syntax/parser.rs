//! The cursor that grammars drive. It emits flat events, from which `build` makes the tree.

use std::cell::Cell;

use super::build::Excess;
use super::{Kind, Tree, build};
use crate::text::{Code, Diagnostic, Span, limits};

/// A token as a lexer gives it. It starts where the one before ends, so no byte can be lost.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub end: u32,
}

pub struct Parse {
    pub tree: Tree,
    pub errors: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    /// `parent` is the distance to a later `Open` that wraps this node, or 0.
    Open {
        kind: Kind,
        parent: u32,
    },
    Close,
    Token,
    Dropped,
}

/// A node that has been started.
#[must_use]
pub struct Marker {
    event: u32,
    token: u32,
}

/// A finished node, which a later one may still wrap.
#[derive(Clone, Copy)]
pub struct Completed {
    event: u32,
    token: u32,
    pub kind: Kind,
}

/// Looks at one token after which a grammar must be looping for ever.
const PATIENCE: u32 = 10_000_000;

pub struct Parser<'t> {
    text: &'t str,
    lexemes: Vec<Lexeme>,
    /// The lexemes that are not trivia.
    tokens: Vec<(Kind, Span)>,
    position: usize,
    events: Vec<Event>,
    depth: usize,
    too_deep: Option<Span>,
    errors: Vec<Diagnostic>,
    last_error: Option<usize>,
    looks: Cell<u32>,
}

impl<'t> Parser<'t> {
    /// `lexemes` cover all of `text`; `errors` are the lexer's.
    pub fn new(text: &'t str, lexemes: Vec<Lexeme>, errors: Vec<Diagnostic>) -> Parser<'t> {
        let mut tokens = Vec::with_capacity(lexemes.len());
        let mut start = 0;
        for lexeme in &lexemes {
            if !lexeme.kind.is_trivia() {
                tokens.push((lexeme.kind, Span::new(start, lexeme.end)));
            }
            start = lexeme.end;
        }
        debug_assert_eq!(start as usize, text.len(), "the lexer lost text");
        // With too many tokens, the grammar starts at the end.
        let position = if tokens.len() > limits::TOKENS { tokens.len() } else { 0 };
        let events = Vec::with_capacity((tokens.len() - position) * 4);
        let looks = Cell::new(0);
        Parser { text, lexemes, tokens, position, events, depth: 0, too_deep: None, errors, last_error: None, looks }
    }

    pub fn source(&self) -> &'t str {
        self.text
    }

    /// How many tokens have been consumed.
    pub fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub fn nth(&self, n: usize) -> Kind {
        self.tokens.get(self.position + n).map_or(Kind::END, |token| token.0)
    }

    #[inline]
    pub fn peek(&self) -> Kind {
        self.looks.set(self.looks.get() + 1);
        assert!(self.looks.get() < PATIENCE, "the parser is stuck at {:?}", self.span());
        self.nth(0)
    }

    #[inline]
    pub fn at(&self, kind: Kind) -> bool {
        self.peek() == kind
    }

    pub fn nth_span(&self, n: usize) -> Span {
        self.tokens.get(self.position + n).map_or(Span::empty(self.text.len() as u32), |token| token.1)
    }

    pub fn span(&self) -> Span {
        self.nth_span(0)
    }

    pub fn nth_text(&self, n: usize) -> &'t str {
        self.nth_span(n).of(self.text)
    }

    pub fn text(&self) -> &'t str {
        self.nth_text(0)
    }

    /// The token consumed last, or `END` at the start.
    pub fn previous(&self) -> (Kind, Span) {
        self.position.checked_sub(1).map_or((Kind::END, Span::empty(0)), |index| self.tokens[index])
    }

    /// Consumes the current token, if there is one.
    #[inline]
    pub fn bump(&mut self) {
        if self.position < self.tokens.len() {
            self.position += 1;
            self.looks.set(0);
            self.events.push(Event::Token);
        }
    }

    #[inline]
    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Starts a node. Past the depth limit the parser jumps to the end of the text, so a grammar that
    /// recurses only inside open nodes needs no guard of its own.
    #[inline]
    pub fn open(&mut self) -> Marker {
        self.depth += 1;
        if self.depth > limits::TREE_DEPTH && self.too_deep.is_none() {
            self.too_deep = Some(if self.position < self.tokens.len() { self.span() } else { self.previous().1 });
            self.position = self.tokens.len();
        }
        self.events.push(Event::Dropped);
        Marker { event: self.events.len() as u32 - 1, token: self.position as u32 }
    }

    /// Starts a node whose first child is `child`.
    #[inline]
    pub fn open_around(&mut self, child: Completed) -> Marker {
        let marker = self.open();
        self.events[child.event as usize] = Event::Open { kind: child.kind, parent: marker.event - child.event };
        Marker { token: child.token, ..marker }
    }

    #[inline]
    pub fn close(&mut self, marker: Marker, kind: Kind) -> Completed {
        self.depth -= 1;
        self.events[marker.event as usize] = Event::Open { kind, parent: 0 };
        self.events.push(Event::Close);
        Completed { event: marker.event, token: marker.token, kind }
    }

    /// Gives up a node from `open`; its children go to its parent.
    pub fn abandon(&mut self, _marker: Marker) {
        self.depth -= 1;
    }

    /// Makes a node of the current token alone.
    #[inline]
    pub fn leaf(&mut self, kind: Kind) -> Completed {
        let marker = self.open();
        self.bump();
        self.close(marker, kind)
    }

    /// The span of the first token of a finished node.
    pub fn first_span(&self, node: Completed) -> Span {
        self.tokens.get(node.token as usize).map_or(self.span(), |token| token.1)
    }

    /// Reports a syntax error and leaves an empty `ERROR` node here. Further errors at the same token
    /// follow from the first, so they only leave the node.
    pub fn report(&mut self, error: Diagnostic) {
        if self.last_error != Some(self.position) && self.errors.len() <= limits::DIAGNOSTICS {
            self.errors.push(error);
        }
        self.last_error = Some(self.position);
        let marker = self.open();
        self.close(marker, Kind::ERROR);
    }

    /// Puts tokens into an `ERROR` node until `stop` holds or the text ends. It reports nothing.
    pub fn skip_until(&mut self, mut stop: impl FnMut(&Parser<'t>) -> bool) {
        let marker = self.open();
        while !self.at(Kind::END) && !stop(self) {
            self.bump();
        }
        self.close(marker, Kind::ERROR);
    }

    /// Builds the tree, under a `ROOT` node. Tokens that the grammar left are kept in it.
    pub fn finish(self) -> Parse {
        let spare_token = self.tokens.get(limits::TOKENS).map(|&(_, span)| span);
        drop(self.tokens);
        let built = match (spare_token, self.too_deep) {
            (Some(span), _) => Err((Excess::Tokens, span)),
            (_, Some(span)) => Err((Excess::Depth, span)),
            _ => build::tree(self.text, &self.lexemes, self.events),
        };
        match built {
            Ok(tree) => Parse { tree, errors: self.errors },
            Err((excess, span)) => {
                let errors = vec![Diagnostic::new(Code::Limit, span, excess.message())];
                Parse { tree: Tree::unparsed(self.text), errors }
            }
        }
    }
}
