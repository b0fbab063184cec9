//! What the model sees of a suspect: the shape of the code around it, its types, and what the trials showed.
//! It sees no name, no layout and no brackets. A change here needs a new model: see `tools/train-blame`.

pub mod schema;
mod syntax;

use super::fit::{Fit, Sketch};
use super::outline::{Outline, PlaceId};
use super::repairs::{Repair, RepairKind};
use super::suspects::{Inquiry, Suspect};
use crate::infer::{Failure, Reason};
use crate::types::ClashKind;

#[derive(Default)]
pub struct Row {
    pub values: Vec<u8>,
    /// Each with whether its values are categories, and so have no order.
    #[cfg(any(test, feature = "training"))]
    pub names: Vec<(&'static str, bool)>,
}

impl Row {
    fn push(&mut self, _name: &'static str, _is_category: bool, value: usize) {
        #[cfg(any(test, feature = "training"))]
        self.names.push((_name, _is_category));
        self.values.push(value.min(31) as u8);
    }

    fn number(&mut self, name: &'static str, value: impl Into<usize>) {
        self.push(name, false, value.into());
    }

    fn category(&mut self, name: &'static str, value: usize) {
        self.push(name, true, value);
    }
}

struct Observer<'o, 'f, 'a> {
    inquiry: &'o Inquiry<'o>,
    outline: &'o Outline<'o>,
    failure: &'o Failure<'f, 'a>,
    repairs: &'o [Repair],
    /// The suspects that are ranked.
    rivals: Vec<&'o Suspect>,
}

/// A row for each of `places`, which are suspects.
pub fn describe(inquiry: &Inquiry<'_>, failure: &Failure<'_, '_>, repairs: &[Repair], places: &[PlaceId]) -> Vec<Row> {
    let rivals = places.iter().filter_map(|&place| inquiry.suspect(place)).collect();
    let observer = Observer { inquiry, outline: inquiry.outline, failure, repairs, rivals };
    let describe = |suspect: &&Suspect| {
        let mut row = Row::default();
        observer.syntax(&mut row, suspect.place);
        observer.variables(&mut row, suspect.place);
        observer.surroundings(&mut row, suspect.place);
        observer.neighbours(&mut row, suspect.place);
        observer.error(&mut row, suspect.place);
        observer.trials(&mut row, suspect);
        observer.types(&mut row, suspect);
        observer.repairs(&mut row, suspect.place);
        #[cfg(test)]
        schema::OBSERVED.set(Some(schema::hash(&row)));
        row
    };
    observer.rivals.iter().map(describe).collect()
}

/// The errors that are there with a hole at `suspect`.
fn errors_left(suspect: &Suspect) -> usize {
    suspect.as_hole.remaining.len() + suspect.as_hole.added + suspect.as_hole.added_later
}

