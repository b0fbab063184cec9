//! Copying a module with other types in it.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Constructor, ConstructorId, Data, Entry, Field, FieldId, Infer, Meaning, ModuleId, ModuleType, Shape, Signature,
    World,
};
use crate::types::{ConId, Head, ModulePath, Rewrite, Ty, Types};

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

    fn target(&mut self, types: &mut Types, con: ConId, path: &ModulePath) -> Option<Target> {
        if self.to_renew.remove(&con) {
            let old = types.con(con).clone();
            let new = types.declare_with(old.name, path.clone(), old.params, old.variance);
            self.renewed.push((con, new));
            self.set(con, Target::Con(new));
        }
        self.targets.get(&con).copied()
    }
}

impl Infer<'_> {
    /// A module of this type, whose bound types are new ones, named after the current module.
    pub(super) fn fresh_instance(&mut self, ty: &ModuleType, substitution: &mut Substitution) -> ModuleId {
        let (path, first) = (self.module_path.clone(), substitution.renewed.len());
        let module = self.copy_module_type(ty, substitution, &path).module;
        self.world.created.extend(substitution.renewed[first..].iter().map(|pair| pair.1));
        module
    }

    pub(super) fn copy_module_type(
        &mut self,
        ty: &ModuleType,
        substitution: &mut Substitution,
        path: &ModulePath,
    ) -> ModuleType {
        self.types.steps += 4 * ty.bound.len() as u64;
        substitution.to_renew.extend(ty.bound.iter().filter(|con| !substitution.targets.contains_key(con)));
        // Declared types are named first, after their place; any other is named when it is met.
        for (inner, con) in self.declared_types(ty.module) {
            substitution.target(self.types, con, &path.iter().chain(&inner[..inner.len() - 1]).cloned().collect());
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
        let data = match self.world.data.get(&old).cloned() {
            None => return,
            Some(Data::Extensible) => Data::Extensible,
            Some(Data::Private(ty)) => Data::Private(self.copy_type(ty, substitution)),
            Some(Data::Variant(ids)) => {
                Data::Variant(ids.iter().map(|&id| self.copy_constructor(id, substitution)).collect())
            }
            Some(Data::Record(ids)) => Data::Record(ids.iter().map(|&id| self.copy_field(id, substitution)).collect()),
        };
        self.world.data.insert(new, data);
    }

    pub(super) fn copy_type(&mut self, ty: Ty, substitution: &mut Substitution) -> Ty {
        let path = &self.module_path;
        self.types.rewrite(ty, 0, |types, ty| {
            let Head::Con(con) = types.head(ty) else { return Rewrite::Descend };
            match substitution.target(types, con, path) {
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
        match substitution.target(self.types, con, &self.module_path) {
            None => Some(con),
            Some(Target::Con(other) | Target::Expansion(other)) => Some(other),
            Some(Target::Unknown) => None,
        }
    }

    fn copy_constructor(&mut self, id: ConstructorId, substitution: &mut Substitution) -> ConstructorId {
        if let Some(&copy) = substitution.constructors.get(&id) {
            return copy;
        }
        let old = self.world.constructors[id].clone();
        let owner = self.copy_con(old.owner, substitution).unwrap_or(old.owner);
        let args = old.args.iter().map(|&arg| self.copy_type(arg, substitution)).collect();
        let result = self.copy_type(old.result, substitution);
        let copy = self.world.constructors.alloc(Constructor { owner, args, result, ..old });
        substitution.constructors.insert(id, copy);
        copy
    }

    fn copy_field(&mut self, id: FieldId, substitution: &mut Substitution) -> FieldId {
        if let Some(&copy) = substitution.fields.get(&id) {
            return copy;
        }
        let old = self.world.fields[id].clone();
        let owner = self.copy_con(old.owner, substitution).unwrap_or(old.owner);
        let ty = self.copy_type(old.ty, substitution);
        let copy = self.world.fields.alloc(Field { owner, ty, ..old });
        substitution.fields.insert(id, copy);
        copy
    }

    pub(super) fn copy_module(
        &mut self,
        module: ModuleId,
        substitution: &mut Substitution,
        path: &ModulePath,
    ) -> ModuleId {
        if let Some(&copy) = substitution.modules.get(&module) {
            return copy;
        }
        // A file cannot mention the types that are replaced.
        if module == World::unknown_module() || self.world.modules[module].unit.is_some() {
            return module;
        }
        if self.types.is_exhausted() {
            return World::unknown_module();
        }
        let below = |name: Option<&smol_str::SmolStr>| -> ModulePath { path.iter().chain(name).cloned().collect() };
        let shape = match self.world.modules[module].shape.clone() {
            Shape::Structure(signature) => {
                self.types.steps += 16 * signature.entries.len() as u64;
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
        let copy = self.world.add_module(shape);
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
                let copy = self.copy_module_type(&self.world.module_types[id].clone(), substitution, &path());
                Meaning::ModuleType(self.world.module_types.alloc(copy))
            }
            Meaning::LocalType(_) | Meaning::Unknown(_) => meaning,
        }
    }
}
