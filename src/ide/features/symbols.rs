//! The names that a file defines, nested as in the text. It needs no types, so unopened files are only read.

use rustc_hash::FxHashSet;

use crate::hir::*;
use crate::ide::definitions::binders;
use crate::ide::items::all_items;
use crate::text::Span;

/// Deeper symbols are listed at this depth, since editors parse and draw an outline recursively.
const DEEPEST: usize = 32;

pub struct DocumentSymbol {
    pub name: String,
    pub kind: SymbolKind,
    /// The whole definition.
    pub span: Span,
    pub name_span: Span,
    /// The index of the symbol that holds it, which comes earlier.
    pub parent: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SymbolKind {
    Value,
    Function,
    Type,
    Variant,
    Constructor,
    Field,
    Module,
    ModuleType,
}

/// In source order. Of the names inside an expression, it has functions, and a program's outermost chain of `let`s.
pub fn document_symbols(hir: &Hir) -> Vec<DocumentSymbol> {
    let mut collector = SymbolCollector { hir, symbols: Vec::new() };
    let mut outermost: FxHashSet<ExprId> = FxHashSet::default();
    for item in all_items(hir) {
        collector.item(item);
        if let ItemKind::Eval(expr) = item.kind {
            outermost.extend(std::iter::successors(Some(expr), |&step| rest_of_chain(hir, step)));
        }
    }
    for (id, expr) in hir.exprs.iter() {
        if let ExprKind::Let { group, .. } = &expr.kind {
            let listed =
                group.bindings.iter().filter(|binding| outermost.contains(&id) || is_function(hir, binding.value));
            listed.for_each(|binding| collector.binding(binding, binding.span));
        }
    }
    nest(collector.symbols)
}

/// How well a name answers a search, the best being 0. None unless it has the query's letters in order.
pub fn match_rank(name: &str, query: &str) -> Option<usize> {
    let (name, query) = (name.to_lowercase(), query.to_lowercase());
    let mut letters = name.chars();
    let is_scattered = query.chars().all(|wanted| letters.any(|letter| letter == wanted));
    [name == query, name.starts_with(&query), name.contains(&query), is_scattered].iter().position(|&holds| holds)
}

fn rest_of_chain(hir: &Hir, expr: ExprId) -> Option<ExprId> {
    match &hir.exprs[expr].kind {
        ExprKind::Let { body, .. } | ExprKind::LetItem { body, .. } => Some(*body),
        ExprKind::Sequence(steps) => steps.last().copied(),
        _ => None,
    }
}

fn is_function(hir: &Hir, value: ExprId) -> bool {
    match hir.exprs[value].kind {
        ExprKind::Annotated { expr: inner, .. }
        | ExprKind::NewType { body: inner, .. }
        | ExprKind::TypeFun { body: inner, .. } => is_function(hir, inner),
        ExprKind::Fun { .. } | ExprKind::Function(_) => true,
        _ => false,
    }
}

fn nest(mut symbols: Vec<DocumentSymbol>) -> Vec<DocumentSymbol> {
    symbols.sort_by_key(|symbol| (symbol.span.start, std::cmp::Reverse(symbol.span.end)));
    let mut around: Vec<usize> = Vec::new();
    for index in 0..symbols.len() {
        while around.last().is_some_and(|&outer| !symbols[outer].span.covers(symbols[index].span)) {
            around.pop();
        }
        symbols[index].parent = around.last().copied();
        around.extend((around.len() < DEEPEST).then_some(index));
    }
    symbols
}

struct SymbolCollector<'a> {
    hir: &'a Hir,
    symbols: Vec<DocumentSymbol>,
}

impl SymbolCollector<'_> {
    fn add(&mut self, name: NameId, kind: SymbolKind, span: Span) {
        let Name { text, span: name_span } = &self.hir.names[name];
        if !text.is_empty() && !name_span.is_empty() {
            let (name, name_span) = (text.to_string(), *name_span);
            self.symbols.push(DocumentSymbol { name, kind, span: span.to(name_span), name_span, parent: None });
        }
    }

    fn add_alone(&mut self, names: impl IntoIterator<Item = NameId>, kind: SymbolKind) {
        names.into_iter().for_each(|name| self.add(name, kind, self.hir.names[name].span));
    }

    fn item(&mut self, item: &Item) {
        match &item.kind {
            ItemKind::Let(group) => {
                for binding in &group.bindings {
                    self.binding(binding, if group.bindings.len() == 1 { item.span } else { binding.span });
                }
            }
            ItemKind::Value { name, ty, .. } => {
                let is_arrow = matches!(self.hir.type_exprs[*ty].kind, TypeExprKind::Arrow { .. });
                self.add(*name, if is_arrow { SymbolKind::Function } else { SymbolKind::Value }, item.span);
            }
            ItemKind::Types { decls, .. } => {
                decls
                    .iter()
                    .for_each(|decl| self.type_decl(decl, if decls.len() == 1 { item.span } else { decl.span }));
            }
            ItemKind::Exception(decl) => self.add(decl.name, SymbolKind::Constructor, item.span),
            ItemKind::Extension { constructors, .. } => {
                self.add_alone(constructors.iter().map(|decl| decl.name), SymbolKind::Constructor);
            }
            ItemKind::Module { name: Some(name), .. } => self.add(*name, SymbolKind::Module, item.span),
            ItemKind::ModuleType { name, .. } => self.add(*name, SymbolKind::ModuleType, item.span),
            ItemKind::Opaque { values, types, modules, .. } => {
                self.add_alone(values.iter().copied(), SymbolKind::Value);
                self.add_alone(types.iter().copied(), SymbolKind::Type);
                self.add_alone(modules.iter().copied(), SymbolKind::Module);
            }
            _ => {}
        }
    }

    fn binding(&mut self, binding: &Binding, span: Span) {
        let kind = if is_function(self.hir, binding.value) { SymbolKind::Function } else { SymbolKind::Value };
        match self.hir.simple_binder(binding.pat) {
            Some(name) => self.add(name, kind, span),
            None => self.add_alone(binders(self.hir, binding), SymbolKind::Value),
        }
    }

    fn type_decl(&mut self, decl: &TypeDecl, span: Span) {
        let is_variant = matches!(decl.body, TypeBody::Variant(_));
        self.add(decl.name, if is_variant { SymbolKind::Variant } else { SymbolKind::Type }, span);
        match &decl.body {
            TypeBody::Variant(constructors) => {
                self.add_alone(constructors.iter().map(|decl| decl.name), SymbolKind::Constructor);
            }
            TypeBody::Record(fields) => self.add_alone(fields.iter().map(|field| field.name), SymbolKind::Field),
            TypeBody::Abstract | TypeBody::Extensible => {}
        }
    }
}
