//! Local names that nothing uses.

use rustc_hash::FxHashSet;

use crate::hir::{ExprKind, Group, Hir, NameId, NodeId, PatId, PatKind, Warning, WarningLevel};
use crate::infer::context::InferCtx;
use crate::infer::error::TypeError;
use crate::infer::scope::{Meaning, Resolution, ValueKind};
use crate::text::{Code, Span, limits};

/// Unused names beyond these are not looked into.
const MOST_CANDIDATES: usize = 10 * limits::DIAGNOSTICS;

/// How a file's names are used.
struct Uses<'a> {
    /// By the index of each binder.
    is_used: Vec<bool>,
    /// The uses whose binder is not known.
    unresolved: Vec<NameId>,
    /// Those of `let ... in`.
    local_groups: Vec<&'a Group>,
}

impl<'a> InferCtx<'a> {
    pub(super) fn report_unused_variables(&mut self) {
        let uses = self.uses();
        let (mut unused, mut alternatives) = (self.unused_in_lets(&uses), Vec::new());
        for (_, pat) in self.hir.pats.iter() {
            let (name, warning) = match pat.kind {
                PatKind::Var(name) => (name, Warning::UnusedVariableStrict),
                PatKind::Alias { name, .. } => (name, Warning::UnusedVariable),
                PatKind::Or(..) => {
                    alternatives.push(pat.span);
                    continue;
                }
                _ => continue,
            };
            if !uses.is_used[name.index()]
                && matches!(self.bound_as(name), Some(ValueKind::Parameter | ValueKind::Matched))
            {
                unused.push((name, warning));
            }
        }
        if !unused.is_empty() {
            Span::merge_overlapping(&mut alternatives);
            self.report_unused(unused, &uses, &alternatives);
        }
    }

    /// `alternatives` are the or-patterns, in which a name is bound several times.
    fn report_unused(&mut self, mut unused: Vec<(NameId, Warning)>, uses: &Uses<'_>, alternatives: &[Span]) {
        let hir = self.hir;
        let marked: FxHashSet<&str> = hir.names.iter().filter_map(|(_, name)| name.text.strip_prefix('_')).collect();
        unused.sort_by_key(|(name, _)| self.name_span(*name));
        let explained = self.findings.faults.iter().filter_map(|fault| match fault.error {
            TypeError::ShadowingPattern { name, .. } => Some(name),
            _ => None,
        });
        let explained: FxHashSet<NameId> = explained.collect();
        let (most, levels) = (self.findings.faults.len() + limits::DIAGNOSTICS, self.build().warnings);
        for (name, warning) in unused.into_iter().take(MOST_CANDIDATES) {
            if self.findings.faults.len() == most {
                break;
            }
            let span = self.name_span(name);
            let level = hir.warning_levels(levels, span).of(warning);
            if level != WarningLevel::Off && !explained.contains(&name) && self.is_surely_unused(name, uses) {
                let stops_build = level == WarningLevel::Fatal;
                let can_be_marked = !span.overlaps_any(alternatives) && !marked.contains(hir.name(name).as_str());
                self.emit(span, TypeError::UnusedVariable { name, stops_build, can_be_marked });
            }
        }
    }

