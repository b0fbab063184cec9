//! An editor with a project open: it keeps each document's text and version, as a real one does.

use serde_json::{Value, json};

use super::{Marked, Project, Wire, offset_at};

pub struct Editor {
    pub wire: Wire,
    pub project: Project,
    /// What the server said it can do.
    pub capabilities: Value,
}

/// An open document.
pub struct File {
    pub uri: String,
    pub version: i64,
    pub marked: Marked,
}

impl Editor {
    /// A capable editor, in an empty folder.
    pub fn start() -> Editor {
        Editor::in_project(&[])
    }

    /// A capable editor, with these files on the disk.
    pub fn in_project(files: &[(&str, &str)]) -> Editor {
        let kinds = json!({ "codeActionKind": { "valueSet": ["quickfix", "refactor", "source"] } });
        let documents = json!({
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "publishDiagnostics": { "tagSupport": { "valueSet": [1, 2] } },
            "codeAction": { "codeActionLiteralSupport": kinds },
        });
        // Most programs in tests leave names unused, which is beside their point.
        let options = json!({ "diagnostics": { "disabled": ["unused-variable"] } });
        Editor::with(Project::new(files), json!({ "textDocument": documents }), options)
    }

    /// Takes the client's capabilities and the initialization options.
    pub fn with(project: Project, capabilities: Value, options: Value) -> Editor {
        Editor::over(Wire::start(project.command(&["lsp", "--stdio"])), project, capabilities, options)
    }

    pub fn over(mut wire: Wire, project: Project, capabilities: Value, options: Value) -> Editor {
        let params =
            json!({ "capabilities": capabilities, "initializationOptions": options, "rootUri": project.uri("") });
        let capabilities = wire.request("initialize", params)["capabilities"].take();
        wire.notify("initialized", json!({}));
        Editor { wire, project, capabilities }
    }

    /// Opens a [marked](Marked) text under a name in the project, whose ending gives the language.
    /// Nothing is written to the disk.
    pub fn open(&mut self, name: &str, marked: &str) -> File {
        self.open_as(&self.project.uri(name), "", marked)
    }

    pub fn open_as(&mut self, uri: &str, language_id: &str, marked: &str) -> File {
        let marked = Marked::new(marked);
        let item = json!({ "uri": uri, "languageId": language_id, "version": 1, "text": marked.text });
        self.wire.notify("textDocument/didOpen", json!({ "textDocument": item }));
        File { uri: uri.into(), version: 1, marked }
    }

    /// Replaces the whole text.
    pub fn retype(&mut self, file: &mut File, marked: &str) {
        file.marked = Marked::new(marked);
        self.send_changes(file, json!([{ "text": file.marked.text }]));
    }

    /// Applies a list of `TextEdit`s, and tells the server.
    pub fn apply(&mut self, file: &mut File, edits: &Value) {
        let text = &mut file.marked.text;
        let mut edits: Vec<&Value> = edits.as_array().unwrap().iter().collect();
        edits.sort_by_key(|edit| ["start", "end"].map(|end| offset_at(text, &edit["range"][end])));
        let changes = edits.into_iter().rev().map(|edit| {
            let [start, end] = ["start", "end"].map(|end| offset_at(text, &edit["range"][end]));
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
            json!({ "range": edit["range"], "text": edit["newText"] })
        });
        let changes: Value = changes.collect();
        self.send_changes(file, changes);
    }

    /// Sends `contentChanges` as the next version, and leaves the editor's own text alone.
    pub fn send_changes(&mut self, file: &mut File, changes: Value) {
        file.version += 1;
        let document = json!({ "uri": file.uri, "version": file.version });
        self.wire.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    pub fn close(&mut self, file: &File) {
        self.wire.notify("textDocument/didClose", file.whole());
    }

    pub fn configure(&mut self, section: Value) {
        self.wire.notify("workspace/didChangeConfiguration", json!({ "settings": { "whytype": section } }));
    }

    /// The result of a request that must succeed.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.wire.request(method, params)
    }

    /// The next diagnostics that are published for the file's current version.
    pub fn diagnostics(&mut self, file: &File) -> Vec<Value> {
        let published =
            self.wire.take(|message| file.is_subject_of(message) && message["params"]["version"] == file.version);
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// The codes of those diagnostics.
    pub fn codes(&mut self, file: &File) -> Vec<String> {
        self.diagnostics(file).iter().map(|found| found["code"].as_str().unwrap_or_default().into()).collect()
    }

    /// Asserts that the diagnostics are just the file's `^^^` marks, each labelled with its code.
    pub fn check_diagnostics(&mut self, file: &File) {
        let found = self.diagnostics(file);
        let places = found.iter().map(|found| (found["range"].clone(), found["code"].as_str().unwrap().to_owned()));
        assert_eq!(places.collect::<Vec<(Value, String)>>(), file.marked.ranges(), "{found:#?}");
    }

    /// The text of the hover at the cursor; empty if there is none.
    pub fn hover(&mut self, file: &File) -> String {
        self.request("textDocument/hover", file.at_cursor())["contents"]["value"].as_str().unwrap_or_default().into()
    }

    /// The code actions for the selection.
    pub fn actions(&mut self, file: &File) -> Vec<Value> {
        let mut params = file.at_selection();
        params["context"] = json!({ "diagnostics": [] });
        self.request("textDocument/codeAction", params).as_array().unwrap().clone()
    }
}

impl File {
    pub fn text(&self) -> &str {
        &self.marked.text
    }

    /// Parameters that name the document.
    pub fn whole(&self) -> Value {
        json!({ "textDocument": { "uri": self.uri } })
    }

    /// Parameters with the `$0` as `position`.
    pub fn at_cursor(&self) -> Value {
        json!({ "textDocument": { "uri": self.uri }, "position": self.marked.position() })
    }

    /// Parameters with what lies between two `$0` as `range`.
    pub fn at_selection(&self) -> Value {
        json!({ "textDocument": { "uri": self.uri }, "range": self.marked.selection() })
    }

    /// Whether `message` publishes this file's diagnostics.
    pub fn is_subject_of(&self, message: &Value) -> bool {
        message["method"] == "textDocument/publishDiagnostics" && message["params"]["uri"] == self.uri
    }
}
