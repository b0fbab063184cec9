//! How much input is taken before the answer is a `limit` diagnostic. `docs/limits.md` states these for users.

pub const FILE_BYTES: usize = 16 << 20;

/// Tokens in a file. Ordinary code has half as many in [`FILE_BYTES`]; this many take about a gigabyte.
pub const TOKENS: usize = 9_000_000;

/// Names and literals in a file. Each takes up to 400 bytes once it is typed.
pub const ATOMS: usize = 3_500_000;

/// Children of a node and of the nodes around it, white space and separators included.
pub const TREE_WIDTH: usize = 3_500_000;

/// Depth of the syntax tree. One level of nesting in a program takes at most five levels here.
pub const TREE_DEPTH: usize = 10_100;

/// Depth of an expression once flat `let` chains are nested again. It bounds every recursive walk of the HIR.
pub const EXPRESSION_DEPTH: u32 = 30_000;

/// The stack that makes those two depths safe, in debug builds too. Pages that are not touched cost nothing.
/// Every thread that reads, analyses or drops a document needs it.
pub const STACK_BYTES: usize = 256 << 20;

/// Diagnostics reported for one file.
pub const DIAGNOSTICS: usize = 500;

/// Characters of a printed type in a hover or a message.
pub const SHORT_TYPE: usize = 2_000;

/// Characters of a printed type elsewhere.
pub const LONG_TYPE: usize = 100_000;
