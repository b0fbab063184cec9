//! The types and values of constants.

use smol_str::{SmolStr, ToSmolStr};

use super::*;
use crate::lang::ocaml::lexer::{Escape, escape};

/// The digits of an integer, without prefix or suffix, and their radix.
fn digits(text: &str) -> (&str, u32) {
    let text = text.strip_suffix(|last: char| matches!(last, 'g'..='z' | 'G'..='Z')).unwrap_or(text);
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', b'o' | b'O', ..] => (&text[2..], 8),
        [b'0', b'b' | b'B', ..] => (&text[2..], 2),
        _ => (text, 10),
    }
}

fn bits(literal: Literal) -> u32 {
    match literal {
        Literal::Int => 63,
        Literal::Int32 => 32,
        _ => 64,
    }
}

/// The integer's size without its sign, unless it is out of range. Only decimals must leave room for a sign.
fn magnitude(text: &str, literal: Literal) -> Option<u128> {
    let (digits, radix) = digits(text);
    let most = if radix == 10 { 1 << (bits(literal) - 1) } else { (1 << bits(literal)) - 1 };
    let mut values = digits.chars().filter_map(|digit| digit.to_digit(radix));
    values.try_fold(0_u128, |total, digit| {
        Some(total * u128::from(radix) + u128::from(digit)).filter(|&total| total <= most)
    })
}

/// The bytes of a string or character literal.
pub(super) fn contents(text: &str) -> Vec<u8> {
    if let Some((opener, rest)) = text.split_once('|').filter(|_| text.starts_with('{')) {
        return rest.as_bytes()[..rest.len().saturating_sub(opener.len() + 1)].to_vec();
    }
    let mut rest = &text.as_bytes()[1..(text.len() - 1).max(1)];
    let mut bytes = Vec::with_capacity(rest.len());
    while let [first, after @ ..] = rest {
        let (meaning, length) = if *first == b'\\' { escape(after) } else { (Escape::Unknown, 0) };
        match meaning {
            Escape::Code(code) => bytes.push(code as u8),
            Escape::Unicode(character) => bytes.extend(character.unwrap_or_default().to_string().bytes()),
            Escape::LineBreak => {}
            Escape::Unknown => bytes.push(*first),
        }
        rest = &after[length..];
    }
    bytes
}

pub(super) fn character_code(text: &str) -> u8 {
    contents(text).last().copied().unwrap_or_default()
}

/// The text of a string literal. Bytes that are not UTF-8 become private-use characters, so they stay distinct.
pub(super) fn string_value(text: &str) -> SmolStr {
    let bytes = contents(text);
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        let invalid = chunk.invalid().iter().filter_map(|&byte| char::from_u32(0xF_0000 + u32::from(byte)));
        chunk.valid().chars().chain(invalid)
    });
    characters.collect()
}

/// A text that is the same for equal constants.
pub(super) fn value(token: Token<'_>, literal: Literal, is_negative: bool) -> SmolStr {
    match literal {
        Literal::String => string_value(token.text),
        Literal::Char => character_code(token.text).to_smolstr(),
        Literal::Float => match token.text.replace('_', "").parse::<f64>() {
            Ok(size) if is_negative && size != 0.0 => (-size).to_smolstr(),
            Ok(size) => size.to_smolstr(),
            Err(_) => format!("{}{}", if is_negative { "-" } else { "" }, token.text).into(),
        },
        _ => {
            let size = magnitude(token.text, literal).unwrap_or_default() as i128;
            let spare_bits = i128::BITS - bits(literal);
            ((if is_negative { -size } else { size }) << spare_bits >> spare_bits).to_smolstr()
        }
    }
}

impl Lowering<'_> {
    /// The kind of constant that the token is. A number that OCaml has no value for is reported.
    #[inline]
    pub(super) fn literal(&mut self, token: Token<'_>) -> Literal {
        let literal = match (token.kind, token.text.as_bytes()[token.text.len() - 1]) {
            (STRING, _) => return Literal::String,
            (CHAR, _) => return Literal::Char,
            (INT, b'l') => Literal::Int32,
            (INT, b'L') => Literal::Int64,
            (INT, b'n') => Literal::NativeInt,
            (kind, last) => {
                if matches!(last, b'g'..=b'z' | b'G'..=b'Z') {
                    let suffix = char::from(last);
                    let message =
                        format!("This number cannot end in `{suffix}`. Put a space or an operator between them.");
                    self.report(Code::Invalid, token.span, message);
                }
                if kind == INT { Literal::Int } else { return Literal::Float }
            }
        };
        if token.text.len() > 9 && magnitude(token.text, literal).is_none() {
            let name = match literal {
                Literal::Int => "int",
                Literal::Int32 => "int32",
                Literal::Int64 => "int64",
                _ => "nativeint",
            };
            let largest = (1_u64 << (bits(literal) - 1)) - 1;
            self.report(
                Code::Invalid,
                token.span,
                format!("This number is too large. The largest `{name}` is {largest}."),
            );
        }
        literal
    }
}
