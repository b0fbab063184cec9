//! Lossless syntax trees, and the parser machinery that all grammars share.
//!
//! Any text gives a tree, and that tree prints back to exactly that text.

mod build;
mod kind;
mod parser;
mod tree;

pub use kind::Kind;
pub(crate) use kind::kinds;
pub use parser::{Completed, Lexeme, Marker, Parse, Parser};
pub use tree::{Element, Node, Token, Tree};
