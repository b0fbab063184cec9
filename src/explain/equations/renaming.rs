//! Renaming bound variables apart, so that each name has one binder and one type variable.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::subject::Subject;
use crate::hir::{ExprKind, Hir, NameId, NodeId, PatKind};
use crate::text::Span;

#[derive(Default)]
pub struct Renaming {
    /// By binder.
    pub names: FxHashMap<NameId, String>,
    /// The changes to the text.
    pub replacements: Vec<(Span, String)>,
}

impl Renaming {
    /// The first binder of a name keeps it, unless the name is also used for something defined outside.
    pub fn of(subject: &Subject<'_>, nodes: &[NodeId]) -> Renaming {
        let hir = subject.hir;
        let occurrences: Vec<NameId> = nodes.iter().filter_map(|&node| variable_at(hir, node)).collect();
        let binders: Vec<NameId> =
            occurrences.iter().copied().filter(|&name| subject.binder_of(name) == Some(name)).collect();
        let own: FxHashSet<NameId> = binders.iter().copied().collect();
        let is_outside = |name: &&NameId| subject.binder_of(**name).is_none_or(|binder| !own.contains(&binder));
        let mut claimed: FxHashSet<&str> =
            occurrences.iter().filter(is_outside).map(|&name| hir.name(name).as_str()).collect();
        let mut words: FxHashSet<String> = occurrences.iter().map(|&name| hir.name(name).to_string()).collect();
        let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
        let mut renaming = Renaming::default();
        for binder in binders.into_iter().filter(|&binder| !claimed.insert(hir.name(binder))) {
            let (text, count) = (hir.name(binder), counts.entry(hir.name(binder)).or_insert(1));
            let mut candidates = std::iter::repeat_with(|| {
                *count += 1;
                format!("{text}{count}")
            });
            renaming.names.extend(candidates.find(|word| words.insert(word.clone())).map(|word| (binder, word)));
        }
        let fields: FxHashSet<Span> = nodes.iter().flat_map(|&node| field_spans(hir, node)).collect();
        for name in occurrences {
            let span = hir.names[name].span;
            match subject.binder_of(name).and_then(|binder| renaming.names.get(&binder)) {
                Some(word) if fields.contains(&span) => {
                    renaming.replacements.push((span, format!("{} = {word}", hir.name(name))));
                }
                Some(word) if !span.is_empty() => renaming.replacements.push((span, word.clone())),
                _ => {}
            }
        }
        renaming
    }
}

fn variable_at(hir: &Hir, node: NodeId) -> Option<NameId> {
    match node {
        NodeId::Expr(expr) => match hir.exprs[expr].kind {
            ExprKind::Var(path) if path.is_simple() => Some(path.last),
            _ => None,
        },
        NodeId::Pat(pat) => match hir.pats[pat].kind {
            PatKind::Var(name) | PatKind::Alias { name, .. } => Some(name),
            _ => None,
        },
    }
}

/// A punned field is its variable too, and must keep its own name.
fn field_spans(hir: &Hir, node: NodeId) -> Vec<Span> {
    match node {
        NodeId::Expr(expr) => match &hir.exprs[expr].kind {
            ExprKind::Record { fields, .. } => fields.iter().map(|field| hir.names[field.0.last].span).collect(),
            _ => Vec::new(),
        },
        NodeId::Pat(pat) => match &hir.pats[pat].kind {
            PatKind::Record(fields) => fields.iter().map(|field| hir.names[field.0.last].span).collect(),
            _ => Vec::new(),
        },
    }
}
