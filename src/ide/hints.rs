//! The types of parameters and local bindings, to be drawn in the text.

use super::Analysis;
use crate::hir::{Binding, ExprKind, Hir, Label, NodeId, PatId, PatKind, TypeExprId, TypeExprKind};
use crate::text::Span;
use crate::types::{Head, Level, Names, Ty};

/// Characters of a type in the text, and in the tooltip of one that was shortened.
const WIDTH: usize = 40;
const TOOLTIP_WIDTH: usize = 400;

pub struct Hint {
    pub offset: u32,
    pub label: String,
    /// Whether it needs a space before it.
    pub stands_apart: bool,
    pub tooltip: Option<String>,
}

struct Slot {
    offset: u32,
    ty: Ty,
    level: Option<Level>,
    style: Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// `x: int`
    Name,
    /// `(x: int)`, with the offset of the opening bracket. In OCaml, `f x: int =` would give the type of the result.
    Parameter(u32),
    /// `? = int`, after an annotation that leaves the type open.
    Blank,
    /// `f x -> int`, for a local function that is defined with its parameters.
    Result,
}

struct Slots<'a> {
    analysis: &'a Analysis,
    hir: &'a Hir,
    within: Span,
    found: Vec<Slot>,
}

impl Analysis {
    /// In source order. A type that an error puts in doubt has none.
    pub fn hints(&self, within: Span) -> Vec<Hint> {
        let slots = Slots { analysis: self, hir: &self.hir, within, found: Vec::new() }.collect();
        let mut current: Option<(Span, Names)> = None;
        let hint = |(index, slot): (usize, &Slot)| {
            let definition = self.definition_at(slot.offset - 1)?;
            current.take_if(|(span, _)| *span != definition.span);
            let (_, names) = current.get_or_insert_with(|| (definition.span, self.names_in(definition)));
            let mut print = |width: usize| self.print_known(slot.ty, slot.level, definition, width, names);
            let short = print(WIDTH)?;
            let tooltip = if short.contains('…') { Some(print(TOOLTIP_WIDTH)?) } else { None };
            let is_before_arrow = slots.get(index + 1).is_some_and(|next| next.offset == slot.offset)
                && matches!(self.inference.types.head(slot.ty), Head::Arrow(_));
            let label = match slot.style {
                Style::Name if is_before_arrow => format!(": ({short})"),
                Style::Name => format!(": {short}"),
                Style::Parameter(_) => format!(": {short})"),
                Style::Blank => format!("= {short}"),
                Style::Result => format!("{} {short}", self.language.notation.arrow),
            };
            let opening = match slot.style {
                Style::Parameter(offset) => {
                    Some(Hint { offset, label: "(".to_owned(), stands_apart: false, tooltip: None })
                }
                _ => None,
            };
            let stands_apart = matches!(slot.style, Style::Blank | Style::Result);
            Some(opening.into_iter().chain([Hint { offset: slot.offset, label, stands_apart, tooltip }]))
        };
        slots.iter().enumerate().filter_map(hint).flatten().collect()
    }
}

impl Slots<'_> {
    fn collect(mut self) -> Vec<Slot> {
        let within = self.within;
        let nearby = self.hir.exprs.iter().filter(|(_, expr)| expr.outer.start <= within.end);
        for (id, expr) in nearby {
            match &expr.kind {
                ExprKind::Fun { params, .. } => params.iter().for_each(|param| self.parameter(param.pat)),
                ExprKind::Let { group, .. } => group.bindings.iter().for_each(|binding| self.binding(binding)),
                ExprKind::LetOperator { steps, .. } => steps.iter().for_each(|step| self.pattern(step.pat)),
                ExprKind::Annotated { ty, .. } if expr.implicit => self.blank(*ty, NodeId::Expr(id)),
                _ => {}
            }
        }
        self.found.sort_by_key(|slot| (slot.offset, slot.style == Style::Result));
        self.found
    }

    fn add(&mut self, after: Span, ty: Option<Ty>, level: Option<Level>, style: Style) {
        if self.within.touches(after.end) && !after.is_empty() && !self.analysis.is_doubtful(after) {
            self.found.extend(ty.map(|ty| Slot { offset: after.end, ty, level, style }));
        }
    }

    fn binding(&mut self, binding: &Binding) {
        let value = &self.hir.exprs[binding.value];
        match &value.kind {
            // The whole type between the name and its parameters would be hard to read, and say most things twice.
            ExprKind::Fun { params, body } if value.implicit && self.hir.rules.curried => {
                let is_annotated = matches!(self.hir.exprs[*body].kind, ExprKind::Annotated { .. });
                // The pattern of a labelled parameter may end before the parameter does.
                if let Some(last) = params.last().filter(|last| last.label == Label::None && !is_annotated) {
                    let result = self.analysis.inference.tables.exprs.get(*body);
                    self.add(self.hir.pats[last.pat].outer, result, None, Style::Result);
                }
            }
            _ => self.pattern(binding.pat),
        }
    }

    fn parameter(&mut self, pat: PatId) {
        let PatKind::Var(name) = self.hir.pats[pat].kind else { return self.pattern(pat) };
        let span = self.hir.names[name].span;
        let has_brackets = self.hir.text[..span.start as usize].trim_end().ends_with('(');
        if self.hir.rules.modules && !has_brackets {
            self.add(span, self.analysis.type_of_name(name), None, Style::Parameter(span.start));
        } else {
            self.pattern(pat);
        }
    }

    fn pattern(&mut self, pat: PatId) {
        let kind = &self.hir.pats[pat].kind;
        if let PatKind::Annotated { ty, .. } = *kind {
            return self.blank(ty, NodeId::Pat(pat));
        }
        if let PatKind::Var(name) | PatKind::Alias { name, .. } = *kind {
            let level = self.analysis.inference.notes.local_levels.get(&name).copied();
            self.add(self.hir.names[name].span, self.analysis.type_of_name(name), level, Style::Name);
        }
        kind.for_each_child(|part| self.pattern(part));
    }

    fn blank(&mut self, annotation: TypeExprId, of: NodeId) {
        let written = &self.hir.type_exprs[annotation];
        if matches!(written.kind, TypeExprKind::Infer) {
            self.add(written.span, self.analysis.inference.tables.type_of(of), None, Style::Blank);
        }
    }
}
