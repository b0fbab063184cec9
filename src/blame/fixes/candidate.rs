//! A fix that may be offered.

use crate::blame::category::category;
use crate::blame::tree::{LocationId, Tree};
use crate::blame::trials::TrialResult;
use crate::text::Fix;

category! {
    /// From the mistakes that are surely what happened if their fix works, to those that fit by chance.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub enum FixKind {
        Recursion,
        Semicolons,
        Sequence,
        Dereference,
        Tupling,
        Brackets,
        Literal,
        Sibling,
        Arithmetic,
        Else,
        Join,
        MissingArgument,
        BaseCase,
        UnusedVariable,
        Wrap,
        Unwrap,
        Swap,
        ExtraArgument,
        Parameters,
        OwnFunction,
        Conversion,
        /// Brackets that make a call of a variable which nothing else shows to be a function.
        NewCall,
        OtherVariable,
    }
}

pub struct Candidate {
    pub kind: FixKind,
    pub location: LocationId,
    /// The part of `location` that it is mostly about, such as the operator.
    pub focus: Option<LocationId>,
    /// The edits are in source order.
    pub fix: Fix,
    pub result: TrialResult,
}

impl Candidate {
    pub fn concerns(&self, location: LocationId) -> bool {
        self.location == location || self.focus == Some(location)
    }

    /// Whether it changes `location`, or the call or the like that `location` is a part of.
    pub fn is_near(&self, tree: &Tree<'_>, location: LocationId) -> bool {
        self.concerns(location) || tree.locations[location].parent == Some(self.location)
    }

    /// Whether it fixes what a squiggle at `location` points out. Swapped arguments are one mistake in two locations.
    pub fn explains(&self, tree: &Tree<'_>, location: LocationId) -> bool {
        self.concerns(location) || (self.is_near(tree, location) && self.kind <= FixKind::Swap)
    }

    /// Lower is better.
    pub fn rank(&self) -> (usize, FixKind) {
        (self.result.remaining.len(), self.kind)
    }
}
