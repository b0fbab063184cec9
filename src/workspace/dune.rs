//! The modules of a dune project, found without running dune.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cache::Evidence;
use super::decode::read_file;
use super::dune_flags::{self, Sexp};
use super::folder::{Folder, capitalised};
use super::source::Source;
use crate::hir::{Build, WarningLevels};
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
    /// For each folder whose modules dune compiles.
    warnings: FxHashMap<PathBuf, WarningLevels>,
    /// The main files of executables and tests, where the project's version of dune gives them an empty interface.
    hidden: Vec<PathBuf>,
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
        let [settings, workspace] = ["dune-project", "dune-workspace"].map(|name| {
            evidence.add(&root.join(name));
            Sexp::parse(&read_file(&root.join(name)).unwrap_or_default())
        });
        let is_dev = workspace.fields(&["profile"]).all(|profile| profile.values() == ["dev"]);
        let standard = if is_dev { WarningLevels::ALL_FATAL } else { WarningLevels::default() };
        let mut waiting = VecDeque::from([(root.to_owned(), dune_flags::inherited_levels(standard, &workspace))]);
        while let Some((path, mut levels)) = waiting.pop_front().filter(|_| project.folders.len() < MOST_FOLDERS) {
            let folder = Folder::read(&path, evidence);
            if folder.is_project_root && path != root {
                continue;
            }
            let mut visibility = Visibility::Open;
            if folder.has_dune_file {
                let file = path.join("dune");
                evidence.add(&file);
                let text = read_file(&file).inspect_err(|error| error.log(&file)).unwrap_or_default();
                let stanzas = Sexp::parse(&text);
                levels = dune_flags::inherited_levels(levels, &stanzas);
                project.warnings.extend(dune_flags::own_levels(levels, &stanzas).map(|own| (path.clone(), own)));
                project.hidden.extend(hidden_files(&settings, &stanzas).map(|name| path.join(name)));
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
            waiting.extend(folder.subfolders.into_iter().map(|below| (below, levels)));
        }
        project
    }

    pub fn build(&self, file: &Path) -> Build {
        let warnings = file.parent().and_then(|folder| self.warnings.get(folder)).copied().unwrap_or_default();
        Build { warnings, may_hide_definitions: self.hidden.iter().any(|hidden| hidden == file) }
    }
}

/// From version 3.0 on, dune gives an empty interface to a main file that has none.
fn hidden_files(settings: &Sexp, stanzas: &Sexp) -> impl Iterator<Item = String> {
    let is_old = |lang: &Sexp| lang.values().last().is_some_and(|version| version.starts_with(['1', '2']));
    let hides = match settings.fields(&["executables_implicit_empty_intf"]).next() {
        Some(option) => option.values() != ["false"],
        None => !settings.fields(&["lang"]).any(is_old),
    };
    let programs = hides.then(|| stanzas.fields(&["executable", "executables", "test", "tests"]));
    let names = programs.into_iter().flatten().flat_map(|stanza| stanza.fields(&["name", "names"]));
    names.flat_map(Sexp::values).map(|name| format!("{name}.ml"))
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
