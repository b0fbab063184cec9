//! Patterns, and the variables that they bind.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::expressions::literal_type;
use super::want::Want;
use super::{Infer, Meaning, Namespace, Reason, Resolution, ValueKind};
use crate::hir::{NameId, NodeId, PatId, PatKind};
use crate::text::{Code, Diagnostic};
use crate::types::{ConId, Head, RowTag, Ty};

#[derive(Clone, Copy)]
pub struct Binder {
    pub name: NameId,
    pub ty: Ty,
    /// For `(module M)`.
    pub is_module: bool,
}

impl<'a> Infer<'a> {
    /// Types a pattern that stands alone, and brings its variables into scope.
    pub(super) fn bind_pattern(&mut self, pat: PatId, want: Want, kind: ValueKind) {
        let first = self.pattern_alone(pat, want);
        self.bind(first, kind);
    }

    /// Types a pattern that is not one of several cases. Its binders start at the index that it gives.
    pub(super) fn pattern_alone(&mut self, pat: PatId, want: Want) -> usize {
        let first = self.binders.len();
        self.tag_columns.start_alone(pat);
        self.deeper(|this| this.whole_pattern(pat, want));
        self.generalise_binders(first);
        first
    }

    pub(super) fn bind(&mut self, first: usize, kind: ValueKind) {
        self.bring_into_scope(first..self.binders.len(), kind);
        self.binders.truncate(first);
    }

    pub(super) fn generalise_binders(&mut self, first: usize) {
        for binder in &self.binders[first..] {
            self.types.generalise(binder.ty, self.level);
        }
    }

    pub(super) fn bring_into_scope(&mut self, binders: Range<usize>, kind: ValueKind) {
        for index in binders {
            let Binder { name, ty, is_module } = self.binders[index];
            let ty = if self.current.blind { Ty::UNKNOWN } else { ty };
            if self.level > crate::types::TOP && !self.terse && self.types.level(ty) == crate::types::GENERIC {
                self.notes.local_levels.insert(name, self.level);
            }
            self.define(
                name,
                if is_module { Meaning::Module(super::World::unknown_module()) } else { Meaning::Value(ty, kind) },
            );
        }
    }

    pub(super) fn whole_pattern(&mut self, pat: PatId, want: Want) {
        let first = self.binders.len();
        self.pattern(pat, want);
        self.reject_duplicates(first);
    }

    pub(super) fn reject_duplicates(&mut self, first: usize) {
        let (hir, binders) = (self.hir, &self.binders[first..]);
        let is_new = |(index, binder): (usize, &Binder)| {
            binders[..index].iter().all(|other| hir.name(other.name) != hir.name(binder.name))
        };
        if !hir.rules.modules || (binders.len() <= 8 && binders.iter().enumerate().all(is_new)) {
            return;
        }
        let mut seen: FxHashMap<&str, NameId> = FxHashMap::default();
        let names: Vec<NameId> = binders.iter().map(|binder| binder.name).collect();
        for name in names {
            let span = self.name_span(name);
            if let Some(earlier) = seen.insert(hir.name(name), name)
                && !self.faults.iter().rev().take(64).any(|fault| fault.surfaced == span)
            {
                let message = format!(
                    "`{}` is bound twice here. Give one of them another name; to compare them, use `when`.",
                    hir.name(name)
                );
                self.report(
                    Diagnostic::new(Code::Duplicate, span, message)
                        .with_related(self.name_span(earlier), "it is first bound here"),
                );
            }
        }
    }

    fn add_binder(&mut self, name: NameId, ty: Ty) {
        self.binders.push(Binder { name, ty, is_module: false });
    }

    pub(super) fn pattern(&mut self, pat: PatId, want: Want) {
        let ty = if self.is_cut(NodeId::Pat(pat)) { self.cut_pattern(pat, want) } else { self.pattern_rule(pat, want) };
        self.tables.pats.set(pat, if self.current.blind { Ty::UNKNOWN } else { ty });
    }

    /// A hole matches anything, and what it binds can be anything.
    #[cold]
    fn cut_pattern(&mut self, pat: PatId, want: Want) -> Ty {
        self.answer_probe(NodeId::Pat(pat));
        if self.detached == Some(NodeId::Pat(pat)) {
            let own = self.fresh();
            self.pattern_rule(pat, Want { ty: own, ..want });
            let needed = self.detach(own);
            self.meet(NodeId::Pat(pat), needed, want);
            return needed;
        }
        let hir = self.hir;
        let mut seen = rustc_hash::FxHashSet::default();
        for node in hir.descendants(vec![NodeId::Pat(pat)]) {
            if let NodeId::Pat(inner) = node
                && let PatKind::Var(name) | PatKind::Alias { name, .. } = hir.pats[inner].kind
                && seen.insert(hir.name(name))
            {
                let ty = self.types.var(crate::types::GENERIC);
                self.add_binder(name, ty);
            }
        }
        want.ty
    }

