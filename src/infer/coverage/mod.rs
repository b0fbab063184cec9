//! Warnings about matches: values that no case takes, and cases that no value reaches.

mod search;
mod witness;

use super::Infer;
use crate::hir::{Case, ExprId, ExprKind, PatId, PatKind};
use crate::text::{Code, Span};
use search::{Row, Search};

/// A match whose patterns' types are not settled yet.
pub enum Pending<'a> {
    Cases(ExprId, &'a [Case]),
    /// The pattern of a `let` or a parameter.
    Alone(PatId),
}

/// Patterns that would complete a match.
#[derive(Clone, Debug)]
pub struct MissingCases {
    pub expr: ExprId,
    /// Where the warning is.
    pub head: Span,
    pub patterns: Vec<String>,
}

impl<'a> Infer<'a> {
    fn warns(&self) -> bool {
        self.hir.rules.modules && self.wants_words()
    }

    pub(super) fn expect_coverage(&mut self, expr: ExprId, cases: &'a [Case]) {
        if self.warns() {
            self.current.matches.push(Pending::Cases(expr, cases));
        }
    }

    pub(super) fn expect_irrefutable(&mut self, pat: PatId) {
        if self.warns() && !self.is_plain(pat) {
            self.current.matches.push(Pending::Alone(pat));
        }
    }

    fn is_plain(&self, pat: PatId) -> bool {
        match &self.hir.pats[pat].kind {
            PatKind::Var(_) | PatKind::Wildcard | PatKind::Literal { literal: crate::hir::Literal::Unit, .. } => true,
            PatKind::Annotated { pat, .. } => self.is_plain(*pat),
            PatKind::Tuple(parts) => parts.iter().all(|&part| self.is_plain(part)),
            _ => false,
        }
    }

    /// A definition with an error is left alone: its patterns may not be of one type.
    pub(super) fn check_coverage(&mut self) {
        let is_sound = self.conflicts == self.current.conflicts_before && !self.current.refined && !self.current.blind;
        for pending in std::mem::take(&mut self.current.matches).into_iter().filter(|_| is_sound) {
            match pending {
                Pending::Cases(expr, cases) => self.check_cases(expr, cases),
                Pending::Alone(pat) => self.check_alone(pat),
            }
        }
    }

    fn warn(&mut self, code: Code, span: Span, message: String) {
        if !self.hir.muted.iter().any(|region| region.covers(span)) {
            self.error(code, span, message);
        }
    }

    fn check_alone(&mut self, pat: PatId) {
        let missing =
            Search::run(self, &[Row { pat, is_guarded: false }]).and_then(|found| found.missing.into_iter().next());
        if let Some(example) = missing {
            let message = format!(
                "This pattern does not match every value: the program stops with an error on `{example}`. Use a `match`."
            );
            self.warn(Code::MissingCase, self.pat_span(pat), message);
        }
    }

    fn check_cases(&mut self, expr: ExprId, cases: &[Case]) {
        let hir = self.hir;
        let of_values: Vec<&Case> =
            cases.iter().filter(|case| !matches!(hir.pats[case.pat].kind, PatKind::Exception(_))).collect();
        let rows: Vec<Row> =
            of_values.iter().map(|case| Row { pat: case.pat, is_guarded: case.guard.is_some() }).collect();
        let Some(found) = Search::run(self, &rows).filter(|_| !rows.is_empty()) else { return };
        for (case, _) in of_values.iter().zip(found.reached).filter(|(_, reached)| !reached) {
            // `-> .` says just that.
            if hir.source(hir.exprs[case.body].span) != "." {
                let message = "This case is never reached: the cases above it take every value that it matches.";
                self.warn(Code::UnusedCase, self.pat_span(case.pat), message.to_owned());
            }
        }
        let start = hir.exprs[expr].span.start;
        let head = match hir.exprs[expr].kind {
            ExprKind::Match { scrutinee, .. } => Span::new(start, hir.exprs[scrutinee].outer.end),
            ExprKind::Function(_) => Span::new(start, start + "function".len() as u32),
            _ => return,
        };
        if found.missing.is_empty() {
            return;
        }
        let shown: Vec<String> = found.missing.iter().take(4).map(|pattern| format!("`{pattern}`")).collect();
        let more = if found.missing.len() > shown.len() { " and more" } else { "" };
        let guards = if rows.iter().any(|row| row.is_guarded) {
            " A case with `when` does not count, since its guard may be false."
        } else {
            ""
        };
        self.warn(
            Code::MissingCase,
            head,
            format!("This match is not exhaustive: there is no case for {}{more}.{guards}", shown.join(", ")),
        );
        self.notes.missing_cases.push(MissingCases { expr, head, patterns: found.cases });
    }
}
