//! Cures of one line, the shortest first.
//!
//! If a formula is no cure, neither is any with more conditions. So conditions are added only to those
//! that cure the cores but ask so much that the system could break them or an input freezes, level by
//! level.

use rustc_hash::FxHashMap;
use spectra_cores_game::{Loss, questions};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{Justice, Safety};

use super::conjunction;
use super::cure::{Cure, Freezing};
use super::formula::Formula;
use super::trial::{Rank, Trial};
use super::weakening::{conditions_for, is_direct, is_ever_broken, requests, weaken};
use spectra_cores_game::Halt;

pub(super) fn justices(trial: &mut Trial) -> Result<(), Halt> {
    // No justice keeps the system from a dead end.
    let (mut game, elements) = trial.game(&trial.cores[0].clone(), &[])?;
    if questions::loss(&mut game, &elements)? != Loss::Justice {
        return Ok(());
    }
    let words = trial.words;
    let demands = words.demands(|it| it.reads_inputs && !it.reads_next());
    let singles = Formula::each(Justice, &demands);
    let mut search = Search::new(trial, false)?;
    search.run(singles.clone(), Conditions::Direct)?;
    // Most demands on a monitor are the system's to break, and no condition mends that.
    for demand in words.demands(|it| it.is_monitored) {
        search.is_too_strong(&Formula::demanding(Justice, &[demand]), false)?;
    }
    if search.trial.cures.is_empty() {
        conjunction::search(search.trial, &demands)?;
        let mut demands = words.demands(|it| !it.reads_next() && it.share < 0.9);
        demands.sort_by_key(|&it| !words.literals[it].reads_inputs);
        search.conjunctions(&demands[..demands.len().min(words.tuning.conjoined_literals)])?;
    }
    search.run(singles, Conditions::Any)
}

pub(super) fn safeties(trial: &mut Trial) -> Result<(), Halt> {
    let demands =
        (trial.words).demands(|it| (it.reads_next() || !it.reads_outputs) && !it.is_toggle);
    search_safeties(trial, &demands, false)
}

/// Those that leave the environment without a move in some states, as one about outputs and the
/// inputs of the same step does.
pub(super) fn deadlocking_safeties(trial: &mut Trial) -> Result<(), Halt> {
    let demands = trial.words.demands(|it| it.reads_inputs && !it.is_toggle);
    search_safeties(trial, &demands, true)
}

fn search_safeties(trial: &mut Trial, demands: &[usize], may_deadlock: bool) -> Result<(), Halt> {
    let singles = Formula::each(Safety, demands);
    let mut search = Search::new(trial, may_deadlock)?;
    search.run(singles.clone(), Conditions::Direct)?;
    search.run(singles, Conditions::Any)
}

struct Search<'t, 'a> {
    trial: &'t mut Trial<'a>,
    may_deadlock: bool,
    /// Whether each formula so far was too strong.
    tried: FxHashMap<Formula, bool>,
    /// The cures of this level, as they were before weakening.
    seeds: Vec<Formula>,
    kept: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Conditions {
    /// The outputs, and the demanded variables themselves.
    Direct,
    Any,
}

impl<'t, 'a> Search<'t, 'a> {
    fn new(trial: &'t mut Trial<'a>, may_deadlock: bool) -> Result<Self, Halt> {
        trial.learn_play(&[])?;
        Ok(Self {
            trial,
            may_deadlock,
            tried: FxHashMap::default(),
            seeds: Vec::new(),
            kept: 0,
        })
    }

    fn run(&mut self, mut level: Vec<Formula>, conditions: Conditions) -> Result<(), Halt> {
        while !level.is_empty() {
            self.kept = 0;
            for formula in &level {
                if self.trial.is_promising(formula) {
                    self.is_too_strong(formula, true)?;
                }
            }
            self.vary()?;
            let mut too_strong = Vec::new();
            for formula in level {
                if self.is_too_strong(&formula, false)? {
                    too_strong.push(formula);
                }
            }
            self.vary()?;
            level = self.next_level(&too_strong, conditions);
        }
        Ok(())
    }

