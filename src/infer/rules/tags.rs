//! Polymorphic variants in expressions and patterns, and coercions.

use super::expectation::Expectation;
use crate::hir::{ExprId, NameId, NodeId, PatId, TypeExprId};
use crate::infer::context::InferCtx;
use crate::infer::reason::Reason;
use crate::types::{RowTag, Ty};

impl<'a> InferCtx<'a> {
    pub fn tagged(&mut self, tag: NameId, arg: Option<ExprId>, expected: Option<Expectation>) -> Ty {
        let name = self.types.symbol(self.hir.name(tag));
        let wanted = arg.and(expected).and_then(|expected| {
            let row = self.types.expand(expected.ty);
            if self.types.is_unknown(row) {
                return Some(expected.part(self.fresh_unknown()));
            }
            let (tags, _) = self.types.row_tags(row)?;
            Some(expected.part(tags.iter().find(|tag| tag.name == name)?.payload?))
        });
        let payload = arg.map(|arg| self.check(arg, wanted));
        self.types.row(vec![RowTag { name, required: true, payload }], false, self.position.level)
    }

    pub fn tag_pattern(&mut self, pat: PatId, tag: NameId, arg: Option<PatId>, expected: Expectation) -> Ty {
        let closed = self.definition.tag_columns.closed_row(self.hir, self.types, self.position.level, pat, tag);
        let closed = closed.filter(|(_, payload)| payload.is_some() == arg.is_some());
        let (row, payload) = closed.unwrap_or_else(|| {
            let (name, payload) = (self.types.symbol(self.hir.name(tag)), arg.map(|_| self.fresh()));
            (self.types.row(vec![RowTag { name, required: true, payload }], false, self.position.level), payload)
        });
        let ty = self.pattern_has_tags(pat, tag, row, expected);
        if let Some((arg, payload)) = arg.zip(payload) {
            self.pattern(arg, Expectation::new(payload, Reason::ConstructorArgument(tag)));
        }
        ty
    }

    /// Where the value's type allows more tags than the cases handle, the match is only incomplete.
    fn pattern_has_tags(&mut self, pat: PatId, tag: NameId, row: Ty, expected: Expectation) -> Ty {
        let value = self.types.expand(expected.ty);
        let is_bounded = self.types.row_tags(value).is_some_and(|(_, closed)| closed);
        if is_bounded && self.types.resolve(row) != value {
            let name = self.types.symbol(self.hir.name(tag));
            let (tags, _) = self.types.row_tags(row).unwrap_or_default();
            let payload = tags.iter().find(|found| found.name == name).and_then(|found| found.payload);
            let (allowed, _) = self.types.row_tags(value).unwrap_or_default();
            if allowed.iter().all(|tag| tag.required) {
                let alone = self.types.row(vec![RowTag { name, required: true, payload }], false, self.position.level);
                return self.pattern_has(pat, alone, expected);
            }
        }
        self.pattern_has(pat, row, expected)
    }

    /// The target is taken on trust: subtyping is not checked.
    pub fn coerce(&mut self, expr: ExprId, from: Option<TypeExprId>, to: TypeExprId) -> Ty {
        let target = self.annotation(to);
        match from {
            Some(from) => drop(self.annotated(expr, from)),
            None => {
                let source = self.infer(expr);
                let (shape, reason) = (self.types.expand(target), Reason::Annotation(to));
                let bound = self.types.row_tags(shape).map(|(tags, closed)| {
                    let tags = tags.into_iter().map(|tag| RowTag { required: false, ..tag }).collect();
                    self.types.row(tags, closed, self.position.level)
                });
                if !self.try_unify(NodeId::Expr(expr), source, Expectation::new(bound.unwrap_or(target), reason)) {
                    self.types.taint(source);
                }
            }
        }
        target
    }
}
