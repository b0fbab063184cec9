//! The type that a place needs, and why.

use super::Infer;
use crate::hir::{ExprId, NameId, PatId, TypeExprId};
use crate::types::{Head, Ty};

#[derive(Clone, Copy, Debug)]
pub struct Want {
    pub ty: Ty,
    pub reason: Reason,
    /// Whether the reason is about a larger expression, of which this is a part.
    pub is_part: bool,
}

/// Why two types must be equal. Messages, related places and explanations are made from these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// `index` counts the call's arguments as written, from 0.
    Argument {
        call: ExprId,
        index: u32,
    },
    /// It is called, after `accepted` arguments have been taken.
    Called {
        call: ExprId,
        accepted: u32,
    },
    /// The branches of an `if` agree.
    Branch {
        first: ExprId,
    },
    /// The results of cases agree.
    Case {
        first: ExprId,
    },
    /// The elements of a list or array agree.
    Element {
        first: ExprId,
    },
    /// What follows `::` is a list of what precedes it.
    Tail {
        head: ExprId,
    },
    NoElse {
        conditional: ExprId,
    },
    /// The test of an `if`, `while` or `assert`.
    Test {
        form: ExprId,
    },
    Guard {
        pat: PatId,
    },
    LoopBound {
        form: ExprId,
    },
    Annotation(TypeExprId),
    /// A value fits the pattern that it is bound to.
    Bound(PatId),
    /// A recursive definition fits its own uses.
    Recursive(PatId),
    /// A pattern fits the value, which a `function` does not name.
    Pattern {
        scrutinee: Option<ExprId>,
    },
    /// A handler's pattern fits exceptions.
    Handler,
    /// A variable has one type on both sides of `|`.
    OrPattern(NameId),
    ConstructorArgument(NameId),
    FieldValue(NameId),
    /// It is the record of which this is a field.
    HasField(NameId),
    Assigned {
        target: ExprId,
    },
    /// The default of an optional parameter.
    Default(PatId),
    /// The operand or the body of a binding operator.
    BindingOperator(ExprId),
}

impl Want {
    pub fn new(ty: Ty, reason: Reason) -> Want {
        Want { ty, reason, is_part: false }
    }

    pub fn part(self, ty: Ty) -> Want {
        Want { ty, is_part: true, ..self }
    }
}

impl Infer<'_> {
    /// What the parts of a value must be, if `want` asks for this shape.
    pub(super) fn parts_wanted(&mut self, want: Option<Want>, head: Head, arity: usize) -> Option<Vec<Want>> {
        let want = want?;
        let ty = self.types.expand(want.ty);
        if self.types.is_unknown(ty) {
            return Some((0..arity).map(|_| want.part(self.fresh_unknown())).collect());
        }
        let args = self.types.args(ty);
        (self.types.head(ty) == head && args.len() == arity).then(|| args.iter().map(|&arg| want.part(arg)).collect())
    }

    /// The same for a shape with one part.
    pub(super) fn part_wanted(&mut self, want: Option<Want>, head: Head) -> Option<Want> {
        let want = want?;
        let ty = self.types.expand(want.ty);
        if self.types.is_unknown(ty) {
            return Some(want.part(self.fresh_unknown()));
        }
        (self.types.head(ty) == head).then(|| want.part(self.types.args(ty)[0]))
    }

    pub(super) fn is_unknown(&mut self, ty: Ty) -> bool {
        let ty = self.types.expand(ty);
        self.types.is_unknown(ty)
    }
}
