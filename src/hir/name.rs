//! Names and paths.

use smol_str::SmolStr;

use super::arena::Id;
use crate::text::Span;

pub type NameId = Id<Name>;

/// One occurrence of a name, where it is bound or where it is used.
#[derive(Clone, Debug)]
pub struct Name {
    /// What is looked up. It can differ from the source: `~-` for a unary `-`, `int` for `number`.
    pub text: SmolStr,
    /// Empty for a name that lowering made up.
    pub span: Span,
}

/// `A.B.name`: consecutive names, of which all but the last are modules.
#[derive(Clone, Copy, Debug)]
pub struct Path {
    pub first: NameId,
    pub last: NameId,
}

impl Path {
    pub fn simple(name: NameId) -> Path {
        Path { first: name, last: name }
    }

    pub fn is_simple(self) -> bool {
        self.first == self.last
    }

    /// The path of the module that holds the last name.
    pub fn qualifier(self) -> Option<Path> {
        (!self.is_simple()).then(|| Path { first: self.first, last: Id::new(self.last.index() - 1) })
    }

    pub fn names(self) -> impl Iterator<Item = NameId> {
        (self.first.index()..=self.last.index()).map(Id::new)
    }
}
