//! What the syntax alone says of a name. It is all that is known of labels, tags and type variables.

use crate::hir::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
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

pub(super) fn roles(hir: &Hir) -> IdMap<Name, Role> {
    let mut roles = IdMap::new(&hir.names);
    let mut set = |name: NameId, role: Role| roles.set(name, role);
    let mut labels: Vec<Label> = Vec::new();
    for (_, expr) in hir.exprs.iter() {
        match &expr.kind {
            ExprKind::Var(path) => set(path.last, Role::Variable),
            ExprKind::Primitive(name) => set(*name, Role::Primitive),
            // Its target has been visited, as a child comes before its parent.
            ExprKind::Assign { target, .. } => {
                hir.name_of(NodeId::Expr(*target)).into_iter().for_each(|name| set(name, Role::Assigned));
            }
            ExprKind::SetField { field, .. } => set(field.last, Role::Assigned),
            ExprKind::Field { field, .. } => set(field.last, Role::Field),
            ExprKind::Record { fields, .. } => fields.iter().for_each(|field| set(field.0.last, Role::Field)),
            ExprKind::Fun { params, .. } => labels.extend(params.iter().map(|param| param.label)),
            ExprKind::Apply { args, .. } => labels.extend(args.iter().map(|arg| arg.label)),
            ExprKind::Tag { tag, .. } => set(*tag, Role::Tag),
            ExprKind::TypeFun { name, .. } => set(*name, Role::TypeVariable),
            _ => {}
        }
    }
    for (_, pat) in hir.pats.iter() {
        match &pat.kind {
            PatKind::Var(name) | PatKind::Alias { name, .. } => set(*name, Role::Bound),
            PatKind::Record(fields) => fields.iter().for_each(|field| set(field.0.last, Role::Field)),
            PatKind::Tag { tag, .. } => set(*tag, Role::Tag),
            _ => {}
        }
    }
    for (_, ty) in hir.type_exprs.iter() {
        match &ty.kind {
            TypeExprKind::Var(name) | TypeExprKind::Alias { name, .. } | TypeExprKind::Forall { var: name, .. } => {
                set(*name, Role::TypeVariable);
            }
            TypeExprKind::Poly { vars, abstract_types: false, .. } => {
                vars.iter().for_each(|&name| set(name, Role::TypeVariable));
            }
            TypeExprKind::Arrow { label, .. } => labels.push(*label),
            TypeExprKind::Tags { rows, .. } => rows.iter().for_each(|row| match row {
                TagRow::Tag { name, .. } => set(*name, Role::Tag),
                TagRow::Inherit(_) => {}
            }),
            _ => {}
        }
    }
    for item in super::outline::all_items(hir) {
        if let ItemKind::Types { decls, .. } = &item.kind {
            let params = decls.iter().flat_map(|decl| &decl.params);
            params.filter_map(|param| param.name).for_each(|name| set(name, Role::TypeVariable));
        } else if let ItemKind::Extension { params, .. } = &item.kind {
            params.iter().filter_map(|param| param.name).for_each(|name| set(name, Role::TypeVariable));
        }
    }
    labels.into_iter().filter_map(label_name).for_each(|name| set(name, Role::Label));
    roles
}

pub(super) fn label_name(label: Label) -> Option<NameId> {
    match label {
        Label::None => None,
        Label::Named(name) | Label::Optional(name) => Some(name),
    }
}
