//! Patterns.

use smol_str::SmolStr;

use super::*;

impl Lowering<'_> {
    /// The pattern in `node`, or a stand-in at the end of `parent`.
    #[inline]
    pub(super) fn pat_in(&mut self, parent: Node<'_>, node: Option<Node<'_>>) -> PatId {
        match node {
            Some(node) => self.pat(node),
            None => self.builder.missing_pat(parent.span().end),
        }
    }

    fn pat_elements(&mut self, node: Node<'_>) -> Box<[PatId]> {
        parts(node).map(|element| self.pat(element)).collect()
    }

    pub(super) fn pat(&mut self, node: Node<'_>) -> PatId {
        let kind = match node.kind() {
            VAR_PAT => PatKind::Var(self.name(node)),
            WILDCARD_PAT => PatKind::Wildcard,
            LITERAL_PAT => self.constant_pat(node),
            TUPLE_PAT => PatKind::Tuple(self.pat_elements(node)),
            LIST_PAT => PatKind::List(self.pat_elements(node)),
            ARRAY_PAT => PatKind::Array(self.pat_elements(node)),
            RECORD_PAT => self.record_pat(node),
            MISSING_PAT => return self.builder.missing_pat(node.span().start),
            kind => match (kind, first_parts(node)) {
                (GROUP_PAT, [Some(inner), None, _]) => {
                    let pat = self.pat(inner);
                    self.builder.hir.pats[pat].outer = node.span();
                    return pat;
                }
                (GROUP_PAT, [Some(pat), Some(ty), _]) => {
                    PatKind::Annotated { pat: self.pat(pat), ty: self.type_expr(ty) }
                }
                (CONS_PAT, [Some(head), Some(tail), _]) => PatKind::Cons { head: self.pat(head), tail: self.pat(tail) },
                (OR_PAT, [Some(left), Some(right), _]) => PatKind::Or(self.pat(left), self.pat(right)),
                (ALIAS_PAT, [Some(pat), Some(name), _]) => PatKind::Alias { pat: self.pat(pat), name: self.name(name) },
                (CONSTRUCT_PAT, [Some(path), arg, None]) => self.constructor_pat(path, arg),
                (TAG_PAT, [arg, None, _]) => {
                    PatKind::Tag { tag: self.first_name(node), arg: arg.map(|arg| self.pat(arg)) }
                }
                (RANGE_PAT, [Some(first), Some(last), _]) => self.range_pat(node, [first, last]),
                (LAZY_PAT, [Some(inner), ..]) => PatKind::Lazy(self.pat(inner)),
                (EXCEPTION_PAT, [Some(inner), ..]) => PatKind::Exception(self.pat(inner)),
                (OPEN_PAT, [Some(module), Some(pat), _]) => {
                    PatKind::Open { module: self.path(module), pat: self.pat(pat) }
                }
                _ => self.unsupported_pat(node),
            },
        };
        self.builder.pat(kind, node.span())
    }

    /// `pat` under a type that has no brackets of its own, if there is one.
    pub(super) fn implicitly_annotated_pat(&mut self, pat: PatId, ty: Option<Node<'_>>) -> PatId {
        let Some(ty) = ty else { return pat };
        let span = self.builder.hir.pats[pat].outer.to(ty.span());
        let kind = PatKind::Annotated { pat, ty: self.type_expr(ty) };
        self.builder.implicit_pat(kind, span)
    }

    fn unsupported_pat(&mut self, node: Node<'_>) -> PatKind {
        match node.kind() {
            UNPACK_PAT => {
                self.unsupported_at(
                    node,
                    node.token(MODULE).map_or(node.span(), |word| word.span),
                    "first-class modules",
                );
                return PatKind::Unpack(node.child(NAME).map(|name| self.name(name)));
            }
            EFFECT_PAT => self.unsupported(node, "effect handlers"),
            LABELLED_TUPLE_PAT => self.unsupported(node, "labelled tuples"),
            TAGS_PAT => self.unsupported_at(node, node.span(), "`#type` patterns"),
            EXTENSION_PAT => {
                self.unsupported_extension(node);
                // Any variable in the payload may be bound.
                let variables = node.descendants().filter_map(|element| match element {
                    Element::Node(inner) if matches!(inner.kind(), VAR | VAR_PAT) && !has_token(inner, DOT) => {
                        let variable = PatKind::Var(self.name(inner));
                        Some(self.builder.pat(variable, inner.span()))
                    }
                    _ => None,
                });
                return PatKind::Opaque(variables.collect());
            }
            _ => self.unsupported_at(node, node.child(TYPE_NAMES).map_or(node.span(), Node::span), "existential types"),
        }
        PatKind::Opaque(parts(node).filter(|part| is_pattern(part.kind())).map(|part| self.pat(part)).collect())
    }

    fn constant_pat(&mut self, node: Node<'_>) -> PatKind {
        let Some(token) = node.tokens().find(|token| !matches!(token.kind, MINUS | PLUS)) else {
            return PatKind::Opaque(Box::default());
        };
        let literal = self.literal(token);
        PatKind::Literal { literal, value: literals::value(token, literal, has_token(node, MINUS)) }
    }

    fn range_pat(&mut self, node: Node<'_>, ends: [Node<'_>; 2]) -> PatKind {
        if let [Some(first), Some(last)] = ends.map(|end| Some(literals::character_code(end.token(CHAR)?.text))) {
            return PatKind::CharRange(first.min(last), first.max(last));
        }

        let message = "Only characters can make a range, as in `'a'..'z'`. For numbers, test them after `when`.";
        self.report(Code::Invalid, node.span(), message);
        PatKind::Opaque(Box::default())
    }

    fn constructor_pat(&mut self, path: Node<'_>, arg: Option<Node<'_>>) -> PatKind {
        let constant = |literal: Literal| PatKind::Literal { literal, value: SmolStr::default() };
        let mut kinds = path.tokens().map(|token| token.kind);
        let built_in = match (kinds.next(), kinds.next()) {
            (Some(L_BRACKET), _) => PatKind::List(Box::default()),
            (Some(L_PAREN), Some(R_PAREN)) => constant(Literal::Unit),
            (Some(word @ (TRUE | FALSE)), _) => constant(Literal::Bool(word == TRUE)),
            (first, _) => {
                let pair = arg.filter(|_| first == Some(L_PAREN)).and_then(|arg| arg.child(TUPLE_PAT)).map(first_parts);
                if let Some([Some(head), Some(tail), None]) = pair {
                    return PatKind::Cons { head: self.pat(head), tail: self.pat(tail) };
                }
                return PatKind::Construct { constructor: self.path(path), arg: arg.map(|arg| self.pat(arg)) };
            }
        };
        let Some(arg) = arg else { return built_in };
        let name = path.span().of(self.text);
        let message = format!("`{name}` takes no argument. A `,` or `::` may be missing after it.");
        self.report(Code::Invalid, path.span().to(arg.span()), message);
        PatKind::Opaque(Box::new([self.pat(arg)]))
    }

    fn record_pat(&mut self, node: Node<'_>) -> PatKind {
        let fields = parts(node).filter_map(|field| {
            let path = self.path(field.child(PATH)?);
            let pat = match parts(field).find(|child| is_pattern(child.kind())) {
                Some(pat) => self.pat(pat),
                None => {
                    let (name, span) = (self.copy_name(path.last), self.builder.hir.path_span(path));
                    self.builder.pat(PatKind::Var(name), span)
                }
            };
            Some((path, self.implicitly_annotated_pat(pat, parts(field).find(|child| is_type(child.kind())))))
        });
        PatKind::Record(fields.collect())
    }
}
