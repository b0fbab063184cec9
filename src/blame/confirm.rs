//! The last check of each fix, on the whole text. A definition with an error is unknown to the rest of the
//! document, so a fix that gives it a type may bring errors to light far away.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::trials::{Read, Trials, before_edits, defined_names, errors};
use crate::hir::{Hir, NameId};
use crate::infer::{Fault, Inference, Inputs, Meaning, Mode, infer};
use crate::text::{Diagnostic, Edit, Fix, Span, apply_edits};
use crate::types::TOP;

/// The bytes that may be inferred again for one document, besides its own length once.
const BYTES: usize = 120_000;
/// What the prelude costs each time, in bytes of text.
const PRELUDE_BYTES: usize = 4_000;

/// The fixes that trials have passed.
#[derive(Default)]
pub struct PendingFixes {
    pending: Vec<PendingFix>,
    /// Where the errors that were reviewed had surfaced.
    known: FxHashSet<Span>,
}

struct PendingFix {
    edits: Vec<Edit>,
    /// Its position among the fixes of its error.
    rank: usize,
    /// Where that error surfaced.
    surfaced: Span,
    /// The names that the failed definition defines and where it ends, if only later uses of them can feel the fix.
    confined: Option<(Vec<SmolStr>, u32)>,
}

impl PendingFixes {
    pub fn expect_errors(&mut self, faults: &[Fault]) {
        self.known.extend(errors(faults).map(|fault| fault.span));
    }

    pub fn add(&mut self, trials: &Trials<'_, '_, '_>, surfaced: Span, diagnostic: &Diagnostic) {
        let (hir, item) = (trials.hir, trials.failure.item);
        // A signature may speak of the definition, and in the course languages so may any part of the file.
        let is_plain = || {
            let has_signature =
                !trials.failure.module_path().is_empty() || trials.failure.inputs().files.interface_file(hir).is_some();
            hir.rules.self_contained_items && !has_signature
        };
        for (rank, fix) in diagnostic.fixes.iter().enumerate() {
            let is_confined = fix.edits.iter().all(|edit| item.span.covers(edit.span)) && is_plain();
            let names = || (defined_names(hir, item).into_iter().map(SmolStr::new).collect(), item.span.end);
            self.pending.push(PendingFix {
                edits: fix.edits.clone(),
                rank,
                surfaced,
                confined: is_confined.then(names),
            });
        }
    }

    /// The same for fixes that no trial has passed, and that may reach anywhere in the text.
    pub fn add_anywhere(&mut self, surfaced: Span, diagnostic: &Diagnostic) {
        let pending =
            |(rank, fix): (usize, &Fix)| PendingFix { edits: fix.edits.clone(), rank, surfaced, confined: None };
        self.pending.extend(diagnostic.fixes.iter().enumerate().map(pending));
    }

    /// Withdraws the fixes that add an error, and those that might and that the budget leaves unchecked.
    pub fn confirm(
        mut self,
        hir: &Hir,
        inputs: &Inputs<'_>,
        read: Read<'_>,
        inference: &Inference,
        diagnostics: &mut [Diagnostic],
    ) {
        if self.pending.is_empty() {
            return;
        }
        // A fix reaches further through the names that its definition defines, or through a weak type variable.
        let is_weak = |name: &NameId| {
            let meaning = inference.tables.names.get(*name).map(|resolution| resolution.meaning);
            !matches!(meaning, Some(Meaning::Value(ty, _)) if inference.types.level(ty) > TOP)
        };
        let shares_variables = inference.notes.monomorphic.iter().map(|binding| &binding.name).any(is_weak);
        let last_mentions = last_mentions(hir, &self.pending);
        self.pending.retain(|fix| {
            let is_unused = |(names, end): &(Vec<SmolStr>, u32)| names.iter().all(|name| last_mentions[name] < *end);
            shares_variables || !fix.confined.as_ref().is_some_and(is_unused)
        });

        let shown = diagnostics.iter().chain(&hir.diagnostics).filter(|found| found.is_error());
        self.known.extend(shown.map(|found| found.span));
        self.known.extend(errors(&inference.faults).map(|fault| fault.span));
        self.pending.sort_by_key(|fix| fix.rank);
        let affordable = (BYTES + PRELUDE_BYTES + hir.text.len()) / (PRELUDE_BYTES + hir.text.len());
        let (checked, unchecked) = self.pending.split_at(affordable.min(self.pending.len()));
        let fails = |fix: &&PendingFix| inputs.is_cancelled() || !self.holds(fix, hir, inputs, read);
        let withdrawn: FxHashSet<&[Edit]> =
            checked.iter().filter(fails).chain(unchecked).map(|fix| &fix.edits[..]).collect();
        for diagnostic in diagnostics {
            diagnostic.fixes.retain(|fix| !withdrawn.contains(&fix.edits[..]));
        }
    }

    fn holds(&self, fix: &PendingFix, hir: &Hir, inputs: &Inputs<'_>, read: Read<'_>) -> bool {
        let changed = Arc::new(read(apply_edits(&hir.text, Span::new(0, hir.text.len() as u32), &fix.edits)));
        let inference = infer(&changed, inputs, Mode::Count);
        let unread = changed.diagnostics.iter().filter(|found| found.is_error()).map(|found| found.span);
        unread
            .chain(errors(&inference.faults).map(|fault| fault.span))
            .map(|span| before_edits(span, &fix.edits))
            .all(|span| span != fix.surfaced && self.known.contains(&span))
    }
}

/// Where each name that the definitions of `pending` define is last written.
fn last_mentions(hir: &Hir, pending: &[PendingFix]) -> FxHashMap<SmolStr, u32> {
    let names = pending.iter().flat_map(|fix| &fix.confined).flat_map(|(names, _)| names);
    let mut last: FxHashMap<SmolStr, u32> = names.map(|name| (name.clone(), 0)).collect();
    for (_, name) in hir.names.iter() {
        if let Some(offset) = last.get_mut(&name.text) {
            *offset = name.span.start.max(*offset);
        }
    }
    last
}
