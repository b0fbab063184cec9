//! The last check of each fix, on the whole text. A definition with an error is unknown to the rest of the document,
//! so a fix that gives it a type may bring errors to light far away. Trials do not see warnings either.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::related;
use super::trials::{Read, before_edits, errors, is_around};
use crate::hir::Hir;
use crate::infer::{Fault, Inference, Inputs, Mode, TypeError, infer};
use crate::messages::Diagnostics;
use crate::text::{Code, Diagnostic, Edit, Severity, Span, apply_edits};

/// The bytes that may be inferred again for one document, besides its own length once.
const BYTES: usize = 120_000;
/// What the prelude costs each time, in bytes of text.
const PRELUDE_BYTES: usize = 4_000;

/// The fixes that trials have passed.
#[derive(Default)]
pub struct PendingFixes {
    pending: Vec<PendingFix>,
    /// Where the errors that were reviewed had surfaced.
    errors: FxHashSet<Span>,
    warnings: Vec<(Code, Span)>,
}

struct PendingFix {
    edits: Vec<Edit>,
    /// Its position among the fixes of its error.
    rank: usize,
    /// Where that error surfaced.
    surfaced: Span,
    /// The definition in which a trial has passed it.
    definition: Span,
}

impl PendingFixes {
    pub fn expect_errors(&mut self, faults: &[Fault]) {
        self.errors.extend(errors(faults).map(|fault| fault.span));
    }

    pub fn add(&mut self, definition: Span, surfaced: Span, diagnostic: &Diagnostic) {
        for (rank, fix) in diagnostic.fixes.iter().enumerate() {
            self.pending.push(PendingFix { edits: fix.edits.clone(), rank, surfaced, definition });
        }
    }

    /// The same for fixes that no trial has passed, and that may reach anywhere in the text.
    pub fn add_anywhere(&mut self, surfaced: Span, diagnostic: &Diagnostic) {
        self.add(Span::empty(0), surfaced, diagnostic);
    }

    /// Withdraws the fixes that add an error or a warning, and those that the budget leaves unchecked. Then drops the
    /// type errors that the preferred fix of an earlier one removes.
    pub fn confirm(
        mut self,
        hir: &Hir,
        inputs: &Inputs<'_>,
        read: Read<'_>,
        inference: &Inference,
        diagnostics: &mut Diagnostics,
    ) {
        if self.pending.is_empty() {
            return;
        }
        self.errors.extend(diagnostics.shown.iter().filter(|found| found.is_error()).map(|found| found.span));
        self.errors.extend(problems(hir, inference, Severity::Error).map(|(_, span)| span));
        self.warnings.extend(problems(hir, inference, Severity::Warning));
        self.pending.sort_by_key(|fix| fix.rank);
        let affordable = (BYTES + PRELUDE_BYTES + hir.text.len()) / (PRELUDE_BYTES + hir.text.len());
        let mut results: FxHashMap<&[Edit], Option<Vec<Span>>> = FxHashMap::default();
        for (index, fix) in self.pending.iter().enumerate() {
            let is_checked = index < affordable && !inputs.is_cancelled();
            results
                .entry(&fix.edits)
                .or_insert_with(|| is_checked.then(|| self.errors_after(fix, hir, inputs, read))?);
        }
        for diagnostic in &mut diagnostics.shown {
            diagnostic.fixes.retain(|fix| results.get(&fix.edits[..]).is_none_or(Option::is_some));
        }
        let surfaced = inference.faults.iter().filter(|fault| fault.showing.is_some()).map(|fault| fault.span);
        join_follow_ons(diagnostics, &surfaced.collect::<Vec<Span>>(), |edits| results.get(edits)?.as_deref());
    }

