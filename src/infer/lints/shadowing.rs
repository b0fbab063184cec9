//! A name in a pattern that was probably meant to compare with the value that it hides.

use crate::hir::{Case, ExprId, ExprKind, NameId, NodeId, PatId, PatKind};
use crate::infer::context::InferCtx;
use crate::infer::scope::{Meaning, Namespace, Site};
use crate::types::{Head, Ty};

/// How many nodes of a definition are searched.
const REACH: usize = 5_000;

impl InferCtx<'_> {
    /// The names in the pattern of `case` that hide a value with which they could be compared, each with its binder.
    pub fn hiding_names(&mut self, form: ExprId, case: &Case) -> Vec<(NameId, NameId)> {
        let hir = self.hir;
        let mut found = Vec::new();
        for node in hir.descendants(vec![NodeId::Pat(case.pat)]).take(REACH) {
            let NodeId::Pat(pat) = node else { continue };
            match hir.pats[pat].kind {
                PatKind::Or(..) => return Vec::new(),
                // To take a value apart under its old name is usual, and then the new name is used.
                PatKind::Var(name) if pat == case.pat || !self.is_used_in(case.body, name) => {
                    found.extend(self.comparable_binder(form, pat, name).map(|hidden| (name, hidden)));
                }
                _ => {}
            }
        }
        found
    }

    fn comparable_binder(&mut self, form: ExprId, pat: PatId, name: NameId) -> Option<NameId> {
        let hidden = self.binder_before(form, name)?;
        let Meaning::Value(scheme, _) = self.tables.names.get(hidden)?.meaning else { return None };
        let is_matched = matches!(self.hir.exprs[form].kind, ExprKind::Match { scrutinee, .. } if self.is_used_in(scrutinee, hidden));
        let is_function = |ty: Ty| matches!(self.types.head(ty), Head::Arrow(_));
        if is_matched || is_function(scheme) || self.types.is_unknown(scheme) {
            return None;
        }
        let [own, other] =
            [self.tables.pats.get(pat)?, scheme].map(|ty| self.types.instantiate(ty, self.position.level));
        self.types.can_unify(own, other).then_some(hidden)
    }

    fn is_used_in(&self, expr: ExprId, binder: NameId) -> bool {
        let site_of = |node: NodeId| -> Option<Site> { self.tables.names.get(self.hir.name_of(node)?)?.site };
        self.hir.descendants(vec![NodeId::Expr(expr)]).take(REACH).any(|node| site_of(node) == Some(self.site(binder)))
    }

    /// What this file binds the spelling of `name` to, just outside `form`.
    fn binder_before(&mut self, form: ExprId, name: NameId) -> Option<NameId> {
        let (hir, place) = (self.hir, self.expr_span(form));
        let covers = |expr: ExprId| hir.exprs[expr].span.covers(place);
        let in_cases = |cases: &[Case]| cases.iter().find(|case| covers(case.body)).map(|case| case.pat);
        let mut around: Vec<PatId> = Vec::new();
        for node in hir.descendants(self.definition.item?.roots()).take(REACH) {
            let NodeId::Expr(expr) = node else { continue };
            match &hir.exprs[expr].kind {
                _ if expr == form => {
                    let binders = hir.descendants(around.into_iter().map(NodeId::Pat).collect());
                    let binders = binders.filter_map(|node| match node {
                        NodeId::Pat(pat) => hir.pats[pat].kind.binder(),
                        NodeId::Expr(_) => None,
                    });
                    let local = binders.filter(|&binder| hir.name(binder) == hir.name(name)).last();
                    return local.or_else(|| self.top_level_binder(name));
                }
                ExprKind::Fun { params, body } if covers(*body) => around.extend(params.iter().map(|param| param.pat)),
                ExprKind::Let { group, body } if covers(*body) => {
                    around.extend(group.bindings.iter().map(|binding| binding.pat));
                }
                ExprKind::LetOperator { steps, body } if covers(*body) => {
                    around.extend(steps.iter().map(|step| step.pat))
                }
                ExprKind::For { index, body, .. } if covers(*body) => around.push(*index),
                ExprKind::Function(cases) | ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } => {
                    around.extend(in_cases(cases));
                }
                // A local `open` may hide any name.
                ExprKind::LetItem { body, .. } if covers(*body) => return None,
                _ => {}
            }
        }
        None
    }

    fn top_level_binder(&mut self, name: NameId) -> Option<NameId> {
        let site = self.env.defined_since(0, Namespace::Value, self.hir.name(name))?.site?;
        let is_earlier = || self.definition.item.is_some_and(|item| !item.span.covers(self.name_span(site.name)));
        (site.unit == self.unit && is_earlier()).then_some(site.name)
    }
}
