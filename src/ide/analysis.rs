//! A document with its types: the immutable snapshot that every request reads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::definitions::{Definition, definitions};
use super::proposals::{self, Fixes};
use super::span_index::SpanIndex;
use crate::blame;
use crate::hir::{Hir, NameId};
use crate::infer::{self, Files, Inference, Inputs, Meaning, Mode, Probe};
use crate::lang::{Conventions, Language};
use crate::messages::Diagnostics;
use crate::text::{Diagnostic, Span};
use crate::types::{Names, Ty};

pub struct Analysis {
    pub language: &'static Language,
    pub hir: Arc<Hir>,
    /// In source order, and cut with a notice where there are too many.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) inference: Inference,
    files: Arc<dyn Files>,
    // Only queries need these, so a plain check never makes them.
    definitions: OnceLock<Vec<Definition>>,
    pub(super) weak_names: OnceLock<Names>,
    span_index: OnceLock<SpanIndex>,
}

pub(super) fn inputs<'a>(language: &'static Language, files: &'a dyn Files, cancelled: &'a AtomicBool) -> Inputs<'a> {
    Inputs {
        files,
        library: language.library,
        library_names: language.library_names,
        library_homes: language.library_homes,
        notation: language.notation,
        cancelled,
    }
}

impl Analysis {
    /// Infers the document's types, and words its faults. None if that was cancelled.
    pub(super) fn infer(
        language: &'static Language,
        hir: Arc<Hir>,
        files: Arc<dyn Files>,
        fixes: Fixes,
        cancelled: &AtomicBool,
    ) -> Option<(Analysis, Diagnostics)> {
        let read = |text: String| language.reread(&hir, text.into());
        let inputs = inputs(language, &*files, cancelled);
        let (inference, mut diagnostics) = blame::infer(&hir, &inputs, &read);
        proposals::offer_those_that_hold(&hir, &inputs, &read, &inference, &mut diagnostics, fixes);
        (!cancelled.load(Ordering::Relaxed)).then(|| (Analysis::new(language, hir, files, inference), diagnostics))
    }

    fn new(language: &'static Language, hir: Arc<Hir>, files: Arc<dyn Files>, inference: Inference) -> Analysis {
        Analysis {
            language,
            hir,
            diagnostics: Vec::new(),
            inference,
            files,
            definitions: OnceLock::new(),
            weak_names: OnceLock::new(),
            span_index: OnceLock::new(),
        }
    }

    /// Infers this document, or a changed text of it, once more. None if that was cancelled.
    pub(super) fn infer_again(&self, hir: &Arc<Hir>, mode: Mode<'_>, cancelled: &AtomicBool) -> Option<Inference> {
        let inference = infer::infer(hir, &inputs(self.language, &*self.files, cancelled), mode);
        (!cancelled.load(Ordering::Relaxed)).then_some(inference)
    }

    /// This document inferred once more, with a recording of the definition at `span`, and no diagnostics.
    pub(super) fn recorded(&self, span: Span, cancelled: &AtomicBool) -> Option<Analysis> {
        let inference = self.infer_again(&self.hir, Mode::Record(span), cancelled)?;
        Some(Analysis::new(self.language, self.hir.clone(), self.files.clone(), inference))
    }

    /// A changed text of this document, inferred with a probe, and without diagnostics.
    pub(super) fn probed(&self, hir: &Arc<Hir>, probe: Probe, cancelled: &AtomicBool) -> Option<Analysis> {
        let inference = self.infer_again(hir, Mode::Probe(probe), cancelled)?;
        Some(Analysis::new(self.language, hir.clone(), self.files.clone(), inference))
    }

    pub(super) fn span_index(&self) -> &SpanIndex {
        self.span_index.get_or_init(|| SpanIndex::new(&self.hir))
    }

    /// In source order.
    pub(super) fn definitions(&self) -> &[Definition] {
        self.definitions.get_or_init(|| definitions(&self.hir))
    }

    pub(super) fn definition_at(&self, offset: u32) -> Option<&Definition> {
        let definitions = self.definitions();
        let after = definitions.partition_point(|definition| definition.span.start <= offset);
        definitions[..after].last().filter(|definition| definition.span.touches(offset))
    }

    /// The type that a binder has, or a use's scheme.
    pub(super) fn type_of_name(&self, name: NameId) -> Option<Ty> {
        match self.inference.tables.names.get(name)?.meaning {
            Meaning::Value(ty, _) => Some(ty),
            _ => None,
        }
    }

    pub(super) fn conventions(&self) -> &'static Conventions {
        &self.language.editing.conventions
    }

    pub(super) fn files(&self) -> &dyn Files {
        &*self.files
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether the types at `span` depend on how an error is mended.
    pub(super) fn is_doubtful(&self, span: Span) -> bool {
        span.overlaps_any(&self.inference.notes.doubtful) || self.hir.is_damaged(span)
    }
}
