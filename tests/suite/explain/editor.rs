//! The request, and the links to the panel.

use serde_json::{Value, json};

use crate::support::{Editor, Project, text_at};

fn editor_with_panel() -> Editor {
    let kinds = json!({ "codeActionKind": { "valueSet": ["quickfix"] } });
    let documents =
        json!({ "hover": { "contentFormat": ["markdown"] }, "codeAction": { "codeActionLiteralSupport": kinds } });
    Editor::with(Project::new(&[]), json!({ "textDocument": documents }), json!({ "commands": ["whytype.explain"] }))
}

#[test]
fn a_selection_is_explained_with_a_range_for_each_step() {
    let mut editor = Editor::start();
    let file = editor.open("a.lam", "(* 😀 *) (1, $0λx. x x$0)");
    let answer = editor.request("whytype/explain", file.at_selection());
    assert!(answer["content"].as_str().unwrap().starts_with("<!DOCTYPE html>"));
    assert_eq!((text_at(file.text(), &answer["range"]), &answer["error"]), ("λx. x x", &"occurs-check".into()));
    let last = answer["steps"].as_array().unwrap().last().unwrap();
    assert_eq!((text_at(file.text(), &last["range"]), &last["fails"]), ("x x", &true.into()));

    let mut params = file.at_selection();
    (params["wholeItem"], params["view"], params["format"]) = (true.into(), "derivation".into(), "text".into());
    let answer = editor.request("whytype/explain", params);
    assert_eq!(text_at(file.text(), &answer["range"]), "(1, λx. x x)");
    assert!(answer["content"].as_str().unwrap().contains("APP fails at `x x`"));

    let empty = editor.open("b.lam", "$0");
    assert_eq!(editor.request("whytype/explain", empty.at_selection()), Value::Null);
}

#[test]
fn only_a_client_with_the_command_gets_links() {
    for (mut editor, has_panel) in [(editor_with_panel(), true), (Editor::start(), false)] {
        let file = editor.open("a.lam", "1 + $0true");
        let hover = editor.hover(&file);
        assert_eq!(hover.contains("[Explain type](command:whytype.explain?%5B"), has_panel, "{hover}");
        let actions = editor.actions(&file);
        assert_eq!(actions.iter().any(|action| action["command"]["command"] == "whytype.explain"), has_panel);
    }
}

#[test]
fn an_error_leads_to_the_item_that_fails_wherever_the_blame_lies() {
    let mut editor = editor_with_panel();
    let file = editor.open("a.ml", "let limit = \"10\"\nlet f n = n + limit + limit * 2\n");
    let diagnostics = editor.diagnostics(&file);
    let mut params = file.whole();
    (params["range"], params["context"]) = (diagnostics[0]["range"].clone(), json!({ "diagnostics": [] }));
    let actions = editor.request("textDocument/codeAction", params.clone());
    let action = actions.as_array().unwrap().iter().find(|action| action["command"]["command"] == "whytype.explain");
    (params["range"], params["wholeItem"]) = (action.unwrap()["command"]["arguments"][0]["range"].clone(), true.into());
    assert_eq!(editor.request("whytype/explain", params)["error"], "constructor-mismatch");
}
