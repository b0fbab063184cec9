//! One top-level definition: its budget, and what happens when it fails.

use std::sync::atomic::Ordering;

use super::annotations::TypeVars;
use super::retry::Earlier;
use super::{Infer, coverage, holes};
use crate::hir::{Hir, Item, ItemKind};
use crate::text::{Code, Span};
use crate::types::{Mark, TOP, Types};

/// Type nodes that one definition may make, besides some for each of its bytes. The doubling program needs
/// about a quarter of this at n = 16.
const DEFINITION_NODES: usize = 2_000_000;
/// Type nodes in all, which take about 400 MB.
const DOCUMENT_NODES: usize = 12_000_000;
/// Steps for a document, besides some for each of its bytes. Ordinary code takes one or two a byte.
const DOCUMENT_STEPS: u64 = 30_000_000;

pub(super) fn set_budget(types: &mut Types, hir: &Hir) {
    types.step_limit = DOCUMENT_STEPS + 16 * hir.text.len() as u64;
    types.node_limit = DOCUMENT_NODES;
}

/// What holds for the definition in hand.
#[derive(Default)]
pub struct Current<'a> {
    /// What an error here puts in doubt: the enclosing binding of the outermost chain of `let`s.
    pub region: Span,
    /// Whether that chain has been left, for a function or a binding's value.
    pub is_nested: bool,
    /// The size of the environment before it.
    pub env_start: usize,
    pub conflicts_before: usize,
    pub has_abstract_types: bool,
    /// Whether a pattern may have added equations between types, as those of GADTs do.
    pub refined: bool,
    /// Whether it is past a limit, so that all its types are recorded as unknown.
    pub blind: bool,
    pub matches: Vec<coverage::Pending<'a>>,
    pub holes: Vec<holes::Pending>,
}

/// The state before a definition.
struct Checkpoint {
    types: Mark,
    env: usize,
    faults: usize,
    unifications: usize,
    notes: [usize; 4],
}

impl<'a> Infer<'a> {
    /// Types a `let` item or a bare expression.
    pub(super) fn definition(&mut self, item: &'a Item) {
        let outer = std::mem::replace(&mut self.type_vars, TypeVars::shared_at(self.level + 1));
        match &item.kind {
            ItemKind::Let(group) => self.group(group),
            ItemKind::Eval(expr) => drop(self.deeper(|this| this.infer(*expr))),
            _ => {}
        }
        self.type_vars = outer;
    }

    /// The same for one that is in no expression, and so can be inferred again on its own.
    pub(super) fn top_definition(&mut self, item: &'a Item) {
        debug_assert_eq!(self.level, TOP);
        if self.host.cancelled.load(Ordering::Relaxed) {
            return;
        }
        let before = self.checkpoint();
        let allowance = DEFINITION_NODES + 16 * item.span.len() as usize;
        self.types.node_limit = DOCUMENT_NODES.min(self.types.node_count() + allowance);
        let was_exhausted = self.types.is_exhausted();
        self.attempt(item, was_exhausted);
        if self.types.is_exhausted() && !was_exhausted {
            self.give_up(item, &before);
        } else if self.faults[before.faults..]
            .iter()
            .any(|fault| fault.diagnostic.is_error() && fault.diagnostic.code != Code::Hole)
        {
            self.review(item, &before);
        }
        self.types.node_limit = DOCUMENT_NODES;
        self.types.commit(before.types);
        if self.reviewer.is_some() {
            self.earlier.push(Earlier { item, env_start: before.env });
        }
    }

    pub(super) fn attempt(&mut self, item: &'a Item, blind: bool) {
        self.current = Current {
            region: item.span,
            env_start: self.env.len(),
            conflicts_before: self.conflicts,
            blind,
            ..Current::default()
        };
        let is_recorded = |wanted: Span| {
            item.span.overlaps(wanted) || item.roots().into_iter().any(|root| self.hir.span(root).overlaps(wanted))
        };
        let starts_trace = self.types.trace.is_none() && self.record.is_some_and(is_recorded);
        if starts_trace {
            self.types.trace = Some(Vec::new());
        }
        let (start, faults) = (self.types.mark(), self.faults.len());
        self.definition(item);
        if starts_trace {
            self.types.trace = None;
        }
        self.report_holes(item);
        self.check_coverage();
        if starts_trace {
            self.keep_recording(item, start, faults);
        }
        self.current.blind = false;
    }

    fn review(&mut self, item: &'a Item, before: &Checkpoint) {
        let Some(reviewer) = self.reviewer.take_if(|reviewer| reviewer.is_willing()) else { return };
        let mut faults = self.faults.split_off(before.faults);
        let (steps, error_count) = (self.types.steps, self.error_count);
        self.types.undo(before.types);
        self.forget_since(before);
        self.hand_to(reviewer, item, &mut faults);
        // Trials have a budget of their own.
        self.types.steps = steps;
        self.attempt(item, false);
        self.faults.truncate(before.faults);
        self.faults.append(&mut faults);
        self.error_count = error_count;
        self.reviewer = Some(reviewer);
    }

    /// What was inferred past a limit cannot be trusted, so the definition is walked again for its names alone.
    fn give_up(&mut self, item: &'a Item, before: &Checkpoint) {
        self.types.roll_back(before.types);
        self.forget_since(before);
        self.free_variables.clear();
        self.types.node_limit = 0;
        self.attempt(item, true);
        self.report_limit(item.span);
    }

    pub(super) fn report_limit(&mut self, item: Span) {
        let first_line = self.hir.source(item).lines().next().unwrap_or_default();
        let length: usize = first_line.chars().take(40).map(char::len_utf8).sum();
        let rest = if self.types.steps > self.types.step_limit { " Nor is the rest of the file." } else { "" };
        let message = format!(
            "The types here grow past the limit on the size of types, so this definition is not checked.{rest}"
        );
        self.error(Code::Limit, Span::new(item.start, item.start + length as u32), message);
    }

    pub(super) fn poll_cancellation(&mut self) {
        if self.host.cancelled.load(Ordering::Relaxed) {
            self.types.step_limit = 0;
        }
    }

    fn checkpoint(&self) -> Checkpoint {
        let notes = &self.notes;
        Checkpoint {
            types: self.types.mark(),
            env: self.env.len(),
            faults: self.faults.len(),
            unifications: self.unifications.len(),
            notes: [notes.doubtful.len(), notes.monomorphic.len(), notes.missing_cases.len(), notes.twins.len()],
        }
    }

    fn forget_since(&mut self, before: &Checkpoint) {
        self.env.truncate(before.env);
        self.faults.truncate(before.faults);
        self.unifications.truncate(before.unifications);
        self.notes.doubtful.truncate(before.notes[0]);
        self.notes.monomorphic.truncate(before.notes[1]);
        self.notes.missing_cases.truncate(before.notes[2]);
        self.notes.twins.truncate(before.notes[3]);
    }
}
