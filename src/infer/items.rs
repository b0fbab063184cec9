//! The items of a file, a structure or a signature.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::want::Want;
use super::{Infer, Meaning, ModuleId, Namespace, Rest, Signature, ValueKind, World};
use crate::hir::{BUILDS_DATA, ExprId, Item, ItemKind, NameId, NodeId};
use crate::text::{Code, Span};
use crate::types::{ConId, Head, TOP, Ty};

impl<'a> Infer<'a> {
    /// Types the items that lie in `span`, and gives what they define.
    pub(super) fn structure(&mut self, items: &'a [Item], span: Span) -> Arc<Signature> {
        let (depth, earlier) = (self.env.len(), self.earlier.len());
        let mut probe = self.probe.filter(|probe| probe.node.is_none() && span.touches(probe.offset));
        for item in items {
            if probe.take_if(|probe| probe.offset <= item.span.end).is_some() {
                self.keep_scope(None);
            }
            self.item(item);
        }
        if probe.is_some() {
            self.keep_scope(None);
        }
        self.earlier.truncate(earlier);
        // A broken region may have been meant to define anything.
        self.env.close(depth, if self.hir.is_damaged(span) { Rest::NewNames } else { Rest::Nothing })
    }

    pub(super) fn item(&mut self, item: &'a Item) {
        let (was_exhausted, faults) = (self.types.is_exhausted(), self.faults.len());
        match &item.kind {
            ItemKind::Let(_) | ItemKind::Eval(_) if self.level == TOP => return self.top_definition(item),
            ItemKind::Let(_) | ItemKind::Eval(_) => self.definition(item),
            ItemKind::Value { name, ty, primitive } => {
                let scheme = self.declaring(&[], true, |this| this.annotation(*ty));
                let kind = match primitive.as_deref() {
                    None => ValueKind::Declared,
                    Some(BUILDS_DATA) => ValueKind::BuildsData,
                    // Raising gives no value, so it makes no mutable one either.
                    Some("%raise" | "%raise_notrace") if self.unit != super::UnitId::MAIN => ValueKind::BuildsData,
                    Some(_) => ValueKind::External,
                };
                self.define(
                    *name,
                    Meaning::Value(if self.hir.is_damaged(item.span) { Ty::UNKNOWN } else { scheme }, kind),
                );
            }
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
                let module = self.inside(*name, |this| this.module(body));
                name.iter().for_each(|&name| self.define(name, Meaning::Module(module)));
            }
            ItemKind::ModuleType { name, body } => {
                let declared = body.as_ref().map(|body| self.inside(Some(*name), |this| this.module_type(body)));
                let meaning = declared.map_or(Meaning::Unknown(Namespace::ModuleType), |ty| {
                    Meaning::ModuleType(self.world.module_types.alloc(ty))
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
            ItemKind::Use { file, as_module } => self.use_script(file, *as_module, item.span),
            ItemKind::Opaque { values, types, modules, anything } => {
                self.opaque_item(item, [values, types, modules], *anything)
            }
        }
        let is_reported = |this: &Self| this.faults[faults..].iter().any(|fault| fault.diagnostic.code == Code::Limit);
        if self.level == TOP && self.types.is_exhausted() && !was_exhausted && !is_reported(self) {
            self.faults.truncate(faults);
            self.report_limit(item.span);
        }
    }

    /// `let open`, `let module` and `let exception`. The names of a local module's types mean nothing outside it.
    pub(super) fn local_item(&mut self, item: &'a Item, body: ExprId, want: Option<Want>) -> Ty {
        let (depth, mark, first_type) = (self.env.len(), self.types.mark(), self.world.created.len());
        self.item(item);
        let local: FxHashSet<ConId> = self.world.created.drain(first_type..).collect();
        let ty = self.check(body, want);
        self.env.truncate(depth);
        if local.is_empty() {
            return ty;
        }
        self.types.expand_since(mark, |con| local.contains(&con));
        let escaping = self.types.reachable([ty]).take(10_000).filter_map(|part| match self.types.head(part) {
            Head::Con(con) if local.contains(&con) && self.types.con(con).manifest.is_none() => Some(con),
            _ => None,
        });
        for con in escaping.collect::<Vec<ConId>>() {
            // The result of a named application can be named anywhere.
            if let Some(name) = self.world.applied_names.get(&con) {
                let decl = self.types.con_mut(con);
                (decl.name, decl.path) = (name.into(), Default::default());
                continue;
            }
            self.mismatch(NodeId::Expr(body), |this| {
                format!(
                    "The type of this result mentions `{}`, which exists only inside the `let module`.",
                    this.printer().con_name(con)
                )
            });
            break;
        }
        ty
    }

    /// Runs `body` inside the module `name`, which the types made there are named after.
    pub(super) fn inside<T>(&mut self, name: Option<NameId>, body: impl FnOnce(&mut Self) -> T) -> T {
        let inner = self.module_path.iter().chain(name.map(|name| self.hir.name(name))).cloned().collect();
        let outer = std::mem::replace(&mut self.module_path, inner);
        let result = body(self);
        self.module_path = outer;
        result
    }

    fn structure_of(&mut self, module: ModuleId, span: Span, verb: &str) -> Arc<Signature> {
        self.world.signature(module).cloned().unwrap_or_else(|| {
            self.error(
                Code::Invalid,
                span,
                format!("This is a functor, so it cannot be {verb}. Apply it to a module first."),
            );
            Signature::new(Vec::new(), Rest::Anything)
        })
    }

    pub(super) fn open(&mut self, module: ModuleId, span: Span) {
        let signature = self.structure_of(module, span, "opened");
        self.env.open(signature, false);
    }

    fn include(&mut self, module: ModuleId, span: Span) {
        let signature = self.structure_of(module, span, "included");
        self.leave_open(signature.rest);
        self.types.steps += 16 * signature.entries.len() as u64;
        if !self.types.is_exhausted() {
            signature.visible().for_each(|entry| self.env.push(entry.clone()));
        }
    }

    /// From here on, the current structure holds more than is known of it.
    pub(super) fn leave_open(&mut self, rest: Rest) {
        if rest != Rest::Nothing {
            self.env.open(Signature::new(Vec::new(), rest), true);
        }
    }

    /// Makes the latest declarations unknown, since the parser guessed their shape.
    fn forget_declarations(&mut self, depth: usize) {
        for entry in self.env.close(depth, Rest::Nothing).entries.iter().cloned() {
            self.env.push(super::Entry { meaning: Meaning::Unknown(entry.meaning.namespace()), ..entry });
        }
    }

    /// `type t := ...` is in scope for the rest of the signature, but is no part of it.
    fn erase_declarations(&mut self, depth: usize, cons: &[ConId]) {
        let declared = self.env.close(depth, Rest::Nothing);
        self.world.erased.extend(cons);
        self.env.open(declared, false);
    }

    fn opaque_item(&mut self, item: &Item, [values, types, modules]: [&[NameId]; 3], anything: bool) {
        self.taint_names_in(item.span);
        values.iter().for_each(|&name| self.define(name, Meaning::Value(Ty::UNKNOWN, ValueKind::Let)));
        types.iter().for_each(|&name| self.define(name, Meaning::Unknown(Namespace::Type)));
        modules.iter().for_each(|&name| self.define(name, Meaning::Module(World::unknown_module())));
        self.leave_open(if anything { Rest::NewNames } else { Rest::Nothing });
    }
}
