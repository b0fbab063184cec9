//! What is in scope, and what is needed, at one place. Completion and signature help are built on this.

use smol_str::SmolStr;

use crate::hir::{ExprKind, NodeId};
use crate::infer::context::InferCtx;
use crate::infer::scope::{Entry, Meaning, ModuleId, Namespace, Reference, Resolution};
use crate::types::GENERIC;

impl InferCtx<'_> {
    /// Keeps the scope if `node` is what the probe asks about.
    pub fn answer_probe(&mut self, node: NodeId) {
        let Some(&probe) = self.mode.probe().filter(|probe| probe.node == Some(node)) else { return };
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
    pub fn answer_lookup(&mut self, namespace: Namespace, within: Option<ModuleId>) {
        self.findings.probed.namespace = Some(namespace);
        self.keep_scope(within);
    }

    pub fn keep_scope(&mut self, within: Option<ModuleId>) {
        let own = |(name, entry): (&SmolStr, Reference)| (name.clone(), entry);
        let visible: Vec<(SmolStr, Reference)> = match within {
            Some(module) => self.members(module).iter().flat_map(|members| members.visible()).map(own).collect(),
            None => self.env.visible().map(own).collect(),
        };
        let describe = |(name, entry): (SmolStr, Reference)| {
            let Resolution { meaning, site } = self.import(entry);
            let is_monomorphic = matches!(meaning, Meaning::Value(ty, _) if self.types.level(ty) != GENERIC);
            (Entry { name, meaning, site }, !is_monomorphic)
        };
        self.findings.probed.scope = visible.into_iter().map(describe).collect();
        self.findings.probed.within = within;
    }
}
