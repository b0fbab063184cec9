//! Reading a text as an edit of another gives exactly what reading it afresh does.

use crate::hir::Hir;
use crate::lang::Language;
use crate::syntax::{Element, Kind};
use crate::text::Span;

/// The tree in preorder. A node has its number of children, and a token its text.
fn tree(hir: &Hir) -> Vec<(Kind, Span, Result<usize, &str>)> {
    let elements = hir.tree.root().descendants().map(|element| match element {
        Element::Node(node) => (node.kind(), node.span(), Ok(node.elements().count())),
        Element::Token(token) => (token.kind, token.span, Err(token.text)),
    });
    elements.collect()
}

fn lowered(hir: &Hir) -> String {
    format!("{:?}", (&hir.items, &hir.names, &hir.exprs, &hir.pats, &hir.type_exprs, hir.rules, hir.is_interface))
}

/// Gives the new version, for the next edit to start from.
pub fn check_edit(language: &Language, previous: &Hir, text: &str) -> Hir {
    let context = || format!("{}: from {:?} to {text:?}", language.id, previous.text);
    let (reread, fresh) = (language.reread(previous, text.into()), language.read(text.into(), previous.path.clone()));
    assert!(tree(&reread) == tree(&fresh), "the trees differ in {}", context());
    assert_eq!(reread.diagnostics, fresh.diagnostics, "{}", context());
    assert_eq!(reread.damaged, fresh.damaged, "{}", context());
    assert_eq!(reread.warning_attributes, fresh.warning_attributes, "{}", context());
    assert!(lowered(&reread) == lowered(&fresh), "the HIRs differ in {}", context());
    reread
}

/// Takes out each of a few parts of `text` in turn, and puts it back.
pub fn check(language: &Language, text: &str) {
    const PARTS: usize = 5;
    let characters: Vec<char> = text.chars().collect();
    let mut hir = language.read(text.into(), None);
    for part in 0..PARTS {
        let [start, end] = [part, part + 1].map(|cut| characters.len() * cut / PARTS);
        let shorter: String = characters[..start].iter().chain(&characters[end..]).collect();
        hir = check_edit(language, &hir, &shorter);
        hir = check_edit(language, &hir, text);
    }
}
