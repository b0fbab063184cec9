//! What can be declared: types with their constructors and fields, modules, and module types.

use std::sync::Arc;

use smol_str::SmolStr;

use crate::infer::scope::{ConstructorId, FieldId, ModuleId, Signature, Site, UnitId};
use crate::types::{ConId, ModulePath, Ty};

/// What is known of a type constructor besides what unification needs.
#[derive(Clone, Default)]
pub struct TypeInfo {
    pub site: Option<Site>,
    /// None for an abstract type or a mere abbreviation.
    pub data: Option<Data>,
    /// Whether it is the record that a constructor takes, which has no name in scope.
    pub is_inline_record: bool,
    /// For a type that applying a functor to a named module made.
    pub application: Option<Application>,
}

#[derive(Clone)]
pub struct Application {
    pub origin: Origin,
    /// The type's path in terms of the application, as in `Set.Make(String).t`.
    pub path: ModulePath,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: SmolStr,
    pub site: Site,
    pub owner: ConId,
    /// These share their generic variables.
    pub args: Box<[Ty]>,
    pub result: Ty,
    /// Of a GADT, which is not typed.
    pub refines: bool,
    pub private: bool,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: SmolStr,
    pub site: Site,
    pub owner: ConId,
    /// In terms of the owner's parameters and of `quantified`.
    pub ty: Ty,
    pub quantified: Box<[Ty]>,
    pub mutable: bool,
    pub private: bool,
}

/// The representation of a type that is not abstract.
#[derive(Clone, Debug)]
pub enum Data {
    Variant(Arc<[ConstructorId]>),
    Record(Arc<[FieldId]>),
    Extensible,
    /// `private t`: abstract, but for coercions.
    Private(Ty),
}

#[derive(Clone)]
pub struct Module {
    pub kind: ModuleKind,
    /// The file that it is, if it is one.
    pub file: Option<UnitId>,
    /// The name of the module type that it was declared with.
    pub type_name: Option<SmolStr>,
}

#[derive(Clone)]
pub enum ModuleKind {
    Own(Shape),
    /// A module in the interface of the file `source`. Its entries are copied as they are used.
    Imported {
        source: UnitId,
        module: ModuleId,
    },
    /// Another name for `target`, which was `written` so.
    Alias {
        target: ModuleId,
        written: SmolStr,
    },
    /// Another name for the file that `name` means in the file `from`. It is read when something looks inside.
    FileAlias {
        from: UnitId,
        name: SmolStr,
    },
}

impl Module {
    /// How the module that this is another name for was written.
    pub fn alias_of(&self) -> Option<&SmolStr> {
        match &self.kind {
            ModuleKind::Alias { written: name, .. } | ModuleKind::FileAlias { name, .. } => Some(name),
            ModuleKind::Own(_) | ModuleKind::Imported { .. } => None,
        }
    }
}

#[derive(Clone)]
pub enum Shape {
    Structure(Arc<Signature>),
    Functor { param_name: Option<SmolStr>, param: Option<ModuleType>, result: ModuleType },
}

/// A description of modules. Each module of this type has its own types in the place of those in `bound`.
#[derive(Clone)]
pub struct ModuleType {
    pub bound: Arc<[ConId]>,
    pub module: ModuleId,
}

/// Where a type comes from: it is `bound` in the result of `functor`, applied to the named module `arg`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Origin {
    pub functor: ModuleId,
    pub arg: ModuleId,
    pub bound: ConId,
}
