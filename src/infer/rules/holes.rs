//! Typed holes: the type that each needs, and the names that have it.

use smol_str::SmolStr;

use crate::hir::{ExprId, Item};
use crate::infer::context::InferCtx;
use crate::infer::declarations::Declarations;
use crate::infer::error::TypeError;
use crate::infer::position::{Candidate, PendingHole};
use crate::infer::scope::{Meaning, Namespace, Reference};
use crate::text::limits;
use crate::types::{GENERIC, Head, Names, Ty, Types};

/// How many names are tried in a hole, counted from the innermost, and how many are kept.
const TRIED: usize = 1_000;
const KEPT: usize = 8;
/// Types of more nodes than this are not tried, so that a hole costs little whatever is in scope.
const LARGEST: usize = 200;

pub fn is_small(types: &Types, ty: Ty) -> bool {
    types.reachable([ty]).nth(LARGEST).is_none()
}

/// The type of a name that is a whole expression.
fn type_as_expression(decls: &Declarations, meaning: Meaning) -> Option<Ty> {
    match meaning {
        Meaning::Value(ty, _) => Some(ty),
        Meaning::Constructor(id) => {
            let constructor = &decls.constructors[id];
            (constructor.args.is_empty() && !constructor.private && !constructor.refines).then_some(constructor.result)
        }
        _ => None,
    }
}

impl InferCtx<'_> {
    pub fn typed_hole(&mut self, expr: ExprId) -> Ty {
        let ty = self.fresh();
        // A hole is no conflict, so it does not count where errors are only counted.
        if self.mode.is_for_reader() {
            let is_shown = self.findings.error_count + self.definition.holes.len() <= limits::DIAGNOSTICS;
            let candidates = if is_shown { self.candidates_in_scope() } else { Vec::new() };
            self.definition.holes.push(PendingHole { expr, ty, candidates });
        }
        ty
    }

    fn candidates_in_scope(&mut self) -> Vec<Candidate> {
        let may_fill = |(name, entry): &(&SmolStr, Reference)| {
            !name.starts_with('_') && matches!(entry.namespace(), Namespace::Value | Namespace::Constructor)
        };
        let visible = self.env.visible().take(TRIED).filter(may_fill);
        let entries: Vec<(SmolStr, Reference)> = visible.map(|(name, entry)| (name.clone(), entry)).collect();
        let describe = |(name, entry): (SmolStr, Reference)| {
            let found = self.import(entry);
            let ty = type_as_expression(self.decls, found.meaning)?;
            let is_own = found.site.is_some_and(|site| site.unit == self.unit);
            Some(Candidate { name, ty, is_polymorphic: self.types.level(ty) == GENERIC, is_own })
        };
        entries.into_iter().filter_map(describe).collect()
    }

    pub fn report_holes(&mut self, item: &Item) {
        let holes = std::mem::take(&mut self.definition.holes);
        if holes.is_empty() {
            return;
        }
        // The definition's own type is numbered first, so the variables are those of its hover.
        let mut shown: Vec<Ty> = item.roots().into_iter().filter_map(|root| self.tables.type_of(root)).collect();
        let first_hole = shown.len();
        shown.extend(holes.iter().map(|hole| hole.ty));
        self.types.freeze(&mut shown);
        let mut names = Names::default();
        names.reserve(self.types, shown.iter().copied(), self.loader.inputs.notation);
        for (hole, &ty) in holes.into_iter().zip(&shown[first_hole..]) {
            let (span, is_shown) = (self.expr_span(hole.expr), self.will_be_shown());
            let fillers = if is_shown { self.fitting_names(hole) } else { Vec::new() };
            self.emit_frozen(span, None, TypeError::Hole { ty, fillers }, is_shown.then(|| names.clone()));
        }
    }

    /// First the names that fit as things stand, then the variables that fit if they become less general.
    fn fitting_names(&mut self, mut hole: PendingHole) -> Vec<SmolStr> {
        let types = &mut *self.types;
        if types.is_unknown(hole.ty) || !is_small(types, hole.ty) || types.is_exhausted() {
            return Vec::new();
        }
        hole.candidates.retain(|found| !types.is_unknown(found.ty) && is_small(types, found.ty));
        let monomorphic = hole.candidates.iter().filter(|found| !found.is_polymorphic).map(|found| found.ty);
        let is_open = |&ty: &Ty| types.is_var(ty) && !types.is_unknown(ty);
        let fixed: Vec<Ty> = types.reachable(monomorphic).filter(is_open).take(LARGEST).collect();
        // Anything at all would fit.
        if types.is_var(hole.ty) && !fixed.contains(&types.resolve(hole.ty)) {
            return Vec::new();
        }
        let (mark, steps, trace) = (types.mark(), types.budget.steps, types.trace.take());
        let unchanged: Vec<(Ty, Ty)> = fixed.iter().map(|&var| (var, var)).collect();
        for found in hole.candidates.iter_mut().filter(|found| found.is_polymorphic) {
            found.ty = types.instantiate_with(found.ty, &unchanged, GENERIC);
        }
        let before_fixing = types.mark();
        fixed.iter().for_each(|&var| types.set_head(var, Head::Rigid(None)));
        let (mut fitting, mut others): (Vec<&Candidate>, Vec<&Candidate>) =
            hole.candidates.iter().partition(|found| types.can_unify(found.ty, hole.ty));
        types.undo(before_fixing);
        others.retain(|found| !found.is_polymorphic && types.is_var(found.ty) && !types.is_var(hole.ty));
        fitting.extend(others.into_iter().filter(|found| types.can_unify(found.ty, hole.ty)));
        // The library has many constants, such as `max_int`, which must not crowd out the user's own names.
        fitting.sort_by_key(|found| !found.is_own);
        types.roll_back(mark);
        (types.budget.steps, types.trace) = (steps, trace);
        fitting.into_iter().take(KEPT).map(|found| found.name.clone()).collect()
    }
}
