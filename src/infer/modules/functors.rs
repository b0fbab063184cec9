//! Functors and their application.

use super::inclusion::Requirement;
use super::substitution::Substitution;
use crate::hir::{FunctorParam, ModuleExpr, ModuleExprKind};
use crate::infer::context::InferCtx;
use crate::infer::declarations::{Application, ModuleKind, ModuleType, Origin, Shape};
use crate::infer::error::TypeError;
use crate::infer::scope::{Meaning, ModuleId};
use crate::types::{ModulePath, Segment, TOP};

impl<'a> InferCtx<'a> {
    pub fn functor(&mut self, param: &'a FunctorParam, body: impl FnOnce(&mut Self) -> ModuleType) -> ModuleId {
        let declared = param.ty.as_ref().map(|ty| self.inside(param.name, |this| this.module_type(ty)));
        let result = self.scoped(|this| {
            if let Some((name, declared)) = param.name.zip(declared.as_ref()) {
                this.define(name, Meaning::Module(declared.module));
            }
            this.position.functor_depth += 1;
            let result = body(this);
            this.position.functor_depth -= 1;
            result
        });
        let param_name = param.name.map(|name| self.hir.name(name).clone());
        self.decls.add_module(ModuleKind::Own(Shape::Functor { param_name, param: declared, result }))
    }

    pub fn apply_functor(
        &mut self,
        whole: &ModuleExpr,
        functor: &'a ModuleExpr,
        arg: Option<&'a ModuleExpr>,
    ) -> ModuleId {
        let callee = self.module(functor);
        let actual = arg.map(|arg| self.unnamed_module(arg));
        let Shape::Functor { param, result, .. } = self.shape(callee) else {
            if callee != ModuleId::UNKNOWN {
                self.emit(functor.span, TypeError::NotAFunctor);
            }
            actual.into_iter().for_each(|actual| self.expose(actual));
            return ModuleId::UNKNOWN;
        };
        let mut substitution = match (&param, actual.zip(arg)) {
            (Some(param), Some((actual, arg))) => self.require_inclusion(actual, param, Requirement::at(arg.span)),
            (Some(_), None) => {
                self.emit(whole.span, TypeError::MissingFunctorArgument);
                return ModuleId::UNKNOWN;
            }
            (None, _) => Substitution::default(),
        };

        if !arg.is_some_and(|arg| matches!(arg.kind, ModuleExprKind::Path(_))) {
            substitution.expand_abbreviations(self.types);
        }
        let module = self.fresh_instance(&result, &mut substitution);
        let Some((application, arg)) = self.path_of(whole).zip(actual) else { return module };
        let (functor, arg) = (self.decls.original(callee), self.decls.original(arg));
        for &(bound, made) in substitution.renewed() {
            let con = self.types.con(made);
            if con.manifest.is_some() {
                continue;
            }
            // A type that the functor got by applying another keeps that origin, with the argument for the parameter.
            let origin = match (&self.decls.type_info(bound).application, &param) {
                (Some(inner), Some(param)) if inner.origin.arg == param.module => Origin { arg, ..inner.origin },
                _ => Origin { functor, arg, bound },
            };
            let path =
                application.iter().chain(con.path.iter().skip(self.position.module_path.len())).cloned().collect();
            self.decls.type_info_mut(made).application = Some(Application { origin, path });
            self.decls.share_by_origin(self.types, made);
        }
        module
    }

    /// The path that `expr` is, if it is a module's name or an application of names.
    fn path_of(&self, expr: &ModuleExpr) -> Option<ModulePath> {
        match &expr.kind {
            ModuleExprKind::Path(path) => {
                Some(path.names().map(|name| Segment::Name(self.hir.name(name).clone())).collect())
            }
            ModuleExprKind::Apply { functor, arg } => {
                Some([Segment::Apply { functor: self.path_of(functor)?, arg: self.path_of(arg.as_deref()?)? }].into())
            }
            _ => None,
        }
    }

    /// The types that a path makes, as `F (X)` does, are named after that path.
    fn unnamed_module(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        let Some(path) = self.path_of(expr) else { return self.module(expr) };
        let outer = std::mem::replace(&mut self.position.module_path, path);
        let module = self.module(expr);
        self.position.module_path = outer;
        module
    }

    /// The module in a type such as `Set.Make(String).t`.
    pub fn module_in_type(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        // Inside a functor it may depend on the parameter, and applications are not made again with the argument.
        if self.position.functor_depth > 0 {
            return ModuleId::UNKNOWN;
        }
        let (created, level, scope) = (self.decls.created.len(), self.position.level, self.position.scope);
        (self.position.level, self.position.scope) = (TOP, TOP);
        let module = self.unnamed_module(expr);
        (self.position.level, self.position.scope) = (level, scope);
        self.decls.created.truncate(created);
        module
    }
}
