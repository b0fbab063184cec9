//! What is kept of a recorded definition, so that its unifications can be played again.

use super::{Fault, Infer};
use crate::hir::{Binding, Item, ItemKind, NodeId};
use crate::types::{Mark, Types};

pub struct Recording {
    /// Every node that the definition made, with none of the assignments that it made.
    pub before: Types,
    pub roots: Vec<NodeId>,
    /// All that were inferred together. A bare expression has none.
    pub bindings: Vec<Binding>,
    pub recursive: bool,
    /// Where they surfaced.
    pub faults: Vec<Fault>,
    /// Whether it was past a limit, so that its types mean nothing.
    pub blind: bool,
}

impl Infer<'_> {
    pub(super) fn keep_recording(&mut self, item: &Item, start: Mark, first_fault: usize) {
        // What an earlier attempt left may be as large as the arena.
        self.recording = None;
        let mut before = self.types.clone();
        before.undo(start);
        let (bindings, recursive) = match &item.kind {
            ItemKind::Let(group) => (group.bindings.to_vec(), group.recursive),
            _ => (Vec::new(), false),
        };
        let faults = self.faults[first_fault..].to_vec();
        self.recording =
            Some(Recording { before, roots: item.roots(), bindings, recursive, faults, blind: self.current.blind });
    }
}
