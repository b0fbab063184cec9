//! The other locations of a conflict, each with its reason and its side.

use super::message::{is_written, mention};
use super::mismatch::Shape;
use super::origins::{CallError, Origin, Provenance};
use super::slice::{LONGEST_SQUIGGLE, Slice};
use super::tree::{LocationId, binder_of};
use crate::hir::{ExprKind, Hir, NodeId};
use crate::infer::{Fault, Reason, Tables};
use crate::messages::{Wording, demand};
use crate::text::{Related, Side, Span};

const MOST_RELATED: usize = 6;

pub fn notes(
    slice: &Slice<'_>,
    wording: Wording<'_>,
    tables: &Tables,
    blamed: LocationId,
    squiggle: Span,
    provenance: Option<&Provenance>,
    follow_ons: &[&Fault],
) -> Vec<Related> {
    let (tree, hir) = (slice.tree, slice.tree.hir);
    let own_part =
        provenance.and_then(|it| slice.mismatch(it.location)).map_or(slice.parts[0], |mismatch| mismatch.own.part);
    let side = |part: Shape| if part == own_part { Side::Actual } else { Side::Expected };
    let mut notes: Vec<Related> = Vec::new();

    if let Some(provenance) = provenance {
        // Nothing is the source of a type that is only a variable.
        let own_origins = if own_part == Shape::Variable { &[] } else { &provenance.own_origins[..] };
        for (origins, side) in [(&provenance.needed_origins[..], Side::Expected), (own_origins, Side::Actual)] {
            let ends = [origins.last(), origins.first()].into_iter().flatten();
            let found = ends.filter_map(|origin| from_origin(hir, origin, side));
            // A function that is called is no news where the message is about that call.
            let subject = tree.span(provenance.location);
            notes.extend(found.filter(|note| {
                note.span != subject || blamed != provenance.location && provenance.call_error.is_none()
            }));
        }
        if let Some(argument) = misused_argument(slice, provenance) {
            notes.push(argument);
        }
    }
    if blamed == slice.surfaced || provenance.is_none() {
        notes.extend(wording.diagnostic(slice.fault).related);
    }
    // Links end where a `let` names a type, but holes see through it.
    for suspect in slice.suspects.iter().filter(|suspect| suspect.is_innermost && !tree.holds(blamed, suspect.location))
    {
        let node = tree.locations[suspect.location].node;
        if let Some(mismatch) = suspect.mismatch.as_ref().filter(|_| binder_of(hir, tables, node).is_none())
            && mismatch.is_source
            && is_written(hir, node)
        {
            let ty = &mismatch.own_text;
            let message = match node {
                NodeId::Expr(_) => format!("{} has type `{ty}`", mention(hir, node)),
                NodeId::Pat(_) => format!("this pattern matches `{ty}`"),
            };
            notes.push(Related { span: hir.span(node), message, side: Some(side(mismatch.own.part)) });
        }
    }

    let mut seen: Vec<Span> = vec![squiggle];
    notes.retain(|note| {
        let is_new = !seen.contains(&note.span) && !note.span.covers(squiggle);
        seen.push(note.span);
        is_new && !note.span.is_empty() && (note.span.len() <= LONGEST_SQUIGGLE || blamed == slice.surfaced)
    });
    notes.truncate(MOST_RELATED);

    let surfaced = slice.fault.span;
    match notes.iter_mut().find(|note| note.span == surfaced) {
        Some(note) => note.message.push_str("; the conflict shows here"),
        None if surfaced == squiggle => {}
        None => {
            let side = (!surfaced.covers(squiggle)).then(|| side(slice.parts[0]));
            notes.push(Related { span: surfaced, message: shown_here(wording.actual_type(slice.fault), side), side });
        }
    }
    for follow_on in follow_ons.iter().filter(|follow_on| follow_on.span != squiggle) {
        add_follow_on(&mut notes, follow_on.span);
    }
    notes.sort_by_key(|note| note.span);
    notes
}

/// Notes that the same mistake causes an error at `span`, unless there are notes enough.
pub fn add_follow_on(notes: &mut Vec<Related>, span: Span) {
    if notes.len() <= 2 * MOST_RELATED && notes.iter().all(|note| note.span != span) {
        notes.push(Related { span, message: "the same mistake shows here too".to_owned(), side: None });
    }
}

/// On the expected side, the `actual` type may have come from the mistake, so it is left out.
fn shown_here(actual: Option<String>, side: Option<Side>) -> String {
    match actual {
        // The backquote of a polymorphic variant would end the quotation.
        Some(ty) if side == Some(Side::Actual) && ty.matches('`').count() == 2 => {
            format!("this has type {ty}; the conflict shows here")
        }
        _ => "the conflict shows here".to_owned(),
    }
}

fn from_origin(hir: &Hir, origin: &Origin, side: Side) -> Option<Related> {
    let Origin { node, reason, is_part, is_given, ty } = origin;
    let (span, message) = match (node, reason) {
        (NodeId::Pat(_), _) if *is_given => (hir.span(*node), format!("this pattern matches {ty}")),
        (_, Reason::Called { .. }) => (hir.span(*node), "this is called, so it is a function".to_owned()),
        _ if *is_given => (hir.span(*node), format!("{} has type {ty}", mention(hir, *node))),
        _ => demand(*reason, hir, ty, *is_part).place?,
    };
    (!is_given || is_written(hir, *node)).then_some(Related { span, message, side: Some(side) })
}

fn misused_argument(slice: &Slice<'_>, provenance: &Provenance) -> Option<Related> {
    let (tree, hir) = (slice.tree, slice.tree.hir);
    let Some(CallError::Argument { index, gets, .. }) = &provenance.call_error else { return None };
    let (_, ExprKind::Apply { args, .. }) = tree.expr(tree.locations[provenance.location].parent?)? else {
        return None;
    };
    let argument = NodeId::Expr(args[*index].value);
    let message = format!("{} has type {gets}", mention(hir, argument));
    Some(Related { span: hir.span(argument), message, side: Some(Side::Expected) })
}
