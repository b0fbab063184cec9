//! Other files: the prelude, the library, the user's modules and scripts. Each is inferred into the same arena
//! when it is first named.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::env::Env;
use super::{Entry, Infer, Meaning, Module, ModuleId, ModuleType, Rest, Shape, Signature, Tables, UnitId, World};
use crate::hir::{Hir, NameId};
use crate::text::{Code, Span};
use crate::types::{ConId, ModulePath};

/// How many files may be in the middle of being read.
const DEPTH: usize = 2_000;

#[derive(Default)]
pub struct Loaded {
    /// What a module name means to a file: one of the user's, or else of the library.
    by_name: FxHashMap<(UnitId, SmolStr), Option<(ModuleId, bool)>>,
    by_path: FxHashMap<PathBuf, ModuleId>,
    /// By the address of the HIR, which lives as long as the program.
    built_in: FxHashMap<usize, ModuleId>,
    /// The module that is always open, and has all the library's modules as members.
    standard: Option<ModuleId>,
    /// The files being read, outermost first, each without its ending.
    reading: Vec<PathBuf>,
    /// A cycle that was met in a file whose errors are not reported.
    cycle: Option<String>,
}

pub enum LoadError {
    Unreadable(String),
    Cycle(String),
}

fn module_name(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut letters = stem.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

impl<'a> Infer<'a> {
    pub(super) fn main_unit(&mut self) -> Arc<Signature> {
        self.world.loaded.reading.extend(self.hir.path.as_ref().map(|path| path.with_extension("")));
        let signature = self.whole_file();
        if self.hir.rules.modules && !self.hir.is_interface {
            self.check_interface(&signature);
        }
        signature
    }

    fn whole_file(&mut self) -> Arc<Signature> {
        if !self.hir.rules.modules {
            let entries = ConId::built_ins().map(|(con, name)| Entry {
                name: name.into(),
                meaning: Meaning::Type(con),
                site: None,
            });
            self.env.open(Signature::new(entries.collect(), Rest::Nothing), false);
        }
        let preludes: Vec<&Arc<Hir>> =
            std::iter::successors(self.hir.prelude.as_ref(), |hir| hir.prelude.as_ref()).collect();
        for prelude in preludes.into_iter().rev() {
            let module = self.load_built_in(prelude, ModulePath::default());
            self.open(module, Span::default());
            if self.unit == UnitId::MAIN {
                self.world.loaded.standard = Some(module);
            }
        }
        self.env.prelude = self.env.len();
        let signature = self.structure(&self.hir.items, Span::new(0, self.hir.text.len() as u32));
        let is_unread = self.hir.diagnostics.iter().any(|found| found.code == Code::Limit);
        if is_unread { Signature::new(signature.entries.clone(), Rest::NewNames) } else { signature }
    }

    fn check_interface(&mut self, signature: &Arc<Signature>) {
        let text = &self.hir.text;
        let start = self.hir.items.first().map_or(0, |item| item.span.start as usize);
        let first_word = Span::new(
            start as u32,
            text[start..].find(char::is_whitespace).map_or(text.len(), |length| start + length) as u32,
        );
        match self.host.files.interface(self.hir) {
            None => {}
            Some(Err(problem)) => self.error(Code::UnknownModule, first_word, problem),
            Some(Ok(interface)) => {
                let (module, bound) = self.read_unit(&interface, ModulePath::default());
                let actual = self.world.add_structure(signature.clone());
                self.interface_name = interface
                    .path
                    .as_ref()
                    .and_then(|path| path.file_name())
                    .map(|name| name.to_string_lossy().into_owned());
                self.ignores_labels =
                    interface.path.as_deref().is_some_and(|path| super::inclusion::adds_labels(&module_name(path)));
                self.require_inclusion(actual, &ModuleType { bound: bound.into(), module }, first_word);
            }
        }
    }

    fn add_unit(&mut self, hir: &Arc<Hir>) -> UnitId {
        self.types.step_limit += 16 * hir.text.len() as u64 * u64::from(self.types.step_limit > 0);
        self.world.units.push(hir.clone());
        UnitId(self.world.units.len() as u32 - 1)
    }

    /// Infers a file in a scope of its own. Gives its module and the types that it made.
    fn read_unit(&mut self, hir: &Arc<Hir>, path: ModulePath) -> (ModuleId, Vec<ConId>) {
        let (unit, mark) = (self.add_unit(hir), self.types.mark());
        let (created, trace, node_limit) =
            (std::mem::take(&mut self.world.created), self.types.trace.take(), self.types.node_limit);
        self.world.unit_paths.insert(unit, path.clone());
        let mut env = Env::default();
        let mut reader = Infer::new(self.types, self.world, &mut env, self.host, hir, unit, Tables::new(hir));
        reader.module_path = path;
        let signature = reader.whole_file();
        // The file is read once, so it must outlive the rollback of whatever named it first.
        self.types.keep(mark);
        (self.types.trace, self.types.node_limit) = (trace, node_limit);
        let module =
            self.world.modules.alloc(Module { shape: Shape::Structure(signature), alias_of: None, unit: Some(unit) });
        (module, std::mem::replace(&mut self.world.created, created))
    }

    fn load_built_in(&mut self, hir: &Arc<Hir>, path: ModulePath) -> ModuleId {
        let address = Arc::as_ptr(hir) as usize;
        if let Some(&module) = self.world.loaded.built_in.get(&address) {
            return module;
        }
        let name = path.first().cloned().unwrap_or_else(|| "Stdlib".into());
        let module = self.read_unit(hir, path).0;
        self.world.library.extend(self.world.modules[module].unit.map(|unit| (unit, (name, module))));
        self.world.loaded.built_in.insert(address, module);
        module
    }

    fn library_module(&mut self, name: &SmolStr) -> Option<ModuleId> {
        (self.host.library)(name).map(|hir| self.load_built_in(&hir, [name.clone()].into()))
    }

    /// `Stdlib.List`
    pub(super) fn library_submodule(&mut self, within: ModuleId, name: &SmolStr) -> Option<ModuleId> {
        if self.is_standard(within) { self.library_module(name) } else { None }
    }

    pub(super) fn is_standard(&self, module: ModuleId) -> bool {
        self.world.loaded.standard == Some(self.world.original(module))
    }

    /// The file from which the user's other files are looked for. A library module sees none.
    fn home(&self) -> Option<UnitId> {
        match self.unit {
            UnitId::MAIN | UnitId::TRIAL => Some(UnitId::MAIN),
            unit => self.hir.path.is_some().then_some(unit),
        }
    }

    /// The user's module `name`, or else, `with_library`, the library's.
    pub(super) fn load_module(&mut self, name: &SmolStr, with_library: bool) -> Result<Option<ModuleId>, LoadError> {
        let key = (self.home().unwrap_or(self.unit), name.clone());
        let found = match self.world.loaded.by_name.get(&key) {
            Some(&found) => found,
            None => {
                // A failure is reported once; after that the module is unknown.
                self.world.loaded.by_name.insert(key.clone(), Some((World::unknown_module(), false)));
                let found = match self.users_module(name)? {
                    Some(module) => Some((module, false)),
                    None => self.library_module(name).map(|module| (module, true)),
                };
                self.world.loaded.by_name.insert(key, found);
                found
            }
        };
        Ok(found.filter(|&(_, is_library)| with_library || !is_library).map(|found| found.0))
    }

    fn users_module(&mut self, name: &SmolStr) -> Result<Option<ModuleId>, LoadError> {
        // These hold the compiler's own representation of formats and objects, which is made of GADTs.
        if name.starts_with("Camlinternal") {
            return Ok(Some(World::unknown_module()));
        }
        let home = self.home().filter(|_| name != "Stdlib").and_then(|home| self.world.unit(home));
        let Some(found) = home.and_then(|home| self.host.files.module(home, name)) else { return Ok(None) };
        let hir = found.map_err(LoadError::Unreadable)?;
        let path = hir.path.clone().unwrap_or_default();
        if let Some(&module) = self.world.loaded.by_path.get(&path) {
            return Ok(Some(module));
        }
        let module = self.reading(path.with_extension(""), |this| this.read_unit(&hir, [name.clone()].into()).0)?;
        self.world.loaded.by_path.insert(path, module);
        Ok(Some(module))
    }

    fn reading<T>(&mut self, file: PathBuf, read: impl FnOnce(&mut Self) -> T) -> Result<T, LoadError> {
        let reading = &mut self.world.loaded.reading;
        if let Some(first) = reading.iter().position(|open| open.as_os_str() == file.as_os_str()) {
            let names: Vec<String> =
                reading[first..].iter().chain([&file]).map(|path| format!("`{}`", module_name(path))).collect();
            return Err(LoadError::Cycle(format!(
                "These files depend on each other in a circle, so none can be checked first: {}. Move what they share into a module of its own.",
                names.join(" uses ")
            )));
        }
        if reading.len() > DEPTH {
            return Err(LoadError::Unreadable(
                "Files depend on each other more than 2,000 deep here, so this one is not read.".into(),
            ));
        }
        reading.push(file);
        let result = read(self);
        self.world.loaded.reading.pop();
        Ok(result)
    }

    /// Reports why a file was not read, or a cycle that was met on the way.
    fn report_loading(&mut self, error: Option<LoadError>, span: Span) {
        match error {
            Some(LoadError::Unreadable(problem)) => {
                self.error(Code::UnknownModule, span, format!("{problem} What comes from it is not checked."))
            }
            Some(LoadError::Cycle(message)) => self.world.loaded.cycle = Some(message),
            None => {}
        }
        if let Some(message) = self.world.loaded.cycle.take_if(|_| self.unit == UnitId::MAIN) {
            self.error(Code::ModuleCycle, span, message);
        }
    }

    /// The module of a file that `name` names. One that cannot be read is reported, and unknown.
    /// Where an unknown `open` `may_hide` the name, the file may not be what is meant, so a cycle is no error.
    pub(super) fn file_module(&mut self, name: NameId, may_hide: bool) -> Option<ModuleId> {
        let earlier_cycle = self.world.loaded.cycle.take();
        let (module, error) = match self.load_module(self.hir.name(name), !may_hide) {
            Ok(module) => (module, None),
            Err(error) => (Some(World::unknown_module()), Some(error)),
        };
        let cycle = &mut self.world.loaded.cycle;
        *cycle = cycle.take().filter(|_| !may_hide).or(earlier_cycle);
        self.report_loading(
            error.filter(|error| !(may_hide && matches!(error, LoadError::Cycle(_)))),
            self.name_span(name),
        );
        module
    }

    pub(super) fn use_script(&mut self, file: &SmolStr, as_module: bool, span: Span) {
        let outcome = self.host.files.script(self.hir, file).map_err(LoadError::Unreadable).and_then(|hir| {
            let key = hir.path.as_deref().unwrap_or(Path::new(file.as_str())).with_extension("");
            self.reading(key, |this| {
                this.run_script(&hir, as_module.then(|| module_name(Path::new(file.as_str())).into()))
            })
        });
        if outcome.is_err() {
            self.leave_open(Rest::NewNames);
        }
        // `topfind` only teaches the toplevel to load libraries.
        self.report_loading(outcome.err().filter(|_| file != "topfind"), span);
    }

    /// Infers a script's items as if they stood here, or in a module of this name.
    fn run_script(&mut self, hir: &Arc<Hir>, module: Option<SmolStr>) {
        let unit = self.add_unit(hir);
        // A script is read again at each `#use`, so it must cost more than it adds to the budget.
        self.types.steps += 20 * hir.text.len() as u64 + 1_000;
        if self.types.is_exhausted() {
            return;
        }
        let mut reader = Infer::new(self.types, self.world, self.env, self.host, hir, unit, Tables::new(hir));
        reader.module_path = self.module_path.iter().chain(&module).cloned().collect();
        let Some(name) = module else {
            hir.items.iter().for_each(|item| reader.item(item));
            return reader.leave_open(if hir.damaged.is_empty() { Rest::Nothing } else { Rest::NewNames });
        };
        let signature = reader.structure(&hir.items, Span::new(0, hir.text.len() as u32));
        let module =
            self.world.modules.alloc(Module { shape: Shape::Structure(signature), alias_of: None, unit: Some(unit) });
        self.env.push(Entry { name, meaning: Meaning::Module(module), site: None });
    }
}
