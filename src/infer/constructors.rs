//! The constructors of variants and exceptions, in expressions and in patterns.

use super::want::Want;
use super::wording::arguments;
use super::{ConstructorId, Data, Infer, Meaning, Namespace, Reason, Resolution};
use crate::hir::{ExprId, ExprKind, NodeId, PatId, PatKind, Path};
use crate::text::Code;
use crate::types::{ConId, GENERIC, Head, Ty};

impl<'a> Infer<'a> {
    /// The variant or record that `ty` is or abbreviates.
    pub(super) fn data_of(&mut self, ty: Ty) -> Option<(ConId, Data)> {
        let (ty, data) = self.world.data_of(self.types, ty)?;
        if let Head::Con(con) = self.types.head(ty) { Some((con, data)) } else { None }
    }

    /// A type that is already known says which constructor is meant, even one that is not in scope.
    fn find_constructor(&mut self, node: NodeId, path: Path, known: Option<Ty>) -> Option<ConstructorId> {
        let within =
            path.qualifier().map(|module| self.resolve_module(module, Some((Namespace::Constructor, path.last))));
        let by_name = self.find(Namespace::Constructor, within, path.last);
        let by_scope = if let Some(Meaning::Constructor(id)) = by_name { Some(id) } else { None };
        let owner = by_scope.map(|id| Head::Con(self.world.constructors[id].owner));
        if let Some(known) = known.filter(|&known| Some(self.types.head(known)) != owner)
            && let Some((con, data)) = self.data_of(known)
        {
            let name = self.hir.name(path.last);
            let candidates: Vec<ConstructorId> = match data {
                Data::Variant(ids) if within.is_none() => ids.to_vec(),
                _ => self
                    .candidates(Namespace::Constructor, within, name)
                    .into_iter()
                    .filter_map(|meaning| match meaning {
                        Meaning::Constructor(id) => Some(id),
                        _ => None,
                    })
                    .collect(),
            };
            self.types.steps += candidates.len() as u64;
            let fits = |id: &ConstructorId| {
                self.world.constructors[*id].name == *name && self.world.constructors[*id].owner == con
            };
            if let Some(id) = candidates.into_iter().find(fits) {
                let site = Some(self.world.constructors[id].site);
                self.tables.names.set(path.last, Resolution { meaning: Meaning::Constructor(id), site });
                return Some(id);
            }
        }
        if by_name.is_none() {
            match known.is_some_and(|known| self.is_unknown(known)) || self.current.refined {
                true => self.note_unknown(Namespace::Constructor, path.last),
                false => self.report_unbound(Namespace::Constructor, within, path, Some(node)),
            }
        }
        by_scope
    }

    /// The result type and the arguments.
    pub(super) fn instantiate_constructor(&mut self, id: ConstructorId) -> (Ty, Vec<Ty>) {
        let constructor = &self.world.constructors[id];
        if constructor.args.is_empty() {
            return (self.types.instantiate(constructor.result, self.level), Vec::new());
        }
        let mut types: Vec<Ty> = constructor.args.iter().copied().chain([constructor.result]).collect();
        self.types.instantiate_together(&mut types, &[], self.level);
        (types.pop().unwrap_or(Ty::UNKNOWN), types)
    }

    /// Lets the wanted type tell the parts of `own` what they must be, if it has the same constructor.
    pub(super) fn anticipate(&mut self, expr: ExprId, own: Ty, want: Option<Want>) -> Option<Want> {
        let want = want.filter(|_| !self.types.args(own).is_empty())?;
        let (wanted, own_shape) = (self.types.expand(want.ty), self.types.expand(own));
        let may_fit = self.types.is_unknown(wanted) || self.types.head(wanted) == self.types.head(own_shape);
        (may_fit && self.try_meet(NodeId::Expr(expr), own, want)).then_some(want)
    }

