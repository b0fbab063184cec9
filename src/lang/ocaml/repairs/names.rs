//! Names that are written in the wrong form. Some of these parse, as something else.

use super::habits;
use super::site::{Site, ends_operand, starts_operand, tokens_in};
use crate::lang::ocaml::kinds::*;
use crate::lang::proposals::{Change, Proposal};
use crate::text::{Code, Diagnostic, Edit, Span};

pub(super) fn propose_for_syntax(site: &Site<'_>, stop: usize, error: &Diagnostic, list: &mut Vec<Proposal>) {
    let blamed = site.index_at(error.span.start);
    if site.kind(blamed) == UPPER && matches!(site.kind_before(blamed), LET | REC | AND) {
        list.extend(capital_function(site, blamed));
    } else if matches!(site.kind(blamed), LOWER | UPPER) && site.count(&[TYPE, EXCEPTION, MODULE]) > 0 {
        list.extend(other_case(site, blamed));
    }
    if stop > 0 && site.kind(stop) == COLON {
        list.extend(label(site, stop - 1));
    }
}

/// `problems` are all the errors and warnings of the document.
pub(super) fn propose(site: &Site<'_>, problems: &[Diagnostic], list: &mut Vec<Proposal>) {
    let unbound = || problems.iter().filter(|found| matches!(found.code, Code::Unbound | Code::Hole));
    let is_unbound = |index: usize| unbound().any(|found| found.span.overlaps(site.span(index)));
    for index in 0..site.tokens.len() {
        match (site.kind_before(index), site.kind(index), site.kind(index + 1)) {
            (_, UPPER, DOT) => {}
            (REC, UPPER, _) => list.extend(capital_function(site, index)),
            (LET | AND, UPPER, _) if is_unbound(index) => list.extend(capital_function(site, index)),
            (_, LOWER, COLON) if is_unbound(index) || is_unbound(index + 2) => {
                list.extend(label(site, index));
                list.extend(single_colon(site, index + 1));
            }
            (END | SEMI_SEMI | SEMI | IN | EQUAL, LOWER | UNDERSCORE, _)
                if site.is_line_break(index) && is_unbound(index) =>
            {
                // A name that stands nowhere else may as well be misspelt.
                let has_other_fix = unbound().any(|found| found.span == site.span(index) && !found.fixes.is_empty());
                let is_unused = || {
                    site.kind(index + 1) == EQUAL
                        && site.text(index) != "let_"
                        && site.hir.text.matches(site.text(index)).nth(1).is_none()
                };
                if !(site.kind(index) == LOWER && has_other_fix && is_unused()) {
                    list.extend(definition_without_let(site, index));
                }
            }
            (COMMA, LOWER, EQUAL) if is_unbound(index) => list.extend(habits::commas_between_fields(site, index - 1)),
            (_, PRODUCT_OP, _) if is_unbound(index) => {
                list.extend(habits::comments(site, index));
            }
            _ => {}
        }
    }
}

/// `double n = n * 2`, which parses as a comparison.
fn definition_without_let(site: &Site<'_>, name: usize) -> Option<Proposal> {
    let sign = (name + 1..site.tokens.len()).find(|&index| site.kind(index) != LOWER)?;
    (site.kind(sign) == EQUAL).then(|| {
        if site.text(name) == "let_" {
            let edits = vec![Edit::replace(site.span(name), "let _")];
            let message = "A space is missing between `let` and `_`.";
            return Proposal::new(Change::Spelling, site.span(name), "Write `let _`", edits).saying(message);
        }
        let message = "`let` is probably missing before this. Without it, `=` compares and defines nothing.";
        Proposal::new(Change::InsertLet, site.span(name), "Add `let`", vec![site.prepend(name, "let")]).saying(message)
    })
}

/// The name at `index` and all its later uses, with the first letter in the other case.
fn other_case(site: &Site<'_>, index: usize) -> Option<Proposal> {
    let (old, text) = (site.text(index), &site.hir.text);
    let (initial, rest) = old.split_at_checked(1)?;
    let initial = if site.kind(index) == UPPER { initial.to_lowercase() } else { initial.to_uppercase() };
    if old.starts_with('_') {
        return None;
    }
    let new = initial + rest;
    let later = tokens_in(text, Span::new(site.span(index).start, text.len() as u32));
    let is_use = |&at: &usize| {
        let is_module = site.kind(index) == UPPER && later.get(at + 1).is_some_and(|next| next.kind == DOT);
        later[at].text == old && !is_module
    };
    let edits = (0..later.len()).filter(is_use).map(|at| Edit::replace(later[at].span, new.as_str()));
    Some(Proposal::new(Change::Habit, site.span(index), format!("Rename it to `{new}`"), edits.collect()))
}

/// `let Fact n = ...`
fn capital_function(site: &Site<'_>, index: usize) -> Option<Proposal> {
    let name = site.text(index);
    let proposal = other_case(site, index)?;
    // The new name must not hide one that is defined already and still used.
    let (new, later) = (&proposal.edits[0].text, &site.hir.text[site.span(index).end as usize..]);
    let is_edge = |letter: char| !letter.is_alphanumeric() && letter != '_' && letter != '\'';
    let is_taken = site.is_bound(new) && later.split(is_edge).any(|word| word == new);
    let what = if site.kind(index + 1) == EQUAL { "a variable's name" } else { "a function's name" };
    let message =
        format!("`{name}` cannot be {what}, which must start with a small letter. A capital makes it a constructor.");
    (!is_taken).then(|| proposal.saying(message))
}

/// `f width:3`
fn label(site: &Site<'_>, index: usize) -> Option<Proposal> {
    let is_argument = ends_operand(site.kind_before(index)) && starts_operand(site.kind(index + 2));
    if site.kind(index) != LOWER || !is_argument || !site.is_tight(index + 1) {
        return None;
    }
    let (name, span) = (site.text(index), site.span(index).to(site.span(index + 1)));
    let message = format!("`{name}:` is probably meant as a label, which starts with `~`. Write `~{name}:`.");
    Some(
        Proposal::new(Change::Habit, span, format!("Write `~{name}:`"), vec![site.prepend(index, "~")]).saying(message),
    )
}

/// `(x:xs)`, which gives `x` the type `xs`. In a parameter that is more likely a misspelt type.
fn single_colon(site: &Site<'_>, colon: usize) -> Option<Proposal> {
    let is_case = colon >= 2 && matches!(site.kind_before(colon - 2), BAR | WITH | FUNCTION);
    let is_used = || site.tokens.iter().filter(|token| token.text == site.text(colon + 1)).count() > 1;
    (is_case && is_used()).then(|| {
        let message =
            "This `:` should probably be `::`. `::` puts an element before a list, and a single `:` gives a type.";
        Proposal::new(Change::ReplaceConfused, site.span(colon), "Write `::`", vec![site.replace(colon, "::")])
            .saying(message)
    })
}
