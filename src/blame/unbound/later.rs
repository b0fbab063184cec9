//! A name that is defined further down, and the ways to bring its definition into reach.

use crate::hir::{
    Binding, ExprKind, Group, Hir, Item, ItemKind, ModuleExprKind, NameId, NodeId, PatKind, RecursiveLet, TypeBody,
};
use crate::infer::{Namespace, Unbound};
use crate::text::{Edit, Fix, Span};

/// How many items further down are searched, and how many nodes of the item with the use.
const ITEMS: usize = 200;
const NODES: usize = 5_000;

pub struct Later {
    pub binder: NameId,
    pub fix: Option<Fix>,
}

pub fn find(hir: &Hir, unbound: &Unbound) -> Option<Later> {
    let (name, span) = (hir.name(unbound.path.last), hir.path_span(unbound.path));
    let (user, below) = items_from(&hir.items, span)?.split_first()?;
    let binder_among = |binders: Vec<NameId>| binders.into_iter().find(|&binder| hir.name(binder) == name);

    // `let f ... in let g ... in`
    let roots = if unbound.namespace == Namespace::Value { user.roots() } else { Vec::new() };
    for node in hir.descendants(roots).take(NODES) {
        if let NodeId::Expr(expr) = node
            && let ExprKind::Let { group, body } = &hir.exprs[expr].kind
            && let ExprKind::Let { group: next, .. } = &hir.exprs[*body].kind
            && group.bindings.iter().any(|binding| binding.span.covers(span))
            && let Some(binder) = binder_among(names_of(hir, next))
        {
            return Some(Later { binder, fix: join_functions(hir, hir.exprs[expr].span.start, group, next, name) });
        }
    }

    let defines = |(index, item)| Some((index, binder_among(binders(hir, item, unbound.namespace))?));
    let (index, binder) = below.iter().take(ITEMS).enumerate().find_map(defines)?;
    let (between, later) = (&below[..index], &below[index]);
    let passed: Vec<NameId> = [user].into_iter().chain(between).flat_map(|item| all_binders(hir, item)).collect();
    let words = hir.tree.tokens_in(later.span).map(|(_, token)| hir.source(token));
    let needs_passed = words.take(NODES).any(|word| passed.iter().any(|&binder| hir.name(binder) == word));
    let fix = match (&user.kind, &later.kind) {
        _ if !hir.rules.self_contained_items => None,
        _ if !needs_passed => move_above(hir, user, between, later, name),
        (ItemKind::Let(group), ItemKind::Let(next)) if between.is_empty() => {
            join_functions(hir, user.span.start, group, next, name)
        }
        (ItemKind::Types { recursive: true, .. }, ItemKind::Types { .. }) if between.is_empty() => {
            let keyword = hir.tree.tokens_in(later.span).next()?.1;
            Some(join(name, joining_edits(hir, Span::new(user.span.end, keyword.end))))
        }
        _ => None,
    };
    Some(Later { binder, fix })
}

/// The innermost list of items around `span`, from the item that holds it on.
fn items_from(items: &[Item], span: Span) -> Option<&[Item]> {
    let rest = &items[items.partition_point(|item| item.span.end < span.end)..];
    let item = rest.first().filter(|item| item.span.covers(span))?;
    let ItemKind::Module { body, .. } = &item.kind else { return Some(rest) };
    let mut body = body;
    while let ModuleExprKind::Functor { body: inner, .. } | ModuleExprKind::Ascribed { body: inner, .. } = &body.kind {
        body = inner;
    }
    if let ModuleExprKind::Structure(inner) = &body.kind { items_from(inner, span) } else { Some(rest) }
}

fn names_of(hir: &Hir, group: &Group) -> Vec<NameId> {
    group.bindings.iter().filter_map(|binding| hir.simple_binder(binding.pat)).collect()
}

