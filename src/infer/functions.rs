//! Functions, and the forms that choose among cases.

use super::expressions::Agreement;
use super::want::Want;
use super::{Infer, Reason, ValueKind};
use crate::hir::{Case, ExprId, Label, NodeId, Param};
use crate::types::{ArgLabel, ConId, Head, Ty};

const PARAMETER: Reason = Reason::Pattern { scrutinee: None };

impl<'a> Infer<'a> {
    pub(super) fn label(&mut self, label: Label) -> ArgLabel {
        match label {
            Label::None => ArgLabel::None,
            Label::Named(name) => ArgLabel::Named(self.types.symbol(self.hir.name(name))),
            Label::Optional(name) => ArgLabel::Optional(self.types.symbol(self.hir.name(name))),
        }
    }

    pub(super) fn function(&mut self, expr: ExprId, params: &'a [Param], body: ExprId, want: Option<Want>) -> Ty {
        let labels: Vec<ArgLabel> = params.iter().map(|param| self.label(param.label)).collect();
        let wanted = want.and_then(|want| self.function_parts(expr, &labels, want));
        let was_nested = std::mem::replace(&mut self.current.is_nested, true);
        let depth = self.env.len();
        let mut parts: Vec<Ty> = Vec::with_capacity(params.len() + 1);
        for (index, param) in params.iter().enumerate() {
            parts.push(self.parameter(param, want.zip(wanted.as_ref()).map(|(want, parts)| want.part(parts[index]))));
        }
        parts.push(self.check(body, want.zip(wanted.as_ref()).map(|(want, parts)| want.part(parts[params.len()]))));
        self.env.truncate(depth);
        self.current.is_nested = was_nested;
        match want.filter(|want| wanted.is_some() && !self.types.is_unknown(want.ty)) {
            Some(want) => want.ty,
            None => self.function_type(&labels, &parts),
        }
    }

    /// `parts` are the parameters' types and then the result.
    pub(super) fn function_type(&mut self, labels: &[ArgLabel], parts: &[Ty]) -> Ty {
        if !self.hir.rules.curried {
            return self.types.make(Head::Arrow(ArgLabel::None), parts);
        }
        let params = labels.iter().zip(parts).rev();
        params
            .fold(parts[labels.len()], |result, (&label, &param)| self.types.make(Head::Arrow(label), &[param, result]))
    }

    /// The parameters and the result that `want` asks of a function, unless it asks for something else.
    /// A variable becomes a function first, so that recursive calls meet the parameters.
    fn function_parts(&mut self, expr: ExprId, labels: &[ArgLabel], want: Want) -> Option<Vec<Ty>> {
        let mut parts: Vec<Ty> = Vec::with_capacity(labels.len() + 1);
        let mut rest = want.ty;
        loop {
            let ty = self.types.expand(rest);
            let labels_left = &labels[parts.len()..];
            match self.types.head(ty) {
                Head::Var(_) | Head::Unknown => {
                    let known = parts.len();
                    parts.extend((0..=labels_left.len()).map(|_| self.fresh()));
                    let shape = self.function_type(labels_left, &parts[known..]);
                    return self.try_meet(NodeId::Expr(expr), shape, Want { ty, ..want }).then_some(parts);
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

    fn parameter(&mut self, param: &'a Param, want: Option<Want>) -> Ty {
        let want = match want {
            Some(want) if !self.types.is_var(want.ty) => want,
            _ => Want::new(want.map_or_else(|| self.fresh(), |want| want.ty), PARAMETER),
        };
        let is_option = matches!(param.label, Label::Optional(_)) && param.default.is_none();
        let inside = if is_option { self.types.apply(ConId::OPTION, &[want.ty]) } else { want.ty };
        let first = self.pattern_alone(param.pat, Want { ty: inside, ..want });
        if let Some(default) = param.default {
            self.require(default, want.ty, Reason::Default(param.pat));
        }
        self.bind(first, ValueKind::Parameter);
        self.expect_irrefutable(param.pat);
        want.ty
    }

    pub(super) fn function_by_cases(&mut self, expr: ExprId, cases: &'a [Case], want: Option<Want>) -> Ty {
        let wanted = want.and_then(|want| Some((want, self.function_parts(expr, &[ArgLabel::None], want)?)));
        let param = wanted.as_ref().map_or_else(|| self.fresh(), |(_, parts)| parts[0]);
        let was_nested = std::mem::replace(&mut self.current.is_nested, true);
        let results = Agreement::new(wanted.map(|(want, parts)| want.part(parts[1])), |first| Reason::Case { first });
        let result = self.cases(expr, cases, Want::new(param, PARAMETER), results);
        self.current.is_nested = was_nested;
        self.types.arrow(param, result)
    }

    pub(super) fn match_on(&mut self, expr: ExprId, scrutinee: ExprId, cases: &'a [Case], want: Option<Want>) -> Ty {
        // What a pattern binds is as polymorphic as it would be after a `let`.
        let matched = self.deeper(|this| this.infer(scrutinee));
        self.restrict_unless_value(scrutinee, matched);
        let patterns = Want::new(matched, Reason::Pattern { scrutinee: Some(scrutinee) });
        self.cases(expr, cases, patterns, Agreement::new(want, |first| Reason::Case { first }))
    }

    pub(super) fn try_with(&mut self, expr: ExprId, body: ExprId, cases: &'a [Case], want: Option<Want>) -> Ty {
        let mut results = Agreement::new(want, |first| Reason::Case { first });
        self.agree(&mut results, body);
        self.cases(expr, cases, Want::new(Ty::EXN, Reason::Handler), results)
    }

    /// All patterns are typed before any body, since they say the most about the matched value.
    fn cases(&mut self, expr: ExprId, cases: &'a [Case], patterns: Want, mut results: Agreement) -> Ty {
        let (faults, first) = (self.faults.len(), self.binders.len());
        self.tag_columns.start(cases);
        let ends: Vec<usize> = self.deeper(|this| {
            let check = |case: &Case| {
                this.whole_pattern(case.pat, patterns);
                this.binders.len()
            };
            cases.iter().map(check).collect()
        });
        self.generalise_binders(first);
        if self.faults.len() == faults {
            self.expect_coverage(expr, cases);
        }
        let mut start = first;
        for (case, end) in cases.iter().zip(ends) {
            let depth = self.env.len();
            self.bring_into_scope(start..end, ValueKind::Matched);
            if let Some(guard) = case.guard {
                self.require(guard, Ty::BOOL, Reason::Guard { pat: case.pat });
            }
            self.agree(&mut results, case.body);
            self.env.truncate(depth);
            start = end;
        }
        self.binders.truncate(first);
        self.agreed(results)
    }
}
