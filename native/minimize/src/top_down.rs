//! The naive search for all cores, the paper's baseline. Visit every subset that the check holds
//! of; those with no such subset one element smaller are the cores. Exponential in the number of
//! elements outside a core, however few cores there are.

use rustc_hash::FxHashSet;

use crate::{Check, Found, Set};

/// Remembering visited sets only saves work, so the search forgets them rather than fill the memory.
const MOST_VISITED_BYTES: usize = 128 << 20;

/// Tells every core of `elements`, of which the check must hold, and then their intersection.
pub fn top_down<C: Check>(
    check: &mut C,
    elements: &Set,
    mut tell: impl FnMut(&mut C, Found) -> Result<(), C::Error>,
) -> Result<(), C::Error> {
    let bytes_per_set = 96 + elements.iter().next_back().unwrap_or(0) / 8;
    let mut visited = FxHashSet::default();
    let mut cores = FxHashSet::default();
    let mut in_every_core = elements.clone();

    let mut path = vec![Visit::of(elements.clone())];
    while let Some(visit) = path.last_mut() {
        if let Some(x) = visit.untried.pop() {
            let subset = visit.set.without(&[x]);
            if visited.contains(&subset) {
                visit.minimal = false;
            } else if check.holds(&subset)? {
                visit.minimal = false;
                path.push(Visit::of(subset));
            }
        } else if let Some(Visit { set, minimal, .. }) = path.pop() {
            if minimal && cores.insert(set.clone()) {
                tell(check, Found::Core(&set))?;
                in_every_core = &in_every_core & &set;
            }
            if visited.len() * bytes_per_set > MOST_VISITED_BYTES {
                visited.clear();
            }
            visited.insert(set);
        }
    }
    tell(check, Found::Intersection(&in_every_core))
}

struct Visit {
    set: Set,
    untried: Vec<usize>,
    minimal: bool,
}

impl Visit {
    fn of(set: Set) -> Self {
        Self {
            untried: set.to_vec(),
            set,
            minimal: true,
        }
    }
}
