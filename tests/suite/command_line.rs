//! `whytype check` and `whytype types`: arguments, output and exit status.

use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Project, Run};

const GOOD: &str = "let double x = x * 2\n";
const BAD: &str = "let s = \"éλ\"\nlet n = 1 + missing\n";

fn paths(run: &Run) -> Vec<String> {
    run.json_lines().iter().map(|line| line["path"].as_str().unwrap().replace('\\', "/")).collect()
}

#[test]
fn a_clean_file_prints_nothing() {
    let run = Project::new(&[("a.ml", GOOD)]).run(&["check", "a.ml"]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", ""));
}

#[test]
fn an_error_comes_with_an_excerpt_and_help() {
    let run = Project::new(&[("a.ml", "let count = 1\nlet n = cuont + 1\n")]).run(&["check", "a.ml"]);
    assert_eq!(run.status, 1);
    for part in ["error[unbound]: ", "--> a.ml:2:9", "2 | let n = cuont + 1", "|         ^^^^^", "help: "] {
        assert!(run.stdout.contains(part), "{part}: {}", run.stdout);
    }
}

#[test]
fn a_warning_is_not_a_failure() {
    let run = Project::new(&[("a.ml", "let f = function [] -> 0\n")]).run(&["check", "a.ml"]);
    assert!(run.status == 0 && run.stdout.starts_with("warning[missing-case]"), "{run:?}");
}

#[test]
fn json_spans_are_bytes_and_lists_are_always_there() {
    let project = Project::new(&[("good.ml", GOOD), ("bad.ml", BAD)]);
    assert_eq!(
        project.json("check", "./good.ml"),
        json!({ "path": "./good.ml", "language": "ocaml", "diagnostics": [] })
    );
    let found = &project.json("check", "bad.ml")["diagnostics"][0];
    let span = json!([BAD.find("missing"), BAD.len() - 1]);
    assert_eq!((&found["code"], &found["severity"], &found["span"]), (&json!("unbound"), &json!("error"), &span));
    assert_eq!(found["suspects"][0], span);
    assert!(found["related"].is_array() && found["fixes"].is_array() && found["message"].is_string());
}

#[test]
fn json_gives_the_sides_of_a_conflict() {
    let checked = Project::new(&[("a.ml", "let f x = if x then 1 else \"a\"\n")]).json("check", "a.ml");
    let related = checked["diagnostics"][0]["related"].as_array().unwrap();
    assert!(related.iter().any(|place| place["side"] == "expected"), "{checked}");
}

#[test]
fn types_prints_a_signature_and_keeps_errors_out_of_it() {
    let project = Project::new(&[("a.ml", GOOD), ("b.ml", "let n = 1\nlet () = missing\n")]);
    assert_eq!(project.run(&["types", "a.ml"]).stdout, "val double : int -> int\n");
    let run = project.run(&["types", "a.ml", "b.ml"]);
    assert_eq!(run.stdout, "==> a.ml <==\nval double : int -> int\n\n==> b.ml <==\nval n : int\n");
    assert!(run.status == 1 && run.stderr.starts_with("error[unbound]"), "{run:?}");
}

#[test]
fn types_as_json() {
    let project = Project::new(&[("a.lam", "λx. x + 1"), ("a.ml", GOOD)]);
    let typed = project.json("types", "a.lam");
    assert_eq!(typed["type"], "int → int");
    assert!(typed["expressions"].as_array().unwrap().contains(&json!({ "span": [5, 10], "type": "int" })), "{typed}");
    let typed = project.json("types", "a.ml");
    assert_eq!((&typed["type"], &typed["items"][0]["name"]), (&Value::Null, &json!("double")));
}

#[test]
fn a_wildcard_for_several_arguments_is_listed_once() {
    let text = "type t = Node of int * bool\nlet f (Node _) = 1";
    let wildcard = text.find('_').unwrap();
    let typed = Project::new(&[("a.ml", text)]).json("types", "a.ml");
    let listed = typed["expressions"].as_array().unwrap().iter().filter(|found| found["span"][0] == wildcard);
    assert_eq!(Vec::from_iter(listed), [&json!({ "span": [wildcard, wildcard + 1], "type": "int * bool" })]);
}

#[test]
fn the_language_comes_from_the_ending_or_the_flag() {
    let project = Project::new(&[("A.ML", GOOD), ("a.txt", GOOD)]);
    assert_eq!(project.json("check", "A.ML")["language"], "ocaml");
    assert_eq!(project.run(&["check", "--lang", "OCaml", "a.txt"]).status, 0);
    for arguments in [&["check", "a.txt"][..], &["check", "-"], &["check", "--lang", "java", "a.txt"]] {
        let run = project.run(arguments);
        assert!(run.status == 2 && run.stderr.contains("--lang"), "{run:?}");
    }
}

#[test]
fn standard_input_sees_the_current_folder() {
    let project = Project::new(&[("util.ml", GOOD)]);
    let run = project.run_with_input(&["types", "--lang", "ocaml", "-"], "let n = Util.double 1");
    assert_eq!((run.status, &*run.stdout), (0, "val n : int\n"));
}

#[test]
fn folders_are_walked_in_order_without_build_output() {
    let names = ["b.ml", "a/z.mli", "a/y.lam", "notes.txt", "_build/x.ml", "a/_opam/x.ml", ".git/x.ml", ".#b.ml"];
    let project = Project::new(&names.map(|name| (name, "")));
    assert_eq!(paths(&project.run(&["check", "--format", "json", "."])), ["./a/y.lam", "./a/z.mli", "./b.ml"]);
    assert_eq!(paths(&project.run(&["check", "--format", "json", "--lang", "lam", "."])), ["./a/y.lam"]);
    assert_eq!(paths(&project.run(&["check", "--format", "json", "_build"])), ["_build/x.ml"]);
}

#[test]
fn a_folder_without_programs_does_not_pass_for_clean() {
    let run = Project::new(&[("empty/notes.txt", "")]).run(&["check", "empty"]);
    assert!(run.status == 2 && run.stderr.contains("has no file that ends in"), "{run:?}");
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_on_one_file_spares_the_others() {
    let project = Project::new(&[("a.ml", "(* fault:panic-in-analysis *)"), ("b.ml", GOOD)]);
    let run = project.run(&["check", "--format", "json", "a.ml", "b.ml"]);
    assert!(run.status == 2 && run.stderr.contains("`a.ml` could not be checked"), "{run:?}");
    assert_eq!(paths(&run), ["b.ml"]);
}

#[test]
fn a_program_cannot_drive_the_terminal() {
    let project = Project::new(&[("a.ml", "let x = \"\x1B[2J\u{9B}\u{202E}\" ^ missing \x1B\n")]);
    for format in ["text", "json"] {
        let run: Run =
            project.command(&["check", "--format", format, "a.ml"]).env("CLICOLOR_FORCE", "1").output().unwrap().into();
        assert!(run.status == 1 && !run.stdout.contains(['\x1B', '\u{9B}', '\u{202E}']), "{run:?}");
    }
}

#[test]
fn many_errors_on_one_long_line_give_short_excerpts() {
    let items: String = (0..2_000).map(|index| format!("let _ = missing{index} ")).collect();
    let run = Project::new(&[("a.ml", &items)]).run(&["check", "a.ml"]);
    assert!(run.stdout.matches("error[unbound]").count() > 100);
    assert!(run.stdout.lines().all(|line| line.len() < 200));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let project = Project::new(&[("a.ml", &GOOD.repeat(2_000))]);
    let mut command = project.command(&["types", "--format", "json", "a.ml"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let run: Run = child.wait_with_output().unwrap().into();
    assert_eq!((run.status, &*run.stderr), (0, ""));
}

#[test]
fn unused_names_are_shown_on_request_and_warnings_can_be_turned_off() {
    let project = Project::new(&[("a.ml", "let first a b = 1; a")]);
    let shown = |options: &[&str]| {
        let run = project.run(&[&["check", "a.ml"], options].concat());
        (run.status, run.stdout.contains("[dropped-value]"), run.stdout.contains("[unused-variable]"))
    };
    assert_eq!(shown(&[]), (0, true, false));
    assert_eq!(shown(&["--unused"]), (0, true, true));
    assert_eq!(shown(&["--unused", "--disable", "dropped-value"]), (0, false, true));
    assert_eq!(shown(&["--unused", "--disable", "dropped-value,unused-variable"]), (0, false, false));
    assert_eq!(shown(&["--disable", "unbound"]), (2, false, false));
}
