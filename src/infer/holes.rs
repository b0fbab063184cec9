//! Typed holes, and the probe that completion uses.

use smol_str::SmolStr;

use super::{Infer, Meaning};
use crate::hir::{ExprId, NodeId};
use crate::text::Code;
use crate::types::{GENERIC, Head, Names, Ty};

/// How many names are tried in a hole, counted from the innermost, and how many are shown.
const TRIED: usize = 400;
const SHOWN: usize = 8;

/// A hole whose type is not settled yet.
pub struct Pending {
    expr: ExprId,
    ty: Ty,
    /// Each with whether it is polymorphic at the hole.
    candidates: Vec<(SmolStr, Ty, bool)>,
}

impl Infer<'_> {
    pub(super) fn typed_hole(&mut self, expr: ExprId) -> Ty {
        let ty = self.fresh();
        let mut candidates = Vec::new();
        if self.wants_words() && self.current.holes.len() <= crate::text::limits::DIAGNOSTICS {
            let values = self.env.visible().take(TRIED).filter_map(|entry| match entry.meaning {
                Meaning::Value(ty, _) if entry.name != "_" => {
                    Some((entry.name.clone(), ty, self.types.level(ty) == GENERIC))
                }
                _ => None,
            });
            candidates.extend(values);
        }
        self.current.holes.push(Pending { expr, ty, candidates });
        ty
    }

    pub(super) fn report_holes(&mut self) {
        for hole in std::mem::take(&mut self.current.holes) {
            let message = if self.wants_words() { self.word_hole(&hole) } else { String::new() };
            self.error(Code::Hole, self.expr_span(hole.expr), message);
        }
    }

    fn word_hole(&mut self, hole: &Pending) -> String {
        // The definition's own type is numbered first, so the variables are those of its hover.
        let mut names = Names::default();
        let defined = self.env.entries_since(self.current.env_start).filter_map(|entry| match entry.meaning {
            Meaning::Value(ty, _) => Some(ty),
            _ => None,
        });
        names.reserve(self.types, defined, self.host.notation.weak_variable.is_some());
        let needed = self.show(hole.ty, &mut names);
        let fitting = self.fitting_names(hole);
        let list = fitting.iter().map(|name| format!("`{name}`")).collect::<Vec<String>>().join(", ");
        let advice = if fitting.is_empty() { String::new() } else { format!(" Names in scope that fit: {list}.") };
        format!("This hole needs an expression of type {needed}.{advice}")
    }

    /// The names that fit without making the hole's type any less general.
    fn fitting_names(&mut self, hole: &Pending) -> Vec<SmolStr> {
        let mark = self.types.mark();
        let is_free = self.types.is_var(hole.ty)
            && !hole.candidates.iter().any(|found| self.types.resolve(found.1) == self.types.resolve(hole.ty));
        let instances: Vec<Ty> = hole
            .candidates
            .iter()
            .map(|&(_, ty, is_polymorphic)| if is_polymorphic { self.types.instantiate(ty, GENERIC) } else { ty })
            .collect();
        let fixed = hole
            .candidates
            .iter()
            .filter(|found| !found.2)
            .map(|found| found.1)
            .chain([hole.ty].into_iter().filter(|_| !is_free));
        for var in self.types.reachable(fixed).filter(|&ty| self.types.is_var(ty)).take(10_000).collect::<Vec<Ty>>() {
            if !self.types.is_unknown(var) {
                self.types.set_head(var, Head::Rigid(None));
            }
        }
        let candidates = hole.candidates.iter().zip(instances).filter(|_| !is_free);
        let fits =
            |&(_, ty): &(&(SmolStr, Ty, bool), Ty)| !self.types.is_unknown(ty) && self.types.can_unify(ty, hole.ty);
        let names = candidates.filter(fits).take(SHOWN).map(|(found, _)| found.0.clone()).collect();
        self.types.roll_back(mark);
        names
    }

    /// Keeps the scope if `node` is what the probe asks about.
    pub(super) fn answer_probe(&mut self, node: NodeId) {
        if self.probe.is_some_and(|probe| probe.node == Some(node)) {
            self.keep_scope();
        }
    }

    pub(super) fn keep_scope(&mut self) {
        self.scope = self.env.visible().cloned().collect();
    }
}
