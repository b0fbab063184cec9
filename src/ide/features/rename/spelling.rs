//! Whether a new name is a word of the same kind as the old one, according to the language's own lexer.

use super::error::RenameError;
use crate::lang::Language;
use crate::syntax::{Element, Kind};

pub(super) fn check(language: &Language, old: &str, new: &str, is_type_variable: bool) -> Result<(), RenameError> {
    if new.is_empty() {
        return Err("The new name is empty.".into());
    }
    let is_word = |name: &str| name.chars().all(|letter| letter.is_alphanumeric() || "_'".contains(letter));
    let [old_kind, new_kind, small, capital] = [old, new, "a", "A"].map(|text| kind_of(language, text));
    let is_operator = old_kind != small && old_kind != capital;
    let problem = match new_kind {
        // These have several forms, such as `α`, `'a` and `T1`. Trying the edit shows whether the new name is one.
        _ if is_type_variable && is_word(new) => return Ok(()),
        _ if is_type_variable => "it is not a type variable in this language",
        _ if old_kind.is_none() => return Err(format!("`{old}` is not one word, so it cannot be renamed.")),
        // In bracketed forms, keywords are names to the lexer.
        _ if language.editing.keywords.split(' ').any(|keyword| keyword == new) => "it is a reserved word",
        _ if new_kind == old_kind => return Ok(()),
        // Operators come in families. Whether another one reads the same way is seen when the edit is tried.
        Some(_) if is_operator && !is_word(new) => return Ok(()),
        Some(_) if is_operator => "an operator can only be renamed to another operator",
        Some(_) if new_kind == small => "this name must start with a capital letter",
        Some(_) if new_kind == capital => "this name must start with a small letter",
        Some(_) if new.starts_with(|first: char| first.is_ascii_alphabetic()) => "it is a reserved word",
        _ => "it is not a name in this language",
    };
    Err(format!("`{new}` cannot be used: {problem}."))
}

/// None unless `text` is exactly one token.
fn kind_of(language: &Language, text: &str) -> Option<Kind> {
    let hir = language.read(text.into(), None);
    let first = hir.tree.root().descendants().find_map(|element| match element {
        Element::Token(token) if !token.span.is_empty() => Some((token.kind, token.text.len())),
        _ => None,
    });
    first
        .filter(|&(kind, length)| length == text.len() && !kind.is_trivia() && kind != Kind::STRAY)
        .map(|found| found.0)
}
