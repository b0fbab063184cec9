//! `proc` and `eopl`.

use super::*;

#[test]
fn precedence() {
    check(
        "proc",
        &[
            ("proc l head l 1", "(int -> t1) list -> t1"),
            ("proc l head tail l", "t1 list -> t1"),
            ("proc f f iszero 1", "(bool -> t1) -> t1"),
            ("proc f - f 1 * 2", "(int -> int) -> int"),
            ("1 + 2 :: 3 :: nil @ []", "int list"),
            ("1 + 2 < 3 = true", "bool"),
            ("proc x x; 1", "t1 -> int"),
            ("let x = true in print x; x", "bool"),
            ("if true then 1 else 2; ()", "unit"),
            ("if print 1; true then 1 else 2", "int"),
            ("1 + let x = 1 in (); x", "int"),
            ("1; let x = 1 in x; let y = true in x; y", "bool"),
        ],
    );
}

#[test]
fn primitives() {
    check(
        "proc",
        &[
            ("zero? (read / 2) = not (isnil nil)", "bool"),
            ("print 1; print true", "unit"),
            ("(1 :: nil) :: nil", "int list list"),
            ("(proc x x + 1) :: nil", "(int -> int) list"),
            ("1 :: true :: nil", MISMATCH),
            ("i", UNBOUND),
        ],
    );
}

#[test]
fn only_numbers_and_booleans_can_be_compared() {
    check(
        "proc",
        &[
            ("1 = true", MISMATCH),
            ("nil = nil", MISMATCH),
            ("() = ()", MISMATCH),
            ("proc x proc y x = y", "t1 -> (t1 -> bool)"),
            ("(proc x x = x) true", "bool"),
            ("(proc x x = x) (proc y y)", MISMATCH),
            ("% whytype: poly-let\nlet eq = proc x x = x in eq 1 = eq true", "bool"),
            ("% whytype: poly-let\nlet eq = proc x x = x in eq nil", MISMATCH),
        ],
    );
}

#[test]
fn letrec() {
    check(
        "proc",
        &[
            ("letrec f x = g x and g(y) = f (y + 1) in g", "int -> t1"),
            ("letrec bool f(x : int) = f x in f", "int -> bool"),
            ("letrec (int -> unit) list f x = f x in f", "t1 -> (int -> unit) list"),
            ("letrec int -> ? f(x) = f x in f", "t1 -> (int -> t2)"),
            ("letrec t1 f(x : t1) = f x in f", "t1 -> t1"),
            ("letrec t1(x) = 1 in t1", "t1 -> int"),
            ("letrec int list(x) = 1 in list", "t1 -> int"),
            ("letrec int f(x) = true in f", MISMATCH),
        ],
    );
}

#[test]
fn names_and_comments() {
    check("proc", &[("let ok?_1' = 1 (* a (* b *) *) in ok?_1' % c", "int"), ("proc x x-1", "int -> int")]);
    check(
        "eopl",
        &[("let x-1 = zero?(1) in x-1", "bool"), ("proc (f : int->bool) f", "(int -> bool) -> (int -> bool)")],
    );
}

#[test]
fn some_texts_mean_different_things_in_the_two() {
    check("proc", &[("(proc (x) x 1)", "(int -> t1) -> t1"), ("proc (f) (f -1)", "int -> int")]);
    check("eopl", &[("(proc (x) x 1)", "int"), ("proc (f) (f -1)", "(int -> t1) -> t1")]);
}

#[test]
fn eopl() {
    check(
        "eopl",
        &[
            ("proc (x) if zero?(-(x, 1)) then x else -5", "int -> int"),
            ("(let f = proc (x) x in f let y = 1 in y)", "int"),
            ("proc (f) (if zero?(0) then f else f 1)", "(int -> t1) -> t1"),
            ("letrec ? f(x : ?) = (f -(x, 1)) in f", "int -> t1"),
            ("-(1, zero?(0))", MISMATCH),
            ("true", UNBOUND),
            ("let head = 1 in head", "int"),
        ],
    );
}
