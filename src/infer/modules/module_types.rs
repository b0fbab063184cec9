//! Module types: signatures, `with` constraints and `module type of`.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::substitution::{Substitution, Target};
use crate::hir::{ModuleExprKind, ModuleTypeExpr, ModuleTypeKind, Path, WithConstraint};
use crate::infer::context::InferCtx;
use crate::infer::declarations::ModuleType;
use crate::infer::error::TypeError;
use crate::infer::rules::OtherVariables;
use crate::infer::scope::{Entry, Meaning, ModuleId, Namespace, Signature};
use crate::types::{ConId, Ty};

impl<'a> InferCtx<'a> {
    /// The module that `make` gives, with the types that it made bound.
    pub fn binding_types(&mut self, make: impl FnOnce(&mut Self) -> ModuleId) -> ModuleType {
        let first = self.decls.created.len();
        let module = make(self);
        self.types.budget.spend((self.decls.created.len() - first) as u64);
        ModuleType { bound: self.decls.created[first..].into(), module }
    }

    /// Its types are new, and named after the current module.
    pub fn module_type(&mut self, expr: &'a ModuleTypeExpr) -> ModuleType {
        self.binding_types(|this| match &expr.kind {
            ModuleTypeKind::Opaque => ModuleId::UNKNOWN,
            ModuleTypeKind::Path(path) => match this.resolve(Namespace::ModuleType, *path, None) {
                Meaning::ModuleType(id) => {
                    let module =
                        this.fresh_instance(&this.decls.module_types[id].clone(), &mut Substitution::default());
                    this.note_type_name(module, *path);
                    module
                }
                _ => ModuleId::UNKNOWN,
            },
            ModuleTypeKind::Signature(items) => {
                let (first_erased, signature) = (this.decls.erased.len(), this.structure(items, expr.span));
                let module = this.decls.add_structure(signature);
                let erased = this.decls.erased.split_off(first_erased);
                this.without_types(module, &erased)
            }
            ModuleTypeKind::Functor { param, result } => this.functor(param, |this| this.module_type(result)),
            ModuleTypeKind::With { base, constraints } => {
                let base = this.module_type(base).module;
                this.decls.modules[base].type_name = None;
                constraints.iter().fold(base, |module, constraint| this.constrain(module, constraint))
            }
            ModuleTypeKind::TypeOf(expr) if !matches!(expr.kind, ModuleExprKind::Path(_)) => this.module(expr),
            // The type of a named module forgets that its types are that module's.
            ModuleTypeKind::TypeOf(module) => {
                let module = this.module(module);
                let bound = this
                    .declared_types(module)
                    .into_iter()
                    .map(|found| found.1)
                    .filter(|con| !con.is_built_in())
                    .collect();
                this.fresh_instance(&ModuleType { bound, module }, &mut Substitution::default())
            }
        })
    }

    /// Lets a printed signature say `module M : S`, unless that name is in scope only through an `open`.
    fn note_type_name(&mut self, module: ModuleId, path: Path) {
        let (first, namespace) =
            (self.hir.name(path.first), if path.is_simple() { Namespace::ModuleType } else { Namespace::Module });
        let is_opened = self.env.candidates(namespace, first).len()
            > usize::from(self.env.defined_since(0, namespace, first).is_some());
        if !is_opened && self.is_document() && module != ModuleId::UNKNOWN && self.decls.file(module).is_none() {
            self.decls.modules[module].type_name = Some(self.hir.path_text(path).into());
        }
    }

    /// The types that a module and its submodules declare, each with its path in the module.
    pub fn declared_types(&mut self, module: ModuleId) -> Vec<(Vec<SmolStr>, ConId)> {
        let mut found = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = VecDeque::from([(Vec::new(), module)]);
        while let Some((path, module)) = pending.pop_front() {
            let signature = if seen.insert(module) { self.signature(module) } else { None };
            for entry in signature.iter().flat_map(|signature| &signature.entries) {
                self.types.budget.spend(32 + 8 * path.len() as u64);
                let inner = || path.iter().chain([&entry.name]).cloned().collect::<Vec<SmolStr>>();
                match entry.meaning {
                    Meaning::Type(con) => found.push((inner(), con)),
                    Meaning::Module(module) if self.decls.modules[module].alias_of().is_none() => {
                        pending.push_back((inner(), module))
                    }
                    _ => {}
                }
            }
        }
        found
    }

