//! Modules and module types.

use super::*;

impl Lowering<'_> {
    pub(super) fn module_binding(&mut self, node: ast::ModuleBinding<'_>) -> ItemKind {
        let name = node.name().map(|name| self.name(name));
        let params = self.functor_params(node.params());
        let body = match (node.ty(), node.body()) {
            (Some(ty), Some(body)) => self.ascription(body, ty, ty.span().to(body.span())),
            (Some(ty), None) => {
                let result = self.module_type(ty);
                let ty = functor_type(params, result);
                let body = ModuleExpr { span: ty.span, kind: ModuleExprKind::Declared(Box::new(ty)) };
                return ItemKind::Module { name, body };
            }
            (None, body) => self.module_in(node, body),
        };
        ItemKind::Module { name, body: functor(params, body) }
    }

    /// Each with its start.
    fn functor_params<'t>(&mut self, params: impl Iterator<Item = ast::FunctorParam<'t>>) -> Vec<(u32, FunctorParam)> {
        let params = params.map(|param| {
            let name = param.name().map(|name| self.name(name));
            let ty = param.ty().map(|ty| Box::new(self.module_type(ty)));
            (param.span().start, FunctorParam { name, ty })
        });
        params.collect()
    }

    fn ascription(&mut self, body: ast::Module<'_>, ty: ast::Module<'_>, span: Span) -> ModuleExpr {
        let (body, ty) = (Box::new(self.module(body)), Box::new(self.module_type(ty)));
        ModuleExpr { kind: ModuleExprKind::Ascribed { body, ty }, span }
    }

    pub(super) fn declared_module(&mut self, ty: ast::Module<'_>) -> ModuleExpr {
        ModuleExpr { kind: ModuleExprKind::Declared(Box::new(self.module_type(ty))), span: ty.span() }
    }

    /// The module in `node`, or a stand-in at the end of `parent`.
    pub(super) fn module_in<'t>(&mut self, parent: impl AstNode<'t>, node: Option<ast::Module<'_>>) -> ModuleExpr {
        match node {
            Some(node) => self.module(node),
            None => ModuleExpr { kind: ModuleExprKind::Opaque, span: Span::empty(parent.span().end) },
        }
    }

    fn module_type_in<'t>(&mut self, parent: impl AstNode<'t>, node: Option<ast::Module<'_>>) -> ModuleTypeExpr {
        match node {
            Some(node) => self.module_type(node),
            None => ModuleTypeExpr { kind: ModuleTypeKind::Opaque, span: Span::empty(parent.span().end) },
        }
    }

    fn module(&mut self, node: ast::Module<'_>) -> ModuleExpr {
        use ast::Module as M;
        let kind = match node {
            M::Path(path) => ModuleExprKind::Path(self.path(path)),
            M::Structure(node) => ModuleExprKind::Structure(self.items(node.phrases(), Contents::Program).into()),
            M::Group(node) => match (node.inner(), node.ty()) {
                (Some(body), Some(ty)) => return self.ascription(body, ty, node.span()),
                (inner, _) => return self.module_in(node, inner),
            },
            M::Apply(node) => ModuleExprKind::Apply {
                functor: Box::new(self.module_in(node, node.functor())),
                arg: node.arg().map(|arg| Box::new(self.module(arg))),
            },
            M::Functor(node) => {
                let params = self.functor_params(node.params());
                functor(params, self.module_in(node, node.result())).kind
            }
            _ => {
                self.unsupported_module(node);
                ModuleExprKind::Opaque
            }
        };
        ModuleExpr { kind, span: node.span() }
    }

    fn unsupported_module(&mut self, node: ast::Module<'_>) {
        use ast::Module as M;
        match node {
            M::Unpack(node) => self.unsupported_at(node, node.span_or_whole(node.keyword()), "first-class modules"),
            M::Member(_) | M::Apply(_) => self.unsupported_at(node, node.span(), "modules inside an applied functor"),
            M::Extension(node) => self.unsupported_extension(node),
            _ => {}
        }
    }

    pub(super) fn module_type(&mut self, node: ast::Module<'_>) -> ModuleTypeExpr {
        use ast::Module as M;
        let kind = match node {
            M::Path(path) => ModuleTypeKind::Path(self.path(path)),
            M::Signature(node) => ModuleTypeKind::Signature(self.items(node.phrases(), Contents::Interface).into()),
            M::Group(node) => return self.module_type_in(node, node.inner()),
            M::TypeOf(node) => ModuleTypeKind::TypeOf(Box::new(self.module_in(node, node.module()))),
            M::With(node) => {
                let base = Box::new(self.module_type_in(node, node.base()));
                let constraints: Option<_> = node.constraints().map(|part| self.with_constraint(part)).collect();
                constraints.map_or(ModuleTypeKind::Opaque, |constraints| ModuleTypeKind::With { base, constraints })
            }
            M::Functor(node) => self.functor_module_type(node),
            _ => {
                self.unsupported_module(node);
                ModuleTypeKind::Opaque
            }
        };
        ModuleTypeExpr { kind, span: node.span() }
    }

    fn functor_module_type(&mut self, node: ast::Functor<'_>) -> ModuleTypeKind {
        let mut params = self.functor_params(node.params());
        if let Some(ty) = node.unnamed_param() {
            let ty = Some(Box::new(self.module_type(ty)));
            params.push((node.span().start, FunctorParam { name: None, ty }));
        }
        if params.is_empty() {
            return ModuleTypeKind::Opaque;
        }
        functor_type(params, self.module_type_in(node, node.result())).kind
    }

    fn with_constraint(&mut self, node: ast::WithConstraint<'_>) -> Option<WithConstraint> {
        let erased = node.is_substitution();
        if !node.has_module_keyword() {
            let (params, path) = (self.type_params(node.params()), self.path(node.path()?));
            return Some(WithConstraint::Type { path, params, ty: self.type_in(node, node.ty()), erased });
        }
        if node.has_type_keyword() {
            self.unsupported(node, "`with module type`");
            return None;
        }
        let path = self.path(node.path()?);
        Some(WithConstraint::Module { path, target: self.module_in(node, node.target()), erased })
    }
}

fn functor(params: Vec<(u32, FunctorParam)>, body: ModuleExpr) -> ModuleExpr {
    params.into_iter().rev().fold(body, |body, (start, param)| ModuleExpr {
        span: Span::new(start, body.span.end),
        kind: ModuleExprKind::Functor { param, body: Box::new(body) },
    })
}

fn functor_type(params: Vec<(u32, FunctorParam)>, result: ModuleTypeExpr) -> ModuleTypeExpr {
    params.into_iter().rev().fold(result, |result, (start, param)| ModuleTypeExpr {
        span: Span::new(start, result.span.end),
        kind: ModuleTypeKind::Functor { param, result: Box::new(result) },
    })
}
