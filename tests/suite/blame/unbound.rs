//! Names that are not defined: what is said of them, and what their first fix makes of the program.

use serde_json::Value;

use super::{applied, errors_of};
use crate::support::Project;

fn only_error(source: &str) -> Value {
    let found = errors_of(&Project::new(&[("subject.ml", source)]), "subject.ml");
    assert_eq!(found.len(), 1, "{source}\n{found:#?}");
    assert_eq!(found[0]["code"], "unbound", "{source}");
    found[0].clone()
}

/// `source` has one error, whose message has `words` in it, and whose first fix gives `fixed`, which has none.
#[track_caller]
fn check(source: &str, words: &str, fixed: &str) {
    let error = only_error(source);
    assert!(error["message"].as_str().unwrap().contains(words), "{error:#}");
    assert!(error["fixes"][0].is_object(), "{error:#}");
    assert_eq!(applied(source, &error["fixes"][0]), fixed);
    assert_eq!(errors_of(&Project::new(&[("subject.ml", fixed)]), "subject.ml"), Vec::<Value>::new());
}

/// The same where the fix puts `meant` in the place of each `written`.
#[track_caller]
fn check_renaming(source: &str, written: &str, meant: &str) {
    check(source, meant.rsplit('.').next().unwrap(), &source.replace(written, meant));
}

#[test]
fn the_nearest_spelling_loses_to_one_of_the_right_type() {
    check_renaming("let total1 = \"\" let totals = 3\nlet n = totall + 1", "totall", "totals");
}

#[test]
fn a_variable_that_fits_and_is_not_used_is_meant() {
    check_renaming("let greet name (times : int) = (\"Hello \" ^ who, times)", "who", "name");
    check_renaming("let rec sum = function [] -> 0 | h :: t -> h + sum others", "others", "t");
}

#[test]
fn a_guess_among_equals_is_not_offered() {
    let error = only_error("let f a b c d = a + b + c + d + other");
    assert_eq!(error["fixes"], serde_json::json!([]));
    assert_eq!(error["message"], "`other` is not defined here.");
}

#[test]
fn a_fix_makes_no_call_that_never_ends() {
    let error = only_error("let rec digits n = if n < 10 then 1 else 1 + helper n");
    assert_eq!(error["fixes"], serde_json::json!([]));
}

#[test]
fn a_name_inside_a_module() {
    check_renaming("let first s = String.get (uppercase_ascii s) 0", "uppercase_ascii", "String.uppercase_ascii");
    check_renaming("let n = length [| 1 |]", "length", "Array.length");
    check_renaming("let () = printf \"%d\" 1", "printf", "Printf.printf");
    check_renaming("let l = Left 1", "Left", "Either.Left");
    let shapes =
        "module Geo = struct module Shape = struct type t = Dot | Disc of int type size = { w : int } end end\n";
    check(&format!("{shapes}let d = Disc 1"), "Geo.Shape.Disc", &format!("{shapes}let d = Geo.Shape.Disc 1"));
    check(&format!("{shapes}let f s = s.w"), "Geo.Shape.w", &format!("{shapes}let f s = s.Geo.Shape.w"));
    check(&format!("{shapes}type u = size"), "Geo.Shape.size", &format!("{shapes}type u = Geo.Shape.size"));
}

#[test]
fn a_name_inside_a_file_that_is_used() {
    let project =
        Project::new(&[("util.ml", "let one = 1 let twice n = 2 * n"), ("main.ml", "let n = Util.one + twice 2")]);
    assert_eq!(errors_of(&project, "main.ml")[0]["fixes"][0]["title"], "Change to `Util.twice`");
}

#[test]
fn a_module_without_its_capital() {
    check("let n = list.length [ 1 ]", "`List`", "let n = List.length [ 1 ]");
}

