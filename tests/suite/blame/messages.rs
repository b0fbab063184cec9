//! One program for each kind of message, as the terminal shows it. `UPDATE_EXPECT=1` rewrites the snapshot.

use expect_test::expect_file;

use crate::support::Project;

/// Each has a file name that says what kind it is.
const PROGRAMS: &[(&str, &str)] = &[
    ("base-case.ml", "let rec total = function\n  | [] -> []\n  | x :: rest -> x + total rest"),
    ("bound-value.ml", "let glue words =\n  let start = 0 in\n  List.fold_left (fun a b -> a ^ \" \" ^ b) start words"),
    ("earlier-definition.ml", "let rate = 2\nlet net price = price *. rate +. rate /. 100.0"),
    ("operator.ml", "let x = 1.5 + 2.5"),
    ("literal.ml", "let half x = x /. 2"),
    ("function-result.ml", "let greet (p : string * int) = \"Dear \" ^ snd p"),
    ("inferred-variable.ml", "let f x =\n  let y = x + 1 in\n  x ^ string_of_int y"),
    ("missing-argument.ml", "let rec size = function [] -> 0 | _ :: rest -> 1 + size"),
    ("extra-argument.ml", "let label n = \"no. \" ^ string_of_int n \"!\""),
    ("not-a-function.ml", "let area (r : int) = 2 (r + 1)"),
    ("brackets.ml", "let () = print_string string_of_int 3"),
    ("sequence.ml", "let () =\n  print_string \"a\"\n  print_newline ()"),
    ("tuple-for-arguments.ml", "let add a b = a + b\nlet n = add (1, 2)"),
    ("swapped.ml", "let doubled = List.map [1; 2] (fun x -> 2 * x)"),
    ("commas.ml", "let n = List.fold_left (+) 0 [1, 2, 3]"),
    ("no-else.ml", "let sign n = if n > 0 then 1"),
    ("pattern.ml", "let f x = match x with [] -> 0 | Some y -> y | None -> 1"),
    ("cons.ml", "let rec reverse = function [] -> [] | x :: rest -> reverse rest :: x"),
    ("endless-list.ml", "let rec size = function [] -> 0 | x :: rest -> 1 + size x"),
    ("missing-rec.ml", "let fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)"),
    ("self-application.lam", "λx. x x"),
    ("monomorphic.proc", "let id = proc (x) x in if id true then id 1 else 2"),
    ("arity.l5", "(define add (lambda (a b) (+ a b)))\n(add 1 2 3)"),
    ("sibling.tifae", "{+ 1 {rest {list 1 2}}}"),
    ("argument.eopl", "let f = proc (n) -(n, 1) in (f zero?(0))"),
];

#[test]
fn each_kind_of_message() {
    let project = Project::new(PROGRAMS);
    let show =
        |&(name, text): &(&str, &str)| format!("{text}\n\n{}\n", project.run(&["check", name]).stdout.trim_end());
    let shown: Vec<String> = PROGRAMS.iter().map(show).collect();
    expect_file!["messages.txt"].assert_eq(&shown.join("\n====\n\n"));
}
