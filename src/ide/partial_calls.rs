//! Where functions are curried, `f a` is a subexpression of `f a b`, although the two are one node.

use super::analysis::Analysis;
use crate::hir::{CallStyle, ExprKind, Label, NodeId};
use crate::text::Span;
use crate::types::{ArgLabel, Head, Ty};

impl Analysis {
    /// The shorter calls that `node` starts with, shortest first, as far as their types are known.
    pub(super) fn partial_calls(&self, node: NodeId) -> Vec<(Span, Ty)> {
        let (hir, types) = (&self.hir, &self.inference.types);
        let NodeId::Expr(call) = node else { return Vec::new() };
        let ExprKind::Apply { func, args, style: CallStyle::Call } = &hir.exprs[call].kind else { return Vec::new() };
        let callee = self.inference.tables.exprs.get(*func);
        let Some(callee) = callee.filter(|_| hir.rules.curried && args.iter().all(|arg| arg.label == Label::None))
        else {
            return Vec::new();
        };
        let result =
            |&function: &Ty| (types.head(function) == Head::Arrow(ArgLabel::None)).then(|| types.args(function)[1]);
        let spans = args[..args.len().saturating_sub(1)]
            .iter()
            .map(|arg| hir.exprs[*func].outer.to(hir.exprs[arg.value].outer));
        spans.zip(std::iter::successors(Some(callee), result).skip(1)).collect()
    }

    /// The shortest of them that covers `span`.
    pub(super) fn partial_call_at(&self, node: NodeId, span: Span) -> Option<(Span, Ty)> {
        self.partial_calls(node).into_iter().find(|(call, _)| call.covers(span))
    }
}
