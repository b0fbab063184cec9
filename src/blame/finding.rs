//! What becomes of one error.

use crate::text::{Diagnostic, Span};

pub struct Finding {
    pub diagnostic: Diagnostic,
    /// Where the other errors surfaced that the same mistake causes.
    pub follow_ons: Vec<Span>,
    /// Where those surfaced that a hole at the squiggle removes.
    pub accounts_for: Vec<Span>,
}
