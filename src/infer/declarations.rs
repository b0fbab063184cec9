//! Declarations of types and exceptions.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Constructor, ConstructorId, Data, Field, FieldId, Infer, Meaning, Namespace, Resolution, UnitId};
use crate::hir::{ConstructorArgs, ConstructorDecl, FieldDecl, NameId, Path, TypeBody, TypeDecl, TypeParam};
use crate::text::{Code, Diagnostic};
use crate::types::{ConId, Head, Ty, Variance};

type Params = Vec<(Option<NameId>, Ty)>;

impl<'a> Infer<'a> {
    pub(super) fn declare_types(&mut self, recursive: bool, decls: &'a [TypeDecl]) -> Vec<ConId> {
        self.reject_repeated(decls.iter().map(|decl| decl.name), "type");
        let cons: Vec<ConId> = decls.iter().map(|decl| self.new_con(decl)).collect();
        let define_all = |this: &mut Self| {
            decls.iter().zip(&cons).for_each(|(decl, &con)| this.define(decl.name, Meaning::Type(con)))
        };
        if recursive {
            define_all(self);
        }
        let mut manifests: Vec<Option<Ty>> = Vec::new();
        for (decl, &con) in decls.iter().zip(&cons) {
            let params = self.params_of(con, &decl.params);
            let manifest = self.declaring(&params, !decl.constraints.is_empty(), |this| {
                let manifest = decl.manifest.filter(|_| !(decl.private && matches!(decl.body, TypeBody::Abstract)));
                let manifest = manifest.map(|ty| this.annotation(ty));
                this.declare_body(con, decl);
                manifest
            });
            let is_private_row = decl.private
                && decl
                    .manifest
                    .is_some_and(|ty| matches!(self.hir.type_exprs[ty].kind, crate::hir::TypeExprKind::Tags { .. }));
            manifests.push(if is_private_row || !decl.constraints.is_empty() { Some(Ty::UNKNOWN) } else { manifest });
        }
        self.set_manifests(decls, &cons, manifests);
        self.infer_variance(&cons);
        if !recursive {
            define_all(self);
        }
        for (decl, &con) in decls.iter().zip(&cons) {
            self.define_members(con, decl);
            self.note_repeated_members(con);
        }
        cons
    }

    /// The constructors or fields of `type t = M.t = ...` are those of `M.t`.
    fn note_repeated_members(&mut self, con: ConId) {
        let manifest = self.types.con(con).manifest.filter(|_| self.world.data.contains_key(&con));
        let Some(Head::Con(original)) = manifest.map(|manifest| self.types.head(manifest)) else { return };
        let world = &*self.world;
        let members = |con: ConId| -> Vec<(&SmolStr, super::Site)> {
            match world.data.get(&con) {
                Some(Data::Variant(ids)) => {
                    ids.iter().map(|&id| (&world.constructors[id].name, world.constructors[id].site)).collect()
                }
                Some(Data::Record(ids)) => {
                    ids.iter().map(|&id| (&world.fields[id].name, world.fields[id].site)).collect()
                }
                _ => Vec::new(),
            }
        };
        let pairs = members(original).into_iter().zip(members(con));
        self.notes
            .twins
            .extend(pairs.filter(|(first, again)| first.0 == again.0).map(|(first, again)| (first.1, again.1)));
    }

    fn new_con(&mut self, decl: &TypeDecl) -> ConId {
        let name = self.hir.name(decl.name);
        // The prelude declares the types that the typing rules know already.
        let is_prelude = self.unit != UnitId::MAIN
            && self.hir.path.is_none()
            && self.hir.is_interface
            && self.module_path.is_empty();
        if let Some((con, _)) = ConId::built_ins().find(|built_in| is_prelude && built_in.1 == name) {
            return con;
        }
        if !decl.constraints.is_empty() {
            self.error(
                Code::Unsupported,
                self.name_span(decl.name),
                "Type constraints are not checked yet, so this type is unknown.",
            );
        }
        let variance = decl.params.iter().map(|param| {
            let marked = match (param.covariant, param.contravariant) {
                (true, _) => Variance::COVARIANT,
                (_, true) => Variance::CONTRAVARIANT,
                _ => Variance::INVARIANT,
            };
            Variance { injective: param.injective, ..marked }
        });
        let con = self.types.declare(name.clone(), self.module_path.clone(), variance.collect());
        self.world.created.push(con);
        con
    }

    pub(super) fn params_of(&self, con: ConId, written: &[TypeParam]) -> Params {
        written.iter().map(|param| param.name).zip(self.types.con(con).params.iter().copied()).collect()
    }

