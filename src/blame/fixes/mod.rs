//! Small edits that may be what the user meant. Each is proposed from the form and the types of a suspect, and
//! kept only if inferring again shows that it removes the error and adds none.

mod calls;
mod candidate;
mod operators;
mod proposer;
pub mod recursion;
mod values;

use rustc_hash::FxHashSet;

use super::slice::Slice;
use super::tree::{LocationId, Tree};
use super::trials::Trials;
pub use candidate::{Candidate, FixKind};
use proposer::Proposer;

/// Proposals beyond these, which are the least likely, are not tried.
const MOST_TRIED: usize = 48;
/// How far down the suspects a fix is still offered.
const MOST_DOUBT: usize = 3;

/// The fixes that work, found with all but `reserve` steps.
pub fn find(trials: &mut Trials<'_, '_, '_>, slice: &Slice<'_>, reserve: u64) -> Vec<Candidate> {
    let tree = slice.tree;
    let mut proposer = Proposer { slice, tree, hir: tree.hir, location: 0, proposals: Vec::new() };
    for suspect in &slice.suspects {
        proposer.location = suspect.location;
        proposer.change_operator();
        proposer.change_call();
        proposer.change_form();
        proposer.make_recursive();
        if let Some(mismatch) = &suspect.mismatch {
            proposer.change_value(mismatch);
        }
    }
    let mut proposals = proposer.proposals;
    proposals.sort_by_key(|proposal| (proposal.kind, proposal.location.abs_diff(slice.surfaced)));
    let mut seen = FxHashSet::default();
    proposals.retain(|proposal| seen.insert(proposal.fix.edits.clone()));
    proposals.truncate(MOST_TRIED);
    proposals.retain_mut(|proposal| {
        let definition = tree.locations[proposal.location].definition;
        let result = (trials.steps_left() > reserve).then(|| trials.with_edits(definition, &proposal.fix.edits));
        let Some(result) = result.flatten() else { return false };
        proposal.result = result;
        proposal.result.removes(slice.fault) && proposal.result.adds_none()
    });
    proposals
}

/// Keeps the fixes that are worth offering. Those that leave the fewest errors come first, and among them the
/// ones at the likeliest suspects. Many an edit happens to fit, so the less a kind says, the likelier its location must be.
pub fn choose(candidates: &mut Vec<Candidate>, tree: &Tree<'_>, ranked: &[LocationId]) {
    let doubt = |candidate: &Candidate| {
        let is_about = |&location: &LocationId| match candidate.kind {
            FixKind::UnusedVariable | FixKind::OtherVariable => candidate.concerns(location),
            _ => candidate.is_near(tree, location) || tree.locations[candidate.location].parent == Some(location),
        };
        let location = ranked.iter().position(is_about).unwrap_or(ranked.len().max(2));
        location + usize::from(candidate.kind >= FixKind::Wrap) + usize::from(candidate.kind >= FixKind::Conversion)
    };
    // Beside another error, which makes types unknown, almost any variable fits.
    let is_blind =
        |candidate: &Candidate| candidate.kind == FixKind::OtherVariable && !candidate.result.remaining.is_empty();
    candidates.retain(|candidate| doubt(candidate) <= MOST_DOUBT && !is_blind(candidate));
    candidates.sort_by_key(|candidate| (candidate.result.remaining.len(), doubt(candidate), candidate.kind));
    let mut titles = FxHashSet::default();
    candidates.retain(|candidate| titles.insert(candidate.fix.title.clone()));
}
