//! The places that one error depends on.

use super::fit::{Fit, Shape};
use super::outline::{Outline, PlaceId, Role};
use super::trials::{Trials, Verdict};
use crate::hir::{ExprKind, NodeId, PatKind};
use crate::infer::Fault;

/// A squiggle under more bytes than this says too little about where to look.
pub const LONGEST_SQUIGGLE: u32 = 80;

/// A place whose hole removes the error.
pub struct Suspect {
    pub place: PlaceId,
    pub as_hole: Verdict,
    /// The errors when it is typed but fits anywhere. Those that lie within it stay.
    pub detached: Verdict,
    /// Its types, if the error is that it does not fit its place.
    pub misfit: Option<Fit>,
    /// Whether no hole below it removes the error.
    pub is_innermost: bool,
}

/// One error, and what it depends on.
pub struct Inquiry<'i> {
    pub outline: &'i Outline<'i>,
    pub fault: &'i Fault,
    pub surfaced: PlaceId,
    /// The parts that clashed there: of the type found, and of the type expected.
    pub parts: [Shape; 2],
    /// In the order of their places. The place where the error surfaced is among them.
    pub suspects: Vec<Suspect>,
}

impl<'i> Inquiry<'i> {
    /// A hole removes an error only if a hole around it does, so the search goes down no further than it must.
    pub fn open(trials: &mut Trials<'_, '_, '_>, outline: &'i Outline<'i>, fault: &'i Fault) -> Option<Inquiry<'i>> {
        let surfaced = outline.find(fault.node?)?;
        let notation = trials.notation();
        let mut suspects: Vec<Suspect> = Vec::new();
        let mut next = 0;
        while let Some(place) = outline.places.get(next) {
            let id = next;
            next += 1;
            let is_long = outline.span(id).len() > LONGEST_SQUIGGLE;
            if id != surfaced && (only_binds(outline, id) || (is_long && is_mere_frame(outline, id, surfaced))) {
                continue;
            }
            let as_hole = trials.with_holes(place.definition, &[place.node])?;
            if !as_hole.removes(fault) && !outline.holds(id, surfaced) {
                next = place.end;
                continue;
            }
            let scope = outline.scope(id);
            let (detached, fit) = trials.with_detached(place.definition, place.node, false, |outcome| {
                Fit::of(outline.hir, place.node, &scope, &notation, outcome)
            })?;
            let misfit = fit.filter(|fit| fit.clash.is_some() && detached.removes(fault));
            if let Some(previous) = suspects.last_mut() {
                previous.is_innermost = !outline.holds(previous.place, id);
            }
            suspects.push(Suspect { place: id, as_hole, detached, misfit, is_innermost: true });
        }
        let types = trials.failure.types();
        let parts = fault.conflict().map(|found| [found.clash.left, found.clash.right].map(|ty| Shape::of(types, ty)));
        let inquiry = Inquiry { outline, fault, surfaced, parts: parts.unwrap_or_default(), suspects };
        inquiry.suspect(surfaced).is_some().then_some(inquiry)
    }

    pub fn suspect(&self, place: PlaceId) -> Option<&Suspect> {
        self.suspects.binary_search_by_key(&place, |suspect| suspect.place).ok().map(|index| &self.suspects[index])
    }

    pub fn misfit(&self, place: PlaceId) -> Option<&Fit> {
        self.suspect(place)?.misfit.as_ref()
    }

    /// The place whose two types tell what is wrong at `place`: itself, or else the function that it calls.
    pub fn witness(&self, place: PlaceId) -> Option<PlaceId> {
        [Some(place), self.outline.callee(place)].into_iter().flatten().find(|&place| self.misfit(place).is_some())
    }
}

/// A pattern that takes any value asks for no type.
fn only_binds(outline: &Outline<'_>, place: PlaceId) -> bool {
    matches!(outline.places[place].node, NodeId::Pat(pat)
        if matches!(outline.hir.pats[pat].kind, PatKind::Var(_) | PatKind::Wildcard))
}

/// Whether `place` is one of the forms that lead down to the error, and that no repair changes.
fn is_mere_frame(outline: &Outline<'_>, place: PlaceId, surfaced: PlaceId) -> bool {
    outline.holds(place, surfaced)
        && match outline.expr(place) {
            Some((_, ExprKind::Let { .. } | ExprKind::Sequence(_) | ExprKind::Match { .. })) => true,
            Some((_, ExprKind::If { otherwise, .. })) => otherwise.is_some(),
            Some((_, ExprKind::Fun { .. })) => outline.places[place].role != Role::Value,
            _ => false,
        }
}
