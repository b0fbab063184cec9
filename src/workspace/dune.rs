//! The modules of a dune project, found without running dune.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cache::Evidence;
use super::decode::read_file;
use super::folder::{Folder, capitalised};
use super::source::Source;
use crate::lang::Language;

/// A stray `dune-project` high in a disk must not make every keystroke walk all of it.
const MOST_FOLDERS: usize = 5_000;

#[derive(Default, PartialEq)]
pub struct DuneProject {
    pub folders: FxHashMap<PathBuf, Visibility>,
    /// The folders that hold each module.
    pub modules: BTreeMap<String, Vec<PathBuf>>,
    /// For each library that dune wraps, the module of aliases that it would generate.
    pub wrappers: BTreeMap<String, Arc<Source>>,
}

/// What a folder's `dune` file makes of its modules. The likeliest home of another folder's module comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    /// They may be visible elsewhere by their own names.
    Open,
    /// They are inside the library's module.
    WrappedLibrary,
    /// They belong to an executable or a test.
    Private,
}

impl DuneProject {
    pub fn root_above(folder: &Path, evidence: &mut Evidence) -> Option<PathBuf> {
        let is_root = |folder: &&Path| {
            let marker = folder.join("dune-project");
            evidence.add(&marker);
            marker.is_file()
        };
        folder.ancestors().find(is_root).map(Path::to_owned)
    }

    pub fn read(root: &Path, ocaml: &'static Language, evidence: &mut Evidence) -> DuneProject {
        let mut project = DuneProject::default();
        let mut waiting = VecDeque::from([root.to_owned()]);
        while let Some(path) = waiting.pop_front().filter(|_| project.folders.len() < MOST_FOLDERS) {
            let folder = Folder::read(&path, evidence);
            if folder.is_project_root && path != root {
                continue;
            }
            let mut visibility = Visibility::Open;
            if folder.has_dune_file {
                let file = path.join("dune");
                evidence.add(&file);
                let text = read_file(&file).inspect_err(|error| error.log(&file)).unwrap_or_default();
                let stanzas = Stanzas::parse(&text);
                visibility = stanzas.visibility();
                if let Some((name, text)) = stanzas.wrapper(&folder) {
                    project.wrappers.insert(name, Arc::new(Source::new(ocaml, Some(file), text.into())));
                }
            }
            for module in folder.modules.into_keys() {
                project.modules.entry(module).or_default().push(path.clone());
            }
            project.folders.insert(path, visibility);
            waiting.extend(folder.subfolders);
        }
        project
    }
}

/// A `dune` file as its lists' first two words: `(name x)` is `("name", "x")`. That is all that is needed of it.
struct Stanzas(Vec<(String, String)>);

impl Stanzas {
    fn parse(text: &str) -> Stanzas {
        let code: Vec<&str> = text.lines().filter_map(|line| line.split(';').next()).collect();
        let head = |list: &str| {
            let mut words =
                list.split(|next: char| next.is_whitespace() || next == ')').filter(|word| !word.is_empty());
            let mut word = || words.next().unwrap_or_default().to_owned();
            (word(), word())
        };
        Stanzas(code.join("\n").split('(').map(head).collect())
    }

    fn values(&self, key: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(found, _)| found == key).map(|(_, value)| value.as_str())
    }

    fn has(&self, key: &str) -> bool {
        self.values(key).next().is_some()
    }

    fn visibility(&self) -> Visibility {
        if self.values("wrapped").any(|value| value != "true") || self.has("include_subdirs") {
            Visibility::Open
        } else if self.has("library") {
            Visibility::WrappedLibrary
        } else {
            Visibility::Private
        }
    }

    /// The name and text of the library's module. There is none where its members cannot be told from the
    /// folder, as a module that lacked one would give false errors.
    fn wrapper(&self, folder: &Folder) -> Option<(String, String)> {
        let is_plain = self.visibility() == Visibility::WrappedLibrary
            && self.values("name").count() == 1
            && !["rule", "copy_files", "copy_files#", "include", "select"].iter().any(|key| self.has(key));
        let name = capitalised(self.values("name").next()?).filter(|_| is_plain)?;
        let mut members: Vec<&String> = folder.modules.keys().chain(&folder.generated).collect();
        members.sort();
        members.dedup();
        let aliases = members.iter().map(|member| format!("module {member} = {member}\n"));
        (!members.contains(&&name)).then(|| (name.clone(), aliases.collect()))
    }
}
