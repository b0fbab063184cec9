//! What is in scope, and what is needed, at one place. Completion and signature help are built on this.

use super::{Entry, Infer, Meaning, ModuleId, Namespace};
use crate::hir::{ExprKind, NameId, NodeId, Path};
use crate::types::GENERIC;

/// Asks about a place.
#[derive(Clone, Copy, Default)]
pub struct Probe {
    /// Without a `node`, the answer is the scope before the item here, unless `name` is looked up.
    pub offset: u32,
    /// It is typed as a hole, so its type is what the place needs. Of a field access or a changed copy, the
    /// record is still typed.
    pub node: Option<NodeId>,
    /// The module in which the name of `node` is to be found.
    pub qualifier: Option<Path>,
    pub name: Option<NameId>,
}

#[derive(Default)]
pub struct Probed {
    /// Innermost first, each with whether it is polymorphic at the place.
    pub scope: Vec<(Entry, bool)>,
    /// What [`Probe::name`] was looked up as.
    pub namespace: Option<Namespace>,
    /// The module whose members `scope` holds, if the name is qualified.
    pub within: Option<ModuleId>,
}

impl Infer<'_> {
    /// Keeps the scope if `node` is what the probe asks about.
    pub(super) fn answer_probe(&mut self, node: NodeId) {
        let Some(probe) = self.probe.filter(|probe| probe.node == Some(node)) else { return };
        if let NodeId::Expr(expr) = node
            && let ExprKind::Field { record, .. }
            | ExprKind::SetField { record, .. }
            | ExprKind::Record { base: Some(record), .. } = self.hir.exprs[expr].kind
        {
            self.infer(record);
        }
        let within = probe.qualifier.map(|module| self.resolve_module(module, None));
        self.keep_scope(within);
    }

    #[cold]
    pub(super) fn answer_lookup(&mut self, namespace: Namespace, within: Option<ModuleId>) {
        self.probed.namespace = Some(namespace);
        self.keep_scope(within);
    }

    pub(super) fn keep_scope(&mut self, within: Option<ModuleId>) {
        let describe = |entry: &Entry| {
            let is_monomorphic = matches!(entry.meaning, Meaning::Value(ty, _) if self.types.level(ty) != GENERIC);
            (entry.clone(), !is_monomorphic)
        };
        self.probed.scope = match within.map(|module| self.world.signature(module)) {
            Some(members) => members.into_iter().flat_map(|members| members.visible()).map(describe).collect(),
            None => self.env.visible().map(describe).collect(),
        };
        self.probed.within = within;
    }
}
