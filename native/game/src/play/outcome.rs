//! What a play is, and what there is to say of it.

use spectra_cores_minimize::Set;

/// Variables, each with the index of its value.
pub type Move = Vec<(usize, u64)>;

/// A play that the system loses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Play {
    /// The index of each variable's value in each step. At a dead end, the last has inputs only.
    pub steps: Vec<Vec<u64>>,
    /// How it is lost.
    pub ending: Ending,
}

/// How a play is lost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// These guarantees leave no output.
    Stuck {
        /// A minimal set of them.
        guarantees: Set,
        /// Whether that is so for every input, legal or not.
        whatever_the_inputs: bool,
    },
    /// These elements, a minimal set, rule out the system's given move.
    Forbidden(Set),
    /// The steps repeat forever.
    Loop {
        /// The step that follows the last.
        start: usize,
        /// An element whose justice holds in none of them.
        starved: usize,
    },
}

impl Play {
    /// The step that follows the last, if it ends in a loop.
    pub fn loop_start(&self) -> Option<usize> {
        match self.ending {
            Ending::Loop { start, .. } => Some(start),
            _ => None,
        }
    }
}

/// A constraint, by the index of its element and its position there.
pub type ConstraintIndex = (usize, usize);

/// What is played.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    /// They bind the environment.
    pub assumptions: &'a Set,
    /// They bind the system, which loses.
    pub guarantees: &'a Set,
    /// Whether a justice is one that the system heads for. If those can be met, it heads for all.
    pub is_goal: &'a dyn Fn(ConstraintIndex) -> bool,
    /// The variables that are looked at. The environment leaves the others alone where it can.
    pub watched: &'a Set,
    /// Guarantees that the system keeps for as long as it can.
    pub others: &'a Set,
    /// The system's first moves.
    pub moves: &'a [Move],
}

/// One way in which the system tries, and fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// How it goes.
    pub play: Play,
    /// The justice that a loop starves.
    pub starved: Option<ConstraintIndex>,
    /// The step in which the environment wins, and the inputs that it wins with, if any matter.
    pub decisive: Option<(usize, Set)>,
    /// Whether the system holds back there, because to go on is to risk a dead end.
    pub holds_back: bool,
    /// Whether no play meets the guarantees, however willing the environment is.
    pub is_hopeless: bool,
    /// The step after which the starved element cannot be met even alone, as when a deadline passes.
    pub missed: Option<usize>,
    /// The step in which each goal first holds.
    pub reached: Vec<(usize, ConstraintIndex)>,
    /// The step in which each of the other guarantees is first broken.
    pub abandoned: Vec<(usize, usize)>,
}

/// A play in which the system wins by making the environment break its assumptions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breach {
    /// Whole steps.
    pub steps: Vec<Vec<u64>>,
    /// The step that follows the last. Without one, the environment has no move after the last.
    pub loop_start: Option<usize>,
    /// The one assumption whose justice never holds in the loop, or a minimal set that leaves no move.
    pub broken: Set,
    /// The elements with a justice guarantee that never holds, or never in the loop.
    pub unmet: Set,
}
