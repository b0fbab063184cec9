//! From a course language's tree to the HIR.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::kinds::*;
use super::primitives::{NEGATION, Prelude};
use super::{Options, damage};
use crate::hir::*;
use crate::syntax::{Node, Parse, Token};
use crate::text::Span;

/// What lowering needs to know of a language.
pub struct Dialect {
    pub rules: Rules,
    pub prelude: &'static Prelude,
    /// Written names of types, with the built-in type that each means. Any other name is a type variable.
    pub base_types: &'static [(&'static str, &'static str)],
}

/// What a name stands for where it is no variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meaning {
    /// The `list` of `(list e ...)`.
    ListMaker,
    /// Nothing, and that has been reported.
    Rejected,
}

pub struct Lowerer {
    pub builder: Builder,
    base_types: &'static [(&'static str, &'static str)],
    /// By the offset of the name.
    pub meanings: FxHashMap<u32, Meaning>,
    /// The offsets of the binders' names that an assignment changes.
    pub assigned: FxHashSet<u32>,
    /// Whether quoted lists are lists, and not chains of pairs.
    pub quotes_lists: bool,
    /// Type variables of one name are the same within one item and one scope.
    pub type_variable_scope: usize,
}

/// The name that a token stands for: a typeset minus sign is a hyphen.
pub fn name_text(token: &str) -> SmolStr {
    if token.is_ascii() { token.into() } else { token.replace('−', "-").into() }
}

impl Lowerer {
    pub fn new(text: Arc<str>, parse: Parse, dialect: &Dialect, options: &Options) -> Lowerer {
        let tree = parse.tree.clone();
        let mut builder = Builder::new(text, parse, options.applied_to(dialect.rules), Contents::Program);
        builder.hir.prelude = Some(dialect.prelude.hir(dialect.rules));
        damage::mark(&mut builder, tree.root());
        Lowerer {
            builder,
            base_types: dialect.base_types,
            meanings: FxHashMap::default(),
            assigned: FxHashSet::default(),
            quotes_lists: false,
            type_variable_scope: 0,
        }
    }

    /// Lowers a program whose definitions each scope over the items after it.
    pub fn program(mut self) -> Hir {
        let tree = self.builder.hir.tree.clone();
        for node in tree.root().children() {
            let kind = match node.kind() {
                GROUP | REC_GROUP => ItemKind::Let(self.group(node)),
                kind if is_expression(kind) => ItemKind::Eval(self.expr(node)),
                _ => continue,
            };
            self.builder.hir.items.push(Item { kind, span: node.span() });
        }
        self.builder.finish()
    }

    pub fn name(&mut self, token: Token<'_>) -> NameId {
        self.builder.name(&name_text(token.text), token.span)
    }

