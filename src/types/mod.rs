//! Types as a graph in an arena: unification, generalisation and printing.
//!
//! A short program can have a type that is 100,000 deep and exponentially large as a tree. So every walk here
//! visits a shared node once, and uses a work list and not the call stack.

mod arena;
mod constructors;
mod copy;
mod levels;
mod names;
mod notation;
mod print;
mod rows;
mod unify;

pub use arena::{ArgLabel, GENERIC, Head, Level, Mark, Symbol, TOP, Ty, Types, VarFlags};
pub use constructors::{Con, ConId, ModulePath, Variance};
pub use copy::Rewrite;
pub use names::Names;
pub use notation::{Application, Functions, Notation, Tuples};
pub use print::Printer;
pub use rows::RowTag;
pub use unify::{Clash, ClashKind, Step};
