//! Shares equal tokens, and equal nodes of one token, which together are most of a tree.

use crate::text::Span;

/// A cache with one slot for each hash. A collision costs only a second copy, so nothing is searched or grown.
pub(super) struct Interner<T> {
    slots: Vec<Option<(Key, T)>>,
    /// Turns a hash into an index of `slots`.
    shift: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Key {
    /// The text, padded with zeros.
    words: [u64; 2],
    length: u32,
    kinds: u32,
}

/// Longer texts seldom repeat.
const LONGEST: usize = size_of::<u128>();

impl<T: Clone> Interner<T> {
    pub fn new(tokens: usize) -> Interner<T> {
        let slots = (tokens / 16).clamp(64, 4096).next_power_of_two();
        Interner { slots: vec![None; slots], shift: u64::BITS - slots.ilog2() }
    }

    /// The value for these `kinds` and this part of `text`.
    #[inline(always)]
    pub fn intern(&mut self, kinds: u32, text: &str, span: Span, make: impl FnOnce() -> T) -> T {
        let Some(key) = Key::new(kinds, text, span) else { return make() };
        let slot = &mut self.slots[(key.hash() >> self.shift) as usize];
        match slot {
            Some((known, value)) if *known == key => value.clone(),
            _ => slot.insert((key, make())).1.clone(),
        }
    }
}

impl Key {
    /// Reads a fixed number of bytes and masks them, which is far quicker than a loop over the text.
    #[inline]
    fn new(kinds: u32, text: &str, span: Span) -> Option<Key> {
        static MASKS: [u128; LONGEST + 1] = {
            let mut masks = [0; LONGEST + 1];
            let mut length = 1;
            while length <= LONGEST {
                masks[length] = masks[length - 1] << 8 | 0xff;
                length += 1;
            }
            masks
        };
        let start = span.start as usize;
        let bytes = text.as_bytes().get(start..start + LONGEST)?.try_into().ok()?;
        let padded = u128::from_le_bytes(bytes) & MASKS.get(span.len() as usize)?;
        Some(Key { words: [padded as u64, (padded >> 64) as u64], length: span.len(), kinds })
    }

    /// Fibonacci hashing: the high bits are the good ones.
    #[inline]
    fn hash(self) -> u64 {
        let mixed = self.words[0] ^ self.words[1].rotate_left(5) ^ u64::from(self.kinds) << 29;
        mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
}
