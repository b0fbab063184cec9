use crate::lang::course::primitives::Type::{Comparable, Function};
use crate::lang::course::primitives::*;

pub const IS_ZERO: Primitive = primitive("zero?", Function(&[INT], &BOOL), "Whether a number is 0.");

pub static PRELUDE: Prelude = Prelude::new(&[&[
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    IS_LESS,
    NOT,
    IS_ZERO,
    primitive("iszero", Function(&[INT], &BOOL), "Whether a number is 0."),
    primitive("=", Function(&[Comparable, Comparable], &BOOL), "Whether two numbers, or two booleans, are equal."),
    primitive("read", INT, "A number read from the input."),
    primitive("print", Function(&[A], &UNIT), "Writes any value to the output."),
    primitive("nil", LIST, "The empty list."),
    constructor("::", Function(&[A, LIST], &LIST), "Puts an element before a list."),
    primitive("@", Function(&[LIST, LIST], &LIST), "The elements of one list followed by those of another."),
    primitive("head", Function(&[LIST], &A), "The first element of a list."),
    primitive("tail", Function(&[LIST], &LIST), "A list without its first element."),
    primitive("isnil", Function(&[LIST], &BOOL), "Whether a list is empty."),
]]);
