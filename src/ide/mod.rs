//! One file for each editor feature, in byte offsets and plain data.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::hir::Hir;
pub use crate::infer::{Files, NoFiles};
use crate::lang::Language;
use crate::text::{Diagnostic, Span};

/// A document with its types: the immutable snapshot that every request reads.
pub struct Analysis {
    pub language: &'static Language,
    pub hir: Arc<Hir>,
    /// In source order, and cut with a notice where there are too many.
    pub diagnostics: Vec<Diagnostic>,
}

pub struct Hover {
    pub span: Span,
    pub parts: Vec<HoverPart>,
}

pub enum HoverPart {
    /// In the document's language.
    Code(String),
    /// Plain sentences, with code between backticks.
    Text(String),
}

/// What `whytype types --format json` lists.
pub struct TypeListing {
    pub program: Option<String>,
    pub items: Vec<ItemType>,
    pub expressions: Vec<(Span, String)>,
}

pub struct ItemType {
    /// None for a bare expression.
    pub name: Option<String>,
    pub span: Span,
    pub ty: String,
}

impl Analysis {
    /// Infers the document's types. It gives up, with `None`, soon after `cancelled` is set.
    pub fn new(
        language: &'static Language,
        hir: Arc<Hir>,
        _files: Arc<dyn Files>,
        _cancelled: &AtomicBool,
    ) -> Option<Analysis> {
        Some(Analysis { language, diagnostics: hir.diagnostics.clone(), hir })
    }

    pub fn hover(&self, _offset: u32) -> Option<Hover> {
        None
    }

    /// The smallest expression that covers the selection, and its type.
    pub fn type_of_selection(&self, _selection: Span) -> Option<(Span, String)> {
        None
    }

    pub fn type_listing(&self) -> TypeListing {
        TypeListing { program: None, items: Vec::new(), expressions: Vec::new() }
    }

    /// What `whytype types` prints: a line for each item, or an OCaml signature.
    pub fn signature(&self) -> String {
        String::new()
    }
}
