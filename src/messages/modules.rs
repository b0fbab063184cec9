//! Modules that do not fit their signature, and files that cannot be read.

use super::names::noun;
use super::wording::Writer;
use crate::infer::{Difference, LoadError, Namespace, Shortfall, ShortfallKind};
use crate::text::Diagnostic;
use crate::types::Names;

pub(super) fn not_loaded(error: &LoadError) -> String {
    const UNCHECKED: &str = "What comes from it is not checked.";
    match error {
        LoadError::Unreadable(problem) => format!("{problem} {UNCHECKED}"),
        LoadError::TooDeep => {
            format!("Files depend on each other more than 2,000 deep here, so this one is not read. {UNCHECKED}")
        }
        LoadError::Cycle(cycle) => {
            let names: Vec<String> = cycle.iter().map(|name| format!("`{name}`")).collect();
            format!(
                "These files depend on each other in a circle, so none can be checked first: {}. Move what they \
                 share into a module of its own.",
                names.join(" uses ")
            )
        }
    }
}

impl Writer<'_> {
    pub fn shortfall(&self, shortfall: &Shortfall) -> Diagnostic {
        let signature = shortfall.file.as_ref().map_or("the signature".to_owned(), |file| format!("`{file}`"));
        let missing = |what: String| format!("{what} is missing: {signature} asks for it, but it is not defined.");
        let mut diagnostic = self.plain(match &shortfall.kind {
            ShortfallKind::NotAFunctor => format!("This module is a structure, but {signature} asks for a functor."),
            ShortfallKind::NotAStructure => format!("This module is a functor, but {signature} asks for a structure."),
            ShortfallKind::MissingValue { name, ty } => {
                missing(format!("`{name} : {}`", self.printer.print(*ty, &mut Names::default())))
            }
            ShortfallKind::Missing { namespace: Namespace::Constructor, name } => {
                missing(format!("The exception `{name}`"))
            }
            ShortfallKind::Missing { namespace, name } => missing(format!("The {} `{name}`", noun(*namespace))),
            ShortfallKind::ValueType { name, actual, declared, is_less_general } => {
                let (actual, declared) = (self.show_apart(*actual), self.show_apart(*declared));
                let detail = if *is_less_general { ", which is more general" } else { "" };
                let cause = self.cause().unwrap_or_default();
                format!("`{name}` has type {actual}, but {signature} asks for {declared}{detail}.{cause}")
            }
            ShortfallKind::Type { name, difference } => {
                format!("The type `{name}` is not what {signature} declares: {}.", self.difference(difference))
            }
            ShortfallKind::Constructor { name, difference } => {
                format!("`{name}` is not what {signature} declares: {}.", self.difference(difference))
            }
            ShortfallKind::ModuleType(name) => format!("The module type `{name}` is not the same as in {signature}."),
        });
        if let Some(span) = shortfall.required_at {
            diagnostic = diagnostic.with_related(span, "the module must fit a signature here");
        }
        if let Some(span) = shortfall.declared_at {
            diagnostic = diagnostic.with_related(span, "the signature declares it here");
        }
        diagnostic
    }

    fn difference(&self, difference: &Difference) -> String {
        match difference {
            Difference::Parameters { actual, declared } => {
                format!("it has {actual} parameters, and must have {declared}")
            }
            Difference::Manifest(ty) => format!("it must be equal to {}", self.show_apart(*ty)),
            Difference::NotARecord => "it must be a record".to_owned(),
            Difference::NotAVariant => "it must be a variant".to_owned(),
            Difference::NotExtensible => "it must be extensible, as in `type t = ..`".to_owned(),
            Difference::Constructors(names) => {
                format!("its constructors must be `{}`, in that order", names.join(" | "))
            }
            Difference::Arguments(name) => format!("the arguments of `{name}` differ"),
            Difference::Fields(names) => format!("its fields must be `{}`, in that order", names.join("; ")),
            Difference::Mutability(name) => format!("the field `{name}` is mutable in only one of them"),
            Difference::FieldType(name, ty) => format!("the field `{name}` must have type {}", self.show_apart(*ty)),
        }
    }
}
