//! Tokens with their place on the line. Layout never changes what a correct program means, but it is the best
//! evidence of where a missing token belongs.

use super::scanner::{Lexed, is_line_end};
use crate::syntax::{Kind, Lexeme};
use crate::text::Span;

/// A token that is not trivia.
#[derive(Clone, Copy)]
pub struct Word {
    /// Its index among the lexemes.
    pub lexeme: usize,
    pub kind: Kind,
    pub span: Span,
    /// The column, in bytes, of the first word on its line.
    pub indent: u32,
    pub starts_line: bool,
}

impl Lexed {
    pub fn words(&self, text: &str) -> Vec<Word> {
        let mut words = Vec::with_capacity(self.lexemes.len());
        let (mut start, mut line_start, mut indent, mut starts_line) = (0, 0, 0, true);
        for (index, &Lexeme { kind, end }) in self.lexemes.iter().enumerate() {
            let span = Span::new(start, end);
            start = end;
            if !kind.is_trivia() {
                if starts_line {
                    indent = span.start - line_start;
                }
                words.push(Word { lexeme: index, kind, span, indent, starts_line });
                starts_line = false;
            } else if let Some(line_end) = span.of(text).rfind(is_line_end) {
                (line_start, starts_line) = (span.start + line_end as u32 + 1, true);
            } else if index == 0 && span.of(text).starts_with('\u{FEFF}') {
                line_start = '\u{FEFF}'.len_utf8() as u32;
            }
        }
        words
    }

    /// Adds an empty token of each kind after the lexeme with that index.
    pub fn supply(&mut self, mut missing: Vec<(usize, Kind)>) {
        if missing.is_empty() {
            return;
        }
        missing.sort_by_key(|&(after, _)| after);
        let mut missing = missing.into_iter().peekable();
        for (index, lexeme) in std::mem::take(&mut self.lexemes).into_iter().enumerate() {
            self.lexemes.push(lexeme);
            while let Some((_, kind)) = missing.next_if(|&(after, _)| after == index) {
                self.lexemes.push(Lexeme { kind, end: lexeme.end });
            }
        }
    }
}
