//! How a request gets to a worker, and how it is cancelled.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use super::document::{AnalysisOutcome, Document};
use super::snapshot::Snapshot;
use super::state::State;
use super::workers;
use crate::workspace::faults;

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
