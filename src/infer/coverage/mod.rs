//! Warnings about matches: values that no case takes, and cases that no value reaches.

mod search;
mod witness;

use crate::hir::{Case, ExprId, ExprKind, Literal, PatId, PatKind};
use crate::infer::context::InferCtx;
use crate::infer::error::TypeError;
use crate::infer::findings::MissingCases;
use crate::infer::position::PendingMatch;
use crate::text::Span;
use search::{Row, Search};

impl<'a> InferCtx<'a> {
    fn warns(&self) -> bool {
        self.hir.rules.checks_coverage && self.will_be_shown()
    }

    pub fn expect_coverage(&mut self, expr: ExprId, cases: &'a [Case]) {
        if self.warns() {
            self.definition.matches.push(PendingMatch::Cases(expr, cases));
        }
    }

    pub fn expect_irrefutable(&mut self, pat: PatId) {
        if self.warns() && !self.is_plain(pat) {
            self.definition.matches.push(PendingMatch::Alone(pat));
        }
    }

    fn is_plain(&self, pat: PatId) -> bool {
        match &self.hir.pats[pat].kind {
            PatKind::Var(_) | PatKind::Wildcard | PatKind::Literal { literal: Literal::Unit, .. } => true,
            PatKind::Annotated { pat, .. } => self.is_plain(*pat),
            PatKind::Tuple(parts) => parts.iter().all(|&part| self.is_plain(part)),
            _ => false,
        }
    }

    /// A definition with an error is left alone: its patterns may not be of one type.
    pub fn check_coverage(&mut self) {
        let is_sound = self.findings.conflicts == self.definition.conflicts_before
            && !self.definition.is_refined
            && !self.definition.is_over_limit;
        let matches = std::mem::take(&mut self.definition.matches);
        if !is_sound {
            return;
        }
        for pending in matches {
            match pending {
                PendingMatch::Cases(expr, cases) => self.check_cases(expr, cases),
                PendingMatch::Alone(pat) => self.check_alone(pat),
            }
        }
    }

    fn warn(&mut self, span: Span, warning: TypeError) {
        if !self.hir.muted.iter().any(|region| region.covers(span)) {
            self.emit(span, warning);
        }
    }

    fn check_alone(&mut self, pat: PatId) {
        let missing =
            Search::run(self, &[Row { pat, is_guarded: false }]).and_then(|found| found.missing.into_iter().next());
        if let Some(example) = missing {
            self.warn(self.pat_span(pat), TypeError::RefutablePattern { example });
        }
    }

    fn check_cases(&mut self, expr: ExprId, cases: &[Case]) {
        let hir = self.hir;
        let of_values: Vec<&Case> =
            cases.iter().filter(|case| !matches!(hir.pats[case.pat].kind, PatKind::Exception(_))).collect();
        let rows: Vec<Row> =
            of_values.iter().map(|case| Row { pat: case.pat, is_guarded: case.guard.is_some() }).collect();
        if rows.is_empty() {
            return;
        }
        let Some(found) = Search::run(self, &rows) else { return };
        for (case, _) in of_values.iter().zip(found.reached).filter(|(_, reached)| !reached) {
            // `-> .` says just that.
            if hir.source(hir.exprs[case.body].span) != "." {
                self.warn(self.pat_span(case.pat), TypeError::UnusedCase);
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
        let has_guards = rows.iter().any(|row| row.is_guarded);
        self.warn(head, TypeError::MissingCases { examples: found.missing, has_guards });
        self.findings.notes.missing_cases.push(MissingCases { expr, head, patterns: found.cases });
    }
}
