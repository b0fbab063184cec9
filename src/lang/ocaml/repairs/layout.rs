//! Where the indentation disagrees with the parse, and the edits that make the parse follow it.

use super::site::{Site, ends_operand};
use crate::lang::ocaml::kinds::*;
use crate::lang::proposals::{Change, Clue, Placed, Proposal};
use crate::syntax::{Kind, Node};
use crate::text::{Code, Diagnostic, Edit, Span};

/// How many places of one item are tried.
const MOST: usize = 24;

/// Each number is the index of a token.
#[derive(Clone, Copy)]
enum Misreading {
    /// A line is read as an argument of the call before it.
    Argument { line: usize },
    /// A `;` joins a line at the margin to the definition before it.
    Joined { semicolon: usize },
    /// The `match`, `function` or `try` at `keyword` takes the case at `bar`.
    TakesCase { keyword: usize, bar: usize },
    /// Its last case, or a `fun`, takes the step after `semicolon`.
    TakesStep { keyword: usize, semicolon: usize },
    /// Only the first of the steps before `end` belongs to the `then` or `else` at `keyword`.
    Steps { keyword: usize, end: usize },
    /// A bracket holds a line that starts left of the bracket's own line.
    Bracket,
}

struct Finding {
    misreading: Misreading,
    /// Whether the indentation speaks for it. Otherwise it only does not speak against it.
    is_shown: bool,
}

struct Walk<'w, 't> {
    tokens: &'w [Placed<'t>],
    /// The column of the item.
    margin: u32,
    /// The keywords of the expressions around that have no bracket to end them, outermost first.
    open: Vec<usize>,
    findings: Vec<Finding>,
}

