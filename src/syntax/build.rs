//! Turns parser events into a rowan tree.
//!
//! rowan's own builder hashes whole subtrees, which is quadratic on deep chains. This one shares only
//! tokens and nodes of one token, which are most of a program.

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};
use rustc_hash::FxHashMap;

use super::parser::Event;
use super::{Kind, Lexeme, Tree};
use crate::text::{Span, limits};

struct Builder<'t> {
    text: &'t str,
    lexemes: &'t [Lexeme],
    next: usize,
    offset: u32,
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    tokens: FxHashMap<(Kind, &'t str), GreenToken>,
    leaves: FxHashMap<(Kind, Kind, &'t str), GreenNode>,
    space: GreenToken,
}

/// What a text has too much of.
#[derive(Clone, Copy)]
pub(super) enum Excess {
    Tokens,
    Atoms,
    Width,
    Depth,
}

impl Excess {
    pub fn message(self) -> &'static str {
        match self {
            Excess::Tokens => "This file is too large to be checked. The limit on its words and signs is 9,000,000.",
            Excess::Atoms => "This file is too large to be checked. The limit on its names and literals is 3,500,000.",
            Excess::Width => {
                "This is too long to be checked. The limit on the parts of one list, call or file is about a million."
            }
            Excess::Depth => {
                "This is nested too deeply to be checked. The limit on nesting, counting chains of operators, is at \
                 least 2,000 levels. Give names to some of the parts."
            }
        }
    }
}

/// The tree, or the place where it passes a limit. No node starts or ends with trivia, except the root.
pub(super) fn tree(text: &str, lexemes: &[Lexeme], mut events: Vec<Event>) -> Result<Tree, (Excess, Span)> {
    let mut builder = Builder {
        text,
        lexemes,
        next: 0,
        offset: 0,
        children: Vec::new(),
        tokens: FxHashMap::default(),
        leaves: FxHashMap::default(),
        space: GreenToken::new(SyntaxKind(Kind::WHITESPACE.0), " "),
    };
    let mut open: Vec<(Kind, usize)> = Vec::new();
    // The nodes from here on in `open` hold no token yet, so trivia goes before them.
    let mut waiting = 0;
    let (mut index, mut atoms) = (0, 0);
    while index < events.len() {
        match events[index] {
            Event::Open { kind, parent: 0 } if matches!(events[index + 1..], [Event::Token, Event::Close, ..]) => {
                builder.trivia(&mut open[waiting..]);
                waiting = open.len();
                atoms += 1;
                if atoms > limits::ATOMS {
                    return Err((Excess::Atoms, builder.next_token_span()));
                }
                builder.leaf(kind);
                index += 2;
            }
            Event::Open { .. } => {
                let innermost = open.len();
                let mut at = index;
                while let Event::Open { kind, parent } = std::mem::replace(&mut events[at], Event::Dropped) {
                    open.push((kind, builder.children.len()));
                    at += parent as usize;
                }
                open[innermost..].reverse();
                if open.len() > limits::TREE_DEPTH {
                    return Err((Excess::Depth, builder.next_token_span()));
                }
            }
            Event::Close => {
                if let Some((kind, first)) = open.pop() {
                    let node = GreenNode::new(SyntaxKind(kind.0), builder.children.drain(first..));
                    builder.children.push(node.into());
                }
                waiting = waiting.min(open.len());
            }
            Event::Token => {
                builder.trivia(&mut open[waiting..]);
                waiting = open.len();
                builder.token();
            }
            Event::Dropped => {}
        }
        if builder.children.len() > limits::TREE_WIDTH {
            return Err((Excess::Width, builder.next_token_span()));
        }
        index += 1;
    }
    while builder.next < lexemes.len() {
        builder.token();
    }
    Ok(Tree(GreenNode::new(SyntaxKind(Kind::ROOT.0), builder.children)))
}

impl<'t> Builder<'t> {
    fn advance(&mut self) -> (Kind, &'t str) {
        let Lexeme { kind, end } = self.lexemes[self.next];
        let text = Span::new(self.offset, end).of(self.text);
        (self.next, self.offset) = (self.next + 1, end);
        (kind, text)
    }

    fn token(&mut self) {
        let token = match self.advance() {
            (Kind::WHITESPACE, " ") => self.space.clone(),
            (kind, text) => {
                self.tokens.entry((kind, text)).or_insert_with(|| GreenToken::new(SyntaxKind(kind.0), text)).clone()
            }
        };
        self.children.push(token.into());
    }

    fn leaf(&mut self, node: Kind) {
        let (kind, text) = self.advance();
        let make = || GreenNode::new(SyntaxKind(node.0), [GreenToken::new(SyntaxKind(kind.0), text).into()]);
        let leaf = self.leaves.entry((node, kind, text)).or_insert_with(make).clone();
        self.children.push(leaf.into());
    }

    /// Adds the trivia that comes next, in front of the nodes that are `waiting` for their first token.
    fn trivia(&mut self, waiting: &mut [(Kind, usize)]) {
        let before = self.children.len();
        while self.lexemes[self.next].kind.is_trivia() {
            self.token();
        }
        let added = self.children.len() - before;
        if let Some(&(_, first)) = waiting.first() {
            self.children[first..].rotate_right(added);
            waiting.iter_mut().for_each(|node| node.1 += added);
        }
    }

    fn next_token_span(&mut self) -> Span {
        let mut span = Span::empty(self.offset);
        while self.next < self.lexemes.len() {
            let (kind, _) = self.advance();
            span = Span::new(span.end, self.offset);
            if !kind.is_trivia() {
                break;
            }
        }
        span
    }
}