    pub fn expr(&mut self, node: Node<'_>) -> ExprId {
        let span = node.span();
        let token = node.tokens().next();
        let kind = match (node.kind(), token) {
            (VARIABLE, _) if self.meanings.contains_key(&span.start) => ExprKind::Opaque(Box::default()),
            (VARIABLE, Some(token)) => ExprKind::Var(Path::simple(self.name(token))),
            (PRIMITIVE, Some(token)) => ExprKind::Primitive(self.name(token)),
            (NUMBER, _) => ExprKind::Literal(Literal::Int),
            (BOOLEAN, Some(token)) => ExprKind::Literal(Literal::Bool(matches!(token.text, "true" | "#t"))),
            (STRING, _) => ExprKind::Literal(Literal::String),
            (UNIT, _) => ExprKind::Literal(Literal::Unit),
            (SYMBOL, _) => ExprKind::Literal(Literal::Symbol),
            (FUNCTION, _) => self.function(node, 0),
            (REC_FUNCTION, _) => self.recursive_function(node),
            (TYPE_FUNCTION, _) => return self.type_function(node),
            (CALL, _) => return self.call(node),
            (INFIX | PREFIX, _) => self.operation(node),
            (CONDITIONAL | ZERO_CONDITIONAL, _) => {
                let [test, then, otherwise] = self.parts(node);
                ExprKind::If { test, zero_test: node.kind() == ZERO_CONDITIONAL, then, otherwise: Some(otherwise) }
            }
            (BLOCK, _) => return self.block(node),
            (BRACKETS | QUOTE, _) => return self.enclosed(node),
            (PAIR, _) => ExprKind::Tuple(self.exprs(expressions(node))),
            (LIST, _) => ExprKind::List(self.exprs(expressions(node))),
            (ANNOTATED, _) => {
                let [expr] = self.parts(node);
                ExprKind::Annotated { expr, ty: self.first_type(node) }
            }
            (ASSIGNMENT, _) => match self.parts(node) {
                [target, value] if matches!(self.builder.hir.exprs[target].kind, ExprKind::Var(_)) => {
                    ExprKind::Assign { target, value }
                }
                parts => ExprKind::Opaque(parts.into()),
            },
            (QUOTED_LIST, _) => return self.quoted_list(node),
            _ if span.is_empty() => return self.builder.missing_expr(span.start),
            _ => ExprKind::Opaque(self.exprs(expressions(node))),
        };
        self.builder.expr(kind, span)
    }

