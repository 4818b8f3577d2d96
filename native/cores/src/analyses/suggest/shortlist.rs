//! The suggestions of all phases, passed on in the order of the phases, whichever thread ran them.

use std::sync::Mutex;

use rustc_hash::FxHashSet;
use spectra_cores_game::Halt;

use super::cure::{Cure, Freezing};
use super::formula::Formula;
use super::vocabulary::Vocabulary;
use crate::run::problem::Problem;
use crate::run::threads::lock;
use crate::{Assumption, Event};

/// What is searched for, from what asks the least of the environment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Phase {
    Initial,
    Justice,
    Case,
    Inertia,
    Safety,
    /// Whether any assumption can help. From here on, a phase is for when nothing has been found.
    Hope,
    Deadlocking,
    Combination,
}

impl Phase {
    const ALL: [Self; 8] = [
        Self::Initial,
        Self::Justice,
        Self::Case,
        Self::Inertia,
        Self::Safety,
        Self::Hope,
        Self::Deadlocking,
        Self::Combination,
    ];

    /// How many of its suggestions go before those of later phases.
    fn quota(self) -> usize {
        match self {
            Self::Initial | Self::Inertia => 1,
            Self::Justice | Self::Case => 2,
            _ => usize::MAX,
        }
    }
}

pub(super) struct Shortlist<'p> {
    problem: &'p Problem,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    entries: Vec<Entry>,
    /// The entries of which the first is at least as strong as the second.
    implications: FxHashSet<(usize, usize)>,
    /// The entries in the report, in its order.
    told: Vec<usize>,
    /// For when nothing is told. The least freezing is kept, and of those the first of the earliest phase.
    reserve: Option<((Freezing, Phase), Vec<Assumption>)>,
    begun: usize,
    finished: Vec<Phase>,
    /// The phases that have spent their games with candidates left.
    given_up: Vec<Phase>,
}

struct Entry {
    phase: Phase,
    formulas: Vec<Formula>,
    assumptions: Vec<Assumption>,
    freezes: bool,
}

