//! The places that mean the same thing as a name.

use super::Analysis;
use super::project::{Place, Project};
use super::referents::{Entity, FileIds, Referent, Resolved};
use super::roles::{Role, roles};
use crate::text::Span;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Definition,
    Assignment,
    Use,
}

impl Analysis {
    /// Those in this document, in source order.
    pub fn highlights(&self, offset: u32) -> Vec<(Span, Access)> {
        let Some(&name) = self.names_at(offset).first() else { return Vec::new() };
        let files = [Resolved::new(&self.hir, &self.inference, &mut FileIds::default())];
        Entity::of(&files, name).map(|entity| accesses(&files[0], &entity)).unwrap_or_default()
    }

    /// Those in the whole project, this document's first.
    pub fn references(&self, offset: u32, project: &dyn Project) -> Option<Vec<(Place, Access)>> {
        let name = *self.names_at(offset).first()?;
        let files = self.resolve_around(name, &[self.hir.name(name)], project, &mut FileIds::default())?;
        let entity = Entity::of(&files, name)?;
        let in_file = |file: &Resolved| -> Vec<(Place, Access)> {
            let place = |span: Span| Place { file: file.hir.clone(), span };
            accesses(file, &entity).into_iter().map(|(span, access)| (place(span), access)).collect()
        };
        Some(files.iter().flat_map(in_file).collect())
    }
}

fn accesses(file: &Resolved, entity: &Entity) -> Vec<(Span, Access)> {
    let roles = roles(&file.hir);
    let access = |name| match roles.get(name) {
        Some(Role::Bound) => Access::Definition,
        Some(Role::Assigned) => Access::Assignment,
        _ if file.referents.get(name) == Some(Referent::Binder(file.id, name)) => Access::Definition,
        _ => Access::Use,
    };
    let mut found: Vec<(Span, Access)> =
        file.occurrences(entity).map(|name| (file.hir.names[name].span, access(name))).collect();
    found.retain(|(span, _)| !span.is_empty());
    found.sort_unstable();
    found
}
