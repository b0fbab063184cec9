//! OCaml's tokens: the longest match at each byte, as the compiler takes it.

mod quoted;
mod words;

pub use quoted::{Escape, escape};

use super::kinds::*;
use crate::lang::pasted::stray_character;
use crate::syntax::{Kind, Lexeme, Tokens};
use crate::text::{Code, Diagnostic, Edit, Span, limits};

struct Lexer<'t> {
    text: &'t str,
    bytes: &'t [u8],
    /// Where the current token starts.
    start: usize,
    at: usize,
    errors: Vec<Diagnostic>,
    /// The first string that runs over lines and seems to have swallowed code.
    suspect_string: Option<usize>,
    /// The string that the text ended in.
    unclosed_string: Option<usize>,
    /// The string that is known to lack its closing quote.
    cut_string: Option<usize>,
}

pub struct Lexed {
    pub tokens: Tokens,
    pub errors: Vec<Diagnostic>,
    /// The places, in order, from which the tokens may not be what the user meant.
    pub error_offsets: Vec<u32>,
}

pub fn lex(text: &str) -> Lexed {
    let mut lexer = Lexer::new(text, None);
    let mut tokens = lexer.run();
    // A missing quote swaps code and strings from there on, and shows only at the end of the text.
    if let Some(last) = lexer.unclosed_string {
        lexer = Lexer::new(text, Some(lexer.suspect_string.unwrap_or(last)));
        tokens = lexer.run();
    }
    let (mut errors, mut error_offsets) = (lexer.errors, Vec::new());
    // The quote may be lacking anywhere on its line, so nothing else on that line is an error of its own.
    if let Some(quote) = lexer.cut_string {
        let line = text[..quote].rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
        let before = Span::new((quote - line.len()) as u32, quote as u32);
        errors.retain(|error| !before.contains(error.span.start));
        error_offsets.extend([before.start, before.end]);
    }
    error_offsets.extend(errors.iter().map(|error| error.span.start));
    error_offsets.sort_unstable();
    errors.extend(lone_carriage_returns(text, &tokens));
    Lexed { tokens, errors, error_offsets }
}

/// A CR ends a line here, but the compiler rejects one that no LF follows. That matters in a file whose other lines
/// do end in LF; one with CR alone needs converting as a whole, and is taken as it is.
fn lone_carriage_returns(text: &str, tokens: &Tokens) -> Option<Diagnostic> {
    if !text.contains('\r') || !text.contains('\n') {
        return None;
    }
    let bytes = text.as_bytes();
    let is_between_tokens = |at: u32| tokens.kind_at(at) == Kind::WHITESPACE;
    let edits: Vec<Edit> = text
        .match_indices('\r')
        .filter(|&(at, _)| !is_line_end(bytes.get(at + 1).copied().unwrap_or(0)) && is_between_tokens(at as u32))
        .map(|(at, _)| Edit::replace(Span::new(at as u32, at as u32 + 1), "\n"))
        .take(limits::DIAGNOSTICS)
        .collect();
    let message = "This line ends in a lone carriage return (CR), unlike the others. The OCaml compiler rejects that.";
    Some(Diagnostic::new(Code::Syntax, edits.first()?.span, message).with_fix("End the line like the others", edits))
}

fn is_symbol(byte: u8) -> bool {
    is_index_symbol(byte) || matches!(byte, b'.' | b'<' | b'~')
}

fn is_index_symbol(byte: u8) -> bool {
    matches!(
        byte,
        b'!' | b'$' | b'%' | b'&' | b'*' | b'+' | b'-' | b'/' | b':' | b'=' | b'>' | b'?' | b'@' | b'^' | b'|'
    )
}

fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl<'t> Lexer<'t> {
    fn new(text: &'t str, cut_string: Option<usize>) -> Lexer<'t> {
        let (bytes, errors) = (text.as_bytes(), Vec::new());
        Lexer { text, bytes, start: 0, at: 0, errors, suspect_string: None, unclosed_string: None, cut_string }
    }

    fn run(&mut self) -> Tokens {
        let mut tokens = Tokens::with_capacity(self.bytes.len() / 2);
        while self.at < self.bytes.len() {
            self.start = self.at;
            let kind = self.token();
            tokens.push(Lexeme { kind, end: self.at as u32 });
            // Most white space is one space, which is not worth a turn of this loop.
            if self.peek(0) == b' ' && self.peek(1) > b' ' {
                self.at += 1;
                tokens.push(Lexeme { kind: Kind::WHITESPACE, end: self.at as u32 });
            }
        }
        tokens
    }

    /// The byte `ahead` of the cursor, or 0 past the end.
    #[inline]
    fn peek(&self, ahead: usize) -> u8 {
        self.bytes.get(self.at + ahead).copied().unwrap_or(0)
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek(0) == byte;
        self.at += usize::from(found);
        found
    }

    #[inline]
    fn eat_while(&mut self, wanted: impl Fn(u8) -> bool) {
        let mut at = self.at;
        while at < self.bytes.len() && wanted(self.bytes[at]) {
            at += 1;
        }
        self.at = at;
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start as u32, self.at as u32)
    }

    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() <= limits::DIAGNOSTICS {
            self.errors.push(error);
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(Code::Syntax, span, message));
    }

    #[inline]
    fn token(&mut self) -> Kind {
        let first = self.bytes[self.at];
        self.at += 1;
        match first {
            b' ' | b'\t' | b'\n' | b'\r' | 0x0c => {
                self.eat_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | 0x0c));
                Kind::WHITESPACE
            }
            b'a'..=b'z' | b'_' => self.lower_word(),
            b'A'..=b'Z' => self.word(UPPER),
            b'0'..=b'9' => self.number(first),
            b'"' => self.string(),
            b'\'' => self.character(),
            b'(' if self.eat(b'*') => self.comment(),
            b'(' => L_PAREN,
            b')' => R_PAREN,
            b'[' => self.bracket(),
            b']' => R_BRACKET,
            b'{' if self.eat(b'<') => L_BRACE_LESS,
            b'{' => self.quoted_string().unwrap_or(L_BRACE),
            b'}' => R_BRACE,
            b',' => COMMA,
            b'`' => BACKQUOTE,
            b';' if self.eat(b';') => SEMI_SEMI,
            b';' => SEMI,
            b':' if self.eat(b':') => COLON_COLON,
            b':' if self.eat(b'=') => COLON_EQUAL,
            b':' if self.eat(b'>') => COLON_GREATER,
            b':' => COLON,
            b'.' if self.eat(b'.') => DOT_DOT,
            b'.' if is_index_symbol(self.peek(0)) => {
                self.eat_while(is_symbol);
                DOT_OP
            }
            b'.' => DOT,
            b'|' if self.eat(b']') => R_ARRAY,
            b'>' if self.eat(b'}') => R_GREATER_BRACE,
            b'~' | b'?' if self.label() => [OPTIONAL_LABEL, LABEL][usize::from(first == b'~')],
            b'#' if self.line_directive() => Kind::COMMENT,
            b'!' | b'~' | b'?' | b'#' => self.prefix_operator(),
            b'\\' if self.raw_name() => LOWER,
            _ if is_symbol(first) => self.infix_operator(),
            _ => self.other(),
        }
    }

    fn bracket(&mut self) -> Kind {
        let (kind, length) = match self.bytes[self.at..] {
            [b'|', ..] => (L_ARRAY, 1),
            [b'<', ..] => (L_BRACKET_LESS, 1),
            [b'>', ..] => (L_BRACKET_GREATER, 1),
            [b'%', b'%', ..] => (L_ITEM_EXTENSION, 2),
            [b'%', ..] => (L_EXTENSION, 1),
            [b'@', b'@', b'@', ..] => (L_FLOATING_ATTRIBUTE, 3),
            [b'@', b'@', ..] => (L_ITEM_ATTRIBUTE, 2),
            [b'@', ..] => (L_ATTRIBUTE, 1),
            _ => (L_BRACKET, 0),
        };
        self.at += length;
        kind
    }

    fn prefix_operator(&mut self) -> Kind {
        self.eat_while(|byte| is_symbol(byte) || byte == b'#');
        match self.bytes[self.start..self.at] {
            [b'!'] => BANG,
            [b'~'] => TILDE,
            [b'?'] => QUESTION,
            [b'#'] => HASH,
            [b'!', b'='] => COMPARE_OP,
            [b'#', ..] => HASH_OP,
            _ => PREFIX_OP,
        }
    }

    fn infix_operator(&mut self) -> Kind {
        self.eat_while(is_symbol);
        match &self.bytes[self.start..self.at] {
            b"=" => EQUAL,
            b"->" => ARROW,
            b"|" => BAR,
            b"<-" => LEFT_ARROW,
            b"<" => LESS,
            b">" => GREATER,
            b"*" => STAR,
            b"%" => PERCENT,
            b"+" => PLUS,
            b"+." => PLUS_DOT,
            b"+=" => PLUS_EQUAL,
            b"-" => MINUS,
            b"-." => MINUS_DOT,
            b"&" | b"&&" => CONJUNCTION,
            b"||" => DISJUNCTION,
            [b'*', b'*', ..] => POWER_OP,
            [b'*' | b'/' | b'%', ..] => PRODUCT_OP,
            [b'+' | b'-', ..] => SUM_OP,
            [b'@' | b'^', ..] => APPEND_OP,
            _ => COMPARE_OP,
        }
    }

    /// Takes the rest of a first line `#!...`, or of a preprocessor's `# 12 "file"`.
    fn line_directive(&mut self) -> bool {
        if self.start > 0 && !is_line_end(self.bytes[self.start - 1]) {
            return false;
        }
        let after_number = self.text[self.at..].trim_start_matches([' ', '\t']);
        let after_number = after_number
            .strip_prefix(|first: char| first.is_ascii_digit())
            .map(|rest| rest.trim_start_matches(|digit: char| digit.is_ascii_digit()).trim_start_matches([' ', '\t']));
        let found = after_number.is_some_and(|rest| rest.starts_with('"')) || self.start == 0 && self.peek(0) == b'!';
        if found {
            self.eat_while(|byte| !is_line_end(byte));
        }
        found
    }

    /// A letter with an accent, or a character that OCaml has no use for.
    fn other(&mut self) -> Kind {
        let character = self.text[self.start..].chars().next().unwrap_or_default();
        self.at = self.start + character.len_utf8();
        if words::is_accented_letter(character) {
            return self.word(if character.is_uppercase() { UPPER } else { LOWER });
        }
        if character == '\u{feff}' && self.start == 0 {
            return Kind::WHITESPACE;
        }
        // A run of one character, or a word of another script, is one mistake.
        let same = |next: char| next == character || character.is_alphabetic() && next.is_alphabetic();
        let span = self.span_from(self.start);
        if !character.is_whitespace() {
            self.at = self.text.len() - self.text[self.at..].trim_start_matches(same).len();
        }
        if self.errors.len() <= limits::DIAGNOSTICS {
            self.errors.push(stray_character(character, span));
        }
        if character.is_whitespace() { Kind::WHITESPACE } else { Kind::STRAY }
    }
}
