//! The items of a file, a structure or a signature.

use std::sync::Arc;

use super::expectation::Expectation;
use crate::hir::{ExprId, Item, ItemKind, NameId, NodeId};
use crate::infer::context::InferCtx;
use crate::infer::error::TypeError;
use crate::infer::scope::{Entry, Meaning, Members, ModuleId, Namespace, Primitive, Rest, Signature, ValueKind};
use crate::text::{Code, Span};
use crate::types::{ConId, Head, TOP, Ty, Types, path_below};

impl<'a> InferCtx<'a> {
    /// Types the items that lie in `span`, and gives what they define.
    pub fn structure(&mut self, items: &'a [Item], span: Span) -> Arc<Signature> {
        let (depth, earlier) = (self.env.len(), self.mode.earlier().map_or(0, |earlier| earlier.len()));
        let mut probe = self.mode.probe().copied().filter(|probe| probe.node.is_none() && span.touches(probe.offset));
        for item in items {
            if probe.take_if(|probe| probe.offset <= item.span.end).is_some() {
                self.keep_scope(None);
            }
            self.item(item);
        }
        if probe.is_some() {
            self.keep_scope(None);
        }
        if let Some(definitions) = self.mode.earlier() {
            definitions.truncate(earlier);
        }
        // A broken region may have been meant to define anything.
        self.env.close(depth, if self.hir.is_damaged(span) { Rest::NewNames } else { Rest::Nothing })
    }

    pub fn item(&mut self, item: &'a Item) {
        let (was_exhausted, faults) = (self.types.is_exhausted(), self.findings.faults.len());
        match &item.kind {
            ItemKind::Let(_) | ItemKind::Eval(_) if self.position.level == TOP => return self.top_definition(item),
            ItemKind::Let(_) | ItemKind::Eval(_) => self.local_definition(item),
            ItemKind::Value { name, ty, primitive } => {
                let scheme = self.declared_scheme(*ty);
                let kind = primitive
                    .as_deref()
                    .map_or(ValueKind::Declared, |name| ValueKind::External(Primitive::named(name)));
                self.define(
                    *name,
                    Meaning::Value(if self.hir.is_damaged(item.span) { Ty::UNKNOWN } else { scheme }, kind),
                );
            }
            ItemKind::Deferred { name, .. } => self.define(*name, Meaning::Value(Ty::UNKNOWN, ValueKind::Deferred)),
            ItemKind::Types { recursive, erased, decls } => {
                let depth = self.env.len();
                let cons = self.declare_types(*recursive, decls);
                if self.hir.is_damaged(item.span) {
                    self.forget_declarations(depth);
                } else if *erased {
                    self.erase_declarations(depth, &cons);
                }
            }
            ItemKind::Exception(decl) => {
                let depth = self.env.len();
                self.declare_exception(decl);
                if self.hir.is_damaged(item.span) {
                    self.forget_declarations(depth);
                }
            }
            ItemKind::Extension { path, params, constructors } => self.declare_extension(*path, params, constructors),
            ItemKind::Module { name, body } => {
                let module = self.inside(*name, |this| this.bound_module(body));
                name.iter().for_each(|&name| self.define(name, Meaning::Module(module)));
            }
            ItemKind::ModuleType { name, body } => {
                let declared = body.as_ref().map(|body| self.inside(Some(*name), |this| this.module_type(body)));
                let meaning = declared.map_or(Meaning::Unknown(Namespace::ModuleType), |ty| {
                    Meaning::ModuleType(self.decls.module_types.alloc(ty))
                });
                self.define(*name, meaning);
            }
            ItemKind::Open(body) => {
                let module = self.module(body);
                self.open(module, body.span);
            }
            ItemKind::Include(body) => {
                let module = self.module(body);
                self.include(module, body.span);
            }
            ItemKind::Use { file, as_module: false } => self.use_script(file, None, item.span),
            ItemKind::Use { file, as_module: true } => self.use_script_as_module(file, item.span),
            ItemKind::Opaque { values, types, modules, anything } => {
                self.opaque_item(item, [values, types, modules], *anything)
            }
        }
        let is_reported = |this: &Self| this.findings.faults[faults..].iter().any(|fault| fault.code() == Code::Limit);
        if self.position.level == TOP && self.types.is_exhausted() && !was_exhausted && !is_reported(self) {
            self.findings.faults.truncate(faults);
            self.report_limit(item.span);
        }
    }