    fn pattern_rule(&mut self, pat: PatId, want: Want) -> Ty {
        match &self.hir.pats[pat].kind {
            PatKind::Opaque(parts) => return self.unknown_patterns(parts, want),
            PatKind::Unpack(name) => {
                self.binders.extend(name.map(|name| Binder { name, ty: Ty::UNKNOWN, is_module: true }));
                return self.unknown_patterns(&[], want);
            }
            PatKind::Wildcard => {}
            PatKind::Var(name) => self.add_binder(*name, want.ty),
            PatKind::Literal { literal, .. } => return self.pattern_has(pat, literal_type(*literal), want),
            PatKind::CharRange(..) => return self.pattern_has(pat, Ty::CHAR, want),
            PatKind::Tuple(parts) => return self.tuple_pattern(pat, parts, want),
            PatKind::List(elements) if self.own_lists => return self.unknown_patterns(elements, want),
            PatKind::Cons { head, tail } if self.own_lists => return self.unknown_patterns(&[*head, *tail], want),
            PatKind::List(elements) => return self.collection_pattern(pat, ConId::LIST, elements, want),
            PatKind::Array(elements) => return self.collection_pattern(pat, ConId::ARRAY, elements, want),
            PatKind::Lazy(inner) => return self.collection_pattern(pat, ConId::LAZY, &[*inner], want),
            PatKind::Cons { head, tail } => {
                let list = self.collection_pattern(pat, ConId::LIST, &[*head], want);
                self.pattern(*tail, want.part(list));
                return list;
            }
            PatKind::Construct { constructor, arg } => return self.constructor_pattern(pat, *constructor, *arg, want),
            PatKind::Tag { tag, arg } => return self.tag_pattern(pat, *tag, *arg, want),
            PatKind::Record(fields) => return self.record_pattern(pat, fields, want),
            PatKind::Or(left, right) => self.or_pattern(*left, *right, want),
            PatKind::Alias { pat: inner, name } => {
                let conflicts = self.conflicts;
                self.pattern(*inner, want);
                let ty = if self.conflicts == conflicts && self.holes.is_empty() {
                    self.alias_type(*inner)
                } else {
                    want.ty
                };
                self.add_binder(*name, ty);
            }
            PatKind::Annotated { pat: inner, ty } => {
                let written = self.annotation(*ty);
                self.meet(NodeId::Pat(pat), written, want);
                self.pattern(*inner, Want::new(written, Reason::Annotation(*ty)));
                return written;
            }
            PatKind::Exception(inner) => self.pattern(*inner, Want::new(Ty::EXN, Reason::Handler)),
            PatKind::Open { module, pat: inner } => self.scoped(|this| {
                let opened = this.resolve_module(*module, None);
                this.open(opened, this.hir.path_span(*module));
                this.pattern(*inner, want);
            }),
        }
        want.ty
    }

    /// The pattern has a type of its own, which must be that of the value.
    pub(super) fn pattern_has(&mut self, pat: PatId, own: Ty, want: Want) -> Ty {
        if self.meet(NodeId::Pat(pat), own, want) && !self.types.is_unknown(want.ty) { want.ty } else { own }
    }

    pub(super) fn unknown_patterns(&mut self, parts: &[PatId], want: Want) -> Ty {
        // It may be the constructor of a GADT, which could tell what a locally abstract type is.
        self.current.refined |= self.current.has_abstract_types;
        self.types.taint(want.ty);
        parts.iter().for_each(|&part| self.pattern(part, want.part(Ty::UNKNOWN)));
        Ty::UNKNOWN
    }

    /// The type of a pattern of this shape. The value's type is used where it has that shape already.
    fn shape_of_pattern(&mut self, pat: PatId, head: Head, arity: usize, want: Want) -> (Ty, Ty) {
        let expanded = self.types.expand(want.ty);
        if self.types.head(expanded) == head && self.types.args(expanded).len() == arity {
            return (want.ty, expanded);
        }
        let parts: Vec<Ty> = (0..arity).map(|_| self.fresh()).collect();
        let own = self.types.make(head, &parts);
        (self.pattern_has(pat, own, want), own)
    }

    fn tuple_pattern(&mut self, pat: PatId, parts: &[PatId], want: Want) -> Ty {
        let (ty, tuple) = self.shape_of_pattern(pat, Head::Tuple, parts.len(), want);
        for (index, &part) in parts.iter().enumerate() {
            self.pattern(part, want.part(self.types.args(tuple)[index]));
        }
        ty
    }

