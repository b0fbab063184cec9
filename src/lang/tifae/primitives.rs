use crate::lang::course::primitives::Type::Function;
use crate::lang::course::primitives::*;

pub static PRELUDE: Prelude = Prelude::new(&[OPERATORS, &[primitive("empty", LIST, "The empty list.")]]);

pub const OPERATORS: &[Primitive] = &[
    ADD,
    SUBTRACT,
    MULTIPLY,
    IS_LESS,
    NOT,
    primitive("=", COMPARISON, "Whether two numbers are equal."),
    constructor("pair", Function(&[A, B], &PAIR), "Makes a pair of two values."),
    primitive("fst", Function(&[PAIR], &A), "The first part of a pair."),
    primitive("snd", Function(&[PAIR], &B), "The second part of a pair."),
    constructor("cons", Function(&[A, LIST], &LIST), "Puts an element before a list."),
    primitive("first", Function(&[LIST], &A), "The first element of a list."),
    primitive("rest", Function(&[LIST], &LIST), "A list without its first element."),
    primitive("empty?", Function(&[LIST], &BOOL), "Whether a list is empty."),
];