    /// `module` is a fresh instance, so its types are changed in place.
    fn constrain(&mut self, module: ModuleId, constraint: &'a WithConstraint) -> ModuleId {
        let (path, namespace, erased) = match *constraint {
            WithConstraint::Type { path, erased, .. } => (path, Namespace::Type, erased),
            WithConstraint::Module { path, erased, .. } => (path, Namespace::Module, erased),
        };
        let mut replacement: Option<Meaning> = None;
        let changed: Vec<ConId> = match (constraint, self.member(module, namespace, path)) {
            (WithConstraint::Type { params, ty, .. }, Some(Meaning::Type(con)))
                if params.len() == self.types.con(con).params.len() =>
            {
                let manifest =
                    self.declaring(&self.params_of(con, params), OtherVariables::Unbound, |this| this.annotation(*ty));
                self.types.con_mut(con).manifest = Some(manifest);
                self.infer_variance(&[con]);
                vec![con]
            }
            (WithConstraint::Module { target, .. }, Some(Meaning::Module(inner))) => {
                let target = self.module(target);
                if !erased {
                    replacement = Some(Meaning::Module(self.decls.original(target)));
                }
                let types = self.declared_types(inner);
                types.into_iter().map(|(path, con)| self.equate_with_member(con, target, &path)).collect()
            }
            (_, Some(Meaning::Unknown(_))) => Vec::new(),
            (_, found) => {
                let error = match found {
                    Some(_) => TypeError::ConstraintArity(path),
                    None => TypeError::NotInSignature { namespace, path },
                };
                self.emit(self.hir.path_span(path), error);
                Vec::new()
            }
        };
        if !erased && replacement.is_none() {
            return module;
        }
        let names: Vec<SmolStr> = path.names().map(|name| self.hir.name(name).clone()).collect();
        let module = self.replace_entry(module, namespace, &names, replacement);
        if erased { self.without_types(module, &changed) } else { module }
    }

    fn member(&mut self, module: ModuleId, namespace: Namespace, path: Path) -> Option<Meaning> {
        let mut within = module;
        for name in path.qualifier().iter().flat_map(|qualifier| qualifier.names()) {
            match self.find(Namespace::Module, Some(within), name)? {
                Meaning::Module(inner) => within = inner,
                _ => return Some(Meaning::Unknown(namespace)),
            }
        }
        self.find(namespace, Some(within), path.last)
    }

    fn equate_with_member(&mut self, con: ConId, module: ModuleId, path: &[SmolStr]) -> ConId {
        let params = self.types.con(con).params.clone();
        let manifest = match self.type_at(module, path) {
            Some(other) if self.types.con(other).params.len() == params.len() => self.types.apply(other, &params),
            _ => Ty::UNKNOWN,
        };
        self.types.con_mut(con).manifest = Some(manifest);
        con
    }

    pub fn type_at(&mut self, mut module: ModuleId, path: &[SmolStr]) -> Option<ConId> {
        let (name, modules) = path.split_last()?;
        for name in modules {
            let Meaning::Module(inner) = self.meaning_of(Namespace::Module, Some(module), name)? else { return None };
            module = inner;
        }
        let Meaning::Type(con) = self.meaning_of(Namespace::Type, Some(module), name)? else { return None };
        Some(con)
    }

    /// A copy of `module` with another meaning, or none, for the entry at `path`.
    fn replace_entry(
        &mut self,
        module: ModuleId,
        namespace: Namespace,
        path: &[SmolStr],
        new: Option<Meaning>,
    ) -> ModuleId {
        let (Some(signature), Some((name, deeper))) = (self.signature(module), path.split_first()) else {
            return module;
        };
        let keep = |entry: &Entry| match entry.meaning {
            _ if entry.name != *name => Some(entry.clone()),
            Meaning::Module(inner) if !deeper.is_empty() => Some(Entry {
                meaning: Meaning::Module(self.replace_entry(inner, namespace, deeper, new)),
                ..entry.clone()
            }),
            meaning if meaning.namespace() != namespace || !deeper.is_empty() => Some(entry.clone()),
            _ => new.map(|meaning| Entry { meaning, ..entry.clone() }),
        };
        let entries = signature.entries.iter().filter_map(keep).collect();
        self.decls.add_structure(Signature::new(entries, signature.rest))
    }

    /// A copy of `module` in which the abbreviations `erased` are written out.
    fn without_types(&mut self, module: ModuleId, erased: &[ConId]) -> ModuleId {
        if erased.is_empty() {
            return module;
        }
        let mut substitution = Substitution::default();
        erased.iter().for_each(|&con| substitution.set(con, Target::Expansion(con)));
        let bound =
            self.declared_types(module).into_iter().map(|found| found.1).filter(|con| !erased.contains(con)).collect();
        self.fresh_instance(&ModuleType { bound, module }, &mut substitution)
    }
}
