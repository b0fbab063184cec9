//! Module expressions and module types.
//!
//! A module is its signature, in which each abstract type is one particular `ConId`. A module type binds its
//! abstract types, and each use of it makes new ones; matching a module against it finds what they stand for.

use smol_str::SmolStr;

use super::substitution::{Substitution, Target};
use super::{Entry, Infer, Meaning, Module, ModuleId, ModuleType, Namespace, Origin, Shape, Signature, World};
use crate::hir::{FunctorParam, ModuleExpr, ModuleExprKind, ModuleTypeExpr, ModuleTypeKind, Path, WithConstraint};
use crate::text::{Code, Span};
use crate::types::{ConId, TOP};

impl<'a> Infer<'a> {
    pub(super) fn module(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        match &expr.kind {
            ModuleExprKind::Opaque => {
                self.taint_names_in(expr.span);
                World::unknown_module()
            }
            ModuleExprKind::Path(path) => {
                let module = self.resolve_module(*path, None);
                let alias_of = Some((self.world.original(module), SmolStr::new(self.hir.path_text(*path))));
                if module == World::unknown_module() {
                    module
                } else {
                    self.world.modules.alloc(Module { alias_of, ..self.world.modules[module].clone() })
                }
            }
            ModuleExprKind::Structure(items) => {
                let signature = self.structure(items, expr.span);
                self.world.add_structure(signature)
            }
            ModuleExprKind::Functor { param, body } => {
                self.functor(param, |this| this.binding_types(|this| this.module(body)))
            }
            ModuleExprKind::Apply { functor, arg } => self.apply_functor(expr, functor, arg.as_deref()),
            ModuleExprKind::Ascribed { body, ty } => {
                let (actual, wanted) = (self.module(body), self.module_type(ty));
                self.require_inclusion(actual, &wanted, ty.span);
                wanted.module
            }
            ModuleExprKind::Declared(ty) => self.module_type(ty).module,
        }
    }

    /// A module that has no name but the way it is written, as in the type `Set.Make(String).t`.
    pub(super) fn anonymous_module(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        // Inside a functor it may depend on the parameter, and applications are not made again with the argument.
        if self.functor_depth > 0 {
            return World::unknown_module();
        }
        let created = self.world.created.len();
        let module = self.module_named_as_written(expr);
        self.world.created.truncate(created);
        module
    }

    fn module_named_as_written(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        let written = self.as_written(expr.span);
        let outer = std::mem::replace(&mut self.module_path, [SmolStr::new(written)].into());
        let module = self.module(expr);
        self.module_path = outer;
        module
    }

    fn as_written(&self, span: Span) -> String {
        self.hir.source(span).chars().take(200).filter(|letter| !letter.is_whitespace()).collect()
    }

    /// The module that `make` gives, with the types that it made bound.
    fn binding_types(&mut self, make: impl FnOnce(&mut Self) -> ModuleId) -> ModuleType {
        let first = self.world.created.len();
        let module = make(self);
        self.types.steps += (self.world.created.len() - first) as u64;
        ModuleType { bound: self.world.created[first..].into(), module }
    }

    fn functor(&mut self, param: &'a FunctorParam, body: impl FnOnce(&mut Self) -> ModuleType) -> ModuleId {
        let declared = param.ty.as_ref().map(|ty| self.inside(param.name, |this| this.module_type(ty)));
        let result = self.scoped(|this| {
            if let Some((name, declared)) = param.name.zip(declared.as_ref()) {
                this.define(name, Meaning::Module(declared.module));
            }
            this.functor_depth += 1;
            let result = body(this);
            this.functor_depth -= 1;
            result
        });
        let param_name = param.name.map(|name| self.hir.name(name).clone());
        self.world.add_module(Shape::Functor { param_name, param: declared, result })
    }

    fn apply_functor(&mut self, whole: &ModuleExpr, functor: &'a ModuleExpr, arg: Option<&'a ModuleExpr>) -> ModuleId {
        let callee = self.module(functor);
        let actual = arg.map(|arg| if is_path(arg) { self.module_named_as_written(arg) } else { self.module(arg) });
        let Shape::Functor { param, result, .. } = self.world.modules[callee].shape.clone() else {
            if callee != World::unknown_module() {
                self.error(Code::Invalid, functor.span, "This module is not a functor, so it cannot be applied.");
            }
            self.notes.exposed.extend(actual);
            return World::unknown_module();
        };
        let mut substitution = match (&param, actual.zip(arg)) {
            (Some(param), Some((actual, arg))) => self.require_inclusion(actual, param, arg.span),
            (Some(_), None) => {
                self.error(Code::Invalid, whole.span, "This functor needs a module as its argument.");
                return World::unknown_module();
            }
            (None, _) => Substitution::default(),
        };
        let is_named = arg.is_some_and(|arg| is_path(arg) && is_path(functor));
        if !arg.is_some_and(|arg| matches!(arg.kind, ModuleExprKind::Path(_))) {
            substitution.expand_abbreviations(self.types);
        }
        let module = self.fresh_instance(&result, &mut substitution);
        let named = actual.filter(|_| is_named).map(|actual| self.world.original(actual));
        for &(bound, made) in substitution.renewed() {
            // A type that the functor got by applying another keeps that origin, with the argument for the parameter.
            let inner = self.world.origins.get(&bound).and_then(|&origin| match &param {
                Some(param) if origin.arg == param.module => Some(Origin { arg: named?, ..origin }),
                _ => None,
            });
            let own = named.map(|arg| Origin { functor: self.world.original(callee), arg, bound });
            if let Some(origin) = inner.or(own).filter(|_| self.types.con(made).manifest.is_none()) {
                self.name_after_application(made, whole.span);
                self.share_by_origin(made, origin);
            }
        }
        module
    }

