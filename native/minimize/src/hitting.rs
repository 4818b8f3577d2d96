//! Minimal hitting sets of a family that grows while it is searched.
//!
//! The search is Murakami and Uno's MMCS: take a member that is not hit yet, branch on its elements,
//! and give up where a chosen element is no longer the only one to hit some member. Each hitting set
//! is met once in a pass, in space proportional to the family. A member that arrives during a pass
//! may revive branches already given up, so only a pass that adds nothing has seen every hitting set.

use crate::{Check, Set};

/// What the judge says of a hitting set that a pass meets.
pub(crate) enum Ruling {
    /// It hits every member, known or not.
    Accept,
    /// Likewise, and the search is over.
    Finish,
    /// It misses this new member.
    Misses(Set),
}

/// How a search ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coverage {
    /// Every minimal hitting set was accepted.
    All,
    /// Every one within the size limit was, and there may be larger ones.
    UpToLimit,
    /// The judge ended it.
    Finished,
}

#[derive(Default)]
pub(crate) struct Family {
    members: Vec<Set>,
    /// The positions of all members.
    positions: Set,
    /// For each element, the positions of the members that contain it.
    occurrences: Vec<Set>,
    /// Decides the order of branches.
    seed: u64,
}

impl Family {
    pub fn seeded(seed: u64) -> Self {
        Self {
            seed,
            ..Self::default()
        }
    }

    pub fn add(&mut self, member: Set) {
        for element in member.iter() {
            if self.occurrences.len() <= element {
                self.occurrences.resize(element + 1, Set::new());
            }
            self.occurrences[element].insert(self.members.len());
        }
        self.positions.insert(self.members.len());
        self.members.push(member);
    }

    /// Puts every minimal hitting set of at most `limit` elements before the judge, some repeatedly.
    pub fn search<C: Check>(
        &mut self,
        limit: Option<usize>,
        check: &mut C,
        judge: &mut Judge<C>,
    ) -> Result<Coverage, C::Error> {
        loop {
            let known = self.members.len();
            let mut pass = Pass {
                family: self,
                check,
                judge,
                limit,
                chosen: Set::new(),
                coverage: Coverage::All,
            };
            pass.extend(&Set::new(), &[], Set::new())?;
            let coverage = pass.coverage;
            if coverage == Coverage::Finished || self.members.len() == known {
                return Ok(coverage);
            }
        }
    }
}

type Judge<'a, C> = dyn FnMut(&mut C, &Set) -> Result<Ruling, <C as Check>::Error> + 'a;

struct Pass<'a, 'j, C: Check> {
    family: &'a mut Family,
    check: &'a mut C,
    judge: &'a mut Judge<'j, C>,
    limit: Option<usize>,
    chosen: Set,
    coverage: Coverage,
}

impl<C: Check> Pass<'_, '_, C> {
    /// `hit` holds the members that the chosen elements hit, and `private`, for each chosen element,
    /// those that it alone hits. Hitting sets with a `barred` element belong to other branches.
    fn extend(&mut self, hit: &Set, private: &[Set], mut barred: Set) -> Result<(), C::Error> {
        self.check.proceed()?;
        if hit.len() == self.family.members.len() {
            match (self.judge)(self.check, &self.chosen)? {
                Ruling::Accept => return Ok(()),
                Ruling::Finish => {
                    self.coverage = Coverage::Finished;
                    return Ok(());
                }
                Ruling::Misses(member) => self.family.add(member),
            }
        }
        let mut choices = self.choices(hit, &barred).to_vec();
        let stir = self.family.seed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        choices.sort_by_key(|&element| stir.wrapping_mul(element as u64 + 1));
        for element in choices {
            let occurrences = &self.family.occurrences[element];
            if !private.iter().any(|members| members.is_subset(occurrences)) {
                let mut private: Vec<Set> = private
                    .iter()
                    .map(|members| members - occurrences)
                    .collect();
                private.push(occurrences - hit);
                self.chosen.insert(element);
                self.extend(&(hit | occurrences), &private, barred.clone())?;
                self.chosen.remove(element);
                if self.coverage == Coverage::Finished {
                    break;
                }
            }
            barred.insert(element);
        }
        Ok(())
    }

    /// The elements to branch on: those of the unhit member that has the fewest left.
    fn choices(&mut self, hit: &Set, barred: &Set) -> Set {
        let positions = &self.family.positions - hit;
        let unhit = || {
            positions
                .iter()
                .map(|position| &self.family.members[position])
        };
        let narrowest = unhit().min_by_key(|member| member.count_outside(barred));
        let choices = narrowest.map_or_else(Set::new, |member| member - barred);
        if !choices.is_empty()
            && let Some(limit) = self.limit
            && self.chosen.len() + disjoint_count(unhit().map(|member| member - barred).collect())
                > limit
        {
            self.coverage = Coverage::UpToLimit;
            return Set::new();
        }
        choices
    }
}

/// The size of some pairwise disjoint choice of `members`, each of which needs an element of its own.
fn disjoint_count(mut members: Vec<Set>) -> usize {
    members.sort_by_cached_key(Set::len);
    let mut taken = Set::new();
    let mut count = 0;
    for member in &members {
        if member.is_disjoint(&taken) {
            taken |= member;
            count += 1;
        }
    }
    count
}
