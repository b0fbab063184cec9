//! Inserting, deleting or replacing a keyword or a sign. No name or literal is ever removed.

use super::site::{Site, ends_operand, starts_operand};
use crate::lang::ocaml::kinds::*;
use crate::lang::proposals::{Change, Clue, Proposal};
use crate::syntax::Kind;
use crate::text::{Diagnostic, Edit};

/// How many tokens before the parser's stop an edit may be, unless it is at a line break.
const REACH: usize = 12;
/// The same for any edit.
pub(super) const LONG_REACH: usize = 150;
/// How often a replacement is made again further on.
const REPEATS: usize = 12;

pub(super) fn propose(site: &Site<'_>, stop: usize, error: &Diagnostic, list: &mut Vec<Proposal>) {
    let lacking = Lacking::new(site);
    for gap in stop.saturating_sub(LONG_REACH)..=(stop + 1).min(site.tokens.len()) {
        let is_near = gap + REACH >= stop;
        let first = list.len();
        insert_between(site, gap, is_near, &lacking, list);
        if is_near || site.is_line_break(gap) {
            insert_before(site, gap, &lacking, list);
        }
        if is_near {
            insert_phrase(site, gap, list);
        }
        list[first..].iter_mut().for_each(|proposal| proposal.clues.extend(site.gap_clues(gap, stop)));

        let first = list.len();
        let is_blamed = site.span(gap).overlaps(error.span);
        if gap < site.tokens.len() && (is_near || is_blamed || site.is_line_break(gap + 1)) {
            delete(site, gap, is_blamed, list);
            replace(site, gap, stop, is_blamed, list);
        }
        list[first..].iter_mut().for_each(|proposal| proposal.clues.extend(site.token_clues(gap, stop)));
    }
    if stop > 0 && !ends_operand(site.kind_before(stop)) {
        let edits = vec![site.append(stop, "(assert false)")];
        list.push(Proposal::new(Change::Unfinished, site.span(stop - 1), "", edits));
    } else if stop > 0
        && lacking.has(IN)
        && (matches!(site.kind(stop), END | SEMI_SEMI | LET) || is_closing_bracket(site.kind(stop)))
        && let Some(keyword) = site.last_before(stop, &[LET])
    {
        let message = "`in` and a result are probably missing after this. Inside an expression, write `let name = value \
                       in result`.";
        let edits = vec![site.append(stop, "in (assert false)")];
        let proposal = Proposal::new(Change::Unfinished, site.span(stop - 1), "", edits).saying(message);
        list.push(if site.span(keyword) == error.span {
            proposal.noting(error.span, "this `let` has no `in`")
        } else {
            proposal
        });
    }
}

/// The keywords of which the passage has fewer than their partners ask for.
struct Lacking(Vec<Kind>);

impl Lacking {
    fn new(site: &Site<'_>) -> Lacking {
        let pairs: [(Kind, &[Kind], &[Kind]); 8] = [
            (IN, &[IN], &[LET, LET_OP]),
            (THEN, &[THEN], &[IF]),
            (ELSE, &[ELSE], &[IF]),
            (IF, &[IF], &[THEN]),
            (WITH, &[WITH], &[MATCH, TRY, L_BRACE]),
            (MATCH, &[MATCH, TRY], &[WITH]),
            (DO, &[DO], &[FOR, WHILE]),
            (OF, &[], &[TYPE, EXCEPTION]),
        ];
        let lacking = pairs.into_iter().filter(|(_, own, partners)| site.count(own) < site.count(partners));
        Lacking(lacking.map(|(kind, ..)| kind).collect())
    }

    fn has(&self, kind: Kind) -> bool {
        self.0.contains(&kind)
    }
}

/// Whether the line after `gap` starts no further right than the `let` that an `in` there would end.
fn alignment(site: &Site<'_>, gap: usize) -> Option<Clue> {
    let next = site.tokens.get(gap).filter(|next| next.starts_line)?;
    let mut depth = 0;
    let opener = site.tokens[..gap].iter().rev().find(|token| {
        depth += i32::from(token.kind == IN) - i32::from(matches!(token.kind, LET | LET_OP));
        depth < 0
    })?;
    Some(if next.column <= opener.column { Clue::Aligned } else { Clue::Misaligned })
}

