//! The places that mean the same thing as a name.

use crate::ide::Analysis;
use crate::ide::name_roles::{NameRole, name_roles};
use crate::ide::project::{FileSpan, Project};
use crate::ide::referents::{Entity, FileIds, Referent, ResolvedFile};
use crate::text::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum ReferenceCategory {
    Definition,
    Assignment,
    Use,
}

impl Analysis {
    /// Those in this document, in source order.
    pub fn highlights(&self, offset: u32) -> Vec<(Span, ReferenceCategory)> {
        let Some(&name) = self.names_at(offset).first() else { return Vec::new() };
        let files = [ResolvedFile::new(&self.hir, &self.inference, self.language.notation, &mut FileIds::default())];
        Entity::of(&files, name).map(|entity| references_in(&files[0], &entity)).unwrap_or_default()
    }

    /// Those in the whole project, this document's first.
    pub fn references(&self, offset: u32, project: &dyn Project) -> Option<Vec<(FileSpan, ReferenceCategory)>> {
        let name = *self.names_at(offset).first()?;
        let files = self.resolve_around(name, &[self.hir.name(name)], project, &mut FileIds::default())?;
        let entity = Entity::of(&files, name)?;
        let in_file = |file: &ResolvedFile| -> Vec<(FileSpan, ReferenceCategory)> {
            let place = |span: Span| FileSpan { file: file.hir.clone(), span };
            references_in(file, &entity).into_iter().map(|(span, category)| (place(span), category)).collect()
        };
        Some(files.iter().flat_map(in_file).collect())
    }
}

fn references_in(file: &ResolvedFile, entity: &Entity) -> Vec<(Span, ReferenceCategory)> {
    let roles = name_roles(&file.hir);
    let category = |name| match roles.get(name) {
        Some(NameRole::Bound) => ReferenceCategory::Definition,
        Some(NameRole::Assigned) => ReferenceCategory::Assignment,
        _ if file.referents.get(name) == Some(Referent::Binder(file.id, name)) => ReferenceCategory::Definition,
        _ => ReferenceCategory::Use,
    };
    let mut found: Vec<(Span, ReferenceCategory)> =
        file.occurrences(entity).map(|name| (file.hir.names[name].span, category(name))).collect();
    found.retain(|(span, _)| !span.is_empty());
    found.sort_unstable();
    found
}
