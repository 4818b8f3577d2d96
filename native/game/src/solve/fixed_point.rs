//! The GR(1) fixed point, scheduled to take few images.
//!
//! ```text
//! νZ. ⋀ⱼ μY. ⋁ᵢ νX. Z ∧ ((Gⱼ ∧ cpre Z) ∨ cpre Y ∨ (¬Aᵢ ∧ cpre X))
//! ```
//!
//! It is the textbook formula with every inner set kept inside `Z`, which is sound because a winning
//! strategy never leaves the winning region. Each fixed point is a chaotic iteration of monotone
//! operators, so any fair schedule gives the same set. Early detection of fixed points and of
//! unrealizability, and recycling, are the heuristics of Firman, Maoz and Ringert.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Context, Halt, Shortcut};
use spectra_cores_minimize::Set;

use crate::compile::relation::{Arena, Round};
use crate::solve::textbook;

/// What is known beforehand. None of it changes the result.
#[derive(Default)]
pub(crate) struct Hints {
    pub attracts_fully: bool,
    /// Whether to begin with the last guarantee.
    pub is_backwards: bool,
    /// For each guarantee, the order in which to try the assumptions. Their own, if it has none.
    pub nearest_assumptions: Vec<Vec<usize>>,
    /// States that the system can stay in while it meets some of the guarantees, and which those are.
    pub carried: Option<(Bdd, Set)>,
}

/// Takes the region so far and the guarantees that are met from all of it. It may give back a smaller
/// region, with the guarantees that other threads have met from all of that.
pub(crate) type Exchange<'a> =
    &'a mut dyn FnMut(&Bdd, &[usize]) -> Result<Option<(Bdd, Set)>, Halt>;

impl Arena {
    /// The winning region of the game in which the system may not leave `within`.
    pub fn winning_region(&self, within: Bdd) -> Result<Bdd, Halt> {
        if !self.manager.context().takes(Shortcut::Schedule) {
            return textbook::winning_region(self, &within);
        }
        let hints = &Hints::default();
        let mut solver = Solver::new(self, hints, within);
        solver.solve(None)?;
        Ok(solver.z)
    }
}

/// Whether the system can open the game inside its winning region, with that region if so, and
/// otherwise a set that contains it. No move may leave `bound` but for a losing state.
pub(crate) fn is_won(
    arena: &Arena,
    hints: &Hints,
    bound: Bdd,
    opening: &Round,
    exchange: Option<Exchange>,
) -> Result<(bool, Bdd), Halt> {
    let context = arena.manager.context();
    if !context.takes(Shortcut::Schedule) {
        let region = textbook::winning_region(arena, &bound)?;
        return Ok((opening.can_force(&region)?.is_true(), region));
    }
    let recycles = !arena.assumptions.is_empty() && context.takes(Shortcut::Recycling);
    let mut solver = Solver {
        opening: context.takes(Shortcut::EarlyLoss).then_some(opening),
        recycled: recycles.then(|| vec![Vec::new(); arena.guarantees.len()]),
        ..Solver::new(arena, hints, bound)
    };
    let won = solver.solve(exchange)?
        && (solver.opening.is_some() || opening.can_force(&solver.z)?.is_true());
    Ok((won, solver.z))
}

struct Solver<'a> {
    arena: &'a Arena,
    hints: &'a Hints,
    context: Context,
    /// With an opening, the solver stops as soon as the system cannot open inside `z`. That is sound
    /// because `z` only shrinks, but it leaves `z` larger than the winning region.
    opening: Option<&'a Round>,
    /// For each guarantee, the innermost fixed points of its last turn. The schedule is fixed and
    /// monotone in `z`, so each is an upper bound for its successor in the next turn.
    recycled: Option<Vec<Vec<Bdd>>>,
    /// From where the system reaches the carried states, and the `z` that this is within.
    near_carried: Option<(Bdd, Bdd)>,
    z: Bdd,
}

impl<'a> Solver<'a> {
    fn new(arena: &'a Arena, hints: &'a Hints, z: Bdd) -> Self {
        Self {
            arena,
            hints,
            context: arena.manager.context(),
            opening: None,
            recycled: None,
            near_carried: None,
            z,
        }
    }

    /// Shrinks `z` to the winning region, or returns false once the opening is lost.
    fn solve(&mut self, mut exchange: Option<Exchange>) -> Result<bool, Halt> {
        if !self.keep_safe()? {
            return Ok(false);
        }
        // The fixed point is reached as soon as every guarantee has left this `z` alone. With no
        // justice guarantee, the justice assumptions are never read.
        let mut queue: Vec<usize> = (0..self.arena.guarantees.len()).collect();
        if self.hints.is_backwards {
            queue.reverse();
        }
        queue.sort_by_key(|&j| self.carried(j).is_some());
        let mut turns_that_shrank = vec![0; queue.len()];
        let mut settled = 0;
        while let Some(&j) = queue.get(settled) {
            let y = self.reach_guarantee(j, &queue[..settled])?;
            if y == self.z {
                settled += 1;
            } else {
                // It goes on until it is done. Then come those that have shrunk `z` in several turns, as
                // the likeliest to do so again, and then the rest, the longest waiting first.
                turns_that_shrank[j] += usize::from(settled > 0 || turns_that_shrank[j] == 0);
                queue.rotate_left(settled);
                queue[1..].sort_by_key(|&k| turns_that_shrank[k] < 2);
                self.z = y.clone();
                if !self.keep_safe()? {
                    return Ok(false);
                }
                settled = usize::from(self.z == y);
            }
            if let Some(exchange) = exchange.as_mut().filter(|_| settled < queue.len())
                && let Some((smaller, met)) = exchange(&self.z, &queue[..settled])?
            {
                if smaller != self.z {
                    queue.rotate_left(std::mem::take(&mut settled));
                    self.z = smaller.clone();
                    if !self.keep_safe()? {
                        return Ok(false);
                    }
                }
                if smaller == self.z {
                    queue[settled..].sort_by_key(|&k| !met.contains(k));
                    settled += queue[settled..].partition_point(|&k| met.contains(k));
                }
            }
        }
        Ok(true)
    }

