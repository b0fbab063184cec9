//! How a request gets to a worker, and how it is cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Url};

use super::document::{AnalysisOutcome, Document, Revision};
use super::snapshot::Snapshot;
use super::state::State;
use super::workers;
use crate::workspace::faults;

/// What becomes of a running request when its document is edited or closed.
#[derive(Clone, Copy, PartialEq)]
pub enum OnEdit {
    Finish,
    /// The answer would be of no use.
    Cancel,
    /// The same, unless the edit only goes on with the word at this position. Completions and signature help
    /// still serve then, and a client need not ask for them again.
    CancelUnlessTypingAt(Position),
}

impl OnEdit {
    /// Tells whether a revision has a text for which an answer about `snapshot` is of no use. It does not keep the
    /// analysis, which is for a worker to free.
    fn outdates(self, snapshot: &Snapshot) -> impl Fn(&Arc<Revision>) -> bool + use<> {
        let (lines, continues_name) = (snapshot.lines.clone(), snapshot.analysis.language.editing.continues_name);
        let cursor = match self {
            OnEdit::CancelUnlessTypingAt(position) => Some(snapshot.offset(position) as usize),
            OnEdit::Finish | OnEdit::Cancel => None,
        };
        move |latest| {
            let typed = cursor.and_then(|cursor| {
                let (before, after) = lines.text().split_at(cursor);
                latest.lines.text().strip_prefix(before)?.strip_suffix(after)
            });
            let continues_word = typed.is_some_and(|typed| typed.chars().all(continues_name));
            !Arc::ptr_eq(&latest.lines, &lines) && !continues_word
        }
    }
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
        self.request_with(uri, OnEdit::Finish, work).await
    }

    /// Like [`State::request`], but an edit during `work` can give "content modified" too.
    pub async fn request_with<T: Send + 'static>(
        self: &Arc<State>,
        uri: Url,
        on_edit: OnEdit,
        work: impl FnOnce(&Snapshot) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(document) = self.document(&uri) else { return Ok(None) };
        let Some(snapshot) = self.snapshot(&document).await? else { return Ok(None) };
        let (turns, mut revisions) = (document.turns.clone(), document.revisions());
        // The revisions end when the document is closed, provided that nothing else keeps it.
        drop(document);
        // The flag is set only once this function has ended, so what cancelled work gives reaches nobody.
        let _cancel_when_dropped = SetOnDrop(snapshot.cancelled.clone());
        let is_outdated_by = on_edit.outdates(&snapshot);
        let answer = async {
            let turn = turns.acquire_owned().await;
            let job = move || {
                let _turn = turn;
                faults::inject("request", snapshot.lines.text(), &snapshot.cancelled);
                if snapshot.cancelled.load(Ordering::Relaxed) { None } else { work(&snapshot) }
            };
            workers::run(job).await.map_err(internal_error)
        };
        tokio::select! {
            biased;
            answer = answer => answer,
            _ = revisions.wait_for(is_outdated_by), if on_edit != OnEdit::Finish => Err(Error::content_modified()),
        }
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
                AnalysisOutcome::Analysed(analysis) => {
                    return Ok(Some(Snapshot::new(self, &document.uri, &revision, analysis.clone())));
                }
                AnalysisOutcome::Disabled => return Ok(None),
                AnalysisOutcome::Panicked(fault) => return Err(internal_error(fault.clone())),
                AnalysisOutcome::Superseded => {}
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
