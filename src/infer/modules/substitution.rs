//! Copying a module with other types in it.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::infer::context::InferCtx;
use crate::infer::declarations::{Constructor, Data, Field, ModuleKind, ModuleType, Shape, TypeInfo};
use crate::infer::scope::{ConstructorId, Entry, FieldId, Meaning, ModuleId, Signature};
use crate::types::{ConId, Head, Level, ModulePath, Rewrite, Segment, Ty, Types, path_below};

/// What a type constructor is replaced by.
#[derive(Clone, Copy)]
pub enum Target {
    Con(ConId),
    /// What this abbreviation stands for.
    Expansion(ConId),
    Unknown,
}

#[derive(Clone, Default)]
pub struct Substitution {
    targets: FxHashMap<ConId, Target>,
    /// Types that get a new copy where they are met.
    to_renew: FxHashSet<ConId>,
    /// Each with its copy. Those from `completed` on have no definition yet.
    renewed: Vec<(ConId, ConId)>,
    completed: usize,
    constructors: FxHashMap<ConstructorId, ConstructorId>,
    fields: FxHashMap<FieldId, FieldId>,
    modules: FxHashMap<ModuleId, ModuleId>,
}

impl Substitution {
    pub fn set(&mut self, con: ConId, target: Target) {
        self.targets.insert(con, target);
    }

    pub fn renewed(&self) -> &[(ConId, ConId)] {
        &self.renewed
    }

    /// For a functor's argument that has no name, whose abbreviations nobody could refer to.
    pub fn expand_abbreviations(&mut self, types: &Types) {
        for target in self.targets.values_mut() {
            if let Target::Con(con) = *target
                && types.con(con).manifest.is_some()
            {
                *target = Target::Expansion(con);
            }
        }
    }

    /// A type that is renewed here gets this `path` and `scope`.
    fn target(&mut self, types: &mut Types, con: ConId, path: &ModulePath, scope: Level) -> Option<Target> {
        if self.to_renew.remove(&con) {
            let old = types.con(con).clone();
            let new = types.declare_with(old.name, path.clone(), scope, old.params, old.variance);
            self.renewed.push((con, new));
            self.set(con, Target::Con(new));
        }
        self.targets.get(&con).copied()
    }
}

