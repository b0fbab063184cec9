//! The type-equations algorithm: a second implementation of inference.
//!
//! It has its own terms, rules and solver. From the checker it takes what names mean, the types of whatever is
//! defined outside the subject, and at the end, the answer to compare with.

mod bindings;
mod expressions;
mod outside;
mod patterns;
mod renaming;
mod solver;
mod table;
mod terms;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::excerpt::{self, Quoter};
use super::model::{Account, Equations, View, Working};
use super::variables::Variables;
use super::verdict::Verdict;
use super::{Goal, Subject, Target};
use crate::hir::{ExprId, Hir, NameId, NodeId, TypeExprKind};
use crate::infer::Recording;
use crate::text::Code;
use crate::types::{Ty, Types};
use renaming::Renaming;
use solver::{Relation, Solver};
use terms::{Scheme, Term, Terms};

/// Past any of these, the working is cut.
const MOST_NODES: usize = 1_000;
const MOST_STEPS: usize = 2_000;
const MOST_WORK: usize = 1_000_000;
const MOST_BYTES: usize = 1 << 20;

/// The rule of an equation that comes from outside the subject.
const CONTEXT: &str = "CONTEXT";

/// Why the algorithm ends early.
enum Stop {
    /// With the code that the checker gives such a failure.
    Failed(Code),
    Cut,
    /// The subject has this, for which the algorithm has no rule.
    Outside(&'static str),
    /// It has solved the equations, to an answer that is not the checker's.
    Differs,
}

type Outcome<T = ()> = Result<T, Stop>;

struct Algorithm<'a> {
    subject: &'a Subject<'a>,
    hir: &'a Hir,
    /// The checker's types as they were before the item. Terms are copied here to be printed.
    arena: &'a mut Types,
    every_node: bool,

    terms: Terms,
    solver: Solver,
    variables: Variables,
    renamed: FxHashMap<NameId, String>,
    quoter: Quoter<'a>,
    /// By binder.
    schemes: FxHashMap<NameId, Scheme>,
    /// The variable that each polymorphic binder has in the pool.
    generalised: FxHashMap<NameId, Term>,
    /// The binders in scope.
    scope: Vec<NameId>,
    /// The type variables that annotations name, in order. They are shared within the item.
    named: Vec<(SmolStr, Term)>,
    /// The types of the values that the subject's own bindings have.
    values: FxHashMap<ExprId, Term>,
    outside: outside::Imports,
    nodes: usize,

    table: table::Table,
    working: Equations,
    notes: Vec<String>,
}

pub fn explain(subject: &Subject<'_>, recording: &mut Recording, verdict: &Verdict, every_node: bool) -> Account {
    let nodes: Vec<NodeId> = subject.hir.descendants(subject.roots(recording)).take(4 * MOST_NODES).collect();
    let has_context = subject.is_part() || subject.is_settled_later(&mut recording.before);
    let mut algorithm = Algorithm::new(subject, &mut recording.before, &nodes, every_node);
    let generated = match subject.target {
        Target::Definition => algorithm.group(&recording.bindings, recording.recursive, true),
        Target::Expression(expr) | Target::Part(expr) => algorithm.root(expr),
    };
    let outcome = generated.and_then(|()| algorithm.solve());
    let outcome = outcome.and_then(|()| algorithm.meet_checker(has_context, verdict));
    algorithm.account(outcome, verdict)
}

