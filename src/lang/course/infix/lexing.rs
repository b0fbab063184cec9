//! The tokens that the infix languages share, and those of other languages that people try in them.

use crate::lang::course::kinds::*;
use crate::lang::course::scanner::{Scanner, is_line_end};
use crate::syntax::Kind;
use crate::text::{Code, Diagnostic, Edit};

const SYMBOLS: &[(&str, Kind)] = &[
    ("(", OPEN),
    (")", CLOSE),
    ("[", OPEN_SQUARE),
    ("]", CLOSE_SQUARE),
    ("->", ARROW),
    ("→", ARROW),
    ("::", CONS),
    (":", COLON),
    (",", COMMA),
    (".", DOT),
    (";", SEMICOLON),
    ("?", QUESTION),
    ("+", PLUS),
    ("-", MINUS),
    ("−", MINUS),
    ("*", STAR),
    ("/", SLASH),
    ("=", EQUALS),
    ("<", LESS),
];

/// Each with what to write for it, between `a` and `b`.
const FOREIGN_OPERATORS: &[(&str, &str)] = &[
    ("<=", "not (b < a)"),
    ("≤", "not (b < a)"),
    (">=", "not (a < b)"),
    ("≥", "not (a < b)"),
    ("<>", "not (a = b)"),
    ("!=", "not (a = b)"),
    ("≠", "not (a = b)"),
    ("&&", "if a then b else false"),
    ("||", "if a then true else b"),
];

/// A token that is neither a word nor one of the language's own `symbols`, which take precedence.
pub fn token(s: &mut Scanner<'_>, first: char, symbols: &[(&str, Kind)]) -> Kind {
    if first.is_ascii_digit() {
        return numeral(s);
    }
    if s.eat("(*") {
        return s.block_comment("(*", "*)");
    }
    if let Some((operator, instead)) = FOREIGN_OPERATORS.iter().find(|(operator, _)| s.eat(operator)) {
        return s.reject(format!("This language has no `{operator}`. For `a {operator} b`, write `{instead}`."));
    }
    if s.eat("==") {
        let error = Diagnostic::new(Code::Syntax, s.span(), "This language has no `==`.");
        s.report(error.with_fix("Write `=`", vec![Edit::replace(s.span(), "=")]));
        return Kind::STRAY;
    }
    if s.eat("=>") {
        // No grammar has this token, but each knows what was meant by it.
        return FAT_ARROW;
    }
    if matches!(first, '"' | '“') {
        s.bump();
        s.eat_while(|character| !matches!(character, '"' | '”') && !is_line_end(character));
        let _ = s.eat("\"") || s.eat("”");
        return s.reject("This language has no strings.");
    }
    s.symbol(symbols).or_else(|| s.symbol(SYMBOLS)).unwrap_or_else(|| s.stray(first))
}

fn numeral(s: &mut Scanner<'_>) -> Kind {
    let is_digit = |character: char| character.is_ascii_digit();
    s.eat_while(is_digit);
    if s.rest().strip_prefix('.').is_some_and(|fraction| fraction.starts_with(is_digit)) {
        s.bump();
        s.eat_while(is_digit);
        return s.reject("This language has only whole numbers.");
    }
    NUMERAL
}

/// The keywords that all the infix languages have.
pub fn keyword(word: &str) -> Option<Kind> {
    match word {
        "let" => Some(LET),
        "letrec" => Some(LETREC),
        "in" => Some(IN),
        "if" => Some(IF),
        "then" => Some(THEN),
        "else" => Some(ELSE),
        _ => None,
    }
}
