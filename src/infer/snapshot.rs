//! Going back to an earlier state. Every trial and every rollback comes through here.

use super::context::InferCtx;
use super::{declarations, findings, scope};
use crate::types;

#[derive(Clone, Copy)]
pub struct Snapshot {
    types: types::Snapshot,
    decls: declarations::Snapshot,
    pub env: scope::Snapshot,
    pub findings: findings::Snapshot,
}

impl InferCtx<'_> {
    pub fn snapshot(&self) -> Snapshot {
        // Each field is named, here and in the snapshot of each part, so that a new one cannot be forgotten.
        let InferCtx {
            types,
            decls,
            env,
            findings,
            // These do not change.
            loader: _,
            hir: _,
            unit: _,
            mode: _,
            // A rule leaves this as it found it.
            position: _,
            // Each attempt at a definition writes these anew.
            definition: _,
            tables: _,
        } = self;
        Snapshot {
            types: types.snapshot(),
            decls: decls.snapshot(),
            env: env.snapshot(),
            findings: findings.snapshot(),
        }
    }

    /// Goes back to `snapshot`. What was made since then stays valid, so tables and faults can still be read.
    pub fn undo_to(&mut self, snapshot: &Snapshot) {
        self.types.undo_to(snapshot.types);
        self.env.roll_back_to(snapshot.env);
        self.findings.roll_back_to(snapshot.findings);
    }

    /// Goes back to `snapshot`, and frees all that was made since then.
    pub fn roll_back_to(&mut self, snapshot: &Snapshot) {
        self.undo_to(snapshot);
        self.types.roll_back_to(snapshot.types);
        self.decls.roll_back_to(snapshot.decls, self.types.next_con());
    }

    /// Gives up the way back to `snapshot`.
    pub fn commit(&mut self, snapshot: &Snapshot) {
        self.types.commit(snapshot.types);
    }
}
