//! `let`, `letrec`, parameters and types, which `proc` and `eopl` write alike.

use crate::lang::course::infix::{self, Grammar};
use crate::lang::course::kinds::*;
use crate::lang::course::{CourseParser, quoted};
use crate::syntax::{Completed, Kind};
use crate::text::{Code, Diagnostic, Edit, Span};

pub const BASE_TYPES: &[(&str, &str)] = &[("int", "int"), ("bool", "bool"), ("unit", "unit")];

pub fn group<G: Grammar>(p: &mut CourseParser<'_, G>) -> Completed {
    let (marker, keyword) = (p.open(), p.span());
    let is_spelt_apart = p.at(LET) && p.nth_text(1) == "rec" && p.nth(2) == NAME;
    if p.at(LET) && !is_spelt_apart {
        p.bump();
        p.node(BINDING, |p| plain_binding(p, keyword));
        return p.close(marker, GROUP);
    }
    let words = keyword.to(p.nth_span(1));
    p.bump();
    if is_spelt_apart {
        p.bump();
    }
    loop {
        p.node(BINDING, |p| {
            if is_spelt_apart {
                let error = Diagnostic::new(Code::Syntax, words, "`letrec` is one word.");
                p.error(error.with_fix("Write `letrec`", vec![Edit::replace(words, "letrec")]));
            }
            recursive_binding(p, keyword);
        });
        if !p.eat(AND) {
            return p.close(marker, REC_GROUP);
        }
    }
}

fn plain_binding<G: Grammar>(p: &mut CourseParser<'_, G>, keyword: Span) {
    p.followed_by(&[EQUALS, IN], |p| p.node(BINDER, infix::name));
    if p.at(COLON) {
        p.fail(p.span(), "A `let` name has no annotation. Only parameters and `letrec` results have one.");
        p.bump();
        ty(p);
    } else if at_parameter_and_equals(p, 0) {
        p.fail(p.span(), "A `let` has no parameter before its `=`. Write `let f = proc (x) ...`, or use `letrec`.");
        parameter(p);
    }
    infix::bound_value(p, Some(keyword), &[]);
}

fn recursive_binding<G: Grammar>(p: &mut CourseParser<'_, G>, keyword: Span) {
    p.followed_by(&[EQUALS, IN], |p| {
        if matches!(p.peek(), OPEN | QUESTION) || (at_type_name(p) && !at_parameter_and_equals(p, 1)) {
            ty(p);
        }
        p.node(BINDER, infix::name);
        if p.at(EQUALS) {
            p.fail(p.last_span(), "`letrec` defines a procedure, with its parameter: `letrec f(x) = ...`.");
        } else {
            parameter(p);
        }
        while at_parameter_and_equals(p, 0) {
            p.fail(p.span(), "A procedure has one parameter. For two, write `letrec f(x) = proc (y) ...`.");
            parameter(p);
        }
    });
    infix::bound_value(p, Some(keyword), &[AND]);
}

fn at_parameter_and_equals<G>(p: &CourseParser<'_, G>, ahead: usize) -> bool {
    let next = [0, 1, 2, 3].map(|n| p.nth(ahead + n));
    matches!(next, [NAME, EQUALS, ..] | [OPEN, NAME, COLON | COMMA, _] | [OPEN, NAME, CLOSE, EQUALS])
}

/// From `proc` to the end of its parameter.
pub fn procedure_head<G>(p: &mut CourseParser<'_, G>) {
    let is_foreign = p.at(NAME);
    if is_foreign {
        p.fail(p.span(), "A procedure is written `proc (x) body`.");
    }
    p.bump();
    parameter(p);
    while is_foreign && p.at(NAME) {
        parameter(p);
    }
    if matches!(p.peek(), ARROW | FAT_ARROW | DOT) {
        p.fail(p.span(), "Nothing stands between the parameter and the body: `proc (x) body`.");
        p.bump();
    }
}

fn parameter<G>(p: &mut CourseParser<'_, G>) {
    p.node(BINDER, |p| {
        let opener = p.span();
        if !p.eat(OPEN) {
            return infix::name(p);
        }
        p.followed_by(&[CLOSE], |p| {
            loop {
                infix::name(p);
                if p.eat(COLON) {
                    ty(p);
                }
                if !p.at(COMMA) && (p.peek(), p.nth(1)) != (NAME, CLOSE) {
                    break;
                }
                p.fail(p.span(), "A procedure has one parameter. For two, write `proc (x) proc (y) body`.");
                p.eat(COMMA);
            }
        });
        infix::close_bracket(p, opener, CLOSE);
    });
}

fn at_type_name<G>(p: &CourseParser<'_, G>) -> bool {
    let is_number = |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    BASE_TYPES.iter().any(|(base, _)| *base == p.text()) || p.text().strip_prefix('t').is_some_and(is_number)
}

fn ty<G>(p: &mut CourseParser<'_, G>) {
    let mut left = match p.peek() {
        OPEN => infix::bracketed_type(p, ty),
        QUESTION => p.leaf(UNKNOWN_TYPE),
        NAME if at_type_name(p) => p.leaf(NAMED_TYPE),
        NAME => p.node(BROKEN_TYPE, |p| {
            let advice =
                "The types are `int`, `bool`, `unit`, `int list`, `int -> bool`, `?`, and variables like `t1`.";
            p.fail(p.span(), format!("{} is not a type. {advice}", quoted(p.text())));
            p.bump();
        }),
        Kind::STRAY => p.stray(BROKEN_TYPE),
        _ => p.missing(BROKEN_TYPE, "a type"),
    };
    // In `letrec int list(x) = ...` the procedure is called `list`.
    while p.at_word(&["list"]) && !at_parameter_and_equals(p, 1) {
        let list = p.open_around(left);
        p.bump();
        left = p.close(list, LIST_TYPE);
    }
    infix::function_type(p, left, ty);
}