    fn collection_pattern(&mut self, pat: PatId, con: ConId, elements: &[PatId], want: Want) -> Ty {
        let (ty, collection) = self.shape_of_pattern(pat, Head::Con(con), 1, want);
        let element = want.part(self.types.args(collection)[0]);
        elements.iter().for_each(|&inner| self.pattern(inner, element));
        ty
    }

    fn or_pattern(&mut self, left: PatId, right: PatId, want: Want) {
        let (hir, first) = (self.hir, self.binders.len());
        self.pattern(left, want);
        let middle = self.binders.len();
        self.whole_pattern(right, want);
        let mut others: FxHashMap<&str, Binder> =
            self.binders.drain(middle..).map(|binder| (hir.name(binder.name).as_str(), binder)).collect();
        let mut lonely: Vec<NameId> = Vec::new();
        for index in first..middle {
            let binder = self.binders[index];
            let Some(other) = others.remove(hir.name(binder.name).as_str()) else {
                lonely.push(binder.name);
                continue;
            };
            self.meet(NodeId::Pat(right), other.ty, Want::new(binder.ty, Reason::OrPattern(binder.name)));
            let meaning = Meaning::Value(binder.ty, ValueKind::Matched);
            self.tables.names.set(other.name, Resolution { meaning, site: Some(self.site(binder.name)) });
        }
        let mut others: Vec<Binder> = others.into_values().collect();
        others.sort_by_key(|binder| binder.name.index());
        if let Some(name) = lonely.first().copied().or(others.first().map(|binder| binder.name)) {
            let message = format!("`{}` must be bound on both sides of this `|`, or on neither.", hir.name(name));
            self.error(Code::Invalid, self.name_span(name), message);
        }
        self.binders.extend(others);
    }

    /// The type of `x` in `pat as x`: the most general one of the values that `pat` matches. So
    /// `Error _ as e` can be returned as a result of another type.
    pub(super) fn alias_type(&mut self, pat: PatId) -> Ty {
        let matched = self.tables.pats.get(pat).unwrap_or(Ty::UNKNOWN);
        let mut equal: Vec<(Ty, Ty)> = Vec::new();
        let ty = match &self.hir.pats[pat].kind {
            PatKind::Alias { pat, .. } | PatKind::Open { pat, .. } => self.alias_type(*pat),
            PatKind::Tuple(parts) => {
                let parts: Vec<Ty> = parts.iter().map(|&part| self.alias_type(part)).collect();
                self.types.make(Head::Tuple, &parts)
            }
            PatKind::List(elements) if elements.is_empty() => {
                let element = self.fresh();
                self.types.apply(ConId::LIST, &[element])
            }
            PatKind::Record(fields) => self.record_alias_type(fields, matched, &mut equal).unwrap_or(matched),
            PatKind::Or(left, right) => {
                equal.push((self.alias_type(*left), self.alias_type(*right)));
                equal[0].0
            }
            PatKind::Tag { tag, arg } => {
                let (name, payload) = (self.types.symbol(self.hir.name(*tag)), arg.map(|arg| self.alias_type(arg)));
                self.types.row(vec![RowTag { name, required: true, payload }], false, self.level)
            }
            PatKind::Construct { constructor, arg } => {
                match self.tables.names.get(constructor.last).map(|found| found.meaning) {
                    Some(Meaning::Constructor(id))
                        if !(self.world.constructors[id].refines || self.world.constructors[id].private) =>
                    {
                        let (result, args) = self.instantiate_constructor(id);
                        let given = arg.map(|arg| self.alias_type(arg));
                        let declared = if args.len() > 1 {
                            Some(self.types.make(Head::Tuple, &args))
                        } else {
                            args.first().copied()
                        };
                        equal.extend(declared.zip(given));
                        result
                    }
                    _ => matched,
                }
            }
            _ => matched,
        };
        let fits =
            |(left, right): (Ty, Ty)| self.try_meet(NodeId::Pat(pat), left, Want::new(right, Reason::Bound(pat)));
        if equal.into_iter().all(fits) { ty } else { matched }
    }

    /// Binds the name of `pat`, a variable with a polymorphic annotation, to that scheme.
    pub(super) fn bind_scheme(&mut self, pat: PatId, annotation: crate::hir::TypeExprId) -> Ty {
        let scheme = self.written_scheme(annotation).0;
        for node in self.hir.descendants(vec![NodeId::Pat(pat)]) {
            if let NodeId::Pat(inner) = node {
                self.tables.pats.set(inner, scheme);
            }
        }
        self.binders.extend(self.hir.simple_binder(pat).map(|name| Binder { name, ty: scheme, is_module: false }));
        scheme
    }

    /// Records that nothing is known of a constructor or field, since the type that it belongs to is unknown.
    pub(super) fn note_unknown(&mut self, namespace: Namespace, name: NameId) {
        self.tables.names.set(name, Resolution { meaning: Meaning::Unknown(namespace), site: None });
    }
}
