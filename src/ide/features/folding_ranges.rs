//! The runs of lines that can be folded away.

use std::cmp::Reverse;

use crate::hir::{Case, ExprKind, Hir, ItemKind};
use crate::ide::Analysis;
use crate::ide::items::all_items;
use crate::syntax::Kind;
use crate::text::{LineIndex, Span};

pub struct Fold {
    /// The line that stays in view.
    pub first_line: u32,
    pub last_line: u32,
    pub is_comment: bool,
    /// How many folds are around it.
    pub depth: usize,
}

impl Analysis {
    /// In source order. No two start on one line, and no two cross.
    pub fn folding_ranges(&self, lines: &LineIndex) -> Vec<Fold> {
        let code = code_regions(&self.hir).into_iter().map(|span| (span, false));
        let regions = code.chain(comment_runs(&self.hir, lines).into_iter().map(|span| (span, true)));
        let mut folds: Vec<Fold> = regions.filter_map(|(span, is_comment)| fold(lines, span, is_comment)).collect();
        folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
        folds.dedup_by_key(|fold| fold.first_line);
        let mut around: Vec<usize> = Vec::new();
        for index in 0..folds.len() {
            let Fold { first_line, last_line, .. } = folds[index];
            // One that ends where this one starts must leave that line in view.
            while let Some(earlier) = around.pop_if(|&mut earlier| folds[earlier].last_line < last_line) {
                folds[earlier].last_line = folds[earlier].last_line.min(first_line - 1);
            }
            folds[index].depth = around.len();
            around.push(index);
        }
        folds.retain(|fold| fold.first_line < fold.last_line);
        folds
    }
}

/// A last line that only closes the region stays in view.
fn fold(lines: &LineIndex, span: Span, is_comment: bool) -> Option<Fold> {
    let (first_line, last_line) = (lines.line_of(span.start), lines.line_of(span.end.saturating_sub(1)));
    let tail = (first_line < last_line).then(|| Span::new(lines.line_span(last_line).start, span.end))?;
    let closes = matches!(tail.of(lines.text()).trim_start(), "end" | "done" | ")" | "]" | "|]" | "}");
    let last_line = last_line - u32::from(closes);
    (first_line < last_line).then_some(Fold { first_line, last_line, is_comment, depth: 0 })
}

fn code_regions(hir: &Hir) -> Vec<Span> {
    let mut regions: Vec<Span> = Vec::new();
    for item in all_items(hir) {
        match &item.kind {
            ItemKind::Let(group) => regions.extend(group.bindings.iter().map(|binding| binding.span)),
            ItemKind::Types { decls, .. } => regions.extend(decls.iter().map(|decl| decl.span)),
            // It may be one long chain of `let`s, of which each folds alone.
            ItemKind::Eval(_) => {}
            _ => regions.push(item.span),
        }
    }
    let case_span = |case: &Case| hir.pats[case.pat].outer.to(hir.exprs[case.body].outer);
    for (_, expr) in hir.exprs.iter().filter(|(_, expr)| !expr.implicit) {
        match &expr.kind {
            ExprKind::Let { group, .. } => regions.extend(group.bindings.iter().map(|binding| binding.span)),
            ExprKind::Function(cases) | ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => {
                regions.extend(cases.iter().map(case_span));
            }
            _ => {}
        }
        let is_chain = matches!(
            expr.kind,
            ExprKind::Let { .. } | ExprKind::LetOperator { .. } | ExprKind::LetItem { .. } | ExprKind::Sequence(_)
        );
        let is_operation = matches!(expr.kind, ExprKind::Apply { .. } | ExprKind::Cons { .. });
        // Where functions are not curried, every form has brackets of its own.
        if !(is_chain || is_operation) || expr.outer != expr.span || !hir.rules.curried {
            regions.push(expr.outer);
        }
    }
    regions
}

/// Comments that start their lines and follow one another are one run.
fn comment_runs(hir: &Hir, lines: &LineIndex) -> Vec<Span> {
    let mut runs: Vec<Span> = Vec::new();
    let (mut is_open, mut last_code_line) = (false, None);
    for element in hir.tree.root().descendants() {
        let (crate::syntax::Element::Token(_), span) = (element, element.span()) else { continue };
        match element.kind() {
            Kind::WHITESPACE => {}
            Kind::COMMENT => {
                let line = lines.line_of(span.start);
                match runs.last_mut().filter(|run| is_open && lines.line_of(run.end - 1) + 1 >= line) {
                    Some(run) => run.end = span.end,
                    None => runs.push(span),
                }
                is_open = last_code_line.is_none_or(|end| lines.line_of(end) < line);
            }
            _ => (is_open, last_code_line) = (false, Some(span.end)),
        }
    }
    runs
}
