//! Errors whose cause is that a name has one type where it would need several.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Conflict, Fault, Host, Infer, Inference, Meaning, Options, Reason, Site, UnitId, ValueKind};
use crate::hir::{ExprId, ExprKind, Generalise, Hir, NameId};
use crate::text::{Code, Related, Span};
use crate::types::ClashKind;

/// A binding whose type has variables that were not generalised.
#[derive(Clone, Copy)]
pub struct Monomorphic {
    pub name: NameId,
    pub binding: Span,
    pub assigned: bool,
}

/// Says so in each error that would be gone if every `let` were polymorphic, and extends the doubt that errors
/// cast to the monomorphic names that they use.
pub(super) fn explain(hir: &std::sync::Arc<Hir>, host: &Host<'_>, inference: &mut Inference, faults: &mut Vec<Fault>) {
    let notes = &mut inference.notes;
    Span::merge_overlapping(&mut notes.doubtful);
    if notes.doubtful.is_empty() || notes.monomorphic.is_empty() {
        return;
    }
    let bindings: FxHashMap<NameId, Monomorphic> = notes.monomorphic.iter().map(|found| (found.name, *found)).collect();
    let mut uses: Vec<(Span, Monomorphic)> = Vec::new();
    for (name, resolution) in inference.tables.names.iter() {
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

    let (_, liberal) = super::run(hir, host, Options { terse: true, ..Options::default() }, true);
    // Past a limit nothing is reported, so nothing can be said to have gone.
    if liberal.iter().any(|fault| fault.diagnostic.code == Code::Limit) {
        return;
    }
    let remaining: FxHashSet<Span> = liberal.iter().map(|fault| fault.surfaced).collect();
    // One name that is too narrow for several uses in one definition is one mistake.
    let mut explained: FxHashSet<(NameId, usize)> = FxHashSet::default();
    faults.retain_mut(|fault| {
        if fault.conflict.is_none() || remaining.contains(&fault.surfaced) || fault.diagnostic.message.is_empty() {
            return true;
        }
        let nearest = uses.partition_point(|found| found.0.start < fault.surfaced.end).saturating_sub(1);
        let binding = uses[nearest].1;
        fault.diagnostic.message.push_str(&cause(hir, binding));
        let message = "this name gets one type, not a type for each use".to_owned();
        fault.diagnostic.related.push(Related { span: hir.names[binding.name].span, message, side: None });
        explained.insert((binding.name, notes.doubtful.partition_point(|region| region.end <= fault.surfaced.start)))
    });
}

fn cause(hir: &Hir, binding: Monomorphic) -> String {
    let name = hir.name(binding.name);
    match hir.rules.generalise {
        Generalise::Never => format!(
            " In this language `let` and other definitions are monomorphic: `{name}` has one type for all its uses. \
             A first comment `whytype: poly-let` makes them polymorphic."
        ),
        _ if binding.assigned => {
            format!(" `{name}` is monomorphic, because it is assigned to: it has one type for all its uses.")
        }
        _ => format!(
            " `{name}` has one type for all its uses, because of the value restriction: only a value, such as a function \
             written with its parameter, is polymorphic, and `{name}` is the result of a computation."
        ),
    }
}

impl Infer<'_> {
    /// A sentence for an argument that a parameter or a recursive name would take, were it polymorphic.
    pub(super) fn monomorphic_callee(&self, conflict: Conflict) -> Option<String> {
        let Reason::Argument { call, .. } = conflict.reason else { return None };
        let (site, kind) = self.callee(call)?;
        let name = self.hir.name(site.name);
        match kind {
            ValueKind::Parameter if conflict.clash.kind == ClashKind::Differ && self.was_called_before(call, site) => {
                Some(format!(
                    " `{name}` is a parameter, and parameters are monomorphic: it has one type for all its uses."
                ))
            }
            ValueKind::Recursive if conflict.clash.kind == ClashKind::Occurs && !self.hir.rules.modules => {
                Some(format!(" Inside its own definition `{name}` is monomorphic: each call must have the same types."))
            }
            _ => None,
        }
    }

    /// The name that `call` calls, unless its type was written.
    fn callee(&self, call: ExprId) -> Option<(Site, ValueKind)> {
        let ExprKind::Apply { func, .. } = self.hir.exprs[call].kind else { return None };
        let ExprKind::Var(path) = self.hir.exprs[func].kind else { return None };
        let resolution = self.tables.names.get(path.last)?;
        let Meaning::Value(_, kind) = resolution.meaning else { return None };
        Some((resolution.site.filter(|site| site.unit == self.unit)?, kind))
    }

    fn was_called_before(&self, call: ExprId, callee: Site) -> bool {
        const REACH: usize = 2_000;
        let start = self.expr_span(call).start;
        let mut earlier = (call.index().saturating_sub(REACH)..call.index()).map(ExprId::new);
        let is_annotated = self.hir.text[self.name_span(callee.name).end as usize..].trim_start().starts_with(':');
        !is_annotated
            && earlier.any(|other| {
                self.expr_span(other).end <= start && self.callee(other).is_some_and(|found| found.0 == callee)
            })
    }
}
