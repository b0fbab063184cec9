//! Inferring a definition again under a change. Blame is built on this, and well-typed code never comes here.

use crate::hir::{Hir, Item, NodeId};
use crate::infer::context::InferCtx;
use crate::infer::declarations::Declarations;
use crate::infer::error::Fault;
use crate::infer::findings::Unification;
use crate::infer::inputs::Inputs;
use crate::infer::mode::{Cuts, Earlier, Mode};
use crate::infer::scope::UnitId;
use crate::infer::snapshot::Snapshot;
use crate::infer::tables::Tables;
use crate::types::{ModulePath, Restriction, TOP, Ty, Types};

/// A definition that has an error. The engine is in the state that it had just before it.
pub struct Failure<'f, 'a> {
    ctx: &'f mut InferCtx<'a>,
    earlier: &'f [Earlier<'a>],
    spare_tables: &'f mut Option<Tables>,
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
    /// For the nodes of the version that was read from a changed text, if there is one.
    pub edited_tables: Option<Tables>,
    pub decls: &'o Declarations,
    /// Each with the index of its version.
    pub faults: Vec<(usize, Fault)>,
    pub unifications: Vec<Unification>,
    /// The type that the detached node has on its own.
    pub detached_type: Option<Ty>,
}

impl<'a> InferCtx<'a> {
    /// Shows a definition with an error to the reviewer, if there is one, and then infers it again.
    pub fn review(&mut self, item: &'a Item, before: &Snapshot) {
        if !matches!(&self.mode, Mode::Review(review) if review.reviewer.is_willing()) {
            return;
        }
        let Mode::Review(mut review) = std::mem::replace(&mut self.mode, Mode::Check) else { return };
        let mut faults = self.findings.faults.split_off(before.findings.faults);
        let budget = self.types.budget;
        self.undo_to(before);
        let mut failure = Failure { ctx: self, earlier: &review.earlier, spare_tables: &mut review.spare_tables, item };
        review.reviewer.review(&mut failure, &mut faults);
        // Trials have a budget of their own.
        self.types.budget = budget;
        self.attempt(item);
        self.findings.faults.truncate(before.findings.faults);
        self.findings.faults.append(&mut faults);
        self.mode = Mode::Review(review);
    }

    /// Notes the detached node's own type, and gives a variable for what its place needs. Neither is ever
    /// generalised, so both go on to show what the uses of the definition around them ask for.
    pub fn detach(&mut self, own: Ty) -> Ty {
        self.types.restrict(own, TOP, Restriction::All);
        self.findings.detached_type = Some(own);
        self.types.var(TOP)
    }
}

impl<'a> Failure<'_, 'a> {
    pub fn hir(&self) -> &'a Hir {
        self.ctx.hir
    }

    pub fn inputs(&self) -> &'a Inputs<'a> {
        self.ctx.loader.inputs
    }

    pub fn module_path(&self) -> ModulePath {
        self.ctx.position.module_path.clone()
    }

    /// The definitions in scope, in the order in which they were inferred.
    pub fn earlier(&self) -> &[Earlier<'a>] {
        self.earlier
    }

    /// From the run that failed. The meanings of names hold; its assignments to variables have been undone.
    pub fn tables(&self) -> &Tables {
        &self.ctx.tables
    }

    pub fn types(&self) -> &Types {
        self.ctx.types
    }

    /// Infers `versions` in turn, shows the result to `inspect`, and rolls it all back. Each is inferred in
    /// the scope of the definition that it stands for, with what the versions before it define on top.
    pub fn retry<T>(
        &mut self,
        versions: &[Version<'_>],
        options: TrialOptions,
        inspect: impl FnOnce(Outcome<'_>) -> T,
    ) -> T {
        let outer = &mut *self.ctx;
        let (before, step_limit) = (outer.snapshot(), outer.types.budget.step_limit);
        let mut tables = self.spare_tables.take().unwrap_or_else(|| Tables::new(outer.hir));
        let (mut faults, mut unifications, mut detached_type) = (Vec::new(), Vec::new(), None);
        let mut edited_tables = None;
        outer.types.budget.step_limit = step_limit.min(outer.types.budget.steps + options.steps);
        outer.types.trace = options.trace.then(Vec::new);
        for (index, version) in versions.iter().enumerate() {
            let is_document = std::ptr::eq(version.hir, outer.hir);
            let unit = if is_document { outer.unit } else { UnitId::TRIAL };
            let mode = Mode::Trial(Cuts { holes: version.holes, detached: version.detached });
            let base = before.env.frames;
            outer.env.hidden = version.replaces.map_or(base, |index| self.earlier[index].env_start)..base;
            let mut trial = InferCtx::new(outer.loader, version.hir, unit, mode, outer.types, outer.decls, outer.env);
            trial.tables = if is_document { std::mem::take(&mut tables) } else { Tables::new(version.hir) };
            trial.position.module_path = outer.position.module_path.clone();
            version.items.iter().for_each(|item| trial.attempt(item));
            faults.extend(trial.findings.faults.into_iter().map(|fault| (index, fault)));
            unifications.append(&mut trial.findings.unifications);
            detached_type = detached_type.or(trial.findings.detached_type);
            if is_document {
                tables = trial.tables;
            } else {
                edited_tables = Some(trial.tables);
            }
        }
        outer.types.trace = None;
        let (types, decls) = (&mut *outer.types, &*outer.decls);
        let result =
            inspect(Outcome { types, decls, tables: &tables, edited_tables, faults, unifications, detached_type });
        outer.types.budget.step_limit = step_limit;
        outer.roll_back_to(&before);
        *self.spare_tables = Some(tables);
        result
    }
}
