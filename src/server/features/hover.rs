//! The type under the pointer, and the type of a selection.

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::{Hover, HoverContents, Position, Range, TextDocumentIdentifier};

use crate::server::markup;
use crate::server::snapshot::Snapshot;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SelectionParams {
    pub text_document: TextDocumentIdentifier,
    pub range: Range,
}

#[derive(Serialize)]
pub struct SelectionType {
    range: Range,
    r#type: String,
}

pub fn hover(file: &Snapshot, position: Position) -> Option<Hover> {
    let hover = file.analysis.hover(file.offset(position))?;
    let mut content = markup::content(&hover.parts, file.analysis.language, file.client().hover_markdown);
    if let Some(links) = super::explain::hover_links(file, file.offset(position), hover.span) {
        content.value.extend(["\n\n", &links]);
    }
    Some(Hover { contents: HoverContents::Markup(content), range: Some(file.range(hover.span)) })
}

pub fn type_of_selection(file: &Snapshot, selection: Range) -> Option<SelectionType> {
    let (span, r#type) = file.analysis.type_of_selection(file.span(selection))?;
    Some(SelectionType { range: file.range(span), r#type })
}
