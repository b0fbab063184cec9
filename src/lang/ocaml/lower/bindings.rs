//! Blocks, `let` bindings and functions.

use super::*;

/// A step of a block, waiting for what comes after it.
enum Step {
    Run(ExprId),
    Let(Group),
    Operators(Box<[OperatorBinding]>),
    Item(Box<Item>),
}

enum Parameter {
    Value(Param),
    Type(NameId),
}

impl Lowering<'_> {
    /// Nests the flat steps of a block again, from the last to the first.
    pub(super) fn block(&mut self, node: Node<'_>) -> ExprId {
        let end = node.span().end;
        let mut steps: Vec<(u32, Step)> = Vec::new();
        for child in node.children().filter(|child| !matches!(child.kind(), Kind::ERROR | ATTRIBUTE)) {
            let (kind, start) = (child.kind(), child.span().start);
            // The extension takes the rest of the block, and may give its names any meaning.
            if kind == EXTENSION_SUFFIX || is_binding_step(kind) && child.child(EXTENSION_SUFFIX).is_some() {
                self.unsupported_extension(child);
                let rest = self.builder.expr(ExprKind::Opaque(Box::default()), Span::new(start, end));
                steps.push((start, Step::Run(rest)));
                break;
            }
            let step = match kind {
                LET_ITEM => Step::Let(self.binding_group(child)),
                LET_OPERATOR => Step::Operators(self.operator_bindings(child)),
                _ if is_binding_step(kind) => Step::Item(Box::new(self.item(child, false))),
                _ => Step::Run(self.expr(child)),
            };
            steps.push((start, step));
        }
        // The expressions after the step at hand, the last first, and where they start.
        let (mut after, mut after_start) = (Vec::new(), end);
        for (start, step) in steps.into_iter().rev() {
            let rest = Span::new(std::mem::replace(&mut after_start, start), end);
            let kind = match step {
                Step::Run(expr) => {
                    after.push(expr);
                    continue;
                }
                Step::Let(group) => ExprKind::Let { group, body: self.sequence(&mut after, rest) },
                Step::Operators(steps) => ExprKind::LetOperator { steps, body: self.sequence(&mut after, rest) },
                Step::Item(item) => ExprKind::LetItem { item, body: self.sequence(&mut after, rest) },
            };
            after.push(self.builder.expr(kind, Span::new(start, end)));
        }
        self.sequence(&mut after, node.span())
    }

    /// Takes all the `reversed` steps.
    fn sequence(&mut self, reversed: &mut Vec<ExprId>, span: Span) -> ExprId {
        if reversed.len() > 1 {
            return self.builder.expr(ExprKind::Sequence(reversed.drain(..).rev().collect()), span);
        }
        reversed.pop().unwrap_or_else(|| self.builder.missing_expr(span.end))
    }

    pub(super) fn binding_group(&mut self, node: Node<'_>) -> Group {
        Group { recursive: has_token(node, REC), bindings: parts(node).map(|binding| self.binding(binding)).collect() }
    }

    fn operator_bindings(&mut self, node: Node<'_>) -> Box<[OperatorBinding]> {
        let steps = node.tokens().zip(parts(node)).map(|(word, binding)| {
            let operator = self.operator(word.text, word.span);
            let Binding { pat, value, .. } = self.binding(binding);
            OperatorBinding { operator, pat, value }
        });
        steps.collect()
    }

    fn binding(&mut self, node: Node<'_>) -> Binding {
        let mut children = parts(node);
        let head = children.next();
        let mut pat = self.pat_in(node, head);
        let (parameters, mut annotation, body) = self.signature_and_body(children);
        if let Some(ty) = annotation.take_if(|ty| parameters.is_empty() && !has_token(*ty, COLON_GREATER)) {
            pat = self.implicitly_annotated_pat(pat, parts(ty).next());
        }
        let body = match (body, head) {
            (None, Some(name)) if name.kind() == VAR_PAT => {
                let punned = ExprKind::Var(self.path(name));
                self.builder.implicit_expr(punned, name.span())
            }
            _ => self.expr_in(node, body),
        };
        let end = self.builder.hir.exprs[body].outer.end.max(self.trailing_semicolon_end(node));
        let body = self.implicitly_annotated(body, annotation);
        let value = self.abstraction(parameters, body, end);
        Binding { pat, value, span: Span::new(node.span().start, end), assigned: false }
    }

    /// The end of a binding's last part, which is past that of its value if the value ends in `;`.
    fn trailing_semicolon_end(&self, node: Node<'_>) -> u32 {
        let span = node.span();
        if span.of(self.text).ends_with(';') { span.end } else { span.start }
    }

    pub(super) fn function(&mut self, node: Node<'_>) -> ExprId {
        let (parameters, annotation, body) = self.signature_and_body(parts(node));
        let body = self.expr_in(node, body);
        let body = self.implicitly_annotated(body, annotation);
        let function = self.abstraction(parameters, body, node.span().end);
        if function != body {
            let expr = &mut self.builder.hir.exprs[function];
            (expr.span, expr.outer, expr.implicit) = (node.span(), node.span(), false);
        }
        function
    }

    /// Lowers the parameters, each with its start, and finds the nodes of the result type and the body.
    fn signature_and_body<'t>(
        &mut self,
        children: impl Iterator<Item = Node<'t>>,
    ) -> (Vec<(u32, Parameter)>, Option<Node<'t>>, Option<Node<'t>>) {
        let (mut parameters, mut annotation, mut body) = (Vec::new(), None, None);
        for child in children {
            let start = child.span().start;
            match child.kind() {
                ANNOTATION => annotation = Some(child),
                TYPE_NAMES => {
                    parameters.extend(self.token_names(child).iter().map(|&name| (start, Parameter::Type(name))))
                }
                LABELLED_PARAM => parameters.push((start, Parameter::Value(self.labelled_parameter(child)))),
                kind if is_pattern(kind) => parameters.push((start, Parameter::Value(Param::plain(self.pat(child))))),
                _ => body = Some(child),
            }
        }
        (parameters, annotation, body)
    }

    fn labelled_parameter(&mut self, node: Node<'_>) -> Param {
        let [pat, second, third] = first_parts(node);
        let label = self.label(node, pat);
        let pat = self.pat_in(node, pat);
        let pat = self.implicitly_annotated_pat(pat, second.filter(|child| is_type(child.kind())));
        let default = third.or(second).filter(|child| !is_type(child.kind())).map(|default| self.expr(default));
        Param { label, pat, default }
    }

    /// `body` under one implicit `Fun` for each run of value parameters, and one `NewType` for each type.
    fn abstraction(&mut self, mut parameters: Vec<(u32, Parameter)>, mut body: ExprId, end: u32) -> ExprId {
        while let Some(&(mut start, ref last)) = parameters.last() {
            let kind = if let &Parameter::Type(name) = last {
                parameters.pop();
                ExprKind::NewType { name, body }
            } else {
                let last_type = parameters.iter().rposition(|(_, parameter)| matches!(parameter, Parameter::Type(_)));
                let first = last_type.map_or(0, |index| index + 1);
                start = parameters[first].0;
                let params = parameters.drain(first..).filter_map(|(_, parameter)| match parameter {
                    Parameter::Value(param) => Some(param),
                    Parameter::Type(_) => None,
                });
                ExprKind::Fun { params: params.collect(), body }
            };
            let is_written = matches!(kind, ExprKind::NewType { .. });
            body = self.builder.expr(kind, Span::new(start, end.max(start)));
            self.builder.hir.exprs[body].implicit = !is_written;
        }
        body
    }
}