fn find(tokens: &[Placed<'_>], node: Node<'_>) -> Vec<Finding> {
    let mut walk = Walk { tokens, margin: 0, open: Vec::new(), findings: Vec::new() };
    walk.visit(node);
    walk.findings
}

pub(super) fn count_disagreements(tokens: &[Placed<'_>], root: Node<'_>) -> usize {
    find(tokens, root).iter().filter(|finding| finding.is_shown).count()
}

impl Walk<'_, '_> {
    fn first(&self, span: Span) -> usize {
        self.tokens.partition_point(|token| token.span.start < span.start).min(self.tokens.len() - 1)
    }

    fn end(&self, span: Span) -> usize {
        self.tokens.partition_point(|token| token.span.end <= span.end)
    }

    fn shown(&mut self, misreading: Misreading) {
        self.findings.push(Finding { misreading, is_shown: true });
    }

    fn visit(&mut self, node: Node<'_>) {
        if self.tokens.is_empty() {
            return;
        }
        match node.kind() {
            APPLY | CONSTRUCT => self.call(node),
            MATCH_EXPR | TRY_EXPR | FUNCTION_EXPR => self.cases(node),
            BLOCK => self.block(node),
            GROUP | LIST => self.bracket(node),
            _ => {}
        }
        let is_open = matches!(node.kind(), MATCH_EXPR | TRY_EXPR | FUNCTION_EXPR | FUN_EXPR);
        let is_closed = matches!(node.kind(), GROUP | LIST | ARRAY | RECORD | BINDING | WHILE_EXPR | FOR_EXPR);
        let outer = is_closed.then(|| std::mem::take(&mut self.open));
        if is_open {
            self.open.push(self.first(node.span()));
        }
        let has_items = matches!(node.kind(), Kind::ROOT | STRUCTURE);
        let margin = self.margin;
        for child in node.children() {
            if has_items {
                self.margin = self.tokens[self.first(child.span())].indent;
            }
            self.visit(child);
        }
        self.margin = margin;
        if is_open {
            self.open.pop();
        }
        if let Some(outer) = outer {
            self.open = outer;
        }
    }

    fn call(&mut self, node: Node<'_>) {
        let head = self.tokens[self.first(node.span())];
        for argument in node.children().skip(1) {
            let line = self.first(argument.span());
            let Placed { starts_line, column, .. } = self.tokens[line];
            if starts_line && (column <= head.indent || column == head.column) {
                self.shown(Misreading::Argument { line });
            } else if starts_line
                && argument.kind() != GROUP
                && self.tokens.get(line + 1).is_some_and(|next| !next.starts_line)
            {
                // An editor indents what it takes for an argument.
                self.findings.push(Finding { misreading: Misreading::Argument { line }, is_shown: false });
            }
        }
    }

    fn cases(&mut self, node: Node<'_>) {
        let Some(first_case) = node.child(CASE) else { return };
        let outer_cases = self.open.iter().position(|&outer| self.tokens[outer].kind != FUN);
        let Some(outermost) = outer_cases else { return };
        let (keyword, pattern) = (self.first(node.span()), self.first(first_case.span()));
        let head = self.tokens[keyword];
        let start = if self.tokens[pattern - 1].kind == BAR { pattern - 1 } else { pattern };
        // The least column of a `|` of its own.
        let least = match self.tokens[start] {
            Placed { starts_line: true, kind: BAR, column, .. } => column,
            Placed { starts_line: true, column, .. } => column.saturating_sub(2),
            _ if head.starts_line => head.column,
            _ => head.indent + 1,
        };
        for token in node.tokens().filter(|token| token.kind == BAR && token.span.start > first_case.span().start) {
            let bar = self.first(token.span);
            let is_shown = self.tokens[bar].starts_line && self.tokens[bar].column < least;
            self.findings.push(Finding { misreading: Misreading::TakesCase { keyword, bar }, is_shown });
            if is_shown {
                // The case may belong further out.
                for &keyword in self.open[outermost + 1..].iter().rev().take(3) {
                    self.findings.push(Finding { misreading: Misreading::TakesCase { keyword, bar }, is_shown: false });
                }
                return;
            }
        }
    }

    fn block(&mut self, node: Node<'_>) {
        let first = self.tokens[self.first(node.span())];
        let steps: Vec<Node<'_>> = node.children().collect();
        let mut is_taken = false;
        for (position, pair) in steps.windows(2).enumerate() {
            let line = self.first(pair[1].span());
            let (next, semicolon) = (self.tokens[line], line - 1);
            if self.tokens[semicolon].kind != SEMI {
                continue;
            }
            if pair[0].kind() == IF_EXPR {
                self.steps_after_branch(pair[0], &steps[position + 1..]);
            }
            if !next.starts_line || is_taken || next.column >= first.column {
                continue;
            }
            if next.column <= self.margin {
                self.shown(Misreading::Joined { semicolon });
            }
            let is_left = |keyword: &&usize| next.column <= self.tokens[**keyword].indent;
            if let Some(&keyword) = self.open.iter().find(is_left) {
                self.shown(Misreading::TakesStep { keyword, semicolon });
                is_taken = true;
            }
        }
    }

    /// `later` are the steps after a conditional.
    fn steps_after_branch(&mut self, mut conditional: Node<'_>, later: &[Node<'_>]) {
        let indent = self.tokens[self.first(conditional.span())].indent;
        while let Some(inner) = conditional.children().last().filter(|last| last.kind() == IF_EXPR) {
            conditional = inner;
        }
        let Some(keyword) = conditional.tokens().last().map(|token| self.first(token.span)) else { return };
        let indent = indent.max(self.tokens[keyword].indent);
        let start = |step: &Node<'_>| self.tokens[self.first(step.span())];
        let inside = later.iter().take(MOST).take_while(|step| !start(step).starts_line || start(step).column > indent);
        if let Some(last) = inside.last() {
            let misreading = Misreading::Steps { keyword, end: self.end(last.span()) };
            self.findings.push(Finding { misreading, is_shown: start(&later[0]).starts_line });
        }
    }

    fn bracket(&mut self, node: Node<'_>) {
        let (first, end) = (self.first(node.span()), self.end(node.span()));
        let opener = self.tokens[first];
        let inside = self.tokens.get(first + 1..end.saturating_sub(1)).unwrap_or_default();
        let is_outside = |token: &Placed<'_>| {
            token.starts_line && (token.column < opener.indent || token.column == opener.indent && opener.kind != BEGIN)
        };
        if inside.iter().take(100).any(is_outside) {
            self.shown(Misreading::Bracket);
        }
    }
}