    /// `let open`, `let module` and `let exception`. The names of a local module's types mean nothing outside it.
    pub fn local_item(&mut self, item: &'a Item, body: ExprId, expected: Option<Expectation>) -> Ty {
        let (depth, mark, created) = (self.env.len(), self.types.mark(), self.decls.created.len());
        let (first_type, outer_scope) =
            (self.types.next_con(), std::mem::replace(&mut self.position.scope, self.position.level));
        self.item(item);
        self.position.scope = outer_scope;
        // No functor or signature around this expression binds its types.
        let has_types = self.decls.created.drain(created..).count() > 0;
        let made = first_type..self.types.next_con();
        let ty = self.check(body, expected);
        self.env.truncate(depth);
        if has_types {
            let is_local = |types: &Types, con: ConId| made.contains(&con) && types.con(con).scope > TOP;
            self.types.expand_since(mark, is_local);
            self.reject_escaping_types(body, ty, is_local);
        }
        ty
    }

    fn reject_escaping_types(&mut self, body: ExprId, ty: Ty, is_local: impl Fn(&Types, ConId) -> bool) {
        const REACH: usize = 10_000;
        let escaping = self.types.reachable([ty]).take(REACH).filter_map(|part| match self.types.head(part) {
            Head::Con(con) if is_local(self.types, con) && self.types.con(con).manifest.is_none() => Some(con),
            _ => None,
        });
        for con in escaping.collect::<Vec<ConId>>() {
            match &self.decls.type_info(con).application {
                // The result of a named application can be named anywhere.
                Some(application) => self.types.con_mut(con).path = application.path.clone(),
                None => return self.mismatch(NodeId::Expr(body), TypeError::EscapingType(con)),
            }
        }
    }

    /// Runs `body` inside the module `name`, which the types made there are named after.
    pub fn inside<T>(&mut self, name: Option<NameId>, body: impl FnOnce(&mut Self) -> T) -> T {
        let inner = path_below(&self.position.module_path, name.map(|name| self.hir.name(name)));
        let outer = std::mem::replace(&mut self.position.module_path, inner);
        let result = body(self);
        self.position.module_path = outer;
        result
    }

    pub fn open(&mut self, module: ModuleId, span: Span) {
        let members = self.members(module).unwrap_or_else(|| {
            self.emit(span, TypeError::FunctorOpened);
            Members::own(Signature::new(Vec::new(), Rest::Anything))
        });
        self.env.open(members);
    }

    fn include(&mut self, module: ModuleId, span: Span) {
        let Some(signature) = self.signature(module) else {
            self.emit(span, TypeError::FunctorIncluded);
            return self.env.leave_open(Rest::Anything);
        };
        self.env.leave_open(signature.rest);
        self.types.budget.spend(16 * signature.entries.len() as u64);
        if !self.types.is_exhausted() {
            signature.visible().for_each(|entry| self.env.push(entry.clone()));
        }
    }

    /// Makes the latest declarations unknown, since the parser guessed their shape.
    fn forget_declarations(&mut self, depth: usize) {
        for entry in self.env.close(depth, Rest::Nothing).entries.iter().cloned() {
            self.env.push(Entry { meaning: Meaning::Unknown(entry.meaning.namespace()), ..entry });
        }
    }

    /// `type t := ...` is in scope for the rest of the signature, but is no part of it.
    fn erase_declarations(&mut self, depth: usize, cons: &[ConId]) {
        let declared = self.env.close(depth, Rest::Nothing);
        self.decls.erased.extend(cons);
        self.env.open(Members::own(declared));
    }

    fn opaque_item(&mut self, item: &Item, [values, types, modules]: [&[NameId]; 3], anything: bool) {
        self.taint_names_in(item.span);
        values.iter().for_each(|&name| self.define(name, Meaning::Value(Ty::UNKNOWN, ValueKind::Let)));
        types.iter().for_each(|&name| self.define(name, Meaning::Unknown(Namespace::Type)));
        modules.iter().for_each(|&name| self.define(name, Meaning::Module(ModuleId::UNKNOWN)));
        self.env.leave_open(if anything { Rest::NewNames } else { Rest::Nothing });
    }
}
