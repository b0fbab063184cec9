//! What the grammars of expressions and of types share.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::lang::course::CourseParser;
use crate::lang::course::kinds::*;
use crate::syntax::Kind;
use crate::text::Span;

pub const BASE_TYPES: &[(&str, &str)] = &[("int", "int"), ("bool", "bool"), ("unit", "unit"), ("real", "float")];

#[derive(Default)]
pub struct Lam {
    pub type_names: Scope,
}

pub type Parser<'t> = CourseParser<'t, Lam>;

#[derive(Default)]
pub struct Scope {
    /// How many enclosing `Λ` and `∀` bind each name.
    pub bound: FxHashMap<SmolStr, u32>,
    pub in_argument: bool,
}

impl Scope {
    pub fn has(&self, name: &str) -> bool {
        BASE_TYPES.iter().any(|(base, _)| *base == name) || self.bound.get(name).is_some_and(|&count| count > 0)
    }
}

/// The dot after what `keyword` binds.
pub fn dot(p: &mut Parser<'_>, keyword: Span, model: &str) {
    if matches!(p.peek(), ARROW | FAT_ARROW | Kind::STRAY) {
        p.correct(".", format!("There must be `.` here, as in `{model}`."));
    } else if !p.eat(DOT) {
        let word = keyword.of(p.source());
        p.fail(keyword, format!("This `{word}` has no `.` after what it binds. Write `{model}`."));
    }
}
