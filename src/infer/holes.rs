//! Typed holes: the type that each needs, and the names that have it.

use smol_str::SmolStr;

use super::{Infer, Meaning, World};
use crate::hir::{ExprId, Item};
use crate::text::Code;
use crate::types::{GENERIC, Head, Names, Ty, Types};

/// How many names are tried in a hole, counted from the innermost, and how many are kept.
const TRIED: usize = 1_000;
const KEPT: usize = 8;
/// Types of more nodes than this are not tried, so that a hole costs little whatever is in scope.
const LARGEST: usize = 200;

/// A hole whose type is not settled yet.
pub struct Pending {
    expr: ExprId,
    ty: Ty,
    candidates: Vec<Candidate>,
}

struct Candidate {
    name: SmolStr,
    ty: Ty,
    /// At the hole. By the end of the definition, its parameters have been generalised too.
    is_polymorphic: bool,
    is_own: bool,
}

pub fn is_small(types: &Types, ty: Ty) -> bool {
    types.reachable([ty]).nth(LARGEST).is_none()
}

/// The type of a name that is a whole expression.
fn type_as_expression(world: &World, meaning: Meaning) -> Option<Ty> {
    match meaning {
        Meaning::Value(ty, _) => Some(ty),
        Meaning::Constructor(id) => {
            let constructor = &world.constructors[id];
            (constructor.args.is_empty() && !constructor.private && !constructor.refines).then_some(constructor.result)
        }
        _ => None,
    }
}

impl Infer<'_> {
    pub(super) fn typed_hole(&mut self, expr: ExprId) -> Ty {
        let ty = self.fresh();
        // A hole is no conflict, so it does not count where errors are only counted.
        if !self.terse {
            let is_shown = self.error_count + self.current.holes.len() <= crate::text::limits::DIAGNOSTICS;
            let entries = self.env.visible().take(if is_shown { TRIED } else { 0 });
            let candidates = entries.filter(|entry| !entry.name.starts_with('_')).filter_map(|entry| {
                let ty = type_as_expression(self.world, entry.meaning)?;
                let is_own = entry.site.is_some_and(|site| site.unit == self.unit);
                Some(Candidate {
                    name: entry.name.clone(),
                    ty,
                    is_polymorphic: self.types.level(ty) == GENERIC,
                    is_own,
                })
            });
            self.current.holes.push(Pending { expr, ty, candidates: candidates.collect() });
        }
        ty
    }

    pub(super) fn report_holes(&mut self, item: &Item) {
        let holes = std::mem::take(&mut self.current.holes);
        if holes.is_empty() {
            return;
        }
        // The definition's own type is numbered first, so the variables are those of its hover.
        let mut names = Names::default();
        let defined = item.roots().into_iter().filter_map(|root| self.tables.type_of(root));
        names.reserve(self.types, defined, self.host.notation);
        for hole in holes {
            let (span, mut message) = (self.expr_span(hole.expr), String::new());
            if self.wants_words() {
                message = format!("This hole needs an expression of type {}.", self.show(hole.ty, &mut names));
                let fitting = self.fitting_names(hole);
                self.notes.hole_fillers.insert(span, fitting);
            }
            self.error(Code::Hole, span, message);
        }
    }

    /// First the names that fit as things stand, then the variables that fit if they become less general.
    fn fitting_names(&mut self, mut hole: Pending) -> Vec<SmolStr> {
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
        let (mark, steps, trace) = (types.mark(), types.steps, types.trace.take());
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
        (types.steps, types.trace) = (steps, trace);
        fitting.into_iter().take(KEPT).map(|found| found.name.clone()).collect()
    }
}
