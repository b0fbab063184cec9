//! The open buffers, and what has been read from the disk.

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use dashmap::DashMap;

use super::cache::Cache;
use super::decode::read_file;
use super::dune::DuneProject;
use super::folder::Folder;
use super::source::Source;
use crate::ide::InterfaceCache;
use crate::lang::Language;
use crate::text::limits;

/// A file's text, or a sentence on why it has none.
pub type LoadResult = Result<Arc<Source>, String>;

/// All paths in it are [normalised](super::source::normalise).
pub struct Workspace {
    search: RwLock<Arc<SearchPath>>,
    pub(super) buffers: DashMap<PathBuf, Arc<Source>>,
    files: Cache<LoadResult>,
    folders: Cache<Arc<Folder>>,
    roots: Cache<Option<PathBuf>>,
    projects: Cache<Arc<DuneProject>>,
    pub(super) interfaces: Arc<InterfaceCache>,
}

impl Default for Workspace {
    fn default() -> Workspace {
        Workspace {
            search: RwLock::default(),
            // By default it would count the processors, which reads several files at every start.
            buffers: DashMap::with_shard_amount(4),
            files: Cache::default(),
            folders: Cache::default(),
            roots: Cache::default(),
            projects: Cache::default(),
            interfaces: Default::default(),
        }
    }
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
    pub fn load(&self, path: &Path, language: &'static Language) -> LoadResult {
        let buffer = self.buffers.get(path).map(|buffer| buffer.clone());
        let name = path.file_name().unwrap_or(path.as_os_str()).display();
        let source = match buffer.filter(|buffer| buffer.language.id == language.id) {
            Some(buffer) => buffer,
            None => self.files.get(path, |evidence| {
                evidence.add(path);
                let text = read_file(path)
                    .inspect_err(|error| error.log(path))
                    .map_err(|error| format!("`{name}` {error}."))?;
                Ok(Arc::new(Source::new(language, Some(path.to_owned()), text.into())))
            })?,
        };
        if source.text.len() > limits::FILE_BYTES {
            return Err(format!("`{name}` is too large to be read. The limit on file size is 16 MiB."));
        }
        Ok(source)
    }

    pub(super) fn search_path(&self) -> Arc<SearchPath> {
        self.search.read().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn folder(&self, path: &Path) -> Arc<Folder> {
        self.folders.get(path, |evidence| Arc::new(Folder::read(path, evidence)))
    }

    pub(super) fn project_around(&self, folder: &Path, ocaml: &'static Language) -> Option<Arc<DuneProject>> {
        let root = self.roots.get(folder, |evidence| DuneProject::root_above(folder, evidence))?;
        Some(self.projects.get(&root, |evidence| Arc::new(DuneProject::read(&root, ocaml, evidence))))
    }
}
