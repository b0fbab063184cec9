//! What names can mean: values, types, constructors, fields and modules, from every file that was read.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::units::Loaded;
use crate::hir::{Arena, Hir, Id, NameId};
use crate::types::{ConId, Head, ModulePath, Ty, Types};

pub type ConstructorId = Id<Constructor>;
pub type FieldId = Id<Field>;
pub type ModuleId = Id<Module>;
pub type ModuleTypeId = Id<ModuleType>;

/// A file that was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnitId(pub(super) u32);

impl UnitId {
    pub const MAIN: UnitId = UnitId(0);
    /// Text that a trial put in the place of a definition. It has no entry in [`World::unit`].
    pub const TRIAL: UnitId = UnitId(u32::MAX);
}

/// Where a name is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub unit: UnitId,
    pub name: NameId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Type,
    Constructor,
    Field,
    Module,
    ModuleType,
}

pub const NAMESPACES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// With its type scheme.
    Value(Ty, ValueKind),
    Type(ConId),
    /// The `a` of `(type a)`.
    LocalType(Ty),
    Constructor(ConstructorId),
    Field(FieldId),
    Module(ModuleId),
    ModuleType(ModuleTypeId),
    /// It may exist, but nothing is known of it.
    Unknown(Namespace),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    Let,
    Parameter,
    /// By a pattern of a case.
    Matched,
    /// As seen from inside its own definition.
    Recursive,
    /// Its definition has an error, so its type is unknown.
    Failed,
    /// By `val`, or as a primitive.
    Declared,
    External,
    /// A primitive whose application to values is a value.
    BuildsData,
    /// Nowhere. The type is the one that its uses need.
    Free,
}

impl Meaning {
    pub fn namespace(self) -> Namespace {
        match self {
            Meaning::Value(..) => Namespace::Value,
            Meaning::Type(_) | Meaning::LocalType(_) => Namespace::Type,
            Meaning::Constructor(_) => Namespace::Constructor,
            Meaning::Field(_) => Namespace::Field,
            Meaning::Module(_) => Namespace::Module,
            Meaning::ModuleType(_) => Namespace::ModuleType,
            Meaning::Unknown(namespace) => namespace,
        }
    }
}

/// What an occurrence of a name means. A binder resolves to itself.
#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    pub meaning: Meaning,
    /// None for a whole file, and for what is built in or unknown.
    pub site: Option<Site>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: SmolStr,
    pub meaning: Meaning,
    pub site: Option<Site>,
}

impl Entry {
    pub fn resolution(&self) -> Resolution {
        Resolution { meaning: self.meaning, site: self.site }
    }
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
    pub shape: Shape,
    /// The module that this is another name for, and how that was written.
    pub alias_of: Option<(ModuleId, SmolStr)>,
    /// The file that it is, if it is one.
    pub unit: Option<UnitId>,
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
pub(super) struct Origin {
    pub functor: ModuleId,
    pub arg: ModuleId,
    pub bound: ConId,
}

/// What a signature may hold besides its entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rest {
    #[default]
    Nothing,
    /// Other names, as a preprocessor or a broken definition adds.
    NewNames,
    /// Any name, so opening it may hide what was in scope.
    Anything,
}

#[derive(Default)]
pub struct Signature {
    /// In order of definition; a later one hides an earlier one of its name.
    pub entries: Vec<Entry>,
    pub rest: Rest,
    /// Most signatures are never searched, so this is made on the first search.
    index: OnceLock<[FxHashMap<SmolStr, u32>; NAMESPACES]>,
}

impl Signature {
    pub fn new(entries: Vec<Entry>, rest: Rest) -> Arc<Signature> {
        Arc::new(Signature { entries, rest, index: OnceLock::new() })
    }

    pub fn get(&self, namespace: Namespace, name: &str) -> Option<&Entry> {
        let index = self.index.get_or_init(|| {
            let mut index: [FxHashMap<SmolStr, u32>; NAMESPACES] = Default::default();
            for (position, entry) in self.entries.iter().enumerate() {
                index[entry.meaning.namespace() as usize].insert(entry.name.clone(), position as u32);
            }
            index
        });
        index[namespace as usize].get(name).map(|&position| &self.entries[position as usize])
    }

