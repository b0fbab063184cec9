use rustc_hash::FxHashMap;

use super::{Head, Ty, Types};

/// The numbers that variables have been given. Types that are read together are printed with the same one.
#[derive(Clone, Default)]
pub struct Names {
    numbers: FxHashMap<Ty, usize>,
    count: usize,
    weak: FxHashMap<Ty, usize>,
    /// Whether an unknown type has been printed.
    pub saw_unknown: bool,
    /// The printed variables that can only become `int` or `bool`.
    pub comparable: Vec<String>,
}

impl Names {
    pub fn number(&mut self, var: Ty) -> usize {
        match self.numbers.get(&var) {
            Some(&number) => number,
            None => self.renumber(var),
        }
    }

    pub(super) fn renumber(&mut self, var: Ty) -> usize {
        self.numbers.insert(var, self.count);
        self.count += 1;
        self.count - 1
    }

    pub(super) fn weak_number(&mut self, var: Ty) -> usize {
        let next = self.weak.len();
        *self.weak.entry(var).or_insert(next)
    }

    /// Starts the numbers again. Weak variables belong to the whole file, and keep theirs.
    pub fn restart(&mut self) {
        *self = Names { weak: std::mem::take(&mut self.weak), ..Names::default() };
    }

    /// Numbers the variables of `roots` from left to right, as printing them would.
    pub fn reserve(&mut self, types: &Types, roots: impl IntoIterator<Item = Ty>, marks_weak: bool) {
        for ty in types.reachable(roots) {
            match types.head(ty) {
                Head::Var(flags) if flags.tainted => {}
                Head::Var(_) if marks_weak && types.level(ty) <= super::TOP => drop(self.weak_number(ty)),
                Head::Var(_) | Head::Bound | Head::Rigid(None) => drop(self.number(ty)),
                _ => {}
            }
        }
    }
}
