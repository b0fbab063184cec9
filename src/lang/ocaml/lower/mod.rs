//! From OCaml's syntax tree to the HIR. Spans are those of `ocamlc -annot`.

mod attributes;
mod bindings;
mod damage;
mod declarations;
mod expressions;
mod items;
mod literals;
mod modules;
mod names;
mod patterns;
mod types;

use std::sync::Arc;

use super::grammar;
use super::kinds::*;
use crate::hir::*;
use crate::syntax::{Element, Kind, Node, OldItems, Token};
use crate::text::{Code, Diagnostic, Span, limits};

const RULES: Rules = Rules {
    generalise: Generalise::Relaxed,
    curried: true,
    free_variables_share: false,
    definitions_are_void: false,
    modules: true,
};

struct Lowering<'t> {
    text: &'t str,
    builder: Builder,
    /// The last construct that was reported as not supported. What is inside it needs no hint of its own.
    hinted: Span,
    /// Counted apart, so that a flood of hints hides no error.
    hints: usize,
    errors: usize,
}

/// A file without its prelude.
pub fn file(text: Arc<str>, is_interface: bool) -> Hir {
    file_reusing(text, is_interface, OldItems::default())
}

/// The same, given the items of an earlier version of it.
pub fn file_reusing(text: Arc<str>, is_interface: bool, old_items: OldItems<'_>) -> Hir {
    let (parse, damaged) = grammar::parse(&text, is_interface, old_items);
    let tree = parse.tree.clone();
    let contents = if is_interface { Contents::Interface } else { Contents::Program };
    let mut lowering = Lowering {
        text: &text,
        builder: Builder::new(text.clone(), parse, RULES, contents),
        hinted: Span::default(),
        hints: 0,
        errors: 0,
    };
    let items = lowering.items(tree.root(), is_interface);
    let mut builder = lowering.builder;
    damage::regions(&builder.hir, damaged).into_iter().for_each(|span| builder.damage(span));
    let muted = attributes::muted_regions(&text, tree.root());
    let mut hir = Hir { items, muted, ..builder.finish() };
    // The shape of a broken item is a guess, so what lowering says about it may only be an echo.
    let mut diagnostics = std::mem::take(&mut hir.diagnostics);
    diagnostics.retain(|found| matches!(found.code, Code::Syntax | Code::Limit) || !hir.is_damaged(found.span));
    Hir { diagnostics, ..hir }
}

/// The child nodes that carry meaning: not attributes, and not what recovery skipped.
#[inline]
fn parts<'t>(node: Node<'t>) -> impl Iterator<Item = Node<'t>> + Clone {
    node.children().filter(|child| !matches!(child.kind(), Kind::ERROR | ATTRIBUTE | EXTENSION_SUFFIX))
}

/// The first `N` of the [`parts`].
#[inline]
fn first_parts<const N: usize>(node: Node<'_>) -> [Option<Node<'_>>; N] {
    let mut children = parts(node);
    std::array::from_fn(|_| children.next())
}

fn has_token(node: Node<'_>, kind: Kind) -> bool {
    node.token(kind).is_some()
}

/// The node's own first token, or else all of it: a short place for a message.
fn lead_span(node: Node<'_>) -> Span {
    node.tokens().next().map_or(node.span(), |token| token.span)
}

impl Lowering<'_> {
    fn report(&mut self, code: Code, span: Span, message: impl Into<String>) {
        let count = if code == Code::Unsupported { &mut self.hints } else { &mut self.errors };
        *count += 1;
        if *count <= limits::DIAGNOSTICS + 1 {
            self.builder.report(Diagnostic::new(code, span, message));
        }
    }

    /// Says at `place` that the `things`, of which `whole` is one, get no types.
    fn unsupported_at(&mut self, whole: Node<'_>, place: Span, things: &str) {
        if !self.hinted.covers(whole.span()) {
            self.hinted = whole.span();
            let message = format!("whytype does not type {things} yet, so what depends on this is unknown.");
            self.report(Code::Unsupported, place, message);
        }
    }

    fn unsupported(&mut self, node: Node<'_>, things: &str) {
        self.unsupported_at(node, lead_span(node), things);
    }

    /// For `[%name]`, and for a construct with `%name` after its keyword.
    fn unsupported_extension(&mut self, node: Node<'_>) {
        let place = node.child(EXTENSION_SUFFIX).map_or_else(|| lead_span(node), Node::span);
        self.unsupported_at(node, place, "extension nodes");
    }
}