fn binders(hir: &Hir, item: &Item, namespace: Namespace) -> Vec<NameId> {
    match (&item.kind, namespace) {
        (ItemKind::Let(group), Namespace::Value) => names_of(hir, group),
        (ItemKind::Exception(decl), Namespace::Constructor) => vec![decl.name],
        (ItemKind::Module { name, .. }, Namespace::Module) => Vec::from_iter(*name),
        (ItemKind::Types { decls, .. }, _) => {
            let members = decls.iter().map(|decl| match (&decl.body, namespace) {
                (_, Namespace::Type) => vec![decl.name],
                (TypeBody::Variant(cases), Namespace::Constructor) => cases.iter().map(|case| case.name).collect(),
                (TypeBody::Record(fields), Namespace::Field) => fields.iter().map(|field| field.name).collect(),
                _ => Vec::new(),
            });
            members.flatten().collect()
        }
        _ => Vec::new(),
    }
}

fn all_binders(hir: &Hir, item: &Item) -> Vec<NameId> {
    use Namespace::{Constructor, Field, Module, Type, Value};
    [Value, Type, Constructor, Field, Module].into_iter().flat_map(|namespace| binders(hir, item, namespace)).collect()
}

fn are_functions(hir: &Hir, group: &Group) -> bool {
    group
        .bindings
        .iter()
        .all(|binding| matches!(hir.exprs[binding.value].kind, ExprKind::Fun { .. } | ExprKind::Function(_)))
}

/// Only what does nothing when it is defined may move, and only past items whose names are all known.
fn move_above(hir: &Hir, user: &Item, between: &[Item], later: &Item, name: &str) -> Option<Fix> {
    let is_inert = match &later.kind {
        ItemKind::Let(group) => {
            let is_constant = |binding: &Binding| matches!(hir.exprs[binding.value].kind, ExprKind::Literal(_));
            are_functions(hir, group) || group.bindings.iter().all(is_constant)
        }
        _ => true,
    };
    let is_plain = |item: &Item| match &item.kind {
        ItemKind::Let(group) => group.bindings.iter().all(|binding| {
            hir.simple_binder(binding.pat).is_some()
                || matches!(hir.pats[binding.pat].kind, PatKind::Wildcard | PatKind::Literal { .. })
        }),
        other => matches!(other, ItemKind::Eval(_) | ItemKind::Types { .. } | ItemKind::Exception(_)),
    };
    if !is_inert || !between.iter().chain([user]).all(is_plain) {
        return None;
    }
    let line = hir.text[..user.span.start as usize].rsplit('\n').next().unwrap_or_default();
    let indent = &line[..line.len() - line.trim_start().len()];
    let new_line = if hir.text.contains("\r\n") { "\r\n" } else { "\n" };
    let end = if matches!(user.kind, ItemKind::Eval(_)) { ";;" } else { "" };
    let moved = format!("{}{end}{new_line}{indent}", hir.source(later.span));
    let removed = Span::new(hir.text[..later.span.start as usize].trim_end().len() as u32, later.span.end);
    let edits = vec![Edit::insert(user.span.start, moved), Edit::replace(removed, "")];
    Some(Fix { preferred: true, ..Fix::new(format!("Move the definition of `{name}` above this one"), edits) })
}

/// Makes one recursive group of `group`, whose form begins at `start`, and `next`.
fn join_functions(hir: &Hir, start: u32, group: &Group, next: &Group, name: &str) -> Option<Fix> {
    if hir.vocabulary.recursive_let != RecursiveLet::TwoWords || !are_functions(hir, group) || !are_functions(hir, next)
    {
        return None;
    }
    let gap = Span::new(group.bindings.last()?.span.end, hir.pats[next.bindings.first()?.pat].outer.start);
    let mut edits = joining_edits(hir, gap);
    if !group.recursive {
        edits.insert(0, Edit::insert(hir.tree.token_at(start)?.1.end, " rec"));
    }
    Some(join(name, edits))
}

fn join(name: &str, edits: Vec<Edit>) -> Fix {
    Fix { preferred: true, ..Fix::new(format!("Define `{name}` together with this, with `and`"), edits) }
}

/// Turns the keywords between two definitions into `and`. Comments and line breaks stay.
fn joining_edits(hir: &Hir, gap: Span) -> Vec<Edit> {
    let edit = |(_, token): (_, Span)| match hir.source(token) {
        "let" | "type" => Edit::replace(token, "and"),
        _ => {
            Edit::replace(Span::new(hir.text[..token.start as usize].trim_end_matches(' ').len() as u32, token.end), "")
        }
    };
    hir.tree.tokens_in(gap).map(edit).collect()
}
