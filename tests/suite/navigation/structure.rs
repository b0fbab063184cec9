//! Symbols, folds and selections.

use serde_json::{Value, json};

use super::{list, open_first};
use crate::support::{Editor, Project, text_at};

const PROGRAM: &str = "type t = A | B of int
module M = struct
  type r = { v : int }
  let f x =
    let limit = 1 in
    let rec go n = go n in
    go limit
end
let a, b = 1, true + 1
exception Stop
";

fn with_capabilities(documents: Value) -> Editor {
    Editor::with(Project::new(&[]), json!({ "textDocument": documents }), Value::Null)
}

fn outline(name: &str, text: &str) -> String {
    fn write(symbols: &Value) -> String {
        let one = |symbol: &Value| {
            let detail = symbol["detail"].as_str().map_or(String::new(), |ty| format!(" : {ty}"));
            let inner = symbol.get("children").map_or(String::new(), |children| format!(" [{}]", write(children)));
            format!("{}{detail}{inner}", symbol["name"].as_str().unwrap())
        };
        Vec::from_iter(list(symbols).iter().map(one)).join(", ")
    }
    let mut editor = with_capabilities(json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } }));
    let file = editor.open(name, text);
    write(&editor.request("textDocument/documentSymbol", file.whole()))
}

fn folds(editor: &mut Editor, name: &str, text: &str) -> Vec<[u64; 2]> {
    let file = editor.open(name, text);
    let answer = editor.request("textDocument/foldingRange", file.whole());
    list(&answer).iter().map(|fold| ["startLine", "endLine"].map(|end| fold[end].as_u64().unwrap())).collect()
}

#[track_caller]
fn check_selections(name: &str, marked: &str, expected: &[&[&str]]) {
    let (mut editor, file) = open_first(&[(name, marked)]);
    let mut params = file.whole();
    params["positions"] = file.marked.cursors.iter().map(|&at| crate::support::position_at(file.text(), at)).collect();
    let answer = editor.request("textDocument/selectionRange", params);
    let steps = |innermost| -> Vec<&str> {
        let chain = std::iter::successors(Some(innermost), |step: &&Value| step.get("parent"));
        chain.map(|step| text_at(file.text(), &step["range"])).filter(|text| *text != file.text()).collect()
    };
    assert_eq!(Vec::from_iter(list(&answer).iter().map(steps)), expected);
}

#[test]
fn the_outline_nests_and_has_types() {
    assert_eq!(outline("a.ml", PROGRAM), "t [A, B], M [r [v], f : 'a -> 'b [go]], a, b, Stop");
    assert_eq!(outline("a.mli", "module type S = sig val x : int end"), "S [x]");
    assert_eq!(outline("a.l5", "(define a (lambda () b))\n(define b 1)"), "a : (Empty -> number), b : number");
    assert_eq!(outline("a.tifae", "{with {a 1} {rec {f {fun {x} x}} f}}"), "a, f");
    assert_eq!(outline("a.proc", "let a = 1 in print a; letrec f(x) = x and g(x) = x in f"), "a, f, g");
    assert_eq!(outline("a.eopl", "let a = let b = 1 in b in a"), "a");
    assert_eq!(outline("a.lam", "a = 1;; b = (;; c = true"), "a : int, b, c : bool");
}

#[test]
fn a_simple_client_gets_a_flat_outline() {
    let (mut editor, file) = open_first(&[("a.ml", PROGRAM)]);
    let answer = editor.request("textDocument/documentSymbol", file.whole());
    let go = list(&answer).iter().find(|symbol| symbol["name"] == "go").unwrap();
    assert_eq!((&go["containerName"], &go["kind"]), (&json!("f"), &json!(12)));
    assert_eq!(text_at(PROGRAM, &go["location"]["range"]), "go n = go n");
}

#[test]
fn workspace_symbols_come_from_buffers_and_files_with_the_best_first() {
    let (mut editor, _) = open_first(&[
        ("a.ml", "let list_sum = 1"),
        ("a.ml", "let sum_on_disk = 1"),
        ("deep/b.l5", "(define sum 1) (define other 2)"),
        ("c.lam", "setUpMap = 1"),
        ("_build/d.ml", "let sum = 1"),
    ]);
    let answer = editor.request("workspace/symbol", json!({ "query": "Sum" }));
    assert_eq!(Vec::from_iter(list(&answer).iter().map(|symbol| &symbol["name"])), ["sum", "list_sum", "setUpMap"]);
    assert_eq!(answer[0]["location"]["uri"], editor.project.uri("deep/b.l5"));
}

#[test]
fn definitions_cases_and_comments_fold() {
    let editor = &mut Editor::start();
    assert_eq!(folds(editor, "a.ml", PROGRAM), [[1, 6], [3, 6]]);
    let cases = "(* one\n   two *)\nlet f x =\n  match x with\n  | 0 ->\n    1\n  | _ -> 2\nlet g = (\n";
    assert_eq!(folds(editor, "b.ml", cases), [[0, 1], [2, 6], [3, 6], [4, 5]]);
    assert_eq!(folds(editor, "a.l5", "; a\n; b\n(define f\n  (lambda (x)\n    x))"), [[0, 1], [2, 4], [3, 4]]);
    assert_eq!(folds(editor, "a.tifae", "{with {x 1}\n  x}"), [[0, 1]]);
    assert_eq!(folds(editor, "a.proc", "let a =\n  1 in\nlet b =\n  2 in\na"), [[0, 1], [2, 3]]);
    assert_eq!(folds(editor, "a.eopl", "proc (x)\n  x"), [[0, 1]]);
    assert_eq!(folds(editor, "a.lam", "f = λx.\n  x;;\ng = 1"), [[0, 1]]);
    let limited = &mut with_capabilities(json!({ "foldingRange": { "rangeLimit": 2 } }));
    assert_eq!(folds(limited, "b.ml", cases), [[0, 1], [2, 6]]);
}

#[test]
fn selections_grow_through_subexpressions() {
    check_selections(
        "a.ml",
        "let $0y = 1 + f (2 * x$0) 3\n",
        &[
            &["y", "y = 1 + f (2 * x) 3", "let y = 1 + f (2 * x) 3"],
            &[
                "x",
                "2 * x",
                "(2 * x)",
                "f (2 * x) 3",
                "1 + f (2 * x) 3",
                "y = 1 + f (2 * x) 3",
                "let y = 1 + f (2 * x) 3",
            ],
        ],
    );
    check_selections("a.proc", "let a = 1 in let b = 2 in $0a + b", &[&["a", "a + b", "let b = 2 in a + b"]]);
    check_selections("a.l5", "(f (g $0x) y", &[&["x", "(g x)"]]);
    check_selections("a.tifae", "{+ {- $01 2} 3}", &[&["1", "{- 1 2}"]]);
    check_selections("a.eopl", "zero?(-($0x, 1))", &[&["x", "-(x, 1)"]]);
    check_selections("a.lam", "λx. $0x x", &[&["x", "x x"]]);
    check_selections("a.lam", "$0", &[&[]]);
}
