//! Expressions.

use super::*;

impl Lowering<'_> {
    /// The expression in `node`, or a stand-in at the end of `parent`.
    #[inline]
    pub(super) fn expr_in(&mut self, parent: Node<'_>, node: Option<Node<'_>>) -> ExprId {
        match node {
            Some(node) => self.expr(node),
            None => self.builder.missing_expr(parent.span().end),
        }
    }

    /// The first `N` children, as expressions.
    #[inline]
    fn operands<const N: usize>(&mut self, node: Node<'_>) -> [ExprId; N] {
        first_parts(node).map(|child| self.expr_in(node, child))
    }

    fn elements(&mut self, node: Node<'_>) -> Box<[ExprId]> {
        parts(node).map(|element| self.expr(element)).collect()
    }

    pub(super) fn expr(&mut self, node: Node<'_>) -> ExprId {
        let kind = match node.kind() {
            VAR => ExprKind::Var(self.path(node)),
            LITERAL => node.tokens().next().map_or(ExprKind::Hole, |token| ExprKind::Literal(self.literal(token))),
            BUILT_IN_CONSTRUCTOR => match node.tokens().next().map(|token| token.kind) {
                Some(L_BRACKET) => ExprKind::List(Box::default()),
                Some(L_PAREN) => ExprKind::Literal(Literal::Unit),
                word => ExprKind::Literal(Literal::Bool(word == Some(TRUE))),
            },
            HOLE => ExprKind::Hole,
            CONSTRUCTOR => ExprKind::Construct { constructor: self.path(node), arg: None },
            TAG => ExprKind::Tag { tag: self.first_name(node), arg: None },
            CONSTRUCT => self.construction(node),
            APPLY => self.application(node),
            BINARY => self.binary(node),
            PREFIX | SIGNED => self.unary(node),
            GROUP => return self.group(node),
            BLOCK => return self.block(node),
            FUN_EXPR => return self.function(node),
            ATTRIBUTED => return self.operands::<1>(node)[0],
            TUPLE => ExprKind::Tuple(self.elements(node)),
            LIST => ExprKind::List(self.elements(node)),
            ARRAY => ExprKind::Array(self.elements(node)),
            RECORD => self.record(node),
            FIELD | INDEX => self.access(node, None),
            SET => self.assignment(node),
            LOCAL_OPEN => self.local_open(node),
            FUNCTION_EXPR => ExprKind::Function(self.cases(node)),
            MATCH_EXPR => ExprKind::Match { scrutinee: self.operands::<1>(node)[0], cases: self.cases(node) },
            TRY_EXPR => ExprKind::Try { body: self.operands::<1>(node)[0], cases: self.cases(node) },
            IF_EXPR | WHILE_EXPR | FOR_EXPR => self.control(node),
            LAZY_EXPR => ExprKind::Lazy(self.operands::<1>(node)[0]),
            ASSERT_EXPR => ExprKind::Assert(self.operands::<1>(node)[0]),
            MISSING_EXPR | REFUTATION => return self.builder.missing_expr(node.span().start),
            _ => ExprKind::Opaque(self.unsupported_parts(node)),
        };
        self.builder.expr(kind, node.span())
    }

    /// Reports the expression, and gives the parts of it that can still be typed.
    fn unsupported_parts(&mut self, node: Node<'_>) -> Box<[ExprId]> {
        match node.kind() {
            LABELLED_TUPLE => {
                self.unsupported_at(node, node.child(LABELLED_ARG).map_or(node.span(), lead_span), "labelled tuples");
                return parts(node).map(|part| self.argument(part).value).collect();
            }
            METHOD_CALL => {
                let place = Span::new(lead_span(node).start, node.span().end);
                self.unsupported_at(node, place, "method calls");
                return self.elements(node);
            }
            OBJECT_EXPR => self.unsupported(node, "objects"),
            PACK => self.unsupported_at(
                node,
                node.token(MODULE).map_or(node.span(), |word| word.span),
                "first-class modules",
            ),
            _ => self.unsupported_extension(node),
        }
        Box::default()
    }

    fn group(&mut self, node: Node<'_>) -> ExprId {
        let [Some(inner), annotation] = first_parts(node) else {
            return self.builder.expr(ExprKind::Literal(Literal::Unit), node.span());
        };
        let expr = self.expr(inner);
        match annotation {
            Some(annotation) => {
                let kind = self.annotated(expr, annotation);
                self.builder.expr(kind, node.span())
            }
            None => {
                self.builder.hir.exprs[expr].outer = node.span();
                expr
            }
        }
    }

    /// `expr` under the `: t`, `:> t` or `: t :> u` in `annotation`.
    pub(super) fn annotated(&mut self, expr: ExprId, annotation: Node<'_>) -> ExprKind {
        let [first, second] = first_parts(annotation);
        let ty = self.type_in(annotation, first);
        match second {
            Some(second) => ExprKind::Coerce { expr, from: Some(ty), to: self.type_expr(second) },
            None if has_token(annotation, COLON_GREATER) => ExprKind::Coerce { expr, from: None, to: ty },
            None => ExprKind::Annotated { expr, ty },
        }
    }

    /// The same for an annotation that has no brackets of its own, if there is one.
    pub(super) fn implicitly_annotated(&mut self, expr: ExprId, annotation: Option<Node<'_>>) -> ExprId {
        let Some(annotation) = annotation else { return expr };
        let kind = self.annotated(expr, annotation);
        let span = self.builder.hir.exprs[expr].outer;
        self.builder.implicit_expr(kind, span)
    }

    fn construction(&mut self, node: Node<'_>) -> ExprKind {
        let [Some(head), Some(arg)] = first_parts(node) else { return ExprKind::Opaque(Box::default()) };
        match head.kind() {
            TAG => ExprKind::Tag { tag: self.first_name(head), arg: Some(self.expr(arg)) },
            CONSTRUCTOR => {
                let constructor = self.path(head);
                let operator = &self.builder.hir.names[constructor.last];
                let (is_cons, operator) = (operator.text == "::" && constructor.is_simple(), operator.span);
                let pair = arg.child(TUPLE).filter(|_| is_cons && arg.kind() == GROUP).map(first_parts);
                match pair {
                    Some([Some(head), Some(tail), None]) => {
                        ExprKind::Cons { head: self.expr(head), operator, tail: self.expr(tail) }
                    }
                    _ => ExprKind::Construct { constructor, arg: Some(self.expr(arg)) },
                }
            }
            _ => self.application(node),
        }
    }

    fn application(&mut self, node: Node<'_>) -> ExprKind {
        let mut children = parts(node);
        let func = self.expr_in(node, children.next());
        ExprKind::Apply { func, args: children.map(|arg| self.argument(arg)).collect(), style: CallStyle::Call }
    }

    #[inline]
    fn argument(&mut self, node: Node<'_>) -> Arg {
        if node.kind() != LABELLED_ARG {
            return Arg::plain(self.expr(node));
        }
        let [value, annotation] = first_parts(node);
        let label = self.label(node, value);
        let value = self.expr_in(node, value);
        Arg { label, value: self.implicitly_annotated(value, annotation) }
    }

    /// The label that `node` starts with. A bare `~` or `?` takes the name of `variable`.
    pub(super) fn label(&mut self, node: Node<'_>, variable: Option<Node<'_>>) -> Label {
        let Some(mark) = node.tokens().next() else { return Label::None };
        let name = match mark.kind {
            LABEL | OPTIONAL_LABEL => self.label_name(mark),
            _ => self.first_name(variable.unwrap_or(node)),
        };
        if matches!(mark.kind, LABEL | TILDE) { Label::Named(name) } else { Label::Optional(name) }
    }

    pub(super) fn operator(&mut self, name: &str, span: Span) -> ExprId {
        let name = self.builder.name(name, span);
        self.builder.expr(ExprKind::Var(Path::simple(name)), span)
    }

    fn binary(&mut self, node: Node<'_>) -> ExprKind {
        let [left, right] = self.operands(node);
        match node.tokens().next() {
            Some(token) if token.kind == COLON_COLON => {
                ExprKind::Cons { head: left, operator: token.span, tail: right }
            }
            Some(token) => {
                let func = self.operator(token.text, token.span);
                ExprKind::Apply { func, args: Box::new([left, right].map(Arg::plain)), style: CallStyle::Infix }
            }
            None => ExprKind::Opaque(Box::new([left, right])),
        }
    }

    fn unary(&mut self, node: Node<'_>) -> ExprKind {
        let (Some(sign), [Some(operand)]) = (node.tokens().next(), first_parts(node)) else {
            return ExprKind::Opaque(Box::default());
        };
        let name = match sign.kind {
            MINUS => "~-",
            MINUS_DOT => "~-.",
            PLUS => "~+",
            PLUS_DOT => "~+.",
            _ => sign.text,
        };
        if let Some(number) = number(node) {
            return ExprKind::Literal(self.literal(number));
        }
        let func = self.operator(name, sign.span);
        ExprKind::Apply { func, args: Box::new([Arg::plain(self.expr(operand))]), style: CallStyle::Prefix }
    }

    fn record(&mut self, node: Node<'_>) -> ExprKind {
        let base = parts(node).next().filter(|first| first.kind() != RECORD_FIELD).map(|base| self.expr(base));
        let fields = parts(node).filter(|child| child.kind() == RECORD_FIELD).filter_map(|field| {
            let path = self.path(field.child(PATH)?);
            let value = match parts(field).skip(1).find(|child| child.kind() != ANNOTATION) {
                Some(value) => self.expr(value),
                None => {
                    let (name, span) = (self.copy_name(path.last), self.builder.hir.path_span(path));
                    self.builder.implicit_expr(ExprKind::Var(Path::simple(name)), span)
                }
            };
            Some((path, self.implicitly_annotated(value, field.child(ANNOTATION))))
        });
        ExprKind::Record { base, fields: fields.collect() }
    }

    fn assignment(&mut self, node: Node<'_>) -> ExprKind {
        match first_parts(node) {
            [Some(target), Some(value)] if target.kind() != VAR => self.access(target, Some(value)),
            _ => {
                let message = "`<-` only changes a record's field or an array's element, and a variable cannot be \
                               changed. For a reference, write `:=`.";
                self.report(Code::Invalid, lead_span(node), message);
                ExprKind::Opaque(self.elements(node))
            }
        }
    }

    /// Reads the field or element that `node` names, or with a `value`, sets it.
    fn access(&mut self, node: Node<'_>, value: Option<Node<'_>>) -> ExprKind {
        let [whole, second, third] = first_parts(node);
        let (module, index) = (second.filter(|child| child.kind() == PATH), third.or(second));
        if let (FIELD, Some(field)) = (node.kind(), second) {
            let (record, field) = (self.expr_in(node, whole), self.path(field));
            return match value {
                Some(value) => ExprKind::SetField { record, field, value: self.expr(value) },
                None => ExprKind::Field { record, field },
            };
        }
        let (operator, bracket) = (node.token(DOT_OP), node.tokens().find(|token| is_opening_bracket(token.kind)));
        let at = lead_span(node).start;
        let mut args = vec![self.expr_in(node, whole)];
        let steps = index.filter(|index| operator.is_some() && index.kind() == BLOCK).map(parts);
        let has_many =
            steps.is_some_and(|mut steps| steps.clone().count() > 1 && !steps.any(|step| is_binding_step(step.kind())));
        args.push(match index {
            Some(index) if has_many => {
                let indices = ExprKind::Array(self.elements(index));
                self.builder.implicit_expr(indices, index.span())
            }
            _ => self.expr_in(node, index),
        });
        args.extend(value.map(|value| self.expr(value)));
        let path = match (operator, bracket.map(|token| token.kind), value.is_some()) {
            (Some(operator), Some(bracket), sets) => {
                let (open, close) = match bracket {
                    L_PAREN => ('(', ')'),
                    L_BRACKET => ('[', ']'),
                    _ => ('{', '}'),
                };
                let (many, arrow) = (if has_many { ";.." } else { "" }, if sets { "<-" } else { "" });
                let module = module.map(|module| self.path(module));
                let last = self.builder.name(&format!("{}{open}{many}{close}{arrow}", operator.text), operator.span);
                Path { first: module.map_or(last, |module| module.first), last }
            }
            (None, Some(L_PAREN), sets) => self.made_up_path("Array", if sets { "set" } else { "get" }, at),
            (None, Some(L_BRACKET), false) => self.made_up_path("String", "get", at),
            (None, Some(L_BRACKET), true) => self.made_up_path("Bytes", "set", at),
            _ => {
                if let Some(bracket) = bracket {
                    self.unsupported_at(node, Span::new(at, bracket.span.end), "indexing of big arrays");
                }
                return ExprKind::Opaque(args.into());
            }
        };
        let span = self.builder.hir.path_span(path);
        let func = self.builder.implicit_expr(ExprKind::Var(path), span);
        ExprKind::Apply { func, args: args.into_iter().map(Arg::plain).collect(), style: CallStyle::Index }
    }

    fn local_open(&mut self, node: Node<'_>) -> ExprKind {
        let [module, body] = first_parts(node);
        let module = self.module_in(node, module);
        let item = Box::new(Item { span: module.span, kind: ItemKind::Open(module) });
        ExprKind::LetItem { item, body: self.expr_in(node, body) }
    }

    fn cases(&mut self, node: Node<'_>) -> Box<[Case]> {
        let cases = parts(node).filter(|child| child.kind() == CASE).map(|case| {
            let [pat, second, third] = first_parts(case);
            let pat = self.pat_in(case, pat);
            let guard = third.and(second).map(|guard| self.expr(guard));
            Case { pat, guard, body: self.expr_in(case, third.or(second)) }
        });
        cases.collect()
    }

    fn control(&mut self, node: Node<'_>) -> ExprKind {
        let [first, second, third, fourth] = first_parts(node);
        if node.kind() == FOR_EXPR {
            let index = self.pat_in(node, first);
            let [from, to, body] = [second, third, fourth].map(|part| self.expr_in(node, part));
            return ExprKind::For { index, from, to, body };
        }
        let (test, body) = (self.expr_in(node, first), self.expr_in(node, second));
        if node.kind() == WHILE_EXPR {
            return ExprKind::While { test, body };
        }
        ExprKind::If { test, zero_test: false, then: body, otherwise: third.map(|branch| self.expr(branch)) }
    }
}

/// The number in `-1` or `-. (1.0)`, which OCaml reads as one constant with its signs.
fn number(mut node: Node<'_>) -> Option<Token<'_>> {
    /// Enough for any real program; a bound keeps a long run of signs linear.
    const WRAPPERS: usize = 8;
    let mut needs_float = false;
    for _ in 0..WRAPPERS {
        match (node.kind(), first_parts(node)) {
            (LITERAL, _) => {
                return node.tokens().find(|token| token.kind == FLOAT || token.kind == INT && !needs_float);
            }
            (SIGNED | GROUP, [Some(inner), None]) => {
                needs_float |= node.tokens().any(|token| matches!(token.kind, MINUS_DOT | PLUS_DOT));
                node = inner;
            }
            _ => break,
        }
    }
    None
}
