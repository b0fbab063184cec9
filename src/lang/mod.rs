//! The languages. Each has a folder with its lexer, grammar, lowering, primitives and type notation.

mod course;
mod editing;
mod eopl;
mod l5;
mod lam;
mod ocaml;
mod pasted;
mod proc;
mod tifae;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use editing::{Conventions, Editing, Unannotated};

use crate::hir::Hir;
use crate::text::{Code, Diagnostic, Span, limits};
use crate::types::Notation;

pub static LANGUAGES: &[&Language] =
    &[&ocaml::LANGUAGE, &l5::LANGUAGE, &tifae::LANGUAGE, &proc::LANGUAGE, &eopl::LANGUAGE, &lam::LANGUAGE];

pub struct Language {
    /// The name in `--lang`, in JSON and in editors.
    pub id: &'static str,
    /// File endings, in lower case and without the dot.
    pub endings: &'static [&'static str],
    pub notation: &'static Notation,
    /// Parses and lowers a text; the flag says that it is an interface file.
    pub lower: fn(Arc<str>, bool) -> Hir,
    /// The built-in library's module of this name.
    pub library: fn(&str) -> Option<Arc<Hir>>,
    /// The names of all those modules.
    pub library_names: fn() -> Vec<&'static str>,
    /// One line about a primitive or a library value, such as `car` or `List.map`.
    pub summary: fn(&str) -> Option<&'static str>,
    pub editing: &'static Editing,
}

impl Language {
    pub fn by_id(id: &str) -> Option<&'static Language> {
        LANGUAGES.iter().copied().find(|language| language.id.eq_ignore_ascii_case(id))
    }

    pub fn by_path(path: &Path) -> Option<&'static Language> {
        LANGUAGES.iter().copied().find(|language| language.endings.iter().any(|ending| has_ending(path, ending)))
    }

    /// Reads a document. It needs a thread with [`limits::STACK_BYTES`] of stack.
    pub fn read(&self, text: Arc<str>, path: Option<PathBuf>) -> Hir {
        let is_interface = path.as_deref().is_some_and(|path| has_ending(path, "mli"));
        let mut hir = if text.len() > limits::FILE_BYTES {
            let mut empty = (self.lower)("".into(), is_interface);
            let message = "This file is too large to be checked. The limit on file size is 16 MiB.";
            empty.diagnostics = vec![Diagnostic::new(Code::Limit, Span::empty(0), message)];
            Hir { text, ..empty }
        } else {
            (self.lower)(text, is_interface)
        };
        hir.path = path;
        hir
    }
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(ending))
}
