//! Supplies the `in` of a `let` that has none, so that an unfinished line does not swallow those below it.

use crate::lang::course::kinds::*;
use crate::lang::course::words::Word;
use crate::syntax::Kind;

/// For each word, the `let` whose `in` it is, or for a `let` its `in`.
pub fn pair_lets(words: &[Word]) -> Vec<Option<usize>> {
    let mut partners = vec![None; words.len()];
    let (mut lets, mut brackets) = (Vec::new(), Vec::new());
    for (index, word) in words.iter().enumerate() {
        match word.kind {
            LET | LETREC => lets.push(index),
            OPEN => brackets.push(index),
            IN => {
                if let Some(keyword) = lets.pop() {
                    (partners[keyword], partners[index]) = (Some(index), Some(keyword));
                    brackets.truncate(brackets.partition_point(|&opener| opener < keyword));
                }
            }
            CLOSE => {
                if let Some(opener) = brackets.pop() {
                    // These end at the bracket, which the grammar sees for itself.
                    let inside = lets.partition_point(|&keyword| keyword < opener);
                    lets.drain(inside..).for_each(|keyword| partners[keyword] = Some(index));
                }
            }
            ITEM_END => (lets, brackets) = (Vec::new(), Vec::new()),
            _ => {}
        }
    }
    partners
}

/// Ends the definition of each `let` without a partner before the next line that is indented no further.
/// One that `starts_item` needs no `in`, and ends those before it.
pub fn missing_ins(
    words: &[Word],
    partners: &[Option<usize>],
    starts_item: impl Fn(usize) -> bool,
) -> Vec<(usize, Kind)> {
    let mut missing = Vec::new();
    let mut open_indents: Vec<u32> = Vec::new();
    for (index, word) in words.iter().enumerate() {
        if word.kind == ITEM_END || starts_item(index) {
            open_indents.clear();
            continue;
        }
        if word.starts_line && !matches!(word.kind, IN | AND | THEN | ELSE | CLOSE | CLOSE_SQUARE) {
            while open_indents.pop_if(|indent| word.indent <= *indent).is_some() {
                missing.push((words[index - 1].lexeme, IN));
            }
        }
        if matches!(word.kind, LET | LETREC) && partners[index].is_none() {
            open_indents.push(word.indent);
        }
    }
    missing
}