/// A token that stands between two expressions.
fn insert_between(site: &Site<'_>, gap: usize, is_near: bool, lacking: &Lacking, list: &mut Vec<Proposal>) {
    let (before, next, is_break) = (site.kind_before(gap), site.kind(gap), site.is_line_break(gap));
    if gap == 0 && next == LET && !site.passage.before.is_empty() {
        let message = "`;;` is probably missing before this `let`. Only after `;;` can `let ... in` stand at the top \
                       level.";
        let edits = vec![site.append(0, ";;")];
        list.push(Proposal::new(Change::InsertTerminator, site.span(0), "Add `;;` before it", edits).saying(message));
    }
    if !ends_operand(before) || !(site.starts_new(gap) || matches!(next, BAR | MUTABLE)) {
        return;
    }
    let mut add = |change: Change, text: &str, reason: &str, clue: Option<Clue>| {
        let edit = match change {
            Change::InsertBar | Change::InsertElse => site.prepend(gap, text),
            _ => site.append(gap, text),
        };
        let (span, side) = if edit.span.start == site.span(gap - 1).end { (gap - 1, "after") } else { (gap, "before") };
        let proposal = Proposal::new(change, site.span(span), format!("Add `{text}`"), vec![edit]);
        list.push(proposal.saying(format!("`{text}` is probably missing {side} this. {reason}")).with(clue));
    };
    let follows = |kinds: &[Kind]| site.last_before(gap, kinds).is_some();
    if lacking.has(WITH) && follows(&[MATCH, TRY]) && (is_near || is_break) {
        let is_try = site.last_before(gap, &[MATCH, TRY]).is_some_and(|keyword| site.kind(keyword) == TRY);
        let reason =
            if is_try { "Write `try ... with` before the cases." } else { "Write `match ... with` before the cases." };
        add(Change::InsertPartner, "with", reason, None);
    }
    if next == BAR {
        return;
    }
    if lacking.has(THEN) && follows(&[IF]) {
        add(Change::InsertPartner, "then", "A choice is written `if test then a else b`.", None);
    }
    if !is_near && !is_break {
        return;
    }
    if lacking.has(IN) && follows(&[LET, LET_OP]) {
        let reason = "Inside an expression, write `let name = value in result`.";
        let count = |kinds: &[Kind]| site.tokens[..gap].iter().filter(|token| kinds.contains(&token.kind)).count();
        let is_local = count(&[LET, LET_OP]) > count(&[IN]) + usize::from(site.kind(site.first_of_item()) == LET);
        if is_local {
            add(Change::InsertIn, "in", reason, alignment(site, gap));
        } else if is_break {
            add(Change::InsertIn, "in", reason, None);
        }
    }
    if lacking.has(DO) && follows(&[FOR, WHILE]) {
        add(Change::InsertPartner, "do", "The body of a loop stands between `do` and `done`.", None);
    }
    if lacking.has(ELSE) && follows(&[THEN]) && (is_break || is_keyword(next)) {
        add(Change::InsertElse, "else", "A choice is written `if test then a else b`.", None);
    }
    if is_break {
        let is_at_margin = site.tokens[gap].column <= site.margin();
        let clue = if is_at_margin { Clue::Aligned } else { Clue::Misaligned };
        let reason = match next {
            LET => "At the top level, `let ... in` can only come after `;;`.",
            _ => "A new line alone does not end a definition.",
        };
        add(Change::InsertTerminator, ";;", reason, Some(clue));
    }
    let is_field = matches!(site.kind(gap + 1), COLON | EQUAL) && follows(&[L_BRACE]) || next == MUTABLE;
    if is_field {
        add(Change::InsertSemicolon, ";", "Fields are separated by `;`.", Some(Clue::Aligned));
    } else if is_break || is_keyword(next) {
        add(Change::InsertSemicolon, ";", "A new line or a space does not separate two steps or two elements.", None);
    }
    match site.last_before(gap, &[LET, AND, TYPE, EQUAL, ARROW, FUN, FUNCTION, WITH, BAR]).map(|at| site.kind(at)) {
        Some(LET | AND) => add(Change::InsertEquals, "=", "A definition is written `let name = value`.", None),
        Some(TYPE) => add(Change::InsertEquals, "=", "A type is defined as `type name = ...`.", None),
        Some(FUN) => add(Change::InsertArrow, "->", "A function is written `fun x -> result`.", None),
        Some(FUNCTION | WITH | BAR) => add(Change::InsertArrow, "->", "A case is written `| pattern -> result`.", None),
        _ => {}
    }
    if follows(&[WITH, FUNCTION, TYPE]) && (is_break || next == UPPER) {
        add(Change::InsertBar, "|", "Cases are separated by `|`.", None);
    }
    if lacking.has(OF) && before == UPPER {
        add(Change::InsertPartner, "of", "A constructor with an argument is declared as `Name of type`.", None);
    }
}

