use crate::lang::course::primitives::Type::{Function, Pair, Ref};
use crate::lang::course::primitives::*;

pub static PRELUDE: Prelude = Prelude::new(&[&[
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    IS_LESS,
    IS_GREATER,
    NOT,
    primitive("=", Function(&[A, A], &BOOL), "Whether two values of one type are equal."),
    primitive("negate", Function(&[INT], &INT), "The number with its sign changed."),
    primitive("fst", Function(&[PAIR], &A), "The first part of a pair."),
    primitive("snd", Function(&[PAIR], &B), "The second part of a pair."),
    primitive("nil", LIST, "The empty list."),
    constructor("cons", Function(&[Pair(&A, &LIST)], &LIST), "Puts an element before a list. It takes both as a pair."),
    constructor("::", Function(&[A, LIST], &LIST), "Puts an element before a list: `x :: l` is `cons (x, l)`."),
    primitive("hd", Function(&[LIST], &A), "The first element of a list."),
    primitive("tail", Function(&[LIST], &LIST), "A list without its first element."),
    primitive("tl", Function(&[LIST], &LIST), "A list without its first element."),
    primitive("null", Function(&[LIST], &BOOL), "Whether a list is empty."),
    primitive("ref", Function(&[A], &Ref(&A)), "Makes a new cell that holds the value."),
    primitive("!", Function(&[Ref(&A)], &A), "What a cell holds now."),
    primitive(":=", Function(&[Ref(&A), A], &UNIT), "Replaces what a cell holds."),
]]);
