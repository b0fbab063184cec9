//! The checks on seeded random texts, on the examples as they are typed, and on what fuzzing has found.

use std::panic::catch_unwind;
use std::path::Path;

use fastrand::Rng;

use super::{queries, reading};
use crate::lang::{LANGUAGES, Language};
use crate::text::limits;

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

fn for_each_language(test: fn(&'static Language, &mut Rng)) {
    let run = move || LANGUAGES.iter().for_each(|language| test(language, &mut Rng::with_seed(2)));
    std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(run).unwrap().join().unwrap();
}

/// Names the text if it fails the check.
fn run(check: fn(&'static Language, &str), language: &'static Language, text: &str) {
    assert!(catch_unwind(|| check(language, text)).is_ok(), "{}: {text:?}", language.id);
}

fn programs(folder: &str, language: &Language) -> Vec<String> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| Language::by_path(path).is_some_and(|found| found.id == language.id));
    paths.sort();
    paths.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn token_soup_is_read_without_loss() {
    for_each_language(|language, rng| (0..2_000).for_each(|_| run(reading::check, language, &soup(rng))));
}

#[test]
fn mutated_examples_are_read_without_loss() {
    for_each_language(|language, rng| {
        for example in programs("examples", language) {
            (0..400).for_each(|_| run(reading::check, language, &mutated(&example, rng)));
        }
    });
}

#[test]
fn mutated_examples_answer_every_query() {
    for_each_language(|language, rng| {
        for example in programs("examples", language) {
            (0..8).for_each(|_| run(queries::check, language, &mutated(&example, rng)));
        }
    });
}

#[test]
fn the_examples_can_be_typed_word_by_word() {
    for_each_language(|language, _| {
        programs("examples", language).iter().for_each(|example| run(queries::check_while_typing, language, example));
    });
}

#[test]
fn what_fuzzing_found_stays_mended() {
    for_each_language(|language, _| {
        for finding in programs(".fuzz/findings", language) {
            run(reading::check, language, &finding);
            run(queries::check, language, &finding);
        }
    });
}
