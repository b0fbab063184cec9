//! Records: making, reading, changing and matching them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::want::Want;
use super::{Data, FieldId, Infer, Meaning, ModuleId, Namespace, Reason, Resolution};
use crate::hir::{ExprId, NodeId, PatId, Path};
use crate::text::{Code, Diagnostic, Edit};
use crate::types::{ConId, Head, Names, Ty};

impl<'a> Infer<'a> {
    fn fields_of(&self, record: ConId) -> Arc<[FieldId]> {
        match self.world.data.get(&record) {
            Some(Data::Record(fields)) => fields.clone(),
            _ => Arc::default(),
        }
    }

    fn field_named(&mut self, record: ConId, path: Path) -> Option<FieldId> {
        let name = self.hir.name(path.last);
        let fields = self.fields_of(record);
        if let super::env::Found::Entry(entry) = self.env.find(Namespace::Field, name, |_| false)
            && let Meaning::Field(field) = entry.meaning
            && self.world.fields[field].owner == record
        {
            return Some(field);
        }
        self.types.steps += fields.len() as u64;
        fields.iter().copied().find(|&field| self.world.fields[field].name == *name)
    }

    /// The record type that `paths` are fields of: the `known` type, else the latest that has them all, and
    /// with `exactly`, no others. None if it is unknown or was reported.
    fn record_with(&mut self, paths: &[Path], known: Option<Ty>, exactly: bool) -> Option<ConId> {
        let first = *paths.iter().find(|path| !path.is_simple()).or(paths.first())?;
        let mut within: Option<ModuleId> = None;
        for path in paths.iter().rev() {
            let module =
                path.qualifier().map(|module| self.resolve_module(module, Some((Namespace::Field, path.last))));
            within = module.or(within);
        }
        if let Some((record, Data::Record(_))) = known.and_then(|known| self.data_of(known))
            && (self.field_named(record, first).is_some() || self.find(Namespace::Field, within, first.last).is_none())
        {
            return Some(record);
        }
        let is_unknown = known.is_some_and(|known| self.is_unknown(known)) || self.current.refined;
        let latest = match self.find(Namespace::Field, within, first.last) {
            Some(Meaning::Field(field)) => self.world.fields[field].owner,
            None if !is_unknown => {
                self.report_unbound(Namespace::Field, within, first, None);
                return None;
            }
            _ => return None,
        };
        let name = self.hir.name(first.last);
        let candidates =
            if paths.len() == 1 && !exactly { Vec::new() } else { self.candidates(Namespace::Field, within, name) };
        let fitting = candidates.into_iter().find_map(|meaning| {
            let Meaning::Field(field) = meaning else { return None };
            let record = self.world.fields[field].owner;
            let has_all = paths.iter().all(|&path| self.field_named(record, path).is_some());
            (has_all && (!exactly || self.fields_of(record).len() == paths.len())).then_some(record)
        });
        // An unknown type may have a field of the same name, so only a qualifier or a full match decides.
        if is_unknown && within.is_none() { fitting.filter(|_| exactly) } else { fitting.or(Some(latest)) }
    }

    /// The field of `record` that `path` names; its absence is reported.
    fn require_field(&mut self, record: ConId, path: Path) -> Option<FieldId> {
        let (name, span) = (self.hir.name(path.last), self.name_span(path.last));
        if let Some(field) = self.field_named(record, path) {
            let site = Some(self.world.fields[field].site);
            self.tables.names.set(path.last, Resolution { meaning: Meaning::Field(field), site });
            return Some(field);
        }
        let message = format!("The record type `{}` has no field `{name}`.", self.printer().con_name(record));
        let mut diagnostic = Diagnostic::new(Code::Unbound, span, message);
        let fields = self.fields_of(record);
        if self.wants_words()
            && let Some(near) =
                super::near_names(name, fields.iter().map(|&field| self.world.fields[field].name.as_str())).first()
        {
            diagnostic.message.push_str(&format!(" Did you mean `{near}`?"));
            diagnostic = diagnostic.with_fix(format!("Change to `{near}`"), vec![Edit::replace(span, *near)]);
        }
        self.report(diagnostic);
        None
    }

