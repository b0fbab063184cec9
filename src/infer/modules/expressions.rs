//! The rule for each kind of module expression.

use smol_str::SmolStr;

use super::inclusion::Requirement;
use crate::hir::{ModuleExpr, ModuleExprKind, Path};
use crate::infer::context::InferCtx;
use crate::infer::declarations::ModuleKind;
use crate::infer::mode::Mode;
use crate::infer::scope::{Found, ModuleId, Namespace};

impl<'a> InferCtx<'a> {
    pub fn module(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        match &expr.kind {
            ModuleExprKind::Opaque => {
                self.taint_names_in(expr.span);
                ModuleId::UNKNOWN
            }
            ModuleExprKind::Path(path) => self.alias(*path),
            ModuleExprKind::Structure(items) => {
                let signature = self.structure(items, expr.span);
                self.decls.add_structure(signature)
            }
            ModuleExprKind::Functor { param, body } => {
                self.functor(param, |this| this.binding_types(|this| this.module(body)))
            }
            ModuleExprKind::Apply { functor, arg } => self.apply_functor(expr, functor, arg.as_deref()),
            ModuleExprKind::Ascribed { body, ty } => {
                let (actual, declared) = (self.module(body), self.module_type(ty));
                self.require_inclusion(actual, &declared, Requirement::at(ty.span));
                declared.module
            }
            ModuleExprKind::Declared(ty) => self.module_type(ty).module,
        }
    }

    /// The `expr` of `module M = expr`. In a file that is only used, an alias of another file does not read that
    /// file: a library has hundreds of aliases, and a program follows few.
    pub fn bound_module(&mut self, expr: &'a ModuleExpr) -> ModuleId {
        if let (Mode::Dependency, ModuleExprKind::Path(path)) = (&self.mode, &expr.kind)
            && path.is_simple()
            && let name = self.hir.name(path.last)
            && matches!(self.env.find(Namespace::Module, name, |_| false), Found::Nothing)
        {
            return self.decls.add_module(ModuleKind::FileAlias { from: self.unit, name: name.clone() });
        }
        self.module(expr)
    }

    fn alias(&mut self, path: Path) -> ModuleId {
        let module = self.resolve_module(path, None);
        if module == ModuleId::UNKNOWN {
            return module;
        }
        let (target, written) = (self.decls.original(module), SmolStr::new(self.hir.path_text(path)));
        self.decls.add_module(ModuleKind::Alias { target, written })
    }
}
