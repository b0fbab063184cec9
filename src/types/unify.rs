//! Unification.

use rustc_hash::FxHashSet;

use super::{ConId, GENERIC, Head, Symbol, Ty, Types, VarFlags};

/// The parts of two types that cannot be made equal.
#[derive(Clone, Copy, Debug)]
pub struct Clash {
    pub kind: ClashKind,
    pub left: Ty,
    pub right: Ty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClashKind {
    /// In constructor, arity or label.
    Differ,
    /// One side is a variable that the other contains.
    Occurs,
    /// This rigid variable would leave its scope.
    Escape(Ty),
    /// One side is a variable that can only become `int` or `bool`.
    NotComparable,
    /// Two rows disagree about this tag.
    Tag(Symbol),
}

/// An entry of [`Types::trace`].
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// The types as they were given, links and all. A call at depth 1 is made by the last one at depth 0.
    Call { left: Ty, right: Ty, depth: u32 },
    /// `var` now links to `to`.
    Assign { var: Ty, to: Ty },
}

/// Pairs after which a unification starts to remember them. Most are done long before.
const SMALL: u32 = 32;

/// Rows compared in one unification before two recursive types are taken to be equal.
const ROW_PATIENCE: u32 = 500;

pub(super) struct Work {
    pub pending: Vec<(Ty, Ty, u32)>,
    pub depth: u32,
    rows: u32,
}

impl Types {
    /// Makes two types equal. A failure leaves the assignments made so far, so that the clash can be described;
    /// the caller then undoes them.
    #[inline]
    pub fn unify(&mut self, left: Ty, right: Ty) -> Result<(), Clash> {
        if self.trace.is_none() && self.resolve(left) == self.resolve(right) {
            return Ok(());
        }
        self.unify_graphs(left, right)
    }

    /// Whether the types can be made equal. It changes nothing.
    pub fn can_unify(&mut self, left: Ty, right: Ty) -> bool {
        let (mark, trace) = (self.mark(), self.trace.take());
        let fits = self.unify(left, right).is_ok();
        self.roll_back(mark);
        self.trace = trace;
        fits
    }

    fn unify_graphs(&mut self, left: Ty, right: Ty) -> Result<(), Clash> {
        let mut work = Work { pending: std::mem::take(&mut self.pending_pairs), depth: 0, rows: 0 };
        let mut seen: FxHashSet<(Ty, Ty)> = FxHashSet::default();
        let mut pairs = 0;
        let mut outcome = Ok(());
        let mut next = Some((left, right, 0));
        while let Some((left, right, depth)) = next
            && !self.is_exhausted()
        {
            self.log(Step::Call { left, right, depth });
            let (left, right) = (self.find(left), self.find(right));
            pairs += 1;
            self.budget.spend(if pairs <= SMALL { 1 } else { 4 });
            if left != right && (pairs <= SMALL || seen.insert((left, right))) {
                work.depth = depth + 1;
                outcome = self.unify_nodes(left, right, &mut work);
                if outcome.is_err() {
                    break;
                }
            }
            next = work.pending.pop();
        }
        work.pending.clear();
        self.pending_pairs = work.pending;
        outcome
    }

    #[inline]
    fn log(&mut self, step: Step) {
        if let Some(trace) = &mut self.trace {
            trace.push(step);
        }
    }

    #[inline]
    fn unify_nodes(&mut self, left: Ty, right: Ty, work: &mut Work) -> Result<(), Clash> {
        let clash = |kind: ClashKind| Clash { kind, left, right };
        match (self.node(left).head, self.node(right).head) {
            (Head::Unknown, _) => self.taint(right),
            (_, Head::Unknown) => self.taint(left),
            // The younger links to the older, which keeps chains short and the first name for the two.
            (Head::Var(_), Head::Var(_)) => return self.bind(left.max(right), left.min(right)).map_err(clash),
            (Head::Var(_), _) => return self.bind(left, right).map_err(clash),
            (_, Head::Var(_)) => return self.bind(right, left).map_err(clash),
            (Head::Con(a), Head::Con(b)) if a == b && self.con(a).manifest.is_none() => {
                self.push_args(left, right, work)
            }
            _ => return self.unify_expansions(left, right, work).map_err(clash),
        }
        Ok(())
    }