    /// Shrinks `z` to `νZ. z ∧ cpre Z`, in which the system can stay, or returns false once the opening is lost.
    fn keep_safe(&mut self) -> Result<bool, Halt> {
        loop {
            if let Some(opening) = self.opening
                && !opening.can_force(&self.z)?.is_true()
            {
                return Ok(false);
            }
            let safer = self.z.and(&self.arena.cpre(&self.z)?)?;
            if safer == self.z {
                return Ok(true);
            }
            self.z = safer;
        }
    }

    fn carried(&self, j: usize) -> Option<&'a Bdd> {
        let (states, met) = self.hints.carried.as_ref()?;
        met.contains(j).then_some(states)
    }

    /// The states of `z` from which the system reaches guarantee `j` or starves an assumption. It can
    /// do that for the guarantees `met` from all of `z`.
    fn reach_guarantee(&mut self, j: usize, met: &[usize]) -> Result<Bdd, Halt> {
        let mut goal = self.arena.guarantees[j].and(&self.z)?;
        // The way on from a carried state stays among them, and so in `z` if they all are.
        if let Some(carried) = self.carried(j)
            && carried.implies(&self.z)?
        {
            let near = match self.near_carried.take() {
                Some((near, z)) if z == self.z => near,
                _ => self.reach(carried.clone(), &[], &mut Vec::new(), &[])?,
            };
            goal = goal.or(&near)?;
            self.near_carried = Some((near, self.z.clone()));
        }
        let has_waypoints = !met.is_empty() && self.context.takes(Shortcut::Waypoints);
        let most = usize::from(has_waypoints) * self.context.tuning.most_waypoints;
        let waypoints = met.iter().rev().take(most);
        let waypoints = waypoints.map(|&k| self.arena.guarantees[k].and(&self.z));
        let waypoints = waypoints.collect::<Result<Vec<_>, _>>()?;
        let order = self.hints.nearest_assumptions.get(j);
        let order = order.map_or(&[][..], Vec::as_slice);
        let last_turn = self.recycled.as_mut().map(|it| std::mem::take(&mut it[j]));
        let mut turn = last_turn.unwrap_or_default();
        let y = self.reach(goal, order, &mut turn, &waypoints)?;
        if let Some(turns) = &mut self.recycled {
            turns[j] = turn;
        }
        Ok(y)
    }

    /// The states of `z` from which the system reaches `goal` or starves an assumption. `turn` has
    /// bounds for the innermost fixed points, and gets their values. Every state of `z` leads to each
    /// of the `waypoints`, so once one of those leads to the goal, they all do.
    fn reach(
        &self,
        goal: Bdd,
        order: &[usize],
        turn: &mut Vec<Bdd>,
        waypoints: &[Bdd],
    ) -> Result<Bdd, Halt> {
        let assumptions = &self.arena.assumptions;
        let mut bounds = std::mem::take(turn).into_iter();
        let mut y = self.attract(goal)?;
        let mut settled = 0;
        for k in (0..assumptions.len()).cycle() {
            if y == self.z || settled == assumptions.len() {
                break;
            }
            for waypoint in waypoints {
                if waypoint.implies(&y)? {
                    return Ok(self.z.clone());
                }
            }
            let bound = match bounds.next() {
                Some(earlier) => earlier.and(&self.z)?,
                None => self.z.clone(),
            };
            let x = self.wait_for(&assumptions[*order.get(k).unwrap_or(&k)], &y, bound)?;
            let grown = self.attract(x.clone())?;
            settled = if grown == y {
                settled + 1
            } else {
                usize::from(grown == x)
            };
            y = grown;
            turn.push(x);
        }
        Ok(y)
    }

    /// The attractor `μY. y ∨ (z ∧ cpre Y)`. Under assumptions, its first step
    /// is enough: waiting for an assumption takes in the rest, often with smaller diagrams.
    fn attract(&self, mut y: Bdd) -> Result<Bdd, Halt> {
        while y != self.z {
            let nearer = y.or(&self.z.and(&self.arena.cpre(&y)?)?)?;
            if nearer == y {
                break;
            }
            y = nearer;
            if !self.arena.assumptions.is_empty() && !self.hints.attracts_fully {
                break;
            }
        }
        Ok(y)
    }

    /// The states of `bound` from which the system can keep `assumption` false until it is in `y`:
    /// `νX. y ∨ (bound ∧ ¬assumption ∧ cpre X)`.
    fn wait_for(&self, assumption: &Bdd, y: &Bdd, bound: Bdd) -> Result<Bdd, Halt> {
        let mut x = y.or(&bound.and(&assumption.not())?)?;
        while x != *y {
            let longer = y.or(&x.and(&self.arena.cpre(&x)?)?)?;
            if longer == x {
                break;
            }
            x = longer;
        }
        Ok(x)
    }
}
