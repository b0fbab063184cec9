//! Type-checks the whole document after an edit, and compares its problems with those before.

use std::cell::OnceCell;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::blame::before_edits;
use crate::hir::Hir;
use crate::infer::{Inference, Inputs, Mode, infer};
use crate::lang::Language;
use crate::text::{Code, Diagnostic, Edit, Severity, Span, apply_edits};
use crate::types::Head;

type Problem = (Code, Span);

pub struct Outcome {
    /// Whether the passage has no error, and the rest of the document no new one.
    pub is_well_typed: bool,
    /// Whether there is a new warning.
    pub warns: bool,
    /// Whether one of those may be the edit's doing, and is not merely brought to light by it.
    pub draws_warning: bool,
    /// Whether the first edit comes right after a function, which it may have parted from its arguments.
    pub follows_function: bool,
    /// The errors and warnings that are left, at their places before the edit.
    pub left: Vec<Problem>,
}

pub struct Trials<'t> {
    language: &'t Language,
    hir: &'t Arc<Hir>,
    inputs: &'t Inputs<'t>,
    /// The problems before any edit. The diagnostics will not do, since blame has moved and merged them.
    before: OnceCell<FxHashSet<Problem>>,
}

impl<'t> Trials<'t> {
    pub fn new(language: &'t Language, hir: &'t Arc<Hir>, inputs: &'t Inputs<'t>) -> Trials<'t> {
        Trials { language, hir, inputs, before: OnceCell::new() }
    }

    pub fn run(&self, problem: &Diagnostic, passage: Span, edits: &[Edit]) -> Outcome {
        let text = apply_edits(&self.hir.text, Span::new(0, self.hir.text.len() as u32), edits);
        let changed = Arc::new(self.language.reread(self.hir, text.into()));
        let inference = infer(&changed, self.inputs, Mode::Check);
        let follows_function = edits.first().is_some_and(|edit| ends_function(&changed, &inference, edit.span.start));
        let left: Vec<Problem> =
            problems(&changed, &inference).into_iter().map(|(code, span)| (code, before_edits(span, edits))).collect();
        let is_new = |found: &&Problem| {
            !self
                .before
                .get_or_init(|| problems(self.hir, &infer(self.hir, self.inputs, Mode::Check)).into_iter().collect())
                .contains(found)
        };
        let of = |severity: Severity| left.iter().filter(move |(code, _)| code.severity() == severity);
        // The passage of a course language may be its whole program, with other mistakes in it.
        let is_at_problem = |span: Span| match self.hir.rules.self_contained_items {
            true => passage.covers(span),
            false => span == problem.span,
        };
        let is_well_typed = !of(Severity::Error).any(|found| is_at_problem(found.1) || is_new(&found));
        let warnings: Vec<&Problem> =
            if is_well_typed { of(Severity::Warning).filter(is_new).collect() } else { Vec::new() };
        // These are not looked for in a definition with a syntax error, so they may have been there all along.
        let was_hidden =
            |(code, span): &&Problem| matches!(code, Code::MissingCase | Code::WeakType) && self.hir.is_damaged(*span);
        Outcome {
            is_well_typed,
            warns: !warnings.is_empty(),
            draws_warning: !warnings.iter().all(was_hidden),
            follows_function,
            left,
        }
    }
}

fn problems(hir: &Hir, inference: &Inference) -> Vec<Problem> {
    let read = hir.diagnostics.iter().map(|found| (found.code, found.span));
    let inferred = inference.faults.iter().map(|fault| (fault.code(), fault.span));
    read.chain(inferred).filter(|(code, _)| code.severity() != Severity::Hint).collect()
}

/// Whether an expression that is a function ends at `offset`.
fn ends_function(hir: &Hir, inference: &Inference, offset: u32) -> bool {
    let ending = hir.exprs.iter().filter(|(_, expr)| expr.outer.end == offset && !expr.implicit);
    ending
        .filter_map(|(id, _)| inference.tables.exprs.get(id))
        .any(|ty| matches!(inference.types.head(ty), Head::Arrow(_)))
}
