//! The `whytype: OPTION ...` comments before a file's first token.

use crate::hir::{Generalise, Rules};
use crate::syntax::{Element, Kind, Parse};
use crate::text::{Code, Diagnostic, Edit, Span, limits};

pub const POLY_LET: &str = "poly-let";

/// The options that a file sets, in order.
pub struct Options(Vec<&'static str>);

impl Options {
    /// Warnings about options that are not `known` are added to `parse`.
    pub fn read(parse: &mut Parse, known: &[&'static str]) -> Options {
        let header = parse.tree.root().elements().map_while(|element| match element {
            Element::Token(token) if token.kind.is_trivia() => Some(token),
            _ => None,
        });
        let mut set = Vec::new();
        for comment in header.filter(|token| token.kind == Kind::COMMENT) {
            let inside = comment.text.trim_start_matches(|c: char| ";%-(*#|".contains(c) || c.is_whitespace());
            let Some(list) = inside.strip_prefix("whytype:") else { continue };
            let mut start = comment.span.end - list.len() as u32;
            let list = list.trim_end_matches(['*', ')', '|', '#']);
            let is_separator = |c: char| c == ',' || c.is_whitespace();
            for piece in list.split_inclusive(is_separator) {
                let word = piece.trim_end_matches(is_separator);
                match known.iter().find(|&&option| option == word) {
                    Some(option) => set.push(*option),
                    None if word.is_empty() || parse.errors.len() > limits::DIAGNOSTICS => {}
                    None => parse.errors.push(unknown(word, Span::new(start, start + word.len() as u32), known)),
                }
                start += piece.len() as u32;
            }
        }
        Options(set)
    }

    /// Whichever of `rivals` is set last.
    pub fn choice(&self, rivals: &[&str]) -> Option<&'static str> {
        self.0.iter().rev().copied().find(|option| rivals.contains(option))
    }

    pub fn applied_to(&self, rules: Rules) -> Rules {
        if self.0.contains(&POLY_LET) { Rules { generalise: Generalise::Values, ..rules } } else { rules }
    }
}

fn unknown(word: &str, span: Span, known: &[&str]) -> Diagnostic {
    let message = format!("This is not an option of this language, which has `{}`.", known.join("`, `"));
    let warning = Diagnostic::new(Code::UnknownOption, span, message);
    match known.iter().find(|option| strsim::levenshtein(option, word) <= 2) {
        Some(near) => warning.with_fix(format!("Write `{near}`"), vec![Edit::replace(span, *near)]),
        None => warning,
    }
}
