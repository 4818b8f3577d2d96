//! A win that is none: the module is realizable, but only by way of broken assumptions.
//!
//! Maoz and Ringert call an environment that the system can drive into a violation not well-separated
//! (FSE 2016). If no play meets the assumptions, every winning strategy breaks them. So that is asked
//! second, and a sound module costs one check.

use std::time::{Duration, Instant};

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::{Memoized, Minimizer, Set};

use super::elements::Elements;
use super::findings::Findings;
use super::problem::Problem;
use crate::{Unexamined, WarningKind};

/// The look may take this long, and as long as the verdict took. Debug builds are tested under load.
const GRACE: Duration = Duration::from_millis(if cfg!(debug_assertions) { 5000 } else { 500 });

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vacuity {
    Breakable,
    UnsatisfiableWithGuarantees,
    UnsatisfiableAlone,
}

impl Vacuity {
    /// Each implies those before it.
    pub const ALL: [Self; 3] = [
        Self::Breakable,
        Self::UnsatisfiableWithGuarantees,
        Self::UnsatisfiableAlone,
    ];

    /// Whether these assumptions cause it. More of them do too.
    pub fn is_caused_by(
        self,
        assumptions: &Set,
        elements: &Elements,
        game: &mut Game,
    ) -> Result<bool, Halt> {
        let guarantees = &elements.guarantees;
        match self {
            // The automata of the others stay, or the system could bend a variable that they share.
            Self::Breakable => game.can_break(assumptions, &(guarantees | &elements.assumptions)),
            Self::UnsatisfiableWithGuarantees => {
                Ok(!game.is_satisfiable(&(assumptions | guarantees))?)
            }
            Self::UnsatisfiableAlone => Ok(!game.is_satisfiable(assumptions)?),
        }
    }

    pub fn kind(self) -> WarningKind {
        match self {
            Self::Breakable => WarningKind::BreakableAssumptions,
            _ => WarningKind::UnsatisfiableAssumptions,
        }
    }

    pub fn describe(self, culprits: usize) -> &'static str {
        match (self, culprits) {
            (Self::Breakable, _) => {
                "the system can win by forcing the environment to break an assumption"
            }
            (Self::UnsatisfiableWithGuarantees, 0) => {
                "the module is realizable only because its assumptions cannot be met while the \
                 guarantees are kept, which no play does"
            }
            (Self::UnsatisfiableWithGuarantees, _) => {
                "the module is realizable only because its assumptions cannot be met while the \
                 guarantees are kept"
            }
            (Self::UnsatisfiableAlone, _) => {
                "the module is realizable only because its assumptions cannot be met"
            }
        }
    }
}

/// Examines a realizable module. No limit that it meets makes the report incomplete.
pub(super) fn examine(problem: &Problem, game: &mut Game, findings: &Findings) {
    let mut look = Look {
        elements: &problem.elements,
        found: None,
        open: vec![
            Unexamined::UnsatisfiableAssumptions,
            Unexamined::BreakableAssumptions,
        ],
    };
    game.hurry(Some(Instant::now() + problem.started.elapsed() + GRACE));
    if look.run(game).is_ok() {
        look.open.clear();
    }
    game.hurry(None);
    findings.vacuity(look.found, look.open);
}

/// What is known at each moment, so that it can be cut off at any.
struct Look<'a> {
    elements: &'a Elements,
    found: Option<(Vacuity, Set)>,
    open: Vec<Unexamined>,
}

impl Look<'_> {
    fn run(&mut self, game: &mut Game) -> Result<(), Halt> {
        let assumptions = &self.elements.assumptions;
        if assumptions.is_empty() {
            return Ok(());
        }
        for vacuity in Vacuity::ALL {
            if !vacuity.is_caused_by(assumptions, self.elements, game)? {
                break;
            }
            self.found = Some((vacuity, assumptions.clone()));
            self.open = match vacuity {
                Vacuity::Breakable => {
                    vec![Unexamined::UnsatisfiableAssumptions, Unexamined::MinimalIds]
                }
                _ => vec![Unexamined::MinimalIds],
            };
        }
        let Some((vacuity, fewest)) = &mut self.found else {
            return Ok(());
        };
        self.open = vec![Unexamined::MinimalIds];
        let check = |set: &Set| {
            let suffices = vacuity.is_caused_by(set, self.elements, game)?;
            if suffices && set.len() < fewest.len() {
                *fewest = set.clone();
            }
            Ok(suffices)
        };
        let minimal =
            Minimizer::Progression.core(&mut Memoized::new(check), assumptions, &Set::new())?;
        *fewest = minimal;
        Ok(())
    }
}
