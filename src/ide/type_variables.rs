//! Which written type variables are the same one. Inference keeps no table of them, as their scopes are just spans.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::items::all_items;
use super::name_roles::{NameRole, name_roles};
use crate::hir::{ExprKind, Hir, ItemKind, NameId, TypeExprKind};
use crate::text::Span;

struct VariableScope {
    span: Span,
    binders: Vec<NameId>,
    /// Whether it is an item, which binds the variables that nothing else does.
    is_item: bool,
}

/// Each occurrence, with its binder or else the first occurrence in its item.
pub(super) fn type_variables(hir: &Hir) -> Vec<(NameId, NameId)> {
    let roles = name_roles(hir);
    let mut written: Vec<NameId> =
        roles.iter().filter(|found| found.1 == NameRole::TypeVariable).map(|found| found.0).collect();
    if written.is_empty() {
        return Vec::new();
    }
    written.sort_by_key(|&name| hir.names[name].span);
    let mut scopes = scopes(hir).into_iter().peekable();
    // For each spelling, its binders with the ends of their scopes, the innermost last.
    let mut visible: FxHashMap<&str, Vec<(NameId, u32)>> = FxHashMap::default();
    let mut items: Vec<Span> = Vec::new();
    let resolve = |name: NameId| {
        let at = hir.names[name].span.start;
        while let Some(scope) = scopes.next_if(|scope| scope.span.start <= at) {
            items.extend(scope.is_item.then_some(scope.span));
            for binder in scope.binders {
                visible.entry(hir.name(binder)).or_default().push((binder, scope.span.end));
            }
        }
        while items.pop_if(|item| item.end <= at).is_some() {}
        let binders = visible.entry(hir.name(name)).or_default();
        while binders.pop_if(|(_, end)| *end <= at).is_some() {}
        if binders.is_empty() {
            binders.push((name, items.last().map_or(at, |item| item.end)));
        }
        (name, binders[binders.len() - 1].0)
    };
    written.into_iter().map(resolve).collect()
}

/// In source order, the outer first.
fn scopes(hir: &Hir) -> Vec<VariableScope> {
    let item_scope = |span: Span| VariableScope { span, binders: Vec::new(), is_item: true };
    let binding = |span: Span, binders: &[NameId]| VariableScope { span, binders: binders.to_vec(), is_item: false };
    let mut scopes: Vec<VariableScope> = Vec::new();
    for item in all_items(hir) {
        match &item.kind {
            ItemKind::Types { decls, .. } => scopes.extend(decls.iter().map(|decl| item_scope(decl.span))),
            ItemKind::Let(group) if hir.rules.definitions_are_void => {
                scopes.extend(group.bindings.iter().map(|binding| item_scope(binding.span)));
            }
            _ => scopes.push(item_scope(item.span)),
        }
    }
    for (_, expr) in hir.exprs.iter() {
        if let ExprKind::TypeFun { name, .. } = expr.kind {
            scopes.push(binding(expr.span, &[name]));
        }
    }
    for (_, ty) in hir.type_exprs.iter() {
        match &ty.kind {
            TypeExprKind::Forall { var, .. } => scopes.push(binding(ty.span, &[*var])),
            TypeExprKind::Poly { vars, abstract_types: false, .. } => scopes.push(binding(ty.span, vars)),
            _ => {}
        }
    }
    scopes.sort_by_key(|scope| (scope.span.start, Reverse(scope.span.end)));
    scopes
}
