//! The two types of a blamed node in words, and where each comes from.
//!
//! A type variable that has been assigned links to its type, and the trace says which unification made each
//! link. So a type can be followed back, link by link, to the literal or the operator that set it.

use rustc_hash::FxHashMap;

use super::tree::{LocationId, Tree};
use super::trials::Trials;
use crate::hir::{ExprKind, Label, NodeId};
use crate::infer::{Outcome, Reason, Unification};
use crate::messages::clash_detail;
use crate::text::limits;
use crate::types::{ArgLabel, ClashKind, Head, Names, Printer, Step, Ty, Types};

/// Links beyond these are not followed.
const LONGEST_CHAIN: usize = 12;

/// A unification that passed a type on.
pub struct Origin {
    pub node: NodeId,
    pub reason: Reason,
    pub is_part: bool,
    /// Whether the node brought the type. If not, the reason asked it of the node.
    pub is_given: bool,
    /// The type of the node.
    pub ty: String,
}

/// What is wrong with a call, as seen from the function.
pub enum CallError {
    Argument { index: usize, takes: String, gets: String },
    NotAFunction,
    TooManyArguments { takes: usize },
    Result { gives: String, needed: String, missing: usize },
}

/// Types are between backticks.
pub struct Provenance {
    pub location: LocationId,
    pub own: String,
    pub needed: String,
    /// A sentence about the parts that clash, or nothing.
    pub detail: String,
    /// Whether the two fail the occurs check.
    pub is_endless: bool,
    pub call_error: Option<CallError>,
    /// The nearest comes first, and the source last.
    pub own_origins: Vec<Origin>,
    pub needed_origins: Vec<Origin>,
}

/// `location` must be a mismatch.
pub fn trace(trials: &mut Trials<'_, '_, '_>, tree: &Tree<'_>, location: LocationId) -> Option<Provenance> {
    let notation = trials.notation();
    let module = trials.failure.module_path();
    let (definition, node) = (tree.locations[location].definition, tree.locations[location].node);
    let describe = |outcome: Outcome<'_>| {
        let Outcome { types, tables, unifications, detached_type, .. } = outcome;
        let (own, needed) = (detached_type?, tables.type_of(node)?);
        types.clear_taint([own, needed].into_iter().chain(compared(&unifications)));
        let (mark, given) = (types.mark(), given_arguments(tree, location));
        types.trace = Some(Vec::new());
        let clash = types.unify(own, needed).err();
        let steps = types.trace.take()?;
        let (clash, path) = (clash?, calls_around(&steps));

        // The types are shown as far as the unifier came, as in a plain message.
        let printer = Printer { types, notation: &notation, module: &module, limit: limits::SHORT_TYPE / 4 };
        let mut words = Words { printer, names: Names::default() };
        let call_error = given.and_then(|given| words.call_error([own, needed], &path, given));
        let (own, needed) = (words.show(own), words.show(needed));
        let wholes = match &call_error {
            Some(CallError::Argument { takes, gets, .. }) => [takes, gets],
            Some(CallError::Result { gives, needed, .. }) => [gives, needed],
            _ => [&own, &needed],
        };
        let mut detail =
            clash_detail(printer, &tree.hir.vocabulary, clash, wholes.map(String::as_str), &mut words.names);
        if matches!(call_error, Some(CallError::NotAFunction | CallError::TooManyArguments { .. }))
            && clash.kind == ClashKind::Differ
        {
            detail.clear();
        }
        let names = words.names;

        types.undo(mark);
        let printer = Printer { types, notation: &notation, module: &module, limit: limits::SHORT_TYPE / 4 };
        let (mut words, links) = (Words { printer, names }, Links::new(types, &unifications));
        let [own_origins, needed_origins] =
            [0, 1].map(|side| links.origins(path.iter().map(|call| call[side]).collect(), &mut words));
        let is_endless = clash.kind == ClashKind::Occurs;
        Some(Provenance { location, own, needed, detail, is_endless, call_error, own_origins, needed_origins })
    };
    trials.with_detached(definition, node, true, describe)?.1
}

/// The types that were compared at the top of each unification.
fn compared(unifications: &[Unification]) -> impl Iterator<Item = Ty> {
    let first_call = |unification: &Unification| match *unification.steps.first()? {
        Step::Call { left, right, .. } => Some([left, right]),
        Step::Assign { .. } => None,
    };
    unifications.iter().filter_map(first_call).flatten()
}

/// How many arguments `location` is called with, if they go by position.
fn given_arguments(tree: &Tree<'_>, location: LocationId) -> Option<usize> {
    let call = tree.locations[location].parent.filter(|_| tree.is_called(location))?;
    let (_, ExprKind::Apply { args, .. }) = tree.expr(call)? else { return None };
    args.iter().all(|arg| arg.label == Label::None).then_some(args.len())
}

