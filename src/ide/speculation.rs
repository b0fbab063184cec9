//! The document as it would be after an edit. Half-typed code mostly reads well once a name stands at the cursor.

use std::sync::Arc;

use super::analysis::Analysis;
use crate::hir::Hir;
use crate::text::{Edit, Span, apply_edits};

pub(super) const PLACEHOLDER: &str = "whytypecursor";
pub(super) const CAPITAL_PLACEHOLDER: &str = "Whytypecursor";

impl Analysis {
    pub(super) fn read_edited(&self, edits: &[Edit]) -> Arc<Hir> {
        let text = apply_edits(&self.hir.text, Span::new(0, self.hir.text.len() as u32), edits);
        Arc::new(self.language.reread(&self.hir, text.into()))
    }

    /// The document with `name` in the place of `replaced`, and the name's span. None where it would be no word
    /// of its own: in a comment, a string or a number.
    pub(super) fn with_placeholder(&self, replaced: Span, name: &str) -> Option<(Arc<Hir>, Span)> {
        let hir = self.read_edited(&[Edit::replace(replaced, name)]);
        let span = Span::new(replaced.start, replaced.start + name.len() as u32);
        hir.tree
            .token_at(span.start)
            .is_some_and(|(kind, token)| token == span && !kind.is_trivia())
            .then_some((hir, span))
    }
}