    fn declare_body(&mut self, con: ConId, decl: &'a TypeDecl) {
        let data = match &decl.body {
            TypeBody::Abstract => match decl.manifest.filter(|_| decl.private) {
                Some(ty) => Data::Private(self.annotation(ty)),
                None => return,
            },
            TypeBody::Extensible => Data::Extensible,
            TypeBody::Record(fields) => Data::Record(self.declare_fields(con, fields, decl.private).into()),
            TypeBody::Variant(constructors) => {
                self.reject_repeated(constructors.iter().map(|constructor| constructor.name), "constructor");
                Data::Variant(
                    constructors
                        .iter()
                        .map(|constructor| self.declare_constructor(con, constructor, decl.private))
                        .collect(),
                )
            }
        };
        self.world.data.insert(con, data);
    }

    fn declare_fields(&mut self, owner: ConId, fields: &[FieldDecl], private: bool) -> Vec<FieldId> {
        self.reject_repeated(fields.iter().map(|field| field.name), "field");
        let declare = |field: &FieldDecl| {
            let (ty, quantified) = self.written_scheme(field.ty);
            let (name, site, mutable) = (self.hir.name(field.name).clone(), self.site(field.name), field.mutable);
            let id = self.world.fields.alloc(Field {
                name,
                site,
                owner,
                ty,
                quantified: quantified.into(),
                mutable,
                private,
            });
            self.tables.names.set(field.name, Resolution { meaning: Meaning::Field(id), site: Some(site) });
            id
        };
        fields.iter().map(declare).collect()
    }

    fn declare_constructor(&mut self, owner: ConId, decl: &ConstructorDecl, private: bool) -> ConstructorId {
        let (name, site) = (self.hir.name(decl.name).clone(), self.site(decl.name));
        let mut refines = decl.result.is_some();
        let args: Box<[Ty]> = match &decl.args {
            _ if refines => Box::default(),
            ConstructorArgs::Positional(args) => self.annotations(args).into(),
            ConstructorArgs::Record(fields) => {
                // An inline record is a type of its own that has no name in scope.
                let parent = self.types.con(owner).clone();
                let record_name = SmolStr::new(format!("{}.{name}", parent.name));
                let record = self.types.declare_with(record_name, parent.path, parent.params, parent.variance);
                self.world.created.push(record);
                let fields = self.declare_fields(record, fields, private);
                self.world.data.insert(record, Data::Record(fields.into()));
                [self.types.con(record).own].into()
            }
            ConstructorArgs::SameAs(path) => match self.resolve(Namespace::Constructor, *path, None) {
                Meaning::Constructor(other) => {
                    return self.world.constructors.alloc(Constructor {
                        name,
                        site,
                        ..self.world.constructors[other].clone()
                    });
                }
                _ => {
                    refines = true;
                    Box::default()
                }
            },
        };
        let result = self.types.con(owner).own;
        self.world.constructors.alloc(Constructor { name, site, owner, args, result, refines, private })
    }

    fn define_members(&mut self, con: ConId, decl: &TypeDecl) {
        match self.world.data.get(&con).cloned() {
            Some(Data::Variant(ids)) => {
                ids.iter().for_each(|&id| self.define(self.world.constructors[id].site.name, Meaning::Constructor(id)));
                let is_list_like = ids.iter().any(|&id| self.world.constructors[id].name == "::");
                self.own_lists |= is_list_like && con != ConId::LIST && decl.manifest.is_none();
            }
            Some(Data::Record(ids)) => {
                ids.iter().for_each(|&id| self.define(self.world.fields[id].site.name, Meaning::Field(id)))
            }
            _ => {}
        }
    }

    pub(super) fn declare_exception(&mut self, decl: &ConstructorDecl) {
        let id = self.declaring(&[], false, |this| this.declare_constructor(ConId::EXN, decl, false));
        self.define(decl.name, Meaning::Constructor(id));
    }

    pub(super) fn declare_extension(&mut self, path: Path, params: &[TypeParam], decls: &[ConstructorDecl]) {
        let meaning = self.resolve(Namespace::Type, path, None);
        let owner = match meaning {
            Meaning::Type(con) if self.types.con(con).params.len() == params.len() => Some(con),
            _ => None,
        };
        for decl in decls {
            let declare = |owner: ConId| {
                self.declaring(&self.params_of(owner, params), false, |this| {
                    this.declare_constructor(owner, decl, false)
                })
            };
            let meaning = owner.map(declare).map_or(Meaning::Unknown(Namespace::Constructor), Meaning::Constructor);
            self.define(decl.name, meaning);
        }
    }

    fn reject_repeated(&mut self, names: impl ExactSizeIterator<Item = NameId>, noun: &str) {
        let hir = self.hir;
        let mut seen: FxHashMap<&str, NameId> = FxHashMap::default();
        let is_alone = names.len() < 2;
        for name in names.filter(|_| !is_alone) {
            if let Some(earlier) = seen.insert(hir.name(name), name) {
                let message = format!("The {noun} `{}` is declared twice here.", hir.name(name));
                let diagnostic = Diagnostic::new(Code::Duplicate, self.name_span(name), message);
                self.report(diagnostic.with_related(self.name_span(earlier), "it is first declared here"));
            }
        }
    }

