//! One file for each editor feature, in byte offsets and plain data.

mod analysis;
mod annotations;
mod cases;
mod completion;
mod definitions;
mod diagnostics;
mod documentation;
mod draft;
mod explain;
mod holes;
mod hover;
mod listing;
mod places;
mod signature;
mod signature_help;

pub use crate::infer::{Files, NoFiles};
pub use analysis::Analysis;
pub use completion::{Completion, CompletionKind};
pub use explain::Topic;
pub use hover::{Hover, HoverPart};
pub use listing::{ItemType, TypeListing};
