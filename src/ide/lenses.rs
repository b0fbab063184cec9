//! The type of each top-level definition.

use super::Analysis;
use super::definitions::{Definition, binders};
use crate::text::Span;
use crate::types::{Level, Names, TOP, Ty};

/// Characters of a type that fit on a line.
const WIDTH: usize = 160;

pub struct Lens {
    /// The name, or the start of a bare expression.
    pub span: Span,
    pub name: Option<String>,
    pub ty: String,
}

impl Analysis {
    /// In source order. A type that an error puts in doubt has none.
    pub fn lenses(&self) -> Vec<Lens> {
        let mut lenses = Vec::new();
        self.definitions().iter().for_each(|definition| self.add_lenses(definition, &mut lenses));
        lenses
    }

    fn add_lenses(&self, definition: &Definition, lenses: &mut Vec<Lens>) {
        let hir = &self.hir;
        // One type on its own numbers its variables as its definition does.
        let is_alone = definition.bindings.len() <= 1
            && definition.bindings.iter().all(|binding| hir.simple_binder(binding.pat).is_some());
        let mut names = if is_alone { self.fresh_names() } else { self.names_in(definition) };
        for binding in definition.bindings.iter().filter(|binding| !self.is_doubtful(binding.span)) {
            lenses.extend(binders(hir, binding).filter_map(|name| {
                let ty = self.print_known(self.type_of_name(name)?, Some(TOP), definition, WIDTH, &mut names)?;
                Some(Lens { span: hir.names[name].span, name: Some(hir.name(name).to_string()), ty })
            }));
        }
        let expression = definition.expression.filter(|_| !self.is_doubtful(definition.span));
        let ty = expression.and_then(|expr| self.inference.tables.exprs.get(expr));
        // A step that is run for its effect says nothing by its type.
        let ty = ty.filter(|&ty| self.inference.types.head(ty) != self.inference.types.head(Ty::UNIT));
        let shown = ty.and_then(|ty| self.print_known(ty, None, definition, WIDTH, &mut names));
        lenses.extend(shown.map(|ty| Lens { span: Span::empty(definition.span.start), name: None, ty }));
    }

    /// None if a part of the type is unknown. `level` is that of a name whose quantifiers are to be shown.
    pub(super) fn print_known(
        &self,
        ty: Ty,
        level: Option<Level>,
        within: &Definition,
        width: usize,
        names: &mut Names,
    ) -> Option<String> {
        let printer = self.printer(&within.module, width);
        names.forget_notes();
        let text = match level {
            Some(level) => printer.print_definition(ty, level, names),
            None => printer.print(ty, names),
        };
        (!names.saw_unknown).then_some(text)
    }
}
