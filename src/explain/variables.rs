//! The names of type variables in a working: `t0` for an expression, `t_f` for the binder `f`.

use rustc_hash::FxHashSet;

use crate::types::Notation;

const LONGEST_SUBSCRIPT: usize = 20;

/// The letter of the language's own variables.
pub fn stem(notation: &Notation) -> String {
    let first = (notation.variable)(0);
    if first.starts_with('\'') { "'t".to_owned() } else { first.trim_end_matches(char::is_numeric).to_owned() }
}

/// Hands out names, each once.
pub struct Variables {
    stem: String,
    next: usize,
    taken: FxHashSet<String>,
}

impl Variables {
    pub fn new(notation: &Notation, first: usize) -> Variables {
        Variables { stem: stem(notation), next: first, taken: FxHashSet::default() }
    }

    /// Keeps a name that the program uses from being handed out.
    pub fn reserve(&mut self, name: &str) {
        self.taken.insert(name.to_owned());
    }

    pub fn numbered(&mut self) -> String {
        loop {
            let name = format!("{}{}", self.stem, self.next);
            self.next += 1;
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    /// Only letters and digits of the binder are kept, so the name is one word in any type.
    pub fn of_binder(&mut self, binder: &str) -> String {
        let is_kept = |letter: &char| letter.is_alphanumeric() || matches!(letter, '_' | '\'');
        let subscript: String = binder.chars().filter(is_kept).take(LONGEST_SUBSCRIPT).collect();
        let name = format!("{}_{subscript}", self.stem);
        if !subscript.is_empty() && self.taken.insert(name.clone()) { name } else { self.numbered() }
    }
}

/// The subscript of `word`, if it is such a name.
pub fn subscript<'w>(word: &'w str, stem: &str) -> Option<&'w str> {
    let rest = word.strip_prefix(stem).filter(|_| !stem.is_empty())?;
    let is_number = rest.bytes().all(|byte| byte.is_ascii_digit());
    rest.strip_prefix('_').or(is_number.then_some(rest)).filter(|subscript| !subscript.is_empty())
}
