//! The whole steps of a play so far, and when they close a loop that the environment wins.

use rustc_hash::FxHashMap;
use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, claim_memory};
use spectra_cores_minimize::Set;

use crate::compile::relation::Arena;

/// About what a report takes for one value of one step.
const VALUE_BYTES: usize = 128;

pub(crate) struct History<'a> {
    arena: &'a Arena,
    /// The variables that the arena reads.
    read: Set,
    pub steps: Vec<Vec<u64>>,
    pub states: Vec<Bdd>,
    /// By the values of those variables.
    visits: FxHashMap<Vec<u64>, Vec<usize>>,
    /// The last step in which each justice held.
    pub assumed: Vec<Option<usize>>,
    pub guaranteed: Vec<Option<usize>>,
}

impl<'a> History<'a> {
    pub fn new(arena: &'a Arena, read: Set) -> Self {
        Self {
            arena,
            read,
            steps: Vec::new(),
            states: Vec::new(),
            visits: FxHashMap::default(),
            assumed: vec![None; arena.assumptions.len()],
            guaranteed: vec![None; arena.guarantees.len()],
        }
    }

    pub fn push(&mut self, values: &[u64], state: Bdd) -> Result<(), Halt> {
        let now = self.steps.len();
        if (now + 2) * (values.len() + 1) * VALUE_BYTES > self.arena.manager.context().memory_bytes
        {
            return Err(Halt::Memory);
        }
        claim_memory(values.len() * VALUE_BYTES)?;
        let justices = self.arena.assumptions.iter().chain(&self.arena.guarantees);
        for (justice, last) in justices.zip(self.assumed.iter_mut().chain(&mut self.guaranteed)) {
            if state.implies(justice)? {
                *last = Some(now);
            }
        }
        self.visits.entry(self.key(values)).or_default().push(now);
        self.steps.push(values.to_vec());
        self.states.push(state);
        Ok(())
    }

    /// The earlier steps that agree with `values` on what the arena reads, the latest first.
    pub fn like(&self, values: &[u64]) -> impl Iterator<Item = usize> {
        let visits = self.visits.get(&self.key(values));
        visits.into_iter().flatten().rev().copied()
    }

    /// If every assumption has held since `start`, a guarantee that has not: the `likeliest`, if it is one.
    pub fn starved_since(&self, start: usize, likeliest: Option<usize>) -> Option<usize> {
        let is_fair = self.assumed.iter().all(|&last| last >= Some(start));
        let mut guarantees = likeliest.into_iter().chain(0..self.guaranteed.len());
        guarantees.find(|&it| is_fair && self.guaranteed[it] < Some(start))
    }

    /// The justice assumptions, those that have waited longest first.
    pub fn assumptions_by_wait(&self) -> Vec<usize> {
        let mut assumptions = Vec::from_iter(0..self.assumed.len());
        assumptions.sort_by_key(|&it| self.assumed[it]);
        assumptions
    }

    fn key(&self, values: &[u64]) -> Vec<u64> {
        self.read.iter().map(|it| values[it]).collect()
    }
}
