//! Modules and module types.

use super::*;

impl Lowering<'_> {
    /// `M (X : S) : T = body`, where a signature has either the type or the body.
    pub(super) fn module_binding(&mut self, node: Node<'_>) -> ItemKind {
        let name = node.child(NAME).map(|name| self.name(name));
        let params = self.functor_params(node);
        let mut rest = parts(node).filter(|part| !matches!(part.kind(), NAME | FUNCTOR_PARAM));
        let body = match (rest.next(), rest.next()) {
            (Some(ty), Some(body)) => self.ascription(body, ty, ty.span().to(body.span())),
            (Some(ty), None) if has_token(node, COLON) => {
                let result = self.module_type(ty);
                let ty = functor_type(params, result);
                let body = ModuleExpr { span: ty.span, kind: ModuleExprKind::Declared(Box::new(ty)) };
                return ItemKind::Module { name, body };
            }
            (body, _) => self.module_in(node, body),
        };
        ItemKind::Module { name, body: functor(params, body) }
    }

    /// Each with its start.
    fn functor_params(&mut self, node: Node<'_>) -> Vec<(u32, FunctorParam)> {
        let params = parts(node).filter(|part| part.kind() == FUNCTOR_PARAM).map(|param| {
            let name = param.child(NAME).map(|name| self.name(name));
            let ty = parts(param).find(|part| part.kind() != NAME).map(|ty| Box::new(self.module_type(ty)));
            (param.span().start, FunctorParam { name, ty })
        });
        params.collect()
    }

    fn ascription(&mut self, body: Node<'_>, ty: Node<'_>, span: Span) -> ModuleExpr {
        let (body, ty) = (Box::new(self.module(body)), Box::new(self.module_type(ty)));
        ModuleExpr { kind: ModuleExprKind::Ascribed { body, ty }, span }
    }

    pub(super) fn declared_module(&mut self, ty: Node<'_>) -> ModuleExpr {
        ModuleExpr { kind: ModuleExprKind::Declared(Box::new(self.module_type(ty))), span: ty.span() }
    }

    /// The module in `node`, or a stand-in at the end of `parent`.
    pub(super) fn module_in(&mut self, parent: Node<'_>, node: Option<Node<'_>>) -> ModuleExpr {
        match node {
            Some(node) => self.module(node),
            None => ModuleExpr { kind: ModuleExprKind::Opaque, span: Span::empty(parent.span().end) },
        }
    }

    fn module(&mut self, node: Node<'_>) -> ModuleExpr {
        let kind = match (node.kind(), first_parts(node)) {
            (PATH, _) => ModuleExprKind::Path(self.path(node)),
            (STRUCTURE, _) => ModuleExprKind::Structure(self.items(node, false).into()),
            (MODULE_GROUP, [Some(body), Some(ty)]) => return self.ascription(body, ty, node.span()),
            (MODULE_GROUP, [inner, _]) => return self.module_in(node, inner),
            (MODULE_APPLY, [Some(functor), arg]) => ModuleExprKind::Apply {
                functor: Box::new(self.module(functor)),
                arg: arg.map(|arg| Box::new(self.module(arg))),
            },
            (FUNCTOR_EXPR, _) => {
                let params = self.functor_params(node);
                functor(params, self.module_in(node, parts(node).last())).kind
            }
            _ => {
                self.unsupported_module(node);
                ModuleExprKind::Opaque
            }
        };
        ModuleExpr { kind, span: node.span() }
    }

    fn unsupported_module(&mut self, node: Node<'_>) {
        match node.kind() {
            UNPACK => {
                self.unsupported_at(node, node.token(VAL).map_or(node.span(), |word| word.span), "first-class modules")
            }
            MEMBER | MODULE_APPLY => self.unsupported_at(node, node.span(), "modules inside an applied functor"),
            EXTENSION => self.unsupported_extension(node),
            _ => {}
        }
    }

    pub(super) fn module_type(&mut self, node: Node<'_>) -> ModuleTypeExpr {
        let kind = match (node.kind(), first_parts(node)) {
            (PATH, _) => ModuleTypeKind::Path(self.path(node)),
            (SIGNATURE, _) => ModuleTypeKind::Signature(self.items(node, true).into()),
            (MODULE_GROUP, [Some(inner), _]) => return self.module_type(inner),
            (TYPE_OF, [module, _]) => ModuleTypeKind::TypeOf(Box::new(self.module_in(node, module))),
            (WITH_TYPE, [Some(base), _]) => {
                let base = Box::new(self.module_type(base));
                let constraints: Option<_> = parts(node).skip(1).map(|part| self.with_constraint(part)).collect();
                constraints.map_or(ModuleTypeKind::Opaque, |constraints| ModuleTypeKind::With { base, constraints })
            }
            (FUNCTOR_EXPR, [Some(first), Some(_)]) => {
                let mut params = self.functor_params(node);
                if params.is_empty() {
                    let ty = Some(Box::new(self.module_type(first)));
                    params.push((node.span().start, FunctorParam { name: None, ty }));
                }
                functor_type(params, self.module_type(parts(node).last().unwrap_or(first))).kind
            }
            _ => {
                self.unsupported_module(node);
                ModuleTypeKind::Opaque
            }
        };
        ModuleTypeExpr { kind, span: node.span() }
    }

    fn with_constraint(&mut self, node: Node<'_>) -> Option<WithConstraint> {
        let erased = has_token(node, COLON_EQUAL);
        if !has_token(node, MODULE) {
            let (params, path) = (self.type_params(node), self.path(node.child(PATH)?));
            return Some(WithConstraint::Type { path, params, ty: self.inner_type(node), erased });
        }
        if has_token(node, TYPE) {
            self.unsupported(node, "`with module type`");
            return None;
        }
        let [path, target] = first_parts(node);
        Some(WithConstraint::Module { path: self.path(path?), target: self.module_in(node, target), erased })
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
