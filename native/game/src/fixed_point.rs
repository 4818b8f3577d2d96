//! The GR(1) fixed point, scheduled to take few images.
//!
//! It is the textbook formula with every inner set kept inside `Z`, which is sound because a winning
//! strategy never leaves the winning region. Each fixed point is a chaotic iteration of monotone
//! operators, so any fair schedule gives the same set. Early detection of fixed points and of
//! unrealizability, and recycling, are the heuristics of Firman, Maoz and Ringert.

use crate::Halt;
use crate::bdd::Bdd;
use crate::relation::Round;

/// The moves and the winning condition of one subset of the elements.
pub(crate) struct Arena {
    pub moves: Round,
    pub guarantees: Vec<Bdd>,
    pub assumptions: Vec<Bdd>,
}

impl Arena {
    /// The states from which the system can force the next one into `target`.
    pub fn cpre(&self, target: &Bdd) -> Result<Bdd, Halt> {
        self.moves.can_force(&target.prime()?)
    }
}

/// The winning region, given a set that contains it.
pub(crate) fn winning_region(arena: &Arena, bound: Bdd) -> Result<Bdd, Halt> {
    let mut solver = Solver {
        arena,
        opening: None,
        recycled: None,
        z: bound,
    };
    solver.solve()?;
    Ok(solver.z)
}

/// Whether the system can open the game inside its winning region, with that region if so, and
/// otherwise a set that contains it.
pub(crate) fn is_won(arena: &Arena, bound: Bdd, opening: &Round) -> Result<(bool, Bdd), Halt> {
    let recycled = Some(vec![Vec::new(); arena.guarantees.len()]);
    let mut solver = Solver {
        arena,
        opening: Some(opening),
        recycled,
        z: bound,
    };
    Ok((solver.solve()?, solver.z))
}

struct Solver<'a> {
    arena: &'a Arena,
    /// With an opening, the solver stops as soon as the system cannot open inside `z`. That is sound
    /// because `z` only shrinks, but it leaves `z` larger than the winning region.
    opening: Option<&'a Round>,
    /// For each guarantee, the innermost fixed points of its last turn. The schedule is fixed and
    /// monotone in `z`, so each is an upper bound for its successor in the next turn.
    recycled: Option<Vec<Vec<Bdd>>>,
    z: Bdd,
}

impl Solver<'_> {
    /// Shrinks `z` to the winning region, or returns false once the opening is lost.
    fn solve(&mut self) -> Result<bool, Halt> {
        if !self.keep_safe()? {
            return Ok(false);
        }
        // The fixed point is reached as soon as every guarantee has left this `z` alone. One that
        // shrinks it moves to the front, as it is the likeliest to do so again and waste the others'
        // turns. With no justice guarantee, the justice assumptions are never read.
        let mut queue: Vec<usize> = (0..self.arena.guarantees.len()).collect();
        let mut settled = 0;
        while let Some(&j) = queue.get(settled) {
            let y = self.reach(j)?;
            if y == self.z {
                settled += 1;
                continue;
            }
            queue[..=settled].rotate_right(1);
            self.z = y.clone();
            if !self.keep_safe()? {
                return Ok(false);
            }
            settled = usize::from(self.z == y);
        }
        Ok(true)
    }

    /// Shrinks `z` until the system can stay in it, or returns false once the opening is lost.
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

    /// The states of `z` from which the system reaches guarantee `j` or starves an assumption.
    fn reach(&mut self, j: usize) -> Result<Bdd, Halt> {
        let assumptions = &self.arena.assumptions;
        let mut y = self.attract(self.arena.guarantees[j].and(&self.z)?)?;
        let mut this_turn = Vec::new();
        let mut settled = 0;
        for (k, assumption) in assumptions.iter().cycle().enumerate() {
            if y == self.z || settled == assumptions.len() {
                break;
            }
            let bound = match self.recycled.as_ref().and_then(|turns| turns[j].get(k)) {
                Some(earlier) => earlier.and(&self.z)?,
                None => self.z.clone(),
            };
            let x = self.wait_for(assumption, &y, bound)?;
            let grown = self.attract(x.clone())?;
            settled = if grown == y {
                settled + 1
            } else {
                usize::from(grown == x)
            };
            y = grown;
            this_turn.push(x);
        }
        if let Some(turns) = &mut self.recycled {
            turns[j] = this_turn;
        }
        Ok(y)
    }

    /// Adds states of `z` from which the system can force a visit to `y`. Under assumptions, those one
    /// step away are enough: waiting for an assumption takes in the rest with smaller diagrams.
    fn attract(&self, mut y: Bdd) -> Result<Bdd, Halt> {
        while y != self.z {
            let nearer = y.or(&self.z.and(&self.arena.cpre(&y)?)?)?;
            if nearer == y {
                break;
            }
            y = nearer;
            if !self.arena.assumptions.is_empty() {
                break;
            }
        }
        Ok(y)
    }

    /// The states of `bound` from which the system can keep `assumption` false until it is in `y`.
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
