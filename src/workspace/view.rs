//! The other files as one analysis sees them. A question keeps its first answer, so the analysis stays
//! consistent while files change, and the questions tell which changes matter to it.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::lookup::Lookup;
use super::{Loaded, Source, Workspace, faults};
use crate::hir::Hir;
use crate::ide::{self, Analysis, Files};
use crate::lang::Language;

pub struct View {
    workspace: Arc<Workspace>,
    language: &'static Language,
    seen: Mutex<Seen>,
}

#[derive(Default)]
struct Seen {
    answers: FxHashMap<Question, Option<Loaded>>,
    /// In lower case, the names of all files that could have been an answer.
    file_names: FxHashSet<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Question {
    from: Option<PathBuf>,
    wanted: Wanted,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Wanted {
    Module(String),
    Interface,
    Script(String),
}

impl View {
    pub fn new(workspace: &Arc<Workspace>, language: &'static Language) -> Arc<View> {
        Arc::new(View { workspace: workspace.clone(), language, seen: Mutex::default() })
    }

    pub fn analyse(self: &Arc<View>, source: &Source, cancelled: &AtomicBool) -> Option<Analysis> {
        faults::inject("analysis", &source.text, cancelled);
        ide::analyse(source.language, source.hir(), self.clone(), cancelled)
    }

    /// Whether a change to `file` could change an answer. It does not touch the disk.
    pub fn may_depend_on(&self, file: &Path) -> bool {
        self.seen().file_names.contains(&lower_case_name(file))
    }

    /// Whether some question would get another answer now.
    pub fn is_outdated(&self) -> bool {
        let answers = self.seen().answers.clone();
        answers.iter().any(|(question, answer)| self.look_up(question) != *answer)
    }

    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn ask(&self, from: &Hir, wanted: Wanted) -> Option<Result<Arc<Hir>, String>> {
        let question = Question { from: from.path.clone(), wanted };
        let known = self.seen().answers.get(&question).cloned();
        let answer = known.unwrap_or_else(|| {
            // Noted first: a change that comes too late for the look-up then finds this view among its dependants.
            self.seen().file_names.extend(question.file_names());
            let answer = self.look_up(&question);
            self.seen().answers.entry(question).or_insert(answer).clone()
        });
        Some(answer?.map(|source| source.hir()))
    }

    fn look_up(&self, question: &Question) -> Option<Loaded> {
        let lookup = self.lookup(question.from.as_deref());
        match &question.wanted {
            Wanted::Module(name) => lookup.module(name),
            Wanted::Interface => lookup.interface(),
            Wanted::Script(file) => Some(lookup.script(file)),
        }
    }

    fn lookup<'a>(&'a self, from: Option<&'a Path>) -> Lookup<'a> {
        Lookup { workspace: &self.workspace, language: self.language, from }
    }
}

impl Question {
    fn file_names(&self) -> Vec<String> {
        match &self.wanted {
            Wanted::Module(name) => ["ml", "mli"].map(|ending| format!("{}.{ending}", name.to_lowercase())).into(),
            Wanted::Interface => self.from.iter().map(|from| lower_case_name(&from.with_extension("mli"))).collect(),
            Wanted::Script(file) => vec![lower_case_name(Path::new(file))],
        }
    }
}

fn lower_case_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Files for View {
    fn module(&self, from: &Hir, name: &str) -> Option<Result<Arc<Hir>, String>> {
        self.ask(from, Wanted::Module(name.to_owned()))
    }

    fn module_names(&self, from: &Hir) -> Vec<String> {
        self.lookup(from.path.as_deref()).module_names()
    }

    fn interface(&self, of: &Hir) -> Option<Result<Arc<Hir>, String>> {
        self.ask(of, Wanted::Interface)
    }

    fn script(&self, from: &Hir, file: &str) -> Result<Arc<Hir>, String> {
        self.ask(from, Wanted::Script(file.to_owned())).expect("a script is found, or its absence explained")
    }
}
