//! Squiggles, and the two sides of the conflict behind one.

use serde::Serialize;
use tower_lsp::lsp_types::*;

use crate::server::snapshot::Snapshot;
use crate::text::{self, Code, Severity, Side, Span};

const SOURCE: &str = "whytype";

#[derive(Serialize)]
pub struct ConflictResponse {
    places: Vec<ConflictSide>,
}

#[derive(Serialize)]
struct ConflictSide {
    range: Range,
    side: &'static str,
    message: String,
}

pub fn all(file: &Snapshot) -> Vec<Diagnostic> {
    file.diagnostics().map(|found| diagnostic(file, found)).collect()
}

pub fn diagnostic(file: &Snapshot, found: &text::Diagnostic) -> Diagnostic {
    let related = found.related.iter().map(|place| DiagnosticRelatedInformation {
        location: Location::new(file.uri.clone(), file.range(place.span)),
        message: place.message.clone(),
    });
    let is_unused = matches!(found.code, Code::UnusedCase | Code::UnusedVariable);
    Diagnostic {
        range: file.range(found.span),
        severity: Some(match found.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(found.code.name().into())),
        source: Some(SOURCE.into()),
        message: found.message.clone(),
        related_information: (!found.related.is_empty()).then(|| related.collect()),
        tags: (is_unused && file.client().fades_text).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// Stands in for the diagnostics of a document whose analysis panicked. With none, it would pass for well typed.
pub fn internal_fault(fault: &str) -> Diagnostic {
    Diagnostic {
        severity: Some(DiagnosticSeverity::WARNING),
        source: Some(SOURCE.into()),
        message: format!("This file could not be checked. {fault}"),
        ..Default::default()
    }
}

/// The innermost type conflict at the cursor.
pub fn conflict(file: &Snapshot, position: Position) -> Option<ConflictResponse> {
    let offset = file.offset(position);
    let is_conflict = |found: &&text::Diagnostic| {
        matches!(found.code, Code::Mismatch | Code::Occurs) || found.related.iter().any(|place| place.side.is_some())
    };
    let here = file.analysis.diagnostics.iter().filter(|found| found.span.touches(offset));
    let found = here.filter(is_conflict).min_by_key(|found| found.span.len())?;
    let place = |span: Span, side: Side, message: &str| ConflictSide {
        range: file.range(span),
        side: side.name(),
        message: message.into(),
    };
    let others = found.related.iter().filter_map(|other| Some(place(other.span, other.side?, &other.message)));
    Some(ConflictResponse {
        places: std::iter::once(place(found.span, Side::Actual, &found.message)).chain(others).collect(),
    })
}
