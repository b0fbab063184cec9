//! What holds for every language on any text: nothing is lost, nothing panics, and every span can be used.

use fastrand::Rng;

use super::{LANGUAGES, Language};
use crate::hir::Hir;
use crate::syntax::Element;
use crate::text::{Span, apply_edits, limits};

const TOKENS: &str = "( ) [ ] { } ( ) (* *) #| |# #; ; ;; % -- ' \" “ ” ‘ \\ λ Λ /\\ ∀ . , : :: := = == => -> → × − + - * / \
    < > @ ! ? | _ x f T1 t1 α 'a 1 -2 3.5 #t true let letrec rec in and if if0 then else proc fun lambda with recfun \
    define set! quote L5 list Pair Empty listof int num number ref cond zero? head nil match begin end type é 😀 \
    \u{A0} \u{200B} \u{FEFF} \0 \n \r \r\n \t whytype:";

fn token(rng: &mut Rng) -> &'static str {
    rng.choice(TOKENS.split(' ').collect::<Vec<&str>>()).unwrap()
}

fn soup(rng: &mut Rng) -> String {
    (0..rng.usize(..24)).flat_map(|_| [token(rng), if rng.u8(..4) == 0 { "" } else { " " }]).collect()
}

/// `example` with a few short stretches removed or replaced, and perhaps cut off.
fn mutated(example: &str, rng: &mut Rng) -> String {
    let mut text: Vec<char> = example.chars().collect();
    for _ in 0..rng.usize(1..6) {
        let start = rng.usize(..text.len());
        let end = text.len().min(start + rng.usize(..4));
        text.splice(start..end, if rng.bool() { token(rng) } else { "" }.chars());
    }
    let length = if rng.u8(..4) == 0 { rng.usize(..text.len()) } else { text.len() };
    text[..length].iter().collect()
}

fn spans(hir: &Hir) -> Vec<Span> {
    let mut spans = hir.damaged.clone();
    spans.extend(hir.items.iter().map(|item| item.span));
    spans.extend(hir.names.iter().map(|(_, name)| name.span));
    spans.extend(hir.exprs.iter().flat_map(|(_, expr)| [expr.span, expr.outer]));
    spans.extend(hir.pats.iter().flat_map(|(_, pat)| [pat.span, pat.outer]));
    spans.extend(hir.type_exprs.iter().map(|(_, ty)| ty.span));
    for diagnostic in &hir.diagnostics {
        spans.push(diagnostic.span);
        spans.extend(diagnostic.related.iter().map(|related| related.span));
        spans.extend(diagnostic.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span));
    }
    spans
}

fn check(language: &Language, text: &str) {
    let context = format!("{}: {text:?}", language.id);
    let read = std::panic::catch_unwind(|| language.read(text.into(), None));
    let hir = read.unwrap_or_else(|_| panic!("reading panicked, in {context}"));
    let printed = hir.tree.root().descendants().filter_map(|element| match element {
        Element::Token(token) => Some(token.text),
        Element::Node(_) => None,
    });
    assert_eq!(printed.collect::<String>(), text, "{context}");
    for span in spans(&hir) {
        assert!(text.get(span.range()).is_some(), "{span:?} is not a span of {context}");
    }
    for fix in hir.diagnostics.iter().flat_map(|diagnostic| &diagnostic.fixes) {
        let fixed = apply_edits(text, Span::new(0, text.len() as u32), &fix.edits);
        assert_ne!(fixed, text, "`{}` changes nothing in {context}", fix.title);
    }
    assert!(!hir.tree.root().has_errors() || !hir.diagnostics.is_empty(), "an error is not reported in {context}");
}

fn for_each_language(test: fn(&Language, &mut Rng)) {
    let run = move || LANGUAGES.iter().for_each(|language| test(language, &mut Rng::with_seed(2)));
    std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(run).unwrap().join().unwrap();
}

#[test]
fn token_soup_is_read_without_loss() {
    for_each_language(|language, rng| (0..2_000).for_each(|_| check(language, &soup(rng))));
}

#[test]
fn mutated_examples_are_read_without_loss() {
    for_each_language(|language, rng| {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/examples")).unwrap();
        let paths = folder.map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| Language::by_path(path).is_some_and(|found| found.id == language.id)) {
            let example = std::fs::read_to_string(path).unwrap();
            (0..400).for_each(|_| check(language, &mutated(&example, rng)));
        }
    });
}
