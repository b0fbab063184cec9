//! Which file a module's name means, in the terminal and as files and buffers change in the editor.

use serde_json::{Value, json};

use crate::support::{Editor, Project};

const INT: &str = "let v = 1";
const STRING: &str = "let v = \"\"";
const CLEAN: [&str; 0] = [];

/// Asserts the type of `expression` in `bin/main.ml`, among these files.
fn check(files: &[(&str, &str)], flags: &[&str], expression: &str, expected: &str) {
    let project = Project::new(files);
    project.write("bin/main.ml", format!("let it = {expression}"));
    let run = project.run(&[&["types", "bin/main.ml"], flags].concat());
    assert_eq!((run.status, run.stdout.trim()), (0, &*format!("val it : {expected}")), "{run:?}");
}

fn report_change(editor: &mut Editor, name: &str, kind: u8) {
    let changes = json!([{ "uri": editor.project.uri(name), "type": kind }]);
    editor.wire.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
}

#[test]
fn a_sibling_in_either_case() {
    for name in ["bin/util.ml", "bin/Util.ml", "bin/util.ML"] {
        check(&[(name, INT)], &[], "Util.v", "int");
    }
    check(&[("bin/list.ml", INT)], &[], "List.v", "int");
}

#[test]
fn the_interface_comes_before_the_implementation() {
    check(&[("bin/util.ml", "let v x = x"), ("bin/util.mli", "val v : int -> int")], &[], "Util.v", "int -> int");
    let project = Project::new(&[("util.ml", INT), ("Util.MLI", "val v : string")]);
    assert_eq!(project.codes("util.ml"), ["signature-mismatch"]);
}

#[test]
fn a_file_is_not_its_own_module() {
    let project = Project::new(&[("list.ml", "let size l = List.length l"), ("list.mli", "val size : 'a list -> int")]);
    assert_eq!(project.codes("list.ml"), CLEAN);
}

#[test]
fn siblings_then_the_project_then_include_paths() {
    let files = [("_opam/util.ml", "let v = ()"), ("lib/util.ml", STRING), ("dune-project", ""), ("bin/util.ml", INT)];
    check(&files, &["-I", "_opam"], "Util.v", "int");
    check(&files[..3], &["-I", "_opam"], "Util.v", "string");
    check(&files[..2], &["-I_opam"], "Util.v", "unit");
}

#[test]
fn build_output_and_other_projects_are_not_searched() {
    let project = Project::new(&[
        ("dune-project", ""),
        ("_build/default/util.ml", INT),
        ("other/dune-project", ""),
        ("other/util.ml", INT),
        ("bin/main.ml", "let it = Util.v"),
    ]);
    assert_eq!(project.codes("bin/main.ml"), ["unknown-module"]);
}

#[test]
fn a_dune_library_is_a_module_and_hides_no_standard_one() {
    let files = |dune: &'static str| [("dune-project", ""), ("lib/dune", dune), ("lib/list.ml", INT)];
    let wrapped = files("; (name old)\n(library\n (name shapes))");
    check(&wrapped, &[], "Shapes.List.v, List.length []", "int * int");
    check(&wrapped, &[], "let open Shapes in List.v", "int");
    check(&files("(library (name shapes) (wrapped false))"), &[], "List.v", "int");
}

#[test]
fn an_unsaved_buffer_wins_until_it_is_closed() {
    let mut editor = Editor::in_project(&[("util.ml", INT), ("middle.ml", "let v = Util.v")]);
    let main = editor.open("main.ml", "let n : int = Middle.v");
    assert_eq!(editor.codes(&main), CLEAN);
    let mut util = editor.open("util.ml", STRING);
    assert_eq!(editor.codes(&main), ["constructor-mismatch"]);
    editor.retype(&mut util, "let v = missing");
    assert_eq!(editor.codes(&main), CLEAN);
    editor.retype(&mut util, STRING);
    assert_eq!(editor.codes(&main), ["constructor-mismatch"]);
    editor.close(&util);
    assert_eq!(editor.codes(&main), CLEAN);
}

#[test]
fn a_request_sees_the_edit_to_another_buffer_just_before_it() {
    let mut editor = Editor::start();
    let main = editor.open("main.ml", "let i$0t = Util.v");
    let mut util = editor.open("util.ml", "");
    for (text, expected) in [(INT, "int"), (STRING, "string")].repeat(10) {
        editor.retype(&mut util, text);
        assert!(editor.hover(&main).contains(expected));
    }
}

#[test]
fn an_implementation_follows_its_interface() {
    let mut editor = Editor::start();
    let implementation = editor.open("util.ml", INT);
    assert_eq!(editor.codes(&implementation), CLEAN);
    editor.open("util.mli", "val v : string");
    assert_eq!(editor.codes(&implementation), ["signature-mismatch"]);
}

