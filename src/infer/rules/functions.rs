//! Functions, and the forms that choose among cases.

use super::expectation::Expectation;
use super::expressions::Agreement;
use crate::hir::{Case, ExprId, Label, NodeId, Param};
use crate::infer::context::InferCtx;
use crate::infer::reason::Reason;
use crate::infer::scope::ValueKind;
use crate::types::{ArgLabel, ConId, Head, Ty};

const PARAMETER: Reason = Reason::Pattern { scrutinee: None };

impl<'a> InferCtx<'a> {
    pub fn label(&mut self, label: Label) -> ArgLabel {
        match label {
            Label::None => ArgLabel::None,
            Label::Named(name) => ArgLabel::Named(self.types.symbol(self.hir.name(name))),
            Label::Optional(name) => ArgLabel::Optional(self.types.symbol(self.hir.name(name))),
        }
    }

    pub fn function(&mut self, expr: ExprId, params: &'a [Param], body: ExprId, expected: Option<Expectation>) -> Ty {
        let labels: Vec<ArgLabel> = params.iter().map(|param| self.label(param.label)).collect();
        let wanted = expected.and_then(|expected| self.function_parts(expr, &labels, expected));
        let was_nested = std::mem::replace(&mut self.definition.is_nested, true);
        let depth = self.env.len();
        let mut parts: Vec<Ty> = Vec::with_capacity(params.len() + 1);
        for (index, param) in params.iter().enumerate() {
            parts.push(
                self.parameter(
                    param,
                    expected.zip(wanted.as_ref()).map(|(expected, parts)| expected.part(parts[index])),
                ),
            );
        }
        parts.push(
            self.check(body, expected.zip(wanted.as_ref()).map(|(expected, parts)| expected.part(parts[params.len()]))),
        );
        self.env.truncate(depth);
        self.definition.is_nested = was_nested;
        match expected.filter(|expected| wanted.is_some() && !self.types.is_unknown(expected.ty)) {
            Some(expected) => expected.ty,
            None => self.function_type(&labels, &parts),
        }
    }

    /// `parts` are the parameters' types and then the result.
    pub fn function_type(&mut self, labels: &[ArgLabel], parts: &[Ty]) -> Ty {
        if !self.hir.rules.curried {
            return self.types.make(Head::Arrow(ArgLabel::None), parts);
        }
        let params = labels.iter().zip(parts).rev();
        params
            .fold(parts[labels.len()], |result, (&label, &param)| self.types.make(Head::Arrow(label), &[param, result]))
    }

    /// The parameters and the result that `expected` asks of a function, unless it asks for something else.
    /// A variable becomes a function first, so that recursive calls meet the parameters.
    fn function_parts(&mut self, expr: ExprId, labels: &[ArgLabel], expected: Expectation) -> Option<Vec<Ty>> {
        let mut parts: Vec<Ty> = Vec::with_capacity(labels.len() + 1);
        let mut rest = expected.ty;
        loop {
            let ty = self.types.expand(rest);
            let labels_left = &labels[parts.len()..];
            match self.types.head(ty) {
                Head::Var(_) | Head::Unknown => {
                    let known = parts.len();
                    parts.extend((0..=labels_left.len()).map(|_| self.fresh()));
                    let shape = self.function_type(labels_left, &parts[known..]);
                    return self.try_unify(NodeId::Expr(expr), shape, Expectation { ty, ..expected }).then_some(parts);
                }
                Head::Arrow(_) if !self.hir.rules.curried => {
                    return Some(self.types.args(ty).to_vec()).filter(|parts| parts.len() == labels.len() + 1);
                }
                Head::Arrow(label) if Some(&label) == labels_left.first() => {
                    parts.push(self.types.args(ty)[0]);
                    rest = self.types.args(ty)[1];
                    if labels_left.len() == 1 {
                        parts.push(rest);
                        return Some(parts);
                    }
                }
                _ => return None,
            }
        }
    }

    fn parameter(&mut self, param: &'a Param, expected: Option<Expectation>) -> Ty {
        let expected = match expected {
            Some(expected) if !self.types.is_var(expected.ty) => expected,
            _ => Expectation::new(expected.map_or_else(|| self.fresh(), |expected| expected.ty), PARAMETER),
        };
        let is_option = matches!(param.label, Label::Optional(_)) && param.default.is_none();
        let inside = if is_option { self.types.apply(ConId::OPTION, &[expected.ty]) } else { expected.ty };
        let first = self.pattern_alone(param.pat, Expectation { ty: inside, ..expected });
        if let Some(default) = param.default {
            self.require(default, expected.ty, Reason::Default(param.pat));
        }
        self.bind(first, ValueKind::Parameter);
        self.expect_irrefutable(param.pat);
        expected.ty
    }

    pub fn function_by_cases(&mut self, expr: ExprId, cases: &'a [Case], expected: Option<Expectation>) -> Ty {
        let wanted =
            expected.and_then(|expected| Some((expected, self.function_parts(expr, &[ArgLabel::None], expected)?)));
        let param = wanted.as_ref().map_or_else(|| self.fresh(), |(_, parts)| parts[0]);
        let was_nested = std::mem::replace(&mut self.definition.is_nested, true);
        let results =
            Agreement::new(wanted.map(|(expected, parts)| expected.part(parts[1])), |first| Reason::Case { first });
        let result = self.cases(expr, cases, Expectation::new(param, PARAMETER), results);
        self.definition.is_nested = was_nested;
        self.types.arrow(param, result)
    }

    pub fn match_on(
        &mut self,
        expr: ExprId,
        scrutinee: ExprId,
        cases: &'a [Case],
        expected: Option<Expectation>,
    ) -> Ty {
        // What a pattern binds is as polymorphic as it would be after a `let`.
        let matched = self.deeper(|this| this.infer(scrutinee));
        self.restrict_unless_value(scrutinee, matched);
        let patterns = Expectation::new(matched, Reason::Pattern { scrutinee: Some(scrutinee) });
        self.cases(expr, cases, patterns, Agreement::new(expected, |first| Reason::Case { first }))
    }

    pub fn try_with(&mut self, expr: ExprId, body: ExprId, cases: &'a [Case], expected: Option<Expectation>) -> Ty {
        let mut results = Agreement::new(expected, |first| Reason::Case { first });
        self.agree(&mut results, body);
        self.cases(expr, cases, Expectation::new(Ty::EXN, Reason::Handler), results)
    }

    /// All patterns are typed before any body, since they say the most about the matched value.
    fn cases(&mut self, expr: ExprId, cases: &'a [Case], patterns: Expectation, mut results: Agreement) -> Ty {
        let (faults, first) = (self.findings.faults.len(), self.definition.binders.len());
        self.definition.tag_columns.start(cases);
        let ends: Vec<usize> = self.deeper(|this| {
            let check = |case: &Case| {
                this.whole_pattern(case.pat, patterns);
                this.definition.binders.len()
            };
            cases.iter().map(check).collect()
        });
        self.generalise_binders(first);
        if self.findings.faults.len() == faults {
            self.expect_coverage(expr, cases);
        }
        let mut start = first;
        for (case, end) in cases.iter().zip(ends) {
            let depth = self.env.len();
            self.bring_into_scope(start..end, ValueKind::Matched);
            if let Some(guard) = case.guard {
                self.require(guard, Ty::BOOL, Reason::Guard { pat: case.pat });
            }
            if case.is_refutation {
                self.infer(case.body);
            } else {
                self.agree(&mut results, case.body);
            }
            self.env.truncate(depth);
            start = end;
        }
        self.definition.binders.truncate(first);
        self.agreed(results)
    }
}
