//! OCaml's typing rules, on the programs in `programs/typing`, with ocamlc as the oracle.
//!
//! A line `(*= name *)` starts a program that gets no diagnostic, and `(*= name: code *)` one that gets exactly
//! one, with that code.

use std::process::Command;

use crate::support::Project;

const FILES: [&str; 3] = [
    include_str!("programs/typing/core.ml"),
    include_str!("programs/typing/data.ml"),
    include_str!("programs/typing/modules.ml"),
];

struct Case {
    name: &'static str,
    code: Option<&'static str>,
    source: &'static str,
}

impl Case {
    fn is_valid(&self) -> bool {
        matches!(self.code, None | Some("missing-case" | "unused-case" | "unsupported"))
    }
}

fn cases() -> Vec<Case> {
    let programs = FILES.iter().flat_map(|file| file.split("(*= ").skip(1));
    let read = |program: &'static str| {
        let (title, source) = program.split_once(" *)\n").unwrap();
        let (name, code) = title.rsplit_once(": ").map_or((title, None), |(name, code)| (name, Some(code)));
        Case { name, code, source }
    };
    programs.map(read).collect()
}

fn assert_all(fault: impl Fn(&Case, &Project) -> Option<String>) {
    let check = |case: &Case| {
        let project = Project::new(&[("subject.ml", case.source)]);
        fault(case, &project).map(|fault| format!("{}: {fault}", case.name))
    };
    let faults: Vec<String> = cases().iter().filter_map(check).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

/// The signature, and the warnings; or else the error.
fn ocamlc(project: &Project, file: &str) -> Result<(String, String), String> {
    let arguments = ["-i", "-w", "-a+8+11", file];
    let output = Command::new("ocamlc").args(arguments).current_dir(project.root()).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok((stdout, stderr)) } else { Err(stderr) }
}

#[test]
fn each_program_gets_its_diagnostic() {
    assert_all(|case, project| {
        let codes = project.codes("subject.ml");
        let is_right = match case.code {
            Some("unsupported") => !codes.is_empty() && codes.iter().all(|code| code == "unsupported"),
            expected => codes.iter().map(String::as_str).eq(expected),
        };
        (!is_right).then(|| format!("{codes:?}\n{}", project.run(&["check", "subject.ml"]).stdout))
    });
}

#[test]
#[ignore = "needs ocamlc"]
fn ocamlc_gives_the_same_verdicts_and_warnings() {
    assert_all(|case, project| match ocamlc(project, "subject.ml") {
        Ok(_) if !case.is_valid() => Some("ocamlc accepts it".into()),
        Err(error) => case.is_valid().then_some(error),
        Ok((_, warnings)) => {
            let warned = [warnings.contains("Warning 8"), warnings.contains("Warning 11")];
            (warned != ["missing-case", "unused-case"].map(|code| case.code == Some(code))).then_some(warnings)
        }
    });
}

#[test]
#[ignore = "needs ocamlc"]
fn ocamlc_finds_our_signatures_equal_to_its_own() {
    assert_all(|case, project| {
        if !case.is_valid() || case.code == Some("unsupported") {
            return None;
        }
        let (ours, theirs) = (project.run(&["types", "subject.ml"]).stdout, ocamlc(project, "subject.ml").unwrap().0);
        // A signature with an alias of its own submodule does not even include itself, so equal words come first.
        if ours.split_whitespace().eq(theirs.split_whitespace()) {
            return None;
        }
        // A weak variable cannot be written, so a type of its own stands for each.
        let weak = "type weak1 type weak2 type weak3 type weak4";
        let both = format!(
            "{weak}\nmodule type OURS = sig\n{ours}end\nmodule type THEIRS = sig\n{theirs}end\n\
             module F (X : OURS) : THEIRS = X\nmodule G (X : THEIRS) : OURS = X\n"
        );
        project.write("both.ml", both.replace("'_weak", "weak"));
        ocamlc(project, "both.ml").err().map(|error| format!("{error}\n{ours}"))
    });
}

#[test]
#[ignore = "needs ocamlc"]
fn the_sources_of_the_standard_library_get_no_error() {
    let folder = String::from_utf8(Command::new("ocamlc").arg("-where").output().unwrap().stdout).unwrap();
    let paths = std::fs::read_dir(folder.trim()).unwrap().map(|entry| entry.unwrap().path());
    let sources: Vec<_> = paths.filter(|path| path.extension().is_some_and(|ending| ending == "ml")).collect();
    assert!(sources.len() > 50, "the sources are installed with the compiler");
    let output = crate::support::whytype().arg("check").args(sources).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}
