//! From names to meanings, and what is said when there is none.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::env::Found;
use super::suggest::{is_misspelling, near_names};
use super::{Infer, Meaning, ModuleId, Namespace, Resolution, Rest, World};
use crate::hir::{NameId, NodeId, Path};
use crate::text::{Code, Diagnostic, Edit};

/// Names beyond these, counted from the innermost, are not searched for a suggestion.
const SUGGESTION_REACH: usize = 2_000;

/// With more opened modules than this, lookups are what uses up the budget, so they stop when it is spent.
const MANY_OPENS: usize = 100;

/// What has been found out about missing names in this file.
#[derive(Default)]
pub struct Noted {
    /// The unknown modules that have had their warning.
    warned: FxHashSet<SmolStr>,
    /// The words of the broken regions, each with the start of the first region that has it.
    broken_words: Option<FxHashMap<SmolStr, u32>>,
}

impl Namespace {
    pub fn noun(self) -> &'static str {
        match self {
            Namespace::Value => "value",
            Namespace::Type => "type",
            Namespace::Constructor => "constructor",
            Namespace::Field => "record field",
            Namespace::Module => "module",
            Namespace::ModuleType => "module type",
        }
    }
}

impl Infer<'_> {
    /// The meaning of `path`; an unbound name is reported, at `node` if there is one, and is unknown.
    pub(super) fn resolve(&mut self, namespace: Namespace, path: Path, node: Option<NodeId>) -> Meaning {
        let within = path.qualifier().map(|qualifier| self.resolve_module(qualifier, Some((namespace, path.last))));
        self.find(namespace, within, path.last).unwrap_or_else(|| {
            self.report_unbound(namespace, within, path, node);
            Meaning::Unknown(namespace)
        })
    }

    /// Looks in a module or else in scope, and records what it finds.
    #[inline]
    pub(super) fn find(&mut self, namespace: Namespace, within: Option<ModuleId>, name: NameId) -> Option<Meaning> {
        if self.probe.is_some_and(|probe| probe.name == Some(name)) {
            self.answer_lookup(namespace, within);
        }
        let text = self.hir.name(name);
        let unknown = Resolution { meaning: Meaning::Unknown(namespace), site: None };
        let resolution = match within.map(|module| self.world.signature(module)) {
            Some(None) => return None,
            Some(Some(signature)) => match signature.get(namespace, text) {
                Some(entry) => entry.resolution(),
                // `Stdlib.Not_found` is the predefined exception.
                None if namespace == Namespace::Constructor
                    && within.is_some_and(|module| self.is_standard(module)) =>
                {
                    self.env.find_in_prelude(namespace, text)?.resolution()
                }
                None if signature.rest == Rest::Nothing => return None,
                None => unknown,
            },
            None if self.env.open_count() > MANY_OPENS && self.types.is_exhausted() => unknown,
            None => match self.env.find(namespace, text, |entry| self.world.version_note(entry.site).is_some()) {
                Found::Entry(entry) => entry.resolution(),
                Found::Perhaps => unknown,
                Found::Nothing => return None,
            },
        };
        self.types.steps += self.env.open_count() as u64 / 2;
        self.tables.names.set(name, resolution);
        Some(resolution.meaning)
    }

    /// The meanings of `name` in a module or else in scope, hidden ones too, latest first.
    pub(super) fn candidates(&self, namespace: Namespace, within: Option<ModuleId>, name: &str) -> Vec<Meaning> {
        let Some(module) = within else { return self.env.candidates(namespace, name) };
        let entries = self.world.signature(module).into_iter().flat_map(|signature| signature.entries.iter().rev());
        entries
            .filter(|entry| entry.name == name && entry.meaning.namespace() == namespace)
            .map(|entry| entry.meaning)
            .collect()
    }

    /// `member` is what will be looked up in it, which helps to tell a slip from a library.
    pub(super) fn resolve_module(&mut self, path: Path, member: Option<(Namespace, NameId)>) -> ModuleId {
        let next = path.names().nth(1).map(|name| (Namespace::Module, name));
        let mut module = self.outermost_module(path.first, next.or(member));
        for name in path.names().skip(1) {
            module = match self.find(Namespace::Module, Some(module), name) {
                Some(Meaning::Module(inner)) => inner,
                Some(_) => World::unknown_module(),
                None => match self.library_submodule(module, self.hir.name(name)) {
                    Some(inner) => self.record_module(name, inner),
                    None => {
                        self.report_unbound(
                            Namespace::Module,
                            Some(module),
                            Path { first: path.first, last: name },
                            None,
                        );
                        World::unknown_module()
                    }
                },
            };
        }
        module
    }

    fn record_module(&mut self, name: NameId, module: ModuleId) -> ModuleId {
        self.tables.names.set(name, Resolution { meaning: Meaning::Module(module), site: None });
        module
    }

    fn outermost_module(&mut self, name: NameId, member: Option<(Namespace, NameId)>) -> ModuleId {
        let in_scope = self.find(Namespace::Module, None, name);
        if let Some(Meaning::Module(module)) = in_scope {
            return module;
        }
        // The user's own file is taken to be meant even after an unknown `open`; the library's module is not.
        let is_hidden = in_scope.is_some() && self.env.may_hide_anything();
        let is_local = in_scope.is_some() && !self.env.candidates(Namespace::Module, self.hir.name(name)).is_empty();
        if !is_local && let Some(module) = self.file_module(name, is_hidden) {
            return self.record_module(name, module);
        }
        if in_scope.is_none() && !self.may_be_broken_definition(name) {
            self.report_unknown_module(name, member);
        }
        self.record_module(name, World::unknown_module())
    }

    fn report_unknown_module(&mut self, name: NameId, member: Option<(Namespace, NameId)>) {
        let (text, span) = (self.hir.name(name), self.name_span(name));
        if self.noted.warned.contains(text)
            || self.noted.warned.len() > crate::text::limits::DIAGNOSTICS
            || self.error_count > crate::text::limits::DIAGNOSTICS
        {
            return;
        }
        if let Some(meant) = self.misspelt_module(text, member) {
            let message = format!("There is no module `{text}`. Did you mean `{meant}`?");
            let fix = vec![Edit::replace(span, meant.as_str())];
            return self
                .report(Diagnostic::new(Code::Unbound, span, message).with_fix(format!("Change to `{meant}`"), fix));
        }
        self.noted.warned.insert(text.clone());
        let message = format!(
            "The module `{text}` is not in the standard library or among your files, so what comes from it is not \
             checked. If it is yours, put its file beside this one or name its folder as an include path."
        );
        self.error(Code::UnknownModule, span, message);
    }

    fn misspelt_module(&mut self, text: &str, member: Option<(Namespace, NameId)>) -> Option<String> {
        let local =
            self.env.visible().take(SUGGESTION_REACH).filter(|entry| entry.meaning.namespace() == Namespace::Module);
        let mut known: Vec<String> = local.map(|entry| entry.name.to_string()).collect();
        known.extend(self.host.files.module_names(self.hir));
        known.extend((self.host.library_names)().into_iter().map(String::from));
        known.retain(|known| is_misspelling(text, known));
        known.into_iter().find(|known| match member {
            // `Types` and `Utils` are likelier to be modules of their own than slips.
            None => text.strip_suffix('s') != Some(known),
            Some((namespace, member)) => {
                let module = match self.env.find(Namespace::Module, known, |_| false) {
                    Found::Entry(&super::Entry { meaning: Meaning::Module(module), .. }) => Some(module),
                    _ => self.load_module(&SmolStr::new(known), true).ok().flatten(),
                };
                let signature = module.and_then(|module| self.world.signature(module));
                signature.is_some_and(|signature| signature.get(namespace, self.hir.name(member)).is_some())
            }
        })
    }

    /// Whether the name stands in a broken region before this use, which may have been meant to define it.
    pub(super) fn may_be_broken_definition(&mut self, name: NameId) -> bool {
        let hir = self.hir;
        let words = self.noted.broken_words.get_or_insert_with(|| {
            let mut words = FxHashMap::default();
            for region in &hir.damaged {
                let is_edge = |letter: char| letter.is_whitespace() || "()[]{};,:.=|".contains(letter);
                for word in hir.source(*region).split(is_edge).filter(|word| !word.is_empty()) {
                    words.entry(SmolStr::new(word)).or_insert(region.start);
                }
            }
            words
        });
        let (text, span) = (hir.name(name), hir.names[name].span);
        text.is_empty() || words.get(text).is_some_and(|&start| start <= span.start || hir.rules.definitions_are_void)
    }

    #[cold]
    pub(super) fn report_unbound(
        &mut self,
        namespace: Namespace,
        within: Option<ModuleId>,
        path: Path,
        node: Option<NodeId>,
    ) {
        let (text, span) = (self.hir.name(path.last), self.name_span(path.last));
        if text.is_empty() || (within.is_none() && self.may_be_broken_definition(path.last)) {
            return;
        }
        let mut diagnostic = Diagnostic::new(Code::Unbound, self.hir.path_span(path), "");
        if self.wants_words() {
            let signature = within.and_then(|module| self.world.signature(module));
            let entries: Vec<&super::Entry> = match signature {
                Some(signature) => signature.visible().collect(),
                None if within.is_some() => Vec::new(),
                None => self.env.visible().take(SUGGESTION_REACH).collect(),
            };
            let candidates = entries.iter().filter(|entry| entry.meaning.namespace() == namespace);
            let near = near_names(text, candidates.map(|entry| entry.name.as_str()));
            diagnostic.message = match path.qualifier().map(|module| self.hir.path_text(module)) {
                Some(module) if within.is_some() && signature.is_none() => {
                    format!("`{module}` is a functor, so it holds nothing until it is applied to a module.")
                }
                Some(module) => format!("The module `{module}` has no {} `{text}`.", namespace.noun()),
                None if namespace == Namespace::Value => format!("`{text}` is not defined here."),
                None => format!("There is no {} `{text}` here.", namespace.noun()),
            };
            let is_variable = namespace == Namespace::Value && path.is_simple();
            if let Some(reason) = self.not_yet_defined(text, span).filter(|_| is_variable) {
                diagnostic.message.push_str(&reason);
            } else if let Some(nearest) = near.first() {
                diagnostic.message.push_str(&format!(" Did you mean `{nearest}`?"));
            }
            for name in near {
                diagnostic = diagnostic.with_fix(format!("Change to `{name}`"), vec![Edit::replace(span, name)]);
            }
        }
        self.push_fault(diagnostic, node, None);
    }
}
