//! Every algorithm against random monotonic checks whose cores are known by construction.

use std::collections::HashSet;

use spectra_cores_minimize::{
    Check, Duality, Found, Memoized, Minimizer, Set, punch, repair, smallest_core, top_down,
};

const MINIMIZERS: [Minimizer; 4] = [
    Minimizer::DdMin,
    Minimizer::QuickXplain,
    Minimizer::Linear,
    Minimizer::Progression,
];

/// The check "contains one of `cores`".
struct Family {
    elements: Set,
    cores: HashSet<Set>,
}

impl Family {
    fn random(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        // Spread out, so that sets span several words and differ in capacity.
        let elements: Set = (0..rng.usize(0..10)).map(|k| k * 23).collect();
        let density = rng.f32();
        let sets: Vec<Set> = (0..rng.usize(1..12))
            .map(|_| elements.iter().filter(|_| rng.f32() < density).collect())
            .collect();
        let is_minimal = |set: &&Set| {
            !sets
                .iter()
                .any(|other| other != *set && other.is_subset(set))
        };
        Self {
            cores: sets.iter().filter(is_minimal).cloned().collect(),
            elements,
        }
    }

    fn check(&self) -> impl FnMut(&Set) -> Result<bool, ()> {
        |set: &Set| Ok(self.cores.iter().any(|core| core.is_subset(set)))
    }

    fn repairs(&self) -> HashSet<Set> {
        let elements = self.elements.to_vec();
        let hits_all = |set: &Set| self.cores.iter().all(|core| !core.is_disjoint(set));
        let subset = |mask: usize| {
            (0..elements.len())
                .filter(|k| mask >> k & 1 == 1)
                .map(|k| elements[k])
                .collect()
        };
        let is_repair =
            |set: &Set| hits_all(set) && set.iter().all(|x| !hits_all(&set.without(&[x])));
        (0..1 << elements.len())
            .map(subset)
            .filter(is_repair)
            .collect()
    }

    fn intersection(&self) -> Set {
        self.cores
            .iter()
            .fold(self.elements.clone(), |common, core| &common & core)
    }
}

#[derive(Default)]
struct Told {
    cores: Vec<Set>,
    intersections: Vec<Set>,
    repairs: Vec<Set>,
    bounds: Vec<usize>,
}

impl Told {
    fn hear(&mut self, found: Found) -> Result<(), ()> {
        match found {
            Found::Core(core) => self.cores.push(core.clone()),
            Found::Intersection(common) => self.intersections.push(common.clone()),
            Found::Repair(repair) => self.repairs.push(repair.clone()),
            _ => return Err(()),
        }
        Ok(())
    }

    fn assert_all_cores_once(&self, family: &Family) {
        assert_eq!(self.cores.len(), family.cores.len());
        assert_eq!(HashSet::from_iter(self.cores.clone()), family.cores);
    }
}

fn families() -> impl Iterator<Item = Family> {
    (0..1500).map(Family::random)
}

#[test]
fn each_minimizer_finds_a_core() {
    for family in families() {
        for minimizer in MINIMIZERS {
            for known in [Set::new(), family.intersection()] {
                let core = minimizer
                    .core(&mut family.check(), &family.elements, &known)
                    .unwrap();
                assert!(family.cores.contains(&core), "{minimizer:?}: {core:?}");
            }
        }
    }
}

#[test]
fn a_base_need_not_be_part_of_a_core() {
    for family in families() {
        let base: Set = family.elements.iter().step_by(2).collect();
        let mut check = family.check();
        for minimizer in MINIMIZERS {
            let rest = minimizer
                .with_base(&mut check, &base, &family.elements.to_vec())
                .unwrap();
            let both = &base | &rest;
            assert!(rest.is_disjoint(&base));
            assert_eq!(check(&both), Ok(true));
            assert!(rest.iter().all(|x| check(&both.without(&[x])) == Ok(false)));
        }
    }
}

#[test]
fn punch_tells_every_core_once() {
    for family in families() {
        let mut told = Told::default();
        let mut check = Memoized::new(family.check());
        let ddmin = |check: &mut _, set: &_, known: &_| Minimizer::DdMin.core(check, set, known);
        punch(&mut check, &family.elements, ddmin, |_, found| {
            told.hear(found)
        })
        .unwrap();
        told.assert_all_cores_once(&family);
        assert_eq!(told.intersections, [family.intersection()]);
    }
}

#[test]
fn top_down_tells_every_core_once() {
    for family in families() {
        let mut told = Told::default();
        top_down(&mut family.check(), &family.elements, |_, found| {
            told.hear(found)
        })
        .unwrap();
        told.assert_all_cores_once(&family);
        assert_eq!(told.intersections, [family.intersection()]);
    }
}

#[test]
fn the_memo_answers_what_monotonicity_implies_and_forgets_errors() {
    let mut answers = vec![Ok(false), Ok(true), Err("interrupted")];
    let mut check = Memoized::new(|_: &Set| answers.pop().unwrap());
    let mut ask = |elements: &[usize]| check.holds(&Set::new().with(elements));
    assert_eq!(ask(&[1, 2]), Err("interrupted"));
    assert_eq!(ask(&[1, 2]), Ok(true));
    assert_eq!(ask(&[1, 3]), Ok(false));
    assert_eq!(ask(&[1, 2, 300]), Ok(true));
    assert_eq!(ask(&[3]), Ok(false));
}

#[test]
fn duality_tells_every_core_and_every_repair_once() {
    for family in families() {
        for (by_size, seed) in [(false, 0), (false, 1), (true, 2)] {
            let mut told = Told::default();
            let find_core = |_: &mut _, set: &Set| {
                Ok(family
                    .cores
                    .iter()
                    .find(|core| core.is_subset(set))
                    .cloned())
            };
            let duality = Duality {
                smallest_repairs_first: by_size,
                seed,
            };
            duality
                .run(
                    &mut family.check(),
                    &family.elements,
                    find_core,
                    |_, found| told.hear(found),
                )
                .unwrap();
            told.assert_all_cores_once(&family);
            assert_eq!(told.repairs.len(), family.repairs().len());
            assert!(!by_size || told.repairs.is_sorted_by_key(Set::len));
            assert_eq!(HashSet::from_iter(told.repairs), family.repairs());
        }
    }
}

#[test]
fn one_repair_spares_what_is_kept() {
    for family in families() {
        let kept: Set = family.elements.iter().step_by(3).collect();
        if family.check()(&kept) == Ok(false) {
            let found = repair(
                &mut family.check(),
                &family.elements,
                &kept,
                &family.intersection(),
            )
            .unwrap();
            assert!(found.is_disjoint(&kept) && family.repairs().contains(&found));
        }
    }
}

#[test]
fn the_smallest_core_is_found_from_any_core() {
    for family in families() {
        let least = family.cores.iter().map(Set::len).min();
        for start in &family.cores {
            let mut told = Told::default();
            let (check, elements) = (&mut family.check(), &family.elements);
            let find_repair = |check: &mut _, spared: &Set| repair(check, elements, spared, start);
            let at_least = |size| told.bounds.push(size);
            let smallest = smallest_core(check, elements, start, find_repair, at_least).unwrap();
            assert!(family.cores.contains(&smallest));
            assert_eq!(Some(smallest.len()), least);
            assert!(told.bounds.is_sorted() && told.bounds.last().copied() <= least);
        }
    }
}