#[test]
fn watched_files_appear_change_and_go() {
    let watches = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut editor = Editor::with(Project::new(&[]), watches, Value::Null);
    let asked = editor.wire.answer("client/registerCapability", Value::Null);
    assert_eq!(asked["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    let main = editor.open("main.ml", "let n : int = Helper.v");
    assert_eq!(editor.codes(&main), ["unknown-module"]);
    editor.project.write("helper.ml", "let v = 1.");
    report_change(&mut editor, "helper.ml", 1);
    assert_eq!(editor.codes(&main), ["constructor-mismatch"]);
    editor.project.write("helper.ml", "let v = 10");
    report_change(&mut editor, "helper.ml", 2);
    assert_eq!(editor.codes(&main), CLEAN);
    std::fs::remove_file(editor.project.path("helper.ml")).unwrap();
    report_change(&mut editor, "helper.ml", 3);
    assert_eq!(editor.codes(&main), ["unknown-module"]);
}

#[test]
fn a_change_that_nobody_reports_is_seen_at_the_next_edit_or_without_one() {
    let mut editor = Editor::in_project(&[("util.ml", "let v = 10")]);
    let mut main = editor.open("main.ml", "let n : int = Util.v");
    assert_eq!(editor.codes(&main), CLEAN);
    editor.project.write("util.ml", "let v = 1.");
    editor.retype(&mut main, "let m : int = Util.v");
    assert_eq!(editor.codes(&main), ["constructor-mismatch"]);
    editor.project.write("util.mli", "val v : int");
    assert_eq!(editor.codes(&main), CLEAN);
}

#[test]
fn include_paths_are_relative_to_the_workspace_and_can_change() {
    let project = Project::new(&[("ints/util.ml", INT), ("strings/util.ml", STRING)]);
    let mut editor = Editor::with(project, json!({}), json!({ "ocaml": { "includePaths": ["ints"] } }));
    let main = editor.open("deep/down/main.ml", "let n : int = Util.v");
    assert_eq!(editor.codes(&main), CLEAN);
    editor.configure(json!({ "ocaml": { "includePaths": ["./strings"] } }));
    assert_eq!(editor.codes(&main), ["constructor-mismatch"]);
}

/// A module with a type `t` and a value `v`, which may get them from the modules after it.
fn random_module(random: &mut fastrand::Rng, index: usize, count: usize) -> String {
    let mut other = || format!("M{}", random.usize(index + 1..=count));
    let (a, b) = (other(), other());
    match random.usize(0..8) {
        0 => "type t = int let v = 1".to_owned(),
        1 => "type t = Own let v = Own".to_owned(),
        2 => format!("include {a}"),
        3 => format!("module Inner = {a} type t = Inner.t let v = Inner.v"),
        4 => format!("type t = {a}.t * {b}.t let v = ({a}.v, {b}.v)"),
        5 => "module S = Set.Make (String) type t = S.t let v = S.empty".to_owned(),
        6 => format!("type t = {a}.t let v = {b}.v"),
        // This one may close a cycle.
        _ => format!("type t = int let v = M{}.v", random.usize(0..count)),
    }
}

#[test]
fn cached_interfaces_give_what_a_fresh_check_gives() {
    const COUNT: usize = 5;
    let mut random = fastrand::Rng::with_seed(10);
    let mut editor = Editor::start();
    editor.project.write(&format!("m{COUNT}.ml"), "type t = bool let v = true");
    let mut modules: Vec<_> = (0..COUNT).map(|index| editor.open(&format!("m{index}.ml"), "")).collect();
    let mut main = editor.open("main.ml", "");
    let mut outcomes = std::collections::HashSet::new();
    for round in 0..60 {
        let index = if round < COUNT { round } else { random.usize(0..COUNT) };
        let text = random_module(&mut random, index, COUNT);
        editor.project.write(&format!("m{index}.ml"), &text);
        editor.retype(&mut modules[index], &text);
        if round < COUNT {
            continue;
        }
        let [a, b, c] = [(); 3].map(|()| random.usize(0..COUNT));
        let text = format!("let same = (M{a}.v = M{b}.v)\nlet own : M{c}.t = M{c}.v\nlet shown : unit = M{c}.v");
        editor.project.write("main.ml", &text);
        editor.retype(&mut main, &text);
        let messages = |found: &[Value]| found.iter().map(|it| it["message"].to_string()).collect::<Vec<_>>();
        let fresh = messages(editor.project.json("check", "main.ml")["diagnostics"].as_array().unwrap());
        assert_eq!(messages(&editor.diagnostics(&main)), fresh, "round {round}");
        outcomes.insert(fresh);
    }
    assert!(outcomes.len() > 10);
}
