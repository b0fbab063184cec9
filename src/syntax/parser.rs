//! The cursor that grammars drive.

use std::cell::Cell;

use super::builder::{Builder, Limit, Start};
use super::kind::Kind;
use super::reuse::{OldItems, Reusable};
use super::tokens::Tokens;
use super::tree::Tree;
use crate::text::{Code, Diagnostic, Span, limits};

pub struct Parse {
    pub tree: Tree,
    pub errors: Vec<Diagnostic>,
}

/// A node that has been started.
#[must_use]
pub struct Marker(Start);

/// A finished node, which a later one may still wrap.
#[derive(Clone, Copy)]
pub struct Completed {
    start: Start,
    pub kind: Kind,
}

/// Where an item starts, and the state of the grammar there.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    start: Start,
    context: u64,
}

/// Looks at one token after which a grammar must be looping for ever.
const FUEL: u32 = 10_000_000;

pub struct Parser<'t> {
    builder: Builder<'t>,
    position: usize,
    /// The kind of the token at `position`.
    current: Kind,
    /// The furthest token beyond `position` that has been looked at.
    furthest: Cell<usize>,
    fuel: Cell<u32>,
    depth: usize,
    /// The first limit that the text passes, and where.
    exceeded: Option<(Limit, Span)>,
    errors: Vec<Diagnostic>,
    last_error: Option<usize>,
    reusable: Vec<Reusable>,
}

impl<'t> Parser<'t> {
    /// `tokens` cover all of `text`; `errors` are the lexer's.
    pub fn new(text: &'t str, tokens: Tokens, errors: Vec<Diagnostic>) -> Parser<'t> {
        let mut parser = Parser {
            builder: Builder::new(text, tokens),
            position: 0,
            current: Kind::END,
            furthest: Cell::new(0),
            fuel: Cell::new(FUEL),
            depth: 0,
            exceeded: None,
            errors,
            last_error: None,
            reusable: Vec::new(),
        };
        parser.move_to(0);
        if parser.builder.tokens.len() > limits::TOKENS {
            parser.give_up(Limit::Tokens, limits::TOKENS);
        }
        parser
    }

    #[inline]
    pub fn source(&self) -> &'t str {
        self.builder.text
    }

    /// The kinds of all the text's tokens that are not trivia.
    pub fn all_kinds(&self) -> impl ExactSizeIterator<Item = Kind> {
        self.builder.tokens.iter().map(|token| token.0)
    }

    /// How many tokens have been consumed.
    #[inline]
    pub fn position(&self) -> usize {
        self.position
    }

    #[inline]
    fn move_to(&mut self, position: usize) {
        self.position = position;
        self.current = self.builder.tokens.get(position).map_or(Kind::END, |token| token.0);
        self.fuel.set(FUEL);
    }

    #[inline]
    fn look_ahead(&self, n: usize) -> Option<&(Kind, Span)> {
        if n > 0 {
            self.furthest.set(self.furthest.get().max(self.position + n));
        }
        self.builder.tokens.get(self.position + n)
    }

    #[inline]
    pub fn nth(&self, n: usize) -> Kind {
        self.look_ahead(n).map_or(Kind::END, |token| token.0)
    }

    #[inline]
    pub fn peek(&self) -> Kind {
        self.fuel.set(self.fuel.get() - 1);
        if self.fuel.get() == 0 {
            self.stuck();
        }
        self.current
    }

    #[cold]
    fn stuck(&self) -> ! {
        panic!("the parser is stuck at {:?}", self.span())
    }

    #[inline]
    pub fn at(&self, kind: Kind) -> bool {
        self.peek() == kind
    }

    #[inline]
    pub fn nth_span(&self, n: usize) -> Span {
        self.look_ahead(n).map_or(Span::empty(self.source().len() as u32), |token| token.1)
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.nth_span(0)
    }

