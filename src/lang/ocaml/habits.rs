//! What people who know another language write in OCaml.

use crate::hir::Habit;

const fn habit(written: &'static str, meant: &'static [&'static str], advice: &'static str) -> Habit {
    Habit { written, meant, advice }
}

const BOOLEANS: &str = "The booleans are written `true` and `false`, in lower case.";
const NO_NULL: &str = "OCaml has no null. The empty list is `[]`, and an option without a value is `None`.";
const PRINTING: &str = "Each type has its own function for printing, such as `print_string` and `print_int`.";
const PRINTERS: &[&str] = &["print_string", "print_int", "print_float", "print_char"];
const LENGTH: &str = "Each kind of collection has its own `length`, such as `List.length`.";
const FLOAT_COMPARISON: &str = "Comparisons have no dot: the same operators compare floats.";
const TO_STRING: &str = "Each type has its own conversion to a string, such as `string_of_int`.";
const CONVERSIONS: &[&str] = &["string_of_int", "string_of_float", "string_of_bool"];
const FIRST_AND_REST: &str = "The first element of a list is `List.hd`, and the rest is `List.tl`.";
const FOLDS: &str = "The folds are `List.fold_left` and `List.fold_right`.";
const REVERSE: &str = "`List.rev` reverses a list.";

pub const HABITS: &[Habit] = &[
    habit("%", &["mod"], "The remainder of a division is written `mod`."),
    habit("%.", &[], "The remainder of a division of floats is `Float.rem x y`."),
    habit("//", &["/"], "`/` divides integers, and drops the remainder. A comment is written `(* ... *)`."),
    habit("div", &[], "`/` divides integers, and drops the remainder."),
    habit("**.", &["**"], "`**` has no dot: it is only for floats."),
    habit("pow", &["Float.pow"], "The power of a float is written `x ** y`. There is no power of integers."),
    habit("++", &["@", "^"], "`@` joins two lists, and `^` joins two strings."),
    habit("===", &["="], "Equality is written `=`."),
    habit("!==", &["<>"], "\"Not equal\" is written `<>`."),
    habit("/=", &["<>"], "\"Not equal\" is written `<>`."),
    habit("=<", &["<="], "\"Less or equal\" is written `<=`."),
    habit("=>", &[">="], "\"Greater or equal\" is written `>=`, and the arrow of a function or a case is `->`."),
    habit("<.", &["<"], FLOAT_COMPARISON),
    habit(">.", &[">"], FLOAT_COMPARISON),
    habit("<=.", &["<="], FLOAT_COMPARISON),
    habit(">=.", &[">="], FLOAT_COMPARISON),
    habit("=.", &["="], FLOAT_COMPARISON),
    habit("<>.", &["<>"], FLOAT_COMPARISON),
    habit("<<", &["lsl"], "A shift to the left is written `lsl`."),
    habit("+=", &[], "To add to a reference, write `r := !r + n`."),
    habit("-=", &[], "To subtract from a reference, write `r := !r - n`."),
    habit("True", &["true"], BOOLEANS),
    habit("False", &["false"], BOOLEANS),
    habit("TRUE", &["true"], BOOLEANS),
    habit("FALSE", &["false"], BOOLEANS),
    habit("null", &["[]", "None"], NO_NULL),
    habit("NULL", &["[]", "None"], NO_NULL),
    habit("nil", &["[]", "None"], NO_NULL),
    habit("none", &["None"], "A constructor starts with a capital letter: `None`."),
    habit("some", &["Some"], "A constructor starts with a capital letter: `Some`."),
    habit("Nothing", &["None"], "The constructors of an option are `None` and `Some`."),
    habit("Just", &["Some"], "The constructors of an option are `None` and `Some`."),
    habit("return", &[], "OCaml has no `return`. The value of a function is its last expression."),
    habit("print", PRINTERS, PRINTING),
    habit("println", &["print_endline"], "`print_endline` prints a string and ends the line."),
    habit("str", CONVERSIONS, TO_STRING),
    habit("toString", CONVERSIONS, TO_STRING),
    habit("len", &["List.length", "String.length", "Array.length"], LENGTH),
    habit("reverse", &["List.rev"], REVERSE),
    habit("head", &["List.hd"], FIRST_AND_REST),
    habit("tail", &["List.tl"], FIRST_AND_REST),
    habit("foldl", &["List.fold_left"], FOLDS),
    habit("foldr", &["List.fold_right"], FOLDS),
    habit("List.reverse", &["rev"], REVERSE),
    habit("List.head", &["hd"], FIRST_AND_REST),
    habit("List.tail", &["tl"], FIRST_AND_REST),
    habit("List.size", &["length"], "The length of a list is `List.length`."),
    habit("List.contains", &["mem"], "`List.mem x l` says whether `x` is in the list `l`."),
    habit("List.foldl", &["fold_left"], FOLDS),
    habit("List.foldr", &["fold_right"], FOLDS),
    habit("List.zip", &["combine"], "`List.combine` pairs the elements of two lists."),
    habit("String.size", &["length"], "The length of a string is `String.length`."),
    habit("String.substring", &["sub"], "A part of a string is `String.sub s start length`."),
];

pub const TYPE_HABITS: &[Habit] = &[
    habit("boolean", &["bool"], "The type of booleans is `bool`."),
    habit("integer", &["int"], "The type of integers is `int`."),
    habit("double", &["float"], "The type of floating-point numbers is `float`."),
    habit("str", &["string"], "The type of strings is `string`."),
    habit("void", &["unit"], "The type with one value is `unit`."),
];