impl<'p> Shortlist<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        let state = Mutex::default();
        Self { problem, state }
    }

    /// One that no thread has begun, or else one to race for.
    pub fn next_phase(&self) -> Option<Phase> {
        let state = &mut *lock(&self.state);
        let (begun, fresh) = Phase::ALL.split_at(state.begun);
        let phase = *fresh
            .iter()
            .chain(begun)
            .find(|&&it| self.is_open(it, state))?;
        state.begun = state.begun.max(phase as usize + 1);
        Some(phase)
    }

    pub fn wants_more_of(&self, phase: Phase) -> bool {
        self.is_open(phase, &lock(&self.state))
    }

    pub fn give_up(&self, phase: Phase) {
        lock(&self.state).given_up.push(phase);
    }

    pub fn finish(&self, phase: Phase) {
        let state = &mut *lock(&self.state);
        state.finished.push(phase);
        self.tell(state);
    }

    pub fn reserve(&self, phase: Phase, cure: &Cure, words: &Vocabulary) {
        let state = &mut *lock(&self.state);
        let key = (cure.freezing, phase);
        if cure.freezing != Freezing::Covert && state.reserve.as_ref().is_none_or(|it| key < it.0) {
            state.reserve = Some((key, cure.assumptions(words)));
        }
    }

    pub fn offer(
        &self,
        phase: Phase,
        cure: &Cure,
        words: &Vocabulary,
        implies: impl Fn(&[Formula], &[Formula]) -> Result<bool, Halt>,
    ) -> Result<(), Halt> {
        let formulas = &cure.formulas[..];
        // Comparing takes games, so it is done outside the lock, until no other entry is new.
        let mut comparisons = Vec::new();
        let mut state = loop {
            let state = lock(&self.state);
            let Some(other) = state.entries.get(comparisons.len()) else {
                break state;
            };
            if other.phase == phase && other.formulas == formulas {
                return Ok(());
            }
            let other = other.formulas.clone();
            drop(state);
            comparisons.push((implies(formulas, &other)?, implies(&other, formulas)?));
        };
        let length = |of: &[Formula]| of.iter().map(|it| it.occurrences(words)).sum::<usize>();
        let is_padded = |(other, &(_, is_weaker)): (&Entry, &(bool, bool))| {
            let has_a_way_out = other.formulas.iter().any(|it| !it.conditions.is_empty());
            let is_shorter = length(&other.formulas) < length(formulas);
            is_weaker && other.phase == phase && has_a_way_out && is_shorter
        };
        // A justice with one more way out would go before the short one, and tell nothing new.
        if phase == Phase::Justice && state.entries.iter().zip(&comparisons).any(is_padded) {
            return Ok(());
        }
        let new = state.entries.len();
        for (other, (is_stronger, is_weaker)) in comparisons.into_iter().enumerate() {
            state
                .implications
                .extend(is_stronger.then_some((new, other)));
            state.implications.extend(is_weaker.then_some((other, new)));
        }
        state.entries.push(Entry {
            phase,
            formulas: formulas.to_vec(),
            assumptions: cure.assumptions(words),
            freezes: cure.freezing != Freezing::Nothing,
        });
        self.tell(&mut state);
        Ok(())
    }

    /// Tells what a limit has left waiting, and then those that freeze an input.
    pub fn close(&self) {
        let state = &mut *lock(&self.state);
        state.finished = Phase::ALL.to_vec();
        self.tell(state);
        for (position, &told) in state.told.iter().enumerate() {
            if state.entries[told].freezes {
                self.report(position, state.entries[told].assumptions.clone());
            }
        }
        if let Some((_, reserve)) = state.reserve.take().filter(|_| state.told.is_empty()) {
            self.report(0, reserve);
        }
    }

    pub fn outcome(&self) -> Result<(), Halt> {
        let state = lock(&self.state);
        let has_given_up = state.given_up.iter().any(|&it| !state.is_needless(it));
        match state.told.len() {
            told if self.problem.request.max_cores == Some(told as u64) => Err(Halt::Enough),
            told if told < self.wanted() && has_given_up => Err(Halt::Budget),
            _ => Ok(()),
        }
    }

    pub fn wanted(&self) -> usize {
        self.problem.request.wanted()
    }

    fn report(&self, position: usize, assumptions: Vec<Assumption>) {
        self.problem.findings.tell(|report| {
            report.hopeless = Some(false);
            let suggestions = report.suggestions.get_or_insert_default();
            suggestions.insert(position, assumptions.clone());
            Event::Suggestion { assumptions }
        });
    }

    fn is_open(&self, phase: Phase, state: &State) -> bool {
        state.told.len() < self.wanted()
            && !state.finished.contains(&phase)
            && !state.is_needless(phase)
            && state.of(phase).count() < self.wanted()
    }

    fn tell(&self, state: &mut State) {
        let mut due = Vec::new();
        let phases = Vec::from_iter(Phase::ALL.into_iter().filter(|&it| !state.is_needless(it)));
        let unfinished = phases.iter().position(|&it| self.is_open(it, state));
        for &phase in &phases[..unfinished.map_or(phases.len(), |it| it + 1)] {
            due.extend(state.of(phase).take(phase.quota()));
        }
        if unfinished.is_none() {
            due.extend(phases.iter().flat_map(|&it| state.of(it)));
            let entries = &state.entries;
            let all_of =
                |&phase: &Phase| (0..entries.len()).filter(move |&it| entries[it].phase == phase);
            due.extend(phases.iter().flat_map(all_of));
        }
        // One that freezes an input must not take the only place.
        match due.iter().position(|&it| !state.entries[it].freezes) {
            Some(first) => due[..=first].rotate_right(1),
            None if unfinished.is_some() => return,
            None => {}
        }
        for new in due {
            let implies = |a, b| a == b || state.implications.contains(&(a, b));
            let is_known = state
                .told
                .iter()
                .any(|&it| implies(it, new) && implies(new, it));
            if !is_known && state.told.len() < self.wanted() {
                let freezes = |entry: usize| state.entries[entry].freezes;
                let goes_after = |&it: &usize| implies(it, new) || freezes(it) && !freezes(new);
                let position = (state.told.iter().position(goes_after)).unwrap_or(state.told.len());
                state.told.insert(position, new);
                if !freezes(new) {
                    self.report(position, state.entries[new].assumptions.clone());
                }
            }
        }
    }
}

impl State {
    /// Its entries, but for those that ask all that an earlier one does. These only fill what is left,
    /// unless they are a justice without a way out, which is the easiest to read.
    fn of(&self, phase: Phase) -> impl Iterator<Item = usize> {
        let is_of = move |&it: &usize| self.entries[it].phase == phase;
        let entries = (0..self.entries.len()).filter(is_of);
        entries.filter(move |&it| {
            let mut earlier = (0..it).filter(is_of);
            phase == Phase::Justice && self.entries[it].formulas[0].conditions.is_empty()
                || !earlier.any(|other| self.implications.contains(&(it, other)))
        })
    }

    fn is_needless(&self, phase: Phase) -> bool {
        phase >= Phase::Hope && self.entries.iter().any(|it| it.phase < phase)
    }
}
