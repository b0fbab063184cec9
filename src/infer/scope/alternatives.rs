//! What may have been meant in the place of an unbound name.

use rustc_hash::FxHashSet;
use smol_str::{SmolStr, format_smolstr};

use super::meaning::{Meaning, ModuleId, Namespace};
use super::signature::{Members, Reference};
use super::suggest::near_names;
use crate::infer::context::InferCtx;
use crate::infer::error::{Alternative, AlternativeSource, Unbound};

/// Names beyond these, counted from the innermost, are not searched.
pub const REACH: usize = 2_000;
/// How many of the file's own names, and of the modules in scope, are looked at.
const OWN_NAMES: usize = 60;
const MODULES: usize = 40;
const QUALIFIED_NAMES: usize = 4;

impl InferCtx<'_> {
    /// Fills in the suggestions and the alternatives. `members` are those of the module that the path names.
    pub fn find_alternatives(&mut self, unbound: &mut Unbound, members: Option<&Members>) {
        let (hir, namespace) = (self.hir, unbound.namespace);
        let (name, written) = (hir.name(unbound.path.last), hir.path_text(unbound.path));
        let habits = match namespace {
            Namespace::Value | Namespace::Constructor => hir.vocabulary.habits,
            Namespace::Type => hir.vocabulary.type_habits,
            _ => &[],
        };
        unbound.habit = habits.iter().find(|habit| habit.written == written);
        let habitual: Vec<SmolStr> = unbound.habit.iter().flat_map(|habit| habit.meant).map(SmolStr::new).collect();
        let qualified = if members.is_none() { self.inside_modules(namespace, name) } else { Vec::new() };

        let mut visible: Vec<(&SmolStr, Reference)> = match members {
            Some(members) => members.visible().collect(),
            None => self.env.visible().take(REACH).collect(),
        };
        visible.retain(|(_, entry)| entry.namespace() == namespace);
        let near = near_names(name, visible.iter().map(|(name, _)| *name));
        let own = visible.iter().filter_map(|&(text, entry)| {
            let site = entry.resolution.site.filter(|site| entry.source.is_none() && site.unit == self.unit)?;
            Some(Alternative { text: text.clone(), source: AlternativeSource::Own(site.name) })
        });
        let from = |source| move |text: &SmolStr| Alternative { text: text.clone(), source };
        let mut all: Vec<Alternative> = habitual.iter().map(from(AlternativeSource::Habit)).collect();
        all.extend(qualified.iter().map(from(AlternativeSource::InModule)));
        all.extend(own.take(OWN_NAMES));
        all.extend(near.iter().map(from(AlternativeSource::Other)));
        if namespace == Namespace::Value && unbound.path.is_simple() {
            all.extend(self.module_called(name).iter().map(from(AlternativeSource::Module)));
        }
        let mut seen = FxHashSet::default();
        all.retain(|found| seen.insert(found.text.clone()));
        unbound.alternatives = all;
        unbound.suggestions =
            [habitual, qualified, near].into_iter().find(|names| !names.is_empty()).unwrap_or_default();
    }

    /// The paths to `name` through the modules in scope and their submodules, the files that have been read, and the
    /// library.
    fn inside_modules(&mut self, namespace: Namespace, name: &SmolStr) -> Vec<SmolStr> {
        let in_scope = self.env.visible().take(REACH).filter(|(_, entry)| entry.namespace() == Namespace::Module);
        let in_scope: Vec<(SmolStr, Reference)> =
            in_scope.take(MODULES).map(|(name, entry)| (name.clone(), entry)).collect();
        let mut modules: Vec<(SmolStr, ModuleId)> = Vec::new();
        for (path, entry) in in_scope {
            let Some(module) = self.readable_module(entry) else { continue };
            let members = self.members(module);
            let inner =
                members.iter().flat_map(Members::visible).filter(|(_, entry)| entry.namespace() == Namespace::Module);
            modules.push((path.clone(), module));
            for (name, entry) in inner.take(MODULES / 4) {
                modules.extend(self.readable_module(entry).map(|module| (format_smolstr!("{path}.{name}"), module)));
            }
        }
        let files = self.decls.file_modules.iter().filter(|((from, _), file)| *from == self.home() && !file.is_library);
        modules.extend(files.take(MODULES).filter_map(|((_, name), file)| Some((name.clone(), file.module?))));
        if matches!(namespace, Namespace::Value | Namespace::Constructor) {
            for home in (self.loader.inputs.library_homes)(name).into_iter().take(QUALIFIED_NAMES) {
                let home = SmolStr::new_static(home);
                if modules.iter().all(|(known, _)| *known != home) {
                    modules.extend(self.library_module(&home).map(|module| (home, module)));
                }
            }
        }
        modules
            .retain(|&(_, module)| self.members(module).is_some_and(|members| members.get(namespace, name).is_some()));
        modules.iter().take(QUALIFIED_NAMES).map(|(path, _)| format_smolstr!("{path}.{name}")).collect()
    }

    /// The module that `entry` is, unless looking inside it would read another file.
    fn readable_module(&mut self, entry: Reference) -> Option<ModuleId> {
        let Meaning::Module(module) = self.import(entry).meaning else { return None };
        self.decls.modules[self.decls.original(module)].alias_of().is_none().then_some(module)
    }

    /// `name` with a capital letter, if that is a module in scope or in the library.
    fn module_called(&mut self, name: &str) -> Option<SmolStr> {
        let (first, rest) = name.split_at_checked(1)?;
        let module = format_smolstr!("{}{rest}", first.to_ascii_uppercase());
        let is_in_library = (self.loader.inputs.library_names)().contains(&module.as_str());
        (is_in_library || self.meaning_of(Namespace::Module, None, &module).is_some()).then_some(module)
    }
}
