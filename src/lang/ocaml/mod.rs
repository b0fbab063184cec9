//! OCaml 4.13 to 5.4: implementations, interfaces and toplevel scripts.

mod ast;
mod editing;
mod grammar;
mod kinds;
mod lexer;
mod lower;
mod stdlib;
#[cfg(test)]
mod tests;

use std::sync::{Arc, LazyLock, OnceLock};

use super::language::{Input, Language};
use crate::hir::Hir;
use crate::syntax::Tree;
use crate::types::{Application, Functions, Notation, Tuples};

pub static LANGUAGE: Language = Language {
    id: "ocaml",
    endings: &["ml", "mli"],
    notation: &NOTATION,
    lower: document,
    library,
    library_names: || stdlib::MODULES.iter().map(|module| module.0).collect(),
    summary: stdlib::summary,
    editing: &editing::EDITING,
};

static NOTATION: Notation = Notation {
    variable,
    weak_variable: Some(|number| format!("'_weak{}", number + 1)),
    spellings: &[],
    arrow: "->",
    functions: Functions::RightAssociative,
    tuples: Tuples::Infix(" * "),
    application: Application::Postfix,
    quantifies_definitions: false,
};

fn document(Input { text, is_interface, previous }: Input<'_>) -> Hir {
    let old_items = previous.map(|old| old.tree.old_items(&old.text, &text)).unwrap_or_default();
    Hir { prelude: library("Stdlib"), ..lower::file_reusing(text, is_interface, old_items) }
}

/// `'a` to `'z`, then `'a1`.
fn variable(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    match number / 26 {
        0 => format!("'{letter}"),
        round => format!("'{letter}{round}"),
    }
}

/// A module of the standard library, which is read when it is first named.
fn library(name: &str) -> Option<Arc<Hir>> {
    static PREDEFINED: LazyLock<Arc<Hir>> = LazyLock::new(|| Arc::new(lower::file(stdlib::PREDEFINED.into(), true)));
    static READ: [OnceLock<Arc<Hir>>; stdlib::MODULES.len()] = [const { OnceLock::new() }; stdlib::MODULES.len()];

    let index = stdlib::MODULES.binary_search_by_key(&name, |module| module.0).ok()?;
    let hir = READ[index].get_or_init(|| {
        let prelude = if name == "Stdlib" { Some(PREDEFINED.clone()) } else { library("Stdlib") };
        let text = stdlib::MODULES[index].1;
        // Nobody edits the library, and the next module can use the memory of this one's tree.
        Arc::new(Hir { prelude, tree: Tree::unparsed(text), ..lower::file(text.into(), true) })
    });
    Some(hir.clone())
}
