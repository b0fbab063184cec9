//! An explanation as text for a terminal, as a web page and as LaTeX. Whatever the program holds stays text.

mod drawing;
mod html;
mod latex;
mod proof;
mod tex;
mod text;

use serde::Deserialize;

use super::model::{Call, CallAction, Environment, Explanation, Judgement, PoolEntry, Typing};
use super::variables;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Text,
    Json,
    #[default]
    Html,
    Latex,
}

impl Explanation {
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::render(self),
            Format::Json => serde_json::to_string(self).expect("it is plain data"),
            Format::Html => html::render(self),
            Format::Latex => latex::render(self),
        }
    }
}

/// A run of a type's text.
enum Piece<'t> {
    Variable { stem: &'t str, subscript: &'t str },
    Word(&'t str),
    Sign(&'t str),
}

/// Cuts a type into words and signs, so that a renderer can set subscripts and arrows.
fn pieces<'t>(mut rest: &'t str, stem: &'t str) -> impl Iterator<Item = Piece<'t>> {
    let is_in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '\'');
    std::iter::from_fn(move || {
        let first = rest.chars().next()?;
        let length = match rest.find(|letter| !is_in_word(letter)) {
            Some(0) if rest.starts_with("->") => 2,
            Some(0) => first.len_utf8(),
            found => found.unwrap_or(rest.len()),
        };
        let (run, after) = rest.split_at(length);
        rest = after;
        let subscripted = |stem| Some(Piece::Variable { stem, subscript: variables::subscript(run, stem)? });
        Some(subscripted(stem).or(subscripted("Γ")).unwrap_or(if is_in_word(first) {
            Piece::Word(run)
        } else {
            Piece::Sign(run)
        }))
    })
}

/// The runs of a sentence, each with whether it is code. A backtick that begins an OCaml tag is code too.
fn runs(sentence: &str) -> Vec<(&str, bool)> {
    let (mut runs, mut rest) = (Vec::new(), sentence);
    while let Some((before, after)) = rest.split_once('`') {
        let closes = |&at: &usize| at > 0 && !after[at + 1..].starts_with(char::is_uppercase);
        let Some(end) = after.match_indices('`').map(|(at, _)| at).find(closes) else { break };
        runs.extend([(before, false), (&after[..end], true)]);
        rest = &after[end + 1..];
    }
    runs.push((rest, false));
    runs
}

fn typings(bindings: &[Typing]) -> String {
    bindings.iter().map(|Typing { name, ty }| format!("{name} : {ty}")).collect::<Vec<String>>().join(", ")
}

fn more(count: usize) -> Option<String> {
    (count > 0).then(|| format!("… and {count} more"))
}

impl PoolEntry {
    fn role_prefix(&self) -> String {
        self.role.map_or_else(String::new, |role| format!("{role} "))
    }
}

impl Environment {
    fn ending(&self) -> &'static str {
        if self.more { ", …" } else { "" }
    }
}

impl Call {
    /// The words before, between and after the two sides.
    fn frame(&self) -> [&'static str; 3] {
        match self.action {
            CallAction::Unify => ["unify(", ", ", ")"],
            CallAction::Assign => ["", " := ", ""],
            CallAction::Clash => ["fail by clash: ", " ≠ ", ""],
            CallAction::OccursCheck => ["fail by occurs check: ", " := ", ""],
            CallAction::Result => ["", " : ", ""],
        }
    }
}

impl Judgement {
    fn plain(&self) -> String {
        let environment = self.environment_name.clone().unwrap_or_else(|| typings(&self.environment));
        format!("{environment} ⊢ {} : {}", self.expression, self.ty).trim_start().to_owned()
    }

    /// Why the rule fails, as a sentence.
    fn failure(&self) -> Option<String> {
        self.text.as_ref().map(|text| format!("{} fails at `{}`. {text}", self.rule, self.expression))
    }
}
