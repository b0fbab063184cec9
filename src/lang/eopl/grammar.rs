//! Expressions. Definitions, parameters and types are those of `proc`.

use crate::lang::course::CourseParser;
use crate::lang::course::infix::{self, Grammar};
use crate::lang::course::kinds::*;
use crate::lang::proc::definitions;
use crate::lang::proc::lexer::{Vocabulary, lex};
use crate::syntax::{Completed, Kind, Parse};

const ONLY_OPERATIONS: &str = "The only operations are `-(a, b)` and `zero?(a)`.";

const VOCABULARY: Vocabulary =
    Vocabulary { hyphens_in_names: true, without_comparisons: Some(ONLY_OPERATIONS), keywords: &[] };

struct Eopl {
    /// Whether what is being read ends the procedure of a call, so that the argument comes straight after it.
    before_argument: bool,
}

type Parser<'t> = CourseParser<'t, Eopl>;

pub fn parse(text: &str) -> Parse {
    CourseParser::parse(text, lex(text, &VOCABULARY), Eopl { before_argument: false }, |p| {
        if !p.at(Kind::END) {
            infix::sequence(p);
        }
    })
}

fn starts_expression(kind: Kind) -> bool {
    matches!(kind, NAME | NUMERAL | MINUS | PREFIX_WORD | OPEN | IF | LET | LETREC | LAMBDA)
}

fn placed<'t, T>(p: &mut Parser<'t>, before_argument: bool, read: impl FnOnce(&mut Parser<'t>) -> T) -> T {
    let outer = std::mem::replace(&mut p.state.before_argument, before_argument);
    let result = read(p);
    p.state.before_argument = outer;
    result
}

fn call(p: &mut Parser<'_>) {
    let opener = p.span();
    p.bump();
    p.followed_by(&[CLOSE], |p| {
        placed(p, true, infix::whole_expression);
        if p.at(CLOSE) {
            let message = "Round brackets make a call, so they hold a procedure and its argument: `(f x)`.";
            p.fail(opener.to(p.span()), message);
        }
        placed(p, false, infix::whole_expression);
    });
    infix::close_bracket(p, opener, CLOSE);
}

/// `-(a, b)` or `zero?(a)`.
fn operation(p: &mut Parser<'_>) {
    let (operator, is_binary) = (p.span(), p.at(MINUS));
    let message = if is_binary { "A subtraction is written `-(a, b)`." } else { "This test is written `zero?(a)`." };
    p.leaf(PRIMITIVE);
    let opener = p.span();
    if !p.eat(OPEN) {
        return p.fail(operator, message);
    }
    p.followed_by(&[CLOSE], |p| {
        if is_binary {
            p.followed_by(&[COMMA], infix::whole_expression);
            if !p.eat(COMMA) {
                p.fail(operator, message);
            }
        }
        infix::whole_expression(p);
    });
    infix::close_bracket(p, opener, CLOSE);
}

impl Grammar for Eopl {
    const HAS_SEQUENCES: bool = false;

    fn group(p: &mut Parser<'_>) -> Completed {
        placed(p, false, definitions::group)
    }

    fn expression(p: &mut Parser<'_>) -> Completed {
        match p.peek() {
            NUMERAL => p.leaf(NUMBER),
            MINUS if p.nth(1) == NUMERAL => infix::negative_number(p),
            MINUS | PREFIX_WORD => p.node(PREFIX, |p| placed(p, false, operation)),
            OPEN => p.node(CALL, call),
            IF => infix::conditional(p),
            LET | LETREC => infix::sequence(p),
            NAME if !infix::at_foreign_function(p) => p.leaf(VARIABLE),
            NAME | LAMBDA => p.node(FUNCTION, |p| {
                definitions::procedure_head(p);
                Eopl::expression(p);
            }),
            Kind::STRAY => p.stray(BROKEN),
            _ => p.missing(BROKEN, "an expression"),
        }
    }

    fn may_follow(p: &Parser<'_>) -> bool {
        p.state.before_argument && starts_expression(p.peek())
    }

    fn advice(p: &Parser<'_>) -> Option<&'static str> {
        match p.peek() {
            MINUS | PLUS | STAR | SLASH | EQUALS => Some(ONLY_OPERATIONS),
            NAME if p.text() == "and" => Some("A `letrec` defines one procedure."),
            kind if starts_expression(kind) => {
                Some("A call is written `(f x)` or `((f x) y)`, and a subtraction `-(a, b)`.")
            }
            _ => None,
        }
    }
}
