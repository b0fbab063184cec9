//! The other files as one analysis sees them. A query keeps its first answer, so the analysis stays
//! consistent while files change, and the queries tell which changes matter to it.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::faults;
use super::lookup::Lookup;
use super::source::Source;
use super::store::{LoadResult, Workspace};
use crate::hir::{Build, Hir};
use crate::ide::{self, Analysis, Files, Fixes, Interfaces};
use crate::lang::Language;

pub struct FileSnapshot {
    workspace: Arc<Workspace>,
    pub language: &'static Language,
    memo: Mutex<Memo>,
    interfaces: Interfaces,
}

#[derive(Default)]
struct Memo {
    answers: FxHashMap<FileQuery, Option<LoadResult>>,
    builds: FxHashMap<Option<PathBuf>, Build>,
    /// In lower case, the names of all files that could have been an answer.
    file_names: FxHashSet<String>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct FileQuery {
    from: Option<PathBuf>,
    kind: QueryKind,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum QueryKind {
    Module(String),
    Interface,
    Script(String),
}

impl FileSnapshot {
    pub fn new(workspace: &Arc<Workspace>, language: &'static Language) -> Arc<FileSnapshot> {
        let interfaces = Interfaces::new(workspace.interfaces.clone());
        Arc::new(FileSnapshot { workspace: workspace.clone(), language, memo: Mutex::default(), interfaces })
    }

    pub fn analyse(
        self: &Arc<FileSnapshot>,
        source: &Source,
        fixes: Fixes,
        cancelled: &AtomicBool,
    ) -> Option<Analysis> {
        faults::inject("analysis", &source.text, cancelled);
        ide::analyse(source.language, source.hir(), self.clone(), fixes, cancelled)
    }

    /// Whether a change to `file` could change an answer. It does not touch the disk.
    pub fn may_depend_on(&self, file: &Path) -> bool {
        self.memo().file_names.contains(&lower_case_name(file))
    }

    /// Whether some query would get another answer now.
    pub fn is_outdated(&self) -> bool {
        let answers = self.memo().answers.clone();
        let builds = self.memo().builds.clone();
        answers.iter().any(|(query, answer)| self.look_up(query) != *answer)
            || builds.iter().any(|(file, build)| self.lookup(file.as_deref()).build() != *build)
    }

    fn memo(&self) -> MutexGuard<'_, Memo> {
        self.memo.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn ask(&self, from: &Hir, kind: QueryKind) -> Option<Result<Arc<Hir>, String>> {
        let query = FileQuery { from: from.path.clone(), kind };
        let known = self.memo().answers.get(&query).cloned();
        let answer = known.unwrap_or_else(|| {
            // Noted first: a change that comes too late for the look-up then finds this snapshot among its dependants.
            self.memo().file_names.extend(query.file_names());
            let answer = self.look_up(&query);
            self.memo().answers.entry(query).or_insert(answer).clone()
        });
        Some(answer?.map(|source| source.hir()))
    }

    fn look_up(&self, query: &FileQuery) -> Option<LoadResult> {
        let lookup = self.lookup(query.from.as_deref());
        match &query.kind {
            QueryKind::Module(name) => lookup.module(name),
            QueryKind::Interface => lookup.interface(),
            QueryKind::Script(file) => Some(lookup.script(file)),
        }
    }

    fn lookup<'a>(&'a self, from: Option<&'a Path>) -> Lookup<'a> {
        Lookup { workspace: &self.workspace, language: self.language, from }
    }
}

impl FileQuery {
    fn file_names(&self) -> Vec<String> {
        match &self.kind {
            QueryKind::Module(name) => ["ml", "mli"].map(|ending| format!("{}.{ending}", name.to_lowercase())).into(),
            QueryKind::Interface => self.from.iter().map(|from| lower_case_name(&from.with_extension("mli"))).collect(),
            QueryKind::Script(file) => vec![lower_case_name(Path::new(file))],
        }
    }
}

fn lower_case_name(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Files for FileSnapshot {
    fn module(&self, from: &Hir, name: &str) -> Option<Result<Arc<Hir>, String>> {
        self.ask(from, QueryKind::Module(name.to_owned()))
    }

    fn module_names(&self, from: &Hir) -> Vec<String> {
        self.lookup(from.path.as_deref()).module_names()
    }

    fn interface_file(&self, of: &Hir) -> Option<Result<Arc<Hir>, String>> {
        self.ask(of, QueryKind::Interface)
    }

    fn script(&self, from: &Hir, file: &str) -> Result<Arc<Hir>, String> {
        self.ask(from, QueryKind::Script(file.to_owned())).expect("a script is found, or its absence explained")
    }

    fn build(&self, of: &Hir) -> Build {
        let known = self.memo().builds.get(&of.path).copied();
        known.unwrap_or_else(|| {
            let build = self.lookup(of.path.as_deref()).build();
            *self.memo().builds.entry(of.path.clone()).or_insert(build)
        })
    }

    fn interfaces(&self) -> &Interfaces {
        &self.interfaces
    }
}
