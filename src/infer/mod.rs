//! The typing rules, one file for each family of constructs.
//!
//! Expected types flow down and actual types flow up. Where the two meet they are unified, with a [`Reason`].
//! Nothing here asks which language it is typing: it reads [`crate::hir::Rules`].

mod annotations;
mod bindings;
mod calls;
mod constructors;
mod coverage;
mod declarations;
mod definitions;
mod env;
mod expressions;
mod faults;
mod formats;
mod functions;
mod holes;
mod host;
mod inclusion;
mod items;
mod lookup;
mod modules;
mod monomorphism;
mod patterns;
mod probe;
mod quantifiers;
mod recording;
mod records;
mod retry;
mod substitution;
mod suggest;
mod tags;
mod units;
mod values;
mod want;
mod wording;
mod world;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

pub use coverage::MissingCases;
pub use expressions::literal_constructor;
pub use faults::{Conflict, Fault, Unification};
pub use holes::is_small;
pub use host::{Files, Host};
pub use probe::{Probe, Probed};
pub use recording::Recording;
pub use retry::{Failure, Outcome, Reviewer, TrialOptions, Version};
pub use suggest::near_names;
pub use want::Reason;
pub use wording::{arguments, clash_detail, clear_taint, quote, subject};
pub use world::*;

use crate::hir::{Expr, ExprId, Hir, IdMap, Name, NameId, NodeId, Pat, PatId};
use crate::text::{Diagnostic, Span};
use crate::types::{Level, ModulePath, TOP, Ty, Types};

/// What is wanted beyond types and errors. The default costs nothing.
#[derive(Default)]
pub struct Options<'a> {
    /// Looks into each definition that has an error.
    pub reviewer: Option<&'a mut dyn Reviewer>,
    /// Logs the unifications of the top-level definitions that overlap this.
    pub record: Option<Span>,
    pub probe: Option<Probe>,
    /// Leaves messages empty and warnings out, for a caller that only counts errors.
    pub terse: bool,
}

/// All that is known of one document.
pub struct Inference {
    pub types: Types,
    pub world: World,
    pub tables: Tables,
    pub diagnostics: Vec<Diagnostic>,
    /// What the document defines.
    pub signature: Arc<Signature>,
    pub notes: Notes,
    /// The answer to [`Options::record`].
    pub unifications: Vec<Unification>,
    /// The rest of that answer, for the last such definition.
    pub recording: Option<Recording>,
    /// The answer to [`Options::probe`].
    pub probed: Probed,
}

/// The type of each node, and the meaning of each name.
#[derive(Default)]
pub struct Tables {
    pub exprs: IdMap<Expr, Ty>,
    pub pats: IdMap<Pat, Ty>,
    pub names: IdMap<Name, Resolution>,
}

/// Findings that are not diagnostics.
#[derive(Default)]
pub struct Notes {
    /// Sorted regions with a type error. The types inside depend on which side of the conflict came first.
    pub doubtful: Vec<Span>,
    pub monomorphic: Vec<monomorphism::Monomorphic>,
    /// The level of each polymorphic name that is bound inside an expression.
    pub local_levels: FxHashMap<NameId, Level>,
    /// A definition, and its declaration in a signature or its repetition in `type t = M.t = ...`.
    pub twins: Vec<(Site, Site)>,
    /// Modules that an unknown functor or signature receives, and so may ask any name of.
    pub exposed: Vec<ModuleId>,
    pub missing_cases: Vec<MissingCases>,
    /// The names that fit the hole at each span, best first.
    pub hole_fillers: FxHashMap<Span, Vec<SmolStr>>,
}

impl Tables {
    fn new(hir: &Hir) -> Tables {
        Tables { exprs: IdMap::new(&hir.exprs), pats: IdMap::new(&hir.pats), names: IdMap::new(&hir.names) }
    }

    pub fn type_of(&self, node: NodeId) -> Option<Ty> {
        match node {
            NodeId::Expr(expr) => self.exprs.get(expr),
            NodeId::Pat(pat) => self.pats.get(pat),
        }
    }
}

/// Infers the types of a document. The result means nothing once `host.cancelled` is set.
pub fn infer(hir: &Arc<Hir>, host: &Host<'_>, options: Options<'_>) -> Inference {
    let terse = options.terse;
    let (mut inference, mut faults) = run(hir, host, options, false);
    if !terse {
        monomorphism::explain(hir, host, &mut inference, &mut faults);
    }
    inference.diagnostics = faults.into_iter().map(|fault| fault.diagnostic).collect();
    inference
}

