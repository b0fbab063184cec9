//! What needs the whole document: definitions further down, and one error for all uses of one wrong name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::later;
use crate::infer::{Fault, Namespace, NotYetDefined, TypeError, Unbound};
use crate::messages::Wording;
use crate::text::{Diagnostic, Fix, Related, Span};

/// Uses of one name beyond these get no related place.
const MOST_PLACES: usize = 20;

/// A path as it is written.
type Name = (Namespace, String);

/// Takes the later uses of each name out of `faults`, and puts the diagnostic for all its uses in `revised`. Gives the
/// ids of the faults whose fixes have changed, and so have not been checked.
pub fn merge(
    wording: Wording<'_>,
    faults: &mut Vec<Fault>,
    revised: &mut FxHashMap<u32, Diagnostic>,
) -> Vec<(Span, u32)> {
    let hir = wording.hir;
    // Two uses are one mistake if they have the same name and the same likeliest fix.
    let mut first_uses: FxHashMap<(Name, Option<String>), (Span, u32)> = FxHashMap::default();
    let (mut reported, mut unchecked) = (FxHashSet::default(), Vec::new());
    faults.retain(|fault| {
        let TypeError::Unbound(unbound) = &fault.error else { return true };
        let name = (unbound.namespace, hir.path_text(unbound.path));
        // A use past the limit on errors has no fixes to compare, but it is no new problem.
        if fault.showing.is_none() {
            return !reported.contains(&name);
        }
        reported.insert(name.clone());
        let reviewed = revised.remove(&fault.id);
        let later = defined_later(wording, fault, unbound, reviewed.as_ref());
        let is_later = later.is_some();
        let diagnostic = later.or(reviewed).unwrap_or_else(|| wording.diagnostic(fault));
        let key = (name, diagnostic.fixes.first().map(|fix| fix.title.clone()));
        let first = *first_uses.entry(key).or_insert((fault.span, fault.id));
        if is_later || first.1 != fault.id {
            unchecked.push(first);
        }
        match revised.get_mut(&first.1) {
            Some(all) => absorb(all, diagnostic, is_later),
            None => drop(revised.insert(fault.id, diagnostic)),
        }
        first.1 == fault.id
    });
    unchecked.sort_unstable();
    unchecked.dedup();
    unchecked
}

/// The diagnostic of a name that is defined further down, unless its own definition or a variable is likelier.
fn defined_later(
    wording: Wording<'_>,
    fault: &Fault,
    unbound: &Unbound,
    reviewed: Option<&Diagnostic>,
) -> Option<Diagnostic> {
    let has_likely_fix = reviewed.is_some_and(|found| found.fixes.iter().any(|fix| fix.preferred));
    let name = wording.hir.name(unbound.path.last);
    if unbound.not_yet.is_some() || !unbound.path.is_simple() || (has_likely_fix && name.len() <= 2) {
        return None;
    }
    let later = later::find(wording.hir, unbound)?;
    let unbound = Box::new(Unbound { not_yet: Some(NotYetDefined::Later(later.binder)), ..unbound.clone() });
    let mut diagnostic = wording.diagnostic(&Fault { error: TypeError::Unbound(unbound), ..fault.clone() });
    diagnostic.fixes.extend(later.fix);
    if let Some(reviewed) = reviewed {
        let binder = wording.hir.names[later.binder].span;
        diagnostic.related.extend(reviewed.related.iter().filter(|place| place.span != binder).cloned());
        if !diagnostic.fixes.is_empty() {
            diagnostic.fixes.extend(reviewed.fixes.iter().map(|fix| Fix { preferred: false, ..fix.clone() }));
        }
    }
    Some(diagnostic)
}

/// Adds one more use to the diagnostic of `all`. Only a fix that suits both stays.
fn absorb(all: &mut Diagnostic, mut other: Diagnostic, is_defined_later: bool) {
    let mut is_first = true;
    all.fixes.retain_mut(|fix| {
        // To move a definition above its first use is enough for the others.
        if std::mem::take(&mut is_first) && is_defined_later {
            return true;
        }
        let Some(same) = other.fixes.iter_mut().find(|it| it.title == fix.title) else { return false };
        fix.edits.append(&mut same.edits);
        fix.edits.sort_by_key(|edit| edit.span);
        fix.edits.dedup();
        true
    });
    let mut places = vec![Related { span: other.span, message: "it is used here too".to_owned(), side: None }];
    places.append(&mut other.related);
    places.retain(|place| all.related.iter().all(|known| known.span != place.span));
    all.related.append(&mut places);
    all.related.truncate(MOST_PLACES);
}
