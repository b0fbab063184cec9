//! Type expressions.

use super::*;

impl Lowering<'_> {
    /// The type in `node`, or a stand-in at the end of `parent`.
    pub(super) fn type_in(&mut self, parent: Node<'_>, node: Option<Node<'_>>) -> TypeExprId {
        match node {
            Some(node) => self.type_expr(node),
            None => self.builder.type_expr(TypeExprKind::Opaque, Span::empty(parent.span().end)),
        }
    }

    /// The first child that is a type.
    pub(super) fn inner_type(&mut self, node: Node<'_>) -> TypeExprId {
        self.type_in(node, parts(node).find(|child| is_type(child.kind())))
    }

    /// All children that are types.
    pub(super) fn inner_types(&mut self, node: Node<'_>) -> Box<[TypeExprId]> {
        parts(node).filter(|child| is_type(child.kind())).map(|child| self.type_expr(child)).collect()
    }

    pub(super) fn type_expr(&mut self, node: Node<'_>) -> TypeExprId {
        let kind = match node.kind() {
            NAMED_TYPE => self.named_type(node),
            VAR_TYPE => TypeExprKind::Var(self.first_name(node)),
            ANY_TYPE => TypeExprKind::Infer,
            GROUP_TYPE => return self.inner_type(node),
            ARROW_TYPE => self.arrow_type(node),
            TUPLE_TYPE => TypeExprKind::Tuple(self.inner_types(node)),
            ALIAS_TYPE => TypeExprKind::Alias { ty: self.inner_type(node), name: self.first_name(node) },
            POLY_TYPE => TypeExprKind::Poly {
                vars: self.token_names(node),
                abstract_types: has_token(node, TYPE),
                body: self.inner_type(node),
            },
            TAGS_TYPE => self.tags_type(node),
            kind => {
                match kind {
                    LABELLED_TUPLE_TYPE => self.unsupported(node, "labelled tuples"),
                    OBJECT_TYPE => self.unsupported(node, "objects"),
                    OPEN_TYPE => self.unsupported(node, "modules opened inside a type"),
                    EXTENSION_TYPE => self.unsupported_extension(node),
                    _ => node
                        .token(MODULE)
                        .into_iter()
                        .for_each(|word| self.unsupported_at(node, word.span, "first-class modules")),
                }
                TypeExprKind::Opaque
            }
        };
        self.builder.type_expr(kind, node.span())
    }

    fn named_type(&mut self, node: Node<'_>) -> TypeExprKind {
        let args = self.inner_types(node);
        match parts(node).last() {
            Some(path) if path.kind() == PATH => TypeExprKind::Named { path: self.path(path), args },
            Some(member) if member.kind() == MEMBER => {
                let module = Box::new(self.module_in(member, parts(member).next()));
                TypeExprKind::InModule { module, name: self.first_name(member), args }
            }
            _ => TypeExprKind::Opaque,
        }
    }

    fn arrow_type(&mut self, node: Node<'_>) -> TypeExprKind {
        let label = match node.tokens().next() {
            Some(token) if token.kind == LOWER => Label::Named(self.token_name(token)),
            Some(token) if token.kind == OPTIONAL_LABEL => Label::Optional(self.label_name(token)),
            Some(token) if token.kind == QUESTION => Label::Optional(self.first_name(node)),
            _ => Label::None,
        };
        let [param, result] = first_parts(node).map(|part| self.type_in(node, part));
        TypeExprKind::Arrow { label, params: Box::new([param]), result }
    }

    fn tags_type(&mut self, node: Node<'_>) -> TypeExprKind {
        if let Some(both) = parts(node).filter(|row| row.kind() == TAG_ROW).find_map(|row| row.token(CONJUNCTION)) {
            self.unsupported_at(node, both.span, "tags with several argument types");
            return TypeExprKind::Opaque;
        }
        let rows = parts(node).map(|row| match row.kind() {
            TAG_ROW => {
                TagRow::Tag { name: self.first_name(row), arg: parts(row).next().map(|arg| self.type_expr(arg)) }
            }
            _ => TagRow::Inherit(self.type_expr(row)),
        });
        let rows = rows.collect();
        let bound = match node.tokens().next().map(|bracket| bracket.kind) {
            Some(L_BRACKET_GREATER) => TagBound::AtLeast,
            Some(L_BRACKET_LESS) => TagBound::AtMost { required: self.token_names(node) },
            _ => TagBound::Exact,
        };
        TypeExprKind::Tags { rows, bound }
    }
}
