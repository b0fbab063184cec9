//! The errors of one definition: each is moved to its likeliest cause, and takes its echoes with it.

use super::confirm::Offers;
use super::fit::Shape;
use super::outline::{Outline, PlaceId, Role};
use super::repairs::{self, Repair};
use super::suspects::{Inquiry, LONGEST_SQUIGGLE, Suspect};
use super::trials::Trials;
use super::{features, message, model, origins, related, unbound};
use crate::hir::{ExprKind, NodeId};
use crate::infer::{Fault, Reason};
use crate::text::{Code, Diagnostic, Span};
use crate::types::ClashKind;

/// Errors of one definition beyond these keep their plain form.
const MOST_ERRORS: usize = 12;
const MOST_SUSPECTS: usize = 5;
const MOST_FIXES: usize = 3;

/// What becomes of one error.
pub struct Finding {
    pub diagnostic: Diagnostic,
    /// Where the other errors surfaced that the same mistake causes.
    pub echoes: Vec<Span>,
    /// Where those surfaced that a hole at the squiggle removes.
    pub accounts_for: Vec<Span>,
}

struct Squiggle {
    span: Span,
    accounts_for: Vec<Span>,
}

/// Drops the echoes from `faults`, and gives the new diagnostics of the others, each with its fault's id.
pub fn review(trials: &mut Trials<'_, '_, '_>, faults: &mut Vec<Fault>, offers: &mut Offers) -> Vec<(u32, Diagnostic)> {
    let mut revised = Vec::new();
    if trials.definitions.is_empty() {
        return revised;
    }
    let outline = Outline::new(trials.hir, trials.failure.tables(), &trials.definitions);
    let mut earlier: Vec<Squiggle> = Vec::new();
    let mut next = 0;
    while let Some(fault) = faults.get(next).filter(|_| earlier.len() < MOST_ERRORS) {
        next += 1;
        let others = faults[next..].iter().filter(|other| other.is_error()).take(MOST_ERRORS);
        let others: Vec<&Fault> = others.collect();
        let finding = match fault.code() {
            _ if fault.showing.is_none() => break,
            Code::Mismatch | Code::Occurs => type_error(trials, &outline, fault, &others, &earlier),
            Code::Unbound => unbound::review(trials, &outline, fault, &others),
            _ => continue,
        };
        let Some(Finding { diagnostic, echoes, accounts_for }) = finding else {
            earlier.push(Squiggle { span: fault.span, accounts_for: Vec::new() });
            continue;
        };
        earlier.push(Squiggle { span: diagnostic.span, accounts_for });
        offers.add(trials, fault.span, &diagnostic);
        revised.push((fault.id, diagnostic));
        let mut rest = faults.split_off(next);
        rest.retain(|other| !(other.is_error() && echoes.contains(&other.span)));
        faults.append(&mut rest);
    }
    revised
}

/// `others` are the errors after this one, and `earlier` the squiggles of those before it.
fn type_error(
    trials: &mut Trials<'_, '_, '_>,
    outline: &Outline<'_>,
    fault: &Fault,
    others: &[&Fault],
    earlier: &[Squiggle],
) -> Option<Finding> {
    let inquiry = Inquiry::open(trials, outline, fault)?;
    // What is left for repairs must not include the trial that the message needs.
    let reserve = trials.steps_left() / 4;
    let mut repairs = repairs::find(trials, &inquiry, reserve);

    let mut places: Vec<PlaceId> = inquiry.suspects.iter().map(|suspect| suspect.place).collect();
    places.retain(|&place| can_be_blamed(&inquiry, &repairs, place));
    let rows = features::describe(&inquiry, trials.failure, &repairs, &places);
    #[cfg(feature = "training")]
    super::training::record(&inquiry, &places, &rows);
    let mut ranked: Vec<(i32, PlaceId)> = rows.iter().map(|row| model::score(&row.values)).zip(places).collect();
    ranked.sort_by_key(|&(score, place)| (-score, place != inquiry.surfaced));
    let mut ranked: Vec<PlaceId> = ranked.into_iter().map(|(_, place)| place).collect();

    // A squiggle over another would hide it. An error whose likeliest cause is taken stays where it surfaced, and so
    // does one that an earlier squiggle accounts for: the next suspect is most likely sound code.
    let surrounds_one = |span: Span| earlier.iter().any(|other| other.span != span && span.covers(other.span));
    let best = ranked.iter().copied().find(|&it| it == inquiry.surfaced || !surrounds_one(outline.span(it)))?;
    let is_taken = earlier.iter().any(|other| other.span == outline.span(best))
        || is_independent_at(&inquiry, &repairs, best, others);
    let is_accounted_for =
        earlier.iter().any(|other| other.accounts_for.contains(&fault.span)) && !outline.holds(inquiry.surfaced, best);
    let best = if is_taken || is_accounted_for { inquiry.surfaced } else { best };
    ranked.sort_by_key(|&place| place != best);
    repairs::choose(&mut repairs, outline, &ranked);

    let account = match inquiry.witness(best) {
        Some(witness) => Some(origins::trace(trials, outline, witness)?),
        None => None,
    };
    let echoes: Vec<&Fault> = others.iter().copied().filter(|it| is_echo(&inquiry, &repairs, best, it)).collect();
    repairs.retain(|repair| echoes.iter().all(|echo| repair.verdict.removes(echo)));
    if let Some(first) = repairs.first_mut() {
        first.fix.preferred = true;
    }
    let wording = trials.wording();
    let diagnostic = Diagnostic {
        code: fault.code(),
        span: outline.span(best),
        message: message::at(&inquiry, wording, best, account.as_ref(), &repairs),
        related: related::places(&inquiry, wording, trials.failure.tables(), best, account.as_ref(), &echoes),
        other_suspects: other_suspects(&inquiry, &ranked),
        fixes: repairs.into_iter().take(MOST_FIXES).map(|repair| repair.fix).collect(),
    };
    let hole = &inquiry.suspect(best)?.as_hole;
    let accounts_for = others.iter().filter(|other| hole.removes(other)).map(|other| other.span).collect();
    Some(Finding { diagnostic, echoes: echoes.iter().map(|echo| echo.span).collect(), accounts_for })
}

