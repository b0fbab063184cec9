//! From a use to the declaration or definition, and from an expression to the definition of its type.

use crate::hir::{Binding, ExprKind, Hir, ItemKind, NameId, NodeId, TypeExprId, TypeExprKind};
use crate::ide::Analysis;
use crate::ide::items::all_items;
use crate::ide::name_roles::label_name;
use crate::ide::project::{FileSpan, Overlay, Project, is_generated};
use crate::ide::type_variables::type_variables;
use crate::infer::{Meaning, Resolution, Site, UnitId};
use crate::text::Span;
use crate::types::{Head, Ty};

/// Parts of a type in which its named types are looked for.
const TYPE_PARTS: usize = 1_000;

impl Analysis {
    /// Where the name is bound as this document sees it, which may be in an interface.
    pub fn goto_declaration(&self, offset: u32, project: &dyn Project) -> Option<FileSpan> {
        let names = self.names_at(offset);
        if names.is_empty() {
            return self.script_at(offset, project);
        }
        let targets = names.iter().filter_map(|&name| match self.inference.tables.names.get(name) {
            Some(resolution) => self.target_of_meaning(resolution),
            None => self.labelled_parameter(name).or_else(|| self.type_variable_binder(name)),
        });
        // The pun `{ x }` in a pattern defines a variable, so what lies elsewhere is its field.
        targets.min_by_key(|target| target.file.path == self.hir.path && target.span.touches(offset))
    }

    /// The same, but past an interface to its implementation.
    pub fn goto_definition(&self, offset: u32, project: &dyn Project) -> Option<FileSpan> {
        let declared = self.goto_declaration(offset, project)?;
        Some(self.implemented(&declared, project).unwrap_or(declared))
    }

    /// The definition of the type there, or else those of the user's types within it.
    pub fn goto_type_definition(&self, offset: u32, project: &dyn Project) -> Vec<FileSpan> {
        let types = &self.inference.types;
        let Some(ty) = self.type_at(offset) else { return Vec::new() };

        let target = |part: Ty| match types.head(part) {
            Head::Con(con) => self.target_of_site(self.inference.decls.type_info(con).site?),
            _ => None,
        };
        let mut targets: Vec<FileSpan> = Vec::from_iter(target(ty));
        if targets.is_empty() {
            for found in types.reachable([ty]).take(TYPE_PARTS).filter_map(target) {
                let is_new = targets.iter().all(|known| known.span != found.span || known.file.path != found.file.path);
                targets.extend(is_new.then_some(found));
            }
        }
        targets.into_iter().map(|target| self.implemented(&target, project).unwrap_or(target)).collect()
    }

    fn type_at(&self, offset: u32) -> Option<Ty> {
        let inference = &self.inference;
        let name = self.names_at(offset).first().copied();
        let node = self.node_at(name.map_or(Span::empty(offset), |name| self.hir.names[name].span));
        let of_node = node.and_then(|node| inference.tables.type_of(node));
        match name.and_then(|name| inference.tables.names.get(name)).map(|found| found.meaning) {
            Some(Meaning::Type(con)) => Some(inference.types.con(con).own),
            Some(Meaning::Constructor(id)) => Some(inference.decls.constructors[id].result),
            Some(Meaning::Field(id)) => Some(inference.decls.fields[id].ty),
            Some(Meaning::Value(scheme, _)) => {
                of_node.filter(|_| node.and_then(|node| self.hir.name_of(node)) == name).or(Some(scheme))
            }
            _ => of_node,
        }
    }

    fn target_of_meaning(&self, resolution: Resolution) -> Option<FileSpan> {
        let decls = &self.inference.decls;
        let is_written = |site: &Site| decls.hir(site.unit).is_some_and(|hir| !is_generated(hir));
        match (resolution.site.filter(is_written), resolution.meaning) {
            (Some(site), _) => self.target_of_site(site),
            (None, Meaning::Module(module)) => self.target_in(decls.file(module)?, |_| Some(Span::empty(0))),
            (None, _) => None,
        }
    }

    fn target_of_site(&self, site: Site) -> Option<FileSpan> {
        self.target_in(site.unit, |hir| Some(hir.names[site.name].span))
    }

