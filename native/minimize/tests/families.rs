//! Every algorithm against random monotonic checks whose cores are known by construction.

use std::collections::HashSet;

use spectra_cores_minimize::{Check, Found, Memoized, Minimizer, Set, punch, top_down};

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
        let sets: Vec<Set> = (0..rng.usize(1..7))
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
}

impl Told {
    fn hear(&mut self, found: Found) -> Result<(), ()> {
        match found {
            Found::Core(core) => self.cores.push(core.clone()),
            Found::Intersection(common) => self.intersections.push(common.clone()),
            _ => return Err(()),
        }
        Ok(())
    }

    fn assert_all_cores_once(&self, family: &Family) {
        assert_eq!(self.cores.len(), family.cores.len());
        assert_eq!(HashSet::from_iter(self.cores.clone()), family.cores);
        assert_eq!(self.intersections, [family.intersection()]);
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
        punch(&mut check, &family.elements, ddmin, |found| {
            told.hear(found)
        })
        .unwrap();
        told.assert_all_cores_once(&family);
    }
}

#[test]
fn top_down_tells_every_core_once() {
    for family in families() {
        let mut told = Told::default();
        top_down(&mut family.check(), &family.elements, |found| {
            told.hear(found)
        })
        .unwrap();
        told.assert_all_cores_once(&family);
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
