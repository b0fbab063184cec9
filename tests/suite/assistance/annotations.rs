use fastrand::Rng;
use serde_json::json;

use super::{apply, assert_compiles, check_action, plain_editor};
use crate::support::Project;

const ADD: &str = "Add inferred type annotations";
const ERASE: &str = "Erase type annotations";

/// Each program without and with its annotations.
const BOTH_WAYS: &[(&str, &str, &str)] = &[
    (
        "l5",
        "(define f (lambda (g x) (g x)))",
        "(define (f : ((T1 -> T2) * T1 -> T2)) (lambda ((g : (T1 -> T2)) (x : T1)) : T2 (g x)))",
    ),
    ("l5", "(let ((n 1)) (lambda () n))", "(let (((n : number) 1)) (lambda () : number n))"),
    ("tifae", "{fun {f : ? x : ?} {f {+ x 1}}}", "{fun {f : (num -> T1) x : num} {f {+ x 1}}}"),
    ("proc", "letrec f(x) = proc (y) x + y in f", "letrec (int -> int) f(x : int) = proc (y : int) x + y in f"),
    ("eopl", "letrec ? f(x : ?) = zero?(x) in f", "letrec bool f(x : int) = zero?(x) in f"),
    ("lam", "let n = 1 in λf. f n", "let n : int = 1 in λf:int → α. f n"),
    (
        "ml",
        "let rec f g = function [] -> 0 | x :: r -> let n = g x in n + f g r",
        "let rec f (g : 'a -> int) : 'a list -> int = function [] -> 0 | x :: r -> let n : int = g x in n + f g r",
    ),
    (
        "ml",
        "let f ~a ?b ?(c = 1) ~d:(e, _) () = (a + c + e, b = Some 1)",
        "let f ~(a : int) ?(b : int option) ?(c : int = 1) ~d:((e, _) : int * 'a) () : int * bool = (a + c + e, b = Some 1)",
    ),
    ("ml", "let f ?(c = 1) = fun x -> c + x", "let f ?(c : int = 1) : int -> int = fun (x : int) -> c + x"),
];

/// What cannot be written is left out.
const PARTLY: &[(&str, &str, &str)] = &[
    ("ml", "let p = let id x = x in (id 1, id true)", "let p : int * bool = let id x = x in (id 1, id true)"),
    (
        "ml",
        "let n = let size l = List.length l in size [1]",
        "let n : int = let size (l : _ list) : int = List.length l in size [1]",
    ),
    (
        "ml",
        "let f x (y : 'a) (z : _ list) = (x, y :: z)",
        "let f (x : 'b) (y : 'a) (z : 'a list) : 'b * 'a list = (x, y :: z)",
    ),
    (
        "ml",
        "type t = A\ntype u = t\nlet a = A\nmodule M = struct type t = B\n$0let f n = (a, n + 1) end",
        "type t = A\ntype u = t\nlet a = A\nmodule M = struct type t = B\nlet f (n : int) = (a, n + 1) end",
    ),
    ("lam", "let id = λx. x in λy. (id y, id 1)", "let id : ? → ? = λx. x in λy:α. (id y, id 1)"),
    ("lam", "\\x y. x + y", "\\x:int. \\y:int. x + y"),
    ("lam", "Λα. λx:α. λy. y", "Λα. λx:α. λy:β. y"),
    (
        "tifae",
        "{with {f {fun {[x : (? -> num)]} {x true}}} f}",
        "{with {f : ((bool -> num) -> num) {fun {[x : (bool -> num)]} {x true}}} f}",
    ),
    (
        "proc",
        "proc x proc (f : ? -> int) f (proc (y) x + y)",
        "proc (x : int) proc (f : (int -> int) -> int) f (proc (y : int) x + y)",
    ),
];

fn with_cursor(program: &str) -> String {
    if program.contains("$0") { program.into() } else { format!("$0{program}") }
}

fn check<'a>(title: &str, rows: impl IntoIterator<Item = (&'a str, &'a str, &'a str)>) {
    let rows: Vec<(&str, String, &str)> = rows.into_iter().map(|row| (row.0, with_cursor(row.1), row.2)).collect();
    check_action(title, &rows.iter().map(|row| (row.0, row.1.as_str(), row.2)).collect::<Vec<_>>());
}

#[test]
fn inferred_types_are_written() {
    check(ADD, BOTH_WAYS.iter().chain(PARTLY).copied());
    check(ADD, BOTH_WAYS.iter().map(|&(ending, _, annotated)| (ending, annotated, "")));
}

#[test]
fn written_types_are_erased() {
    check(ERASE, BOTH_WAYS.iter().map(|&(ending, bare, annotated)| (ending, annotated, bare)));
    check(ERASE, [("ml", "let f(x:int)(y:int) = succ(x : int)", "let f x y = succ x"), ("ml", "let f x = x", "")]);
}

#[test]
fn an_annotation_that_the_program_needs_stays() {
    let records = "type a = { x : int }\ntype b = { x : bool }\n";
    let [before, after] =
        ["$0let f (r : a) (n : int) = r.x + n", "let f (r : a) n = r.x + n"].map(|last| records.to_owned() + last);
    check(
        ERASE,
        [
            ("ml", before.as_str(), after.as_str()),
            ("lam", "λf:∀α.α → α. λn:int. f [int] n", "λf:∀α.α → α. λn. f [int] n"),
        ],
    );
}

