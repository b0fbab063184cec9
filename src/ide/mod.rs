//! One file for each editor feature, in byte offsets and plain data.

mod analysis;
mod definitions;
mod diagnostics;
mod explain;
mod hover;
mod listing;
mod signature;

pub use crate::infer::{Files, NoFiles};
pub use analysis::Analysis;
pub use explain::Topic;
pub use hover::{Hover, HoverPart};
pub use listing::{ItemType, TypeListing};
