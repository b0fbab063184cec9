//! `eopl`: the INFERRED language of *Essentials of Programming Languages*.

pub mod grammar;

use super::course::editing::blank_types;
use super::course::primitives::{Prelude, SUBTRACT};
use super::editing::Editing;
use super::language::Language;
use super::proc;

pub static LANGUAGE: Language = Language {
    id: "eopl",
    extensions: &["eopl"],
    notation: &proc::NOTATION,
    lower: |input| proc::lower(input.text, &PRELUDE, grammar::parse, ("proc", proc::parse)),
    library: |_| None,
    library_names: Vec::new,
    library_homes: |_| Vec::new(),
    summary: |name| PRELUDE.summary(name),
    editing: &EDITING,
    repairs: &super::course::INFIX_REPAIRS,
};

static PRELUDE: Prelude = Prelude::new(&[&[SUBTRACT, proc::IS_ZERO]]);

static EDITING: Editing = Editing {
    keywords: "let letrec in proc if then else",
    type_words: "int bool",
    continues_name: |character| character == '-' || proc::lexer::continues_name(character),
    erasures: blank_types,
    ..*proc::LANGUAGE.editing
};
