//! Types as a graph in an arena: unification, generalisation and printing.

mod notation;

pub use notation::{Application, Functions, Notation, Tuples};
