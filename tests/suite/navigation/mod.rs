//! Lenses, hints, colours, navigation and renaming, over stdio.

mod decorations;
mod places;
mod rename;
mod rename_property;
mod sizes;
mod structure;

use serde_json::{Value, json};

use crate::support::{Editor, File, offset_at, position_at};

/// The elements of an answer that is a list, or null.
fn list(answer: &Value) -> &[Value] {
    answer.as_array().map_or(&[], Vec::as_slice)
}

/// Parameters with the whole text as `range`.
fn all_of(file: &File) -> Value {
    let range = json!({ "start": position_at(file.text(), 0), "end": position_at(file.text(), file.text().len()) });
    json!({ "textDocument": { "uri": file.uri }, "range": range })
}

/// `text` after a list of `TextEdit`s.
fn edited(text: &str, edits: &[Value]) -> String {
    let mut edits: Vec<([usize; 2], &str)> = edits
        .iter()
        .map(|edit| {
            (["start", "end"].map(|end| offset_at(text, &edit["range"][end])), edit["newText"].as_str().unwrap())
        })
        .collect();
    edits.sort_by_key(|edit| edit.0);
    let mut text = text.to_owned();
    edits.into_iter().rev().for_each(|([start, end], new)| text.replace_range(start..end, new));
    text
}

/// Opens the first of `files`, which is marked, with the others on the disk.
fn open_first(files: &[(&str, &str)]) -> (Editor, File) {
    let mut editor = Editor::in_project(&files[1..]);
    let file = editor.open(files[0].0, files[0].1);
    (editor, file)
}

/// The whole response, which may be a refusal.
fn ask_to_rename(editor: &mut Editor, mut at: Value, new_name: &str) -> Value {
    at["newName"] = new_name.into();
    let id = editor.wire.ask("textDocument/rename", at);
    editor.wire.response(id)
}
