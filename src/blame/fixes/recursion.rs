//! A definition that uses its own name, but is not recursive.

use super::candidate::FixKind;
use super::proposer::Proposer;
use crate::blame::tree::{LocationId, Role, Tree};
use crate::hir::{Binding, ExprKind, Hir, NodeId, RecursiveLet};
use crate::text::{Edit, Fix, Span};

pub struct OwnDefinition {
    pub binder: Span,
    /// The ways in which the languages say "recursive". At most one can be read.
    pub fixes: Vec<Fix>,
}

/// The function definition around the variable at `location` that has its name, and is not recursive.
pub fn own_definition(tree: &Tree<'_>, location: LocationId) -> Option<OwnDefinition> {
    let hir = tree.hir;
    let (_, ExprKind::Var(path)) = tree.expr(location)? else { return None };
    let name = hir.name(Some(path).filter(|path| path.is_simple())?.last);
    let mut values = tree.ancestors(location).filter(|&around| tree.locations[around].role == Role::Value);
    values.find_map(|value| {
        let (group, start) = match tree.locations[value].parent {
            Some(parent) => match tree.expr(parent)? {
                (_, ExprKind::Let { group, .. }) => (group, tree.span(parent).start),
                _ => return None,
            },
            None => (tree.top_group(value)?, tree.top_span(value).start),
        };
        let binding = group.bindings.iter().find(|it| NodeId::Expr(it.value) == tree.locations[value].node)?;
        let binder = hir.simple_binder(binding.pat).filter(|&binder| hir.name(binder) == name)?;
        let is_function = matches!(tree.expr(value)?.1, ExprKind::Fun { .. } | ExprKind::Function(_));
        (is_function && !group.recursive)
            .then(|| OwnDefinition { binder: hir.names[binder].span, fixes: spellings(hir, start, binding) })
    })
}

/// `start` is where the form that holds `binding` starts.
fn spellings(hir: &Hir, start: u32, binding: &Binding) -> Vec<Fix> {
    let binder = hir.pats[binding.pat].outer;
    let head = hir.text.get(start as usize..binder.start as usize).unwrap_or_default();
    let found = ["let", "with"].into_iter().find_map(|word| Some((word, start + head.find(word)? as u32)));
    let fix = |title: &str, edits: Vec<Edit>| Fix::new(title, edits);
    let Some((word, at)) = found else { return vec![fix("Add `letrec`", vec![Edit::insert(start, "letrec ")])] };
    let keyword = Span::new(at, at + word.len() as u32);
    if hir.vocabulary.recursive_let == RecursiveLet::TwoWords {
        return vec![fix("Add `rec`", vec![Edit::insert(keyword.end, " rec")])];
    }
    let rename = |new: &str| fix(&format!("Change `{word}` to `{new}`"), vec![Edit::replace(keyword, new)]);
    let mut fixes = vec![rename("letrec"), rename("rec")];
    // `let f = proc (x) e` becomes `letrec f(x) = e`.
    let value = hir.exprs[binding.value].span;
    let text = hir.source(value);
    if let (true, Some(open), Some(close)) = (text.starts_with("proc"), text.find('('), text.find(')')) {
        let mut letrec = rename("letrec");
        letrec.edits.push(Edit::replace(Span::new(binder.end, value.start + open as u32), ""));
        letrec.edits.push(Edit::insert(value.start + close as u32 + 1, " ="));
        fixes.push(letrec);
    }
    fixes
}

impl Proposer<'_> {
    /// The name has an earlier meaning, so it is not reported as unbound.
    pub(super) fn make_recursive(&mut self) {
        for fix in own_definition(self.tree, self.location).into_iter().flat_map(|own| own.fixes) {
            self.propose(FixKind::Recursion, fix.title, fix.edits);
        }
    }
}
