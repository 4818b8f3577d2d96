//! Sets of small integers, as bit vectors that grow on demand.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitOrAssign, BitXor, Sub};

use fixedbitset::FixedBitSet;

/// A set of element indexes. `|`, `&` and `-` are union, intersection and difference.
#[derive(Clone, Default)]
pub struct Set(FixedBitSet);

impl Set {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The elements that are in any of `sets`.
    pub fn union(sets: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let mut all = Self::new();
        sets.into_iter().for_each(|it| all |= it.borrow());
        all
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// The number of elements that are not in `other`.
    pub fn count_outside(&self, other: &Self) -> usize {
        self.0.difference_count(&other.0)
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// Whether `element` is in the set.
    pub fn contains(&self, element: usize) -> bool {
        self.0.contains(element)
    }

    /// Adds `element`.
    pub fn insert(&mut self, element: usize) {
        self.0.grow_and_insert(element);
    }

    /// Removes `element`, if it is there.
    pub fn remove(&mut self, element: usize) {
        if self.contains(element) {
            self.0.remove(element);
        }
    }

    /// A copy with `elements` added.
    pub fn with(&self, elements: &[usize]) -> Self {
        let mut set = self.clone();
        set.extend(elements.iter().copied());
        set
    }

    /// A copy with `elements` removed.
    pub fn without(&self, elements: &[usize]) -> Self {
        let mut set = self.clone();
        elements.iter().for_each(|&element| set.remove(element));
        set
    }

    /// Whether every element is also in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.is_subset(&other.0)
    }

    /// Whether no element is also in `other`.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.0.is_disjoint(&other.0)
    }

    /// The elements in ascending order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        self.0.ones()
    }

    /// The elements in ascending order.
    pub fn to_vec(&self) -> Vec<usize> {
        self.iter().collect()
    }

    /// The words up to the last element, so that spare capacity never tells two sets apart.
    fn words(&self) -> &[usize] {
        let words = self.0.as_slice();
        let last = words.iter().rposition(|&word| word != 0);
        &words[..last.map_or(0, |last| last + 1)]
    }
}

impl PartialEq for Set {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Eq for Set {}

impl Hash for Set {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().hash(state);
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl Extend<usize> for Set {
    fn extend<I: IntoIterator<Item = usize>>(&mut self, elements: I) {
        for element in elements {
            self.insert(element);
        }
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(elements: I) -> Self {
        let mut set = Self::new();
        set.extend(elements);
        set
    }
}

impl BitOrAssign<&Set> for Set {
    fn bitor_assign(&mut self, other: &Set) {
        self.0.union_with(&other.0);
    }
}

impl BitOr for &Set {
    type Output = Set;

    fn bitor(self, other: &Set) -> Set {
        Set(&self.0 | &other.0)
    }
}

impl BitAnd for &Set {
    type Output = Set;

    fn bitand(self, other: &Set) -> Set {
        let mut set = self.clone();
        set.0.intersect_with(&other.0);
        set
    }
}

impl BitXor for &Set {
    type Output = Set;

    fn bitxor(self, other: &Set) -> Set {
        &(self | other) - &(self & other)
    }
}

impl Sub for &Set {
    type Output = Set;

    fn sub(self, other: &Set) -> Set {
        let mut set = self.clone();
        set.0.difference_with(&other.0);
        set
    }
}
