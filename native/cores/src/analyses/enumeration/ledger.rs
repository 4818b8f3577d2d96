//! The cores and repairs that the lanes have found so far.

use rustc_hash::FxHashSet;
use spectra_cores_minimize::Set;

pub(super) struct Ledger {
    pub cores: Column,
    pub repairs: Column,
}

/// Distinct sets, indexed by their elements.
pub(super) struct Column {
    sets: Vec<Set>,
    distinct: FxHashSet<Set>,
    /// For each element, the positions of the sets that contain it.
    occurrences: Vec<Vec<usize>>,
}

impl Column {
    fn new(elements: usize) -> Self {
        Self {
            sets: Vec::new(),
            distinct: FxHashSet::default(),
            occurrences: vec![Vec::new(); elements],
        }
    }

    pub fn contains(&self, set: &Set) -> bool {
        self.distinct.contains(set)
    }

    /// Returns whether the set is new.
    pub fn add(&mut self, set: &Set) -> bool {
        let is_new = self.distinct.insert(set.clone());
        if is_new {
            set.iter()
                .for_each(|element| self.occurrences[element].push(self.sets.len()));
            self.sets.push(set.clone());
        }
        is_new
    }
}

impl Ledger {
    pub fn new(elements: usize) -> Self {
        Self {
            cores: Column::new(elements),
            repairs: Column::new(elements),
        }
    }

    pub fn core_within(&self, set: &Set) -> Option<Set> {
        self.cores
            .sets
            .iter()
            .rev()
            .find(|core| core.is_subset(set))
            .cloned()
    }

    /// The elements of `set` that are in some core.
    pub fn familiar(&self, set: &Set) -> Set {
        set.iter()
            .filter(|&element| !self.cores.occurrences[element].is_empty())
            .collect()
    }

    /// The elements that are in every core.
    pub fn common(&self) -> Set {
        let first = self.cores.sets.iter().take(1).flat_map(Set::iter);
        first
            .filter(|&element| self.cores.occurrences[element].len() == self.cores.sets.len())
            .collect()
    }

    /// A minimal subset of `set` that hits every repair, keeping what is in many cores. Without any
    /// one of its elements it misses a repair, so if the check holds of it, it is a core.
    pub fn guess_within(&self, set: &Set) -> Option<Set> {
        let repairs = &self.repairs;
        let mut hits = vec![0_u32; repairs.sets.len()];
        set.iter()
            .flat_map(|element| &repairs.occurrences[element])
            .for_each(|&repair| hits[repair] += 1);
        if hits.contains(&0) {
            return None;
        }
        let mut guess = set.to_vec();
        guess.sort_by_key(|&element| self.cores.occurrences[element].len());
        guess.retain(|&element| {
            let needed = repairs.occurrences[element]
                .iter()
                .any(|&repair| hits[repair] == 1);
            if !needed {
                repairs.occurrences[element]
                    .iter()
                    .for_each(|&repair| hits[repair] -= 1);
            }
            needed
        });
        Some(Set::from_iter(guess))
    }
}
