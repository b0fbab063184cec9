//! Inferring a definition again under a change. Blame is built on this, and well-typed code never comes here.

use super::{Entry, Fault, Host, Infer, Tables, Unification, UnitId, World};
use crate::hir::{ExprId, Hir, Item, NodeId};
use crate::types::{ModulePath, Types};

pub trait Reviewer {
    /// Whether it has budget left for another definition.
    fn is_willing(&self) -> bool;

    /// Looks into the faults of one top-level definition, and may change, drop or add to them.
    fn review(&mut self, failure: &mut Failure<'_, '_>, faults: &mut Vec<Fault>);
}

/// A top-level definition that is in scope.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    pub item: &'a Item,
    pub(super) env_start: usize,
}

/// A definition that has an error. The engine is in the state that it had just before it.
pub struct Failure<'f, 'a> {
    infer: &'f mut Infer<'a>,
    pub item: &'a Item,
}

/// A definition as a trial has it.
#[derive(Clone, Copy)]
pub struct Version<'v> {
    /// The document, or a changed text of the definition that was read on its own.
    pub hir: &'v Hir,
    pub items: &'v [Item],
    /// Which of [`Failure::earlier`] it stands for; None for the failing definition.
    pub replaces: Option<usize>,
    /// Passed over: each fits anywhere, and its recorded type is what its place needs.
    pub holes: &'v [NodeId],
    /// Typed, and its own type recorded, but it fits anywhere like a hole.
    pub detached: Option<ExprId>,
}

#[derive(Clone, Copy, Default)]
pub struct TrialOptions {
    /// Makes the faults' messages.
    pub words: bool,
    /// Logs the unifications.
    pub trace: bool,
}

/// The result of a trial. Its types exist only until the trial is rolled back.
pub struct Outcome<'o> {
    pub types: &'o mut Types,
    pub world: &'o World,
    /// For the document's own nodes. Only those that this trial came to are valid.
    pub tables: &'o Tables,
    /// Each with the index of its version.
    pub faults: Vec<(usize, Fault)>,
    pub unifications: Vec<Unification>,
    /// What the versions define, in order.
    pub defined: Vec<Entry>,
}

impl<'a> Infer<'a> {
    pub(super) fn hand_to(&mut self, reviewer: &mut dyn Reviewer, item: &'a Item, faults: &mut Vec<Fault>) {
        reviewer.review(&mut Failure { infer: self, item }, faults);
    }
}

impl<'a> Failure<'_, 'a> {
    pub fn hir(&self) -> &'a Hir {
        self.infer.hir
    }

    pub fn host(&self) -> &'a Host<'a> {
        self.infer.host
    }

    pub fn module_path(&self) -> ModulePath {
        self.infer.module_path.clone()
    }

    /// The definitions in scope, in the order in which they were inferred.
    pub fn earlier(&self) -> &[Earlier<'a>] {
        &self.infer.earlier
    }

    /// From the run that failed. The meanings of names hold; its assignments to variables have been undone.
    pub fn tables(&self) -> &Tables {
        &self.infer.tables
    }

    pub fn types(&self) -> &Types {
        self.infer.types
    }

    pub fn world(&self) -> &World {
        self.infer.world
    }

    /// What is in scope before the definition, innermost first.
    pub fn scope(&self) -> impl Iterator<Item = &Entry> {
        self.infer.env.visible()
    }

    /// Infers `versions` in turn, shows the result to `inspect`, and rolls it all back. Each is inferred in
    /// the scope of the definition that it stands for, with what the versions before it define on top.
    pub fn retry<T>(
        &mut self,
        versions: &[Version<'_>],
        options: TrialOptions,
        inspect: impl FnOnce(Outcome<'_>) -> T,
    ) -> T {
        let outer = &mut *self.infer;
        let (mark, base) = (outer.types.mark(), outer.env.len());
        let mut tables = outer.spare_tables.take().unwrap_or_else(|| Tables::new(outer.hir));
        let (mut faults, mut unifications) = (Vec::new(), Vec::new());
        let mut free_variables = outer.free_variables.clone();
        outer.types.trace = options.trace.then(Vec::new);
        for (index, version) in versions.iter().enumerate() {
            let is_document = std::ptr::eq(version.hir, outer.hir);
            let (unit, own_tables) = if is_document {
                (outer.unit, std::mem::take(&mut tables))
            } else {
                (UnitId::TRIAL, Tables::new(version.hir))
            };
            outer.env.hidden = version.replaces.map_or(base, |index| outer.earlier[index].env_start)..base;
            let mut trial = Infer::new(outer.types, outer.world, outer.env, outer.host, version.hir, unit, own_tables);
            (trial.holes, trial.detached, trial.terse) = (version.holes.to_vec(), version.detached, !options.words);
            (trial.module_path, trial.own_lists, trial.free_variables) =
                (outer.module_path.clone(), outer.own_lists, free_variables);
            trial.noted = std::mem::take(&mut outer.noted);
            version.items.iter().for_each(|item| trial.attempt(item, false));
            (outer.noted, free_variables) = (trial.noted, trial.free_variables);
            faults.extend(trial.faults.into_iter().map(|fault| (index, fault)));
            unifications.append(&mut trial.unifications);
            if is_document {
                tables = trial.tables;
            }
        }
        (outer.types.trace, outer.env.hidden) = (None, 0..0);
        let defined = outer.env.entries_since(base).cloned().collect();
        let result =
            inspect(Outcome { types: outer.types, world: outer.world, tables: &tables, faults, unifications, defined });
        outer.env.truncate(base);
        outer.types.roll_back(mark);
        outer.spare_tables = Some(tables);
        result
    }
}
