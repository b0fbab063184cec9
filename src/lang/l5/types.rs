//! Written types.

use crate::lang::course::forms::{self, Parser, at_end, inside};
use crate::lang::course::kinds::*;
use crate::syntax::{Completed, Kind};

pub const BASE_TYPES: &[(&str, &str)] = &[
    ("number", "int"),
    ("Number", "int"),
    ("boolean", "bool"),
    ("Boolean", "bool"),
    ("string", "string"),
    ("String", "string"),
    ("void", "unit"),
    ("Void", "unit"),
    ("literal", "symbol"),
];

pub const ARROWS: &[&str] = &["->", "→"];

pub fn ty(p: &mut Parser<'_>) -> Completed {
    match (p.peek(), p.text()) {
        (OPEN, _) => compound(p),
        (NAME, "?") => p.leaf(UNKNOWN_TYPE),
        (NAME, "Empty") => forms::reject(p, BROKEN_TYPE, "`Empty` only stands for no parameters: `(Empty -> number)`."),
        (NAME, "*" | "->" | "→") | (CLOSE | Kind::END, _) => p.missing(BROKEN_TYPE, "a type"),
        (NAME, _) => p.leaf(NAMED_TYPE),
        _ => forms::reject(p, BROKEN_TYPE, "There must be a type here, such as `number` or `(number -> boolean)`."),
    }
}

fn compound(p: &mut Parser<'_>) -> Completed {
    let is_parameter = p.nth_text(2) == "*" || ARROWS.contains(&p.nth_text(2));
    let (kind, model, parts) = match p.nth_text(1) {
        "Pair" if !is_parameter => (PAIR_TYPE, "(Pair first second)", 2),
        "list" | "List" if !is_parameter => (LIST_TYPE, "(list element)", 1),
        _ => return p.node(FUNCTION_TYPE, |p| inside(p, "(number * number -> boolean)", procedure)),
    };
    p.node(kind, |p| {
        inside(p, model, |p| {
            p.bump();
            for _ in 0..parts {
                ty(p);
            }
        });
    })
}

fn procedure(p: &mut Parser<'_>) {
    let opener = p.last_span();
    let mut lacks_spaces = false;
    if p.at_word(ARROWS) {
        p.fail(p.span(), "The type of a procedure without parameters is written `(Empty -> number)`.");
    } else if p.at_word(&["Empty"]) {
        p.bump();
    }
    let mut needs_star = p.last_span() != opener;
    while !at_end(p) && !p.at_word(ARROWS) {
        lacks_spaces |= p.text() != "*" && p.text().contains(['*', '>', '→']);
        if needs_star && p.at_word(&["*"]) {
            if p.last_span().of(p.source()) == "Empty" {
                p.fail(p.span(), "`Empty` stands for no parameters, so `->` must follow it.");
            }
            p.bump();
        } else if needs_star && lacks_spaces {
            break;
        } else if needs_star {
            p.fail(p.span(), "There must be `*` before the type of another parameter, or `->` before the result.");
        }
        ty(p);
        needs_star = true;
    }
    if p.at_word(ARROWS) {
        p.bump();
        ty(p);
    } else if lacks_spaces {
        p.fail(opener.to(p.span()), "`->` and `*` need a space on each side, or they are part of a name.");
    } else {
        let message = "This type has no `->`. A procedure is `(number * number -> boolean)`, a pair \
                       `(Pair number boolean)`, and a plain `number` has no brackets.";
        p.fail(opener.to(p.span()), message);
    }
}