impl Observer<'_, '_, '_> {
    fn error(&self, row: &mut Row, id: PlaceId) {
        let (outline, surfaced) = (self.outline, self.inquiry.surfaced);
        let conflict = self.inquiry.fault.conflict();
        let rise = |from, to| outline.ancestors(from).take(31).take_while(|&it| !outline.holds(it, to)).count();
        row.number("steps up to clash", rise(id, surfaced));
        row.number("steps down to clash", rise(surfaced, id));
        row.number("is after clash", id > surfaced);
        row.category("surfaced form", self.form(Some(surfaced)));
        row.category("surfaced role", outline.places[surfaced].role as usize);
        row.category("reason", conflict.map_or(0, |conflict| reason_class(conflict.reason)));
        row.number("is about a part", conflict.is_some_and(|conflict| conflict.is_part));
        row.number("is occurs", conflict.is_some_and(|conflict| conflict.clash.kind == ClashKind::Occurs));
        row.category("found part", self.inquiry.parts[0] as usize);
        row.category("expected part", self.inquiry.parts[1] as usize);
    }

    fn trials(&self, row: &mut Row, suspect: &Suspect) {
        let (id, outline) = (suspect.place, self.outline);
        let count = |test: &dyn Fn(&Suspect) -> bool| self.rivals.iter().filter(|rival| test(rival)).count();
        let left = errors_left(suspect);
        let fewest = self.rivals.iter().map(|rival| errors_left(rival)).min().unwrap_or(0);
        let parent = outline.places[id].parent;
        let parent_left = parent.and_then(|parent| self.inquiry.suspect(parent)).map(errors_left);
        row.number("errors remaining", suspect.as_hole.remaining.len());
        row.number("errors added", suspect.as_hole.added);
        row.number("errors added later", suspect.as_hole.added_later);
        row.number("errors over fewest", left - fewest);
        row.number("errors over parent", parent_left.map_or(0, |parent| left.saturating_sub(parent)));
        row.number("errors when detached", suspect.detached.remaining.len() + suspect.detached.added);
        row.number("is innermost", suspect.is_innermost);
        row.number("rivals", self.rivals.len());
        row.number("better rivals", count(&|it| errors_left(it) < left));
        row.number("equal innermost rivals", count(&|it| it.is_innermost && errors_left(it) <= left));
        row.number("equal rivals below", count(&|it| outline.holds(id, it.place) && errors_left(it) <= left));
        row.number("rivals below", count(&|it| outline.holds(id, it.place)));
        row.number("suspected siblings", count(&|it| outline.places[it.place].parent == parent));
        row.number("innermost before", count(&|it| it.is_innermost && it.place < id));
        row.number("innermost after", count(&|it| it.is_innermost && it.place >= outline.places[id].end));
        let part = |suspect: &Suspect| suspect.misfit.as_ref().map(|fit| fit.own.part);
        row.number("allies", count(&|it| it.is_innermost && part(it).is_some() && part(it) == part(suspect)));
        row.number("opponents", count(&|it| it.is_innermost && part(it).is_some() && part(it) != part(suspect)));
    }

    fn types(&self, row: &mut Row, suspect: &Suspect) {
        let absent = Fit::default();
        let fit = self.inquiry.witness(suspect.place).and_then(|it| self.inquiry.misfit(it)).unwrap_or(&absent);
        let parent = self.outline.places[suspect.place].parent.and_then(|parent| self.inquiry.misfit(parent));
        row.number("is misfit", suspect.misfit.is_some());
        row.number("parent is misfit", parent.is_some());
        row.number("has the found part", fit.own.part == self.inquiry.parts[0]);
        row.number("width difference", (4 + fit.own.width).saturating_sub(fit.needed.width).min(8));
        row.number("substitutes", fit.substitutes.len());
        let mut sketch = |names: [&'static str; 7], sketch: Sketch| {
            row.category(names[0], sketch.shape as usize);
            row.category(names[1], sketch.part as usize);
            row.number(names[2], sketch.width);
            row.number(names[3], sketch.size);
            row.number(names[4], sketch.wraps_other);
            row.number(names[5], sketch.arguments_to_other.unwrap_or(0));
            row.number(names[6], sketch.component_for_other.is_some());
        };
        sketch(["own", "own part", "own width", "own size", "own wraps", "own awaits", "own holds"], fit.own);
        sketch(["need", "need part", "need width", "need size", "need wraps", "need awaits", "need holds"], fit.needed);
    }

    /// The types of the nodes around it, which tell whether the slip is at this level or another.
    fn neighbours(&self, row: &mut Row, id: PlaceId) {
        let (outline, inquiry) = (self.outline, self.inquiry);
        let parent = outline.places[id].parent;
        let misfit = |place: Option<PlaceId>| inquiry.misfit(place?);
        let spare_parameters = |call: Option<PlaceId>| {
            let given = outline.children(call?).take(16).count().checked_sub(1)?;
            Some((4 + misfit(outline.callee(call?))?.own.width).saturating_sub(given).clamp(1, 7))
        };
        row.number("spare parameters", spare_parameters(Some(id)).unwrap_or(0));
        row.number("parent spare parameters", spare_parameters(parent).unwrap_or(0));
        row.category("parent own", misfit(parent).map_or(0, |fit| fit.own.shape as usize));
        row.category("parent need", misfit(parent).map_or(0, |fit| fit.needed.shape as usize));
        row.number(
            "misfits above",
            outline.ancestors(id).skip(1).take(8).filter(|&it| misfit(Some(it)).is_some()).count(),
        );
        row.number("misfit children", outline.children(id).take(8).filter(|&it| misfit(Some(it)).is_some()).count());
        let is_source = |place: Option<PlaceId>| misfit(place).map_or(0, |fit| 1 + usize::from(fit.written.is_some()));
        row.number("is a source", is_source(Some(id)));
        row.number("callee is a source", is_source(outline.callee(id)));
        row.number("parent callee is a source", is_source(parent.and_then(|parent| outline.callee(parent))));
        let clashes_whole = |fit: &Fit| fit.own.shape == fit.own.part && fit.needed.shape == fit.needed.part;
        let whole = |place: Option<PlaceId>| misfit(place).map_or(0, |fit| 1 + usize::from(clashes_whole(fit)));
        row.number("clashes whole", whole(Some(id)));
        row.number("parent clashes whole", whole(parent));
        row.number("child clashes whole", outline.children(id).take(8).map(|it| whole(Some(it))).max().unwrap_or(0));
        row.number("rivals that clash whole", self.rivals.iter().filter(|it| whole(Some(it.place)) == 2).count());
        let form = self.form(Some(id));
        row.number("rivals of its form", self.rivals.iter().filter(|it| self.form(Some(it.place)) == form).count());
    }

    fn repairs(&self, row: &mut Row, id: PlaceId) {
        let outline = self.outline;
        let best = |test: &dyn Fn(&Repair) -> bool| {
            let best = self.repairs.iter().filter(|repair| test(repair)).min_by_key(|repair| repair.rank());
            best.map_or(0, |repair| repair.kind as usize + 1)
        };
        let own = || self.repairs.iter().filter(|repair| repair.concerns(id));
        let own_rank = own().map(Repair::rank).min();
        row.category("repair", best(&|it| it.concerns(id)));
        row.category("repair of parent", best(&|it| Some(it.place) == outline.places[id].parent));
        row.category("repair below", best(&|it| !it.concerns(id) && outline.holds(id, it.place)));
        row.category("repair elsewhere", best(&|it| !it.concerns(id) && !outline.holds(id, it.place)));
        row.number("repairs", own().count());
        row.number("errors after repair", own_rank.map_or(8, |(errors, _)| errors.min(7)));
        row.number("has substitute", own().any(|repair| repair.kind == RepairKind::OtherVariable));
        let is_better = |repair: &&Repair| own_rank.is_none_or(|rank| repair.rank() < rank);
        row.number("better repairs", self.repairs.iter().filter(is_better).count());
    }
}

/// The model knows these numbers, so a class keeps its own.
fn reason_class(reason: Reason) -> usize {
    match reason {
        Reason::Argument { .. } => 1,
        Reason::Called { accepted: 0, .. } => 2,
        Reason::Called { .. } => 3,
        Reason::Branch { .. } => 4,
        Reason::Case { .. } => 5,
        Reason::Element { .. } => 6,
        Reason::Tail { .. } => 7,
        Reason::NoElse { .. } => 8,
        Reason::Test { .. } | Reason::Guard { .. } => 9,
        Reason::Annotation(_) => 10,
        Reason::Bound(_) => 11,
        Reason::Recursive(_) => 12,
        Reason::Pattern { .. } => 13,
        Reason::ConstructorArgument(_) | Reason::FieldValue(_) => 14,
        _ => 15,
    }
}
