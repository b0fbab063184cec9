//! Declarations of types and constructors.

use super::*;

fn children_of(node: Node<'_>, kind: Kind) -> impl Iterator<Item = Node<'_>> {
    node.children().filter(move |child| child.kind() == kind)
}

impl Lowering<'_> {
    pub(super) fn type_item(&mut self, node: Node<'_>) -> ItemKind {
        let constructors = parts(node).flat_map(|declaration| children_of(declaration, CONSTRUCTOR_DECL));
        if let Some(colon) = constructors.filter_map(|constructor| constructor.token(COLON)).next() {
            self.unsupported_at(node, colon.span, "matches on GADTs");
        }
        if let Some((extension, path)) =
            parts(node).find_map(|first| first.token(PLUS_EQUAL).and(Some(first).zip(first.child(PATH))))
        {
            let (params, path) = (self.type_params(extension), self.path(path));
            return ItemKind::Extension { path, params, constructors: self.constructors(extension) };
        }
        let erased = parts(node).any(|declaration| has_token(declaration, COLON_EQUAL));
        let decls = parts(node).map(|declaration| self.type_declaration(declaration)).collect();
        ItemKind::Types { recursive: !erased && !has_token(node, NONREC), erased, decls }
    }

    fn type_declaration(&mut self, node: Node<'_>) -> TypeDecl {
        let params = self.type_params(node);
        let name = self.name(node.child(PATH).unwrap_or(node));
        let manifest = parts(node).find(|child| is_type(child.kind())).map(|ty| self.type_expr(ty));
        let body = if let Some(record) = node.child(RECORD_DECL) {
            TypeBody::Record(self.fields(record))
        } else if has_token(node, DOT_DOT) {
            TypeBody::Extensible
        } else if has_token(node, BAR) || node.child(CONSTRUCTOR_DECL).is_some() {
            TypeBody::Variant(self.constructors(node))
        } else {
            TypeBody::Abstract
        };
        let constraints = children_of(node, TYPE_EQUATION).map(|equation| {
            let [left, right] = first_parts(equation).map(|side| self.type_in(equation, side));
            (left, right)
        });
        let constraints = constraints.collect();
        TypeDecl { name, params, manifest, private: has_token(node, PRIVATE), body, constraints, span: node.span() }
    }

    pub(super) fn type_params(&mut self, node: Node<'_>) -> Box<[TypeParam]> {
        let params = children_of(node, TYPE_PARAM).map(|param| {
            let is_marked = |sign: char| param.tokens().any(|token| token.text.contains(sign));
            let name = has_token(param, QUOTE).then(|| self.first_name(param));
            TypeParam { name, covariant: is_marked('+'), contravariant: is_marked('-'), injective: is_marked('!') }
        });
        params.collect()
    }

    fn constructors(&mut self, node: Node<'_>) -> Box<[ConstructorDecl]> {
        children_of(node, CONSTRUCTOR_DECL).map(|constructor| self.constructor(constructor)).collect()
    }

    pub(super) fn constructor(&mut self, node: Node<'_>) -> ConstructorDecl {
        let name = self.name(node.child(NAME).unwrap_or(node));
        let mut types = self.inner_types(node).into_vec();
        let result = if has_token(node, COLON) { types.pop() } else { None };
        let args = match (node.child(RECORD_DECL), node.child(PATH)) {
            (Some(record), _) => ConstructorArgs::Record(self.fields(record)),
            (_, Some(other)) => ConstructorArgs::SameAs(self.path(other)),
            _ => ConstructorArgs::Positional(types.into()),
        };
        ConstructorDecl { name, args, result }
    }

    fn fields(&mut self, record: Node<'_>) -> Box<[FieldDecl]> {
        let fields = parts(record).map(|field| FieldDecl {
            name: self.name(field.child(NAME).unwrap_or(field)),
            mutable: has_token(field, MUTABLE),
            ty: self.inner_type(field),
        });
        fields.collect()
    }
}