/// A keyword that starts an expression or a definition.
fn insert_before(site: &Site<'_>, gap: usize, lacking: &Lacking, list: &mut Vec<Proposal>) {
    let (before, next) = (site.kind_before(gap), site.kind(gap));
    let starts_expression = !ends_operand(before) && !matches!(before, LET | REC | FUN | DOT | BAR | AND);
    let mut add = |change: Change, text: &str, reason: &str| {
        let proposal = Proposal::new(change, site.span(gap), format!("Add `{text}`"), vec![site.prepend(gap, text)]);
        list.push(proposal.saying(format!("`{text}` is probably missing before this. {reason}")));
    };
    // The first sign after a run of names and brackets shows what they were meant to be.
    let is_head = |kind: Kind| ends_operand(kind) || matches!(kind, L_PAREN | L_BRACKET | COMMA | REC);
    let sign = (gap..site.tokens.len()).take(20).map(|index| site.kind(index)).find(|&kind| !is_head(kind));
    if sign == Some(EQUAL) && next != EQUAL && (starts_expression || site.is_line_break(gap)) {
        add(Change::InsertLet, "let", "A definition is written `let name = value`.");
    }
    if !starts_expression || !starts_operand(next) {
        return;
    }
    if sign == Some(ARROW) && !matches!(before, WITH | FUNCTION) {
        add(Change::InsertFun, "fun", "A function is written `fun x -> result`.");
    }
    if lacking.has(IF) {
        add(Change::InsertPartner, "if", "A choice is written `if test then a else b`.");
    }
    if lacking.has(MATCH) {
        add(Change::InsertPartner, "match", "Write `match ... with` before the cases.");
    }
}

/// A few tokens that go together.
fn insert_phrase(site: &Site<'_>, gap: usize, list: &mut Vec<Proposal>) {
    let (before, next) = (site.kind_before(gap), site.kind(gap));
    if before == BAR && starts_operand(next) {
        let edits = vec![site.prepend(gap, "_ ->")];
        let message = "This case probably lacks its pattern. A case is written `| pattern -> result`, and the pattern \
                       `_` takes all that is left.";
        list.push(Proposal::new(Change::InsertWildcard, site.span(gap - 1), "Add `_ ->`", edits).saying(message));
    }
    if before == LOWER
        && gap >= 2
        && matches!(site.kind(gap - 2), FUN | FUNCTION)
        && !starts_operand(next)
        && next != ARROW
    {
        let body = format!("-> {}", site.text(gap - 1));
        let message = "This function has no result. A function is written `fun x -> result`.";
        let proposal = Proposal::new(
            Change::InsertBody,
            site.span(gap - 1),
            format!("Add `{body}`"),
            vec![site.append(gap, &body)],
        );
        list.push(proposal.saying(message));
    }
    if before == LET && next == EQUAL {
        let message = "A name is missing after `let`. Write `_` if the value needs none.";
        let edits = vec![site.append(gap, "_")];
        list.push(Proposal::new(Change::InsertOther, site.span(gap - 1), "Add `_`", edits).saying(message));
    }
    let has_cases = || {
        let mut signs = site.tokens[gap..].iter().filter(|token| is_keyword(token.kind) || token.kind == ARROW);
        signs.next().is_some_and(|sign| matches!(sign.kind, ARROW | WHEN))
            && (next == BAR || signs.next().is_none() || site.tokens[gap..].iter().any(|token| token.kind == BAR))
    };
    if !matches!(before, EQUAL | ARROW) || !has_cases() || next != BAR && site.count(&[BAR]) == 0 {
        return;
    }
    let message = "These cases need `match ... with` or `function` before them.";
    let mut add = |change: Change, text: &str| {
        let proposal = Proposal::new(change, site.span(gap), format!("Add `{text}`"), vec![site.append(gap, text)]);
        list.push(proposal.saying(message));
    };
    let head =
        site.last_before(gap, &[LET, REC, AND, FUN]).map_or(gap, |at| at + if site.kind(at) == FUN { 1 } else { 2 });
    let parameters = site.tokens[head.min(gap)..gap].iter().filter(|token| token.kind == LOWER);
    for parameter in parameters.rev().take(4) {
        add(Change::InsertMatch, &format!("match {} with", parameter.text));
    }
    add(Change::InsertFunction, "function");
}

