//! Reading the library. A program uses few of its values, so each `val` is parsed only on its first use.

use std::sync::{Arc, LazyLock, OnceLock};

use smol_str::SmolStr;

use super::files::{MODULES, PREDEFINED};
use crate::hir::{Deferred, Hir, Item, ItemKind, Name};
use crate::lang::ocaml::lower;
use crate::syntax::Tree;
use crate::text::Span;

/// A module of the standard library, which is read when it is first named.
pub fn module(name: &str) -> Option<Arc<Hir>> {
    static BASE: LazyLock<Arc<Hir>> = LazyLock::new(|| Arc::new(declarations(PREDEFINED)));
    static READ: [OnceLock<Arc<Hir>>; MODULES.len()] = [const { OnceLock::new() }; MODULES.len()];

    let index = MODULES.binary_search_by_key(&name, |module| module.0).ok()?;
    let hir = READ[index].get_or_init(|| {
        let prelude = if name == "Stdlib" { Some(BASE.clone()) } else { module("Stdlib") };
        Arc::new(Hir { prelude, ..with_deferred_values(MODULES[index].1) })
    });
    Some(hir.clone())
}

fn declarations(text: &str) -> Hir {
    // Nobody edits the library, so the memory of its tree is of more use to the next file.
    Hir { tree: Tree::unparsed(""), ..lower::file(text.into(), true) }
}

fn with_deferred_values(text: &'static str) -> Hir {
    // Spaces stand for the values, so that the other items keep their offsets.
    let mut others = String::with_capacity(text.len());
    let mut values: Vec<(u32, &'static str)> = Vec::new();
    for line in text.split_inclusive('\n') {
        if line.starts_with("val ") {
            values.push((others.len() as u32, line.trim_end()));
            others.push_str(&" ".repeat(line.len()));
        } else {
            others.push_str(line);
        }
    }
    let mut hir = Hir { text: text.into(), ..declarations(&others) };
    for (start, line) in values {
        let within = value_name(line);
        let span = Span::new(start + within.start, start + within.end);
        let name = hir.names.alloc(Name { text: SmolStr::new(within.of(line)), span });
        let declaration = Box::new(Deferred::new(line, declarations));
        let span = Span::new(start, start + line.len() as u32);
        hir.items.push(Item { kind: ItemKind::Deferred { name, declaration }, span });
    }
    hir.items.sort_by_key(|item| item.span.start);
    hir
}

/// Where the name is in `val name : ...` or `val ( operator ) : ...`.
fn value_name(line: &str) -> Span {
    let start = if line.starts_with("val ( ") { "val ( ".len() } else { "val ".len() };
    let length = line[start..].find(' ').unwrap_or_default();
    Span::new(start as u32, (start + length) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_deferred_value_reads_alone_and_has_its_name() {
        for &(name, text) in MODULES {
            let hir = with_deferred_values(text);
            assert_eq!((hir.items.len(), hir.damaged.len()), (declarations(text).items.len(), 0), "{name}");
            for item in &hir.items {
                let ItemKind::Deferred { name: deferred, declaration } = &item.kind else { continue };
                let alone = declaration.hir();
                let [Item { kind: ItemKind::Value { name: read, .. }, .. }] = &alone.items[..] else {
                    panic!("{name}: {declaration:?}");
                };
                assert_eq!(hir.name(*deferred), alone.name(*read));
                assert!(alone.damaged.is_empty(), "{name}: {declaration:?}");
            }
        }
    }
}
