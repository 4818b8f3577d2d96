//! The questions that one phase asks about its candidates, the cheapest first, and what it learns.

use spectra_cores_game::{Assumed, Game, Halt, play, questions};
use spectra_cores_minimize::{Set, minimal};
use spectra_cores_module::ConstraintKind;

use super::cure::{Cure, Freezing};
use super::formula::Formula;
use super::shortlist::{Phase, Shortlist};
use super::trace::Trace;
use super::vocabulary::Vocabulary;
use crate::run::sufficiency::Sufficiency;
use crate::search::first_core::first_core;

/// How likely a cure is to be the assumption that is missing.
#[derive(Clone, Copy, Default)]
pub(super) struct Rank {
    /// Whether it cannot do without tying one input to another.
    pub is_indirect: bool,
    pub is_second_best: bool,
    /// Among the cures that are as short.
    pub place: usize,
}

pub(super) struct Trial<'a> {
    pub check: &'a mut Sufficiency,
    pub words: &'a Vocabulary,
    /// Sets of guarantees that a cure must make realizable, the last to refuse one first.
    pub cores: Vec<Set>,
    pub traces: Vec<Trace>,
    /// What this phase has found, and how many of those it has offered.
    pub cures: Vec<(Cure, Rank)>,
    offered: usize,
    /// The first justice as it was before it was given ways out. It is offered right after it.
    pub plain: Option<Cure>,
    pub games: usize,
    /// In all those games together.
    elements_played: usize,
    shortlist: &'a Shortlist<'a>,
    phase: Phase,
}

impl<'a> Trial<'a> {
    pub fn new(
        check: &'a mut Sufficiency,
        words: &'a Vocabulary,
        core: &Set,
        shortlist: &'a Shortlist<'a>,
        phase: Phase,
    ) -> Self {
        Self {
            check,
            words,
            cores: vec![core.clone()],
            traces: Vec::new(),
            cures: Vec::new(),
            offered: 0,
            plain: None,
            games: 0,
            elements_played: 0,
            shortlist,
            phase,
        }
    }

    /// Whether it rules out every play so far. If not it is unlikely to help, though the system might
    /// have played otherwise.
    pub fn is_promising(&self, formula: &Formula) -> bool {
        self.traces
            .iter()
            .all(|it| it.violates(formula, self.words))
    }

