//! `eopl`: the INFERRED language of *Essentials of Programming Languages*.

mod grammar;

use super::course::primitives::{Prelude, SUBTRACT};
use super::{Language, proc};

pub use grammar::parse;

pub static LANGUAGE: Language = Language {
    id: "eopl",
    endings: &["eopl"],
    notation: &proc::NOTATION,
    lower: |text, _| proc::lower(text, &PRELUDE, parse, ("proc", proc::parse)),
    library: |_| None,
    library_names: Vec::new,
    summary: |name| PRELUDE.summary(name),
};

static PRELUDE: Prelude = Prelude::new(&[&[SUBTRACT, proc::IS_ZERO]]);
