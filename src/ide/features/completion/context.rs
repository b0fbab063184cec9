//! What kind of thing can stand at the cursor, read off the text with a placeholder there.

use crate::hir::{ExprId, ExprKind, Hir, Label, Literal, NameId, NodeId, PatKind, Path};
use crate::infer::Probe;
use crate::text::Span;

pub(super) enum CompletionContext {
    Expression(NodeId, Path),
    /// `is_case` tells a case's pattern from a parameter or a definition, where a new name is likelier.
    Pattern {
        node: NodeId,
        path: Path,
        is_case: bool,
    },
    /// After a dot, or between braces beside the `others`. `record` is what is read or copied.
    Field {
        node: NodeId,
        path: Path,
        record: Option<ExprId>,
        others: Option<Vec<NameId>>,
    },
    /// After `~` or `?` in this call.
    Label {
        call: ExprId,
        value: ExprId,
    },
    Type(Option<NameId>),
    /// A module's name, or one that is being declared: inference will tell.
    Name(NameId),
    /// In text that the parser has skipped. The scope is taken from the nearest expression before it.
    Skipped(Option<ExprId>),
    /// Quoted data.
    Nothing,
}

impl CompletionContext {
    pub fn of(hir: &Hir, placeholder: Span) -> CompletionContext {
        let name = hir.names.iter().find(|(_, name)| name.span == placeholder).map(|(name, _)| name);
        in_expression(hir, placeholder).or_else(|| in_pattern(hir, placeholder)).unwrap_or_else(|| match name {
            _ if hir.type_exprs.iter().any(|(_, ty)| ty.span.covers(placeholder)) => CompletionContext::Type(name),
            Some(name) => CompletionContext::Name(name),
            None => CompletionContext::Skipped(expression_before(hir, placeholder.start)),
        })
    }

    pub fn probe(&self, offset: u32) -> Probe {
        let probe = Probe { offset, ..Probe::default() };
        match *self {
            CompletionContext::Expression(node, path)
            | CompletionContext::Pattern { node, path, .. }
            | CompletionContext::Field { node, path, .. } => {
                Probe { node: Some(node), qualifier: path.qualifier(), ..probe }
            }
            CompletionContext::Label { value, .. } => Probe { node: Some(NodeId::Expr(value)), ..probe },
            CompletionContext::Type(name) => Probe { name, ..probe },
            CompletionContext::Name(name) => Probe { name: Some(name), ..probe },
            CompletionContext::Skipped(before) => Probe { node: before.map(NodeId::Expr), ..probe },
            CompletionContext::Nothing => probe,
        }
    }
}

fn in_expression(hir: &Hir, placeholder: Span) -> Option<CompletionContext> {
    let is_here = |name: NameId| hir.names[name].span == placeholder;
    // Parents come first, since a punned field or label has a variable at its own place.
    let mut around = hir.exprs.iter().rev().filter(|(_, expr)| expr.outer.covers(placeholder));
    around.find_map(|(id, expr)| {
        let node = NodeId::Expr(id);
        match expr.kind {
            ExprKind::Var(path) | ExprKind::Construct { constructor: path, .. } if is_here(path.last) => {
                Some(CompletionContext::Expression(node, path))
            }
            ExprKind::Field { record, field } | ExprKind::SetField { record, field, .. } if is_here(field.last) => {
                Some(CompletionContext::Field { node, path: field, record: Some(record), others: None })
            }
            ExprKind::Record { base, ref fields } => {
                among_fields(hir, node, base, fields.iter().map(|field| field.0), placeholder)
            }
            ExprKind::Apply { ref args, .. } => args.iter().find_map(|arg| match arg.label {
                Label::Named(name) | Label::Optional(name) if is_here(name) => {
                    Some(CompletionContext::Label { call: id, value: arg.value })
                }
                _ => None,
            }),
            ExprKind::Literal(Literal::Symbol) => Some(CompletionContext::Nothing),
            _ => None,
        }
    })
}

fn in_pattern(hir: &Hir, placeholder: Span) -> Option<CompletionContext> {
    let mut around = hir.pats.iter().rev().filter(|(_, pat)| pat.outer.covers(placeholder));
    around.find_map(|(id, pat)| {
        let node = NodeId::Pat(id);
        let path = match pat.kind {
            PatKind::Var(name) => Path::simple(name),
            PatKind::Construct { constructor, .. } => constructor,
            PatKind::Record(ref fields) => {
                return among_fields(hir, node, None, fields.iter().map(|field| field.0), placeholder);
            }
            _ => return None,
        };
        (hir.names[path.last].span == placeholder).then(|| CompletionContext::Pattern {
            node,
            path,
            is_case: is_in_case_pattern(hir, placeholder),
        })
    })
}

fn among_fields(
    hir: &Hir,
    node: NodeId,
    record: Option<ExprId>,
    fields: impl Iterator<Item = Path>,
    placeholder: Span,
) -> Option<CompletionContext> {
    let (here, others): (Vec<Path>, Vec<Path>) = fields.partition(|path| hir.names[path.last].span == placeholder);
    Some(CompletionContext::Field {
        node,
        path: *here.first()?,
        record,
        others: Some(others.iter().map(|path| path.last).collect()),
    })
}

fn is_in_case_pattern(hir: &Hir, placeholder: Span) -> bool {
    hir.exprs.iter().any(|(_, expr)| match &expr.kind {
        ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. } | ExprKind::Function(cases) => {
            cases.iter().any(|case| hir.pats[case.pat].outer.covers(placeholder))
        }
        _ => false,
    })
}

/// The last expression that starts before `offset` in the broken region there.
fn expression_before(hir: &Hir, offset: u32) -> Option<ExprId> {
    let region = hir.damaged.iter().find(|region| region.contains(offset))?;
    let before = hir.exprs.iter().rev().filter(|(_, expr)| (region.start..=offset).contains(&expr.span.start));
    before.max_by_key(|(_, expr)| expr.span.start).map(|(id, _)| id)
}
