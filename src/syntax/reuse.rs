//! Incremental parsing: the items of an older tree that an edit has left as they were.
//!
//! The new text is lexed whole. Where the grammar comes to an item, it takes the old node if parsing would surely
//! give an equal one: the item had no error, the grammar is in the same state, and neither the item nor the tokens
//! that the parser looked at after it have changed. Everything else, errors included, is parsed as usual.

use rowan::GreenNode;

use super::builder::Height;

/// An item that was parsed without an error, with all that its parse depended on.
#[derive(Clone, Debug)]
pub(super) struct Reusable {
    pub node: GreenNode,
    pub start: u32,
    /// The end of the last token that the parser looked at.
    pub horizon: u32,
    pub tokens: u32,
    /// The distance to that token from the item's first.
    pub lookahead: u32,
    /// Its `deepest` counts from the item's first token.
    pub height: Height,
    /// How many nodes were open around it.
    pub depth: u32,
    /// The grammar's own state.
    pub context: u64,
}

/// The reusable items of an older text, and where the new text differs from it.
#[derive(Clone, Copy, Default)]
pub struct OldItems<'t> {
    /// In order of their starts. Those of a module come right after it.
    items: &'t [Reusable],
    /// The bytes before this offset are the same in both texts.
    edit_start: u32,
    /// So are those from these offsets on, in the old text and in the new.
    old_edit_end: u32,
    new_edit_end: u32,
}

impl<'t> OldItems<'t> {
    pub(super) fn new(items: &'t [Reusable], old: &str, new: &str) -> OldItems<'t> {
        let (old, new) = (old.as_bytes(), new.as_bytes());
        let prefix = common_prefix(old, new);
        let suffix = common_suffix(&old[prefix..], &new[prefix..]);
        let [edit_start, old_edit_end, new_edit_end] =
            [prefix, old.len() - suffix, new.len() - suffix].map(|offset| offset as u32);
        OldItems { items, edit_start, old_edit_end, new_edit_end }
    }

    /// The item that starts at this offset of the new text and that the edit does not reach, and then the items
    /// inside it. All have their new offsets.
    pub(super) fn at(&self, start: u32) -> Option<(Reusable, impl Iterator<Item = Reusable> + use<'t>)> {
        let is_after_edit = start >= self.new_edit_end;
        let old_start = if is_after_edit { start - self.new_edit_end + self.old_edit_end } else { start };
        let index = self.items.binary_search_by_key(&old_start, |item| item.start).ok()?;
        let item = &self.items[index];
        // A token that ends where the edit starts may have grown.
        if !is_after_edit && item.horizon >= self.edit_start {
            return None;
        }
        let old_end = old_start + u32::from(item.node.text_len());
        let moved = move |item: &Reusable| Reusable {
            start: item.start - old_start + start,
            horizon: item.horizon - old_start + start,
            ..item.clone()
        };
        Some((moved(item), self.items[index + 1..].iter().take_while(move |inner| inner.start < old_end).map(moved)))
    }
}

/// Comparing this many bytes at a time is many times quicker than comparing each.
const BLOCK: usize = 256;

fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    let known = BLOCK * one.chunks_exact(BLOCK).zip(other.chunks_exact(BLOCK)).take_while(|(a, b)| a == b).count();
    known + one[known..].iter().zip(&other[known..]).take_while(|(a, b)| a == b).count()
}

fn common_suffix(one: &[u8], other: &[u8]) -> usize {
    let known = BLOCK * one.rchunks_exact(BLOCK).zip(other.rchunks_exact(BLOCK)).take_while(|(a, b)| a == b).count();
    known + one.iter().rev().skip(known).zip(other.iter().rev().skip(known)).take_while(|(a, b)| a == b).count()
}
