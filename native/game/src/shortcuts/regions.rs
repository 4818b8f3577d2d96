//! One game's use of the [`Knowledge`]: bounds to start a check from, and what the check finds.
//!
//! Threads that are at the same check take its justices from different ends and exchange both as they go.
//! One thread's region cuts the other's down, and a justice that one has met the other skips.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Bdd, Portable};
use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::rulebook::Rulebook;
use crate::compile::rules::{Rule, Selection};
use crate::shortcuts::knowledge::{Bound, Knowledge, Side};

pub(crate) struct Regions {
    pub knowledge: Arc<Knowledge>,
    /// For each rule, the first with its meaning. Only those are obligations.
    first: Vec<usize>,
    /// The indexes of the environment's rules, of the initial ones, and of the system's justices.
    pub assumed: Set,
    pub initials: Set,
    justices: Set,
    /// The latest diagrams that came in or went out.
    copies: VecDeque<(Portable, Bdd)>,
}

impl Regions {
    pub fn new(rules: &[Rule]) -> Self {
        let mut firsts = FxHashMap::default();
        let first = (0..rules.len()).map(|it| *firsts.entry(rules[it].meaning()).or_insert(it));
        let first = Vec::from_iter(first);
        let distinct = || firsts.values().copied();
        let with = |test: fn(&Rule) -> bool| distinct().filter(|&it| test(&rules[it])).collect();
        Self {
            knowledge: Arc::default(),
            first,
            assumed: with(|it| it.player == Player::Env),
            initials: with(|it| it.kind == ConstraintKind::Initial),
            justices: with(|it| (it.player, it.kind) == (Player::Sys, ConstraintKind::Justice)),
            copies: VecDeque::new(),
        }
    }

    pub fn obligations(&self, book: &Rulebook, selection: Selection) -> Set {
        self.obligations_of_rules(book.indexes(selection))
    }

    pub fn obligations_of_rules(&self, selected: impl Iterator<Item = usize>) -> Set {
        &selected.map(|it| self.first[it]).collect() ^ &self.assumed
    }

    pub fn of<'a>(
        &'a mut self,
        book: &'a Rulebook,
        selection: Selection,
        scope: &'a Set,
    ) -> Check<'a> {
        let obligations = &self.obligations(book, selection) - &self.initials;
        let seen = self.knowledge.facts().latest;
        let justices = book.select(selection, Player::Sys, ConstraintKind::Justice);
        Check {
            moves: &obligations - &self.justices,
            justices: justices.into_iter().map(|it| self.first[it]).collect(),
            examined: book.truth(),
            exchanged_at: book.manager.steps(),
            told: None,
            regions: self,
            book,
            scope,
            obligations,
            seen,
        }
    }
}

/// The bounds of one check.
pub(crate) struct Check<'a> {
    regions: &'a mut Regions,
    book: &'a Rulebook,
    scope: &'a Set,
    obligations: Set,
    /// The obligations without the system's justices.
    moves: Set,
    justices: Vec<usize>,
    /// The states that the check looks at. No move leaves them.
    pub examined: Bdd,
    /// The number of the latest bound that it has looked at.
    seen: u64,
    exchanged_at: u64,
    /// The upper bound that the knowledge has from it or gave to it.
    told: Option<Bdd>,
}

