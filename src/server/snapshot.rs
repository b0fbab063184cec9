//! What a request reads, and how it gets to a worker.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Range, TextEdit, Url};

use super::capabilities::Abilities;
use super::document::{Document, Outcome, Revision};
use super::settings::Settings;
use super::state::State;
use super::workers;
use crate::ide::Analysis;
use crate::text::{Edit, LineColumn, LineIndex, Span};
use crate::workspace::faults;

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

impl State {
    /// Answers a request by running `work` on a worker, on the text that the document had when the request
    /// arrived. For that, call it before any other await.
    ///
    /// The answer is `None` if the document is not open or its language is off, and "content modified" if an edit
    /// overtakes the analysis.
    pub async fn request<T: Send + 'static>(
        self: &Arc<State>,
        uri: Url,
        work: impl FnOnce(&Snapshot) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(document) = self.document(&uri) else { return Ok(None) };
        let Some(snapshot) = self.snapshot(&document).await? else { return Ok(None) };
        let _cancel_when_dropped = SetOnDrop(snapshot.cancelled.clone());
        let turn = document.turns.clone().acquire_owned().await;
        let job = move || {
            let _turn = turn;
            faults::inject("request", snapshot.lines.text(), &snapshot.cancelled);
            work(&snapshot)
        };
        workers::run(job).await.map_err(internal_error)
    }

    /// Answers a request that is about no one document.
    pub async fn request_of_workspace<T: Send + 'static>(
        self: &Arc<State>,
        work: impl FnOnce(&State) -> T + Send + 'static,
    ) -> Result<T> {
        // One at a time, so that a burst of searches leaves workers for the documents.
        let (turn, state) = (self.workspace_turn.clone().lock_owned().await, self.clone());
        let job = move || {
            let _turn = turn;
            work(&state)
        };
        workers::run(job).await.map_err(internal_error)
    }

    async fn snapshot(self: &Arc<State>, document: &Document) -> Result<Option<Snapshot>> {
        let mut revision = document.latest();
        loop {
            match revision.outcome.wait().await {
                Outcome::Analysed(analysis) => {
                    return Ok(Some(Snapshot::new(self, &document.uri, &revision, analysis.clone())));
                }
                Outcome::Disabled => return Ok(None),
                Outcome::Panicked(fault) => return Err(internal_error(fault.clone())),
                Outcome::Superseded => {}
            }
            // If only another file has changed, the request's positions still hold.
            let latest = document.latest();
            if Arc::ptr_eq(&latest, &revision) || !Arc::ptr_eq(&latest.lines, &revision.lines) {
                return Err(Error::content_modified());
            }
            revision = latest;
        }
    }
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

    pub fn client(&self) -> &Abilities {
        self.state.abilities()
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

fn internal_error(fault: String) -> Error {
    Error { message: fault.into(), ..Error::internal_error() }
}

/// tower-lsp cancels a request by dropping its handler.
struct SetOnDrop(Arc<AtomicBool>);

impl Drop for SetOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