    /// The errors that `fix` leaves, sorted, unless it fails.
    fn errors_after(&self, fix: &PendingFix, hir: &Hir, inputs: &Inputs<'_>, read: Read<'_>) -> Option<Vec<Span>> {
        let changed = Arc::new(read(apply_edits(&hir.text, Span::new(0, hir.text.len() as u32), &fix.edits)));
        let inference = infer(&changed, inputs, Mode::Check);
        let found = |severity| {
            problems(&changed, &inference, severity).map(|(code, span)| (code, before_edits(span, &fix.edits)))
        };
        let (mut remaining, added): (Vec<Span>, Vec<Span>) =
            found(Severity::Error).map(|(_, span)| span).partition(|span| self.errors.contains(span));
        remaining.sort_unstable();
        // Within the definition, the trial has judged an error that only encloses another.
        let is_excused = |&span: &Span| fix.definition.covers(span) && is_around(span, &remaining);
        let holds = !remaining.contains(&fix.surfaced)
            && added.iter().all(is_excused)
            && !found(Severity::Warning).any(|(code, span)| self.is_drawn_by(fix, hir, code, span));
        holds.then_some(remaining)
    }

    /// Whether a warning that is there after `fix` is its fault.
    fn is_drawn_by(&self, fix: &PendingFix, hir: &Hir, code: Code, span: Span) -> bool {
        if self.warnings.iter().any(|&(old_code, old)| old_code == code && (old == span || old.overlaps(span))) {
            return false;
        }
        // An error hides most warnings about its definition, and all about weak types. Those may have been there before.
        let touches = |span: Span| fix.edits.iter().any(|edit| span.touches(edit.span.start) || edit.span.covers(span));
        let item = hir.items.iter().map(|item| item.span).find(|item| item.covers(span)).unwrap_or(span);
        match code {
            Code::WeakType => touches(item),
            Code::UnusedVariable => fix.edits.iter().any(|edit| hir.source(edit.span) == hir.source(span)),
            Code::MissingCase | Code::UnusedCase => {
                hir.pats.iter().any(|(_, pat)| fix.edits.iter().any(|edit| pat.outer.covers(edit.span)))
            }
            _ => touches(span) || !self.errors.iter().any(|&error| item.covers(error)),
        }
    }
}

/// A wrong annotation, for one, also causes errors in the definitions that use its name. `surfaced` has a span for each
/// diagnostic, and `errors_after` gives the errors that a fix leaves.
fn join_follow_ons<'e>(
    diagnostics: &mut Diagnostics,
    surfaced: &[Span],
    errors_after: impl Fn(&[Edit]) -> Option<&'e [Span]>,
) {
    let Diagnostics { shown: diagnostics, proposals, .. } = diagnostics;
    let mut is_dropped = vec![false; diagnostics.len()];
    let is_type_error = |found: &Diagnostic| matches!(found.code, Code::Mismatch | Code::Occurs);
    for cause in 0..diagnostics.len() {
        let Some(fix) = diagnostics[cause].fixes.first() else { continue };
        if is_dropped[cause] || !fix.preferred || !is_type_error(&diagnostics[cause]) {
            continue;
        }
        let Some(remaining) = errors_after(&fix.edits) else { continue };
        for other in cause + 1..diagnostics.len() {
            // An error may also have moved to an expression around it.
            let stays = remaining.iter().any(|error| error.covers(surfaced[other]));
            if !is_dropped[other] && is_type_error(&diagnostics[other]) && !stays {
                is_dropped[other] = true;
                related::add_follow_on(&mut diagnostics[cause].related, surfaced[other]);
            }
        }
    }
    // A proposal knows its diagnostic by position.
    proposals.retain(|proposal| !is_dropped[proposal.diagnostic]);
    for proposal in proposals {
        proposal.diagnostic -= is_dropped[..proposal.diagnostic].iter().filter(|&&is_dropped| is_dropped).count();
    }
    let mut is_dropped = is_dropped.into_iter();
    diagnostics.retain(|_| is_dropped.next() == Some(false));
}

/// Those of reading and of inference.
fn problems(hir: &Hir, inference: &Inference, severity: Severity) -> impl Iterator<Item = (Code, Span)> {
    let severity_of = |fault: &Fault| match fault.error {
        TypeError::UnusedVariable { stops_build: true, .. } => Severity::Warning,
        _ => fault.code().severity(),
    };
    let read = hir.diagnostics.iter().map(|found| (found.severity, found.code, found.span));
    let inferred = inference.faults.iter().map(move |fault| (severity_of(fault), fault.code(), fault.span));
    read.chain(inferred).filter(move |&(own, ..)| own == severity).map(|(_, code, span)| (code, span))
}