    /// Whether they make every known core realizable. If not, the first of the cores is one that fails.
    pub fn cures_the_cores(&mut self, formulas: &[Formula]) -> Result<bool, Halt> {
        for position in 0..self.cores.len() {
            let (mut game, elements) = self.game(&self.cores[position].clone(), formulas)?;
            if !game.is_realizable(&elements)? {
                self.cores[..=position].rotate_right(1);
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether they make the module realizable. If not, the first of the cores is one that fails.
    pub fn cures(&mut self, formulas: &[Formula]) -> Result<bool, Halt> {
        if !self.cures_the_cores(formulas)? {
            return Ok(false);
        }
        let guarantees = &self.check.elements().guarantees;
        let (game, elements) = self.game(guarantees, formulas)?;
        let check = &mut self.check.of_game(game, &elements - guarantees);
        let core = first_core(check, guarantees)?;
        let cures = core.is_none();
        self.cores.splice(..0, core);
        Ok(cures)
    }

    /// Learns how the environment beats the first core in spite of `formulas`, if it does so briefly.
    pub fn learn_play(&mut self, formulas: &[Formula]) -> Result<bool, Halt> {
        let core = self.cores[0].clone();
        let (game, elements) = self.game(&core, formulas)?;
        let play = play::resistance(&game, &(&elements - &core), &core)?;
        let before = self.traces.len();
        self.traces
            .extend(play.and_then(|it| Trace::of(&it, self.words)));
        Ok(self.traces.len() > before)
    }

    /// Whether the system could win by breaking an assumption, as it can if no play meets them.
    pub fn is_breakable(&mut self, formulas: &[Formula]) -> Result<bool, Halt> {
        self.lets_the_system(formulas, |game, elements| {
            game.can_break(elements, elements)
        })
    }

    /// Whether they are to blame that the system can break an assumption in some plays. It then wins
    /// just those plays that it used to lose, without meeting its guarantees.
    pub fn opens_a_loophole(&mut self, formulas: &[Formula]) -> Result<bool, Halt> {
        Ok(self.words.is_well_separated
            && self.lets_the_system(formulas, |game, elements| {
                questions::can_come_to_break(game, elements)
            })?)
    }

    fn lets_the_system(
        &mut self,
        formulas: &[Formula],
        breaks: impl Fn(&mut Game, &Set) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        // With fewer guarantees to keep, the system can only break more.
        for guarantees in [&self.cores[0].clone(), &self.check.elements().guarantees] {
            let (mut game, elements) = self.game(guarantees, formulas)?;
            if !breaks(&mut game, &elements)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether some play meets them, the assumptions and these `guarantees`.
    pub fn has_a_play(&mut self, guarantees: &Set, formulas: &[Formula]) -> Result<bool, Halt> {
        let (game, elements) = self.game(guarantees, formulas)?;
        game.is_satisfiable(&elements)
    }

    /// Whether they would leave the environment without a move somewhere that it has one.
    pub fn can_deadlock(&mut self, formulas: &[Formula]) -> Result<bool, Halt> {
        let truth = self.check.game.truth();
        let assumed = self.meaning(formulas)?;
        let safeties = assumed.iter().filter(|it| it.0 == ConstraintKind::Safety);
        let step = truth.and_all(safeties.map(|it| &it.1))?;
        let moves = &self.words.moves_in_play;
        Ok(!moves.allowing(&truth)?.implies(&moves.allowing(&step)?)?)
    }

    /// A minimal part of a cure that is one too.
    pub fn needed_of(&mut self, formulas: &[Formula]) -> Result<Vec<Formula>, Halt> {
        let part = |set: &Set| Vec::from_iter(set.iter().map(|it| formulas[it].clone()));
        let mut suffices = |set: &Set| Ok::<_, Halt>(!set.is_empty() && self.cures(&part(set))?);
        let all = &Set::from_iter(0..formulas.len());
        Ok(part(&minimal(&mut suffices, all)?))
    }

    /// What they freeze.
    pub fn judge(&self, formulas: &[Formula]) -> Result<Cure, Halt> {
        let own = self.words.liveliness.elements();
        let (mut game, elements) = self.assuming(own, formulas)?;
        Cure::judge(formulas, self.words, &mut game, &(&elements - own))
    }

    /// Keeps an unbreakable cure with nothing to spare, in case no better one comes, or none in time.
    pub fn reserve(&self, cure: &Cure) {
        self.shortlist.reserve(self.phase, cure, self.words);
    }

    /// Keeps such a cure to be ranked. After a while, the wait for better ones is over.
    pub fn keep(&mut self, cure: Cure, rank: Rank) -> Result<(), Halt> {
        self.reserve(&cure);
        if cure.freezing <= Freezing::Holds {
            self.cures.push((cure, rank));
        }
        if self.elements_played > self.words.tuning.ranked_elements {
            self.offer_kept()?;
        }
        match self.cures.len() < self.words.tuning.ranked_cures.max(self.shortlist.wanted()) {
            true => self.proceed(),
            false => Err(Halt::Enough),
        }
    }

    /// Offers them by rank, and about as many different variables as can be.
    pub fn offer_kept(&mut self) -> Result<(), Halt> {
        let subjects = |position: usize| self.cures[position].0.formulas[0].subjects(self.words);
        let key = |&position: &usize| {
            let rank = self.cures[position].1;
            let is_like = |&other: &usize| {
                subjects(other) == subjects(position) && self.cures[other].1.place <= rank.place
            };
            let alike = (0..position).filter(is_like).count();
            (
                rank.is_indirect,
                alike + usize::from(rank.is_second_best),
                rank.place,
            )
        };
        let mut ranked = Vec::from_iter(self.offered..self.cures.len());
        ranked.sort_by_cached_key(key);
        self.offered = self.cures.len();
        let plain = self.plain.take();

        let assumptions = &self.check.elements().assumptions;
        let implies = |these: &[Formula], those: &[Formula]| {
            let (game, elements) = self.assuming(assumptions, these)?;
            let mut claims = self.meaning(those)?.into_iter();
            claims.try_fold(true, |all, it| {
                Ok(all && questions::entails(&game, &elements, &it)?)
            })
        };
        let mut ranked = ranked.into_iter().map(|it| &self.cures[it].0);
        for cure in ranked.next().into_iter().chain(&plain).chain(ranked) {
            if self.shortlist.wants_more_of(self.phase) {
                self.shortlist
                    .offer(self.phase, cure, self.words, implies)?;
            }
        }
        Ok(())
    }

    /// Those of all its cures.
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.cures.iter().flat_map(|(cure, _)| &cure.formulas)
    }

    pub fn proceed(&mut self) -> Result<(), Halt> {
        self.check.problem.context.poll()?;
        match self.shortlist.wants_more_of(self.phase) {
            true if self.games < self.words.tuning.phase_games => Ok(()),
            true => {
                self.shortlist.give_up(self.phase);
                Err(Halt::Enough)
            }
            false => Err(Halt::Enough),
        }
    }

    /// The game of `guarantees` under the assumptions and `formulas`, and all its elements.
    pub fn game(&mut self, guarantees: &Set, formulas: &[Formula]) -> Result<(Game, Set), Halt> {
        self.proceed()?;
        self.games += 1;
        self.check.count_game()?;
        let elements = guarantees | &self.check.problem.elements.assumptions;
        self.elements_played += elements.len();
        self.assuming(&elements, formulas)
    }

    fn assuming(&self, elements: &Set, formulas: &[Formula]) -> Result<(Game, Set), Halt> {
        let added = self.check.problem.module.elements().len();
        let game = questions::assuming(&self.check.game, elements, added, &self.meaning(formulas)?);
        Ok((game, elements.with(&[added])))
    }

    fn meaning(&self, formulas: &[Formula]) -> Result<Vec<Assumed>, Halt> {
        let meanings = formulas.iter().map(|it| it.meaning(self.words));
        Ok(meanings.collect::<Result<Vec<_>, _>>()?.concat())
    }
}
