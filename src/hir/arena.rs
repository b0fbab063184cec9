use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// An index into an [`Arena`]. An optional one is no larger, which keeps HIR nodes small.
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

impl<T> Id<T> {
    #[inline]
    pub const fn new(index: usize) -> Id<T> {
        Id(NonZeroU32::MIN.saturating_add(index as u32), PhantomData)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

// Deriving these would demand the same of `T`.
impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Id<T> {}

impl<T> Hash for Id<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> std::fmt::Debug for Id<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "#{}", self.index())
    }
}

#[derive(Debug)]
pub struct Arena<T>(Vec<T>);

impl<T> Arena<T> {
    pub fn with_capacity(capacity: usize) -> Arena<T> {
        Arena(Vec::with_capacity(capacity))
    }

    #[inline]
    pub fn alloc(&mut self, value: T) -> Id<T> {
        self.0.push(value);
        Id::new(self.0.len() - 1)
    }

    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Id<T>, &T)> {
        self.0.iter().enumerate().map(|(index, value)| (Id::new(index), value))
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.index()]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    #[inline]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// A value for some of the entries of an arena.
#[derive(Clone, Debug)]
pub struct IdMap<T, V>(Vec<Option<V>>, PhantomData<fn() -> T>);

impl<T, V: Copy> IdMap<T, V> {
    pub fn new(arena: &Arena<T>) -> IdMap<T, V> {
        IdMap(vec![None; arena.len()], PhantomData)
    }

    #[inline]
    pub fn get(&self, id: Id<T>) -> Option<V> {
        self.0[id.index()]
    }

    #[inline]
    pub fn set(&mut self, id: Id<T>, value: V) {
        self.0[id.index()] = Some(value);
    }

    pub fn iter(&self) -> impl Iterator<Item = (Id<T>, V)> {
        self.0.iter().enumerate().filter_map(|(index, value)| Some((Id::new(index), (*value)?)))
    }
}

impl<T, V> Default for IdMap<T, V> {
    fn default() -> Self {
        IdMap(Vec::new(), PhantomData)
    }
}