/// `is_blamed` tells whether the parser's message is about this token.
fn delete(site: &Site<'_>, index: usize, is_blamed: bool, list: &mut Vec<Proposal>) {
    let (kind, text) = (site.kind(index), site.text(index));
    if kind == MATCH && (site.kind(index + 1), site.kind(index + 2)) == (LOWER, WITH) {
        let span = site.span(index).to(site.span(index + 2));
        let message = "This `match` has no case of the form `pattern -> result`. It is probably not needed.";
        let title = format!("Remove `match {} with`", site.text(index + 1));
        list.push(Proposal::new(Change::DeleteMatch, span, title, vec![site.delete(index, index + 2)]).saying(message));
    }
    let change = match kind {
        IN | THEN | ELSE | IF | FUN | FUNCTION | LET | REC | WITH | DO | AND | OF | MATCH => Change::DeleteKeyword,
        COLON if site.is_line_break(index + 1) || is_keyword(site.kind(index + 1)) => Change::DeleteSeparator,
        SEMI | SEMI_SEMI | COMMA | BAR | ARROW | DOT | QUOTE | HASH | Kind::STRAY => Change::DeleteSeparator,
        _ if is_operator(kind) && !text.starts_with(char::is_alphabetic) || kind == COLON_COLON => {
            Change::DeleteOperator
        }
        _ => return,
    };
    // Without it, what is still to be written would be forgotten, or two values would become a call.
    let follows_operand = ends_operand(site.kind_before(index));
    let is_binary = change == Change::DeleteOperator || matches!(kind, AND | ELSE | DOT);
    let is_dangling = kind == ARROW && !starts_operand(site.kind(index + 1));
    if follows_operand && (is_binary || is_dangling) {
        return;
    }
    // These have a meaning, though not in OCaml.
    let is_number = kind == DOT && site.kind(index + 1) == INT;
    if is_number || matches!(text, "++" | "--") || kind == Kind::STRAY && text.starts_with(char::is_alphanumeric) {
        return;
    }
    let proposal = Proposal::new(change, site.span(index), format!("Remove `{text}`"), vec![site.delete(index, index)]);
    list.push(match kind {
        _ if is_blamed => proposal,
        SEMI_SEMI => proposal.saying("This `;;` ends the definition, but the code after it is probably a part of it."),
        _ => proposal.saying(format!("This `{text}` probably does not belong here.")),
    });
}