    pub fn nth_text(&self, n: usize) -> &'t str {
        self.nth_span(n).of(self.source())
    }

    pub fn text(&self) -> &'t str {
        self.nth_text(0)
    }

    /// The token consumed last, or `END` at the start.
    #[inline]
    pub fn previous(&self) -> (Kind, Span) {
        self.position.checked_sub(1).map_or((Kind::END, Span::empty(0)), |index| self.builder.tokens[index])
    }

    /// Consumes the current token, if there is one.
    #[inline]
    pub fn bump(&mut self) {
        if self.position < self.builder.tokens.len() {
            self.move_to(self.position + 1);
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

    /// Starts a node. Past a limit the parser jumps to the end of the text, so a grammar that recurses only
    /// inside open nodes needs no guard of its own.
    #[inline]
    pub fn open(&mut self) -> Marker {
        self.descend();
        Marker(self.builder.start(self.position))
    }

    /// Starts a node whose first child is `child`.
    #[inline]
    pub fn open_around(&mut self, child: Completed) -> Marker {
        self.descend();
        Marker(child.start)
    }

    #[inline]
    fn descend(&mut self) {
        self.depth += 1;
        if self.depth > limits::TREE_DEPTH {
            self.give_up(Limit::Depth, self.position);
        }
    }

    #[inline]
    pub fn close(&mut self, Marker(start): Marker, kind: Kind) -> Completed {
        self.depth -= 1;
        if let Err((limit, token)) = self.builder.finish(start, kind, self.position) {
            self.give_up(limit, token);
        }
        Completed { start, kind }
    }

    /// Notes that the text passes a limit at the token with this index, and jumps to its end.
    #[cold]
    fn give_up(&mut self, limit: Limit, token: usize) {
        let tokens = &self.builder.tokens;
        let span = tokens.get(token).or(tokens.last()).map_or(Span::default(), |token| token.1);
        self.exceeded.get_or_insert((limit, span));
        self.builder.skip_to_end();
        self.move_to(self.builder.tokens.len());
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
        self.builder.tokens.get(node.start.token as usize).map_or(self.span(), |token| token.1)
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

    /// Marks the start of an item. `context` stands for all of the grammar's state that its parse depends on.
    pub fn checkpoint(&mut self, context: u64) -> Checkpoint {
        Checkpoint { start: self.builder.start(self.position), context }
    }

    /// Offers the item since `checkpoint`, which has no error, to later parses. The tokens are sure only up to the
    /// offset `trusted_end`.
    pub fn remember(&mut self, Checkpoint { start, context }: Checkpoint, trusted_end: u32) {
        let furthest = self.furthest.get().max(self.position);
        let horizon = self.nth_span(furthest - self.position).end;
        if horizon <= trusted_end
            && let Some((node, mut height)) = self.builder.last_node(start, self.position)
        {
            height.deepest -= start.token;
            self.reusable.push(Reusable {
                node: node.clone(),
                start: self.builder.tokens[start.token as usize].1.start,
                horizon,
                tokens: self.position as u32 - start.token,
                lookahead: furthest as u32 - start.token,
                height,
                depth: self.depth as u32,
                context,
            });
        }
    }

    /// Consumes the item at `checkpoint` as the node that it was in an older tree, if it is sure to be the same.
    pub fn reuse(&mut self, old: &OldItems<'_>, Checkpoint { start, context }: Checkpoint, trusted_end: u32) -> bool {
        let Some((item, inner_items)) = old.at(self.span().start) else { return false };
        // Equal text has equal tokens, unless one of them runs on into the edit, which moves the horizon.
        let is_same = (item.context, item.depth as usize) == (context, self.depth)
            && item.horizon <= trusted_end
            && item.horizon == self.nth_span(item.lookahead as usize).end
            && self.builder.has_room_for(&item.node);
        if is_same {
            self.move_to(self.position + item.tokens as usize);
            let mut height = item.height;
            height.deepest += start.token;
            self.builder.add_subtree(start, self.position, item.node, height);
            self.reusable.extend(inner_items);
        }
        is_same
    }

    /// Builds the tree, under a `ROOT` node. Tokens that the grammar left are kept in it.
    pub fn finish(mut self) -> Parse {
        if let Err((limit, token)) = self.builder.check_width() {
            self.give_up(limit, token);
        }
        if let Some((limit, span)) = self.exceeded {
            let errors = vec![Diagnostic::new(Code::Limit, span, limit.message())];
            return Parse { tree: Tree::unparsed(self.source()), errors };
        }
        self.reusable.sort_unstable_by_key(|item| item.start);
        Parse { tree: Tree::new(self.builder.into_root(), self.reusable), errors: self.errors }
    }
}