/// The other readings of an item that parses.
pub(super) fn propose(site: &Site<'_>, item: Node<'_>, problem: &Diagnostic, list: &mut Vec<Proposal>) {
    let margin = site.margin();
    let mut walk = Walk { tokens: &site.tokens, margin, open: Vec::new(), findings: Vec::new() };
    walk.visit(item);
    // Most warnings are in code that is as it was meant, and that should cost little.
    let is_suspect = problem.is_error() || problem.code == Code::UnusedCase;
    walk.findings.retain(|finding| finding.is_shown || is_suspect);
    walk.findings.sort_by_key(|finding| !finding.is_shown);
    let mut shown: Vec<Proposal> = Vec::new();
    for Finding { misreading, is_shown } in walk.findings.into_iter().take(MOST) {
        let clue = if is_shown { Clue::Aligned } else { Clue::Misaligned };
        let readings: Vec<Proposal> = readings(site, misreading).into_iter().map(|found| found.with([clue])).collect();
        if is_shown {
            shown.extend(readings.first().cloned());
        }
        list.extend(readings);
    }
    // A writer who trusts the layout makes the same mistake more than once.
    shown.sort_by_key(|proposal| proposal.span);
    if let Some(first) = shown.first() {
        let same: Vec<&Proposal> = shown.iter().filter(|other| other.change == first.change).collect();
        if same.len() > 1 {
            let mut edits: Vec<Edit> = same.iter().flat_map(|proposal| proposal.edits.clone()).collect();
            edits.sort_by_key(|edit| edit.span);
            let title = format!("{} in {} places", first.title, same.len());
            list.push(Proposal { edits, title, ..first.clone() }.with([Clue::Repeated]));
        }
    }
}

/// The likelier one is first.
fn readings(site: &Site<'_>, misreading: Misreading) -> Vec<Proposal> {
    let enclose = |keyword: usize, end: usize| {
        let title = format!("Put the `{}` in parentheses", site.text(keyword));
        let edits = vec![site.prepend(keyword, "("), site.append(end, ")")];
        Proposal::new(Change::Enclose, site.span(keyword), title, edits)
    };
    match misreading {
        Misreading::Argument { line } => {
            let separate = |change: Change, text: &str| {
                let message = format!(
                    "`{text}` is probably missing after this. Without it, the next line is read as more arguments, \
                     and not as something new."
                );
                Proposal::new(change, site.span(line - 1), format!("Add `{text}`"), vec![site.append(line, text)])
                    .saying(message)
                    .noting(site.span(line), "this is read as an argument")
            };
            let (terminator, semicolon) =
                (separate(Change::InsertTerminator, ";;"), separate(Change::InsertSemicolon, ";"));
            match site.tokens[line].column <= site.margin() {
                true => vec![terminator, semicolon],
                false => vec![semicolon, terminator.with([Clue::Indented])],
            }
        }
        Misreading::Joined { semicolon } => {
            let message = "This `;` makes the next line a part of this definition. It should probably be `;;`.";
            let edits = vec![site.replace(semicolon, ";;")];
            vec![Proposal::new(Change::ReplaceConfused, site.span(semicolon), "Write `;;`", edits).saying(message)]
        }
        Misreading::TakesCase { keyword, bar } => {
            let message = format!(
                "This inner `{}` takes all the cases after it, but some are probably meant for the outer one. \
                 Indentation does not end it: put it in parentheses.",
                site.text(keyword)
            );
            vec![enclose(keyword, bar).saying(message).noting(site.span(bar), "this case goes to the inner one")]
        }
        Misreading::TakesStep { keyword, semicolon } => {
            let part = if site.kind(keyword) == FUN { "body" } else { "last case" };
            let message = format!(
                "The {part} of this `{0}` goes on after the `;`, but the next line is probably meant to come after \
                 the whole `{0}`. Put it in parentheses.",
                site.text(keyword)
            );
            let note = format!("this is read as a part of the {part}");
            vec![enclose(keyword, semicolon).saying(message).noting(site.span(semicolon + 1), note)]
        }
        Misreading::Steps { keyword, end } => vec![group_steps(site, keyword, end)],
        Misreading::Bracket => Vec::new(),
    }
}