    /// An abbreviation that leads back to itself would expand for ever, so it is reported and made unknown.
    fn set_manifests(&mut self, decls: &[TypeDecl], cons: &[ConId], manifests: Vec<Option<Ty>>) {
        let members: FxHashSet<ConId> =
            cons.iter().zip(&manifests).filter_map(|(&con, manifest)| manifest.map(|_| con)).collect();
        for ((decl, &con), manifest) in decls.iter().zip(cons).zip(manifests) {
            let Some(manifest) = manifest else { continue };
            let is_cyclic = self.leads_to(manifest, con, &members);
            if is_cyclic {
                let name = self.hir.name(decl.name);
                let message = format!(
                    "The abbreviation `{name}` contains itself, so it would be infinite. Put a constructor in between: `type {name} = C of ...`."
                );
                self.error(Code::Occurs, self.name_span(decl.name), message);
            }
            self.types.con_mut(con).manifest = Some(if is_cyclic { Ty::UNKNOWN } else { manifest });
        }
    }

    fn leads_to(&mut self, from: Ty, target: ConId, group: &FxHashSet<ConId>) -> bool {
        let mut seen: FxHashSet<Ty> = FxHashSet::default();
        let mut pending = vec![from];
        while let Some(ty) = pending.pop() {
            self.types.steps += 4;
            match self.types.head(ty) {
                Head::Con(con) if con == target => return true,
                _ if self.types.is_exhausted() => return true,
                Head::Tags(_) => continue,
                _ if !seen.insert(self.types.resolve(ty)) => continue,
                Head::Con(con) if group.contains(&con) => pending.extend(self.types.con(con).manifest),
                _ => {}
            }
            pending.extend(self.types.args(ty));
        }
        false
    }

    /// The types that make up the definition of `con`, each with the variance of its position.
    fn parts_of_definition(&self, con: ConId) -> Option<Vec<(Ty, Variance)>> {
        let manifest = self.types.con(con).manifest.map(|ty| vec![(ty, Variance::COVARIANT)]);
        let of_field = |&field: &FieldId| {
            let field = &self.world.fields[field];
            (field.ty, if field.mutable { Variance::INVARIANT } else { Variance::COVARIANT })
        };
        match self.world.data.get(&con) {
            Some(&Data::Private(ty)) => Some(vec![(ty, Variance::COVARIANT)]),
            Some(Data::Record(fields)) => Some(fields.iter().map(of_field).collect()),
            Some(Data::Variant(ids)) if ids.iter().all(|&id| !self.world.constructors[id].refines) => {
                let args = ids.iter().flat_map(|&id| self.world.constructors[id].args.iter());
                Some(args.map(|&arg| (arg, Variance::COVARIANT)).collect())
            }
            _ => manifest,
        }
    }

    /// Finds where each parameter occurs. The types of a group depend on each other, so it goes round until
    /// nothing changes.
    pub(super) fn infer_variance(&mut self, group: &[ConId]) {
        let Some(&first) = group.first().filter(|con| !con.is_built_in()) else { return };
        // The group's inline records were made after its first type.
        let made = self.world.created.iter().rev().copied().take_while(|&con| con > first && !group.contains(&con));
        let cons = group.iter().copied().chain(made).filter(|&con| !self.types.con(con).params.is_empty());
        let defined: Vec<(ConId, Vec<(Ty, Variance)>)> =
            cons.filter_map(|con| Some((con, self.parts_of_definition(con)?))).collect();
        defined.iter().for_each(|&(con, _)| self.types.con_mut(con).variance.fill(Variance::default()));
        let mut changed = true;
        while std::mem::take(&mut changed) && !self.types.is_exhausted() {
            for (con, parts) in &defined {
                let found = self.positions(parts.clone());
                let params = self.types.con(*con).params.iter();
                let variance: Box<[Variance]> =
                    params.map(|param| found.get(param).copied().unwrap_or_default()).collect();
                changed |= std::mem::replace(&mut self.types.con_mut(*con).variance, variance.clone()) != variance;
            }
        }
    }

    fn positions(&mut self, mut pending: Vec<(Ty, Variance)>) -> FxHashMap<Ty, Variance> {
        let mut found: FxHashMap<Ty, Variance> = FxHashMap::default();
        while let Some((ty, variance)) = pending.pop() {
            self.types.steps += 4;
            let known = found.entry(self.types.resolve(ty)).or_default();
            if std::mem::replace(known, known.union(variance)) == *known {
                continue;
            }
            let args = self.types.args(ty);
            pending.extend(args.iter().enumerate().map(|(index, &arg)| match self.types.head(ty) {
                Head::Arrow(_) if index + 1 < args.len() => (arg, variance.compose(Variance::CONTRAVARIANT)),
                Head::Con(con) => (arg, variance.compose(self.types.con(con).variance[index])),
                _ => (arg, variance),
            }));
        }
        found
    }
}
