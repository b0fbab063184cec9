//! The features that are read off the program, without trials.

use super::schema::category;
use super::{Observer, Row};
use crate::blame::fit::Shape;
use crate::blame::outline::{PlaceId, Role, binder_of};
use crate::hir::{CallStyle, ExprKind, Literal, NodeId};
use crate::infer::{Meaning, ValueKind};
use crate::types::Head;

category! {
    #[derive(Clone, Copy)]
    pub enum Form {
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
}

impl Observer<'_, '_, '_> {
    pub(super) fn syntax(&self, row: &mut Row, id: PlaceId) {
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

    pub(super) fn variables(&self, row: &mut Row, id: PlaceId) {
        let outline = self.outline;
        let binder = |place: PlaceId| binder_of(outline.hir, self.failure.tables(), outline.places[place].node);
        let own = binder(id);
        let scope = outline.scope(id);
        row.number("uses", own.map_or(0, |binder| outline.uses(binder)));
        row.number("suspected uses", self.rivals.iter().filter(|it| own.is_some() && binder(it.place) == own).count());
        row.number("unused in scope", scope.iter().filter(|it| it.uses == 0 && !it.is_recursive).count());
        row.number("unused recursion", scope.iter().any(|it| it.uses == 0 && it.is_recursive));
        let pattern = scope.iter().find(|it| Some(it.name) == own).and_then(|it| outline.find(NodeId::Pat(it.pat)));
        let value = pattern.map(|pattern| pattern + 1).filter(|&next| outline.places[next].role == Role::Value);
        row.category("binder role", pattern.map_or(0, |pattern| outline.places[pattern].role as usize));
        row.category("bound form", self.form(value));
        row.number("binder distance", scope.iter().position(|it| Some(it.name) == own).map_or(0, |index| index + 1));
    }

    /// The function that it is in, and what it is made of.
    pub(super) fn surroundings(&self, row: &mut Row, id: PlaceId) {
        const REACH: usize = 64;
        let outline = self.outline;
        let role = |place: PlaceId| outline.places[place].role;
        let passes_on = |&place: &PlaceId| {
            matches!(role(place), Role::Then | Role::Else | Role::FirstCase | Role::LaterCase | Role::LetBody)
        };
        let around = || outline.ancestors(id).take(REACH);
        let destination = around().find(|place| !passes_on(place));
        row.category("destination", destination.map_or(0, |place| role(place) as usize));
        row.number("steps to destination", around().take_while(passes_on).count());
        let functions = || around().filter(|&place| role(place) == Role::FunctionBody);
        row.number("functions around", functions().count());
        let body = functions().next();
        row.number("steps to body", around().take_while(|&place| Some(place) != body).count());
        row.number("body size", body.map_or(0, |body| (outline.places[body].end - body) / 2));
        row.number("body holds clash", body.is_some_and(|body| outline.holds(body, self.inquiry.surfaced)));
        let value = around().find(|&place| role(place) == Role::Value);
        row.category("value form", self.form(value));
        row.number("value holds clash", value.is_some_and(|value| outline.holds(value, self.inquiry.surfaced)));

        let below = || (id..outline.places[id].end).take(REACH).map(|place| self.form(Some(place)));
        let count = |forms: &[Form]| below().filter(|&form| forms.iter().any(|&it| it as usize == form)).count();
        row.number("literals below", count(&[Form::Number, Form::Text, Form::OtherLiteral, Form::EmptyList]));
        row.number("variables below", count(&[Form::Parameter, Form::Local, Form::Matched]));
        row.number("recursion below", count(&[Form::Recursive]));
        row.number("library below", count(&[Form::Library, Form::Defined]));
    }

    fn meaning(&self, place: PlaceId) -> Option<Meaning> {
        let name = self.outline.hir.name_of(self.outline.places[place].node)?;
        Some(self.failure.tables().names.get(name)?.meaning)
    }

    /// What a library function gives in the end, which tells arithmetic from comparison and from list work.
    fn declared_result(&self, place: Option<PlaceId>) -> usize {
        let types = self.failure.types();
        let Some(Meaning::Value(mut ty, ValueKind::Declared | ValueKind::External(_))) =
            place.and_then(|place| self.meaning(place))
        else {
            return Shape::Absent as usize;
        };
        while let (Head::Arrow(_), [.., result]) = (types.head(ty), types.args(ty)) {
            ty = *result;
        }
        Shape::of(types, ty) as usize
    }

    pub(super) fn form(&self, place: Option<PlaceId>) -> usize {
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
        let (outline, node) = (self.outline, self.outline.places[place].node);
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
