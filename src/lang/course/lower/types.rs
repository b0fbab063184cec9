//! Written types.

use smol_str::format_smolstr;

use super::Lowering;
use crate::hir::{Label, Path, TypeExprId, TypeExprKind};
use crate::lang::course::ast;
use crate::syntax::Token;
use crate::syntax::ast::AstNode;
use crate::text::Span;

impl Lowering {
    /// The type in `node`, or a stand-in at the end of `parent`.
    pub(super) fn type_in<'t>(&mut self, parent: impl AstNode<'t>, node: Option<ast::Type<'_>>) -> TypeExprId {
        match node {
            Some(ty) => self.ty(ty),
            None => self.builder.type_expr(TypeExprKind::Opaque, Span::empty(parent.span().end)),
        }
    }

    pub(super) fn ty(&mut self, node: ast::Type<'_>) -> TypeExprId {
        use ast::Type as T;
        let kind = match node {
            T::Bracketed(node) => return self.type_in(node, node.inner()),
            T::Unknown(_) => TypeExprKind::Infer,
            T::Named(node) => node.name().map_or(TypeExprKind::Opaque, |name| self.named_type(name)),
            T::List(list) => self.applied_type(node, "list", list.keyword(), list.element()),
            T::Ref(reference) => self.applied_type(node, "ref", reference.keyword(), reference.contents()),
            T::Pair(node) => TypeExprKind::Tuple(node.parts().map(|part| self.ty(part)).collect()),
            T::Function(node) => {
                let params = node.params().map(|param| self.ty(param)).collect();
                match node.result() {
                    Some(result) => TypeExprKind::Arrow { label: Label::None, params, result: self.ty(result) },
                    None => TypeExprKind::Opaque,
                }
            }
            T::ForAll(node) => match node.variable() {
                Some(token) => TypeExprKind::Forall { var: self.name(token), body: self.type_in(node, node.body()) },
                None => TypeExprKind::Opaque,
            },
            T::Broken(_) => TypeExprKind::Opaque,
        };
        self.builder.type_expr(kind, node.span())
    }

    /// The built-in type `name` with one argument. `keyword` is how the program spells it.
    fn applied_type(
        &mut self,
        node: ast::Type<'_>,
        name: &str,
        keyword: Option<Token<'_>>,
        arg: Option<ast::Type<'_>>,
    ) -> TypeExprKind {
        let args = [self.type_in(node, arg)].into();
        let name = self.builder.name(name, keyword.map_or(node.span(), |word| word.span));
        TypeExprKind::Named { path: Path::simple(name), args }
    }

    fn named_type(&mut self, Token { text, span, .. }: Token<'_>) -> TypeExprKind {
        match self.base_types.iter().find(|(written, _)| *written == text) {
            Some((_, base)) => {
                TypeExprKind::Named { path: Path::simple(self.builder.name(base, span)), args: [].into() }
            }
            None if self.type_variable_scope == 0 => TypeExprKind::Var(self.builder.name(text, span)),
            None => TypeExprKind::Var(self.builder.name(&format_smolstr!("{text}'{}", self.type_variable_scope), span)),
        }
    }
}