/// The pairs of types that the unifier was inside after `steps`, outermost first.
fn calls_around(steps: &[Step]) -> Vec<[Ty; 2]> {
    let mut path = Vec::new();
    for step in steps {
        if let Step::Call { left, right, depth } = *step {
            path.truncate(depth as usize);
            path.push([left, right]);
        }
    }
    path
}

struct Words<'w> {
    printer: Printer<'w>,
    names: Names,
}

impl Words<'_> {
    fn show(&mut self, ty: Ty) -> String {
        format!("`{}`", self.printer.print(ty, &mut self.names))
    }

    /// `path` leads from a function's own type and the type that its call needs to the parts that clash.
    fn call_error(&mut self, [mut own, mut needed]: [Ty; 2], path: &[[Ty; 2]], given: usize) -> Option<CallError> {
        let types = self.printer.types;
        let is_plain_function = |ty: Ty| types.head(ty) == Head::Arrow(ArgLabel::None);
        let (mut taken, mut path) = (0, path.iter().skip(1));
        loop {
            if !is_plain_function(own) || !is_plain_function(needed) {
                let is_data = matches!(types.head(own), Head::Con(_) | Head::Tuple);
                return is_data.then_some(if taken == 0 {
                    CallError::NotAFunction
                } else {
                    CallError::TooManyArguments { takes: taken }
                });
            }
            let ((&gives, takes), (&result, gets)) = (types.args(own).split_last()?, types.args(needed).split_last()?);
            let Some(&next) = path.next() else {
                return Some(CallError::TooManyArguments { takes: takes.len() });
            };
            if let Some(index) = takes.iter().zip(gets).position(|(&takes, &gets)| [takes, gets] == next) {
                let (gets, takes) = (self.show(next[1]), self.show(next[0]));
                return Some(CallError::Argument { index: taken + index, takes, gets });
            }
            (own, needed, taken) = (gives, result, taken + takes.len());
            if taken >= given {
                let arity = |ty| {
                    let results = |&ty: &Ty| types.args(ty).last().copied().filter(|_| is_plain_function(ty));
                    std::iter::successors(Some(ty), results).take(10).count()
                };
                let missing = arity(own).saturating_sub(arity(needed));
                return Some(CallError::Result { gives: self.show(own), needed: self.show(needed), missing });
            }
        }
    }
}

struct Links<'l> {
    types: &'l Types,
    unifications: &'l [Unification],
    /// The unification and the step that assigned each variable.
    made: FxHashMap<Ty, (usize, usize)>,
}

impl<'l> Links<'l> {
    fn new(types: &'l Types, unifications: &'l [Unification]) -> Links<'l> {
        let mut made = FxHashMap::default();
        for (index, unification) in unifications.iter().enumerate().filter(|(_, it)| it.clash.is_none()) {
            for (position, step) in unification.steps.iter().enumerate() {
                if let Step::Assign { var, .. } = *step {
                    made.insert(var, (index, position));
                }
            }
        }
        Links { types, unifications, made }
    }

    /// The variable through which `ty` came to be more than a variable, or else its last link.
    fn last_link(&self, ty: Ty) -> Option<Ty> {
        let chain = std::iter::successors(Some(ty), |&ty| self.types.link(ty));
        chain.filter(|&ty| self.types.link(ty).is_some()).last()
    }

    /// Where the last type of `path` came from. If it was there from the start, it came with the one around it.
    fn origins(&self, mut path: Vec<Ty>, words: &mut Words<'_>) -> Vec<Origin> {
        let mut origins = Vec::new();
        let mut before = (usize::MAX, 0);
        while origins.len() < LONGEST_CHAIN {
            let assignment = |&ty: &Ty| {
                let var = self.last_link(ty)?;
                self.made.get(&var).filter(|&&at| at < before).map(|&at| (var, at))
            };
            let Some((var, at)) = path.iter().rev().find_map(assignment) else { break };
            let Unification { node, reason, is_part, ref steps, .. } = self.unifications[at.0];
            let calls = calls_around(&steps[..at.1]);
            let (Some(whole), Some(part)) = (calls.first(), calls.last()) else { break };
            let is_given = self.last_link(part[0]) != Some(var);
            origins.push(Origin { node, reason, is_part, is_given, ty: words.show(whole[usize::from(!is_given)]) });
            (path, before) = (calls.iter().map(|call| call[usize::from(!is_given)]).collect(), at);
        }
        origins
    }
}