    fn require_fields(&mut self, record: ConId, paths: &[Path]) -> Vec<Option<FieldId>> {
        let mut seen: FxHashSet<FieldId> = FxHashSet::default();
        let require = |&path: &Path| {
            let field = self.require_field(record, path)?;
            if !seen.insert(field) {
                let message = format!("The field `{}` is given twice.", self.hir.name(path.last));
                self.error(Code::Duplicate, self.name_span(path.last), message);
            }
            Some(field)
        };
        paths.iter().map(require).collect()
    }

    fn fresh_record(&mut self, record: ConId) -> Ty {
        self.types.instantiate(self.types.con(record).own, self.level)
    }

    /// The type of a field in `record`, an instance of its owner. With `rigid`, a polymorphic field must stay so.
    fn field_type(&mut self, field: FieldId, record: Ty, rigid: bool) -> Ty {
        let field = &self.world.fields[field];
        let params = self.types.con(field.owner).params.iter().copied();
        let mut given: Vec<(Ty, Ty)> = params.zip(self.types.args(record).iter().copied()).collect();
        given.extend(
            field.quantified.iter().filter(|_| rigid).map(|&var| (var, self.types.leaf(Head::Rigid(None), self.level))),
        );
        self.types.instantiate_with(field.ty, &given, self.level)
    }

    fn field_value(&mut self, field: FieldId, path: Path, record: Ty, value: ExprId) {
        let is_polymorphic = !self.world.fields[field].quantified.is_empty();
        self.level += u32::from(is_polymorphic);
        let ty = self.field_type(field, record, true);
        self.require(value, ty, Reason::FieldValue(path.last));
        self.level -= u32::from(is_polymorphic);
        if self.world.fields[field].private {
            self.error(
                Code::Invalid,
                self.name_span(path.last),
                "This type is private: only its own module can set its fields.",
            );
        }
    }

    pub(super) fn record(
        &mut self,
        expr: ExprId,
        base: Option<ExprId>,
        given: &[(Path, ExprId)],
        want: Option<Want>,
    ) -> Ty {
        let paths: Vec<Path> = given.iter().map(|field| field.0).collect();
        let base_type = base.map(|base| self.infer(base));
        let wanted = want.map(|want| want.ty);
        let known = wanted
            .filter(|&ty| self.data_of(ty).is_some())
            .or(base_type.filter(|&ty| !self.types.is_var(ty) || self.types.is_unknown(ty)))
            .or(wanted);
        let Some(record) = self.record_with(&paths, known, base.is_none()) else {
            base_type.into_iter().for_each(|ty| self.types.taint(ty));
            given.iter().for_each(|field| self.check_for_unknown(field.1, expr));
            return Ty::UNKNOWN;
        };
        let result = self.fresh_record(record);
        self.anticipate(expr, result, want);
        let fields = self.require_fields(record, &paths);
        let set: FxHashSet<FieldId> = fields.iter().flatten().copied().collect();
        let others: Vec<FieldId> =
            self.fields_of(record).iter().copied().filter(|field| !set.contains(field)).collect();
        if let Some((base, base_type)) = base.zip(base_type) {
            // The old record may differ from the new in the types that only the changed fields use.
            let (old, reason) = (self.fresh_record(record), Reason::HasField(paths[0].last));
            for &field in &others {
                let (before, after) = (self.field_type(field, old, false), self.field_type(field, result, false));
                self.try_meet(NodeId::Expr(base), before, Want::new(after, reason));
            }
            self.meet(NodeId::Expr(base), base_type, Want::new(old, reason));
        } else if !others.is_empty() && fields.iter().all(Option::is_some) {
            self.mismatch(NodeId::Expr(expr), |this| {
                let names: Vec<String> =
                    others.iter().take(20).map(|&field| format!("`{}`", this.world.fields[field].name)).collect();
                let ty = this.show(result, &mut Names::default());
                format!("A record of type {ty} needs all its fields, and this one lacks {}.", names.join(", "))
            });
        }
        for (&(path, value), field) in given.iter().zip(fields) {
            match field {
                Some(field) => self.field_value(field, path, result, value),
                None => self.check_for_unknown(value, expr),
            }
        }
        result
    }