    /// None in the library, which has no files.
    fn target_in(&self, unit: UnitId, span: impl FnOnce(&Hir) -> Option<Span>) -> Option<FileSpan> {
        let decls = &self.inference.decls;
        let file = decls.hir(unit).filter(|_| !decls.is_library(unit))?;
        Some(FileSpan { file: file.clone(), span: if is_generated(file) { Span::empty(0) } else { span(file)? } })
    }

    fn script_at(&self, offset: u32, project: &dyn Project) -> Option<FileSpan> {
        let items = all_items(&self.hir);
        items.iter().filter(|item| item.span.touches(offset)).find_map(|item| match &item.kind {
            ItemKind::Use { file, .. } => {
                Some(FileSpan { file: project.files().script(&self.hir, file).ok()?, span: Span::empty(0) })
            }
            _ => None,
        })
    }

    fn type_variable_binder(&self, variable: NameId) -> Option<FileSpan> {
        let (_, binder) = type_variables(&self.hir).into_iter().find(|&(name, _)| name == variable)?;
        self.target_of_site(Site { unit: UnitId::MAIN, name: binder })
    }

    /// For the label of an argument, the same label where the function is defined or declared.
    fn labelled_parameter(&self, label: NameId) -> Option<FileSpan> {
        let callee = self.hir.exprs.iter().find_map(|(_, expr)| match &expr.kind {
            ExprKind::Apply { func, args, .. } if args.iter().any(|arg| label_name(arg.label) == Some(label)) => {
                Some(*func)
            }
            _ => None,
        })?;
        let site = self.inference.tables.names.get(self.hir.name_of(NodeId::Expr(callee))?)?.site?;
        self.target_in(site.unit, |hir| {
            let same = labels_of(hir, site.name).into_iter().find(|&own| hir.name(own) == self.hir.name(label))?;
            Some(hir.names[same].span)
        })
    }

    fn implemented(&self, declared: &FileSpan, project: &dyn Project) -> Option<FileSpan> {
        let file = declared.file.is_interface.then(|| project.implementation(&declared.file))??;
        if declared.span.is_empty() {
            return Some(FileSpan { file, span: declared.span });
        }
        let inference = Overlay::new(project, [&declared.file]).infer(self, &file)?;
        let target = |site: Site| {
            let hir = inference.decls.hir(site.unit).filter(|hir| hir.path.is_some() && !is_generated(hir))?;
            Some(FileSpan { file: hir.clone(), span: hir.names[site.name].span })
        };
        let is_declared = |found: FileSpan| found.span == declared.span && found.file.path == declared.file.path;
        let twins = inference.notes.counterparts.iter().filter(|twin| target(twin.1).is_some_and(is_declared));
        twins.filter_map(|twin| target(twin.0)).next()
    }
}

/// The labels of the function that is bound at `binder`.
fn labels_of(hir: &Hir, binder: NameId) -> Vec<NameId> {
    let items = all_items(hir);
    let local = hir.exprs.iter().filter_map(|(_, expr)| match &expr.kind {
        ExprKind::Let { group, .. } => Some(group),
        _ => None,
    });
    let mut groups = Vec::from_iter(local);
    for item in items {
        match &item.kind {
            ItemKind::Value { name, ty, .. } if *name == binder => return declared_labels(hir, *ty),
            ItemKind::Let(group) => groups.push(group),
            _ => {}
        }
    }
    let binds = |binding: &&Binding| hir.simple_binder(binding.pat) == Some(binder);
    let mut next = groups.into_iter().flat_map(|group| &group.bindings).find(binds).map(|binding| binding.value);
    let mut labels = Vec::new();
    while let Some(expr) = next {
        next = match &hir.exprs[expr].kind {
            ExprKind::Fun { params, body } => {
                labels.extend(params.iter().filter_map(|param| label_name(param.label)));
                Some(*body)
            }
            ExprKind::NewType { body: inner, .. } | ExprKind::Annotated { expr: inner, .. } => Some(*inner),
            _ => None,
        };
    }
    labels
}

fn declared_labels(hir: &Hir, mut ty: TypeExprId) -> Vec<NameId> {
    let mut labels = Vec::new();
    while let TypeExprKind::Arrow { label, result, .. } = hir.type_exprs[ty].kind {
        labels.extend(label_name(label));
        ty = result;
    }
    labels
}