    fn name_after_application(&mut self, con: ConId, application: Span) {
        let decl = self.types.con(con);
        let inner = decl.path.iter().skip(self.module_path.len()).chain([&decl.name]);
        let name = inner.fold(self.as_written(application), |path, name| format!("{path}.{name}"));
        self.world.applied_names.insert(con, name);
    }

    /// Applying one functor to one named module twice gives the same types.
    fn share_by_origin(&mut self, made: ConId, origin: Origin) {
        self.world.origins.insert(made, origin);
        if let Some(&first) = self.world.first_made.get(&origin) {
            let params = self.types.con(made).params.clone();
            self.types.con_mut(made).manifest = Some(self.types.apply(first, &params));
        } else if self.level == TOP {
            // What is made inside an expression can be rolled back, so it is not remembered.
            self.world.first_made.insert(origin, made);
        }
    }

    /// Its types are new, and named after the current module.
    pub(super) fn module_type(&mut self, expr: &'a ModuleTypeExpr) -> ModuleType {
        self.binding_types(|this| match &expr.kind {
            ModuleTypeKind::Opaque => World::unknown_module(),
            ModuleTypeKind::Path(path) => match this.resolve(Namespace::ModuleType, *path, None) {
                Meaning::ModuleType(id) => {
                    let module =
                        this.fresh_instance(&this.world.module_types[id].clone(), &mut Substitution::default());
                    this.note_type_name(module, *path);
                    module
                }
                _ => World::unknown_module(),
            },
            ModuleTypeKind::Signature(items) => {
                let (first_erased, signature) = (this.world.erased.len(), this.structure(items, expr.span));
                let module = this.world.add_structure(signature);
                let erased = this.world.erased.split_off(first_erased);
                this.without_types(module, &erased)
            }
            ModuleTypeKind::Functor { param, result } => this.functor(param, |this| this.module_type(result)),
            ModuleTypeKind::With { base, constraints } => {
                let base = this.module_type(base).module;
                this.world.module_type_names.remove(&base);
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
        if !is_opened && self.unit == super::UnitId::MAIN && module != World::unknown_module() {
            self.world.module_type_names.insert(module, self.hir.path_text(path));
        }
    }

    /// The types that a module and its submodules declare, each with its path in the module.
    pub(super) fn declared_types(&mut self, module: ModuleId) -> Vec<(Vec<SmolStr>, ConId)> {
        let mut found = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending = std::collections::VecDeque::from([(Vec::new(), module)]);
        while let Some((path, module)) = pending.pop_front() {
            let signature = self.world.signature(module).filter(|_| seen.insert(module));
            for entry in signature.iter().flat_map(|signature| &signature.entries) {
                self.types.steps += 32 + 8 * path.len() as u64;
                let inner = || path.iter().chain([&entry.name]).cloned().collect::<Vec<SmolStr>>();
                match entry.meaning {
                    Meaning::Type(con) => found.push((inner(), con)),
                    Meaning::Module(module) if self.world.modules[module].alias_of.is_none() => {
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
                let manifest = self.declaring(&self.params_of(con, params), false, |this| this.annotation(*ty));
                self.types.con_mut(con).manifest = Some(manifest);
                self.infer_variance(&[con]);
                vec![con]
            }
            (WithConstraint::Module { target, .. }, Some(Meaning::Module(inner))) => {
                let target = self.module(target);
                replacement = Some(Meaning::Module(self.world.original(target))).filter(|_| !erased);
                let types = self.declared_types(inner);
                types.into_iter().map(|(path, con)| self.equate_with_member(con, target, &path)).collect()
            }
            (_, Some(Meaning::Unknown(_))) => Vec::new(),
            (_, found) => {
                let problem = if found.is_some() { "has another number of parameters in" } else { "is not in" };
                let message = format!(
                    "The {} `{}` {problem} the signature before `with`.",
                    namespace.noun(),
                    self.hir.path_text(path)
                );
                self.error(Code::SignatureMismatch, self.hir.path_span(path), message);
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
            _ => crate::types::Ty::UNKNOWN,
        };
        self.types.con_mut(con).manifest = Some(manifest);
        con
    }

    pub(super) fn type_at(&self, mut module: ModuleId, path: &[SmolStr]) -> Option<ConId> {
        let (name, modules) = path.split_last()?;
        for name in modules {
            let Meaning::Module(inner) = self.world.signature(module)?.get(Namespace::Module, name)?.meaning else {
                return None;
            };
            module = inner;
        }
        let Meaning::Type(con) = self.world.signature(module)?.get(Namespace::Type, name)?.meaning else { return None };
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
        let (Some(signature), Some((name, deeper))) = (self.world.signature(module).cloned(), path.split_first())
        else {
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
        self.world.add_structure(Signature::new(entries, signature.rest))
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

fn is_path(expr: &ModuleExpr) -> bool {
    match &expr.kind {
        ModuleExprKind::Path(_) => true,
        ModuleExprKind::Apply { functor, arg } => is_path(functor) && arg.as_deref().is_some_and(is_path),
        _ => false,
    }
}
