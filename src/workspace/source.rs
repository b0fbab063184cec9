//! A text in a language, which is parsed once however many documents use it.

use std::path::{Component, Path, PathBuf, Prefix};
use std::sync::{Arc, OnceLock};

use crate::hir::Hir;
use crate::lang::Language;

pub struct Source {
    pub language: &'static Language,
    pub path: Option<PathBuf>,
    pub text: Arc<str>,
    /// Said to be an interface, whatever its path, if any, says.
    is_interface: bool,
    hir: OnceLock<Arc<Hir>>,
}

impl Source {
    pub fn new(language: &'static Language, path: Option<PathBuf>, text: Arc<str>) -> Source {
        Source { language, path, text, is_interface: false, hir: OnceLock::new() }
    }

    pub fn into_interface(self) -> Source {
        Source { is_interface: true, ..self }
    }

    pub fn with_text(&self, text: Arc<str>) -> Source {
        Source { is_interface: self.is_interface, ..Source::new(self.language, self.path.clone(), text) }
    }

    pub fn hir(&self) -> Arc<Hir> {
        let read = || {
            let read_as = if self.is_interface { Some("interface.mli".into()) } else { self.path.clone() };
            let mut hir = self.language.read(without_lone_returns(&self.text), read_as);
            hir.path = self.path.clone();
            Arc::new(hir)
        };
        self.hir.get_or_init(read).clone()
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Source) -> bool {
        self.path == other.path && (Arc::ptr_eq(&self.text, &other.text) || self.text == other.text)
    }
}

/// In a file whose lines all end in CR, an LF in place of each moves no offset and no line. Mixed endings are left
/// for the lexers, since the OCaml compiler rejects them.
fn without_lone_returns(text: &Arc<str>) -> Arc<str> {
    if text.contains('\n') { text.clone() } else { text.replace('\r', "\n").into() }
}

/// The one spelling by which a file is known: absolute, with no `.` or `..`, and with a capital drive letter.
/// Links stay, as the modules of a linked file are beside the link.
pub fn normalise(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in std::path::absolute(path).as_deref().unwrap_or(path).components() {
        match component {
            Component::ParentDir => _ = normal.pop(),
            Component::Prefix(prefix) if matches!(prefix.kind(), Prefix::Disk(_)) => {
                normal.push(prefix.as_os_str().to_ascii_uppercase());
            }
            other => normal.push(other),
        }
    }
    normal
}
