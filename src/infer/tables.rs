//! What inference finds out about each node.

use rustc_hash::FxHashMap;

use super::scope::Resolution;
use crate::hir::{Expr, Hir, IdMap, Name, NameId, NodeId, Pat};
use crate::types::{Level, Ty};

/// The type of each node, and the meaning of each name.
#[derive(Default)]
pub struct Tables {
    pub exprs: IdMap<Expr, Ty>,
    pub pats: IdMap<Pat, Ty>,
    pub names: IdMap<Name, Resolution>,
    /// The level of each polymorphic name that is bound inside an expression.
    pub local_levels: FxHashMap<NameId, Level>,
}

impl Tables {
    pub(super) fn new(hir: &Hir) -> Tables {
        Tables {
            exprs: IdMap::new(&hir.exprs),
            pats: IdMap::new(&hir.pats),
            names: IdMap::new(&hir.names),
            local_levels: FxHashMap::default(),
        }
    }

    pub fn type_of(&self, node: NodeId) -> Option<Ty> {
        match node {
            NodeId::Expr(expr) => self.exprs.get(expr),
            NodeId::Pat(pat) => self.pats.get(pat),
        }
    }
}