    /// The entries that no later one hides.
    pub fn visible(&self) -> impl Iterator<Item = &Entry> {
        let is_visible = |entry: &&Entry| {
            self.get(entry.meaning.namespace(), &entry.name).is_some_and(|found| std::ptr::eq(found, *entry))
        };
        self.entries.iter().filter(is_visible)
    }
}

pub struct World {
    pub(super) units: Vec<Arc<Hir>>,
    /// The module that each file is; the prelude's path is empty.
    pub unit_paths: FxHashMap<UnitId, ModulePath>,
    pub constructors: Arena<Constructor>,
    pub fields: Arena<Field>,
    pub modules: Arena<Module>,
    pub module_types: Arena<ModuleType>,
    pub data: FxHashMap<ConId, Data>,
    /// For a type that a functor made, its name in terms of the application: `Set.Make(String).t`.
    pub applied_names: FxHashMap<ConId, String>,
    /// For a module that has a named module type, that name.
    pub module_type_names: FxHashMap<ModuleId, String>,
    /// The types made so far in the current file. A functor or a signature binds those made within it.
    pub(super) created: Vec<ConId>,
    pub(super) origins: FxHashMap<ConId, Origin>,
    /// The first type of each origin, which later ones abbreviate.
    pub(super) first_made: FxHashMap<Origin, ConId>,
    /// Declared with `:=` in the signatures that are being read.
    pub(super) erased: Vec<ConId>,
    pub(super) loaded: Loaded,
    /// The name and the module of each library file that was read.
    pub library: FxHashMap<UnitId, (SmolStr, ModuleId)>,
}

impl World {
    pub(super) fn new(main: Arc<Hir>) -> World {
        let mut world = World {
            units: vec![main],
            unit_paths: FxHashMap::default(),
            constructors: Arena::with_capacity(64),
            fields: Arena::with_capacity(16),
            modules: Arena::with_capacity(16),
            module_types: Arena::with_capacity(0),
            data: FxHashMap::default(),
            applied_names: FxHashMap::default(),
            module_type_names: FxHashMap::default(),
            created: Vec::new(),
            origins: FxHashMap::default(),
            first_made: FxHashMap::default(),
            erased: Vec::new(),
            loaded: Loaded::default(),
            library: FxHashMap::default(),
        };
        world.add_structure(Signature::new(Vec::new(), Rest::Anything));
        world
    }

    /// The module of which nothing is known.
    pub fn unknown_module() -> ModuleId {
        Id::new(0)
    }

    pub fn unit(&self, unit: UnitId) -> Option<&Arc<Hir>> {
        self.units.get(unit.0 as usize)
    }

    pub fn units(&self) -> impl Iterator<Item = (UnitId, &Arc<Hir>)> {
        self.units.iter().enumerate().map(|(index, hir)| (UnitId(index as u32), hir))
    }

    pub(super) fn add_module(&mut self, shape: Shape) -> ModuleId {
        self.modules.alloc(Module { shape, alias_of: None, unit: None })
    }

    pub(super) fn add_structure(&mut self, signature: Arc<Signature>) -> ModuleId {
        self.add_module(Shape::Structure(signature))
    }

    /// None for a functor.
    pub fn signature(&self, module: ModuleId) -> Option<&Arc<Signature>> {
        match &self.modules[module].shape {
            Shape::Structure(signature) => Some(signature),
            Shape::Functor { .. } => None,
        }
    }

    /// The variant or record that `ty` is or abbreviates, and `ty` as an application of it.
    pub fn data_of(&self, types: &mut Types, mut ty: Ty) -> Option<(Ty, Data)> {
        loop {
            let Head::Con(con) = types.head(ty) else { return None };
            match self.data.get(&con) {
                Some(data) => return Some((ty, data.clone())),
                None => ty = types.expand_once(ty)?,
            }
        }
    }

    /// The module behind any aliases.
    pub fn original(&self, module: ModuleId) -> ModuleId {
        self.modules[module].alias_of.as_ref().map_or(module, |alias| alias.0)
    }

    /// For a library declaration that some versions of the language lack, the comment that ends its line:
    /// `5.1`, or `before 5.0`.
    pub fn version_note(&self, site: Option<Site>) -> Option<&str> {
        let site = site.filter(|site| self.library.contains_key(&site.unit))?;
        let hir = self.unit(site.unit)?;
        let line = hir.text[hir.names[site.name].span.end as usize..].lines().next()?;
        Some(line.strip_suffix(" *)")?.rsplit_once("(* ")?.1)
    }
}
