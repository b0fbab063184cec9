//! Places, and the exit status.

use super::json;
use crate::support::Project;

const PROGRAM: &str = "id = λx. x ;;\n\np = (λy. y,\n     true) ;;\nid 1\n";

#[test]
fn a_line_is_its_item_and_a_column_its_subexpression() {
    let project = Project::new(&[("a.lam", PROGRAM)]);
    let source = |place: &str| project.run(&["explain", place, "--format", "json"]).json_lines()[0]["source"].clone();
    assert_eq!(source("a.lam"), "id 1");
    assert_eq!(source("a.lam:1"), "id = λx. x");
    assert_eq!(source("a.lam:4"), "p = (λy. y,\n     true)");
    assert_eq!(source("a.lam:1:1"), "id = λx. x");
    assert_eq!(source("a.lam:1:7"), "λx. x");
    assert_eq!(source("a.lam:1:10"), "x");
    assert_eq!(source("a.lam:5:5"), "1");
    assert_eq!(json("lam", "id = λx. x ;;\n$0id 1", &[])["type"], "int → int");
}

#[cfg(unix)]
#[test]
fn a_path_may_have_colons() {
    let project = Project::new(&[("C:\\a.lam", PROGRAM), ("b:1", "true")]);
    assert!(project.run(&["explain", "C:\\a.lam:1:10"]).stdout.contains("The type is `α`."));
    assert!(project.run(&["explain", "b:1", "--lang", "lam"]).stdout.contains("The type is `bool`."));
}

#[test]
fn standard_input_has_lines_too() {
    let run = Project::new(&[]).run_with_input(&["explain", "--lang", "lam", "--", "-:1"], PROGRAM);
    assert!(run.stdout.contains("The type of `id` is `∀α.α → α`."), "{run:?}");
}

#[test]
fn a_bad_place_is_bad_usage() {
    let project = Project::new(&[("a.lam", PROGRAM), ("types.ml", "type t = int"), ("bad.lam", "1 1")]);
    for (place, message) in [
        ("a.lam:0", "counted from 1"),
        ("a.lam:6", "no line 6"),
        ("a.lam:1:99", "no column 99"),
        ("a.lam:2", "no definition or expression"),
        ("types.ml", "no definition or expression"),
        ("none.lam:1", "`none.lam`"),
    ] {
        let run = project.run(&["explain", place]);
        assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains(message), "{place}: {run:?}");
    }
    assert_eq!([project.run(&["explain", "a.lam"]).status, project.run(&["explain", "bad.lam"]).status], [0, 1]);
}
