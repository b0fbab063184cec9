//! What the syntax alone says of a name. It is all that is known of labels, tags and type variables.

use super::items::all_items;
use crate::hir::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NameRole {
    /// A variable in a pattern.
    Bound,
    Assigned,
    /// A variable that is read.
    Variable,
    /// An operator or word that is syntax.
    Primitive,
    Field,
    Label,
    Tag,
    TypeVariable,
}

pub(super) fn name_roles(hir: &Hir) -> IdMap<Name, NameRole> {
    let mut roles = IdMap::new(&hir.names);
    let mut set = |name: NameId, role: NameRole| roles.set(name, role);
    let mut labels: Vec<Label> = Vec::new();
    for (_, expr) in hir.exprs.iter() {
        match &expr.kind {
            ExprKind::Var(path) => set(path.last, NameRole::Variable),
            ExprKind::Primitive(name) => set(*name, NameRole::Primitive),
            // Its target has been visited, as a child comes before its parent.
            ExprKind::Assign { target, .. } => {
                hir.name_of(NodeId::Expr(*target)).into_iter().for_each(|name| set(name, NameRole::Assigned));
            }
            ExprKind::SetField { field, .. } => set(field.last, NameRole::Assigned),
            ExprKind::Field { field, .. } => set(field.last, NameRole::Field),
            ExprKind::Record { fields, .. } => fields.iter().for_each(|field| set(field.0.last, NameRole::Field)),
            ExprKind::Fun { params, .. } => labels.extend(params.iter().map(|param| param.label)),
            ExprKind::Apply { args, .. } => labels.extend(args.iter().map(|arg| arg.label)),
            ExprKind::Tag { tag, .. } => set(*tag, NameRole::Tag),
            ExprKind::TypeFun { name, .. } => set(*name, NameRole::TypeVariable),
            _ => {}
        }
    }
    for (_, pat) in hir.pats.iter() {
        match &pat.kind {
            PatKind::Var(name) | PatKind::Alias { name, .. } => set(*name, NameRole::Bound),
            PatKind::Record(fields) => fields.iter().for_each(|field| set(field.0.last, NameRole::Field)),
            PatKind::Tag { tag, .. } => set(*tag, NameRole::Tag),
            _ => {}
        }
    }
    for (_, ty) in hir.type_exprs.iter() {
        match &ty.kind {
            TypeExprKind::Var(name) | TypeExprKind::Alias { name, .. } | TypeExprKind::Forall { var: name, .. } => {
                set(*name, NameRole::TypeVariable);
            }
            TypeExprKind::Poly { vars, abstract_types: false, .. } => {
                vars.iter().for_each(|&name| set(name, NameRole::TypeVariable));
            }
            TypeExprKind::Arrow { label, .. } => labels.push(*label),
            TypeExprKind::Tags { rows, .. } => rows.iter().for_each(|row| match row {
                TagRow::Tag { name, .. } => set(*name, NameRole::Tag),
                TagRow::Inherit(_) => {}
            }),
            _ => {}
        }
    }
    for item in all_items(hir) {
        if let ItemKind::Types { decls, .. } = &item.kind {
            let params = decls.iter().flat_map(|decl| &decl.params);
            params.filter_map(|param| param.name).for_each(|name| set(name, NameRole::TypeVariable));
        } else if let ItemKind::Extension { params, .. } = &item.kind {
            params.iter().filter_map(|param| param.name).for_each(|name| set(name, NameRole::TypeVariable));
        }
    }
    labels.into_iter().filter_map(label_name).for_each(|name| set(name, NameRole::Label));
    roles
}

pub(super) fn label_name(label: Label) -> Option<NameId> {
    match label {
        Label::None => None,
        Label::Named(name) | Label::Optional(name) => Some(name),
    }
}