/// A token, what it may stand for, and why that is right.
const CONFUSED: &[(&str, &str, &str)] = &[
    (":", "::", "`::` puts an element before a list, and a single `:` gives a type."),
    (";", ";;", "A definition ends with `;;`, or with nothing. A single `;` joins two steps."),
    (";", "in", "Inside an expression, write `let name = value in result`."),
    (";;", "in", "Inside an expression, write `let name = value in result`."),
    ("=", "->", "`->` comes after the pattern of a case, and after the parameters of `fun`."),
    ("=>", "->", "`->` comes after the pattern of a case, and after the parameters of `fun`."),
    ("->", "=", "A definition is written `let name = value`."),
    ("==", "=", "A definition is written `let name = value`."),
    (":=", "=", "A definition is written `let name = value`."),
    ("and", "&&", "`&&` joins two conditions, and `and` joins two definitions."),
    ("fun", "function", "`fun` takes parameters, and `function` takes cases."),
    ("function", "fun", "`function` takes one pattern in each case, and `fun` takes several parameters."),
    ("of", "with", "Write `match ... with` before the cases."),
    ("in", "with", "Write `match ... with` before the cases."),
    ("do", "then", "A choice is written `if test then a else b`."),
    ("then", "do", "The body of a loop stands between `do` and `done`."),
    ("|", "||", "`||` joins two conditions, and `|` separates cases."),
    ("||", "|", "`|` separates cases, and `||` joins two conditions."),
];

/// The same for rarer mistakes, which need no reason.
const MISTYPED: &[(&str, &[&str])] = &[
    (":", &["=", "->", "then", ";"]),
    ("::", &[":"]),
    (";", &[",", "|"]),
    (";;", &[";"]),
    (",", &[";", "*", "in", "|"]),
    ("=", &[":", "of"]),
    ("!=", &["="]),
    ("-", &["->", "="]),
    (">", &["->"]),
    ("<-", &["->", "=", ":="]),
    (".", &["^", "->"]),
    ("in", &[";;", "then", "do"]),
    ("then", &["in", "else", "->", "with"]),
    ("else", &["then"]),
    ("with", &["when", "in"]),
    ("if", &["when"]),
    ("when", &["with", "then"]),
    ("and", &["in"]),
];

fn replace(site: &Site<'_>, index: usize, stop: usize, is_blamed: bool, list: &mut Vec<Proposal>) {
    let old = site.text(index);
    let confused = CONFUSED.iter().filter(|row| row.0 == old).map(|row| (Change::ReplaceConfused, row.1, row.2));
    let mistyped = MISTYPED.iter().filter(|row| row.0 == old && (is_blamed || index + 4 >= stop)).flat_map(|row| row.1);
    for (change, new, reason) in confused.chain(mistyped.map(|new| (Change::ReplaceOther, *new, ""))) {
        if !fits(site, index, new) {
            continue;
        }
        let mut edits = vec![site.replace(index, new)];
        if index == stop {
            repeat(site, index, new, &mut edits);
        }
        let (title, clue) = match edits.len() {
            1 => (format!("Write `{new}`"), None),
            count => (format!("Write `{new}` in {count} places"), Some(Clue::Repeated)),
        };
        let message = format!("This `{old}` should probably be `{new}`. {reason}");
        list.push(Proposal::new(change, site.span(index), title, edits).saying(message.trim_end()).with(clue));
    }
}

/// Whether the token at `index` is where `new` has the job that its reason names. It may also parse as an operator.
fn fits(site: &Site<'_>, index: usize, new: &str) -> bool {
    let is_in_head = || {
        let last = site.last_before(index, &[LET, AND, EQUAL, FUN, WITH, BAR, ARROW]);
        last.is_some_and(|at| matches!(site.kind(at), LET | AND))
    };
    match new {
        "*" => site.count(&[TYPE, EXCEPTION, VAL]) > 0,
        "=" => is_in_head() || site.kind(index) == COLON,
        _ => true,
    }
}

/// Makes the same replacement wherever the parser next stops at the same token.
fn repeat(site: &Site<'_>, first: usize, new: &str, edits: &mut Vec<Edit>) {
    let mut last = first;
    while edits.len() < REPEATS
        && site.tokens[last + 1..].iter().any(|token| token.text == site.text(first))
        && let Some(next) = site.stop(edits)
        && next > last
        && site.text(next) == site.text(first)
    {
        edits.push(site.replace(next, new));
        last = next;
    }
}
