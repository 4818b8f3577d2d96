//! Whether a kind of step occurs in some play, or can be forced, and what a rule leaves open.

use spectra_cores_bdd::{Bdd, variable_of};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::compile::relation::Round;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::solve::condition::Reads;

/// A variable with a value, in the current state or the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    /// Its index in the module.
    pub variable: usize,
    /// Whether it is about the next state.
    pub next: bool,
    /// The index of the value.
    pub value: u64,
}

pub(crate) fn holding(book: &Rulebook, literals: &[Literal]) -> Result<Bdd, Halt> {
    book.manager.all(literals.iter().map(|it| {
        let now = book
            .encoding
            .has_value(it.variable, it.value, &book.manager)?;
        if it.next { now.prime() } else { Ok(now) }
    }))
}

/// Where `rule` allows no values of the `variables`, now or `next`, and where it allows several.
pub(crate) fn choices(
    book: &Rulebook,
    rule: &Bdd,
    variables: &Set,
    next: bool,
) -> Result<[Bdd; 2], Halt> {
    let (manager, encoding) = (&book.manager, &book.encoding);
    let bits = variables.iter().flat_map(|it| encoding.bits_of(it));
    let bits: Set = bits.map(|bit| variable_of(bit, next)).collect();
    let cube = manager.cube(&bits)?;
    let codes = variables
        .iter()
        .map(|it| encoding.is_no_alias(it, next, manager));
    let rule = rule.and(&manager.all(codes)?)?;
    let mut several = manager.constant(false);
    for bit in bits.iter() {
        let bit = manager.variable(bit)?;
        let either = (rule.and_exists(&bit, &cube)?).and(&rule.and_exists(&bit.not(), &cube)?)?;
        several = several.or(&either)?;
    }
    Ok([rule.exists(&cube)?.not(), several])
}

/// Values that make `event` hold in the first state, or in a step, of a play that keeps the rules of
/// `elements` up to there and for one step more. None of them can be left out.
pub(crate) fn witness(
    book: &Rulebook,
    elements: &Set,
    kind: ConstraintKind,
    event: &Bdd,
) -> Result<Option<Vec<Literal>>, Halt> {
    let (selection, scope) = (Selection::of(elements), &book.whole_scope());
    let (_, arena) = book.cooperation(selection, scope)?;
    // A rule about the current state rules that out only by leaving it no step.
    let onward = arena.moves.can_force(&book.manager.constant(true))?;
    let inputs = book.initial_states(selection, Player::Env)?;
    let first = inputs.and(&book.initial_states(selection, Player::Sys)?)?;
    let reads = Reads::of(&event.support(), book);
    let mut literals = Vec::new();
    if kind == ConstraintKind::Initial {
        let states = first.and(&onward)?.and(event)?;
        if states.is_false() {
            return Ok(None);
        }
        choose(book, states, &reads.now, false, &mut literals)?;
    } else {
        let step = event.and(&onward.prime()?)?;
        let steps = book.steps(selection, scope)?;
        let sources = arena.moves.can_force(&step)?;
        let (mut reached, mut frontier) = (first.clone(), first);
        while frontier.and(&sources)?.is_false() {
            if frontier.is_false() || sources.is_false() {
                return Ok(None);
            }
            frontier = steps.can_meet(&frontier)?.unprime()?.and(&reached.not())?;
            reached = reached.or(&frontier)?;
        }
        let states = choose(
            book,
            frontier.and(&sources)?,
            &reads.now,
            false,
            &mut literals,
        )?;
        let successors = steps.can_meet(&states.and(&step)?)?.unprime()?;
        choose(book, successors, &reads.next, true, &mut literals)?;
    }
    for index in (0..literals.len()).rev() {
        let literal = literals.remove(index);
        if !holding(book, &literals)?.implies(event)? {
            literals.insert(index, literal);
        }
    }
    Ok(Some(literals))
}

/// Adds values that the `variables` have in some of `states`, and gives those states.
fn choose(
    book: &Rulebook,
    mut states: Bdd,
    variables: &Set,
    next: bool,
    literals: &mut Vec<Literal>,
) -> Result<Bdd, Halt> {
    for variable in variables.iter() {
        let value;
        (value, states) = book.encoding.choose(variable, 0, &states, &book.manager)?;
        literals.push(Literal {
            variable,
            next,
            value,
        });
    }
    Ok(states)
}

/// Whether the environment can force a step that meets `event`, and leave the system a legal move
/// all the way.
pub(crate) fn can_drive_into(book: &Rulebook, elements: &Set, event: &Bdd) -> Result<bool, Halt> {
    let (opening, arena) = book.set_up(Selection::of(elements), &book.scope(elements, &[event]))?;
    let (Round { env, sys, .. }, truth) = (&arena.moves, &book.manager.constant(true));
    // A state that breaks a rule about the current state is no escape.
    let alive = (env.can_meet(&sys.can_meet(truth)?)?).or(&env.can_meet(truth)?.not())?;
    let corners = |round: &Round, legal: &Bdd, target: &Bdd| {
        let can_escape = round.sys.can_meet(&legal.and(&target.not())?)?;
        round
            .env
            .can_meet(&round.sys.can_meet(legal)?.and(&can_escape.not())?)
    };
    let mut doomed = book.manager.constant(false);
    loop {
        let earlier = corners(&arena.moves, &alive.prime()?, &event.or(&doomed.prime()?)?)?;
        if earlier == doomed {
            return Ok(false);
        }
        if corners(&opening, &alive, &earlier)?.is_true() {
            return Ok(true);
        }
        doomed = earlier;
    }
}
