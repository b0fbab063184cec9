//! `proc`: PROC, LETREC and ML-minus, in the notation of Korea University's COSE212.
//!
//! `eopl` writes the same programs in another way, and takes its words, definitions and types from here.

pub mod definitions;
mod editing;
mod grammar;
pub mod lexer;
mod primitives;

use std::sync::Arc;

use super::course::primitives::Prelude;
use super::course::{self, Dialect, Lowering, Options, POLY_LET};
use super::eopl;
use super::language::Language;
use crate::hir::Hir;
use crate::syntax::Parse;
use crate::text::{Code, Span};
use crate::types::{Application, Functions, Notation, Tuples};

use definitions::BASE_TYPES;
pub use grammar::parse;
pub use primitives::IS_ZERO;

pub static LANGUAGE: Language = Language {
    id: "proc",
    extensions: &["proc"],
    notation: &NOTATION,
    lower: |input| lower(input.text, &primitives::PRELUDE, parse, ("eopl", eopl::grammar::parse)),
    library: |_| None,
    library_names: Vec::new,
    library_homes: |_| Vec::new(),
    summary: |name| primitives::PRELUDE.summary(name),
    editing: &editing::EDITING,
    repairs: &course::INFIX_REPAIRS,
};

pub static NOTATION: Notation = Notation {
    variable: |number| format!("t{}", number + 1),
    weak_variable: None,
    spellings: &[],
    arrow: "->",
    functions: Functions::InnerBracketed,
    tuples: Tuples::Infix(" * "),
    application: Application::Postfix,
    quantifies_definitions: false,
};

type Grammar = fn(&str) -> Parse;

/// Reads `text` with `grammar`. If it fails there but fits the `other` language's, that is the one mistake.
pub fn lower(text: Arc<str>, prelude: &'static Prelude, grammar: Grammar, other: (&str, Grammar)) -> Hir {
    let mut parse = grammar(&text);
    let (other_id, other_grammar) = other;
    let has_failed = parse.errors.first().is_some_and(|error| error.code == Code::Syntax);
    let fits_other = has_failed && other_grammar(&text).errors.is_empty();
    // A single error may as well be a mistake in the right language, and must not cost the file its types.
    let is_in_other = fits_other && parse.errors.len() > 1;
    if fits_other {
        parse.errors.sort_by_key(|error| error.span);
        parse.errors.truncate(1);
        parse.errors[0].message += &format!(
            " The file fits the grammar of `{other_id}`: if that is its language, end its name in `.{other_id}`."
        );
    }
    let options = Options::read(&mut parse, &[POLY_LET]);
    let whole = Span::new(0, text.len() as u32);
    let mut lowering =
        Lowering::new(text, parse, &Dialect { rules: course::RULES, prelude, base_types: BASE_TYPES }, &options);
    if is_in_other {
        lowering.builder.damage(whole);
    }
    lowering.program()
}
