//! What a request reads.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use tower_lsp::lsp_types::{Position, Range, TextEdit, Url};

use super::client_support::ClientSupport;
use super::document::Revision;
use super::settings::Settings;
use super::state::State;
use crate::ide::Analysis;
use crate::text::{Diagnostic, Edit, LineColumn, LineIndex, Span};

/// One version of a document, analysed.
pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub analysis: Arc<Analysis>,
    pub lines: Arc<LineIndex>,
    pub settings: Arc<Settings>,
    /// Set when nobody waits for the answer any more. Slow work should look at it.
    pub cancelled: Arc<AtomicBool>,
    pub state: Arc<State>,
}

impl Snapshot {
    pub fn new(state: &Arc<State>, uri: &Url, revision: &Revision, analysis: Arc<Analysis>) -> Snapshot {
        Snapshot {
            uri: uri.clone(),
            version: revision.version,
            analysis,
            lines: revision.lines.clone(),
            settings: state.settings(),
            cancelled: Arc::default(),
            state: state.clone(),
        }
    }

    pub fn client(&self) -> &ClientSupport {
        self.state.client_support()
    }

    /// Those that the user has not turned off.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.analysis.diagnostics.iter().filter(|found| self.settings.shows(found.code))
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.lines.offset(LineColumn { line: position.line, column: position.character })
    }

    pub fn span(&self, range: Range) -> Span {
        Span::empty(self.offset(range.start)).to(Span::empty(self.offset(range.end)))
    }

    pub fn range(&self, span: Span) -> Range {
        range(&self.lines, span)
    }

    pub fn text_edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.text.clone())
    }
}

pub fn range(lines: &LineIndex, span: Span) -> Range {
    let [start, end] = [span.start, span.end].map(|offset| lines.position(offset));
    Range::new(Position::new(start.line, start.column), Position::new(end.line, end.column))
}
