//! What the model sees of a suspect: the shape of the code around it, its types, and what the trials showed.
//! It sees no name, no layout and no brackets. A change here needs a new model: see `tools/train-blame`.

use super::fit::{Fit, Shape, Sketch};
use super::outline::{Outline, PlaceId, binder_of};
use super::repairs::{Repair, RepairKind};
use super::suspects::{Inquiry, Suspect};
use crate::hir::{CallStyle, ExprKind, Literal, NodeId};
use crate::infer::{Failure, Meaning, Reason, ValueKind};
use crate::types::{ClashKind, Head};

#[derive(Default)]
pub struct Row {
    pub values: Vec<u8>,
    /// Each with whether its values are categories, and so have no order.
    #[cfg(feature = "training")]
    pub names: Vec<(&'static str, bool)>,
}

impl Row {
    fn push(&mut self, _name: &'static str, _is_category: bool, value: usize) {
        #[cfg(feature = "training")]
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

#[derive(Clone, Copy)]
enum Form {
    Absent,
    Number,
    Text,
    OtherLiteral,
    Unit,
    EmptyList,
    Parameter,
    Local,
    Matched,
    Recursive,
    Defined,
    Library,
    Function,
    FunctionDefinition,
    Call,
    Infix,
    Prefix,
    Let,
    If,
    IfWithoutElse,
    Match,
    Sequence,
    Tuple,
    Singleton,
    List,
    Cons,
    Constant,
    Construction,
    Record,
    Pattern,
    Other,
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
        observer.error(&mut row, suspect.place);
        observer.trials(&mut row, suspect);
        observer.types(&mut row, suspect);
        observer.repairs(&mut row, suspect.place);
        row
    };
    observer.rivals.iter().map(describe).collect()
}

/// The errors that are there with a hole at `suspect`.
fn errors_left(suspect: &Suspect) -> usize {
    suspect.as_hole.remaining.len() + suspect.as_hole.added + suspect.as_hole.added_later
}

impl Observer<'_, '_, '_> {
    fn syntax(&self, row: &mut Row, id: PlaceId) {
        let (outline, place) = (self.outline, &self.outline.places[id]);
        let parent = place.parent.map(|parent| &outline.places[parent]);
        let siblings = || place.parent.into_iter().flat_map(|parent| outline.children(parent)).take(32);
        row.category("form", self.form(Some(id)));
        row.category("role", place.role as usize);
        row.category("parent form", self.form(place.parent));
        row.category("parent role", parent.map_or(0, |parent| parent.role as usize));
        row.category("grandparent form", self.form(parent.and_then(|parent| parent.parent)));
        row.category("first child form", self.form(outline.children(id).next()));
        row.category("last child form", self.form(outline.children(id).take(32).last()));
        row.category("previous sibling form", self.form(siblings().take_while(|&other| other < id).last()));
        row.category("next sibling form", self.form(siblings().find(|&other| other > id)));
        row.category("callee result", self.declared_result(outline.callee(id).or(Some(id))));
        row.category("parent callee result", self.declared_result(place.parent.and_then(|it| outline.callee(it))));
        row.category("parent callee form", self.form(place.parent.and_then(|parent| outline.callee(parent))));
        row.number("size", place.end - id);
        row.number("parent size", place.parent.map_or(0, |parent| outline.places[parent].end - parent));
        row.number("children", outline.children(id).take(8).count());
        row.number("siblings before", siblings().filter(|&other| other < id).count());
        row.number("siblings after", siblings().filter(|&other| other > id).count());
        row.number("depth", place.depth.min(8));
        row.number("definitions back", outline.places[self.inquiry.surfaced].definition - place.definition);
    }

    fn variables(&self, row: &mut Row, id: PlaceId) {
        let outline = self.outline;
        let binder = |place: PlaceId| binder_of(outline.hir, self.failure.tables(), outline.places[place].node);
        let own = binder(id);
        let scope = outline.scope(id);
        row.number("uses", own.map_or(0, |binder| outline.uses(binder)));
        row.number("suspected uses", self.rivals.iter().filter(|it| own.is_some() && binder(it.place) == own).count());
        row.number("unused in scope", scope.iter().filter(|it| it.uses == 0 && !it.is_recursive).count());
        row.number("unused recursion", scope.iter().any(|it| it.uses == 0 && it.is_recursive));
        row.number("binder distance", scope.iter().position(|it| Some(it.name) == own).map_or(0, |index| index + 1));
    }

