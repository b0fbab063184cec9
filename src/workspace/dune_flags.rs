//! What `dune build` makes of the compiler's warnings in a folder.

use crate::hir::{WarningLevels, WarningOption};

/// Deeper lists are read as if they were not nested.
const DEEPEST: usize = 32;

/// A word or a list of a dune file.
pub enum Sexp {
    Word(String),
    List(Vec<Sexp>),
}

impl Sexp {
    /// All of a file, as one list. Brackets that do not match are closed or passed over.
    pub fn parse(text: &str) -> Sexp {
        let code: Vec<&str> = text.lines().filter_map(|line| line.split(';').next()).collect();
        let spaced = code.join("\n").replace('(', " ( ").replace(')', " ) ");
        Sexp::list(&mut spaced.split_whitespace(), 0)
    }

    fn list<'t>(words: &mut impl Iterator<Item = &'t str>, depth: usize) -> Sexp {
        let mut items = Vec::new();
        while let Some(word) = words.next() {
            match word {
                "(" if depth < DEEPEST => items.push(Sexp::list(words, depth + 1)),
                ")" if depth > 0 => break,
                _ => items.push(Sexp::Word(word.trim_matches('"').to_owned())),
            }
        }
        Sexp::List(items)
    }

    fn items(&self) -> &[Sexp] {
        if let Sexp::List(items) = self { items } else { &[] }
    }

    /// The lists in this one that start with one of `keys`.
    pub fn fields<'s>(&'s self, keys: &'s [&str]) -> impl Iterator<Item = &'s Sexp> {
        let has_key = |item: &&Sexp| matches!(item.items(), [Sexp::Word(key), ..] if keys.contains(&key.as_str()));
        self.items().iter().filter(has_key)
    }

    /// The words after a field's key, at any depth.
    pub fn values(&self) -> Vec<&str> {
        let mut pending: Vec<&Sexp> = self.items().iter().skip(1).rev().collect();
        let mut words = Vec::new();
        while let Some(item) = pending.pop() {
            match item {
                Sexp::Word(word) => words.push(word.as_str()),
                Sexp::List(items) => pending.extend(items.iter().rev()),
            }
        }
        words
    }
}

/// The levels in a folder and below it: those of the folder above, under the file's `env` for the `dev` profile.
pub fn inherited_levels(above: WarningLevels, file: &Sexp) -> WarningLevels {
    let profile = file.fields(&["env"]).flat_map(|env| env.fields(&["dev", "_"])).next();
    profile.map_or(above, |profile| with_flags(above, profile))
}

/// The levels for the folder's own modules. None if the file compiles none.
pub fn own_levels(inherited: WarningLevels, file: &Sexp) -> Option<WarningLevels> {
    let stanzas = file.fields(&["library", "executable", "executables", "test", "tests"]);
    // Which stanza has which module is not worked out, so only what holds for all of them is said.
    stanzas.map(|stanza| with_flags(inherited, stanza)).reduce(WarningLevels::common)
}

fn with_flags(mut levels: WarningLevels, stanza: &Sexp) -> WarningLevels {
    for field in stanza.fields(&["flags", "ocamlc_flags", "ocamlopt_flags"]) {
        let words = field.values();
        let replaces =
            matches!(field.items(), [Sexp::Word(key), ..] if key == "flags") && !words.contains(&":standard");
        let is_computed = words.iter().any(|word| matches!(*word, ":include" | "\\") || word.starts_with("%{"));
        if replaces || is_computed {
            levels = WarningLevels::default();
        }
        if is_computed {
            continue;
        }
        for pair in words.windows(2) {
            match pair[0] {
                "-w" => levels.apply(WarningOption::Enable, pair[1]),
                "-warn-error" => levels.apply(WarningOption::MakeFatal, pair[1]),
                _ => {}
            }
        }
    }
    levels
}
