//! The annotations that a definition lacks, with its type variables named as they can be written.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use crate::hir::{Binding, ExprId, ExprKind, NodeId, PatKind, TypeExprId, TypeExprKind};
use crate::ide::Analysis;
use crate::ide::definitions::Definition;
use crate::infer::is_small;
use crate::lang::Unannotated;
use crate::text::{Edit, Span};
use crate::types::{Head, Names, Printer, TOP, Ty, Types};

/// Characters of a type that is still worth writing.
const LONGEST: usize = 1_000;

/// The edits for one annotation.
pub(super) type AnnotationEdit = Vec<Edit>;

#[derive(Clone, Copy)]
enum Gap<'a> {
    Unannotated(Unannotated<'a>),
    /// A `?`. One that is only a part of a type may need brackets.
    Blank {
        span: Span,
        is_part: bool,
    },
}

/// What one definition has and lacks.
#[derive(Default)]
struct Inventory<'a> {
    gaps: Vec<(Gap<'a>, Ty)>,
    /// The type variables that the user has named.
    named: Vec<(Ty, &'a str)>,
}

impl Analysis {
    pub(super) fn inferred_annotations(&self, definitions: &[Definition]) -> Vec<AnnotationEdit> {
        let mut types = self.inference.types.clone();
        let variables = self.written_type_variables();
        let mut changes = Vec::new();
        for definition in definitions {
            let mut inventory = self.inventory(definition);
            inventory.gaps.retain(|gap| is_small(&types, gap.1));
            let [first, end] = [definition.span.start, definition.span.end]
                .map(|offset| variables.partition_point(|variable| variable.start < offset));
            let taken: FxHashSet<&str> = variables[first..end].iter().map(|&span| self.hir.source(span)).collect();
            let mark = types.mark();
            self.name_variables(&mut types, &inventory, &taken);
            let printer = Printer { types: &types, ..self.printer(&definition.module, LONGEST) };
            changes.extend(inventory.gaps.iter().filter_map(|&(gap, ty)| self.fill(gap, ty, printer)));
            types.undo(mark);
        }
        changes
    }

    /// In source order.
    fn written_type_variables(&self) -> Vec<Span> {
        let hir = &self.hir;
        let in_types = hir.type_exprs.iter().filter_map(|(_, ty)| match ty.kind {
            TypeExprKind::Var(_) => Some(ty.span),
            TypeExprKind::Forall { var, .. } => Some(hir.names[var].span),
            _ => None,
        });
        let in_expressions = hir.exprs.iter().filter_map(|(_, expr)| match expr.kind {
            ExprKind::TypeFun { name, .. } => Some(hir.names[name].span),
            _ => None,
        });
        let mut all: Vec<Span> = in_types.chain(in_expressions).collect();
        all.sort();
        all
    }

    fn inventory<'a>(&'a self, definition: &'a Definition) -> Inventory<'a> {
        let (hir, tables) = (&*self.hir, &self.inference.tables);
        let mut inventory = Inventory::default();
        let mut gaps: Vec<(Unannotated<'a>, NodeId)> = Vec::new();
        let mut owners: FxHashMap<ExprId, &Binding> = FxHashMap::default();
        let names = |bindings: &'a [Binding]| {
            let plain = bindings.iter().filter(|binding| matches!(hir.pats[binding.pat].kind, PatKind::Var(_)));
            plain.map(|binding| (Unannotated::Name(binding), NodeId::Pat(binding.pat)))
        };
        gaps.extend(names(&definition.bindings));
        owners.extend(definition.bindings.iter().map(|binding| (binding.value, binding)));
        for node in hir.descendants(definition.roots()) {
            let written = match node {
                NodeId::Pat(pat) => match hir.pats[pat].kind {
                    PatKind::Annotated { ty, .. } => Some(ty),
                    _ => None,
                },
                NodeId::Expr(id) => match &hir.exprs[id].kind {
                    ExprKind::Annotated { ty, .. } => Some(*ty),
                    ExprKind::Let { group, .. } => {
                        gaps.extend(names(&group.bindings));
                        owners.extend(group.bindings.iter().map(|binding| (binding.value, binding)));
                        None
                    }
                    ExprKind::Fun { params, body } => {
                        let (function, binding) = (&hir.exprs[id], owners.get(&id).copied());
                        for (index, param) in params.iter().enumerate() {
                            if !matches!(hir.pats[param.pat].kind, PatKind::Annotated { .. }) {
                                let next = params.get(index + 1);
                                gaps.push((Unannotated::Parameter { function, param, next }, NodeId::Pat(param.pat)));
                            }
                        }
                        if !matches!(hir.exprs[*body].kind, ExprKind::Annotated { .. } | ExprKind::Coerce { .. }) {
                            gaps.push((
                                Unannotated::Result { function, last: params.last(), binding },
                                NodeId::Expr(*body),
                            ));
                        }
                        None
                    }
                    _ => None,
                },
            };
            if let Some((written, ty)) = written.zip(tables.type_of(node)) {
                self.match_annotation(written, ty, &mut inventory);
            }
        }
        let certain = gaps.into_iter().filter(|gap| !self.is_doubtful(hir.span(gap.1)));
        inventory.gaps.extend(certain.filter_map(|(gap, node)| Some((Gap::Unannotated(gap), tables.type_of(node)?))));
        inventory
    }

    /// Walks a written type beside the type that it turned out to be.
    fn match_annotation<'a>(&'a self, whole: TypeExprId, ty: Ty, inventory: &mut Inventory<'a>) {
        let mut pending = vec![(whole, ty)];
        while let Some((id, ty)) = pending.pop() {
            let written = &self.hir.type_exprs[id];
            let parts: Vec<TypeExprId> = match &written.kind {
                TypeExprKind::Infer if !self.is_doubtful(written.span) => {
                    inventory.gaps.push((Gap::Blank { span: written.span, is_part: id != whole }, ty));
                    continue;
                }
                TypeExprKind::Var(_) => {
                    inventory.named.push((ty, self.hir.source(written.span)));
                    continue;
                }
                TypeExprKind::Named { args: parts, .. } | TypeExprKind::Tuple(parts) => parts.to_vec(),
                TypeExprKind::Arrow { params, result, .. } => params.iter().chain([result]).copied().collect(),
                _ => continue,
            };
            let args = self.inference.types.args(ty);
            if parts.len() == args.len() {
                pending.extend(parts.into_iter().zip(args.iter().copied()).rev());
            }
        }
    }

    /// Makes each variable a constant that prints as what can be written for it.
    ///
    /// A named variable is one unknown in the whole definition. So a variable that an inner `let` generalises
    /// cannot have a name, nor can one that OCaml calls weak.
    fn name_variables(&self, types: &mut Types, inventory: &Inventory<'_>, taken: &FxHashSet<&str>) {
        let notation = self.language.notation;
        let rename = |types: &mut Types, var: Ty, name: &str| {
            let name = types.symbol(&SmolStr::new(name));
            types.set_head(types.resolve(var), Head::Rigid(Some(name)));
        };
        for &(var, name) in &inventory.named {
            if types.is_var(var) && !types.is_unknown(var) {
                rename(types, var, name);
            }
        }
        let mut unused = (0..).map(notation.variable).filter(|name| !taken.contains(name.as_str()));
        let mut in_order: Vec<(u32, Ty)> = inventory.gaps.iter().map(|&(gap, ty)| (self.offset_of(gap), ty)).collect();
        in_order.sort_by_key(|gap| gap.0);
        for part in types.reachable(in_order.into_iter().map(|gap| gap.1)).collect::<Vec<Ty>>() {
            let is_weak = notation.weak_variable.is_some() && types.level(part) <= TOP;
            match types.head(part) {
                Head::Var(flags) if flags.tainted => {}
                Head::Var(flags) if is_weak || flags.generalised_from > TOP + 1 => {
                    rename(types, part, self.language.editing.blank_type);
                }
                Head::Var(_) | Head::Bound => rename(types, part, &unused.next().unwrap_or_default()),
                _ => {}
            }
        }
    }

    fn offset_of(&self, gap: Gap<'_>) -> u32 {
        match gap {
            Gap::Blank { span, .. } => span.start,
            Gap::Unannotated(Unannotated::Name(binding)) => binding.span.start,
            Gap::Unannotated(Unannotated::Parameter { param, .. }) => self.hir.pats[param.pat].span.start,
            Gap::Unannotated(Unannotated::Result { function, last, .. }) => {
                last.map_or(function.span.start, |last| self.hir.pats[last.pat].span.end)
            }
        }
    }

    fn fill(&self, gap: Gap<'_>, ty: Ty, printer: Printer<'_>) -> Option<AnnotationEdit> {
        let (editing, mut names) = (self.language.editing, Names::default());
        let text = match gap {
            Gap::Blank { is_part: true, .. } => printer.print_component(ty, &mut names),
            _ => printer.print(ty, &mut names),
        };
        if names.saw_unknown || text.contains('…') || text == editing.blank_type {
            return None;
        }
        match gap {
            Gap::Blank { span, .. } => Some(vec![Edit::replace(span, text)]),
            Gap::Unannotated(subject) => (editing.annotate)(&self.hir, subject, &text),
        }
    }
}