    /// The field that `record.path` means, and the record's type.
    fn select(&mut self, record: ExprId, path: Path) -> Option<(FieldId, Ty)> {
        let actual = self.infer(record);
        let found =
            self.record_with(&[path], Some(actual), false).and_then(|con| Some((con, self.require_field(con, path)?)));
        let Some((con, field)) = found else {
            self.note_unknown(Namespace::Field, path.last);
            self.types.taint(actual);
            return None;
        };
        let own = self.fresh_record(con);
        self.meet(NodeId::Expr(record), actual, Want::new(own, Reason::HasField(path.last)));
        Some((field, own))
    }

    pub(super) fn field(&mut self, record: ExprId, path: Path) -> Ty {
        self.select(record, path).map_or(Ty::UNKNOWN, |(field, own)| self.field_type(field, own, false))
    }

    pub(super) fn set_field(&mut self, record: ExprId, path: Path, value: ExprId) -> Ty {
        let Some((field, own)) = self.select(record, path) else {
            self.check_for_unknown(value, record);
            return Ty::UNIT;
        };
        if !self.world.fields[field].mutable {
            let message = format!(
                "The field `{}` is not mutable. Declare it `mutable`, or make a changed copy with `{{ ... with ... }}`.",
                self.hir.name(path.last)
            );
            self.error(Code::Invalid, self.name_span(path.last), message);
        }
        self.field_value(field, path, own, value);
        Ty::UNIT
    }

    /// The type of `x` in `{ ... } as x`, given that the pairs put in `equal` are unified. A field that is
    /// mutable or not matched keeps its type.
    pub(super) fn record_alias_type(
        &mut self,
        given: &[(Path, PatId)],
        matched: Ty,
        equal: &mut Vec<(Ty, Ty)>,
    ) -> Option<Ty> {
        let field_of = |path: Path| {
            if let Meaning::Field(field) = self.tables.names.get(path.last)?.meaning { Some(field) } else { None }
        };
        let given: FxHashMap<FieldId, PatId> =
            given.iter().map(|&(path, pat)| Some((field_of(path)?, pat))).collect::<Option<_>>()?;
        let record = Some(&self.world.fields[*given.keys().next()?]).filter(|field| !field.private)?.owner;
        let (old, new) = (self.fresh_record(record), self.fresh_record(record));
        equal.push((old, matched));
        for &field in self.fields_of(record).iter() {
            let is_free = !self.world.fields[field].mutable && self.world.fields[field].quantified.is_empty();
            let ty = match given.get(&field).filter(|_| is_free) {
                Some(&pat) => self.alias_type(pat),
                None => self.field_type(field, old, false),
            };
            equal.push((self.field_type(field, new, false), ty));
        }
        Some(new)
    }

    pub(super) fn record_pattern(&mut self, pat: PatId, given: &[(Path, PatId)], want: Want) -> Ty {
        let paths: Vec<Path> = given.iter().map(|field| field.0).collect();
        let Some(record) = self.record_with(&paths, Some(want.ty), false) else {
            return self.unknown_patterns(&given.iter().map(|field| field.1).collect::<Vec<PatId>>(), want);
        };
        let own = self.fresh_record(record);
        let ty = self.pattern_has(pat, own, want);
        for (&(path, inner), field) in given.iter().zip(self.require_fields(record, &paths)) {
            let field_type = field.map_or(Ty::UNKNOWN, |field| self.field_type(field, own, false));
            self.pattern(inner, Want::new(field_type, Reason::FieldValue(path.last)));
        }
        ty
    }
}