    /// Which output the environment responds to, only the engineer knows. So a few are offered.
    fn vary(&mut self) -> Result<(), Halt> {
        let trial = &mut *self.trial;
        for seed in self.seeds.drain(..).take(trial.words.tuning.varied_cures) {
            let mut variants = 0;
            for request in requests(trial, &seed)? {
                let is_used =
                    |it: &Formula| it.demands == seed.demands && it.conditions.contains(&request);
                let variant = [seed.provided(request)];
                if variants == trial.words.tuning.cure_variants
                    || trial.formulas().any(is_used)
                    || !trial.cures(&variant)?
                {
                    continue;
                }
                variants += 1;
                let weaker = weaken(trial, &variant)?;
                // One that only adds to a request is hardly another answer.
                let is_request = |&it: &usize| trial.words.literals[it].is_request();
                let is_shared = |it| weaker[0].literals().any(|own| own == it);
                let is_within = |other: &Formula| {
                    other.conditions.iter().any(is_request) && other.literals().all(is_shared)
                };
                let rank = Rank {
                    is_indirect: is_indirect(trial, &seed),
                    is_second_best: trial.formulas().any(is_within),
                    place: self.kept + variants,
                };
                let cure = trial.judge(&weaker)?;
                if cure.freezing == Freezing::Nothing {
                    trial.keep(cure, rank)?;
                }
            }
        }
        Ok(())
    }

    /// Justices that demand two or three literals at once.
    fn conjunctions(&mut self, literals: &[usize]) -> Result<(), Halt> {
        let words = self.trial.words;
        let pairs_below =
            |end| (0..end).flat_map(|b| (0..b).map(move |a| vec![literals[a], literals[b]]));
        let triples = (0..literals.len())
            .flat_map(|c| pairs_below(c).map(move |it| [it, vec![literals[c]]].concat()));
        let mut too_strong = Vec::new();
        for demands in pairs_below(literals.len()).chain(triples) {
            let formula = Formula::demanding(Justice, &demands);
            let is_new = |it: &Formula| !it.demands.iter().all(|it| demands.contains(it));
            if words.literals[demands[0]].reads_inputs
                && formula.is_readable(words)
                && self.trial.is_promising(&formula)
                && too_strong.iter().all(is_new)
                && self.can_hold(&formula)?
                && self.is_too_strong(&formula, true)?
            {
                too_strong.push(formula);
            }
        }
        too_strong.retain(|it| it.demands.len() == 2);
        let level = self.next_level(&too_strong, Conditions::Direct);
        self.run(level, Conditions::Direct)
    }

    fn can_hold(&mut self, formula: &Formula) -> Result<bool, Halt> {
        let words = self.trial.words;
        let holds = formula.violation(words)?.not();
        Ok(!words.moves_in_play.allowing(&holds)?.is_false())
    }

    /// A second condition must have done as a first.
    fn next_level(&self, too_strong: &[Formula], allowed: Conditions) -> Vec<Formula> {
        let (words, mut level) = (self.trial.words, Vec::new());
        for (position, formula) in too_strong.iter().enumerate() {
            let mut conditions = match formula.conditions.split_last() {
                None => conditions_for(self.trial, formula, self.may_deadlock),
                Some((_, common)) if common.len() + 1 < words.tuning.most_conditions => {
                    let is_sibling = |it: &&Formula| {
                        it.demands == formula.demands && it.conditions.starts_with(common)
                    };
                    let siblings = too_strong[position + 1..].iter().take_while(is_sibling);
                    siblings.map(|it| it.conditions[common.len()]).collect()
                }
                Some(_) => Vec::new(),
            };
            conditions.retain(|&it| allowed == Conditions::Any || is_direct(words, formula, it));
            level.extend(conditions.into_iter().map(|it| formula.provided(it)));
            // More than a phase has games for.
            level.truncate(1 << 16);
        }
        level.retain(|it| it.is_readable(words));
        level
    }

    /// Tries a formula, once, and keeps it if it is a cure.
    fn is_too_strong(&mut self, formula: &Formula, learns: bool) -> Result<bool, Halt> {
        if !self.tried.contains_key(formula) {
            let is_too_strong = self.try_out(formula, learns)?;
            self.tried.insert(formula.clone(), is_too_strong);
        }
        Ok(self.tried[formula])
    }