    fn uses(&self) -> Uses<'a> {
        let is_used = vec![false; self.hir.names.len()];
        let mut uses = Uses { is_used, unresolved: Vec::new(), local_groups: Vec::new() };
        for (_, expr) in self.hir.exprs.iter() {
            match &expr.kind {
                ExprKind::Var(path) => match self.tables.names.get(path.last).and_then(|found| found.site) {
                    Some(site) if site.unit == self.unit => uses.is_used[site.name.index()] = true,
                    None if path.is_simple() => uses.unresolved.push(path.last),
                    _ => {}
                },
                // A loop that only counts is usual, and the compiler has another warning for it.
                ExprKind::For { index, .. } => {
                    self.hir.simple_binder(*index).into_iter().for_each(|name| uses.is_used[name.index()] = true);
                }
                ExprKind::Let { group, .. } => uses.local_groups.push(group),
                _ => {}
            }
        }
        uses.unresolved.sort_by_key(|&name| self.name_span(name));
        uses
    }

    /// How `name` is bound, unless a `_` exempts it, or it only repeats the name on the other side of a `|`.
    fn bound_as(&self, name: NameId) -> Option<ValueKind> {
        let Resolution { meaning: Meaning::Value(_, kind), site } = self.tables.names.get(name)? else { return None };
        let is_exempt = self.hir.name(name).starts_with('_') || self.name_span(name).is_empty();
        (site == Some(self.site(name)) && !is_exempt).then_some(kind)
    }

    fn unused_in_lets(&self, uses: &Uses<'_>) -> Vec<(NameId, Warning)> {
        let (hir, mut unused) = (self.hir, Vec::new());
        let is_used = |name: NameId| uses.is_used[name.index()];
        for group in &uses.local_groups {
            for binding in group.bindings.iter().filter(|binding| !binds_only(hir, binding.pat, &is_used)) {
                let parts = || hir.descendants(vec![NodeId::Pat(binding.pat)]).filter_map(|node| pat_kind(hir, node));
                let is_partly_used = parts().filter_map(PatKind::binder).any(is_used);
                // The compiler types a `let` whose pattern has a constructor as a `match`.
                let is_match = group.bindings.len() == 1 && parts().any(is_constructor);
                for kind in parts() {
                    let is_strict = if is_match { matches!(kind, PatKind::Var(_)) } else { is_partly_used };
                    let warning = if is_strict { Warning::UnusedVariableStrict } else { Warning::UnusedVariable };
                    let name = kind.binder().filter(|&name| !is_used(name));
                    let name = name.filter(|&name| self.bound_as(name) == Some(ValueKind::Let));
                    unused.extend(name.map(|name| (name, warning)));
                }
            }
        }
        unused
    }

    fn is_surely_unused(&self, name: NameId, uses: &Uses<'_>) -> bool {
        let (hir, text, span) = (self.hir, self.hir.name(name), self.name_span(name));
        let Some(definition) = hir.item_around(span).map(|item| item.span) else { return false };
        // An error may be a misspelt use, and a hole is a use that is still to be written.
        let has_error = self.findings.error_count > 0
            && self.findings.faults.iter().any(|fault| fault.is_error() && definition.covers(fault.span));
        let first = uses.unresolved.partition_point(|&other| self.name_span(other) < span);
        let later = uses.unresolved[first..].iter().take_while(|&&other| definition.covers(self.name_span(other)));
        if has_error || hir.is_damaged(definition) || later.into_iter().any(|&other| hir.name(other) == text) {
            return false;
        }
        // What was not lowered has no uses but its text. After a syntax error even the definition's end is a guess.
        let end = if hir.diagnostics.iter().any(|found| matches!(found.code, Code::Syntax | Code::Limit)) {
            hir.text.len() as u32
        } else if hir.diagnostics.is_empty() {
            return true;
        } else {
            definition.end
        };
        !has_word(hir.source(Span::new(span.end, end)), text)
    }
}

/// Whether all the names in `pat` are `wanted`. It allocates nothing, since it runs for every `let`.
fn binds_only(hir: &Hir, pat: PatId, wanted: &impl Fn(NameId) -> bool) -> bool {
    let kind = &hir.pats[pat].kind;
    let mut all = kind.binder().is_none_or(wanted);
    kind.for_each_child(|part| all = all && binds_only(hir, part, wanted));
    all
}

fn pat_kind(hir: &Hir, node: NodeId) -> Option<&PatKind> {
    if let NodeId::Pat(pat) = node { Some(&hir.pats[pat].kind) } else { None }
}

fn is_constructor(kind: &PatKind) -> bool {
    use crate::hir::Literal::{Bool, Unit};
    matches!(
        kind,
        PatKind::Construct { .. }
            | PatKind::Cons { .. }
            | PatKind::List(_)
            | PatKind::Literal { literal: Unit | Bool(_), .. }
    )
}

fn has_word(text: &str, word: &str) -> bool {
    let is_part = |letter: char| letter.is_alphanumeric() || letter == '_';
    let is_whole = |at: usize| !text[..at].ends_with(is_part) && !text[at + word.len()..].starts_with(is_part);
    text.match_indices(word).any(|(at, _)| !word.starts_with(is_part) || is_whole(at))
}
