//! Lowers quoted lists to the lists or pairs that they denote.

use super::Lowering;
use crate::hir::{Binding, ExprId, ExprKind, Group, Literal, PatKind, Path};
use crate::lang::course::ast;
use crate::syntax::ast::AstNode;
use crate::text::Span;

/// A chain of pairs is as deep as its list is long, so a long one is built in pieces of this length.
const PIECE: usize = 1_000;

impl Lowering {
    pub(super) fn quoted_list(&mut self, node: ast::QuotedList<'_>) -> ExprId {
        let span = node.span();
        let mut elements = self.exprs(node.elements()).into_vec();
        let tail = if node.has_dot() { elements.pop() } else { None };
        let mut chain = match tail {
            Some(last) => last,
            None if self.quotes_lists => return self.builder.expr(ExprKind::List(elements.into()), span),
            None => self.builder.implicit_expr(ExprKind::Literal(Literal::Symbol), Span::empty(span.end)),
        };
        for piece in elements.rchunks(PIECE) {
            if elements.len() <= PIECE {
                chain = self.prepend(piece, chain, span.end);
                break;
            }
            let nowhere = Span::empty(span.end);
            let [binder, used] = [(); 2].map(|()| self.builder.name("rest", nowhere));
            let pat = self.builder.implicit_pat(PatKind::Var(binder), nowhere);
            let binding = Binding { pat, value: chain, span: self.outer(chain), assigned: false };
            let rest = self.builder.implicit_expr(ExprKind::Var(Path::simple(used)), nowhere);
            let body = self.prepend(piece, rest, span.end);
            let group = Group { recursive: false, bindings: [binding].into() };
            chain = self.builder.implicit_expr(ExprKind::Let { group, body }, self.outer(body));
        }
        let whole = &mut self.builder.hir.exprs[chain];
        (whole.span, whole.outer, whole.implicit) = (span, span, false);
        chain
    }

    fn prepend(&mut self, elements: &[ExprId], rest: ExprId, end: u32) -> ExprId {
        elements.iter().rfold(rest, |tail, &head| {
            let place = self.outer(head);
            let kind = if self.quotes_lists {
                ExprKind::Cons { head, operator: Span::empty(place.end), tail }
            } else {
                ExprKind::Tuple([head, tail].into())
            };
            self.builder.implicit_expr(kind, Span::new(place.start, end))
        })
    }
}