    fn try_out(&mut self, formula: &Formula, learns: bool) -> Result<bool, Halt> {
        let (trial, alone) = (&mut *self.trial, std::slice::from_ref(formula));
        trial.proceed()?;
        if !says_something(trial, formula)? {
            return Ok(false);
        }
        if trial.cures_the_cores(alone)? {
            let deadlocks =
                formula.kind == Safety && !self.may_deadlock && trial.can_deadlock(alone)?;
            let is_indirect = is_indirect(trial, formula);
            if deadlocks && (is_indirect || formula.conditions.is_empty())
                || trial.is_breakable(alone)?
            {
                return Ok(true);
            }
            if self.kept == trial.words.tuning.level_cures || !is_novel(trial, formula)? {
                return Ok(deadlocks);
            }
            // Weakening may mend a bare demand, or that something stays so. Other conditions have
            // had their chance.
            let seed = trial.judge(alone)?;
            let persists = |&it: &usize| formula.persists(it, trial.words);
            let is_bare = formula.conditions.iter().all(persists);
            if !is_bare && !self.is_honest(&seed)? {
                return Ok(false);
            }
            if self.trial.cures(alone)? {
                return Ok(!self.keep_weakened(seed, is_indirect, deadlocks)? || deadlocks);
            }
        }
        if learns {
            self.trial.learn_play(alone)?;
        }
        Ok(false)
    }

    /// Whether it has an honest weaker form. If not, it is kept itself, for what it is worth.
    fn keep_weakened(
        &mut self,
        seed: Cure,
        is_indirect: bool,
        deadlocks: bool,
    ) -> Result<bool, Halt> {
        self.trial.reserve(&seed);
        let weaker = weaken(self.trial, &seed.formulas)?;
        let mut weaker = self.trial.judge(&weaker)?;
        if !self.is_honest(&weaker)? {
            if !self.is_honest(&seed)? {
                if seed.freezing == Freezing::Holds {
                    self.trial.keep(seed, Rank::default())?;
                }
                return Ok(false);
            }
            weaker = seed.clone();
        }
        let formula = &seed.formulas[0];
        self.seeds.extend((!deadlocks).then(|| formula.clone()));
        if formula.kind == Justice && formula.conditions.is_empty() && self.trial.cures.is_empty() {
            self.trial.plain = self.plain_form(&weaker.formulas[0])?;
        }
        let rank = Rank {
            is_indirect,
            is_second_best: deadlocks && self.trial.can_deadlock(&weaker.formulas)?,
            place: self.kept,
        };
        self.kept += 1;
        self.trial.keep(weaker, rank).map(|()| true)
    }

    /// One disjunct of a justice, which is a cure if the whole is.
    fn plain_form(&mut self, justice: &Formula) -> Result<Option<Cure>, Halt> {
        let words = self.trial.words;
        let excuses = justice.conditions.iter().map(|it| vec![it ^ 1]);
        for demands in [justice.demands.clone()].into_iter().chain(excuses) {
            let plain = [Formula::demanding(Justice, &demands)];
            if words.literals[demands[0]].reads_inputs && !self.trial.is_breakable(&plain)? {
                let plain = self.trial.judge(&plain)?;
                if self.is_honest(&plain)? {
                    return Ok(Some(plain));
                }
            }
        }
        Ok(None)
    }

    fn is_honest(&mut self, cure: &Cure) -> Result<bool, Halt> {
        Ok(cure.freezing == Freezing::Nothing
            && (self.may_deadlock || !self.trial.opens_a_loophole(&cure.formulas)?))
    }
}

fn is_indirect(trial: &Trial, seed: &Formula) -> bool {
    (seed.conditions.iter()).any(|&it| !is_direct(trial.words, seed, it))
}

/// Whether it forbids something, and its last condition matters. It must constrain a variable that
/// can move, or it would only forbid its own conditions or a first value.
fn says_something(trial: &mut Trial, formula: &Formula) -> Result<bool, Halt> {
    let mut opposite = formula.clone();
    if let Some(last) = opposite.conditions.last_mut() {
        *last ^= 1;
    }
    let demands = formula.demands.iter().map(|&it| &trial.words.literals[it]);
    let demanded = Set::union(demands.map(|it| it.reads.all()));
    Ok(!demanded.is_disjoint(&trial.words.movable)
        && formula.needs_each_demand(trial.words)?
        && is_ever_broken(trial, formula, true)?
        && is_ever_broken(trial, &opposite, true)?)
}

/// Whether it is neither one more of many about its variables, nor just stronger than a cure.
fn is_novel(trial: &Trial, formula: &Formula) -> Result<bool, Halt> {
    let (words, subjects) = (trial.words, formula.subjects(trial.words));
    let violation = formula.violation(words)?;
    for cure in trial.formulas() {
        if cure.violation(words)?.implies(&violation)? {
            return Ok(false);
        }
    }
    let alike = trial.formulas().filter(|it| it.subjects(words) == subjects);
    Ok(alike.count() < words.tuning.alike_cures)
}
