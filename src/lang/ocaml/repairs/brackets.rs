//! Closing, opening and removing brackets, and putting a pair around what needs one.

use super::site::{Site, ends_operand, starts_operand};
use super::tokens::LONG_REACH;
use crate::lang::ocaml::kinds::*;
use crate::lang::proposals::{Change, Clue, Proposal};
use crate::syntax::Kind;

struct Pair {
    openers: &'static [Kind],
    closer: Kind,
    open: &'static str,
    close: &'static str,
}

const PAIRS: [Pair; 6] = [
    Pair { openers: &[L_PAREN], closer: R_PAREN, open: "(", close: ")" },
    Pair {
        openers: &[
            L_BRACKET,
            L_BRACKET_LESS,
            L_BRACKET_GREATER,
            L_EXTENSION,
            L_ITEM_EXTENSION,
            L_ATTRIBUTE,
            L_ITEM_ATTRIBUTE,
            L_FLOATING_ATTRIBUTE,
        ],
        closer: R_BRACKET,
        open: "[",
        close: "]",
    },
    Pair { openers: &[L_ARRAY], closer: R_ARRAY, open: "[|", close: "|]" },
    Pair { openers: &[L_BRACE], closer: R_BRACE, open: "{", close: "}" },
    Pair { openers: &[BEGIN, STRUCT, SIG, OBJECT], closer: END_KEYWORD, open: "begin", close: "end" },
    Pair { openers: &[DO], closer: DONE, open: "do", close: "done" },
];

/// How many brackets one fix may add or remove in one place.
const MOST: usize = 4;

pub(super) fn propose(site: &Site<'_>, stop: usize, list: &mut Vec<Proposal>) {
    let mut is_balanced = true;
    for pair in &PAIRS {
        let (opened, closed) = (site.count(pair.openers), site.count(&[pair.closer]));
        if opened > closed && opened - closed <= MOST {
            too_few_closers(site, stop, pair, opened - closed, list);
        } else if closed > opened && closed - opened <= MOST {
            too_many_closers(site, stop, pair, closed - opened, list);
        }
        is_balanced &= opened == closed;
    }
    if is_balanced {
        wrap(site, stop, list);
    }
}

/// The brackets of this pair that are open at `gap`, outermost first.
fn open_at(site: &Site<'_>, gap: usize, pair: &Pair) -> Vec<usize> {
    let mut open = Vec::new();
    for (index, token) in site.tokens[..gap].iter().enumerate() {
        if pair.openers.contains(&token.kind) {
            open.push(index);
        } else if token.kind == pair.closer {
            open.pop();
        }
    }
    open
}

fn too_few_closers(site: &Site<'_>, stop: usize, pair: &Pair, lacking: usize, list: &mut Vec<Proposal>) {
    let closers = vec![pair.close; lacking].join(if pair.close.len() > 2 { " " } else { "" });
    for gap in stop.saturating_sub(LONG_REACH).max(1)..=stop {
        let (before, open) = (site.kind_before(gap), open_at(site, gap, pair));
        let Some(&opener) = open.len().checked_sub(lacking).and_then(|outermost| open.get(outermost)) else { continue };
        // Of a run of closers, only the end is a place of its own.
        let can_close = ends_operand(before) || before == SEMI || opener == gap - 1 && before == L_BRACKET;
        let is_place = pair.close.len() <= 2 || site.is_line_break(gap) || !starts_operand(site.kind(gap));
        // A second pair around the same thing is better removed than completed.
        let doubles = lacking == 1
            && site.kind(opener + 1) == L_PAREN
            && before == R_PAREN
            && pair.closer == R_PAREN
            && site.closer_of(opener + 1) == Some(gap - 1);
        if can_close && is_place && !doubles && site.kind(gap) != pair.closer {
            let opening = site.text(opener);
            let message = match lacking {
                1 => format!("A `{opening}` is never closed. Its `{closers}` is probably missing after this."),
                _ => format!("{lacking} brackets are never closed. `{closers}` is probably missing after this."),
            };
            let edits = vec![site.append(gap, &closers)];
            let proposal = Proposal::new(Change::Close, site.span(gap - 1), format!("Add `{closers}`"), edits);
            let noted = proposal.saying(message).noting(site.span(opener), "opened here");
            list.push(noted.with(site.gap_clues(gap, stop)));
        }
    }
    if lacking > 1 {
        return;
    }
    for index in stop.saturating_sub(LONG_REACH)..stop {
        if site.text(index) == pair.open && pair.closer != DONE && site.kind_before(index) != site.kind(index) {
            let message =
                format!("There is one `{}` more than `{}`. This one is probably not needed.", pair.open, pair.close);
            let title = format!("Remove `{}`", pair.open);
            let proposal =
                Proposal::new(Change::DeleteOpener, site.span(index), title, vec![site.delete(index, index)]);
            list.push(proposal.saying(message).with(site.token_clues(index, stop)));
        }
    }
    let is_closer = is_closing_bracket(site.kind(stop)) || matches!(site.kind(stop), END_KEYWORD | DONE);
    if let Some(&opener) = open_at(site, stop, pair).last()
        && is_closer
    {
        let (opening, closing) = (site.text(opener), site.text(stop));
        let message =
            format!("This `{closing}` does not match the `{opening}` before it, which needs `{}`.", pair.close);
        let edits = vec![site.replace(stop, pair.close)];
        let proposal = Proposal::new(Change::ReplaceBracket, site.span(stop), format!("Write `{}`", pair.close), edits);
        list.push(proposal.saying(message).noting(site.span(opener), "opened here").with([Clue::AtStop]));
        if let Some(other) = PAIRS.iter().find(|other| other.close == closing) {
            let message =
                format!("This `{opening}` does not match the `{closing}` after it, which needs `{}`.", other.open);
            let (title, edits) = (format!("Write `{}`", other.open), vec![site.replace(opener, other.open)]);
            let proposal = Proposal::new(Change::ReplaceBracket, site.span(opener), title, edits);
            list.push(proposal.saying(message).noting(site.span(stop), "closed here").with([Clue::Far]));
        }
    }
}

