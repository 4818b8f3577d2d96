//! Conditions on the states and steps of a game, from which assumptions that it lacks are put together.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::relation::{Arena, Relation, Round};
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::shortcuts::reachable;
use crate::solve::fixed_point;

/// A Boolean function of the current and the next state. It belongs to one game, and those made from it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Condition(pub(crate) Bdd);

impl Condition {
    /// Its negation.
    pub fn not(&self) -> Self {
        Self(self.0.not())
    }

    /// Where both hold.
    pub fn and(&self, other: &Self) -> Result<Self, Halt> {
        self.0.and(&other.0).map(Self)
    }

    /// Where either holds.
    pub fn or(&self, other: &Self) -> Result<Self, Halt> {
        self.0.or(&other.0).map(Self)
    }

    /// The same of the next state. It must not read that already.
    pub fn next(&self) -> Result<Self, Halt> {
        self.0.prime().map(Self)
    }

    /// Whether it depends on the next state.
    pub fn reads_next(&self) -> bool {
        self.0.support().iter().any(|variable| variable % 2 == 1)
    }

    /// Whether it never holds.
    pub fn is_false(&self) -> bool {
        self.0.is_false()
    }

    /// Whether `other` holds wherever this does.
    pub fn implies(&self, other: &Self) -> Result<bool, Halt> {
        self.0.implies(&other.0)
    }
}

/// A constraint on the environment. It may read no output that the environment cannot know.
pub type Assumed = (ConstraintKind, Condition);

/// The variables of the module that something reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reads {
    /// In the current state.
    pub now: Set,
    /// In the next.
    pub next: Set,
}

impl Reads {
    pub(crate) fn of(support: &Set, book: &Rulebook) -> Self {
        let [now, next] = [0, 1].map(|when| {
            let bits = support.iter().filter(|variable| variable % 2 == when);
            book.encoding.owners(&bits.collect())
        });
        Self { now, next }
    }

    /// In either.
    pub fn all(&self) -> Set {
        &self.now | &self.next
    }
}

/// What the environment can do, in the states that matter.
pub struct Moves {
    states: Bdd,
    env: Relation,
}

impl Moves {
    pub(crate) fn anywhere(book: &Rulebook, elements: &Set) -> Result<Self, Halt> {
        Ok(Self {
            states: book.manager.constant(true),
            env: (book
                .arena(Selection::of(elements), &book.whole_scope())?
                .moves)
                .env,
        })
    }

    /// In the reachable states from which both players can go on, if those are few steps away.
    pub(crate) fn in_play(book: &Rulebook, elements: &Set) -> Result<Self, Halt> {
        let (selection, scope) = (Selection::of(elements), &book.whole_scope());
        let Round { env, sys, .. } = book.arena(selection, scope)?.moves;
        let reached = reachable::search(book, selection, scope)?;
        let reached = reached.unwrap_or_else(|| book.manager.constant(true));
        let states = reached.and(&env.can_meet(&sys.can_meet(&reached.prime()?)?)?)?;
        Ok(Self { states, env })
    }

    /// The states in which the environment has a move that meets `step`, which reads no next output.
    pub fn allowing(&self, step: &Condition) -> Result<Condition, Halt> {
        (self.env.can_meet(&self.states.and(&step.0)?)).map(Condition)
    }
}

/// Whether every infinite play that meets `elements` meets `claim` too.
pub(crate) fn entails(book: &Rulebook, elements: &Set, claim: &Assumed) -> Result<bool, Halt> {
    let (selection, scope) = (Selection::of(elements), &book.whole_scope());
    let (opening, arena) = book.cooperation(selection, scope)?;
    let (kind, violation) = (claim.0, claim.1.0.not());
    let fair = |within: Bdd| fixed_point::winning_region(&arena, within);
    let violating = match kind {
        ConstraintKind::Safety => {
            let onward = fair(book.manager.constant(true))?.prime()?;
            arena.moves.can_force(&violation.and(&onward)?)?
        }
        ConstraintKind::Initial => {
            let violating = violation.and(&fair(book.manager.constant(true))?)?;
            return Ok(!opening.can_force(&violating)?.is_true());
        }
        ConstraintKind::Justice => fair(violation)?,
    };
    Ok(!can_reach(&opening, &arena, violating)?)
}

/// Whether the players together can reach a state from which the system breaks an assumption.
pub(crate) fn can_come_to_break(book: &Rulebook, elements: &Set) -> Result<bool, Halt> {
    let (mut opening, mut arena) =
        book.set_up(Selection::of(elements), &book.scope(elements, &[]))?;
    arena.guarantees = vec![book.manager.constant(false)];
    let breaking = fixed_point::winning_region(&arena, book.manager.constant(true))?;
    (opening.cooperative, arena.moves.cooperative) = (true, true);
    can_reach(&opening, &arena, breaking)
}

fn can_reach(opening: &Round, arena: &Arena, mut states: Bdd) -> Result<bool, Halt> {
    while !opening.can_force(&states)?.is_true() {
        let earlier = states.or(&arena.cpre(&states)?)?;
        if earlier == states {
            return Ok(false);
        }
        states = earlier;
    }
    Ok(true)
}

/// Those of `variables` that change again and again in some play that meets `elements` and stays `within`
/// these states.
pub(crate) fn changing(
    book: &Rulebook,
    elements: &Set,
    variables: &Set,
    within: Bdd,
) -> Result<Set, Halt> {
    let scope = &(&book.scope(elements, &[&within]) | &book.encoding.diagram_variables(variables));
    let (opening, mut arena) = book.cooperation(Selection::of(elements), scope)?;
    let fair = fixed_point::winning_region(&arena, within)?;
    let justices = std::mem::take(&mut arena.guarantees);
    let mut changing = Set::new();
    for variable in variables.iter() {
        let changes = book.encoding.stays(variable, &book.manager)?.not();
        let mut states = fair.clone();
        while opening.can_force(&states)?.is_true() {
            // Mostly every state leads to a change, and the justices need no second look.
            arena.guarantees = vec![arena.moves.can_force(&changes.and(&states.prime()?)?)?];
            let fewer = fixed_point::winning_region(&arena, states.clone())?;
            if fewer == states {
                changing.insert(variable);
                break;
            }
            arena.guarantees.clone_from(&justices);
            states = fixed_point::winning_region(&arena, fewer)?;
        }
    }
    Ok(changing)
}

/// Whether the initial assumptions among `elements` leave `input` more than one value.
pub(crate) fn has_open_start(book: &Rulebook, elements: &Set, input: usize) -> Result<bool, Halt> {
    let starts = book.initial_states(Selection::of(elements), Player::Env)?;
    let are_equal = book.encoding.stays(input, &book.manager)?;
    Ok(!starts
        .and(&are_equal.not())?
        .and(&starts.prime()?)?
        .is_false())
}

/// The legal initial inputs that the system can answer within `region`, and those that it cannot.
pub(crate) fn openings(
    book: &Rulebook,
    elements: &Set,
    region: &Bdd,
) -> Result<[Condition; 2], Halt> {
    let selection = Selection::of(elements);
    let opening = book.opening(selection, &book.whole_scope())?;
    let answered = opening.sys.can_meet(region)?;
    let legal = book.initial_states(selection, Player::Env)?;
    Ok([legal.and(&answered)?, legal.and(&answered.not())?].map(Condition))
}
