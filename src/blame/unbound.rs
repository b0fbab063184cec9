//! Names that are not defined: a missing `rec`, or a mistake in the spelling.

use super::finding::Finding;
use super::fixes::recursion;
use super::tree::Tree;
use super::trials::Trials;
use crate::infer::{Fault, TypeError};
use crate::text::{Code, Fix};

pub fn review(trials: &mut Trials<'_, '_, '_>, tree: &Tree<'_>, fault: &Fault, others: &[&Fault]) -> Option<Finding> {
    let (hir, failed) = (trials.hir, trials.definitions.len() - 1);
    let mut diagnostic = trials.wording().diagnostic(fault);
    let mut works = |fix: &Fix| {
        trials.with_edits(failed, &fix.edits).is_some_and(|result| result.removes(fault) && result.adds_none())
    };
    diagnostic.fixes.retain(&mut works);

    let mut follow_ons = Vec::new();
    let location = fault.node.and_then(|node| tree.find(node));
    if let Some(own) = location.and_then(|location| recursion::own_definition(tree, location)) {
        let name = hir.source(fault.span);
        diagnostic = diagnostic.with_related(own.binder, "this definition is not recursive");
        diagnostic.fixes.splice(..0, own.fixes.into_iter().find(works));
        let is_same = |other: &&&Fault| {
            other.code() == Code::Unbound && own.value.covers(other.span) && hir.source(other.span) == name
        };
        follow_ons = others.iter().filter(is_same).map(|other| other.span).collect();
        for &follow_on in &follow_ons {
            diagnostic = diagnostic.with_related(follow_on, "it is used here too");
        }
    } else if let (Some(fix), TypeError::Unbound(unbound)) = (diagnostic.fixes.first(), &fault.error) {
        // The nearest name may have the wrong type, so the message names the first that works.
        let mut unbound = unbound.clone();
        unbound.suggestions.retain(|name| *name == fix.edits[0].text);
        let narrowed = Fault { error: TypeError::Unbound(unbound), ..fault.clone() };
        diagnostic.message = trials.wording().diagnostic(&narrowed).message;
    }
    for (rank, fix) in diagnostic.fixes.iter_mut().enumerate() {
        fix.preferred = rank == 0;
    }
    (trials.steps_left() > 0).then_some(Finding { diagnostic, follow_ons, accounts_for: Vec::new() })
}
