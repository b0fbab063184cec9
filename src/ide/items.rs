//! Walking the items of a file at every depth.

use crate::hir::{ExprKind, Hir, Item, ItemKind, ModuleExpr, ModuleExprKind, ModuleTypeExpr, ModuleTypeKind};

/// The items of the file, and of every structure and signature in it, in no order.
pub(super) fn all_items(hir: &Hir) -> Vec<&Item> {
    let local = hir.exprs.iter().filter_map(|(_, expr)| match &expr.kind {
        ExprKind::LetItem { item, .. } => Some(&**item),
        _ => None,
    });
    let mut items: Vec<&Item> = hir.items.iter().chain(local).collect();
    let mut next = 0;
    while let Some(&item) = items.get(next) {
        match &item.kind {
            ItemKind::Module { body, .. } | ItemKind::Open(body) | ItemKind::Include(body) => {
                in_module(body, &mut items)
            }
            ItemKind::ModuleType { body: Some(body), .. } => in_module_type(body, &mut items),
            _ => {}
        }
        next += 1;
    }
    items
}

fn in_module<'a>(expr: &'a ModuleExpr, items: &mut Vec<&'a Item>) {
    match &expr.kind {
        ModuleExprKind::Opaque | ModuleExprKind::Path(_) => {}
        ModuleExprKind::Structure(inner) => items.extend(inner),
        ModuleExprKind::Functor { param, body } => {
            param.ty.iter().for_each(|ty| in_module_type(ty, items));
            in_module(body, items);
        }
        ModuleExprKind::Apply { functor, arg } => {
            [functor].into_iter().chain(arg).for_each(|part| in_module(part, items))
        }
        ModuleExprKind::Ascribed { body, ty } => {
            in_module(body, items);
            in_module_type(ty, items);
        }
        ModuleExprKind::Declared(ty) => in_module_type(ty, items),
    }
}

fn in_module_type<'a>(expr: &'a ModuleTypeExpr, items: &mut Vec<&'a Item>) {
    match &expr.kind {
        ModuleTypeKind::Opaque | ModuleTypeKind::Path(_) => {}
        ModuleTypeKind::Signature(inner) => items.extend(inner),
        ModuleTypeKind::Functor { param, result } => {
            param.ty.iter().chain([result]).for_each(|part| in_module_type(part, items));
        }
        ModuleTypeKind::With { base, .. } => in_module_type(base, items),
        ModuleTypeKind::TypeOf(module) => in_module(module, items),
    }
}