impl Check<'_> {
    /// A set that contains the winning region, from the largest subset of the obligations.
    pub fn upper_bound(&mut self) -> Result<Bdd, Halt> {
        let score = |it: &Set| it.is_subset(&self.obligations).then(|| it.len());
        let bound = self.regions.knowledge.facts().best(Side::Upper, score);
        let bound = bound.filter(|_| self.book.manager.context().takes(Shortcut::UpperBound));
        let states = bound.map_or(Ok(None), |it| self.import(&it))?;
        Ok(states.unwrap_or(self.book.truth()))
    }

    /// States that the system can stay in while it meets as many justices as possible, and which those are.
    pub fn lower_bound(&mut self) -> Result<Option<(Bdd, Set)>, Halt> {
        let score = |obligations: &Set| {
            let met = || self.met_by(obligations).count();
            let met = self.moves.is_subset(obligations).then(met)?;
            (met > 0 || self.justices.is_empty()).then_some(met)
        };
        let bound = self.regions.knowledge.facts().best(Side::Lower, score);
        let Some(bound) = bound.filter(|_| self.book.manager.context().takes(Shortcut::LowerBound))
        else {
            return Ok(None);
        };
        let met = self.met_by(&bound.obligations).collect();
        Ok(self.import(&bound)?.map(|it| (it, met)))
    }

    /// Notes that `region` has all the examined states that are winning.
    pub fn tell_upper(&mut self, region: &Bdd) -> Result<(), Halt> {
        let upper = region.or(&self.examined.not())?;
        if !upper.is_true() && self.told.as_ref() != Some(&upper) {
            self.tell(Side::Upper, self.obligations.clone(), &upper)?;
            self.told = Some(upper);
        }
        Ok(())
    }

    /// Notes that the system can stay in `region` while it meets the justices at these positions.
    pub fn tell_lower(&mut self, region: &Bdd, met: &[usize]) -> Result<(), Halt> {
        let mut obligations = self.moves.clone();
        obligations.extend(met.iter().map(|&it| self.justices[it]));
        self.tell(Side::Lower, obligations, region)
    }

    /// Tells and listens, if enough work was done since the last time. Returns a region within `region`,
    /// and the justices that others have met from all of it.
    pub fn exchange(&mut self, region: &Bdd, met: &[usize]) -> Result<Option<(Bdd, Set)>, Halt> {
        let (manager, context) = (&self.book.manager, self.book.manager.context());
        if manager.steps() - self.exchanged_at < context.tuning.exchange_steps as u64
            || !context.takes(Shortcut::Exchange)
        {
            return Ok(None);
        }
        let facts = self.regions.knowledge.facts();
        let news = facts.bounds.iter().filter(|it| it.number > self.seen);
        let news = Vec::from_iter(news.cloned());
        self.seen = facts.latest;
        drop(facts);

        let (mut smaller, mut also_met) = (region.clone(), Set::new());
        for bound in news.iter().filter(|it| it.side == Side::Upper) {
            if bound.obligations.is_subset(&self.obligations)
                && let Some(upper) = self.import(bound)?
            {
                smaller = smaller.and(&upper)?;
            }
        }
        for bound in news.iter().filter(|it| it.side == Side::Lower) {
            if self.moves.is_subset(&bound.obligations)
                && let Some(lower) = self.import(bound)?
                && lower.and(&self.examined)? == smaller
            {
                also_met.extend(self.met_by(&bound.obligations));
            }
        }
        self.tell_upper(&smaller)?;
        if smaller == *region && !met.is_empty() {
            self.tell_lower(region, met)?;
        }
        self.exchanged_at = self.book.manager.steps();
        Ok(Some((smaller, also_met)))
    }

    fn met_by<'b>(&'b self, obligations: &'b Set) -> impl Iterator<Item = usize> + 'b {
        (0..self.justices.len()).filter(|&it| obligations.contains(self.justices[it]))
    }

    fn tell(&mut self, side: Side, obligations: Set, states: &Bdd) -> Result<(), Halt> {
        let copy = self.regions.copies.iter().find(|it| it.1 == *states);
        let portable = copy.map_or_else(|| states.export(), |it| Ok(it.0.clone()))?;
        self.keep_copy(&portable, states);
        let context = &self.book.manager.context();
        (self.regions.knowledge.facts()).add(side, obligations, portable, context);
        Ok(())
    }

    /// The winning region does not depend on variables that the game does not read, so those go.
    fn import(&mut self, bound: &Bound) -> Result<Option<Bdd>, Halt> {
        let (manager, portable) = (&self.book.manager, &bound.states);
        let copy = self.regions.copies.iter().find(|it| it.0.is(portable));
        let Some(states) =
            copy.map_or_else(|| manager.import(portable), |it| Ok(Some(it.1.clone())))?
        else {
            return Ok(None);
        };
        self.keep_copy(portable, &states);
        let unread = &manager.cube(&(&states.support() - self.scope))?;
        Ok(Some(match bound.side {
            Side::Upper => states.not().exists(unread)?.not(),
            Side::Lower => states.exists(unread)?,
        }))
    }

    fn keep_copy(&mut self, portable: &Portable, states: &Bdd) {
        let copies = &mut self.regions.copies;
        copies.retain(|it| !it.0.is(portable));
        copies.truncate(self.book.tuning.most_regions - 1);
        copies.push_front((portable.clone(), states.clone()));
    }
}
