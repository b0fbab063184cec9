//! Polymorphic variants. A row is a variable with two bounds: the tags that it must have and those that it may.

use super::unify::Work;
use super::{ClashKind, Head, Level, Symbol, Ty, Types};

#[derive(Clone, Copy, Debug)]
pub struct RowTag {
    pub name: Symbol,
    pub required: bool,
    pub payload: Option<Ty>,
}

#[derive(Clone)]
pub(super) struct Row {
    /// Sorted by name. A payload here only says that there is one: the node's arguments hold the types.
    tags: Box<[RowTag]>,
    closed: bool,
}

impl Row {
    pub(super) fn renamed(&self, mut rename: impl FnMut(Symbol) -> Symbol) -> Row {
        Row {
            tags: self.tags.iter().map(|tag| RowTag { name: rename(tag.name), ..*tag }).collect(),
            closed: self.closed,
        }
    }
}

impl Types {
    /// A row with `tags` and, unless it is `closed`, any others.
    pub fn row(&mut self, mut tags: Vec<RowTag>, closed: bool, level: Level) -> Ty {
        tags.sort_by(|a, b| self.symbol_text(a.name).cmp(self.symbol_text(b.name)));
        tags.dedup_by_key(|tag| tag.name);
        self.budget.spend(8 * tags.len() as u64);
        let first_arg = self.args.len();
        self.args.extend(tags.iter().map(|tag| tag.payload.unwrap_or(Ty::UNIT)));
        self.rows.push(Row { tags: tags.into(), closed });
        self.push(Head::Tags(self.rows.len() as u32 - 1), first_arg, level)
    }

    /// The tags of a row, and whether it is closed.
    pub fn row_tags(&self, ty: Ty) -> Option<(Vec<RowTag>, bool)> {
        let Head::Tags(row) = self.head(ty) else { return None };
        let row = &self.rows[row as usize];
        let with_type = |(tag, &ty): (&RowTag, &Ty)| RowTag { payload: tag.payload.map(|_| ty), ..*tag };
        Some((row.tags.iter().zip(self.args(ty)).map(with_type).collect(), row.closed))
    }

    pub(super) fn is_inexact_row(&self, ty: Ty) -> bool {
        let Head::Tags(row) = self.head(ty) else { return false };
        let row = &self.rows[row as usize];
        !row.closed || row.tags.iter().any(|tag| !tag.required)
    }

    /// Whether `ty` is a row that unification may still change.
    pub(super) fn is_live_row(&self, ty: Ty) -> bool {
        self.is_inexact_row(ty) && self.level(ty) != super::GENERIC
    }

    /// `named` are the rows before abbreviations were expanded; a row that becomes exact takes that name.
    pub(super) fn unify_rows(&mut self, rows: [Ty; 2], named: [Ty; 2], work: &mut Work) -> Result<(), ClashKind> {
        let [(left, left_closed), (right, right_closed)] = rows.map(|row| self.row_tags(row).unwrap_or_default());
        let (mut left, mut right) = (left.into_iter().peekable(), right.into_iter().peekable());
        let mut merged: Vec<RowTag> = Vec::new();
        while let Some(name) = [left.peek(), right.peek()]
            .into_iter()
            .flatten()
            .map(|tag| tag.name)
            .min_by_key(|&name| self.symbol_text(name))
        {
            self.budget.spend(4);
            match (left.next_if(|tag| tag.name == name), right.next_if(|tag| tag.name == name)) {
                (Some(a), Some(b)) => {
                    match (a.payload, b.payload) {
                        (Some(a), Some(b)) => work.pending.push((a, b, work.depth)),
                        (None, None) => {}
                        _ => return Err(ClashKind::Tag(name)),
                    }
                    merged.push(RowTag { required: a.required || b.required, ..a });
                }
                (Some(tag), None) if !right_closed => merged.push(tag),
                (None, Some(tag)) if !left_closed => merged.push(tag),
                (a, b) if a.or(b).is_some_and(|tag| tag.required) => return Err(ClashKind::Tag(name)),
                _ => {}
            }
        }
        match rows.map(|row| self.is_inexact_row(row)) {
            [false, false] => Ok(()),
            [true, false] => self.bind(rows[0], named[1]),
            [false, true] => self.bind(rows[1], named[0]),
            [true, true] if merged.is_empty() && (left_closed || right_closed) => Err(ClashKind::Differ),
            [true, true] => {
                let level = self.level(rows[0]).max(self.level(rows[1]));
                let both = self.row(merged, left_closed || right_closed, level);
                self.bind(rows[0], both)?;
                self.bind(rows[1], both)
            }
        }
    }
}
