//! The user's files, for the terminal and the server alike: decoding them, and finding one from another.
//!
//! Nothing is read before it is asked for. An unsaved buffer wins over the disk.

mod cache;
mod decode;
mod dune;
pub mod faults;
mod folder;
mod lookup;
mod neighbours;
mod source;
mod view;

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use dashmap::DashMap;

use cache::Cache;
pub use decode::{read_file, read_standard_input};
use dune::Project;
use folder::Folder;
pub use folder::is_skipped;
pub use neighbours::programs_in;
pub use source::{Source, normalise};
pub use view::View;

use crate::lang::Language;
use crate::text::limits;

/// A file's text, or a sentence on why it has none.
type Loaded = Result<Arc<Source>, String>;

/// All paths in it are [normalised](normalise).
#[derive(Default)]
pub struct Workspace {
    search: RwLock<Arc<SearchPath>>,
    buffers: DashMap<PathBuf, Arc<Source>>,
    files: Cache<Loaded>,
    folders: Cache<Arc<Folder>>,
    roots: Cache<Option<PathBuf>>,
    projects: Cache<Arc<Project>>,
}

#[derive(Default)]
pub struct SearchPath {
    /// Where a document without a path counts as being.
    pub home: Option<PathBuf>,
    pub includes: Vec<PathBuf>,
}

impl Workspace {
    pub fn set_search_path(&self, search: SearchPath) {
        *self.search.write().unwrap_or_else(PoisonError::into_inner) = Arc::new(search);
    }

    /// Puts `source` in the place of the file at its path.
    pub fn set_buffer(&self, source: &Arc<Source>) {
        if let Some(path) = &source.path {
            self.buffers.insert(path.clone(), source.clone());
        }
    }

    pub fn close_buffer(&self, path: &Path) {
        self.buffers.remove(path);
    }

    /// Has whatever is used next compared with the disk first. Until this is called, nothing is read twice.
    pub fn doubt_disk(&self) {
        self.files.doubt();
        self.folders.doubt();
        self.roots.doubt();
        self.projects.doubt();
    }

    /// Takes note of a file that is known to have changed, whatever its time and size say.
    pub fn file_changed(&self, path: &Path) {
        self.files.forget(path);
        self.folders.forget(path.parent().unwrap_or(path));
        self.doubt_disk();
    }

    /// The buffer at `path`, or else the file.
    pub fn load(&self, path: &Path, language: &'static Language) -> Loaded {
        let buffer = self.buffers.get(path).map(|buffer| buffer.clone());
        let name = path.file_name().unwrap_or(path.as_os_str()).display();
        let source = match buffer.filter(|buffer| buffer.language.id == language.id) {
            Some(buffer) => buffer,
            None => self.files.get(path, |evidence| {
                evidence.add(path);
                let text = read_file(path).map_err(|error| format!("`{name}` {error}."))?;
                Ok(Arc::new(Source::new(language, Some(path.to_owned()), text.into())))
            })?,
        };
        if source.text.len() > limits::FILE_BYTES {
            return Err(format!("`{name}` is too large to be read. The limit on file size is 16 MiB."));
        }
        Ok(source)
    }

    fn search_path(&self) -> Arc<SearchPath> {
        self.search.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn folder(&self, path: &Path) -> Arc<Folder> {
        self.folders.get(path, |evidence| Arc::new(Folder::read(path, evidence)))
    }

    fn project_around(&self, folder: &Path, ocaml: &'static Language) -> Option<Arc<Project>> {
        let root = self.roots.get(folder, |evidence| Project::root_above(folder, evidence))?;
        Some(self.projects.get(&root, |evidence| Arc::new(Project::read(&root, ocaml, evidence))))
    }
}
