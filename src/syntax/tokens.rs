//! What a lexer hands to the parser.

use super::kind::Kind;
use crate::text::Span;

/// A token or a piece of trivia. It starts where the one before ends, so no byte can be lost.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub end: u32,
}

/// The lexemes of a text. Most white space takes no room: it is what lies between the others.
#[derive(Default)]
pub struct Tokens {
    /// Those that are not trivia.
    pub(super) significant: Vec<(Kind, Span)>,
    /// Comments, and white space that comes right after other white space.
    pub(super) trivia: Vec<(Kind, Span)>,
    pub(super) end: u32,
    ends_in_space: bool,
}

impl Tokens {
    pub fn with_capacity(tokens: usize) -> Tokens {
        Tokens { significant: Vec::with_capacity(tokens), ..Tokens::default() }
    }

    #[inline]
    pub fn push(&mut self, Lexeme { kind, end }: Lexeme) {
        let span = Span::new(self.end, end);
        if !kind.is_trivia() {
            self.significant.push((kind, span));
        } else if span.is_empty() {
            return;
        } else if kind != Kind::WHITESPACE || self.ends_in_space {
            self.trivia.push((kind, span));
        }
        self.end = end;
        self.ends_in_space = kind == Kind::WHITESPACE;
    }

    /// Those that are not trivia.
    pub fn significant(&self) -> impl Iterator<Item = (Kind, Span)> {
        self.significant.iter().copied()
    }

    /// The kind of the lexeme that holds the byte at `offset`.
    pub fn kind_at(&self, offset: u32) -> Kind {
        let find = |list: &[(Kind, Span)]| {
            let &(kind, span) = list.get(list.partition_point(|token| token.1.end <= offset))?;
            span.contains(offset).then_some(kind)
        };
        find(&self.significant).or_else(|| find(&self.trivia)).unwrap_or(Kind::WHITESPACE)
    }
}

impl FromIterator<Lexeme> for Tokens {
    fn from_iter<I: IntoIterator<Item = Lexeme>>(lexemes: I) -> Tokens {
        let mut tokens = Tokens::default();
        lexemes.into_iter().for_each(|lexeme| tokens.push(lexeme));
        tokens
    }
}
