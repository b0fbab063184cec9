//! Where the parameters of a type occur in its definition.

use rustc_hash::FxHashMap;

use super::entities::Data;
use crate::infer::context::InferCtx;
use crate::infer::scope::FieldId;
use crate::types::{ConId, Head, Ty, Variance};

impl InferCtx<'_> {
    /// The types that make up the definition of `con`, each with the variance of its position.
    fn parts_of_definition(&self, con: ConId) -> Option<Vec<(Ty, Variance)>> {
        let manifest = self.types.con(con).manifest.map(|ty| vec![(ty, Variance::COVARIANT)]);
        let of_field = |&field: &FieldId| {
            let field = &self.decls.fields[field];
            (field.ty, if field.mutable { Variance::INVARIANT } else { Variance::COVARIANT })
        };
        match self.decls.data(con) {
            Some(&Data::Private(ty)) => Some(vec![(ty, Variance::COVARIANT)]),
            Some(Data::Record(fields)) => Some(fields.iter().map(of_field).collect()),
            Some(Data::Variant(ids)) if ids.iter().all(|&id| !self.decls.constructors[id].refines) => {
                let args = ids.iter().flat_map(|&id| self.decls.constructors[id].args.iter());
                Some(args.map(|&arg| (arg, Variance::COVARIANT)).collect())
            }
            _ => manifest,
        }
    }

    /// Finds where each parameter occurs. The types of a group depend on each other, so it goes round until
    /// nothing changes.
    pub fn infer_variance(&mut self, group: &[ConId]) {
        let Some(&first) = group.first().filter(|con| !con.is_built_in()) else { return };
        // The group's inline records were made after its first type.
        let made = self.decls.created.iter().rev().copied().take_while(|&con| con > first && !group.contains(&con));
        let cons = group.iter().copied().chain(made).filter(|&con| !self.types.con(con).params.is_empty());
        let defined: Vec<(ConId, Vec<(Ty, Variance)>)> =
            cons.filter_map(|con| Some((con, self.parts_of_definition(con)?))).collect();
        defined.iter().for_each(|&(con, _)| self.types.con_mut(con).variance.fill(Variance::default()));
        let mut changed = true;
        while std::mem::take(&mut changed) && !self.types.is_exhausted() {
            for (con, parts) in &defined {
                let found = self.positions(parts.clone());
                let params = self.types.con(*con).params.iter();
                let mut variance: Box<[Variance]> =
                    params.map(|param| found.get(param).copied().unwrap_or_default()).collect();
                // As in OCaml, only an abbreviation is weak in a parameter that is to the left of two arrows.
                if self.decls.data(*con).is_some() {
                    variance.iter_mut().for_each(|variance| variance.weak = variance.negative);
                }
                changed |= std::mem::replace(&mut self.types.con_mut(*con).variance, variance.clone()) != variance;
            }
        }
    }

    fn positions(&mut self, mut pending: Vec<(Ty, Variance)>) -> FxHashMap<Ty, Variance> {
        let mut found: FxHashMap<Ty, Variance> = FxHashMap::default();
        while let Some((ty, variance)) = pending.pop() {
            self.types.budget.spend(4);
            let known = found.entry(self.types.resolve(ty)).or_default();
            if std::mem::replace(known, known.union(variance)) == *known {
                continue;
            }
            let args = self.types.args(ty);
            pending.extend(args.iter().enumerate().map(|(index, &arg)| match self.types.head(ty) {
                Head::Arrow(_) if index + 1 < args.len() => (arg, variance.compose(Variance::CONTRAVARIANT)),
                Head::Con(con) => (arg, variance.compose(self.types.con(con).variance[index])),
                _ => (arg, variance),
            }));
        }
        found
    }
}