    pub(super) fn construct(&mut self, expr: ExprId, path: Path, arg: Option<ExprId>, want: Option<Want>) -> Ty {
        let found = self.find_constructor(NodeId::Expr(expr), path, want.map(|want| want.ty));
        let Some(id) = found.filter(|&id| !self.world.constructors[id].refines) else {
            arg.into_iter().for_each(|arg| self.check_for_unknown(arg, expr));
            return Ty::UNKNOWN;
        };
        if self.world.constructors[id].private {
            self.error(
                Code::Invalid,
                self.hir.path_span(path),
                "This type is private: only its own module can make values of it.",
            );
        }
        let (result, params) = self.instantiate_constructor(id);
        let anticipated = self.anticipate(expr, result, want);
        let given: &[ExprId] = match arg.map(|arg| &self.hir.exprs[arg].kind) {
            Some(ExprKind::Tuple(parts)) if params.len() > 1 => parts,
            _ => arg.as_slice(),
        };
        let is_cut = |arg: ExprId| self.is_cut(NodeId::Expr(arg));
        let is_open = arg
            .is_some_and(|arg| is_cut(arg) || matches!(self.hir.exprs[arg].kind, ExprKind::Hole | ExprKind::Opaque(_)));
        let reason = Reason::ConstructorArgument(path.last);
        if let Some(arg) = arg.filter(|_| params.len() > 1 && is_open) {
            let whole = self.types.make(Head::Tuple, &params);
            self.require(arg, whole, reason);
        } else if given.len() != params.len() {
            self.report_constructor_arity(NodeId::Expr(expr), path, params.len(), given.len());
            arg.into_iter().for_each(|arg| self.check_for_unknown(arg, expr));
        } else {
            for (index, (&part, &param)) in given.iter().zip(&params).enumerate() {
                let is_generic = self.types.level(self.world.constructors[id].args[index]) == GENERIC;
                let from_outside = anticipated.filter(|_| is_generic && !self.types.is_var(param));
                self.check(part, Some(from_outside.map_or(Want::new(param, reason), |want| want.part(param))));
            }
            if let Some(tuple) = arg.filter(|_| params.len() > 1) {
                self.tables.exprs.set(tuple, self.types.make(Head::Tuple, &params));
            }
        }
        result
    }

    pub(super) fn constructor_pattern(&mut self, pat: PatId, path: Path, arg: Option<PatId>, want: Want) -> Ty {
        let found = self.find_constructor(NodeId::Pat(pat), path, Some(want.ty));
        self.current.refined |= found.is_some_and(|id| self.world.constructors[id].refines);
        let Some(id) = found.filter(|&id| !self.world.constructors[id].refines) else {
            return self.unknown_patterns(arg.as_slice(), want);
        };
        let (result, params) = self.instantiate_constructor(id);
        let ty = self.pattern_has(pat, result, want);
        let reason = Reason::ConstructorArgument(path.last);
        let given = match arg.map(|arg| &self.hir.pats[arg].kind) {
            _ if arg.is_some_and(|arg| self.holes.contains(&NodeId::Pat(arg))) => params.len(),
            Some(PatKind::Wildcard | PatKind::Opaque(_)) => params.len(),
            Some(PatKind::Tuple(parts)) if params.len() > 1 => parts.len(),
            other => usize::from(other.is_some()),
        };
        let arg_type = match params[..] {
            _ if given != params.len() => {
                self.report_constructor_arity(NodeId::Pat(pat), path, params.len(), given);
                Ty::UNKNOWN
            }
            [] => Ty::UNIT,
            [only] => only,
            _ => self.types.make(Head::Tuple, &params),
        };
        arg.into_iter().for_each(|arg| self.pattern(arg, Want::new(arg_type, reason)));
        ty
    }

    fn report_constructor_arity(&mut self, node: NodeId, path: Path, takes: usize, given: usize) {
        self.mismatch(node, |this| {
            let name = this.hir.path_text(path);
            let advice = match takes {
                2..=8 => format!(" Write them as `{name} ({})`.", vec!["_"; takes].join(", ")),
                _ => String::new(),
            };
            format!(
                "The constructor `{name}` takes {}, but here it has {}.{advice}",
                arguments(takes),
                arguments(given)
            )
        });
    }
}
