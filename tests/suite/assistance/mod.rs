//! Hover, completion, signature help and the actions that write code, over stdio.

mod annotations;
mod cases;
mod completion;
mod holes;
mod hover;
mod signature_help;

use serde_json::{Value, json};

use crate::support::{Editor, File, Project};

/// An editor that takes plain text, with these files on the disk.
fn plain_editor(files: &[(&str, &str)]) -> Editor {
    let actions = json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } });
    let parameters = json!({ "parameterInformation": { "labelOffsetSupport": true } });
    let documents = json!({ "codeAction": actions, "signatureHelp": { "signatureInformation": parameters } });
    Editor::with(Project::new(files), json!({ "textDocument": documents }), Value::Null)
}

/// Each row is a file ending, a marked program, and what `observe` must say of it.
fn check_in(
    files: &[(&str, &str)],
    rows: &[(&str, &str, &str)],
    observe: impl Fn(&mut Editor, &mut File, &str) -> String,
) {
    let mut editor = plain_editor(files);
    let mut faults = String::new();
    for (ending, program, expected) in rows {
        let mut file = editor.open(&format!("main.{ending}"), program);
        let found = observe(&mut editor, &mut file, expected);
        if found != *expected {
            faults += &format!("\n{program}\n  expected {expected:?}\n     found {found:?}\n");
        }
        editor.close(&file);
    }
    assert!(faults.is_empty(), "{faults}");
}

/// Applies the first action at the cursor whose title starts with `title`, and tells whether there is one.
fn apply(editor: &mut Editor, file: &mut File, title: &str) -> bool {
    let actions = editor.actions(file);
    let action = actions.iter().find(|action| action["title"].as_str().unwrap().starts_with(title));
    action.inspect(|action| editor.apply(file, &action["edit"]["changes"][&file.uri].clone())).is_some()
}

/// Each row ends in the program after the action, or in nothing if that is not offered.
fn check_action(title: &str, rows: &[(&str, &str, &str)]) {
    check_in(&[], rows, |editor, file, _| if apply(editor, file, title) { file.text().into() } else { String::new() });
}

/// Asserts that ocamlc accepts `program` and finds no missing or unused case, once its holes are filled.
fn assert_compiles(program: &str) {
    let project = Project::new(&[("main.ml", program)]);
    let mut filled = program.to_owned();
    for hole in project.json("check", "main.ml")["diagnostics"].as_array().unwrap().iter().rev() {
        let start = hole["span"][0].as_u64().unwrap() as usize;
        assert_eq!(hole["code"], "hole", "{program}");
        filled.replace_range(start..start + 1, "(assert false)");
    }
    project.write("main.ml", &filled);
    let mut ocamlc = std::process::Command::new("ocamlc");
    let output = ocamlc.args(["-i", "-w", "-a@8@11", "main.ml"]).current_dir(project.root()).output().unwrap();
    assert!(output.status.success(), "{filled}\n{}", String::from_utf8_lossy(&output.stderr));
}
