//! Which file a name means: beside the file that asks, then in its dune project, then on the include path.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::dune::Visibility;
use super::folder::{is_interface, module_name};
use super::source::normalise;
use super::store::{LoadResult, Workspace};
use crate::hir::Build;
use crate::lang::Language;

/// Names offered from one folder or project. Each file with an unknown module compares them all, so without a
/// bound, checking a folder would be quadratic.
const MOST_NAMES: usize = 500;

/// The workspace as seen from one file.
pub struct Lookup<'a> {
    pub workspace: &'a Workspace,
    pub language: &'static Language,
    pub from: Option<&'a Path>,
}

impl Lookup<'_> {
    pub fn module(&self, name: &str) -> Option<LoadResult> {
        let here = self.here();
        let is_own_name = self.from.and_then(module_name).is_some_and(|own| own == name);
        let in_folder = |folder: &Path| {
            let is_own = is_own_name && Some(folder) == here.as_deref();
            self.best_file(folder, name).filter(|_| !is_own).map(|file| self.load(&file))
        };
        let nearby = |here: &Path| in_folder(here).or_else(|| self.in_project(here, name, is_own_name));
        let included = || self.workspace.search_path().includes.iter().find_map(|folder| in_folder(folder));
        here.as_deref().and_then(nearby).or_else(included)
    }

    pub fn module_names(&self) -> Vec<String> {
        let (here, search) = (self.here(), self.workspace.search_path());
        let mut names: Vec<String> = Vec::new();
        for folder in here.iter().chain(&search.includes) {
            names.extend(self.workspace.folder(folder).modules.keys().take(MOST_NAMES).cloned());
            let buffers = self.workspace.buffers.iter().filter(|buffer| buffer.key().parent() == Some(folder));
            names.extend(buffers.filter_map(|buffer| module_name(buffer.key())));
        }
        if let Some(project) = here.and_then(|here| self.workspace.project_around(&here, self.language)) {
            names.extend(project.wrappers.keys().chain(project.modules.keys()).take(MOST_NAMES).cloned());
        }
        let own = self.from.and_then(module_name);
        names.retain(|name| Some(name) != own.as_ref());
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn interface(&self) -> Option<LoadResult> {
        let from = self.from.filter(|from| !is_interface(from))?;
        let file = self.best_file(from.parent()?, &module_name(from)?).filter(|file| is_interface(file))?;
        Some(self.load(&file))
    }

    pub fn build(&self) -> Build {
        let of_file = |file: &Path| Some(self.workspace.project_around(file.parent()?, self.language)?.build(file));
        self.from.and_then(of_file).unwrap_or_default()
    }

    pub fn script(&self, file: &str) -> LoadResult {
        let (here, search) = (self.here(), self.workspace.search_path());
        let mut places = here.iter().chain(&search.includes).map(|folder| normalise(&folder.join(file)));
        match places.find(|path| self.workspace.buffers.contains_key(path) || path.symlink_metadata().is_ok()) {
            Some(path) => self.load(&path),
            None => Err(format!("There is no file `{file}`.")),
        }
    }

    fn here(&self) -> Option<PathBuf> {
        self.from.and_then(Path::parent).map(Path::to_owned).or_else(|| self.workspace.search_path().home.clone())
    }

    fn load(&self, file: &Path) -> LoadResult {
        self.workspace.load(file, self.language)
    }

    fn buffers_of(&self, name: &str) -> Vec<PathBuf> {
        let buffers = self.workspace.buffers.iter();
        let named = buffers.filter(|buffer| module_name(buffer.key()).is_some_and(|found| found == name));
        named.map(|buffer| buffer.key().clone()).collect()
    }

    /// The interface before the implementation, then an open buffer, then the name in lower case.
    fn best_file(&self, folder: &Path, name: &str) -> Option<PathBuf> {
        let (listed, open) = (self.workspace.folder(folder), self.buffers_of(name));
        let open_here = open.iter().filter(|file| file.parent() == Some(folder));
        let files = listed.modules.get(name).into_iter().flatten().chain(open_here);
        files.max_by_key(|file| (is_interface(file), open.contains(file), *file)).cloned()
    }

    fn in_project(&self, here: &Path, name: &str, is_own_name: bool) -> Option<LoadResult> {
        let project = self.workspace.project_around(here, self.language)?;
        let wrapper = project.wrappers.get(name);
        if let Some(wrapper) = wrapper.filter(|wrapper| wrapper.path.as_deref().and_then(Path::parent) != Some(here)) {
            return Some(Ok(wrapper.clone()));
        }
        let open = self.buffers_of(name);
        let saved = project.modules.get(name).into_iter().flatten().map(PathBuf::as_path);
        let folders = saved.chain(open.iter().filter_map(|file| file.parent()));
        // One exercise's `list.ml` must not replace the standard `List` for the whole project.
        let is_within_reach =
            |visibility: Visibility| visibility == Visibility::Open || !(self.language.library_names)().contains(&name);
        let nearness = |folder: &Path| folder.iter().zip(here).take_while(|(one, other)| one == other).count();
        let (_, _, folder) = folders
            .filter(|folder| !(is_own_name && *folder == here))
            .filter_map(|folder| Some((*project.folders.get(folder)?, folder)))
            .filter(|(visibility, _)| is_within_reach(*visibility))
            .map(|(visibility, folder)| (Reverse(nearness(folder)), visibility, folder))
            .min()?;
        Some(self.load(&self.best_file(folder, name)?))
    }
}
