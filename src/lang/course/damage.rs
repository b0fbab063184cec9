//! Finds the regions whose shape the parser had to guess.

use super::kinds::*;
use crate::hir::Builder;
use crate::syntax::{Element, Kind, Node};
use crate::text::Span;

/// Marks the smallest binding around each syntax error, or else its item. Many programs are one long chain of
/// `let`s, so each step of an item's outermost chain counts as an item too.
pub fn mark(builder: &mut Builder, root: Node<'_>) {
    if builder.is_broken(root) {
        let mut region = Span::default();
        for item in root.children() {
            // An item whose end is missing may well be unfinished.
            if !item.span().is_empty() {
                region = item.span();
            }
            visit(builder, item, region, true);
        }
    }
}

fn visit(builder: &mut Builder, node: Node<'_>, region: Span, is_outermost: bool) {
    let is_stray = |element: Element<'_>| element.kind() == Kind::STRAY;
    if !region.is_empty() && (node.kind() == Kind::ERROR || node.elements().any(is_stray)) {
        builder.damage(region);
    }
    let has_steps = is_outermost && node.kind() == BLOCK;
    for child in node.children() {
        match child.kind() {
            BINDING => visit(builder, child, child.span(), false),
            kind if has_steps && is_expression(kind) => visit(builder, child, child.span(), true),
            _ => visit(builder, child, region, false),
        }
    }
}
