//! The examples of `docs/diagnostics.md`.

use crate::support::Project;

const PAGE: &str = include_str!("../../docs/diagnostics.md");

fn sections() -> impl Iterator<Item = (&'static str, &'static str)> {
    PAGE.split("\n## ").skip(1).map(|section| section.split_once('\n').unwrap())
}

/// An example is one file, unless comments such as `(* other.ml *)` divide it.
fn codes(language: &str, example: &str) -> Vec<String> {
    let name = format!("example.{}", if language == "ocaml" { "ml" } else { language });
    let named: Vec<_> = example.split("(* ").skip(1).filter_map(|file| file.split_once(" *)\n")).collect();
    let files = if named.is_empty() { vec![(name.as_str(), example)] } else { named };
    Project::new(&files).codes(&name)
}

#[test]
fn each_example_gets_the_code_of_its_section() {
    for (code, section) in sections() {
        let pieces: Vec<&str> = section.split("```").collect();
        assert!(pieces.len() > 1, "`{code}` has no example");
        for pair in pieces.chunks_exact(2) {
            let (language, example) = pair[1].split_once('\n').unwrap();
            let expected = if pair[0].trim_start().starts_with("Fixed") { vec![] } else { vec![code] };
            assert_eq!(codes(language, example), expected, "{example}");
        }
    }
}

#[test]
fn each_code_has_a_section_and_its_severity() {
    let table = include_str!("../../src/text/diagnostic.rs").split("\ncodes! {").nth(1).unwrap();
    let rows: Vec<Vec<&str>> =
        table.split('}').next().unwrap().trim().lines().map(|row| row.split('"').collect()).collect();
    for row in &rows {
        let (code, severity) = (row[1], row[2].trim_matches([' ', ',']));
        assert!(sections().any(|section| section.0 == code), "`{code}` has no section");
        let listed = PAGE.lines().find(|line| line.starts_with(&format!("| {severity} |"))).unwrap();
        assert!(listed.contains(&format!("[`{code}`]")), "`{code}` is not listed as {severity}");
    }
    assert_eq!(rows.len(), sections().count());
}
