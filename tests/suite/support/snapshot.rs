//! The `.snap` file beside each [`Family`]: every program, with its signature and its diagnostics.
//!
//! `UPDATE_EXPECT=1 cargo test typing` rewrites them.

use std::collections::HashMap;

use expect_test::expect_file;
use serde_json::Value;

use super::Project;
use super::family::{Family, families};

/// What the commands say of one file.
struct Outcome {
    signature: String,
    codes: Vec<String>,
    diagnostics: String,
}

/// Compares each family in a folder of `programs` with its snapshot, and each program's codes with its title.
pub fn assert_snapshots(folder: &str) {
    // With a thread each, one failure does not hide the differences in the other families.
    std::thread::scope(|scope| {
        for family in families(folder) {
            scope.spawn(move || assert_snapshot(&family));
        }
    });
}

fn assert_snapshot(family: &Family) {
    let outcomes = outcomes(family);
    let mut snapshot = String::new();
    let mut wrong_codes = Vec::new();
    for (index, program) in family.programs.iter().enumerate() {
        snapshot += &format!("======== {}\n", program.name);
        for file in &program.files {
            if program.files.len() > 1 {
                snapshot += &format!("==== {}\n", file.name);
            }
            snapshot += file.text.as_deref().unwrap_or("(binary)\n");
            if let Some(outcome) = outcomes.get(&format!("p{index}/{}", file.name)) {
                snapshot += &section("signature", &outcome.signature);
                snapshot += &section("diagnostics", &outcome.diagnostics.replace(&format!("p{index}/"), ""));
            }
        }
        snapshot.push('\n');
        let codes = &outcomes[&format!("p{index}/{}", program.subject())].codes;
        if *codes != program.codes {
            wrong_codes.push(format!("`{}` gets {codes:?}, and not {:?}", program.name, program.codes));
        }
    }
    expect_file![family.path.with_extension("snap")].assert_eq(&snapshot);
    assert!(wrong_codes.is_empty(), "In {}:\n{}", family.path.display(), wrong_codes.join("\n"));
}

fn section(heading: &str, text: &str) -> String {
    if text.trim().is_empty() { String::new() } else { format!("---- {heading}\n{}\n", text.trim_end()) }
}

/// By path. Each program has a folder of its own, and each command runs once on all of them.
fn outcomes(family: &Family) -> HashMap<String, Outcome> {
    let project = Project::new(&[]);
    let mut sources: Vec<(String, &str)> = Vec::new();
    for (index, program) in family.programs.iter().enumerate() {
        program.write(&project, &format!("p{index}"));
        for file in program.files.iter().filter(|file| file.is_source()) {
            sources.push((format!("p{index}/{}", file.name), file.text.as_deref().unwrap()));
        }
    }
    let run = |command: &[&str]| {
        let paths = sources.iter().map(|(path, _)| path.as_str());
        let run = project.run(&command.iter().copied().chain(paths).collect::<Vec<&str>>());
        assert!(run.status < 2, "In {}:\n{}", family.path.display(), run.stderr);
        run
    };
    // Most programs leave names unused, which matters only to the family that is about that.
    let unused = if family.is_about_warnings() { "--unused" } else { "--disable=unused-variable" };
    let (types, text, json) = (run(&["types"]), run(&["check", unused]), run(&["check", unused, "--format", "json"]));
    let text = text.stdout.replace(&format!("{}/", project.root().display()), "");

    let mut signatures = types.stdout.split("==> ").skip(1).map(|part| part.split_once(" <==\n").unwrap().1);
    let mut rendered = split_diagnostics(&text).into_iter();
    let mut outcomes = HashMap::new();
    for ((path, source), checked) in sources.iter().zip(json.json_lines()) {
        let found = checked["diagnostics"].as_array().unwrap();
        let outcome = Outcome {
            signature: signatures.next().expect("a family has several programs").into(),
            codes: found.iter().map(|found| found["code"].as_str().unwrap().into()).collect(),
            diagnostics: found.iter().map(|found| rendered.next().unwrap() + &fixed_lines(source, found)).collect(),
        };
        outcomes.insert(path.clone(), outcome);
    }
    assert_eq!(rendered.next(), None, "the text has a diagnostic that the JSON lacks");
    outcomes
}

fn split_diagnostics(text: &str) -> Vec<String> {
    let mut diagnostics: Vec<String> = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty()) {
        if ["error[", "warning[", "hint["].iter().any(|start| line.starts_with(start)) {
            diagnostics.push(String::new());
        }
        *diagnostics.last_mut().unwrap() += &format!("{line}\n");
    }
    diagnostics
}

/// The lines that each fix would change, as they would become. The terminal shows only its title.
fn fixed_lines(source: &str, diagnostic: &Value) -> String {
    let mut shown = String::new();
    for (index, fix) in diagnostic["fixes"].as_array().unwrap().iter().enumerate() {
        let offset = |edit: &Value, end: usize| edit["span"][end].as_u64().unwrap() as usize;
        let mut edits: Vec<&Value> = fix["edits"].as_array().unwrap().iter().collect();
        edits.sort_by_key(|edit| offset(edit, 0));
        let mut fixed = source.to_owned();
        for edit in edits.into_iter().rev() {
            fixed.replace_range(offset(edit, 0)..offset(edit, 1), edit["text"].as_str().unwrap());
        }
        for line in fixed.lines().filter(|line| !source.lines().any(|old| old == *line)) {
            shown += &format!("fix {}: {line}\n", index + 1);
        }
    }
    shown
}