impl InferCtx<'_> {
    /// A module of this type, whose bound types are new ones, named after the current module.
    pub fn fresh_instance(&mut self, ty: &ModuleType, substitution: &mut Substitution) -> ModuleId {
        let (path, first) = (self.position.module_path.clone(), substitution.renewed.len());
        let module = self.copy_module_type(ty, substitution, &path).module;
        self.decls.created.extend(substitution.renewed[first..].iter().map(|pair| pair.1));
        module
    }

    pub fn copy_module_type(
        &mut self,
        ty: &ModuleType,
        substitution: &mut Substitution,
        path: &ModulePath,
    ) -> ModuleType {
        self.types.budget.spend(4 * ty.bound.len() as u64);
        substitution.to_renew.extend(ty.bound.iter().filter(|con| !substitution.targets.contains_key(con)));
        // Declared types are named first, after their place; any other is named when it is met.
        for (inner, con) in self.declared_types(ty.module) {
            let modules = inner[..inner.len() - 1].iter().cloned().map(Segment::Name);
            substitution.target(self.types, con, &path.iter().cloned().chain(modules).collect(), self.position.scope);
        }
        let module = self.copy_module(ty.module, substitution, path);
        while let Some(&(old, new)) = substitution.renewed.get(substitution.completed) {
            substitution.completed += 1;
            self.copy_definition(old, new, substitution);
        }
        let copy_of =
            |con: &ConId| if let Some(&Target::Con(new)) = substitution.targets.get(con) { Some(new) } else { None };
        ModuleType { bound: ty.bound.iter().filter_map(copy_of).collect(), module }
    }

    fn copy_definition(&mut self, old: ConId, new: ConId, substitution: &mut Substitution) {
        self.types.con_mut(new).manifest =
            self.types.con(old).manifest.map(|manifest| self.copy_type(manifest, substitution));
        let info = self.decls.type_info(old).clone();
        let data = info.data.map(|data| match data {
            Data::Extensible => Data::Extensible,
            Data::Private(ty) => Data::Private(self.copy_type(ty, substitution)),
            Data::Variant(ids) => {
                Data::Variant(ids.iter().map(|&id| self.copy_constructor(id, substitution)).collect())
            }
            Data::Record(ids) => Data::Record(ids.iter().map(|&id| self.copy_field(id, substitution)).collect()),
        });
        *self.decls.type_info_mut(new) = TypeInfo { data, application: None, ..info };
    }

    pub fn copy_type(&mut self, ty: Ty, substitution: &mut Substitution) -> Ty {
        let (path, scope) = (&self.position.module_path, self.position.scope);
        self.types.rewrite(ty, 0, |types, ty| {
            let Head::Con(con) = types.head(ty) else { return Rewrite::Descend };
            match substitution.target(types, con, path, scope) {
                None => Rewrite::Descend,
                Some(Target::Con(other)) => Rewrite::Rename(other),
                Some(Target::Unknown) => Rewrite::Replace(Ty::UNKNOWN),
                Some(Target::Expansion(other)) => {
                    let args = types.args(ty).to_vec();
                    let renamed = types.apply(other, &args);
                    Rewrite::Revisit(types.expand_once(renamed).unwrap_or(Ty::UNKNOWN))
                }
            }
        })
    }

    fn copy_con(&mut self, con: ConId, substitution: &mut Substitution) -> Option<ConId> {
        match substitution.target(self.types, con, &self.position.module_path, self.position.scope) {
            None => Some(con),
            Some(Target::Con(other) | Target::Expansion(other)) => Some(other),
            Some(Target::Unknown) => None,
        }
    }

    fn copy_constructor(&mut self, id: ConstructorId, substitution: &mut Substitution) -> ConstructorId {
        if let Some(&copy) = substitution.constructors.get(&id) {
            return copy;
        }
        let old = self.decls.constructors[id].clone();
        let owner = self.copy_con(old.owner, substitution).unwrap_or(old.owner);
        let args = old.args.iter().map(|&arg| self.copy_type(arg, substitution)).collect();
        let result = self.copy_type(old.result, substitution);
        let copy = self.decls.constructors.alloc(Constructor { owner, args, result, ..old });
        substitution.constructors.insert(id, copy);
        copy
    }

    fn copy_field(&mut self, id: FieldId, substitution: &mut Substitution) -> FieldId {
        if let Some(&copy) = substitution.fields.get(&id) {
            return copy;
        }
        let old = self.decls.fields[id].clone();
        let owner = self.copy_con(old.owner, substitution).unwrap_or(old.owner);
        let ty = self.copy_type(old.ty, substitution);
        let copy = self.decls.fields.alloc(Field { owner, ty, ..old });
        substitution.fields.insert(id, copy);
        copy
    }

    pub fn copy_module(&mut self, module: ModuleId, substitution: &mut Substitution, path: &ModulePath) -> ModuleId {
        if let Some(&copy) = substitution.modules.get(&module) {
            return copy;
        }
        // A file cannot mention the types that are replaced.
        let original = &self.decls.modules[self.decls.original(module)];
        if module == ModuleId::UNKNOWN
            || original.file.is_some()
            || matches!(original.kind, ModuleKind::FileAlias { .. })
        {
            return module;
        }
        if self.types.is_exhausted() {
            return ModuleId::UNKNOWN;
        }
        let below = |name: Option<&SmolStr>| path_below(path, name);
        let shape = match self.shape(module) {
            Shape::Structure(signature) => {
                self.types.budget.spend(16 * signature.entries.len() as u64);
                let copy = |entry: &Entry| Entry {
                    meaning: self.copy_meaning(entry.meaning, substitution, || below(Some(&entry.name))),
                    ..entry.clone()
                };
                let copy: Arc<Signature> = Signature::new(signature.entries.iter().map(copy).collect(), signature.rest);
                Shape::Structure(copy)
            }
            Shape::Functor { param_name, param, result } => {
                let param = param.map(|param| self.copy_module_type(&param, substitution, &below(param_name.as_ref())));
                Shape::Functor { param_name, param, result: self.copy_module_type(&result, substitution, path) }
            }
        };
        let copy = self.decls.add_module(ModuleKind::Own(shape));
        substitution.modules.insert(module, copy);
        copy
    }

    fn copy_meaning(
        &mut self,
        meaning: Meaning,
        substitution: &mut Substitution,
        path: impl FnOnce() -> ModulePath,
    ) -> Meaning {
        match meaning {
            Meaning::Value(ty, kind) => Meaning::Value(self.copy_type(ty, substitution), kind),
            Meaning::Type(con) => {
                self.copy_con(con, substitution).map_or(Meaning::Unknown(meaning.namespace()), Meaning::Type)
            }
            Meaning::Constructor(id) => Meaning::Constructor(self.copy_constructor(id, substitution)),
            Meaning::Field(id) => Meaning::Field(self.copy_field(id, substitution)),
            Meaning::Module(module) => Meaning::Module(self.copy_module(module, substitution, &path())),
            Meaning::ModuleType(id) => {
                let copy = self.copy_module_type(&self.decls.module_types[id].clone(), substitution, &path());
                Meaning::ModuleType(self.decls.module_types.alloc(copy))
            }
            Meaning::LocalType(_) | Meaning::Unknown(_) => meaning,
        }
    }
}
