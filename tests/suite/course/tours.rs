//! The types that the comments in `examples/` and the table in `docs/languages.md` state are the real ones.

use super::{check, report, text, type_of};

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn each_tour_has_the_types_that_it_states() {
    for language in ["l5", "tifae", "proc", "eopl", "lam"] {
        let tour = read(&format!("examples/tour.{language}"));
        let typed = report("types", language, &tour);
        check(language, &[(&tour, text(&typed, "type"))]);
        let claims: Vec<(&str, &str)> = tour.lines().filter_map(|line| line.split_once(" has the type `")).collect();
        assert!(claims.len() >= 4, "{language}");
        for (subject, rest) in claims {
            let found = match subject.strip_suffix('`') {
                Some(quoted) => type_of(&typed, &tour, quoted.rsplit('`').next().unwrap()),
                None => typed["type"].as_str().map(str::to_owned),
            };
            assert_eq!(found.as_deref(), rest.split('`').next(), "{language}: {subject}");
        }
    }
}

#[test]
fn the_examples_in_the_manual_have_the_types_that_it_states() {
    let page = read("docs/languages.md");
    let rows = page.lines().map(|line| line.split('`').skip(1).step_by(2).collect::<Vec<&str>>());
    let examples: Vec<Vec<&str>> = rows.filter(|cells| cells.len() == 3 && cells[0].starts_with('.')).collect();
    assert_eq!(examples.len(), 5);
    for cells in examples {
        check(&cells[0][1..], &[(cells[1], cells[2])]);
    }
}
