//! The measure of work. It counts steps and not time, so a text gets the same answer on every machine.

/// Past either limit, copying gives the unknown type and unification does nothing.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// A step is about one visit to a node.
    pub steps: u64,
    pub step_limit: u64,
    pub node_limit: usize,
}

impl Budget {
    pub const UNLIMITED: Budget = Budget { steps: 0, step_limit: u64::MAX, node_limit: usize::MAX };

    #[inline]
    pub fn spend(&mut self, steps: u64) {
        self.steps += steps;
    }

    pub fn can_afford(&self, steps: u64) -> bool {
        self.steps + steps <= self.step_limit
    }

    pub fn is_spent(&self) -> bool {
        self.steps > self.step_limit
    }

    /// Makes all further work stop.
    pub fn cancel(&mut self) {
        self.step_limit = 0;
    }
}
