//! Which items a syntax error puts in doubt.

use rustc_hash::FxHashSet;

use super::grammar::Damage;
use crate::hir::{Hir, NodeId, PatKind};
use crate::text::Span;

/// A whole definition right after a broken one may be a local definition of it. That matters only if it uses a
/// variable of the broken one; otherwise it has the same type either way, and keeps it.
pub(super) fn regions(hir: &Hir, mut damage: Vec<Damage>) -> Vec<Span> {
    damage.sort_by_key(|item| item.span);
    if damage.iter().any(|item| item.is_only_adjacent) {
        let item_of = |span: Span| {
            let index = damage.partition_point(|item| item.span.start <= span.start).checked_sub(1)?;
            damage[index].span.covers(span).then_some(index)
        };
        let binders = hir.pats.iter().filter_map(|(_, pat)| match pat.kind {
            PatKind::Var(name) | PatKind::Alias { name, .. } => Some((item_of(pat.span)?, hir.name(name).as_str())),
            _ => None,
        });
        let bound: FxHashSet<(usize, &str)> = binders.collect();
        let users = hir.exprs.iter().filter_map(|(id, expr)| {
            let (item, name) = (item_of(expr.span)?, hir.name(hir.name_of(NodeId::Expr(id))?).as_str());
            (bound.contains(&(item.checked_sub(1)?, name)) && !bound.contains(&(item, name))).then_some(item)
        });
        for item in users.collect::<Vec<usize>>() {
            damage[item].is_only_adjacent = false;
        }
    }
    damage.into_iter().filter(|item| !item.is_only_adjacent).map(|item| item.span).collect()
}
