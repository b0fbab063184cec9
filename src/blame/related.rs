//! The other places of a conflict, each with its reason and its side.

use super::fit::Shape;
use super::message::{is_written, mention};
use super::origins::{Account, Misuse, Origin};
use super::outline::{PlaceId, binder_of};
use super::suspects::{Inquiry, LONGEST_SQUIGGLE};
use crate::hir::{ExprKind, Hir, NodeId};
use crate::infer::{Fault, Reason, Tables};
use crate::messages::{Wording, demand};
use crate::text::{Related, Side, Span};

const MOST_PLACES: usize = 6;

pub fn places(
    inquiry: &Inquiry<'_>,
    wording: Wording<'_>,
    tables: &Tables,
    blamed: PlaceId,
    account: Option<&Account>,
    echoes: &[&Fault],
) -> Vec<Related> {
    let (outline, hir) = (inquiry.outline, inquiry.outline.hir);
    let squiggle = outline.span(blamed);
    let own_part = account.and_then(|it| inquiry.misfit(it.place)).map_or(inquiry.parts[0], |fit| fit.own.part);
    let side = |part: Shape| if part == own_part { Side::Actual } else { Side::Expected };
    let mut places: Vec<Related> = Vec::new();

    if let Some(account) = account {
        // Nothing is the source of a type that is only a variable.
        let own_origins = if own_part == Shape::Variable { &[] } else { &account.own_origins[..] };
        for (origins, side) in [(&account.needed_origins[..], Side::Expected), (own_origins, Side::Actual)] {
            let ends = [origins.last(), origins.first()].into_iter().flatten();
            let found = ends.filter_map(|origin| from_origin(hir, origin, side));
            // A function that is called is no news where the message is about that call.
            let subject = outline.span(account.place);
            places.extend(
                found.filter(|place| place.span != subject || blamed != account.place && account.misuse.is_none()),
            );
        }
        if let Some(argument) = misused_argument(inquiry, account) {
            places.push(argument);
        }
    }
    if blamed == inquiry.surfaced || account.is_none() {
        places.extend(wording.diagnostic(inquiry.fault).related);
    }
    // Links end where a `let` names a type, but holes see through it.
    for suspect in
        inquiry.suspects.iter().filter(|suspect| suspect.is_innermost && !outline.holds(blamed, suspect.place))
    {
        let node = outline.places[suspect.place].node;
        if let Some(fit) = suspect.misfit.as_ref().filter(|_| binder_of(hir, tables, node).is_none())
            && let Some(ty) = &fit.written
            && is_written(hir, node)
        {
            let message = match node {
                NodeId::Expr(_) => format!("{} has type `{ty}`", mention(hir, node)),
                NodeId::Pat(_) => format!("this pattern matches `{ty}`"),
            };
            places.push(Related { span: hir.span(node), message, side: Some(side(fit.own.part)) });
        }
    }

    let mut seen: Vec<Span> = vec![squiggle];
    places.retain(|place| {
        let is_new = !seen.contains(&place.span) && !place.span.covers(squiggle);
        seen.push(place.span);
        is_new && !place.span.is_empty() && (place.span.len() <= LONGEST_SQUIGGLE || blamed == inquiry.surfaced)
    });
    places.truncate(MOST_PLACES);

    let surfaced = inquiry.fault.span;
    match places.iter_mut().find(|place| place.span == surfaced) {
        Some(place) => place.message.push_str("; the conflict shows here"),
        None if surfaced == squiggle => {}
        None => {
            let side = (!surfaced.covers(squiggle)).then(|| side(inquiry.parts[0]));
            places.push(Related {
                span: surfaced,
                message: shown_here(wording.actual_type(inquiry.fault), side),
                side,
            });
        }
    }
    for echo in echoes.iter().filter(|echo| echo.span != squiggle).take(MOST_PLACES) {
        if places.iter().all(|place| place.span != echo.span) {
            places.push(Related { span: echo.span, message: "the same mistake shows here too".to_owned(), side: None });
        }
    }
    places.sort_by_key(|place| place.span);
    places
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

fn misused_argument(inquiry: &Inquiry<'_>, account: &Account) -> Option<Related> {
    let (outline, hir) = (inquiry.outline, inquiry.outline.hir);
    let Some(Misuse::Argument { index, gets, .. }) = &account.misuse else { return None };
    let (_, ExprKind::Apply { args, .. }) = outline.expr(outline.places[account.place].parent?)? else { return None };
    let argument = NodeId::Expr(args[*index].value);
    let message = format!("{} has type {gets}", mention(hir, argument));
    Some(Related { span: hir.span(argument), message, side: Some(Side::Expected) })
}
