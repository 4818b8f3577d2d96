//! The cores and repairs that the threads have found so far.

use rustc_hash::FxHashSet;
use spectra_cores_minimize::{Found, Set};

pub(crate) struct Known {
    pub cores: Sets,
    pub repairs: Sets,
}

/// Distinct sets, indexed by their elements.
pub(crate) struct Sets {
    sets: Vec<Set>,
    distinct: FxHashSet<Set>,
    /// For each element, the positions of the sets that contain it.
    occurrences: Vec<Vec<usize>>,
}

impl Sets {
    fn new(elements: usize) -> Self {
        Self {
            sets: Vec::new(),
            distinct: FxHashSet::default(),
            occurrences: vec![Vec::new(); elements],
        }
    }

    /// How many of them contain `element`.
    pub fn count_with(&self, element: usize) -> usize {
        self.occurrences[element].len()
    }

    /// The latest that has nothing of `set`.
    pub fn disjoint_from(&self, set: &Set) -> Option<Set> {
        self.sets.iter().rfind(|it| it.is_disjoint(set)).cloned()
    }

    fn add(&mut self, set: &Set) {
        if self.distinct.insert(set.clone()) {
            set.iter()
                .for_each(|element| self.occurrences[element].push(self.sets.len()));
            self.sets.push(set.clone());
        }
    }
}

impl Known {
    pub fn new(elements: usize) -> Self {
        Self {
            cores: Sets::new(elements),
            repairs: Sets::new(elements),
        }
    }

    pub fn add(&mut self, found: Found) {
        match found {
            Found::Core(core) => self.cores.add(core),
            Found::Repair(repair) => self.repairs.add(repair),
            _ => {}
        }
    }

    pub fn core_within(&self, set: &Set) -> Option<Set> {
        (self.cores.sets.iter().rfind(|it| it.is_subset(set))).cloned()
    }

    /// The elements of `set` that are in some core.
    pub fn familiar(&self, set: &Set) -> Set {
        Set::from_iter(set.iter().filter(|&it| self.cores.count_with(it) > 0))
    }

    /// The elements of `set` that every core within it has, each being all that it has of some repair.
    pub fn needed_in(&self, set: &Set) -> Set {
        let shared = self.repairs.sets.iter().map(|repair| repair & set);
        Set::union(shared.filter(|it| it.len() == 1))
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
        guess.sort_by_key(|&element| self.cores.count_with(element));
        guess.retain(|&element| {
            let its_repairs = &repairs.occurrences[element];
            let needed = its_repairs.iter().any(|&repair| hits[repair] == 1);
            if !needed {
                its_repairs.iter().for_each(|&repair| hits[repair] -= 1);
            }
            needed
        });
        Some(Set::from_iter(guess))
    }
}
