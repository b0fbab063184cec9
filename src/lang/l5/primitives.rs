use crate::lang::course::primitives::Type::{Base, Function};
use crate::lang::course::primitives::*;

pub static WITH_PAIRS: Prelude = Prelude::new(&[COMMON, PAIRS]);
pub static WITH_LISTS: Prelude = Prelude::new(&[COMMON, LISTS]);

const TEST: Type = Function(&[A], &BOOL);
const CONNECTIVE: Type = Function(&[BOOL, BOOL], &BOOL);

const COMMON: &[Primitive] = &[
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    IS_LESS,
    IS_GREATER,
    NOT,
    primitive("=", COMPARISON, "Whether two numbers are equal."),
    primitive("and", CONNECTIVE, "Whether both are true."),
    primitive("or", CONNECTIVE, "Whether at least one is true."),
    primitive("number?", TEST, "Whether a value is a number."),
    primitive("boolean?", TEST, "Whether a value is `#t` or `#f`."),
    primitive("string?", TEST, "Whether a value is a string."),
    primitive("symbol?", TEST, "Whether a value is a symbol."),
    primitive("pair?", TEST, "Whether a value was made by `cons`."),
    primitive("list?", TEST, "Whether a value is a list."),
    primitive("eq?", Function(&[A, B], &BOOL), "Whether two values are the same. Their types may differ."),
    primitive("string=?", Function(&[Base("string"), Base("string")], &BOOL), "Whether two strings are equal."),
    primitive("display", Function(&[A], &UNIT), "Writes any value to the output."),
    primitive("newline", Function(&[], &UNIT), "Ends the line of output."),
];

const CONS: &str = "Makes a pair, or in a file that uses lists, puts an element before a list.";
const CAR: &str = "The first part of a pair, or in a file that uses lists, the first element of a list.";
const CDR: &str = "The second part of a pair, or in a file that uses lists, a list without its first element.";

const PAIRS: &[Primitive] = &[
    constructor("cons", Function(&[A, B], &PAIR), CONS),
    primitive("car", Function(&[PAIR], &A), CAR),
    primitive("cdr", Function(&[PAIR], &B), CDR),
];

const LISTS: &[Primitive] = &[
    constructor("cons", Function(&[A, LIST], &LIST), CONS),
    primitive("car", Function(&[LIST], &A), CAR),
    primitive("cdr", Function(&[LIST], &LIST), CDR),
];
