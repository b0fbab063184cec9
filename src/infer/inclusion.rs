//! Whether a module provides what a signature asks for.

use super::substitution::{Substitution, Target};
use super::{
    ConstructorId, Data, Entry, FieldId, Infer, Meaning, ModuleId, ModuleType, Namespace, Rest, Shape, Site, World,
};
use crate::text::{Code, Diagnostic, Span};
use crate::types::{ConId, Head, Names, Ty};

/// One way in which a module falls short.
struct Shortfall {
    message: String,
    /// What the module has, if anything, and what the signature declares.
    actual: Option<Site>,
    wanted: Option<Site>,
}

/// A module such as `ListLabels` only adds labels to the functions of another. It is compiled with `-nolabels`,
/// which the source does not show, so its name has to.
pub(super) fn adds_labels(module: &str) -> bool {
    module.ends_with("Labels")
}

impl Infer<'_> {
    /// Reports what `actual` lacks, at `span` unless it has a better place. Gives the types that the bound ones
    /// of `wanted` stand for.
    pub(super) fn require_inclusion(&mut self, actual: ModuleId, wanted: &ModuleType, span: Span) -> Substitution {
        let (mut found, trace) = (Vec::new(), self.types.trace.take());
        let substitution = self.include_in(actual, wanted, &mut found);
        self.types.trace = trace;
        for Shortfall { message, actual, wanted } in found {
            let here =
                |site: Option<Site>| site.filter(|site| site.unit == self.unit).map(|site| self.name_span(site.name));
            let mut diagnostic = Diagnostic::new(Code::SignatureMismatch, here(actual).unwrap_or(span), message);
            if diagnostic.span != span && !span.is_empty() && self.interface_name.is_none() {
                diagnostic = diagnostic.with_related(span, "the module must fit a signature here");
            }
            if let Some(declared) = here(wanted) {
                diagnostic = diagnostic.with_related(declared, "the signature declares it here");
            }
            self.report(diagnostic);
        }
        substitution
    }

    fn include_in(&mut self, actual: ModuleId, wanted: &ModuleType, found: &mut Vec<Shortfall>) -> Substitution {
        let mut substitution = Substitution::default();
        // Types that `module type of struct include M end` ties to those of `M` are paired like abstract ones, so
        // the module that such a signature was taken from always fits it.
        for (path, con) in self.declared_types(wanted.module) {
            let same_arity = |other: &ConId| self.types.con(*other).params.len() == self.types.con(con).params.len();
            substitution.set(con, self.type_at(actual, &path).filter(same_arity).map_or(Target::Unknown, Target::Con));
        }
        self.compare_modules(actual, wanted.module, &mut substitution, found);
        substitution
    }

    /// What the messages call the signature.
    fn signature_name(&self) -> String {
        self.interface_name.as_ref().map_or("the signature".to_owned(), |file| format!("`{file}`"))
    }

    fn compare_modules(
        &mut self,
        actual: ModuleId,
        wanted: ModuleId,
        substitution: &mut Substitution,
        found: &mut Vec<Shortfall>,
    ) {
        self.notes.exposed.extend((wanted == World::unknown_module()).then_some(actual));
        let is_unknown = [actual, wanted].contains(&World::unknown_module());
        if is_unknown || self.world.original(actual) == self.world.original(wanted) || self.types.is_exhausted() {
            return;
        }
        match (self.world.modules[actual].shape.clone(), self.world.modules[wanted].shape.clone()) {
            (Shape::Structure(actual), Shape::Structure(wanted)) => {
                self.types.steps += 16 * wanted.entries.len() as u64;
                for declared in
                    wanted.visible().filter(|entry| !self.comes_with_its_type(entry)).collect::<Vec<&Entry>>()
                {
                    let namespace = declared.meaning.namespace();
                    let have = actual.get(namespace, &declared.name);
                    let problem = match have {
                        Some(have) => self.compare_entries(have, declared, substitution, found),
                        None if actual.rest != Rest::Nothing || self.world.version_note(declared.site).is_some() => {
                            None
                        }
                        None => Some(self.word_absence(declared)),
                    };
                    let (actual, wanted) = (have.and_then(|have| have.site), declared.site);
                    self.notes.twins.extend(actual.zip(wanted));
                    found.extend(problem.map(|message| Shortfall { message, actual, wanted }));
                }
            }
            (Shape::Functor { param, result, .. }, Shape::Functor { .. }) => {
                let copy = self.copy_module(wanted, &mut substitution.clone(), &self.module_path.clone());
                let Shape::Functor { param: given, result: promised, .. } = self.world.modules[copy].shape.clone()
                else {
                    return;
                };
                let mut applied = param
                    .zip(given)
                    .map(|(param, given)| self.include_in(given.module, &param, found))
                    .unwrap_or_default();
                let result = self.copy_module_type(&result, &mut applied, &self.module_path.clone());
                self.include_in(result.module, &promised, found);
            }
            (have, _) => {
                let [have, need] = if matches!(have, Shape::Structure(_)) {
                    ["structure", "functor"]
                } else {
                    ["functor", "structure"]
                };
                let message = format!("This module is a {have}, but {} asks for a {need}.", self.signature_name());
                found.push(Shortfall { message, actual: None, wanted: None });
            }
        }
    }

    fn comes_with_its_type(&self, entry: &Entry) -> bool {
        match entry.meaning {
            Meaning::Constructor(id) => {
                matches!(self.world.data.get(&self.world.constructors[id].owner), Some(Data::Variant(_)))
            }
            other => matches!(other, Meaning::Field(_) | Meaning::Unknown(Namespace::Constructor | Namespace::Field)),
        }
    }

    fn word_absence(&self, declared: &Entry) -> String {
        let (name, signature) = (&declared.name, self.signature_name());
        match declared.meaning {
            Meaning::Value(ty, _) => {
                let ty = self.printer().print(ty, &mut Names::default());
                format!("`{name} : {ty}` is missing: {signature} asks for it, but it is not defined.")
            }
            Meaning::Constructor(_) => {
                format!("The exception `{name}` is missing: {signature} asks for it, but it is not defined.")
            }
            other => format!(
                "The {} `{name}` is missing: {signature} asks for it, but it is not defined.",
                other.namespace().noun()
            ),
        }
    }

    fn compare_entries(
        &mut self,
        have: &Entry,
        declared: &Entry,
        substitution: &mut Substitution,
        found: &mut Vec<Shortfall>,
    ) -> Option<String> {
        let (name, signature) = (&declared.name, self.signature_name());
        match (have.meaning, declared.meaning) {
            (Meaning::Value(mut actual, _), Meaning::Value(wanted, _)) => {
                let mut wanted = self.copy_type(wanted, substitution);
                if self.ignores_labels {
                    wanted = self.types.without_labels(wanted);
                    actual = self.types.without_labels(actual);
                }
                let mark = self.types.mark();
                let (instance, rigid) =
                    (self.types.instantiate(actual, self.level + 1), self.types.skolemise(wanted, self.level + 1));
                let clash = self.types.unify(instance, rigid).err()?;
                let is_less_general =
                    [clash.left, clash.right].iter().any(|&part| matches!(self.types.head(part), Head::Rigid(_)));
                self.types.undo(mark);
                let [actual, wanted] = [actual, wanted].map(|ty| self.show(ty, &mut Names::default()));
                let detail = if is_less_general { ", which is more general" } else { "" };
                Some(format!("`{name}` has type {actual}, but {signature} asks for {wanted}{detail}."))
            }
            (Meaning::Type(actual), Meaning::Type(wanted)) => {
                let difference = self.compare_types(actual, wanted, substitution)?;
                Some(format!("The type `{name}` is not what {signature} declares: {difference}."))
            }
            (Meaning::Constructor(actual), Meaning::Constructor(wanted)) => {
                let difference = self.compare_constructors(actual, wanted, substitution)?;
                Some(format!("`{name}` is not what {signature} declares: {difference}."))
            }
            (Meaning::Module(actual), Meaning::Module(wanted)) => {
                let first = found.len();
                let ignored_labels = self.ignores_labels;
                self.ignores_labels |= adds_labels(name);
                self.compare_modules(actual, wanted, substitution, found);
                self.ignores_labels = ignored_labels;
                found[first..].iter_mut().for_each(|inner| inner.actual = inner.actual.or(have.site));
                None
            }
            (Meaning::ModuleType(actual), Meaning::ModuleType(wanted)) => {
                let (actual, wanted) =
                    (self.world.module_types[actual].clone(), self.world.module_types[wanted].clone());
                let wanted = self.copy_module_type(&wanted, &mut substitution.clone(), &self.module_path.clone());
                let mut differences = Vec::new();
                self.include_in(actual.module, &wanted, &mut differences);
                self.include_in(wanted.module, &actual, &mut differences);
                differences.first().map(|_| format!("The module type `{name}` is not the same as in {signature}."))
            }
            _ => None,
        }
    }

    /// Whether `actual`, in terms of the parameters of `owners[0]`, is `wanted` in terms of those of `owners[1]`.
    fn are_equal(&mut self, [actual, wanted]: [Ty; 2], owners: [ConId; 2], substitution: &mut Substitution) -> bool {
        let wanted = self.copy_type(wanted, substitution);
        let level = self.level + 1;
        let rigid: Vec<Ty> =
            (0..self.types.con(owners[0]).params.len()).map(|_| self.types.leaf(Head::Rigid(None), level)).collect();
        let [actual, wanted] = [(actual, owners[0]), (wanted, owners[1])].map(|(ty, owner)| {
            let given: Vec<(Ty, Ty)> =
                self.types.con(owner).params.iter().copied().zip(rigid.iter().copied()).collect();
            self.types.instantiate_with(ty, &given, level)
        });
        self.types.can_unify(actual, wanted)
    }

    fn compare_types(&mut self, actual: ConId, wanted: ConId, substitution: &mut Substitution) -> Option<String> {
        let (have, need) = (self.types.con(actual).clone(), self.types.con(wanted).clone());
        if actual == wanted || self.is_unknown(have.own) {
            return None;
        }
        if have.params.len() != need.params.len() {
            return Some(format!("it has {} parameters, and must have {}", have.params.len(), need.params.len()));
        }
        if let Some(manifest) = need.manifest
            && !self.are_equal([have.own, manifest], [actual, wanted], substitution)
        {
            return Some(format!("it must be equal to {}", self.show(manifest, &mut Names::default())));
        }
        match (self.data_of(have.own).map(|found| found.1), self.world.data.get(&wanted).cloned()?) {
            (found, Data::Private(need)) => {
                let revealed = if let Some(Data::Private(ty)) = found { ty } else { have.own };
                let fits = self.are_equal([revealed, need], [actual, wanted], substitution)
                    || have.manifest.is_some() && found.is_some();
                (!fits).then(|| format!("it must be equal to {}", self.show(need, &mut Names::default())))
            }
            (Some(Data::Variant(have)), Data::Variant(need)) => {
                let is_in_all_versions =
                    |id: &ConstructorId| self.world.version_note(Some(self.world.constructors[*id].site)).is_none();
                let common = |ids: &[ConstructorId]| {
                    ids.iter().copied().filter(is_in_all_versions).collect::<Vec<ConstructorId>>()
                };
                let (have, need) = if have.len() == need.len() {
                    (have.to_vec(), need.to_vec())
                } else {
                    (common(&have), common(&need))
                };
                let names = |ids: &[ConstructorId]| {
                    ids.iter().map(|&id| self.world.constructors[id].name.as_str()).collect::<Vec<&str>>().join(" | ")
                };
                if names(&have) != names(&need) {
                    return Some(format!("its constructors must be `{}`, in that order", names(&need)));
                }
                have.iter()
                    .zip(need.iter())
                    .find_map(|(&have, &need)| self.compare_constructors(have, need, substitution))
            }
            (Some(Data::Record(have)), Data::Record(need)) => self.compare_fields(&have, &need, substitution),
            (Some(Data::Extensible), Data::Extensible) => None,
            (_, Data::Record(_)) => Some("it must be a record".to_owned()),
            _ => Some("it must be a variant".to_owned()),
        }
    }

    fn compare_constructors(
        &mut self,
        actual: ConstructorId,
        wanted: ConstructorId,
        substitution: &mut Substitution,
    ) -> Option<String> {
        let (have, need) = (self.world.constructors[actual].clone(), self.world.constructors[wanted].clone());
        self.notes.twins.push((have.site, need.site));
        let inline_record = |args: &[Ty]| match (args, args.first().map(|&arg| self.types.head(arg))) {
            ([_], Some(Head::Con(con))) if self.types.con(con).name.contains('.') => self.world.data.get(&con).cloned(),
            _ => None,
        };
        if let (Some(Data::Record(have)), Some(Data::Record(need))) =
            (inline_record(&have.args), inline_record(&need.args))
        {
            return self.compare_fields(&have, &need, substitution);
        }
        let same = |(&a, &b): (&Ty, &Ty)| self.are_equal([a, b], [have.owner, need.owner], substitution);
        let fits = have.refines
            || need.refines
            || (have.args.len() == need.args.len() && have.args.iter().zip(&need.args).all(same));
        (!fits).then(|| format!("the arguments of `{}` differ", need.name))
    }

    fn compare_fields(
        &mut self,
        actual: &[FieldId],
        wanted: &[FieldId],
        substitution: &mut Substitution,
    ) -> Option<String> {
        let names = |ids: &[FieldId]| {
            ids.iter().map(|&id| self.world.fields[id].name.as_str()).collect::<Vec<&str>>().join("; ")
        };
        if names(actual) != names(wanted) {
            return Some(format!("its fields must be `{}`, in that order", names(wanted)));
        }
        actual.iter().zip(wanted).find_map(|(&have, &need)| {
            let (have, need) = (self.world.fields[have].clone(), self.world.fields[need].clone());
            self.notes.twins.push((have.site, need.site));
            if have.mutable != need.mutable {
                return Some(format!("the field `{}` is mutable in only one of them", need.name));
            }
            let fits = self.are_equal([have.ty, need.ty], [have.owner, need.owner], substitution);
            (!fits).then(|| {
                format!("the field `{}` must have type {}", need.name, self.show(need.ty, &mut Names::default()))
            })
        })
    }
}
