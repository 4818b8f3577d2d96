//! The statements that force a fact about the correct runs, by the search that finds cores.

use spectra_cores_game::Halt;
use spectra_cores_game::questions::{Behaviour, Runs};
use spectra_cores_minimize::{Memoized, Minimizer, Set};

use crate::run::sufficiency::Sufficiency;

/// A minimal set of statements that forces a fact.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Because {
    pub statements: Set,
    /// Whether the fact takes the game. Then they are guarantees, and all assumptions stay.
    pub given_assumptions: bool,
}

/// The fact that no correct run shows some behaviour.
pub(crate) struct Absence<'a> {
    pub behaviour: &'a Behaviour,
    /// Elements that only define variables that the behaviour reads. They always stay.
    pub definitions: &'a Set,
    /// The statements near these elements are tried first.
    pub focus: &'a Set,
}

/// Why the `fact` holds, which it must.
///
/// Fewer statements have more traces, and fewer guarantees have more correct runs. Fewer assumptions may
/// have more correct runs or fewer, so the second search leaves them whole.
pub(crate) fn because(check: &mut Sufficiency, fact: &Absence) -> Result<Because, Halt> {
    let elements = check.elements();
    let given_assumptions = !holds_of_traces(check, fact)?;
    let (kept, candidates) = match given_assumptions {
        true => (elements.assumptions.clone(), elements.guarantees.clone()),
        false => (Set::new(), elements.all()),
    };
    let candidates = check.game.by_relevance(fact.focus, &candidates);
    let forces = &mut Memoized::new(|some: &Set| holds(check, fact, some, given_assumptions));
    Ok(Because {
        statements: Minimizer::Progression.with_base(forces, &kept, &candidates)?,
        given_assumptions,
    })
}

/// Mostly the nearest few statements show that, at a fraction of the cost of all.
fn holds_of_traces(check: &mut Sufficiency, fact: &Absence) -> Result<bool, Halt> {
    let all = check.elements().all();
    let ranked = check.game.by_relevance(fact.focus, &all);
    for nearest in [4, 16].into_iter().filter(|&it| it < ranked.len()) {
        if holds(check, fact, &Set::new().with(&ranked[..nearest]), false)? {
            return Ok(true);
        }
    }
    holds(check, fact, &all, false)
}

/// Whether it holds of all traces of the `statements`, or of those that stay winning.
fn holds(
    check: &mut Sufficiency,
    fact: &Absence,
    statements: &Set,
    stays_winning: bool,
) -> Result<bool, Halt> {
    check.count_game()?;
    let region = match stays_winning {
        true => check.game.winning_region(statements)?,
        false => check.game.truth(),
    };
    let elements = statements | fact.definitions;
    Ok(!Runs::within(&check.game, &elements, region)?.show(fact.behaviour)?)
}
