//! The two kinds of attribute that matter to typing: `warning` and `deriving`.

use super::*;
use crate::syntax::Node;

fn attribute_name<'t>(attribute: ast::Attribute<'t>) -> Option<&'t str> {
    attribute.name_tokens().last().map(|token| token.text)
}

/// The `[@@deriving ...]` of a declaration, from which a preprocessor makes names that we cannot know.
pub(super) fn deriving<'t>(declaration: impl AstNode<'t>) -> Option<ast::Attribute<'t>> {
    declaration
        .attributes()
        .find(|&attribute| attribute_name(attribute).is_some_and(|name| name.starts_with("deriving")))
}

/// Whether a list such as `+a-4-8..12` leaves the warning about missing or unused cases off.
fn turns_off_case_warnings(list: &str) -> bool {
    let mut is_off = [false; 2];
    let mut rest = list;
    while let Some(first) = rest.chars().next() {
        let sign = matches!(first, '+' | '-' | '@').then_some(first);
        rest = &rest[usize::from(sign.is_some())..];
        let name_end = rest.find(|next: char| !next.is_ascii_lowercase() && next != '-').unwrap_or(rest.len());
        let number_end = rest.find(|next: char| !next.is_ascii_digit() && next != '.').unwrap_or(rest.len());
        let length = match &rest[..name_end] {
            name if name.starts_with("partial-match") => "partial-match".len(),
            name if name.starts_with("redundant-case") => "redundant-case".len(),
            _ => number_end.max(rest.chars().next().map_or(0, char::len_utf8)),
        };
        let (word, after) = rest.split_at(length);
        let (low, high) = word.split_once("..").unwrap_or((word, word));
        for (is_off, (number, names)) in
            is_off.iter_mut().zip([(8, ["a", "p", "partial-match"]), (11, ["a", "u", "redundant-case"])])
        {
            let in_range = matches!((low.parse(), high.parse()), (Ok(low), Ok(high)) if (low..=high).contains(&number));
            if in_range || names.iter().any(|name| name.eq_ignore_ascii_case(word)) {
                *is_off = sign.map_or(word.starts_with(char::is_lowercase), |sign| sign == '-');
            }
        }
        rest = after;
    }
    is_off.contains(&true)
}

fn is_muting(attribute: ast::Attribute<'_>) -> bool {
    let Some(ast::Expr::Literal(list)) = attribute.payload().and_then(ast::EvalItem::expr) else { return false };
    let list = list.token().filter(|token| token.kind == STRING);
    attribute_name(attribute) == Some("warning")
        && list.is_some_and(|list| turns_off_case_warnings(&literals::string_value(list.text)))
}

/// An attribute covers the node that holds it; a floating one covers the rest of that node.
pub(super) fn muted_regions(text: &str, root: Node<'_>) -> Vec<Span> {
    let mut regions = Vec::new();
    let mut pending = if text.contains("[@") { vec![root] } else { Vec::new() };
    while let Some(parent) = pending.pop() {
        for child in parent.children() {
            match ast::Attribute::cast(child) {
                None => pending.push(child),
                Some(attribute) if is_muting(attribute) => {
                    let start = if attribute.is_floating() { child } else { parent }.span().start;
                    regions.push(Span::new(start, parent.span().end));
                }
                Some(_) => {}
            }
        }
    }
    regions.sort();
    regions
}
