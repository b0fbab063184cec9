//! Inferring again under a change: trials for a reviewer, probes for completion, and recordings for explanations.

pub mod monomorphism;
mod probe;
mod recording;
mod trial;

pub use trial::{Failure, Outcome, TrialOptions, Version};
