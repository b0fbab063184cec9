//! Every request gives its whole answer for programs at the limits, and none fails on an unfinished one.

use serde_json::{Value, json};

use super::{all_of, ask_to_rename, list, open_first};
use crate::support::{Editor, File, position_at};

/// The answers to all the requests, by name.
fn ask_everything(editor: &mut Editor, file: &File, offset: usize) -> Value {
    let (mut params, mut answers) = (all_of(file), json!({}));
    params["position"] = position_at(file.text(), offset);
    params["positions"] = json!([params["position"]]);
    params["context"] = json!({ "includeDeclaration": true });
    let requests = "codeLens inlayHint semanticTokens/full documentSymbol foldingRange selectionRange definition \
                    typeDefinition references documentHighlight";
    for request in requests.split(' ') {
        answers[request] = editor.request(&format!("textDocument/{request}"), params.clone());
    }
    answers["rename"] = ask_to_rename(editor, params, "renamed");
    answers
}

/// The name at the cursor has `uses` uses, and there are `hints` hints.
fn check(name: &str, marked: &str, uses: usize, hints: usize) {
    let (mut editor, file) = open_first(&[(name, marked)]);
    let answers = ask_everything(&mut editor, &file, file.marked.cursors[0]);
    assert_eq!(list(&answers["references"]).len(), uses + 1);
    assert_eq!(list(&answers["rename"]["result"]["changes"][&file.uri]).len(), uses + 1);
    assert_eq!(list(&answers["inlayHint"]).len(), hints);
}

#[test]
fn a_chain_of_ten_thousand_lets() {
    let chain = |step: &str| step.repeat(10_000);
    check("a.ml", &format!("let f x =\n{}$0x", chain("let g = fun y -> (x, y) in\n")), 10_001, 30_002);
    check("a.proc", &format!("let x = 1 in\n{}$0x", chain("let y = x in\n")), 10_001, 10_001);
}

#[test]
fn deep_nesting() {
    let text = format!("let x = 1\n{}let y = $0x\n{}", "module M = struct\n".repeat(2_000), "end\n".repeat(2_000));
    check("a.ml", &text, 1, 0);
    check("a.l5", &format!("(lambda (x) {}$0x{})", "(not\n".repeat(1_999), ")".repeat(1_999)), 1, 1);
}

#[test]
#[ignore = "its answers are tens of megabytes, which is slow in a debug build"]
fn a_hundred_thousand_items() {
    check("a.ml", &format!("let $0x = 1\n{}", "let f y =\n  x + y\n".repeat(100_000)), 100_000, 200_000);
}

#[test]
fn programs_as_they_are_typed() {
    let mut random = fastrand::Rng::with_seed(7);
    for ending in ["ml", "l5", "tifae", "proc", "eopl", "lam"] {
        let name = format!("tour.{ending}");
        let tour = std::fs::read_to_string(format!("{}/examples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let offsets: Vec<usize> = tour.char_indices().map(|(offset, _)| offset).collect();
        let (mut editor, mut file) = open_first(&[(&name, "")]);
        for _ in 0..25 {
            let end = random.usize(..offsets.len());
            editor.retype(&mut file, &tour[..offsets[end]]);
            let answers = ask_everything(&mut editor, &file, offsets[end.saturating_sub(random.usize(..30))]);
            let code = &answers["rename"]["error"]["code"];
            assert!(code.is_null() || code == -32803, "{}", answers["rename"]);
        }
    }
}
