//! Inferring again under a change: trials for a reviewer, probes for completion, and recordings for explanations.

pub mod monomorphism;
mod probe;
mod recording;
pub mod recursion;
mod trial;

pub use trial::{Failure, Outcome, TrialOptions, Version};