impl<'a> Algorithm<'a> {
    fn new(subject: &'a Subject<'a>, arena: &'a mut Types, nodes: &[NodeId], every_node: bool) -> Algorithm<'a> {
        let hir = subject.hir;
        let Renaming { names, replacements } = Renaming::of(subject, nodes);
        let quoter = Quoter::new(hir, replacements);
        let renamed = (!names.is_empty()).then(|| excerpt::opening(&quoter.whole(subject.span)));
        let mut variables = Variables::new(subject.notation, 0);
        for (_, written) in hir.type_exprs.iter().filter(|(_, written)| subject.item.covers(written.span)) {
            if matches!(written.kind, TypeExprKind::Var(_)) {
                variables.reserve(hir.source(written.span));
            }
        }
        Algorithm {
            subject,
            hir,
            arena,
            every_node,
            terms: Terms::default(),
            solver: Solver::default(),
            variables,
            renamed: names,
            quoter,
            schemes: FxHashMap::default(),
            generalised: FxHashMap::default(),
            scope: Vec::new(),
            named: Vec::new(),
            values: FxHashMap::default(),
            outside: outside::Imports::default(),
            nodes: 0,
            table: table::Table::default(),
            working: Equations { renamed, ..Equations::default() },
            notes: Vec::new(),
        }
    }

    fn note(&mut self, note: String) {
        const MOST_NOTES: usize = 12;
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn check_budget(&self) -> Outcome {
        let is_spent = self.nodes > MOST_NODES
            || self.working.steps.len() > MOST_STEPS
            || self.terms.work > MOST_WORK
            || self.table.bytes > MOST_BYTES;
        if is_spent { Err(Stop::Cut) } else { Ok(()) }
    }

    fn term_of(&self, goal: Goal) -> Option<Term> {
        match goal {
            Goal::Name(name) => {
                self.generalised.get(&name).or(self.schemes.get(&name).map(|scheme| &scheme.body)).copied()
            }
            Goal::Value(expr) => self.values.get(&expr).copied(),
        }
    }

    /// Compares the solution with the checker's types. Where other code may say more of them, and does, that is
    /// one more equation.
    fn meet_checker(&mut self, has_context: bool, verdict: &Verdict) -> Outcome {
        let is_exact = verdict.errors.is_empty() && !self.outside.has_unknowns;
        for &goal in self.subject.goals.iter().filter(|_| is_exact || self.subject.is_part()).collect::<Vec<&Goal>>() {
            let (Some(own), ty) = (self.term_of(goal), self.subject.type_of_goal(goal)) else { continue };
            match self.relation(own, ty)? {
                Relation::Same => {}
                Relation::MoreGeneral if has_context => self.add_context(goal, own, ty)?,
                _ if !verdict.errors.is_empty() => self.add_context(goal, own, ty)?,
                _ if is_exact => return Err(Stop::Differs),
                _ => {}
            }
        }
        Ok(())
    }

    fn relation(&mut self, own: Term, ty: Ty) -> Outcome<Relation> {
        let (solved, checked) = (self.solver.apply(&mut self.terms, own), self.copy_of_answer(ty)?);
        solver::compare(&mut self.terms, solved, checked, 2 * MOST_WORK).ok_or(Stop::Cut)
    }

    fn add_context(&mut self, goal: Goal, own: Term, ty: Ty) -> Outcome {
        let (solved, span) = (self.solver.apply(&mut self.terms, own), self.subject.span_of_goal(goal));
        let (alone, text) = (self.show(solved), self.quoter.span(span));
        let cause = if self.subject.is_part() { "The code around it" } else { "A later item" };
        self.note(format!(
            "On its own, `{text}` has type `{alone}`. {cause} says more, which the equation CONTEXT adds."
        ));
        let needed = self.answer(ty, span)?;
        self.equate_at(own, needed, CONTEXT, span, text);
        self.solve()
    }

    fn account(mut self, outcome: Outcome, verdict: &Verdict) -> Account {
        let is_typed = verdict.errors.is_empty();
        let ending = match outcome {
            Err(Stop::Outside(what)) => {
                let reason = format!("This uses {what}, which the type equations do not cover. Try another view.");
                return Account::declined(View::Equations, reason);
            }
            Err(Stop::Failed(_)) if is_typed => return self.declined_as_different(),
            Err(Stop::Differs) => return self.declined_as_different(),
            Err(Stop::Cut) => {
                // Generation may be what was cut, and the first steps are still worth seeing.
                self.solve_beginning();
                vec!["The working is too long, and is cut here. A smaller part can be explained in full.".to_owned()]
            }
            Err(Stop::Failed(code)) => {
                let mut ending = vec!["The equations have no solution, so there is no type.".to_owned()];
                if !verdict.has(code) && (verdict.has(Code::Mismatch) || verdict.has(Code::Occurs)) {
                    ending.push("The checker works in another order, and so meets another failure first.".to_owned());
                }
                ending
            }
            Ok(()) => self.solution(is_typed),
        };
        if self.table.has_shortened {
            self.notes.push(super::SHORTENED.to_owned());
        }
        let cut = matches!(outcome, Err(Stop::Cut));
        Account { cut, notes: self.notes, ending, ..Account::new(Working::Equations(self.working)) }
    }

    fn declined_as_different(&self) -> Account {
        let reason = match self.outside.has_unknowns {
            true => "This uses something whose type is unknown, and the type equations cannot do without it.",
            false => "The checker uses a rule here that the type equations do not have. Try another view.",
        };
        Account::declined(View::Equations, reason)
    }

    fn solution(&mut self, is_typed: bool) -> Vec<String> {
        self.write_unifier();
        let is_own = self.working.equations.iter().all(|equation| equation.rule != CONTEXT);
        let is_principal = is_typed && is_own && !self.outside.has_unknowns;
        let mut ending = Vec::new();
        for own in self.subject.goals.iter().filter_map(|&goal| self.term_of(goal)).collect::<Vec<Term>>() {
            let solved = self.solver.apply(&mut self.terms, own);
            let (variable, solved) = (self.show(own), self.show(solved));
            ending.push(match is_principal {
                true => format!("The unifier gives the principal type: `{variable} = {solved}`."),
                false => format!("The unifier gives `{variable} = {solved}`."),
            });
        }
        if !is_typed {
            ending.push("So the equations have a solution. The error is not in them.".to_owned());
        }
        ending
    }
}
