//! Shares equal tokens and equal short nodes, which together are most of a tree. A fresh page of memory costs more
//! than the look-ups that save it.

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::text::Span;

pub(super) type GreenElement = NodeOrToken<GreenNode, GreenToken>;

/// One slot for each hash. A collision costs only a second copy, so nothing is searched or grown.
struct Cache<T> {
    slots: Vec<Option<T>>,
    /// Turns a hash into an index of `slots`.
    shift: u32,
}

/// For values that their kinds and their text determine.
pub(super) struct TextInterner<T>(Cache<(Key, T)>);

/// For nodes whose children have been interned, so that comparing their addresses is enough.
pub(super) struct NodeInterner(Cache<(u64, GreenNode)>);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Key {
    /// The text, padded with zeros.
    words: [u64; 2],
    length: u32,
    kinds: u32,
}

/// Longer texts seldom repeat.
const LONGEST: usize = size_of::<u128>();

/// For Fibonacci hashing, in which the high bits are the good ones.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

impl<T: Clone> Cache<T> {
    fn new(tokens: usize) -> Cache<T> {
        let slots = (tokens / 16).clamp(64, 4096).next_power_of_two();
        Cache { slots: vec![None; slots], shift: u64::BITS - slots.ilog2() }
    }

    #[inline]
    fn slot(&mut self, hash: u64) -> &mut Option<T> {
        &mut self.slots[(hash >> self.shift) as usize]
    }
}

impl NodeInterner {
    pub fn new(tokens: usize) -> NodeInterner {
        NodeInterner(Cache::new(tokens))
    }

    /// Takes the `children` from the index `first` on, and gives the node that holds them.
    #[inline]
    pub fn intern(&mut self, kind: SyntaxKind, children: &mut Vec<GreenElement>, first: usize) -> GreenNode {
        let addresses = children[first..].iter().map(|child| match child {
            NodeOrToken::Node(node) => address(&**node),
            NodeOrToken::Token(token) => address(&**token),
        });
        let mix = |hash: u64, address: usize| (hash.rotate_left(26) ^ address as u64).wrapping_mul(GOLDEN_RATIO);
        let hash = addresses.clone().fold(u64::from(kind.0), mix);
        let slot = self.0.slot(hash);
        if let Some((known_hash, known)) = slot
            && *known_hash == hash
            && known.kind() == kind
            && addresses.eq(known.children().map(|child| match child {
                NodeOrToken::Node(node) => address(node),
                NodeOrToken::Token(token) => address(token),
            }))
        {
            children.truncate(first);
            return known.clone();
        }
        slot.insert((hash, GreenNode::new(kind, children.drain(first..)))).1.clone()
    }
}

#[inline]
fn address<T>(value: &T) -> usize {
    std::ptr::from_ref(value).addr()
}

impl<T: Clone> TextInterner<T> {
    pub fn new(tokens: usize) -> TextInterner<T> {
        TextInterner(Cache::new(tokens))
    }

    /// The value for these `kinds` and this part of `text`.
    #[inline(always)]
    pub fn intern(&mut self, kinds: u32, text: &str, span: Span, make: impl FnOnce() -> T) -> T {
        let Some(key) = Key::new(kinds, text, span) else { return make() };
        let slot = self.0.slot(key.hash());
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

    #[inline]
    fn hash(self) -> u64 {
        let mixed = self.words[0] ^ self.words[1].rotate_left(5) ^ u64::from(self.kinds) << 29;
        mixed.wrapping_mul(GOLDEN_RATIO)
    }
}
