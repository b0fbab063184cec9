//! Errors whose cause is that a name has one type where it would need several.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::hir::{ExprId, ExprKind, Hir, NameId, NodeId, PatKind};
use crate::infer::context::InferCtx;
use crate::infer::error::{Conflict, Fault, Monomorphic, MonomorphicCallee};
use crate::infer::findings::Notes;
use crate::infer::reason::Reason;
use crate::infer::scope::{Meaning, Site, UnitId, ValueKind};
use crate::infer::tables::Tables;
use crate::text::{Code, Span};
use crate::types::ClashKind;

/// How many nodes are searched for an earlier call, or for an annotation.
const REACH: usize = 2_000;

/// Marks each error that would be gone if every `let` were polymorphic, and extends the doubt that errors cast to the
/// monomorphic names that they use. `generalised` gives the errors of the document under that rule.
pub fn explain(
    hir: &Hir,
    tables: &Tables,
    notes: &mut Notes,
    faults: &mut Vec<Fault>,
    generalised: impl FnOnce() -> Vec<Fault>,
) {
    Span::merge_overlapping(&mut notes.doubtful);
    if notes.doubtful.is_empty() || notes.monomorphic.is_empty() {
        return;
    }
    let bindings: FxHashMap<NameId, Monomorphic> = notes.monomorphic.iter().map(|found| (found.name, *found)).collect();
    let mut uses: Vec<(Span, Monomorphic)> = Vec::new();
    for (name, resolution) in tables.names.iter() {
        let binder = resolution.site.filter(|site| site.unit == UnitId::MAIN && site.name != name);
        uses.extend(binder.and_then(|site| bindings.get(&site.name)).map(|binding| (hir.names[name].span, *binding)));
    }
    uses.sort_by_key(|found| found.0);
    let in_doubt: FxHashSet<NameId> =
        uses.iter().filter(|found| found.0.overlaps_any(&notes.doubtful)).map(|found| found.1.name).collect();
    notes.doubtful.extend(
        uses.iter().filter(|found| in_doubt.contains(&found.1.name)).flat_map(|found| [found.0, found.1.binding]),
    );
    Span::merge_overlapping(&mut notes.doubtful);
    if uses.is_empty() {
        return;
    }

    let generalised = generalised();
    // Past a limit nothing is reported, so nothing can be said to have gone.
    if generalised.iter().any(|fault| fault.code() == Code::Limit) {
        return;
    }
    let remaining: FxHashSet<Span> = generalised.iter().map(|fault| fault.span).collect();
    // One name that is too narrow for several uses in one definition is one mistake.
    let mut explained: FxHashSet<(NameId, usize)> = FxHashSet::default();
    faults.retain_mut(|fault| {
        if fault.conflict().is_none() || remaining.contains(&fault.span) || fault.showing.is_none() {
            return true;
        }
        let nearest = uses.partition_point(|found| found.0.start < fault.span.end).saturating_sub(1);
        let binding = uses[nearest].1;
        fault.monomorphic = Some(binding);
        explained.insert((binding.name, notes.doubtful.partition_point(|region| region.end <= fault.span.start)))
    });
}

impl InferCtx<'_> {
    /// For an argument that a parameter or a recursive name would take, were it polymorphic.
    pub fn monomorphic_callee(&self, conflict: &Conflict) -> Option<MonomorphicCallee> {
        let Reason::Argument { call, .. } = conflict.reason else { return None };
        let (site, kind) = self.callee(call)?;
        match (kind, conflict.clash.kind) {
            (ValueKind::Parameter, ClashKind::Differ)
                if self.was_called_before(call, site) && !self.has_annotation(site.name) =>
            {
                Some(MonomorphicCallee::Parameter(site.name))
            }
            (ValueKind::Recursive, ClashKind::Occurs) => Some(MonomorphicCallee::Recursive(site.name)),
            _ => None,
        }
    }

    fn has_annotation(&self, binder: NameId) -> bool {
        let hir = self.hir;
        let annotates_binder = |node: NodeId| matches!(node, NodeId::Pat(pat) if matches!(hir.pats[pat].kind, PatKind::Annotated { .. }) && hir.simple_binder(pat) == Some(binder));
        let roots = self.definition.item.map(|item| item.roots()).unwrap_or_default();
        hir.descendants(roots).take(REACH).any(annotates_binder)
    }

    /// The name that `call` calls, if this file binds it.
    fn callee(&self, call: ExprId) -> Option<(Site, ValueKind)> {
        let ExprKind::Apply { func, .. } = self.hir.exprs[call].kind else { return None };
        let ExprKind::Var(path) = self.hir.exprs[func].kind else { return None };
        let resolution = self.tables.names.get(path.last)?;
        let Meaning::Value(_, kind) = resolution.meaning else { return None };
        Some((resolution.site.filter(|site| site.unit == self.unit)?, kind))
    }

    fn was_called_before(&self, call: ExprId, callee: Site) -> bool {
        let start = self.expr_span(call).start;
        let mut earlier = (call.index().saturating_sub(REACH)..call.index()).map(ExprId::new);
        earlier.any(|other| {
            self.expr_span(other).end <= start && self.callee(other).is_some_and(|found| found.0 == callee)
        })
    }
}
