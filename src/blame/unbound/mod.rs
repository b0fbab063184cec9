//! Names that are not defined: what was meant, judged by spelling and by type, and one error for all uses of a name.

mod later;
mod merge;
mod model;
mod review;

pub use merge::merge;
pub use review::review;
