//! The server's log. The test's client also fails on anything but messages on standard output.

use std::io::read_to_string;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Editor, Project, Wire};

const PROGRAM: &str = "let sec$0ret = 1 + true";

fn start(level: Option<&str>) -> Editor {
    let project = Project::new(&[("binary.ml", "\0\0\0\u{1}\u{2}\0\u{3}")]);
    let mut command = project.command(&["lsp"]);
    command.envs(level.map(|level| ("WHYTYPE_LOG", level))).stderr(Stdio::piped());
    Editor::over(Wire::start(command), project, json!({}), Value::Null)
}

/// All that a server at this level logs, from its start to its end.
fn log_of(level: Option<&str>, session: impl FnOnce(&mut Editor)) -> String {
    let mut editor = start(level);
    let stderr = editor.wire.take_stderr();
    let reader = std::thread::spawn(|| read_to_string(stderr).unwrap());
    session(&mut editor);
    editor.request("shutdown", Value::Null);
    editor.wire.notify("exit", Value::Null);
    assert_eq!(editor.wire.exit_status(), Some(0));
    reader.join().unwrap()
}

#[track_caller]
fn check_line(log: &str, parts: &[&str]) {
    assert!(log.lines().any(|line| parts.iter().all(|part| line.contains(part))), "no line has {parts:?}:\n{log}");
}

fn ordinary_work(editor: &mut Editor) {
    let file = editor.open("a.ml", PROGRAM);
    editor.diagnostics(&file);
    editor.hover(&file);
}

fn troubles(editor: &mut Editor) {
    editor.wire.send_body("{ let secret = 1");
    editor.wire.send_body(r#"["secret"]"#);
    editor.wire.send_bytes(b"Content-Length: secret\r\n\r\n");
    let id = editor.wire.ask("textDocument/hover", json!({ "textDocument": "secret" }));
    editor.wire.response(id);
    let file = editor.open("b.ml", "let secret = Binary.x");
    editor.diagnostics(&file);
}

#[test]
fn ordinary_work_logs_nothing() {
    assert_eq!(log_of(None, ordinary_work), "");
    assert_eq!(log_of(Some(""), ordinary_work), "");
}

#[test]
fn requests_and_analyses_are_timed() {
    let log = log_of(Some("info"), ordinary_work);
    check_line(&log, &["INFO", "request{", "textDocument/hover", "time.busy="]);
    check_line(&log, &["INFO", "analysis{", "a.ml", "version=1", "diagnostics=1", "time.busy="]);
}

#[test]
fn troubles_are_warnings_unless_the_log_is_off() {
    let log = log_of(None, troubles);
    for trouble in
        ["not JSON", "neither a request", "Content-Length", "hover\" code=-32602", "binary.ml\" is a binary file"]
    {
        check_line(&log, &["WARN", trouble]);
    }
    assert_eq!(log_of(Some("off"), troubles), "");
}

#[test]
fn only_the_debug_level_can_show_program_text() {
    let session = |editor: &mut Editor| {
        ordinary_work(editor);
        troubles(editor);
    };
    let log = log_of(Some("info"), session);
    assert!(!log.contains("secret"), "{log}");
    check_line(&log_of(Some("debug"), session), &["DEBUG", "let secret = 1"]);
}

#[test]
fn an_unknown_level_is_reported() {
    check_line(&log_of(Some("loud"), ordinary_work), &["WARN", "WHYTYPE_LOG", "loud", "debug"]);
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_is_logged_with_its_place_and_only_at_debug_with_its_message() {
    let session = |editor: &mut Editor| {
        let file = editor.open("a.ml", "(* fault:panic-in-analysis *)");
        editor.diagnostics(&file);
    };
    let log = log_of(None, session);
    check_line(&log, &["ERROR", "panic", "faults.rs:"]);
    assert!(!log.contains("a test asked for"), "{log}");
    check_line(&log_of(Some("debug"), session), &["DEBUG", "a test asked for a panic"]);
}

#[test]
fn a_log_that_nobody_reads_holds_up_nothing() {
    let mut editor = start(None);
    // Their warnings are more than a pipe holds.
    for _ in 0..3_000 {
        editor.wire.send_body("{");
    }
    ordinary_work(&mut editor);
    editor.wire.close_input();
    assert_eq!(editor.wire.exit_status(), Some(1));
}
