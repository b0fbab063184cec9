//! The type that a place needs, and why.

use crate::infer::context::InferCtx;
use crate::infer::reason::Reason;
use crate::types::{Head, Ty};

#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    pub ty: Ty,
    pub reason: Reason,
    /// Whether the reason is about a larger expression, of which this is a part.
    pub is_part: bool,
}

impl Expectation {
    pub fn new(ty: Ty, reason: Reason) -> Expectation {
        Expectation { ty, reason, is_part: false }
    }

    pub fn part(self, ty: Ty) -> Expectation {
        Expectation { ty, is_part: true, ..self }
    }
}

impl InferCtx<'_> {
    /// What the parts of a value must be, if `expected` asks for this shape.
    pub fn expected_parts(
        &mut self,
        expected: Option<Expectation>,
        head: Head,
        arity: usize,
    ) -> Option<Vec<Expectation>> {
        let expected = expected?;
        let ty = self.types.expand(expected.ty);
        if self.types.is_unknown(ty) {
            return Some((0..arity).map(|_| expected.part(self.fresh_unknown())).collect());
        }
        let args = self.types.args(ty);
        (self.types.head(ty) == head && args.len() == arity)
            .then(|| args.iter().map(|&arg| expected.part(arg)).collect())
    }

    /// The same for a shape with one part.
    pub fn expected_part(&mut self, expected: Option<Expectation>, head: Head) -> Option<Expectation> {
        let expected = expected?;
        let ty = self.types.expand(expected.ty);
        if self.types.is_unknown(ty) {
            return Some(expected.part(self.fresh_unknown()));
        }
        (self.types.head(ty) == head).then(|| expected.part(self.types.args(ty)[0]))
    }

    pub fn is_unknown(&mut self, ty: Ty) -> bool {
        let ty = self.types.expand(ty);
        self.types.is_unknown(ty)
    }
}
