//! The names that fit a typed hole, as advice and as quick fixes.

use super::analysis::Analysis;
use crate::infer::TypeError;
use crate::text::{Diagnostic, Edit, Fix, Span};

impl Analysis {
    fn hole_fillers(&self, hole: Span) -> impl Iterator<Item = String> {
        let fillers = self.inference.faults.iter().find_map(|fault| match &fault.error {
            TypeError::Hole { fillers, .. } if fault.span == hole => Some(fillers),
            _ => None,
        });
        fillers.into_iter().flatten().filter_map(|name| (self.language.editing.as_operand)(name))
    }

    /// A sentence that lists the names, if there are any.
    pub(super) fn hole_advice(&self, hole: Span) -> Option<String> {
        let names: Vec<String> = self.hole_fillers(hole).map(|name| format!("`{name}`")).collect();
        (!names.is_empty()).then(|| format!("Names in scope that fit: {}.", names.join(", ")))
    }

    pub(super) fn advise_on_hole(&self, hole: &mut Diagnostic) {
        hole.message.extend(self.hole_advice(hole.span).map(|advice| format!(" {advice}")));
        hole.fixes.extend(
            self.hole_fillers(hole.span)
                .map(|name| Fix::new(format!("Fill the hole with `{name}`"), vec![Edit::replace(hole.span, name)])),
        );
    }
}
