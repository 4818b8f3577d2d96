//! Which of many events some play comes to, by one search that ends as soon as each is settled.

use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;

use crate::compile::rules::Selection;
use crate::{Arena, Condition, Game, Relation};

/// The iterates of `μR. region ∧ (first ∨ post R)`, as far as they were needed.
///
/// They are the same for every [`region_in_play`](super::region_in_play), and so is the number of images.
pub struct Reach<'a> {
    game: &'a Game,
    region: Condition,
    successors: Relation,
    /// In it the players cooperate.
    arena: Arena,
    reached: Condition,
    frontier: Condition,
    images_left: usize,
}

impl<'a> Reach<'a> {
    /// Of the plays of `elements` that stay in `region`. It goes as deep as `game` has images.
    pub fn new(game: &'a Game, elements: &Set, region: Condition) -> Result<Self, Halt> {
        let subgame = game.subgame(elements);
        let first = subgame.first_states()?.and(&region)?;
        Ok(Self {
            game,
            region,
            successors: subgame.successors()?,
            arena: subgame.cooperation()?.1,
            reached: first.clone(),
            frontier: first,
            images_left: game.book.most_images,
        })
    }

    /// For each event, reached states that show it, or none if no play does. An event is a condition on a
    /// state or a step.
    pub fn find(&mut self, events: &[Condition]) -> Result<Vec<Condition>, Halt> {
        let mut found = vec![self.game.truth().not(); events.len()];
        let mut open = Vec::from_iter((0..events.len()).filter(|&it| !events[it].is_false()));
        let (mut states, mut sources) = (self.reached.clone(), None);
        // The search back takes no more steps than the one forward.
        let (started, mut spent_back) = (self.game.steps(), 0);
        loop {
            let count = open.len();
            for &index in &open {
                found[index] = self.showing(&states, &events[index])?;
            }
            open.retain(|&it| found[it].is_false());
            if open.is_empty() || self.frontier.is_false() {
                return Ok(found);
            }
            let steps = self.game.steps();
            if open.len() < count {
                sources = None;
            } else if 2 * spent_back <= steps - started
                && self.rules_out(open.iter().map(|&it| &events[it]), &mut sources)?
            {
                return Ok(found);
            }
            spent_back += self.game.steps() - steps;
            self.advance()?;
            states = self.frontier.clone();
        }
    }

    /// Takes `sources` one iterate further in `μY. region ∧ (events ∨ pre Y)`, and says whether that ends
    /// short of the reached states. What never happens is often ruled out so, long before all is reached.
    fn rules_out<'e>(
        &self,
        mut events: impl Iterator<Item = &'e Condition>,
        sources: &mut Option<Condition>,
    ) -> Result<bool, Halt> {
        let near = match sources.take() {
            Some(near) => near,
            None => {
                let any = events.try_fold(self.game.truth().not(), |all, it| all.or(it))?;
                let encoding = &self.game.book.encoding;
                let next = &encoding.env.next | &encoding.sys.next;
                (self.region).and_exists(&any, &self.game.book.manager.cube(&next)?)?
            }
        };
        if !near.and(&self.reached)?.is_false() {
            *sources = Some(near);
            return Ok(false);
        }
        let earlier = self.arena.moves.can_allow(&near.prime()?)?;
        Ok(*sources.insert(near.or(&earlier.and(&self.region)?)?) == near)
    }

    fn showing(&self, states: &Condition, event: &Condition) -> Result<Condition, Halt> {
        let shown = states.and(event)?;
        match shown.is_false() || self.game.reads(event).next.is_empty() {
            true => Ok(shown),
            false => self
                .successors
                .can_meet(&shown)?
                .unprime()?
                .and(&self.region),
        }
    }

    fn advance(&mut self) -> Result<(), Halt> {
        self.images_left = self.images_left.checked_sub(1).ok_or(Halt::Budget)?;
        let start = match self.frontier.size() < self.reached.size() {
            true => &self.frontier,
            false => &self.reached,
        };
        let next = self.successors.can_meet(start)?.unprime()?;
        self.frontier = next.and_all([&self.reached.not(), &self.region])?;
        self.reached = self.reached.or(&self.frontier)?;
        Ok(())
    }
}

/// The states from which the system [can break](Game::can_break) one of `assumptions`.
pub fn breaking_states(
    game: &mut Game,
    assumptions: &Set,
    elements: &Set,
) -> Result<Condition, Halt> {
    let selection = Selection {
        elements,
        binding_env: assumptions,
        must_break: true,
    };
    let (_, arena, bound) = game.shortcuts.set_up(&game.book, selection)?;
    arena.winning_region(bound)
}
