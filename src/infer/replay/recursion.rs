//! Errors whose cause is that a name has one type inside its own recursive group.

use crate::hir::{ExprId, ExprKind, Hir, NameId, NodeId};
use crate::infer::error::{Cause, Fault};
use crate::infer::reason::Reason;
use crate::infer::rules::is_small;
use crate::infer::scope::{Meaning, UnitId, ValueKind};
use crate::infer::tables::Tables;
use crate::types::{ClashKind, GENERIC, Head, Ty, Types};

/// How many errors of a document are looked into.
const MOST_FAULTS: usize = 8;

/// What a run in [`crate::infer::Mode::FreeRecursion`] has found.
pub struct FreeRun {
    pub types: Types,
    pub tables: Tables,
    pub faults: Vec<Fault>,
}

/// Marks each wrong argument of a recursive name whose uses would all fit, were it polymorphic in its own group.
pub fn explain(hir: &Hir, tables: &Tables, faults: &mut [Fault], run_freely: impl FnOnce() -> FreeRun) {
    let mut suspects: Vec<(&mut Fault, NameId, Vec<ExprId>)> = Vec::new();
    for fault in faults.iter_mut().filter(|fault| fault.is_error()).take(MOST_FAULTS) {
        let Some(name) = recursive_callee(hir, tables, fault) else { continue };
        let uses = hir.exprs.iter().map(|(id, _)| id).filter(|&id| recursive_name(hir, tables, id) == Some(name));
        let uses: Vec<ExprId> = uses.collect();
        if uses.len() > 1 {
            suspects.push((fault, name, uses));
        }
    }
    if suspects.is_empty() {
        return;
    }
    let mut free = run_freely();
    for (fault, name, uses) in suspects {
        let region = uses.iter().fold(hir.names[name].span, |region, &id| region.to(hir.exprs[id].span));
        let has_other_error = free.faults.iter().any(|other| other.is_error() && other.span.overlaps(region));
        if !has_other_error && are_instances(&mut free, name, &uses) == Some(true) {
            fault.cause = Some(Cause::RecursiveGroup(name));
        }
    }
}

fn recursive_callee(hir: &Hir, tables: &Tables, fault: &Fault) -> Option<NameId> {
    let conflict = fault.conflict().filter(|conflict| conflict.clash.kind == ClashKind::Differ)?;
    let Reason::Argument { call, .. } = conflict.reason else { return None };
    let ExprKind::Apply { func, .. } = hir.exprs[call].kind else { return None };
    recursive_name(hir, tables, func)
}

/// The binder of `expr`, if that is a name inside its own group.
fn recursive_name(hir: &Hir, tables: &Tables, expr: ExprId) -> Option<NameId> {
    let found = tables.names.get(hir.name_of(NodeId::Expr(expr))?)?;
    let site = found.site.filter(|site| site.unit == UnitId::MAIN)?;
    matches!(found.meaning, Meaning::Value(_, ValueKind::Recursive)).then_some(site.name)
}

/// Whether each use fits an instance of the type that the definition of `name` has on its own.
fn are_instances(free: &mut FreeRun, name: NameId, uses: &[ExprId]) -> Option<bool> {
    let Meaning::Value(scheme, _) = free.tables.names.get(name)?.meaning else { return None };
    let needed: Vec<Ty> = uses.iter().map(|&id| free.tables.exprs.get(id)).collect::<Option<_>>()?;
    let types = &mut free.types;
    if !is_small(types, scheme) || types.reachable([scheme]).any(|part| types.is_unknown(part)) {
        return None;
    }
    let mark = types.mark();
    let instances: Vec<Ty> = needed.iter().map(|_| types.instantiate(scheme, GENERIC)).collect();
    // The uses may not narrow the definition's own type.
    for var in types.generic_variables(scheme).collect::<Vec<Ty>>() {
        types.set_head(var, Head::Rigid(None));
    }
    let fit = instances.into_iter().zip(needed).all(|(instance, needed)| types.unify(instance, needed).is_ok());
    types.roll_back(mark);
    Some(fit && !types.is_exhausted())
}