/// With `liberal`, every binding is generalised, whatever the language says.
fn run(hir: &Arc<Hir>, host: &Host<'_>, options: Options<'_>, liberal: bool) -> (Inference, Vec<Fault>) {
    let mut types = Types::with_capacity(hir.exprs.len() + 4096);
    definitions::set_budget(&mut types, hir);
    let mut world = World::new(hir.clone());
    let mut env = env::Env::default();
    let mut infer = Infer::new(&mut types, &mut world, &mut env, host, hir, UnitId::MAIN, Tables::new(hir));
    infer.reviewer = options.reviewer.map(|reviewer| reviewer as &mut dyn Reviewer);
    (infer.record, infer.probe, infer.terse, infer.liberal) = (options.record, options.probe, options.terse, liberal);
    infer.holes.extend(options.probe.and_then(|probe| probe.node));
    let signature = infer.main_unit();
    let Infer { tables, faults, notes, unifications, recording, probed, .. } = infer;
    (
        Inference { types, world, tables, diagnostics: Vec::new(), signature, notes, unifications, recording, probed },
        faults,
    )
}

/// The state of inference in one file.
struct Infer<'a> {
    types: &'a mut Types,
    world: &'a mut World,
    env: &'a mut env::Env,
    host: &'a Host<'a>,
    hir: &'a Hir,
    unit: UnitId,

    tables: Tables,
    faults: Vec<Fault>,
    notes: Notes,
    unifications: Vec<Unification>,
    recording: Option<Recording>,
    probed: Probed,

    level: Level,
    module_path: ModulePath,
    functor_depth: usize,
    type_vars: annotations::TypeVars,
    /// The variables of the patterns in hand, before they come into scope.
    binders: Vec<patterns::Binder>,
    /// The groups without `rec` whose values are being typed, innermost last.
    defining: Vec<&'a crate::hir::Group>,
    tag_columns: tags::Columns<'a>,
    /// The shared unknown of each unbound name.
    free_variables: FxHashMap<SmolStr, Ty>,
    /// How many conflicts there have been, reported or not.
    conflicts: usize,
    error_count: usize,
    current: definitions::Current<'a>,
    /// The top-level definitions that are in scope.
    earlier: Vec<retry::Earlier<'a>>,
    noted: lookup::Noted,
    /// Whether the file has given `::` to a type of its own, which makes the type of a list unknown.
    own_lists: bool,
    /// The name of the `.mli` file, while the implementation is compared with it.
    interface_name: Option<String>,
    /// Whether a value may differ from its declaration in labels.
    ignores_labels: bool,

    reviewer: Option<&'a mut dyn Reviewer>,
    /// The tables that trials write to.
    spare_tables: Option<Tables>,
    /// Nodes that are passed over, and fit anywhere.
    holes: Vec<NodeId>,
    /// A node that is typed, but fits anywhere all the same.
    detached: Option<NodeId>,
    /// The type that it has on its own.
    detached_type: Option<Ty>,
    record: Option<Span>,
    probe: Option<Probe>,
    terse: bool,
    liberal: bool,
}

impl<'a> Infer<'a> {
    fn new(
        types: &'a mut Types,
        world: &'a mut World,
        env: &'a mut env::Env,
        host: &'a Host<'a>,
        hir: &'a Hir,
        unit: UnitId,
        tables: Tables,
    ) -> Infer<'a> {
        Infer {
            types,
            world,
            env,
            host,
            hir,
            unit,
            tables,
            faults: Vec::new(),
            notes: Notes::default(),
            unifications: Vec::new(),
            recording: None,
            probed: Probed::default(),
            level: TOP,
            module_path: ModulePath::default(),
            functor_depth: 0,
            type_vars: annotations::TypeVars::default(),
            binders: Vec::new(),
            defining: Vec::new(),
            tag_columns: tags::Columns::default(),
            free_variables: FxHashMap::default(),
            conflicts: 0,
            error_count: 0,
            current: definitions::Current::default(),
            earlier: Vec::new(),
            noted: lookup::Noted::default(),
            own_lists: false,
            interface_name: None,
            ignores_labels: false,
            reviewer: None,
            spare_tables: None,
            holes: Vec::new(),
            detached: None,
            detached_type: None,
            record: None,
            probe: None,
            terse: true,
            liberal: false,
        }
    }

    fn fresh(&mut self) -> Ty {
        self.types.var(self.level)
    }

    /// A variable for a part of something unknown.
    fn fresh_unknown(&mut self) -> Ty {
        let var = self.fresh();
        self.types.taint(var);
        var
    }

    fn site(&self, name: NameId) -> Site {
        Site { unit: self.unit, name }
    }

    fn name_span(&self, name: NameId) -> Span {
        self.hir.names[name].span
    }

    fn expr_span(&self, expr: ExprId) -> Span {
        self.hir.exprs[expr].span
    }

    fn pat_span(&self, pat: PatId) -> Span {
        self.hir.pats[pat].span
    }

    /// Brings `name` into scope.
    fn define(&mut self, name: NameId, meaning: Meaning) {
        let site = Some(self.site(name));
        self.tables.names.set(name, Resolution { meaning, site });
        self.env.push(Entry { name: self.hir.name(name).clone(), meaning, site });
    }

    /// Runs `body` one level deeper, where new variables can be generalised afterwards.
    fn deeper<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        self.level += 1;
        let result = body(self);
        self.level -= 1;
        result
    }

    /// Runs `body`, and then forgets what it defined.
    fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.env.len();
        let result = body(self);
        self.env.truncate(depth);
        result
    }
}
