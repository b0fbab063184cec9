//! Diagnostics, hover, quick fixes, settings and the custom requests, as clients of different abilities get them.

use serde_json::{Value, json};

use crate::support::{Editor, Project, text_at};

const MISSPELT: &str = "let count = 1\nlet n = cu$0ont + 1";

fn plain_editor(capabilities: Value) -> Editor {
    Editor::with(Project::new(&[]), capabilities, Value::Null)
}

#[test]
fn diagnostics_have_codes_severities_and_tags() {
    let mut editor = Editor::start();
    let mut file = editor.open("a.ml", "let s = \"😀\" let n = missing\n                    ^^^^^^^ unbound");
    editor.check_diagnostics(&file);
    editor.retype(&mut file, "let f = function _ -> 0 | 1 -> 1");
    let found = &editor.diagnostics(&file)[0];
    assert_eq!([&found["code"], &found["severity"], &found["tags"]], [&json!("unused-case"), &json!(2), &json!([1])]);
}

#[test]
fn an_unused_name_is_faded_where_the_client_can_and_the_user_wants() {
    let fading = json!({ "textDocument": { "publishDiagnostics": { "tagSupport": { "valueSet": [1] } } } });
    for (capabilities, tags) in [(fading, json!([1])), (json!({}), Value::Null)] {
        let mut editor = plain_editor(capabilities);
        let file = editor.open("a.ml", "let first a b = a");
        let found = &editor.diagnostics(&file)[0];
        assert_eq!([&found["code"], &found["severity"], &found["tags"]], [&json!("unused-variable"), &json!(4), &tags]);
        editor.configure(json!({ "diagnostics": { "disabled": ["unused-variable"] } }));
        assert_eq!(editor.diagnostics(&file), Vec::<Value>::new());
    }
}

#[test]
fn an_error_cannot_be_turned_off() {
    let options = json!({ "diagnostics": { "disabled": ["unbound", "dropped-value"] } });
    let mut editor = Editor::with(Project::new(&[]), json!({}), options);
    let file = editor.open("a.ml", "let a = 1; 2\nlet n = missing\n        ^^^^^^^ unbound");
    editor.check_diagnostics(&file);
}

#[test]
fn a_conflict_has_two_sides() {
    let mut editor = Editor::start();
    let file = editor.open("a.ml", "$0let f x = if x then 1 else \"a\"");
    let found = editor.diagnostics(&file).remove(0);
    assert_eq!(found["relatedInformation"][0]["location"]["uri"], file.uri);
    assert_eq!(editor.request("whytype/conflict", file.at_cursor()), Value::Null);

    let on_squiggle = json!({ "textDocument": { "uri": file.uri }, "position": found["range"]["start"] });
    let places = editor.request("whytype/conflict", on_squiggle)["places"].take();
    assert_eq!(places[0], json!({ "range": found["range"], "side": "actual", "message": found["message"] }));
    assert!(places.as_array().unwrap().iter().any(|place| place["side"] == "expected"), "{places}");
}

#[test]
fn hover_is_markdown_only_for_clients_that_want_it() {
    for (mut editor, kind) in [(Editor::start(), "markdown"), (plain_editor(json!({})), "plaintext")] {
        let file = editor.open("a.ml", "let f count = (* λ *) cou$0nt + 1");
        let hover = editor.request("textDocument/hover", file.at_cursor());
        let text = hover["contents"]["value"].as_str().unwrap();
        assert_eq!((text_at(file.text(), &hover["range"]), &hover["contents"]["kind"]), ("count", &json!(kind)));
        assert!(text.contains("int") && text.starts_with("```ocaml\n") == (kind == "markdown"), "{text}");
    }
}

#[test]
fn the_type_of_a_selection() {
    let mut editor = Editor::start();
    for (name, marked, expression, ty) in [
        ("a.ml", "let l = List.map suc$0c [1$0] @ []", "List.map succ [1]", "int list"),
        ("b.ml", "let l = List.m$0ap suc$0c [1] @ []", "List.map succ", "int list -> int list"),
    ] {
        let file = editor.open(name, marked);
        let answer = editor.request("whytype/typeOfSelection", file.at_selection());
        assert_eq!((text_at(file.text(), &answer["range"]), &answer["type"]), (expression, &json!(ty)));
    }
}

#[test]
fn the_first_quick_fix_is_preferred_and_mends_the_error() {
    let mut editor = Editor::start();
    let mut file = editor.open("a.ml", MISSPELT);
    let action = editor.actions(&file).remove(0);
    assert_eq!((&action["kind"], &action["isPreferred"]), (&json!("quickfix"), &json!(true)));
    assert_eq!(action["diagnostics"], json!(editor.diagnostics(&file)));

    let mut only_sources = file.at_selection();
    only_sources["context"] = json!({ "diagnostics": [], "only": ["source"] });
    assert_eq!(editor.request("textDocument/codeAction", only_sources), json!([]));

    let edits = &action["edit"]["changes"][&file.uri];
    editor.apply(&mut file, edits);
    assert_eq!(file.text(), "let count = 1\nlet n = count + 1");
    editor.check_diagnostics(&file);
}

#[test]
fn a_client_without_action_literals_gets_a_command() {
    let mut editor =
        plain_editor(json!({ "workspace": { "applyEdit": true, "workspaceEdit": { "documentChanges": true } } }));
    let mut file = editor.open("a.ml", MISSPELT);
    let command = editor.actions(&file).remove(0);
    assert_eq!(editor.capabilities["executeCommandProvider"]["commands"], json!([command["command"]]));
    editor.request("workspace/executeCommand", command.clone());
    let change = &editor.wire.answer("workspace/applyEdit", json!({ "applied": true }))["edit"]["documentChanges"][0];
    assert_eq!(change["textDocument"]["version"], 1);
    editor.apply(&mut file, &change["edits"]);
    editor.check_diagnostics(&file);

    let again = editor.wire.ask("workspace/executeCommand", command);
    assert_eq!(editor.wire.response(again)["error"]["code"], -32801);
}

#[test]
fn a_language_is_turned_off_and_on_without_a_restart() {
    let mut editor = Editor::with(Project::new(&[]), json!({}), json!({ "disabledLanguages": ["ocaml"] }));
    let (file, other) = (editor.open("a.ml", MISSPELT), editor.open("a.lam", "missing"));
    assert_eq!((editor.codes(&file).len(), editor.codes(&other).len()), (0, 1));
    assert_eq!(editor.request("textDocument/hover", file.at_cursor()), Value::Null);
    editor.configure(json!({ "disabledLanguages": ["lam", 1], "ocaml": "the wrong shape" }));
    assert_eq!((editor.codes(&file).len(), editor.codes(&other).len()), (1, 0));
}

#[test]
fn settings_are_fetched_from_a_client_that_keeps_them() {
    let mut editor =
        plain_editor(json!({ "workspace": { "configuration": true, "codeLens": { "refreshSupport": true } } }));
    let file = editor.open("a.ml", MISSPELT);
    assert_eq!(editor.codes(&file), ["unbound"]);
    let asked = editor.wire.answer("workspace/configuration", json!([{ "disabledLanguages": ["ocaml"] }]));
    assert_eq!(asked["items"][0]["section"], "whytype");
    editor.check_diagnostics(&file);
    editor.wire.answer("workspace/codeLens/refresh", Value::Null);
}