    pub(super) fn exprs<'t>(&mut self, nodes: impl Iterator<Item = Node<'t>>) -> Box<[ExprId]> {
        nodes.map(|node| self.expr(node)).collect()
    }

    fn parts<const N: usize>(&mut self, node: Node<'_>) -> [ExprId; N] {
        let mut parts = expressions(node);
        std::array::from_fn(|_| match parts.next() {
            Some(part) => self.expr(part),
            None => self.builder.missing_expr(node.span().end),
        })
    }

    pub(super) fn outer(&self, expr: ExprId) -> Span {
        self.builder.hir.exprs[expr].outer
    }

    fn enclosed(&mut self, node: Node<'_>) -> ExprId {
        let [inner] = self.parts(node);
        let expr = &mut self.builder.hir.exprs[inner];
        expr.outer = node.span();
        if node.kind() == QUOTE {
            expr.span = node.span();
        }
        inner
    }

    /// The function in `node`, whose first `skipped` binders are not parameters.
    fn function(&mut self, node: Node<'_>, skipped: usize) -> ExprKind {
        let params = children_of_kind(node, BINDER).skip(skipped).map(|param| Param::plain(self.binder(param)));
        ExprKind::Fun { params: params.collect(), body: self.body(node) }
    }

    /// The expressions in `node` as one, under the result type if there is one.
    pub fn body(&mut self, node: Node<'_>) -> ExprId {
        let steps = self.exprs(expressions(node)).into_vec();
        let expr = self.sequence(steps, node.span().end, true);
        match types(node).next() {
            Some(result) => self.annotate(expr, result),
            None => expr,
        }
    }

    pub fn annotate(&mut self, expr: ExprId, ty: Node<'_>) -> ExprId {
        let ty = self.ty(ty);
        self.builder.implicit_expr(ExprKind::Annotated { expr, ty }, self.outer(expr))
    }

    fn sequence(&mut self, steps: Vec<ExprId>, end: u32, implicit: bool) -> ExprId {
        match steps[..] {
            [] => self.builder.missing_expr(end),
            [only] => only,
            [first, .., last] => {
                let span = self.outer(first).to(self.outer(last));
                let sequence = self.builder.expr(ExprKind::Sequence(steps.into()), span);
                self.builder.hir.exprs[sequence].implicit = implicit;
                sequence
            }
        }
    }

    /// `{recfun {f x} e}` is `{rec {f {fun {x} e}} f}`.
    fn recursive_function(&mut self, node: Node<'_>) -> ExprKind {
        let binding = self.binding(node);
        let hir = &self.builder.hir;
        let own_name = hir.simple_binder(binding.pat).map(|name| hir.name(name).clone());
        let end = Span::empty(node.span().end);
        let body = match own_name {
            Some(text) => ExprKind::Var(Path::simple(self.builder.name(&text, end))),
            None => ExprKind::Opaque(Box::default()),
        };
        let group = Group { recursive: true, bindings: [binding].into() };
        ExprKind::Let { group, body: self.builder.implicit_expr(body, end) }
    }

    fn type_function(&mut self, node: Node<'_>) -> ExprId {
        let [body] = self.parts(node);
        let kind = match self.bound_type_variable(node) {
            Some(name) => ExprKind::TypeFun { name, body },
            None => ExprKind::Opaque([body].into()),
        };
        let function = self.builder.expr(kind, node.span());
        self.builder.hir.exprs[function].implicit = node.token(BIG_LAMBDA).is_none();
        function
    }

    fn call(&mut self, node: Node<'_>) -> ExprId {
        let mut parts = node.children().filter(|part| is_expression(part.kind()) || part.kind() == TYPE_ARGUMENT);
        let Some(head) = parts.next() else { return self.builder.missing_expr(node.span().end) };
        if head.kind() == VARIABLE && self.meanings.get(&head.span().start) == Some(&Meaning::ListMaker) {
            let elements = self.exprs(parts);
            return self.builder.expr(ExprKind::List(elements), node.span());
        }
        let mut func = self.expr(head);
        let mut parts = parts.peekable();
        loop {
            let (kind, last) = match parts.next_if(|part| part.kind() == TYPE_ARGUMENT) {
                Some(argument) => (ExprKind::TypeApply { func, ty: self.first_type(argument) }, argument.span()),
                None => {
                    let values = self.exprs(std::iter::from_fn(|| parts.next_if(|part| part.kind() != TYPE_ARGUMENT)));
                    let last = self.outer(values.last().copied().unwrap_or(func));
                    let args = values.into_iter().map(Arg::plain).collect();
                    (ExprKind::Apply { func, args, style: CallStyle::Call }, last)
                }
            };
            if parts.peek().is_none() {
                return self.builder.expr(kind, node.span());
            }
            func = self.builder.expr(kind, head.span().to(last));
        }
    }

    fn operation(&mut self, node: Node<'_>) -> ExprKind {
        let (style, position) = if node.kind() == INFIX { (CallStyle::Infix, 1) } else { (CallStyle::Prefix, 0) };
        let mut parts = self.exprs(expressions(node)).into_vec();
        let func = parts.remove(position);
        let hir = &mut self.builder.hir;
        if let (ExprKind::Primitive(name), [_]) = (&hir.exprs[func].kind, &parts[..])
            && hir.names[*name].text == "-"
        {
            hir.names[*name].text = NEGATION.into();
        }
        ExprKind::Apply { func, args: parts.into_iter().map(Arg::plain).collect(), style }
    }

    /// Nests a flat chain of groups and steps again, from the right.
    fn block(&mut self, node: Node<'_>) -> ExprId {
        let Span { start, end } = node.span();
        let mut outer_parts = Vec::new();
        let mut steps = Vec::new();
        for part in node.children() {
            if is_group(part.kind()) {
                // A bracketed form starts before its group does.
                let from = if outer_parts.is_empty() && steps.is_empty() { start } else { part.span().start };
                outer_parts.push((std::mem::take(&mut steps), self.group(part), from));
            } else if is_expression(part.kind()) {
                steps.push(self.expr(part));
            }
        }
        let is_body = node.token(OPEN).is_some();
        while let Some((before, group, from)) = outer_parts.pop() {
            let body = self.sequence(std::mem::replace(&mut steps, before), end, is_body);
            steps.push(self.builder.expr(ExprKind::Let { group, body }, Span::new(from, end)));
        }
        self.sequence(steps, end, is_body)
    }

    fn group(&mut self, node: Node<'_>) -> Group {
        let bindings = children_of_kind(node, BINDING).map(|binding| self.binding(binding)).collect();
        Group { recursive: node.kind() == REC_GROUP, bindings }
    }

    pub fn binding(&mut self, node: Node<'_>) -> Binding {
        let span = node.span();
        let mut binders = children_of_kind(node, BINDER);
        let binder = binders.next();
        let pat = match binder {
            Some(binder) => self.binder(binder),
            None => self.builder.missing_pat(span.start),
        };
        let pattern = &mut self.builder.hir.pats[pat];
        pattern.implicit |= matches!(pattern.kind, PatKind::Annotated { .. });
        let value = match binders.next() {
            Some(first) => {
                let function = self.function(node, 1);
                self.builder.implicit_expr(function, Span::new(first.span().start, span.end))
            }
            None => self.body(node),
        };
        let name = binder.and_then(|binder| binder.token(NAME));
        Binding { pat, value, span, assigned: name.is_some_and(|name| self.assigned.contains(&name.span.start)) }
    }

    fn binder(&mut self, node: Node<'_>) -> PatId {
        let Some(token) = node.token(NAME) else { return self.builder.missing_pat(node.span().start) };
        let name = self.name(token);
        let mut pat = self.builder.pat(PatKind::Var(name), token.span);
        if let Some(written) = types(node).next() {
            let ty = self.ty(written);
            pat = self.builder.pat(PatKind::Annotated { pat, ty }, token.span.to(written.span()));
        }
        self.builder.hir.pats[pat].outer = node.span();
        pat
    }

    fn first_type(&mut self, node: Node<'_>) -> TypeExprId {
        match types(node).next() {
            Some(ty) => self.ty(ty),
            None => self.builder.type_expr(TypeExprKind::Opaque, Span::empty(node.span().end)),
        }
    }

    fn ty(&mut self, node: Node<'_>) -> TypeExprId {
        let kind = match node.kind() {
            BRACKETED_TYPE => return self.first_type(node),
            UNKNOWN_TYPE => TypeExprKind::Infer,
            NAMED_TYPE => self.named_type(node),
            LIST_TYPE | REF_TYPE => {
                let args = [self.first_type(node)].into();
                let place = node.token(NAME).map_or(node.span(), |word| word.span);
                let name = self.builder.name(if node.kind() == LIST_TYPE { "list" } else { "ref" }, place);
                TypeExprKind::Named { path: Path::simple(name), args }
            }
            PAIR_TYPE => TypeExprKind::Tuple(types(node).map(|part| self.ty(part)).collect()),
            FUNCTION_TYPE => {
                let mut params: Vec<TypeExprId> = types(node).map(|part| self.ty(part)).collect();
                let result = params.pop();
                let arrow = |result| TypeExprKind::Arrow { label: Label::None, params: params.into(), result };
                result.map_or(TypeExprKind::Opaque, arrow)
            }
            FOR_ALL_TYPE => match self.bound_type_variable(node) {
                Some(var) => TypeExprKind::Forall { var, body: self.first_type(node) },
                None => TypeExprKind::Opaque,
            },
            _ => TypeExprKind::Opaque,
        };
        self.builder.type_expr(kind, node.span())
    }

    fn named_type(&mut self, node: Node<'_>) -> TypeExprKind {
        let Some(Token { text, span, .. }) = node.tokens().next() else { return TypeExprKind::Opaque };
        match self.base_types.iter().find(|(written, _)| *written == text) {
            Some((_, base)) => {
                TypeExprKind::Named { path: Path::simple(self.builder.name(base, span)), args: [].into() }
            }
            None if self.type_variable_scope == 0 => TypeExprKind::Var(self.builder.name(text, span)),
            None => TypeExprKind::Var(self.builder.name(&format_smolstr!("{text}'{}", self.type_variable_scope), span)),
        }
    }

    fn bound_type_variable(&mut self, node: Node<'_>) -> Option<NameId> {
        node.tokens().find(|token| matches!(token.kind, NAME | TYPE_VARIABLE)).map(|token| self.name(token))
    }
}