#[test]
fn habits_from_other_languages() {
    check_renaming("let odd n = n % 2 = 1", "%", "mod");
    check_renaming("let yes = True && false", "True", "true");
    check_renaming("let big n = n => 10", "=>", ">=");
    check_renaming("let small x = x <. 1.0", "<.", "<");
    check_renaming("let r = List.reverse [ 1 ]", "reverse", "rev");
    check_renaming("type flag = { on : boolean }", "boolean", "bool");
    // The types choose among the forms that it may take.
    check_renaming("let s = \"a\" ++ \"b\"", "++", "^");
    check_renaming("let l = [ 1 ] ++ [ 2 ]", "++", "@");
    check_renaming("let () = print 1", "print", "print_int");
    check("let n = len \"abc\"", "length", "let n = String.length \"abc\"");
    assert!(only_error("let f x = return x")["message"].as_str().unwrap().contains("OCaml has no `return`"));
}

#[test]
fn one_wrong_name_is_one_error_with_one_fix() {
    check_renaming("let f n = n % 2 + n % 3\nlet g n = n % 5\nlet h = 7 % 2", "%", "mod");
    check_renaming("let square n = n * n\nlet a = sqare 1\nlet b = sqare (sqare 2)", "sqare", "square");
    let error = only_error("let a = mystery 1\nlet b = mystery 2");
    assert_eq!(error["related"][0]["message"], "it is used here too");
}

#[test]
fn one_spelling_with_two_fixes_is_two_errors() {
    let project = Project::new(&[("subject.ml", "let f left = who + 1\nlet g right = who ^ \"\"")]);
    let titles: Vec<Value> =
        errors_of(&project, "subject.ml").iter().map(|it| it["fixes"][0]["title"].clone()).collect();
    assert_eq!(titles, ["Change to `left`", "Change to `right`"]);
}

#[test]
fn functions_that_use_each_other_are_joined() {
    check(
        "let ping n = n = 0 || pong (n - 1);;\n(* Back. *)\nlet pong n = n > 0 && ping (n - 1)",
        "further down",
        "let rec ping n = n = 0 || pong (n - 1)\n(* Back. *)\nand pong n = n > 0 && ping (n - 1)",
    );
    check(
        "let f m =\n  let rec ping n = n = 0 || pong (n - 1) in\n  let rec pong n = ping (n - 1) in\n  ping m",
        "further down",
        "let f m =\n  let rec ping n = n = 0 || pong (n - 1)\n  and pong n = ping (n - 1) in\n  ping m",
    );
    check(
        "type tree = Node of forest\ntype forest = Trees of tree list",
        "further down",
        "type tree = Node of forest\nand forest = Trees of tree list",
    );
}

#[test]
fn a_definition_that_needs_nothing_from_here_is_moved_up() {
    check(
        "module M = struct\n  let a = twice 1\n  let b = twice 2\n  let twice n = 2 * n\nend",
        "further down",
        "module M = struct\n  let twice n = 2 * n\n  let a = twice 1\n  let b = twice 2\nend",
    );
    check("let c = Red\ntype colour = Red | Blue", "further down", "type colour = Red | Blue\nlet c = Red");
}

#[test]
fn a_definition_that_does_something_is_not_moved() {
    let error = only_error("let () = print_int count\nlet count = read_int ()");
    assert!(error["message"].as_str().unwrap().contains("further down"));
    assert_eq!(error["fixes"], serde_json::json!([]));
}

#[test]
fn a_variable_out_of_scope_is_pointed_out() {
    let error = only_error("let f () = for index = 0 to 3 do print_int index done; index");
    assert!(error["message"].as_str().unwrap().ends_with("but it is not visible at this place."));
    assert_eq!((&error["related"][0]["span"], &error["fixes"]), (&serde_json::json!([15, 20]), &serde_json::json!([])));
}

#[test]
fn a_missing_rec_is_shown_at_its_definition() {
    let source = "let append a b = match a with [] -> b | h :: t -> h :: append t b";
    check(source, "Write `let rec`.", &source.replace("let", "let rec"));
    assert_eq!(only_error(source)["span"], serde_json::json!([0, 10]));
}
