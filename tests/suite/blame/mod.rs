//! Where the squiggle of a type error goes, what it says, and the fixes that it offers.

mod budget;
mod fixes;
mod messages;
mod placing;
mod unbound;

use serde_json::Value;

use crate::support::Project;

/// The errors of a program in the language that has this file ending.
fn errors(ending: &str, text: &str) -> Vec<Value> {
    let name = format!("program.{ending}");
    errors_of(&Project::new(&[(&name, text)]), &name)
}

fn errors_of(project: &Project, file: &str) -> Vec<Value> {
    let checked = project.json("check", file);
    checked["diagnostics"].as_array().unwrap().iter().filter(|found| found["severity"] == "error").cloned().collect()
}

fn range(span: &Value) -> std::ops::Range<usize> {
    span[0].as_u64().unwrap() as usize..span[1].as_u64().unwrap() as usize
}

fn fixes_of(error: &Value) -> &[Value] {
    error["fixes"].as_array().unwrap()
}

fn applied(text: &str, fix: &Value) -> String {
    let mut edits: Vec<&Value> = fix["edits"].as_array().unwrap().iter().collect();
    edits.sort_by_key(|edit| range(&edit["span"]).start);
    let mut text = text.to_owned();
    for edit in edits.into_iter().rev() {
        text.replace_range(range(&edit["span"]), edit["text"].as_str().unwrap());
    }
    text
}
