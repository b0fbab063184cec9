//! What inference asks of the world around it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::hir::Hir;
use crate::types::Notation;

pub struct Host<'a> {
    pub files: &'a dyn Files,
    /// The built-in module of this name.
    pub library: fn(&str) -> Option<Arc<Hir>>,
    pub library_names: fn() -> Vec<&'static str>,
    pub notation: &'static Notation,
    /// Set from another thread when the result is no longer wanted.
    pub cancelled: &'a AtomicBool,
}

/// The user's other files. The error of a file that exists but cannot be read is a sentence for the user.
pub trait Files: Send + Sync {
    /// The interface, or else the implementation, of the module `name` as seen from `from`. Never `from`
    /// itself or its own interface.
    fn module(&self, from: &Hir, name: &str) -> Option<Result<Arc<Hir>, String>>;

    /// The modules that `from` can see, for suggestions and completion.
    fn module_names(&self, from: &Hir) -> Vec<String>;

    /// The `.mli` beside an `.ml`.
    fn interface(&self, of: &Hir) -> Option<Result<Arc<Hir>, String>>;

    /// The file that a `#use` in `from` names.
    fn script(&self, from: &Hir, file: &str) -> Result<Arc<Hir>, String>;
}
