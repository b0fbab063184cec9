//! The document's top-level definitions. Within one, a type variable has one name in every answer.

use std::sync::OnceLock;

use super::Analysis;
use crate::hir::{Binding, ExprId, Hir, Item, ItemKind, ModuleExpr, ModuleExprKind, NameId, NodeId, PatKind};
use crate::infer::Meaning;
use crate::text::{Span, limits};
use crate::types::{ModulePath, Names, Ty};

/// A `let` or a bare expression that is in no expression, at any depth of modules.
pub(super) struct Definition {
    pub span: Span,
    pub bindings: Vec<Binding>,
    pub expression: Option<ExprId>,
    pub module: ModulePath,
    names: OnceLock<Names>,
}

impl Definition {
    pub fn roots(&self) -> Vec<NodeId> {
        let bindings = self.bindings.iter().flat_map(|binding| [NodeId::Pat(binding.pat), NodeId::Expr(binding.value)]);
        bindings.chain(self.expression.map(NodeId::Expr)).collect()
    }
}

/// The variables of a binding's pattern.
pub(super) fn binders(hir: &Hir, binding: &Binding) -> impl Iterator<Item = NameId> {
    hir.descendants(vec![NodeId::Pat(binding.pat)]).filter_map(|node| match node {
        NodeId::Pat(pat) => match hir.pats[pat].kind {
            PatKind::Var(name) | PatKind::Alias { name, .. } => Some(name),
            _ => None,
        },
        NodeId::Expr(_) => None,
    })
}

fn collect(hir: &Hir, items: &[Item], module: &ModulePath, found: &mut Vec<Definition>) {
    for item in items {
        let mut add = |span, bindings: &[Binding], expression| {
            found.push(Definition {
                span,
                bindings: bindings.to_vec(),
                expression,
                module: module.clone(),
                names: OnceLock::new(),
            });
        };
        match &item.kind {
            // Definitions that are grouped only because they use each other stand apart in the text.
            ItemKind::Let(group) if group.bindings.iter().any(|binding| !item.span.covers(binding.span)) => {
                group.bindings.iter().for_each(|binding| add(binding.span, &[*binding], None));
            }
            ItemKind::Let(group) => add(item.span, &group.bindings, None),
            ItemKind::Eval(expr) => add(item.span, &[], Some(*expr)),
            ItemKind::Module { name, body } => {
                let inner = module.iter().chain(name.map(|name| hir.name(name))).cloned().collect();
                collect_in_module(hir, body, &inner, found);
            }
            ItemKind::Open(body) | ItemKind::Include(body) => collect_in_module(hir, body, module, found),
            _ => {}
        }
    }
}

fn collect_in_module(hir: &Hir, expr: &ModuleExpr, module: &ModulePath, found: &mut Vec<Definition>) {
    match &expr.kind {
        ModuleExprKind::Structure(items) => collect(hir, items, module, found),
        ModuleExprKind::Functor { body, .. } | ModuleExprKind::Ascribed { body, .. } => {
            collect_in_module(hir, body, module, found)
        }
        ModuleExprKind::Apply { functor, arg } => {
            [functor].into_iter().chain(arg).for_each(|part| collect_in_module(hir, part, module, found));
        }
        _ => {}
    }
}

impl Analysis {
    /// In source order.
    pub(super) fn definitions(&self) -> &[Definition] {
        self.definitions.get_or_init(|| {
            let mut found = Vec::new();
            collect(&self.hir, &self.hir.items, &ModulePath::default(), &mut found);
            found.sort_by_key(|definition| definition.span);
            found
        })
    }

    pub(super) fn definition_at(&self, offset: u32) -> Option<&Definition> {
        let definitions = self.definitions();
        let after = definitions.partition_point(|definition| definition.span.start <= offset);
        definitions[..after].last().filter(|definition| definition.span.touches(offset))
    }

    /// The type that a binder has, or a use's scheme.
    pub(super) fn type_of_name(&self, name: NameId) -> Option<Ty> {
        match self.inference.tables.names.get(name)?.meaning {
            Meaning::Value(ty, _) => Some(ty),
            _ => None,
        }
    }

    /// Names in which only the document's weak variables have their numbers.
    pub(super) fn fresh_names(&self) -> Names {
        let names = self.weak_names.get_or_init(|| {
            let mut names = Names::default();
            if self.language.notation.weak_variable.is_some() {
                let types = &self.inference.types;
                let binders = self
                    .definitions()
                    .iter()
                    .flat_map(|definition| &definition.bindings)
                    .flat_map(|binding| binders(&self.hir, binding));
                names.reserve(types, binders.filter_map(|name| self.type_of_name(name)), self.language.notation);
                names.restart();
            }
            names
        });
        names.clone()
    }

    /// The names of a definition's variables: first those of its own type, then the others as they come.
    pub(super) fn names_in(&self, definition: &Definition) -> Names {
        let names = definition.names.get_or_init(|| {
            let (tables, mut names) = (&self.inference.tables, self.fresh_names());
            let roots = definition.roots();
            if let Some(own) = roots.first().and_then(|&root| tables.type_of(root)) {
                self.printer(&[], limits::SHORT_TYPE).print_definition(own, crate::types::TOP, &mut names);
            }
            let all = roots
                .iter()
                .copied()
                .chain(self.hir.descendants(roots.clone()))
                .filter_map(|node| tables.type_of(node));
            names.reserve(&self.inference.types, all, self.language.notation);
            names.forget_notes();
            names
        });
        names.clone()
    }
}
