//! Strings, characters and comments.

use super::words::is_name_byte;
use super::{Lexer, is_line_end};
use crate::lang::ocaml::kinds::*;
use crate::syntax::Kind;
use crate::text::{Code, Diagnostic, Edit, Span};

/// Signs that the inside of a string was meant as code.
const CODE: [&str; 6] = [";;", "->", "\nlet ", "\rlet ", " in\n", " in\r"];

/// What a backslash and the bytes after it stand for.
pub enum Escape {
    /// A character's code, which is wrong if it is over 255.
    Code(u32),
    /// `\u{...}`, unless it names no character.
    Unicode(Option<char>),
    /// The end of a line and the blanks after it, which a string leaves out.
    LineBreak,
    /// A string keeps the backslash.
    Unknown,
}

/// Reads the escape whose backslash is just before `rest`, and tells how much of `rest` it takes.
pub fn escape(rest: &[u8]) -> (Escape, usize) {
    let number = |digits: Option<&[u8]>, radix: u32| {
        digits?.iter().try_fold(0_u32, |value, &digit| Some(value * radix + char::from(digit).to_digit(radix)?))
    };
    let code = |from: usize, to: usize, radix: u32| {
        number(rest.get(from..to), radix).map_or((Escape::Unknown, 0), |code| (Escape::Code(code), to))
    };
    match *rest {
        [byte @ (b'\\' | b'\'' | b'"' | b' '), ..] => (Escape::Code(byte.into()), 1),
        [b'n', ..] => (Escape::Code(10), 1),
        [b't', ..] => (Escape::Code(9), 1),
        [b'b', ..] => (Escape::Code(8), 1),
        [b'r', ..] => (Escape::Code(13), 1),
        [b'0'..=b'9', ..] => code(0, 3, 10),
        [b'o', ..] => code(1, 4, 8),
        [b'x', ..] => code(1, 3, 16),
        [b'u', b'{', ..] => match rest[2..].iter().position(|digit| !digit.is_ascii_hexdigit()) {
            Some(digits @ 1..) if rest[2 + digits] == b'}' => {
                let value = number(rest.get(2..2 + digits).filter(|_| digits <= 6), 16);
                (Escape::Unicode(value.and_then(char::from_u32)), digits + 3)
            }
            _ => (Escape::Unknown, 0),
        },
        [b'\r' | b'\n', ..] => {
            let line_end = if rest.starts_with(b"\r\n") { 2 } else { 1 };
            let blanks = rest[line_end..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            (Escape::LineBreak, line_end + blanks)
        }
        _ => (Escape::Unknown, 0),
    }
}

impl Lexer<'_> {
    fn opener(&self, length: usize) -> Span {
        Span::new(self.start as u32, (self.start + length) as u32)
    }

    pub(super) fn string(&mut self) -> Kind {
        let is_cut = self.cut_string == Some(self.start);
        let mut spans_lines = false;
        let closed = loop {
            self.eat_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r'));
            if self.eat(b'"') {
                break true;
            } else if self.eat(b'\\') {
                self.checked_escape();
            } else if is_cut || self.at == self.bytes.len() {
                break false;
            } else {
                spans_lines = true;
                self.at += 1;
            }
        };
        if !closed {
            self.unclosed_string = Some(self.start);
            self.error(self.opener(1), "This string is never closed. A `\"` is missing on this line.");
        } else if spans_lines && self.suspect_string.is_none() {
            let inside = &self.text[self.start..self.at];
            if is_name_byte(self.peek(0)) || CODE.iter().any(|code| inside.contains(code)) {
                self.suspect_string = Some(self.start);
            }
        }
        STRING
    }

    fn checked_escape(&mut self) {
        let backslash = self.at - 1;
        let (meaning, length) = escape(&self.bytes[self.at..]);
        self.at += length;
        let message = match meaning {
            Escape::Code(256..) => "This character code is too large. The largest is 255.",
            Escape::Unicode(None) => "There is no Unicode character with this number.",
            _ => return,
        };
        self.error(self.span_from(backslash), message);
    }

    /// The length of the rest of a character literal, after its first quote.
    fn character_length(&self) -> Option<usize> {
        let rest = &self.bytes[self.at..];
        let length = match rest {
            [b'\\', escaped @ ..] => match escape(escaped) {
                (Escape::Code(_), length) => length + 1,
                _ => return None,
            },
            [b'\r', b'\n', ..] => 2,
            [b'\'', ..] => return None,
            _ => 1,
        };
        (rest.get(length) == Some(&b'\'')).then_some(length + 1)
    }

    pub(super) fn character(&mut self) -> Kind {
        if let Some(length) = self.character_length() {
            let end = self.at + length;
            if self.eat(b'\\') {
                self.checked_escape();
            }
            self.at = end;
            return CHAR;
        }
        let mut rest = self.text[self.at..].chars();
        let (first, second) = (rest.next().unwrap_or_default(), rest.next().unwrap_or_default());
        let message = match (first, second) {
            ('\'', _) => "There is no character between these quotes. The empty string is `\"\"`.",
            ('\\', _) => "OCaml has no such escape. A backslash is `'\\\\'`, and a new line is `'\\n'`.",
            ('\u{80}'.., '\'') => "A `char` holds one byte, and this character takes more. Put it in a string.",
            _ => return QUOTE,
        };
        self.eat_while(|byte| byte != b'\'' && !byte.is_ascii_whitespace());
        self.eat(b'\'');
        self.error(self.span_from(self.start), message);
        CHAR
    }

    /// Takes the rest of `{id|...|id}` or `{%name id|...|id}`, if the brace before the cursor starts one.
    pub(super) fn quoted_string(&mut self) -> Option<Kind> {
        let after_brace = self.at;
        let mut kind = STRING;
        if self.eat(b'%') {
            kind = if self.eat(b'%') { QUOTED_ITEM_EXTENSION } else { QUOTED_EXTENSION };
            self.eat_while(|byte| is_name_byte(byte) || byte == b'.');
            self.eat_while(|byte| matches!(byte, b' ' | b'\t'));
        }
        let delimiter = self.at;
        self.eat_while(|byte| matches!(byte, b'a'..=b'z' | b'_'));
        if !self.eat(b'|') {
            self.at = after_brace;
            return None;
        }
        let closer = format!("|{}}}", &self.text[delimiter..self.at - 1]);
        match self.text[self.at..].find(&closer) {
            Some(length) => self.at += length + closer.len(),
            None => {
                self.error(
                    self.span_from(after_brace - 1),
                    format!("This string is never closed. End it with `{closer}`."),
                );
                self.at = self.bytes.len();
            }
        }
        Some(kind)
    }

    /// Comments nest, and a `*)` inside a string inside a comment ends nothing.
    pub(super) fn comment(&mut self) -> Kind {
        let mut open = vec![self.start];
        let mut swallowing_quote = None;
        let earlier_errors = self.errors.len();
        while self.at < self.bytes.len() {
            let byte = self.bytes[self.at];
            self.at += 1;
            match byte {
                b'(' if self.eat(b'*') => open.push(self.at - 2),
                b'*' if self.eat(b')') => {
                    open.pop();
                    if open.is_empty() {
                        return Kind::COMMENT;
                    }
                }
                b'"' => {
                    let quote = self.at - 1;
                    self.string_in_comment();
                    if swallowing_quote.is_none() && self.text[quote..self.at].contains("*)") {
                        swallowing_quote = Some(quote);
                    }
                }
                b'{' => _ = self.quoted_string(),
                b'\'' if self.eat(b'\'') => {}
                b'\'' => self.at += self.character_length().unwrap_or(0),
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.eat_while(is_name_byte),
                _ => {}
            }
        }
        if self.errors.len() == earlier_errors {
            let error = self.unclosed_comment(&open, swallowing_quote);
            self.report(error);
        }
        Kind::COMMENT
    }

    fn string_in_comment(&mut self) {
        while self.at < self.bytes.len() && !self.eat(b'"') {
            let escaped = self.peek(0) == b'\\' && !is_line_end(self.peek(1));
            self.at = self.bytes.len().min(self.at + 1 + usize::from(escaped));
        }
    }

    fn unclosed_comment(&self, open: &[usize], swallowing_quote: Option<usize>) -> Diagnostic {
        let span = |start: usize, length: usize| Span::new(start as u32, (start + length) as u32);
        if let Some(&product) = open.iter().find(|&&start| self.bytes[start..].starts_with(b"(*)")) {
            let message = "`(*)` starts a comment, which is never closed. Write the operator with spaces: `( * )`.";
            return Diagnostic::new(Code::Syntax, span(product, 3), message)
                .with_fix("Write `( * )`", vec![Edit::replace(span(product, 3), "( * )")]);
        }
        if let Some(quote) = swallowing_quote {
            let message = "This `\"` starts a string, even in a comment, and that string hides the comment's `*)`. \
                           Close the string or remove the quote.";
            return Diagnostic::new(Code::Syntax, span(quote, 1), message)
                .with_related(self.opener(2), "the comment starts here");
        }
        let innermost = open.last().copied().unwrap_or(self.start);
        Diagnostic::new(Code::Syntax, span(innermost, 2), "This comment is never closed. End it with `*)`.")
    }
}
