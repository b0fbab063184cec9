use super::{assert_compiles, check_action};

type Rows = [(&'static str, &'static str)];

const TYPES: &str = "type t = A | B of int | C of t * t\nmodule M = struct type u = X | Y of int end\n";

const MISSING: &Rows = &[
    (
        "let f x =\n  $0match x with\n  | A -> 1 (* one *)\n\nlet y = 1",
        "let f x =\n  match x with\n  | A -> 1 (* one *)\n  | B _ -> _\n  | C (_, _) -> _\n\nlet y = 1",
    ),
    ("let f = $0function\n    [] -> 1", "let f = function\n    [] -> 1\n  | _ :: _ -> _"),
    ("let f x = ($0match x with Some y -> y) + 1", "let f x = (match x with Some y -> y | None -> _) + 1"),
    ("let f = $0function\n  | 0 -> 1", "let f = function\n  | 0 -> 1\n  | _ -> _"),
    ("let f = $0function M.X -> 1", "let f = function M.X -> 1 | M.Y _ -> _"),
    (
        "let f = $0function (true, true) -> 1",
        "let f = function (true, true) -> 1 | (true, false) -> _ | (false, _) -> _",
    ),
    ("let f = $0function true -> print_newline ();", "let f = function true -> print_newline (); | false -> _"),
    (
        "let f a b = $0match a with\n  | true -> let c = b in match c with () -> 1",
        "let f a b = match a with\n  | true -> (let c = b in match c with () -> 1)\n  | false -> _",
    ),
    (
        "let f a b = $0match a with true -> (match b with () -> 1)",
        "let f a b = match a with true -> (match b with () -> 1) | false -> _",
    ),
];

const SPLIT: &Rows = &[
    ("let f = function\n  | A -> 1\n  | $0_ -> 2", "let f = function\n  | A -> 1\n  | B _ -> 2\n  | C (_, _) -> 2"),
    (
        "let f = function Some $0l -> List.length l | None -> 0",
        "let f = function Some ([] as l) -> List.length l | Some (_ :: _ as l) -> List.length l | None -> 0",
    ),
    ("let f (u : M.u) = match u with $0v -> 1", "let f (u : M.u) = match u with M.X -> 1 | M.Y _ -> 1"),
    ("open M\nlet f (u : u) = match u with $0v -> 1", "open M\nlet f (u : u) = match u with X -> 1 | Y _ -> 1"),
    ("let f ($0x : t) : int = _", "let f (x : t) : int =\n  match x with\n  | A -> _\n  | B _ -> _\n  | C (_, _) -> _"),
    (
        "let f (b : bool) =\n  $0b\nlet y = 1",
        "let f (b : bool) =\n  match b with\n  | true -> _\n  | false -> _\nlet y = 1",
    ),
    ("let f (p : int * int) = ignore $0p; 1", "let f (p : int * int) = ignore (match p with (_, _) -> _); 1"),
    (
        "type r = { a : int }\nlet f (r : r) = match r with $0_ -> 1",
        "type r = { a : int }\nlet f (r : r) = match r with { a = _ } -> 1",
    ),
    ("let f n = match n + 1 with $0m -> m", ""),
    ("let f = function A | B _ | C _ -> 1 | $0_ -> 2", ""),
];

fn check(title: &str, rows: &Rows) {
    let whole = |program: &str| if program.is_empty() { String::new() } else { format!("{TYPES}{program}") };
    let rows: Vec<[String; 2]> = rows.iter().map(|row| [whole(row.0), whole(row.1)]).collect();
    check_action(
        title,
        &rows.iter().map(|[before, after]| ("ml", before.as_str(), after.as_str())).collect::<Vec<_>>(),
    );
}

#[test]
fn missing_cases_are_added_in_the_layout_of_the_others() {
    check("Add the missing case", MISSING);
    let crlf = (
        "ml",
        "let f = $0function\r\n\t| true -> 1\r\nlet x = 1 + true",
        "let f = function\r\n\t| true -> 1\r\n\t| false -> _\r\nlet x = 1 + true",
    );
    check_action("Add the missing case", &[crlf]);
}

#[test]
fn a_variable_is_split_into_its_constructors() {
    check("Split", SPLIT);
}

#[test]
#[ignore = "needs ocamlc"]
fn the_results_compile_apart_from_their_holes() {
    for (_, result) in MISSING.iter().chain(SPLIT) {
        assert_compiles(&format!("{TYPES}{result}"));
    }
}