/// The places that were ranked, and then those that the error depends on but where no message would fit.
fn other_suspects(inquiry: &Inquiry<'_>, ranked: &[PlaceId]) -> Vec<Span> {
    let outline = inquiry.outline;
    let mut rest: Vec<PlaceId> = inquiry.suspects.iter().map(|suspect| suspect.place).collect();
    rest.retain(|&place| {
        message::is_written(outline.hir, outline.places[place].node) && outline.span(place).len() <= LONGEST_SQUIGGLE
    });
    rest.sort_by_key(|&place| outline.span(place).len());
    let mut spans: Vec<Span> = Vec::new();
    for span in ranked.iter().chain(&rest).map(|&place| outline.span(place)) {
        if spans.len() < MOST_SUSPECTS && !spans.contains(&span) {
            spans.push(span);
        }
    }
    spans.split_off(1)
}

/// Whether a squiggle at `place` would be short, and a message there would make sense.
fn can_be_blamed(inquiry: &Inquiry<'_>, repairs: &[Repair], place: PlaceId) -> bool {
    let outline = inquiry.outline;
    let span = outline.span(place);
    if place == inquiry.surfaced {
        return true;
    }
    let is_written = outline.expr(place).is_none_or(|(expr, kind)| {
        !outline.hir.exprs[expr].implicit
            || (matches!(kind, ExprKind::Fun { .. }) && outline.places[place].role == Role::Value)
    });
    // A block has no part in a clash of its last step. A `let` has one where its pattern and its value differ.
    let is_block = matches!(outline.places[inquiry.surfaced].role, Role::LetBody | Role::Step);
    let is_explained = inquiry.witness(place).is_some()
        || (outline.places[inquiry.surfaced].parent == Some(place) && !is_block)
        || (outline.holds(place, inquiry.surfaced) && repairs.iter().any(|repair| repair.place == place));
    (1..=LONGEST_SQUIGGLE).contains(&span.len()) && is_written && is_explained && may_move_to(inquiry, place)
}

/// Some errors are about a rule of the type system at one place, and no slip elsewhere explains them better.
fn may_move_to(inquiry: &Inquiry<'_>, place: PlaceId) -> bool {
    let (outline, hir) = (inquiry.outline, inquiry.outline.hir);
    let Some(conflict) = inquiry.fault.conflict() else { return true };
    match (conflict.clash.kind, conflict.reason) {
        (ClashKind::Occurs, Reason::Argument { call, .. }) => {
            let name = |place: PlaceId| hir.name_of(outline.places[place].node).map(|name| hir.name(name));
            let call = outline.find(NodeId::Expr(call));
            let callee = call.and_then(|call| name(outline.callee(call)?));
            let is_self_application = callee.is_some() && callee == name(inquiry.surfaced);
            !is_self_application || call.is_some_and(|call| outline.holds(call, place))
        }
        (ClashKind::Occurs | ClashKind::Differ, _) => !inquiry.parts.contains(&Shape::Exotic),
        _ => false,
    }
}

/// Whether the mistake at `place` causes the `other` error too. A hole proves nothing about the errors inside it,
/// and a hole for a function nothing about its arguments, so those go only with a repair.
fn is_echo(inquiry: &Inquiry<'_>, repairs: &[Repair], place: PlaceId, other: &Fault) -> bool {
    let is_repaired =
        || repairs.iter().find(|it| it.explains(inquiry.outline, place)).is_some_and(|it| it.verdict.removes(other));
    let is_detached = || {
        let value = inquiry.suspect(place).filter(|it| it.misfit.is_some() && !inquiry.outline.is_called(place));
        value.is_some_and(|value| value.detached.removes(other) && value.detached.added == 0)
    };
    matches!(other.code(), Code::Mismatch | Code::Occurs)
        && (is_repaired() || is_detached() || is_about_same_use(inquiry, other))
}

/// A monomorphic function that is used at a second type clashes in its argument and again in its result.
fn is_about_same_use(inquiry: &Inquiry<'_>, other: &Fault) -> bool {
    let (outline, hir) = (inquiry.outline, inquiry.outline.hir);
    let Some(Reason::Argument { call, .. }) = inquiry.fault.conflict().map(|conflict| conflict.reason) else {
        return false;
    };
    let callee = outline.find(NodeId::Expr(call)).and_then(|call| inquiry.suspect(outline.callee(call)?));
    let variable = |place: PlaceId| match outline.expr(place) {
        Some((_, ExprKind::Var(path))) if outline.is_called(place) => Some(hir.name(path.last)),
        _ => None,
    };
    callee.is_some_and(|callee| {
        let is_earlier_use = |it: &Suspect| it.place < callee.place && variable(it.place) == variable(callee.place);
        let is_own = outline.scope(callee.place).iter().any(|it| Some(hir.name(it.name)) == variable(callee.place));
        is_own && callee.detached.removes(other) && inquiry.suspects.iter().any(is_earlier_use)
    })
}

fn is_independent_at(inquiry: &Inquiry<'_>, repairs: &[Repair], place: PlaceId, others: &[&Fault]) -> bool {
    let span = inquiry.outline.span(place);
    others.iter().any(|other| other.span == span && !is_echo(inquiry, repairs, place, other))
}
