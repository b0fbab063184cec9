//! Inferring a definition again under a change. Blame is built on this, and well-typed code never comes here.

use super::{Conflict, Fault, Host, Infer, Tables, Unification, UnitId};
use crate::hir::{Hir, Item, NodeId};
use crate::types::{ModulePath, TOP, Ty, Types};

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
    /// Like a hole, but it is typed too: see [`Outcome::detached_type`].
    pub detached: Option<NodeId>,
}

#[derive(Clone, Copy)]
pub struct TrialOptions {
    /// The steps that it may take. Past them `types` is exhausted, and the outcome means nothing.
    pub steps: u64,
    /// Logs the unifications.
    pub trace: bool,
}

/// The result of a trial. Its types exist only until the trial is rolled back.
pub struct Outcome<'o> {
    pub types: &'o mut Types,
    /// For the document's own nodes. Only those that this trial came to are valid.
    pub tables: &'o Tables,
    /// Each with the index of its version.
    pub faults: Vec<(usize, Fault)>,
    pub unifications: Vec<Unification>,
    /// The type that the detached node has on its own.
    pub detached_type: Option<Ty>,
}

impl<'a> Infer<'a> {
    pub(super) fn hand_to(&mut self, reviewer: &mut dyn Reviewer, item: &'a Item, faults: &mut Vec<Fault>) {
        reviewer.review(&mut Failure { infer: self, item }, faults);
    }

    /// Whether `node` fits anywhere.
    #[inline]
    pub(super) fn is_cut(&self, node: NodeId) -> bool {
        self.detached == Some(node) || self.holes.contains(&node)
    }

    /// Notes the detached node's own type, and gives a variable for what its place needs. Neither is ever
    /// generalised, so both go on to show what the uses of the definition around them ask for.
    pub(super) fn detach(&mut self, own: Ty) -> Ty {
        self.types.restrict(own, TOP, false);
        self.detached_type = Some(own);
        self.types.var(TOP)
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

    /// What the plain message of `conflict` says of its cause, which holds wherever the error is shown.
    pub fn cause(&self, conflict: Conflict) -> Option<String> {
        self.infer.cause(conflict)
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
        let (step_limit, mut detached_type) = (outer.types.step_limit, None);
        outer.types.step_limit = step_limit.min(outer.types.steps + options.steps);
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
            (trial.holes, trial.detached) = (version.holes.to_vec(), version.detached);
            (trial.module_path, trial.own_lists, trial.free_variables) =
                (outer.module_path.clone(), outer.own_lists, free_variables);
            trial.noted = std::mem::take(&mut outer.noted);
            version.items.iter().for_each(|item| trial.attempt(item, false));
            (outer.noted, free_variables) = (trial.noted, trial.free_variables);
            faults.extend(trial.faults.into_iter().map(|fault| (index, fault)));
            unifications.append(&mut trial.unifications);
            detached_type = detached_type.or(trial.detached_type);
            if is_document {
                tables = trial.tables;
            }
        }
        (outer.types.trace, outer.env.hidden) = (None, 0..0);
        let result = inspect(Outcome { types: outer.types, tables: &tables, faults, unifications, detached_type });
        outer.types.step_limit = step_limit;
        outer.env.truncate(base);
        outer.types.roll_back(mark);
        outer.spare_tables = Some(tables);
        result
    }
}