fn group_steps(site: &Site<'_>, keyword: usize, end: usize) -> Proposal {
    let message = format!(
        "Only one step belongs to this `{}`, because a `;` ends the `if`. To do several things here, put them \
         between `begin` and `end`.",
        site.text(keyword)
    );
    let closer = match site.tokens.get(end) {
        Some(next) if next.kind == ELSE => site.prepend(end, "end"),
        _ => site.append(end, "end"),
    };
    let edits = vec![site.append(keyword + 1, "begin"), closer];
    Proposal::new(Change::GroupSteps, site.span(keyword), "Add `begin` and `end`", edits).saying(message)
}

/// What the layout suggests for an item that does not parse.
pub(super) fn propose_for_syntax(site: &Site<'_>, stop: usize, list: &mut Vec<Proposal>) {
    if site.kind(stop) == ELSE {
        let has_steps = |&keyword: &usize| (keyword..stop - 1).any(|index| site.kind(index) == SEMI);
        for keyword in (0..stop).rev().filter(|&index| site.kind(index) == THEN).take(4).filter(has_steps) {
            let is_aligned = site.tokens[keyword].indent == site.tokens[stop].indent;
            list.push(group_steps(site, keyword, stop).with([if is_aligned {
                Clue::Aligned
            } else {
                Clue::Misaligned
            }]));
        }
    }
    let is_spare_in = |&index: &usize| {
        let next = site.tokens.get(index + 1);
        site.kind(index) == IN
            && next.is_none_or(|next| next.kind == LET && next.starts_line && next.column <= site.margin())
    };
    let spare: Vec<usize> = (0..site.tokens.len()).filter(is_spare_in).collect();
    if let [first, _, ..] = spare[..] {
        let (title, edits) =
            (format!("Remove `in` in {} places", spare.len()), spare.iter().map(|&at| site.delete(at, at)));
        let message = "This `in` is probably not needed. A definition at the top level has no `in`.";
        let proposal = Proposal::new(Change::DeleteKeyword, site.span(first), title, edits.collect()).saying(message);
        list.push(proposal.with([Clue::AtLineBreak, Clue::Aligned, Clue::Repeated]));
    }
    let gaps = missing_ins(site);
    if let [first, _, ..] = gaps[..] {
        let write = |&gap: &usize| match site.kind_before(gap) {
            SEMI => site.replace(gap - 1, "in"),
            _ => site.append(gap, "in"),
        };
        let (title, edits) = (format!("Add `in` in {} places", gaps.len()), gaps.iter().map(write).collect());
        let message = "`in` is probably missing here. Inside an expression, write `let name = value in result`.";
        let proposal = Proposal::new(Change::InsertIn, site.span(first - 1), title, edits).saying(message);
        list.push(proposal.with([Clue::AtLineBreak, Clue::Aligned, Clue::Repeated]));
    }
}

/// The gaps where a line starts no further right than a local `let` that has not had its `in`.
fn missing_ins(site: &Site<'_>) -> Vec<usize> {
    let (mut gaps, mut columns) = (Vec::new(), Vec::new());
    for (index, token) in site.tokens.iter().enumerate() {
        let before = site.kind_before(index);
        let can_start = token.starts_line && site.starts_new(index) && (ends_operand(before) || before == SEMI);
        if can_start && columns.pop_if(|column| token.column <= *column).is_some() {
            gaps.push(index);
        }
        match token.kind {
            LET if token.column > site.margin() => columns.push(token.column),
            IN => _ = columns.pop(),
            _ => {}
        }
    }
    gaps
}
