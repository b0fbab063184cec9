//! The interfaces that have been inferred so far.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use crate::hir::Hir;
use crate::infer::declarations::Interface;

/// By the file's path without its extension.
type ByFile = FxHashMap<PathBuf, Arc<Interface>>;

/// The latest interface of each file. All documents share it, and its entries may be out of date.
#[derive(Default)]
pub struct InterfaceCache {
    users: Mutex<ByFile>,
    /// By the address of the HIR. These are never out of date.
    library: Mutex<FxHashMap<usize, Arc<Interface>>>,
}

/// The interfaces that hold for one state of the files.
#[derive(Default)]
pub struct Interfaces {
    cache: Arc<InterfaceCache>,
    verified: Mutex<ByFile>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

// Where two threads infer one file, the first result stays: its types are different from the second's.
impl Interfaces {
    pub fn new(cache: Arc<InterfaceCache>) -> Interfaces {
        Interfaces { cache, verified: Mutex::default() }
    }

    /// For another state of the same files.
    pub fn fork(&self) -> Interfaces {
        Interfaces::new(self.cache.clone())
    }

    pub(super) fn verified(&self, file: &Path) -> Option<Arc<Interface>> {
        lock(&self.verified).get(file).cloned()
    }

    pub(super) fn latest(&self, file: &Path) -> Option<Arc<Interface>> {
        lock(&self.cache.users).get(file).cloned()
    }

    /// Gives the interface to use from now on.
    pub(super) fn keep(&self, file: &Path, interface: Arc<Interface>) -> Arc<Interface> {
        let kept = lock(&self.verified).entry(file.to_owned()).or_insert(interface).clone();
        lock(&self.cache.users).insert(file.to_owned(), kept.clone());
        kept
    }

    pub(super) fn library(&self, hir: &Arc<Hir>) -> Option<Arc<Interface>> {
        lock(&self.cache.library).get(&Arc::as_ptr(hir).addr()).cloned()
    }

    /// Gives the interface to use from now on.
    pub(super) fn keep_library(&self, hir: &Arc<Hir>, interface: Arc<Interface>) -> Arc<Interface> {
        lock(&self.cache.library).entry(Arc::as_ptr(hir).addr()).or_insert(interface).clone()
    }
}