    fn unify_expansions(&mut self, named_left: Ty, named_right: Ty, work: &mut Work) -> Result<(), ClashKind> {
        let (left, right) = (self.expand(named_left), self.expand(named_right));
        match (self.node(left).head, self.node(right).head) {
            _ if left == right => {}
            (Head::Var(_) | Head::Unknown, _) | (_, Head::Var(_) | Head::Unknown) => {
                work.pending.push((left, right, work.depth));
            }
            (Head::Tags(_), Head::Tags(_)) => {
                work.rows += 1;
                if work.rows < ROW_PATIENCE {
                    return self.unify_rows([left, right], [named_left, named_right], work);
                }
            }
            (Head::Forall, Head::Forall) => {
                // Younger than every variable, so that none can be assigned a type that mentions it.
                let shared = self.leaf(Head::Rigid(None), GENERIC - 1);
                let [left, right] = [left, right].map(|ty| self.substitute(self.args(ty)[1], self.args(ty)[0], shared));
                work.pending.push((left, right, work.depth));
            }
            (a @ (Head::Arrow(_) | Head::Tuple | Head::Con(_)), b)
                if a == b && self.node(left).arity == self.node(right).arity =>
            {
                self.push_args(left, right, work);
            }
            _ => return Err(ClashKind::Differ),
        }
        Ok(())
    }

    #[inline]
    fn push_args(&self, left: Ty, right: Ty, work: &mut Work) {
        let pairs = self.args(left).iter().zip(self.args(right)).rev();
        work.pending.extend(pairs.map(|(&left, &right)| (left, right, work.depth)));
    }

    /// Assigns a variable, or a row that acts as one.
    pub(super) fn bind(&mut self, var: Ty, mut to: Ty) -> Result<(), ClashKind> {
        let flags = if let Head::Var(flags) = self.node(var).head { flags } else { VarFlags::default() };
        if let Head::Var(other) = self.node(to).head {
            let merged = VarFlags {
                tainted: flags.tainted || other.tainted,
                comparable: flags.comparable || other.comparable,
                ..other
            };
            if merged != other {
                self.set_head(to, Head::Var(merged));
            }
            self.set_level(to, self.node(to).level.min(self.node(var).level));
        } else {
            if flags.comparable && !flags.tainted && !matches!(self.node(to).head, Head::Con(ConId::INT | ConId::BOOL))
            {
                return Err(ClashKind::NotComparable);
            }
            while let Err(kind) = self.adopt(var, to) {
                // An abbreviation may drop its argument, or be that argument.
                let expansion = self.expand_once(to).ok_or(kind)?;
                to = self.find(expansion);
                if to == var {
                    return Ok(());
                }
            }
            if flags.tainted {
                self.taint(to);
            }
        }
        self.set_head(var, Head::Link(to));
        self.log(Step::Assign { var, to });
        Ok(())
    }

    /// The occurs check. On the way it makes `root` as old as `var`, whose part it is about to be.
    #[inline]
    fn adopt(&mut self, var: Ty, root: Ty) -> Result<(), ClashKind> {
        let level = self.node(var).level;
        if self.node(root).level < level {
            return Ok(());
        }
        self.begin_walk();
        let mut pending = std::mem::take(&mut self.pending);
        // Walked last, when a type may contain itself.
        let mut payloads: Vec<Ty> = Vec::new();
        let mut may_recur = !matches!(self.node(var).head, Head::Var(_));
        let mut outcome = Ok(());
        let mut next = Some(root);
        while let Some(ty) = next {
            let ty = self.find(ty);
            let node = *self.node(ty);
            if node.level >= level && self.first_visit(ty) {
                match node.head {
                    _ if ty == var && !may_recur => outcome = Err(ClashKind::Occurs),
                    Head::Rigid(_) if node.level > level => outcome = Err(ClashKind::Escape(ty)),
                    Head::Tags(_) => payloads.extend(self.args(ty)),
                    _ => pending.extend(self.args(ty)),
                }
                if outcome.is_err() {
                    break;
                }
                self.set_level(ty, level);
            }
            next = pending.pop().or_else(|| {
                may_recur = true;
                payloads.pop()
            });
        }
        pending.clear();
        self.pending = pending;
        outcome
    }
}