#[test]
fn a_definition_with_an_error_is_left_alone() {
    let program = "let f x = x + true\nlet g y = y + 1\nlet h z = (";
    check(
        &format!("{ADD} to the whole file"),
        [("ml", program, "let f x = x + true\nlet g (y : int) : int = y + 1\nlet h z = (")],
    );
    check(&format!("{ADD} to this definition"), [("ml", program, "")]);
}

#[test]
fn unasked_they_are_only_offered_on_a_name_that_is_bound() {
    let mut editor = plain_editor(&[]);
    for (name, program, count) in [("a.ml", "let f $0x = x + 1", 1), ("b.ml", "let f x = x $0+ 1", 0)] {
        let mut params = editor.open(name, program).at_selection();
        params["context"] = json!({ "diagnostics": [], "triggerKind": 2 });
        assert_eq!(editor.request("textDocument/codeAction", params).as_array().unwrap().len(), count);
    }
}

#[test]
#[ignore = "needs ocamlc"]
fn the_results_compile() {
    BOTH_WAYS.iter().chain(PARTLY).filter(|row| row.0 == "ml").for_each(|row| assert_compiles(row.2));
}

/// A language's ending, and its `fun`, call, `let`, `letrec` and subtraction. `N` and `P` are names, `A` and `B` parts.
const FORMS: &[(&str, [&str; 5])] = &[
    ("ml", ["(fun N -> A)", "(A B)", "(let N = A in B)", "(let rec N P = A in B)", "(A - B)"]),
    ("l5", ["(lambda (N) A)", "(A B)", "(let ((N A)) B)", "(letrec ((N (lambda (P) A))) B)", "(- A B)"]),
    ("tifae", ["{fun {N : ?} A}", "{A B}", "{with {N A} B}", "{rec {N {fun {P} A}} B}", "{- A B}"]),
    ("proc", ["(proc (N) A)", "(A B)", "(let N = A in B)", "(letrec N(P) = A in B)", "(A - B)"]),
    ("eopl", ["proc (N) A", "(A B)", "let N = A in B", "letrec N(P) = A in B", "-(A, B)"]),
    ("lam", ["(λN. A)", "(A B)", "(let N = A in B)", "(letrec N = λP. A in B)", "(A - B)"]),
];

fn random_term(rng: &mut Rng, forms: &[&str; 5], depth: u32, scope: &[String]) -> String {
    if depth == 0 || rng.u8(..5) == 0 {
        return rng.choice(scope).cloned().unwrap_or("1".into());
    }
    let form = [0, 0, 0, 1, 1, 2, 2, 3, 4][rng.usize(..9)];
    let [name, param] = ["x", "y"].map(|letter| format!("{letter}{depth}"));
    let with = |names: &[&String]| scope.iter().chain(names.iter().copied()).cloned().collect::<Vec<String>>();
    let scopes = match form {
        0 => [with(&[&name]), Vec::new()],
        2 => [with(&[]), with(&[&name])],
        3 => [with(&[&name, &param]), with(&[&name])],
        _ => [with(&[]), with(&[])],
    };
    let [first, second] = scopes.map(|scope| random_term(rng, forms, depth - 1, &scope));
    forms[form].replace('N', &name).replace('P', &param).replace('A', &first).replace('B', &second)
}

#[test]
fn neither_action_changes_the_type_of_a_random_program() {
    let (mut rng, mut editor) = (Rng::with_seed(5), plain_editor(&[]));
    for (ending, forms) in FORMS {
        let (project, mut names) = (Project::new(&[]), Vec::new());
        for index in 0..200 {
            let term = random_term(&mut rng, forms, 4, &[]);
            let program = if *ending == "ml" { format!("let it () = {term}") } else { term };
            let mut file = editor.open(&format!("{index}.{ending}"), &with_cursor(&program));
            let mut versions = vec![program];
            if editor.codes(&file).is_empty() && apply(&mut editor, &mut file, ADD) {
                versions.push(file.text().into());
                assert!(apply(&mut editor, &mut file, ERASE), "{}", file.text());
                versions.push(file.text().into());
                for version in versions {
                    names.push(format!("{}.{ending}", names.len()));
                    project.write(&names[names.len() - 1], version);
                }
            }
        }
        assert!(names.len() > 3 * 30, "too few programs of {ending} were annotated: {}", names.len() / 3);
        let run = project.run(
            &["types", "--format", "json"].into_iter().chain(names.iter().map(String::as_str)).collect::<Vec<&str>>(),
        );
        assert_eq!(run.status, 0, "{run:?}");
        for versions in run.json_lines().chunks(3) {
            let source = std::fs::read_to_string(project.path(versions[1]["path"].as_str().unwrap())).unwrap();
            assert!(versions[0]["items"][0]["type"].is_string());
            assert!(
                versions.iter().all(|version| version["items"][0]["type"] == versions[0]["items"][0]["type"]),
                "{source}"
            );
        }
    }
}
