//! Where types meet, and what is reported when they differ.

use super::want::Want;
use super::{Infer, Meaning, Namespace, Reason, ValueKind};
use crate::hir::{ExprKind, NodeId};
use crate::text::{Code, Diagnostic, Span, limits};
use crate::types::{Clash, ClashKind, Head, Step, Ty};

/// Far more than are shown, since a reviewer merges some; few enough that a flood takes little memory.
const KEPT_ERRORS: usize = 20 * limits::DIAGNOSTICS;

/// A diagnostic, with what a reviewer needs to look into it.
#[derive(Clone, Debug)]
pub struct Fault {
    pub diagnostic: Diagnostic,
    /// Where it surfaced. This stays when a reviewer moves the diagnostic.
    pub surfaced: Span,
    pub node: Option<NodeId>,
    /// For a failed unification.
    pub conflict: Option<Conflict>,
}

/// The types are valid only in the run that found the fault, and the failed unification has been undone.
#[derive(Clone, Copy, Debug)]
pub struct Conflict {
    pub actual: Ty,
    pub expected: Ty,
    /// `left` is the part of `actual`, `right` that of `expected`.
    pub clash: Clash,
    pub reason: Reason,
    pub is_part: bool,
}

/// One recorded call of the unifier.
#[derive(Clone, Debug)]
pub struct Unification {
    /// What has the actual type, which is on the left in `steps`.
    pub node: NodeId,
    pub reason: Reason,
    /// Whether the reason is about a larger expression, of which `node` is a part.
    pub is_part: bool,
    pub steps: Vec<Step>,
    /// If it failed, its assignments were undone.
    pub clash: Option<Clash>,
}

impl Infer<'_> {
    /// Unifies the type of `node` with what its place needs. A failure is undone and reported, and what was
    /// still open in the two types becomes unknown.
    #[inline]
    pub(super) fn meet(&mut self, node: NodeId, actual: Ty, want: Want) -> bool {
        let mark = self.types.mark();
        let outcome = self.types.unify(actual, want.ty);
        if self.types.trace.is_some() {
            self.log(node, want, outcome.err());
        }
        if let Err(clash) = outcome {
            self.report_conflict(
                node,
                Conflict { actual, expected: want.ty, clash, reason: want.reason, is_part: want.is_part },
            );
            self.types.undo(mark);
            self.types.taint(actual);
            self.types.taint(want.ty);
            // A type that is not as abstract as was promised would clash again at each use.
            for part in
                [clash.left, clash.right].into_iter().filter(|_| self.hir.rules.modules && !self.current.refined)
            {
                if matches!(self.types.head(part), Head::Rigid(_)) {
                    self.types.set_head(self.types.resolve(part), Head::Unknown);
                }
            }
        }
        outcome.is_ok()
    }

    /// Like `meet`, but a failure leaves no trace: it is for a later `meet` to report.
    pub(super) fn try_meet(&mut self, node: NodeId, actual: Ty, want: Want) -> bool {
        let mark = self.types.mark();
        let fits = self.types.unify(actual, want.ty).is_ok();
        if fits {
            self.log(node, want, None);
        } else {
            self.types.undo(mark);
            self.types.trace.iter_mut().for_each(Vec::clear);
        }
        fits
    }

    fn log(&mut self, node: NodeId, want: Want, clash: Option<Clash>) {
        if let Some(steps) = self.types.trace.as_mut().map(std::mem::take) {
            self.unifications.push(Unification { node, reason: want.reason, is_part: want.is_part, steps, clash });
        }
    }

    #[cold]
    fn report_conflict(&mut self, node: NodeId, conflict: Conflict) {
        // A GADT pattern adds equations that are not tracked, so the conflict may be none.
        if self.current.refined {
            return;
        }
        self.note_conflict();
        let code = if conflict.clash.kind == ClashKind::Occurs { Code::Occurs } else { Code::Mismatch };
        let mut diagnostic = Diagnostic::new(code, self.hir.span(node), "");
        if self.wants_words() {
            self.word_conflict(node, conflict, &mut diagnostic);
        }
        self.push_fault(diagnostic, Some(node), Some(conflict));
        self.forget_inferred_variable(node);
    }

    /// A variable whose type came from an earlier use would clash again at each use like this one.
    fn forget_inferred_variable(&mut self, node: NodeId) {
        if let NodeId::Expr(expr) = node
            && let ExprKind::Var(path) = self.hir.exprs[expr].kind
            && path.is_simple()
            && let Some(entry) =
                self.env.defined_since(self.current.env_start, Namespace::Value, self.hir.name(path.last))
            && let Meaning::Value(ty, ValueKind::Parameter | ValueKind::Matched) = entry.meaning
            && self.types.link(ty).is_some()
        {
            entry.meaning = Meaning::Value(Ty::UNKNOWN, ValueKind::Failed);
        }
    }

    fn note_conflict(&mut self) {
        self.conflicts += 1;
        if self.notes.doubtful.last() != Some(&self.current.region) {
            self.notes.doubtful.push(self.current.region);
        }
    }

    /// Whether messages are worth making: someone will read them, and they are not past the cut.
    pub(super) fn wants_words(&self) -> bool {
        !self.terse && self.error_count <= limits::DIAGNOSTICS
    }

    /// Reports a type error that no unification found, such as a constructor with too few arguments.
    pub(super) fn mismatch(&mut self, node: NodeId, message: impl FnOnce(&mut Self) -> String) {
        if !self.current.refined {
            self.note_conflict();
            let message = if self.wants_words() { message(self) } else { String::new() };
            self.push_fault(Diagnostic::new(Code::Mismatch, self.hir.span(node), message), Some(node), None);
        }
    }

    pub(super) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::new(code, span, message));
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.push_fault(diagnostic, None, None);
    }

    pub(super) fn push_fault(&mut self, diagnostic: Diagnostic, node: Option<NodeId>, conflict: Option<Conflict>) {
        if diagnostic.code == Code::Limit || !(self.hir.is_damaged(diagnostic.span) || self.current.blind) {
            self.error_count += usize::from(diagnostic.is_error());
            if self.error_count <= KEPT_ERRORS {
                self.faults.push(Fault { surfaced: diagnostic.span, diagnostic, node, conflict });
            }
        }
    }
}