fn too_many_closers(site: &Site<'_>, stop: usize, pair: &Pair, extra: usize, list: &mut Vec<Proposal>) {
    let Pair { open, close, .. } = pair;
    let is_unopened = |&index: &usize| site.kind(index) == pair.closer && open_at(site, index, pair).is_empty();
    let Some(unopened) = (stop.saturating_sub(LONG_REACH)..site.tokens.len()).take(2 * LONG_REACH).find(is_unopened)
    else {
        return;
    };
    for index in unopened.saturating_sub(LONG_REACH)..(unopened + extra).min(site.tokens.len()) {
        let ends_run = index + 1 >= extra
            && (index + 1 - extra..=index).all(|at| site.kind(at) == pair.closer)
            && (site.kind(index + 1) != pair.closer || index + 1 == unopened + extra);
        if ends_run {
            let (first, closers) = (index + 1 - extra, vec![*close; extra].join(""));
            let message = match (first == unopened, extra) {
                (true, _) if close.len() <= 2 => format!("This `{closers}` has no opening bracket to close."),
                (_, 1) => format!("There is one `{close}` more than `{open}`. This one is probably not needed."),
                _ => format!("There are {extra} more `{close}` than `{open}`. These are probably not needed."),
            };
            let (span, edits) = (site.span(first).to(site.span(index)), vec![site.delete(first, index)]);
            let proposal = Proposal::new(Change::DeleteCloser, span, format!("Remove `{closers}`"), edits);
            list.push(proposal.saying(message).with(site.token_clues(first, unopened)));
        }
        let is_new_place = site.kind_before(index) != pair.openers[0] && site.kind_before(index) != DOT;
        if extra == 1 && pair.closer != DONE && site.starts_new(index) && is_new_place {
            let message = format!("A `{close}` has nothing to close. Its `{open}` is probably missing before this.");
            let edits = vec![site.prepend(index, open)];
            let proposal = Proposal::new(Change::Open, site.span(index), format!("Add `{open}`"), edits);
            let noted = proposal.saying(message).noting(site.span(unopened), "this has nothing to close");
            list.push(noted.with(site.gap_clues(index, unopened)));
        }
    }
}

/// Parentheses around an argument, a parameter or an operator. The parser's message explains these.
fn wrap(site: &Site<'_>, stop: usize, list: &mut Vec<Proposal>) {
    let mut add = |first: usize, end: usize| {
        let mut edits = vec![site.prepend(first, "("), site.append(end, ")")];
        if site.text(end - 1).ends_with('*') {
            edits[1].text.insert(0, ' ');
        }
        let proposal = Proposal::new(Change::Wrap, site.span(first), "Add parentheses", edits);
        list.push(proposal.with(site.gap_clues(end, end)));
    };
    let (before, kind) = (site.kind_before(stop), site.kind(stop));
    let first = match kind {
        FUN | FUNCTION | IF | MATCH | TRY | LAZY if !site.is_line_break(stop) => stop,
        COMMA | COLON_COLON | COLON if stop > 0 => stop - 1,
        _ if stop >= 2 && site.kind(stop - 2) == UPPER && before == LOWER && starts_operand(kind) => stop - 1,
        _ if kind == BANG || before == BANG => return,
        _ if is_operator(kind) && !ends_operand(before) => return add(stop, stop + 1),
        _ if is_operator(before) && !ends_operand(site.kind_before(stop - 1)) => return add(stop - 1, stop),
        _ => return,
    };
    let ends = (stop + 1..=site.tokens.len()).filter(|&end| ends_operand(site.kind_before(end)));
    ends.take(2 * MOST * MOST).for_each(|end| add(first, end));
}
