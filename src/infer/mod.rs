//! The typing rules.

mod host;

pub use host::{Files, NoFiles};
