//! The OCaml modules in one folder.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::cache::Evidence;
use super::decode::ReadError;

#[derive(Default, PartialEq)]
pub struct Folder {
    /// The files of each module.
    pub modules: BTreeMap<String, Vec<PathBuf>>,
    /// Without links, so that a walk cannot loop.
    pub subfolders: Vec<PathBuf>,
    /// Modules that `ocamllex` and `menhir` will make.
    pub generated: Vec<String>,
    pub has_dune_file: bool,
    pub is_project_root: bool,
}

impl Folder {
    /// A folder that cannot be listed is empty.
    pub fn read(path: &Path, evidence: &mut Evidence) -> Folder {
        evidence.add(path);
        let mut folder = Folder::default();
        let entries = path.read_dir().map_err(|error| ReadError::Io(error).log(path));
        for entry in entries.into_iter().flatten().flatten() {
            let name = entry.file_name();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folder.subfolders.extend((!is_skipped(&name)).then(|| entry.path()));
            } else if let Some(module) = module_name(Path::new(&name)) {
                folder.modules.entry(module).or_default().push(entry.path());
            } else {
                folder.generated.extend(name_with_ending(Path::new(&name), ["mll", "mly"]));
                folder.has_dune_file |= name == "dune";
                folder.is_project_root |= name == "dune-project";
            }
        }
        folder.subfolders.sort();
        folder
    }
}

/// Whether walks pass over this name: hidden entries, build output and installed packages.
pub fn is_skipped(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || ["_build", "_opam", "node_modules"].iter().any(|skip| name == *skip)
}

/// The module that an `.ml` or `.mli` file defines.
pub fn module_name(file: &Path) -> Option<String> {
    name_with_ending(file, ["ml", "mli"])
}

pub fn is_interface(file: &Path) -> bool {
    file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("mli"))
}

fn name_with_ending(file: &Path, endings: [&str; 2]) -> Option<String> {
    let ending = file.extension()?;
    endings.iter().find(|wanted| ending.eq_ignore_ascii_case(wanted))?;
    capitalised(file.file_stem()?.to_str()?)
}

/// `name` as a module's name, if it can be one.
pub fn capitalised(name: &str) -> Option<String> {
    let mut characters = name.chars();
    let first = characters.next().filter(|first| first.is_alphabetic())?;
    let is_valid = characters.clone().all(|next| next.is_alphanumeric() || matches!(next, '_' | '\''));
    is_valid.then(|| first.to_uppercase().chain(characters).collect())
}
