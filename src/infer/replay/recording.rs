//! What is kept of a recorded definition, so that its unifications can be played again.

use crate::hir::{Item, ItemKind};
use crate::infer::context::InferCtx;
use crate::infer::findings::Recording;
use crate::types::Mark;

impl InferCtx<'_> {
    pub fn keep_recording(&mut self, item: &Item, start: Mark, first_fault: usize) {
        // What an earlier attempt left may be as large as the arena.
        self.findings.recording = None;
        let mut before = self.types.clone();
        before.undo(start);
        let (bindings, recursive) = match &item.kind {
            ItemKind::Let(group) => (group.bindings.to_vec(), group.recursive),
            _ => (Vec::new(), false),
        };
        let faults = self.findings.faults[first_fault..].to_vec();
        self.findings.recording = Some(Recording {
            before,
            roots: item.roots(),
            bindings,
            recursive,
            faults,
            is_over_limit: self.definition.is_over_limit,
        });
    }
}
