//! Small edits that may be what the user meant. Each is proposed from the form and the types of a suspect, and kept
//! only if inferring again shows that it removes the error, adds none, and does no harm that types do not show.

mod annotations;
mod assignments;
mod brackets;
mod calls;
mod candidate;
pub mod formats;
mod operators;
mod patterns;
mod proposer;
pub mod recursion;
mod values;

use rustc_hash::FxHashSet;

use super::slice::Slice;
use super::tree::{LocationId, Tree};
use super::trials::Trials;
use crate::text::{Edit, Fix, Span};
pub use candidate::{Candidate, FixKind};
use proposer::Proposer;

/// Proposals beyond these, which are the least likely, are not tried.
const MOST_TRIED: usize = 64;
/// How many fixes are also tried wherever the same mistake seems to be repeated.
const MOST_REPEATED: usize = 4;

/// The fixes that work, found with all but `reserve` steps.
pub fn find(trials: &mut Trials<'_, '_, '_>, slice: &Slice<'_>, reserve: u64) -> Vec<Candidate> {
    let mut works = |candidate: &mut Candidate| trials.steps_left() > reserve && passes(trials, slice, candidate);
    let mut candidates = propose(slice);
    candidates.retain_mut(&mut works);
    let mut repeated: Vec<Candidate> =
        candidates.iter().filter_map(|candidate| repeat(slice.tree, candidate)).take(MOST_REPEATED).collect();
    repeated.retain_mut(|candidate| {
        let errors_before = candidate.result.remaining.len();
        works(candidate) && candidate.result.remaining.len() + candidate.repeats <= errors_before
    });
    candidates.append(&mut repeated);
    candidates
}

/// What is underlined if `location` is blamed. Where its annotation can be fixed, that is the type alone.
pub fn squiggle(tree: &Tree<'_>, candidates: &[Candidate], location: LocationId) -> Span {
    match tree.annotation(location) {
        Some(ty) if fixes_annotation(candidates, location) => tree.hir.type_exprs[ty].span,
        _ => tree.span(location),
    }
}

pub fn fixes_annotation(candidates: &[Candidate], location: LocationId) -> bool {
    candidates
        .iter()
        .any(|it| it.location == location && matches!(it.kind, FixKind::Annotation | FixKind::InferredAnnotation))
}

fn propose(slice: &Slice<'_>) -> Vec<Candidate> {
    let tree = slice.tree;
    let mut proposer = Proposer { slice, tree, hir: tree.hir, location: 0, proposals: Vec::new() };
    proposer.change_format();
    for suspect in &slice.suspects {
        proposer.location = suspect.location;
        proposer.change_operator();
        proposer.change_assignment();
        proposer.change_brackets();
        proposer.change_call();
        proposer.change_form();
        proposer.change_pattern();
        proposer.change_annotation();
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
    proposals
}

/// Tries `candidate`, and notes in it what the trial showed.
fn passes(trials: &mut Trials<'_, '_, '_>, slice: &Slice<'_>, candidate: &mut Candidate) -> bool {
    let (definition, edits) = (slice.tree.locations[candidate.location].definition, &candidate.fix.edits);
    let Some((result, effects)) = trials.with_fix(definition, edits) else { return false };
    // Once one formula is in floats, another case that is wrong in the same way clashes with it too.
    let excused = if candidate.kind == FixKind::Arithmetic { result.added_around_errors } else { 0 };
    if !result.removes(slice.fault) || result.added + result.added_later > excused {
        return false;
    }
    let before = trials.usage(definition);
    let is_edited = |span: &Span| edits.iter().any(|edit| span.touches(edit.span.start) || span.touches(edit.span.end));
    let is_harmful = effects.dropped.iter().any(is_edited) || effects.usage.endless_calls > before.endless_calls;
    candidate.result = result;
    candidate.complexity = effects.complexity;
    candidate.unused_names_added = effects.usage.unused_names as isize - before.unused_names as isize;
    !is_harmful
}

/// The same edits at each copy of the changed text that is next to one of the remaining errors.
fn repeat(tree: &Tree<'_>, candidate: &Candidate) -> Option<Candidate> {
    let (hir, edits, errors) = (tree.hir, &candidate.fix.edits, &candidate.result.remaining);
    let outer = |location: LocationId| hir.outer_span(tree.locations[location].node);
    let changed = outer(candidate.focus.unwrap_or(candidate.location));
    if errors.is_empty()
        || !edits.iter().all(|edit| changed.covers(edit.span))
        || operators::is_arithmetic(hir.source(changed))
    {
        return None;
    }
    let is_copy = |&location: &LocationId| {
        let parent = tree.span(tree.locations[location].parent.unwrap_or(location));
        hir.source(outer(location)) == hir.source(changed)
            && tree.top_span(location).covers(changed)
            && errors.iter().any(|&error| parent.covers(error))
    };
    let mut copies: Vec<Span> = (0..tree.locations.len()).filter(is_copy).map(outer).chain([changed]).collect();
    copies.sort_unstable();
    copies.dedup();
    let moved = |edit: &Edit, copy: Span| {
        let start = copy.start + (edit.span.start - changed.start);
        Edit::replace(Span::new(start, start + edit.span.len()), &edit.text)
    };
    let edits = copies.iter().flat_map(|&copy| edits.iter().map(move |edit| moved(edit, copy))).collect();
    let fix = Fix::new(format!("{}, in {} places", candidate.fix.title, copies.len()), edits);
    (copies.len() > 1).then(|| Candidate { fix, repeats: copies.len() - 1, ..candidate.clone() })
}
