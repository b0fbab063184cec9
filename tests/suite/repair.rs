//! The search for the edit that removes a syntax error, or makes the parse follow the layout.

use serde_json::Value;

use crate::support::Project;

/// The errors and warnings of a program in the language that has this file extension.
fn problems(extension: &str, text: &str) -> Vec<Value> {
    let name = format!("program.{extension}");
    let checked = Project::new(&[(&name, text)]).json("check", &name);
    checked["diagnostics"].as_array().unwrap().iter().filter(|found| found["severity"] != "hint").cloned().collect()
}

fn range(span: &Value) -> std::ops::Range<usize> {
    span[0].as_u64().unwrap() as usize..span[1].as_u64().unwrap() as usize
}

fn fixes_of(problem: &Value) -> &[Value] {
    problem["fixes"].as_array().unwrap()
}

fn applied(text: &str, fix: &Value) -> String {
    let mut text = text.to_owned();
    for edit in fix["edits"].as_array().unwrap().iter().rev() {
        text.replace_range(range(&edit["span"]), edit["text"].as_str().unwrap());
    }
    text
}

/// The program before and after its marks `«old⇒new»`.
fn versions(marked: &str) -> (String, String) {
    let (mut before, mut after) = (String::new(), String::new());
    for piece in marked.split(['«', '»']) {
        let (old, new) = piece.split_once('⇒').unwrap_or((piece, piece));
        before += old;
        after += new;
    }
    (before, after)
}

/// Each program comes after a line `--- extension: words of the message`. It has one problem, whose first fix is the
/// marked one. No fix leaves a problem.
fn check_all(programs: &str) {
    for case in format!("\n{programs}").split("\n--- ").skip(1) {
        let (heading, marked) = case.split_once('\n').unwrap();
        let (extension, words) = heading.split_once(": ").unwrap();
        let (text, expected) = versions(marked);
        let found = problems(extension, &text);
        let [problem] = &found[..] else { panic!("{case}\n{found:#?}") };
        assert!(problem["message"].as_str().unwrap().contains(words), "{case}\n{problem:#}");
        let results: Vec<String> = fixes_of(problem).iter().map(|fix| applied(&text, fix)).collect();
        assert_eq!(results.first(), Some(&expected), "{case}");
        for result in results {
            assert_eq!(problems(extension, &result), [] as [Value; 0], "{result}");
        }
    }
}

#[test]
fn the_layout_shows_what_was_meant() {
    check_all(include_str!("programs/repair/layout.txt"));
}

#[test]
fn a_syntax_error_gets_the_edit_that_types() {
    check_all(include_str!("programs/repair/syntax.txt"));
}

#[test]
fn brackets_are_balanced_in_the_course_languages() {
    check_all(include_str!("programs/repair/brackets.txt"));
}

#[test]
fn the_squiggle_is_on_the_edit_and_a_note_on_the_bracket() {
    let text = "let longer a b = max (String.length a (String.length b) + 1";
    let found = problems("ml", text);
    assert_eq!(range(&found[0]["span"]), 36..37);
    assert_eq!(range(&found[0]["related"][0]["span"]), 21..22);
}

#[test]
fn unfinished_code_gets_no_fix() {
    for text in [
        "let f x = x +",
        "type t = int ->",
        "let f x =\n  let y = in\n  x + y",
        "let f x = if x then 1 else",
        "let f x =\n  let y = x\n",
    ] {
        assert_eq!(fixes_of(&problems("ml", text)[0]), [] as [Value; 0], "{text}");
    }
}

#[test]
fn no_fix_adds_an_error_or_changes_a_value() {
    for text in ["let f x = (x + \"a\"", "let f x = (x + 1\nlet y = f true", "let n = ref 0;;\nn++;;"] {
        assert_eq!(fixes_of(&problems("ml", text)[0]), [] as [Value; 0], "{text}");
    }
}

#[test]
fn no_fix_drops_a_value() {
    for text in ["let f x =\n  succ x\n  if x > 0 then 1 else 2", "let l = [1, 2; 3"] {
        assert_eq!(fixes_of(&problems("ml", text)[0]), [] as [Value; 0], "{text}");
    }
    let found = problems("ml", "let f x =\n  succ x\n  succ x");
    assert!(!found[0]["message"].as_str().unwrap().contains("probably missing"), "{found:#?}");
}

#[test]
fn odd_layout_alone_is_no_problem() {
    let text = "let n = max 1\n2\nlet f a b = match a with\n  | () ->\n    match b with\n    | 0 -> 1\n  | _ -> 2\n";
    let found = problems("ml", text);
    assert_eq!(found, [] as [Value; 0]);
}

#[test]
fn the_layout_is_not_blamed_for_another_mistake() {
    let found = problems("ml", "let n = max 1\n2 + \"a\"");
    assert!(found.len() == 1 && !found[0]["message"].as_str().unwrap().contains(";"), "{found:#?}");
}

#[test]
fn a_call_is_not_cut_short_against_its_indentation() {
    let found = problems("ml", "let l = List.map succ\n    List.rev [1]");
    assert!(!found[0]["message"].as_str().unwrap().contains("probably missing"), "{found:#?}");
}

#[test]
fn other_mistakes_are_still_reported() {
    let found =
        problems("ml", "let a = 1 + \"a\"\nlet double n = n * 2\nprint_int (double 4)\nlet b = (1 + 2\nlet c = not 1");
    let titles: Vec<&Value> = found.iter().map(|problem| &problem["fixes"][0]["title"]).collect();
    assert_eq!(titles.len(), 4, "{found:#?}");
    assert_eq!(titles[1..3], ["Add `;;`", "Add `)`"]);
}

#[test]
fn two_syntax_errors_get_a_fix_each() {
    let found = problems("ml", "let f x = (x, x\nlet g x = [x; x\n");
    let titles: Vec<&Value> = found.iter().map(|problem| &problem["fixes"][0]["title"]).collect();
    assert_eq!(titles, ["Add `)`", "Add `]`"]);
}

#[test]
fn the_search_ends_on_floods_and_deep_nesting() {
    let flood = "let f x = (x + 1\nlet g = 2\n".repeat(400);
    let found = problems("ml", &flood);
    assert!(found.len() == 400 && found[0]["fixes"][0]["title"] == "Add `)`");
    let deep = format!("let n = {}1{}", "(".repeat(1_500), ")".repeat(1_499));
    assert_eq!(problems("ml", &deep).len(), 1);
    assert_eq!(problems("l5", &format!("{}1{}", "(+ 1 ".repeat(1_500), ")".repeat(1_499))).len(), 1);
    let matches = format!("let f x =\n{} \"a\" + 1", "  match x with 0 -> 1 | _ ->\n".repeat(400));
    assert_eq!(problems("ml", &matches).len(), 1);
}
