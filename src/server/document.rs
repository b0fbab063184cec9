//! An open document, and the task that keeps its analysis and diagnostics up with its text.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tokio::sync::{Semaphore, SetOnce, watch};
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::features::diagnostics;
use super::snapshot::Snapshot;
use super::state::State;
use super::{uri, workers};
use crate::ide::Analysis;
use crate::text::LineIndex;
use crate::workspace::{Source, View};

/// Past this size, memory matters more than a moment's delay: the old analysis is freed before the new one is made.
const LARGE_TEXT_BYTES: usize = 1 << 20;

pub struct Document {
    /// As the client spells it.
    pub uri: Url,
    pub path: Option<PathBuf>,
    latest: watch::Sender<Arc<Revision>>,
    /// Keeps one document's slow requests from taking all the workers.
    pub turns: Arc<Semaphore>,
}

/// One version of the text, with one state of the other files and of the settings.
pub struct Revision {
    pub version: i32,
    pub lines: Arc<LineIndex>,
    pub source: Arc<Source>,
    pub view: Arc<View>,
    pub outcome: SetOnce<Outcome>,
    is_superseded: AtomicBool,
}

pub enum Outcome {
    Analysed(Arc<Analysis>),
    /// The user has turned the language off.
    Disabled,
    /// A newer revision came first, or the document was closed.
    Superseded,
    Panicked(String),
}

impl Document {
    /// `None` if it is in none of the languages.
    pub fn open(state: &Arc<State>, uri: Url, id: &str, version: i32, lines: LineIndex) -> Option<Arc<Document>> {
        let (language, path) = (uri::language_of(&uri, id)?, uri::path_of(&uri));
        let source = Source::new(language, path.clone(), lines.text().clone());
        let source = if uri::is_interface(&uri, id) { source.into_interface() } else { source };
        let (latest, revisions) = watch::channel(Revision::new(state, version, Arc::new(lines), Arc::new(source)));
        let turns = Arc::new(Semaphore::new(workers::REQUESTS_PER_DOCUMENT));
        tokio::spawn(follow(state.clone(), uri.clone(), revisions));
        Some(Arc::new(Document { uri, path, latest, turns }))
    }

    pub fn latest(&self) -> Arc<Revision> {
        self.latest.borrow().clone()
    }

    pub fn set_text(&self, state: &State, version: i32, lines: LineIndex) {
        let source = self.latest().source.with_text(lines.text().clone());
        self.latest.send_replace(Revision::new(state, version, Arc::new(lines), Arc::new(source))).supersede();
    }

    /// Analyses the same text again, as something around it has changed.
    pub fn refresh(&self, state: &State) {
        let old = self.latest();
        self.latest.send_replace(Revision::new(state, old.version, old.lines.clone(), old.source.clone())).supersede();
    }

    pub fn close(&self) {
        self.latest().supersede();
    }
}

impl Revision {
    fn new(state: &State, version: i32, lines: Arc<LineIndex>, source: Arc<Source>) -> Arc<Revision> {
        state.workspace.set_buffer(&source);
        // Not every client reports changed files.
        state.workspace.doubt_disk();
        let view = View::new(&state.workspace, source.language);
        Arc::new(Revision { version, lines, source, view, outcome: SetOnce::new(), is_superseded: false.into() })
    }

    fn supersede(&self) {
        self.is_superseded.store(true, Ordering::Relaxed);
        _ = self.outcome.set(Outcome::Superseded);
    }

    /// Sets the outcome, which lets requests begin, and gives the diagnostics to publish.
    fn analyse(self: &Arc<Revision>, state: &Arc<State>, uri: &Url) -> Vec<Diagnostic> {
        if !state.settings().is_enabled(self.source.language) {
            _ = self.outcome.set(Outcome::Disabled);
            return Vec::new();
        }
        let Some(analysis) = self.view.analyse(&self.source, &self.is_superseded).map(Arc::new) else {
            return Vec::new();
        };
        _ = self.outcome.set(Outcome::Analysed(analysis.clone()));
        diagnostics::all(&Snapshot::new(state, uri, self, analysis))
    }
}

/// Analyses the latest revision, one at a time, until the document is dropped. In a burst of edits, those that
/// arrive during an analysis cancel it and are skipped but for the last.
async fn follow(state: Arc<State>, uri: Url, mut revisions: watch::Receiver<Arc<Revision>>) {
    let mut previous: Option<Arc<Revision>> = None;
    loop {
        let revision = revisions.borrow_and_update().clone();
        let is_same_text = previous.as_ref().is_some_and(|old| Arc::ptr_eq(&old.lines, &revision.lines));
        if let Some(large) = previous.take_if(|old| old.lines.text().len() > LARGE_TEXT_BYTES) {
            workers::discard(large).await;
        }
        let job = (revision.clone(), state.clone(), uri.clone());
        let found = workers::run(move || job.0.analyse(&job.1, &job.2)).await.unwrap_or_else(|fault| {
            let notice = diagnostics::internal_fault(&fault);
            _ = revision.outcome.set(Outcome::Panicked(fault));
            vec![notice]
        });
        // Edits run on this thread too, so none can come between the test and the message's place in the queue.
        if !revision.is_superseded.load(Ordering::Relaxed) {
            state.client.publish_diagnostics(uri.clone(), found, Some(revision.version)).await;
            if is_same_text {
                state.ask_client_to_redraw();
            }
        }
        workers::discard(previous.replace(revision)).await;
        if revisions.changed().await.is_err() {
            return workers::discard((previous, revisions)).await;
        }
    }
}
