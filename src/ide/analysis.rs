//! A document with its types: the immutable snapshot that every request reads.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::definitions::Definition;
use super::diagnostics;
use super::places::Places;
use crate::blame;
use crate::hir::Hir;
use crate::infer::{self, Files, Host, Inference, Options, Probe};
use crate::lang::Language;
use crate::text::{Diagnostic, Span};
use crate::types::{Names, Printer};

pub struct Analysis {
    pub language: &'static Language,
    pub hir: Arc<Hir>,
    /// In source order, and cut with a notice where there are too many.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) inference: Inference,
    files: Arc<dyn Files>,
    // Only queries need these, so a plain check never makes them.
    pub(super) definitions: OnceLock<Vec<Definition>>,
    pub(super) weak_names: OnceLock<Names>,
    pub(super) places: OnceLock<Places>,
}

pub(super) fn host<'a>(language: &'static Language, files: &'a dyn Files, cancelled: &'a AtomicBool) -> Host<'a> {
    Host {
        files,
        library: language.library,
        library_names: language.library_names,
        notation: language.notation,
        cancelled,
    }
}

impl Analysis {
    /// Infers the document's types. It gives up, with `None`, soon after `cancelled` is set.
    pub fn new(
        language: &'static Language,
        hir: Arc<Hir>,
        files: Arc<dyn Files>,
        cancelled: &AtomicBool,
    ) -> Option<Analysis> {
        let read = |text: String| language.read(text.into(), hir.path.clone());
        let mut inference = blame::infer(&hir, &host(language, &*files, cancelled), &read);
        if cancelled.load(Ordering::Relaxed) {
            return None;
        }
        let diagnostics = diagnostics::collect(&hir, std::mem::take(&mut inference.diagnostics));
        let mut analysis = Analysis::of(language, hir, files, inference, diagnostics);
        analysis.add_written_fixes();
        Some(analysis)
    }

    fn of(
        language: &'static Language,
        hir: Arc<Hir>,
        files: Arc<dyn Files>,
        inference: Inference,
        diagnostics: Vec<Diagnostic>,
    ) -> Analysis {
        Analysis {
            language,
            hir,
            diagnostics,
            inference,
            files,
            definitions: OnceLock::new(),
            weak_names: OnceLock::new(),
            places: OnceLock::new(),
        }
    }

    /// Infers this document, or a changed text of it, once more: with a recorder, or with a probe.
    pub(super) fn infer_again(&self, hir: &Arc<Hir>, options: Options<'_>) -> Inference {
        infer::infer(hir, &host(self.language, &*self.files, &AtomicBool::new(false)), options)
    }

    /// This document inferred once more, with a recording of the definition at `span`, and no diagnostics.
    pub(super) fn recorded(&self, span: Span) -> Analysis {
        let inference = self.infer_again(&self.hir, Options { record: Some(span), ..Options::default() });
        Analysis::of(self.language, self.hir.clone(), self.files.clone(), inference, Vec::new())
    }

    /// A changed text of this document, inferred with a probe, and without diagnostics.
    pub(super) fn probed(&self, hir: &Arc<Hir>, probe: Probe) -> Analysis {
        let inference = self.infer_again(hir, Options { probe: Some(probe), terse: true, ..Options::default() });
        Analysis::of(self.language, hir.clone(), self.files.clone(), inference, Vec::new())
    }

    pub(super) fn files(&self) -> &dyn Files {
        &*self.files
    }

    pub(super) fn printer<'a>(&'a self, module: &'a [SmolStr], limit: usize) -> Printer<'a> {
        Printer { types: &self.inference.types, notation: self.language.notation, module, limit }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Whether the types at `span` depend on how an error is mended.
    pub(super) fn is_doubtful(&self, span: Span) -> bool {
        span.overlaps_any(&self.inference.notes.doubtful) || self.hir.is_damaged(span)
    }
}