    fn error(&self, row: &mut Row, id: PlaceId) {
        let (outline, surfaced) = (self.outline, self.inquiry.surfaced);
        let conflict = self.inquiry.fault.conflict;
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

    fn meaning(&self, place: PlaceId) -> Option<Meaning> {
        let name = self.outline.hir.name_of(self.outline.places[place].node)?;
        Some(self.failure.tables().names.get(name)?.meaning)
    }

    /// What a library function gives in the end, which tells arithmetic from comparison and from list work.
    fn declared_result(&self, place: Option<PlaceId>) -> usize {
        let types = self.failure.types();
        let Some(Meaning::Value(mut ty, ValueKind::Declared | ValueKind::External | ValueKind::BuildsData)) =
            place.and_then(|place| self.meaning(place))
        else {
            return Shape::Absent as usize;
        };
        while let (Head::Arrow(_), [.., result]) = (types.head(ty), types.args(ty)) {
            ty = *result;
        }
        Shape::of(types, ty) as usize
    }

    fn form(&self, place: Option<PlaceId>) -> usize {
        let Some(place) = place else { return Form::Absent as usize };
        let Some((expr, kind)) = self.outline.expr(place) else { return Form::Pattern as usize };
        let form = match kind {
            ExprKind::Literal(Literal::Int | Literal::Float) => Form::Number,
            ExprKind::Literal(Literal::String | Literal::Char) => Form::Text,
            ExprKind::Literal(Literal::Unit) => Form::Unit,
            ExprKind::Literal(_) => Form::OtherLiteral,
            ExprKind::Var(_) | ExprKind::Primitive(_) => self.variable_form(place),
            ExprKind::Fun { .. } if self.outline.hir.exprs[expr].implicit => Form::FunctionDefinition,
            ExprKind::Fun { .. } | ExprKind::Function(_) => Form::Function,
            ExprKind::Apply { style: CallStyle::Call, .. } => Form::Call,
            ExprKind::Apply { style: CallStyle::Infix, .. } => Form::Infix,
            ExprKind::Apply { .. } => Form::Prefix,
            ExprKind::Let { .. } => Form::Let,
            ExprKind::If { otherwise: Some(_), .. } => Form::If,
            ExprKind::If { .. } => Form::IfWithoutElse,
            ExprKind::Match { .. } | ExprKind::Try { .. } => Form::Match,
            ExprKind::Sequence(_) => Form::Sequence,
            ExprKind::Tuple(_) => Form::Tuple,
            ExprKind::List(elements) | ExprKind::Array(elements) => {
                [Form::EmptyList, Form::Singleton, Form::List][elements.len().min(2)]
            }
            ExprKind::Cons { .. } => Form::Cons,
            ExprKind::Construct { arg: None, .. } => Form::Constant,
            ExprKind::Construct { .. } => Form::Construction,
            ExprKind::Record { .. } | ExprKind::Field { .. } | ExprKind::SetField { .. } => Form::Record,
            _ => Form::Other,
        };
        form as usize
    }

    fn variable_form(&self, place: PlaceId) -> Form {
        let (outline, node): (_, NodeId) = (self.outline, self.outline.places[place].node);
        let binder = binder_of(outline.hir, self.failure.tables(), node).map(|name| outline.hir.names[name].span);
        match (self.meaning(place), binder) {
            (Some(Meaning::Value(_, ValueKind::Parameter)), _) => Form::Parameter,
            (Some(Meaning::Value(_, ValueKind::Matched)), _) => Form::Matched,
            (Some(Meaning::Value(_, ValueKind::Recursive)), _) => Form::Recursive,
            (_, Some(binder)) if self.failure.item.span.covers(binder) => Form::Local,
            (_, Some(_)) => Form::Defined,
            _ => Form::Library,
        }
    }
}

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
