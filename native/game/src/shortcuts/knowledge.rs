//! What is known about the games of one list of rules. It holds no engine's diagrams, so threads share it
//! and a later analysis can inherit it.
//!
//! A game is named by its *obligations*: the rules that the system must keep, and those of the environment's
//! that it may not assume. More obligations can only shrink the winning region. So the region of a subset
//! contains that of the set, also if it was cut short, and a strategy that met a justice still does so
//! under less of the rest. Initial rules play no part in a region, which makes them free to vary.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use spectra_cores_bdd::Portable;
use spectra_cores_context::Context;
use spectra_cores_minimize::{Memo, Set};

/// What checks have found out, for the games that [share](crate::Game::share) it.
#[derive(Default)]
pub struct Knowledge(Mutex<Facts>);

#[derive(Clone, Default)]
pub(crate) struct Facts {
    /// The latest last.
    pub bounds: VecDeque<Bound>,
    /// The number of the latest bound.
    pub latest: u64,
    /// Which sets of obligations lose. Within one analysis its own memo knows that, so only a session has it.
    pub verdicts: Option<Memo>,
}

#[derive(Clone)]
pub(crate) struct Bound {
    pub side: Side,
    /// Without initial rules.
    pub obligations: Set,
    pub states: Portable,
    pub number: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    /// The states contain the winning region.
    Upper,
    /// The system wins from the states without leaving them.
    Lower,
}

impl Knowledge {
    /// A panic ends the analysis anyway, and every fact stands by itself.
    pub(crate) fn facts(&self) -> MutexGuard<'_, Facts> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Facts {
    /// It replaces the bound of the same game, and a weaker claim about the same states.
    pub fn add(&mut self, side: Side, obligations: Set, states: Portable, context: &Context) {
        self.bounds.retain(|old| {
            let is_weaker = side == Side::Lower
                && old.states.is(&states)
                && old.obligations.is_subset(&obligations);
            old.side != side || !(old.obligations == obligations || is_weaker)
        });
        self.latest += 1;
        let number = self.latest;
        self.bounds.push_back(Bound {
            side,
            obligations,
            states,
            number,
        });
        self.trim(context.tuning.most_bounds, context.memory_bytes / 64);
    }

    pub fn record(&mut self, obligations: &Set, is_lost: bool, context: &Context) {
        if let Some(verdicts) = &mut self.verdicts {
            verdicts.record(obligations, is_lost);
            verdicts.keep_latest(context.tuning.most_verdicts);
        }
    }

    /// Drops the bounds that were of no use for the longest.
    fn trim(&mut self, most_bounds: usize, most_bytes: usize) {
        let mut bytes = 0;
        let kept = self.bounds.iter().rev().take(most_bounds).take_while(|it| {
            bytes += it.states.bytes();
            bytes <= most_bytes
        });
        let dropped = self.bounds.len() - kept.count();
        self.bounds.drain(..dropped);
    }

    /// The bound with the highest score, which then counts as the latest in use.
    pub fn best(&mut self, side: Side, score: impl Fn(&Set) -> Option<usize>) -> Option<Bound> {
        let bounds = self.bounds.iter().zip(0..).filter(|it| it.0.side == side);
        let scores = bounds.filter_map(|(it, at)| Some((score(&it.obligations)?, at)));
        let (_, position) = scores.max()?;
        let bound = self.bounds.remove(position)?;
        self.bounds.push_back(bound.clone());
        Some(bound)
    }
}
