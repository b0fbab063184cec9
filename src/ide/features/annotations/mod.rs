//! Writing the inferred types into the program, and erasing written ones.
//!
//! Not every type can be written, nor every annotation spared: a type's name may be hidden, and a field may be
//! known only through an annotation. So the changed text is inferred again, and what does harm is left out.

mod inferred;

use std::hash::{Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::hir::{Hir, ItemKind, PatKind};
use crate::ide::Analysis;
use crate::infer::Mode;
use crate::text::{Edit, Fix, Span};
use crate::types::{Names, Printer};
use inferred::AnnotationEdit;

/// Larger files get no such actions: each is checked by inferring the file several times.
const FILE_BYTES: usize = 1 << 20;
/// Bytes that one action may infer again, and how often at most, to find the changes that do harm.
const CHECKED_BYTES: usize = 4 << 20;
const CHECKS: usize = 300;

/// What a change must not make worse.
#[derive(Clone, Copy)]
struct TypingSummary {
    errors: usize,
    /// A hash of the types of all variables and bare expressions.
    types: u64,
}

impl Analysis {
    /// For the definition at `offset`, and with `whole_file` for all of them too.
    pub fn annotation_actions(&self, offset: u32, whole_file: bool, cancelled: &AtomicBool) -> Option<Vec<Fix>> {
        let definitions = self.definitions();
        if self.hir.text.len() > FILE_BYTES || definitions.is_empty() {
            return Some(Vec::new());
        }
        let here = self.definition_at(offset).map(std::slice::from_ref);
        let reaches = match definitions.len() {
            1 => vec![(Some(definitions), "", "")],
            _ => vec![
                (here, " to this definition", " of this definition"),
                (Some(definitions).filter(|_| whole_file), " to the whole file", " of the whole file"),
            ],
        };
        let erasures = (self.language.editing.erasures)(&self.hir);
        let mut original: Option<TypingSummary> = None;
        let mut actions = Vec::new();
        for (reach, to, of) in reaches {
            let Some(reach) = reach else { continue };
            let span = reach[0].span.to(reach[reach.len() - 1].span);
            let is_erased =
                |change: &&AnnotationEdit| span.covers(change[0].span) && !self.hir.is_damaged(change[0].span);
            let candidates = [
                (format!("Add inferred type annotations{to}"), self.inferred_annotations(reach), true),
                (format!("Erase type annotations{of}"), erasures.iter().filter(is_erased).cloned().collect(), false),
            ];
            for (title, changes, keeps_types) in candidates.into_iter().filter(|action| !action.1.is_empty()) {
                original = original.or_else(|| self.typing_summary(&self.hir, cancelled));
                let before = original?;
                let is_harmless = |edits: &[Edit]| {
                    let after = self.typing_summary(&self.read_edited(edits), cancelled)?;
                    Some(after.errors <= before.errors && (!keeps_types || after.types == before.types))
                };
                // A short text with huge types costs as much as a long one.
                let bytes = self.hir.text.len().max(self.inference.types.budget.steps as usize / 4);
                let edits = harmless_edits(&changes, (CHECKED_BYTES / bytes).min(CHECKS), is_harmless)?;
                actions.extend((!edits.is_empty()).then_some(Fix::new(title, edits)));
            }
        }
        Some(actions)
    }

    fn typing_summary(&self, hir: &Arc<Hir>, cancelled: &AtomicBool) -> Option<TypingSummary> {
        const COMPARED: usize = 300;
        let inference = self.infer_again(hir, Mode::Count, cancelled)?;
        let mut variables: Vec<(Span, _)> = (hir.pats.iter())
            .filter(|(_, pat)| matches!(pat.kind, PatKind::Var(_)))
            .map(|(id, pat)| (pat.span, inference.tables.pats.get(id)))
            .collect();
        variables.sort_by_key(|variable| variable.0);
        let expressions = hir.items.iter().filter_map(|item| match item.kind {
            ItemKind::Eval(expr) => inference.tables.exprs.get(expr),
            _ => None,
        });
        let printer = Printer { types: &inference.types, ..self.printer(&[], COMPARED) };
        let mut hasher = rustc_hash::FxHasher::default();
        for ty in variables.into_iter().filter_map(|variable| variable.1).chain(expressions) {
            printer.print(ty, &mut Names::default()).hash(&mut hasher);
        }
        let unread = hir.diagnostics.iter().filter(|found| found.is_error()).count();
        let errors = unread + inference.faults.iter().filter(|fault| fault.is_error()).count();
        Some(TypingSummary { errors, types: hasher.finish() })
    }
}

/// As many of the changes as `checks` tries can show to be harmless together. Those that fail are halved.
/// None if a try was cancelled.
fn harmless_edits(
    changes: &[AnnotationEdit],
    checks: usize,
    is_harmless: impl Fn(&[Edit]) -> Option<bool>,
) -> Option<Vec<Edit>> {
    let (mut kept, mut pending): (Vec<Edit>, Vec<&[AnnotationEdit]>) = (Vec::new(), vec![changes]);
    for _ in 0..checks {
        let Some(next) = pending.pop() else { break };
        let count = kept.len();
        kept.extend(next.iter().flatten().cloned());
        if !is_harmless(&kept)? {
            kept.truncate(count);
            let (first, second) = next.split_at(next.len() / 2);
            pending.extend([second, first].into_iter().filter(|_| !first.is_empty()));
        }
    }
    // Editors differ on the order of edits at one place, so those become one.
    kept.sort_by_key(|edit| edit.span);
    kept.dedup_by(|next, last| {
        let touches = next.span.start == last.span.end;
        if touches {
            last.span.end = next.span.end;
            last.text.push_str(&next.text);
        }
        touches
    });
    Some(kept)
}
