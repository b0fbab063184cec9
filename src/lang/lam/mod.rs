//! `lam`: the lambda calculus with core ML and System F.

mod editing;
mod grammar;
mod lexer;
mod parser;
mod primitives;
mod types;

use std::sync::Arc;

use super::course::{self, Dialect, Lowering, Options, POLY_LET};
use super::language::Language;
use crate::hir::{Generalise, Hir, Rules};
use crate::types::{Application, Functions, Notation, Tuples};

pub static LANGUAGE: Language = Language {
    id: "lam",
    extensions: &["lam"],
    notation: &NOTATION,
    lower: |input| lower(input.text),
    library: |_| None,
    library_names: Vec::new,
    library_homes: |_| Vec::new(),
    summary: |name| primitives::PRELUDE.summary(name),
    editing: &editing::EDITING,
    repairs: &course::INFIX_REPAIRS,
};

static NOTATION: Notation = Notation {
    variable,
    weak_variable: None,
    spellings: &[("float", "real")],
    arrow: "→",
    functions: Functions::RightAssociative,
    tuples: Tuples::InnerBracketed(" × "),
    application: Application::Postfix,
    quantifies_definitions: true,
};

static DIALECT: Dialect = Dialect {
    rules: Rules { generalise: Generalise::Values, explicit_polymorphism: true, ..course::RULES },
    prelude: &primitives::PRELUDE,
    base_types: parser::BASE_TYPES,
};

fn lower(text: Arc<str>) -> Hir {
    let mut parse = grammar::parse(&text);
    let options = Options::read(&mut parse, &[POLY_LET]);
    Lowering::new(text, parse, &DIALECT, &options).program()
}

/// The Greek letters without λ and the omicron, which looks like an `o`; then the same with numbers.
fn variable(number: usize) -> String {
    const LETTERS: [char; 22] =
        ['α', 'β', 'γ', 'δ', 'ε', 'ζ', 'η', 'θ', 'ι', 'κ', 'μ', 'ν', 'ξ', 'π', 'ρ', 'σ', 'τ', 'υ', 'φ', 'χ', 'ψ', 'ω'];
    match (LETTERS[number % LETTERS.len()], number / LETTERS.len()) {
        (letter, 0) => letter.to_string(),
        (letter, round) => format!("{letter}{round}"),
    }
}
