//! What the `sys` constraints inside an assumption do to the system.
//!
//! They are meant to be the automaton of a pattern or a past operator: they define auxiliary
//! variables, and the system can meet them whatever else happens.

use spectra_cores_bdd::with_twins;
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use crate::Game;

/// What the `sys` constraints inside an assumption amount to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Automaton {
    /// They define variables that no other element reads, or there are none.
    Private,
    /// They define variables that another element reads too.
    Shared,
    /// The system cannot always meet them by choosing auxiliary variables.
    Restrictive,
}

/// What the `sys` constraints of an assumption amount to, given the module's `aux` variables.
pub fn automaton(game: &Game, element: usize, auxiliaries: &Set) -> Result<Automaton, Halt> {
    let book = &game.book;
    let (encoding, manager) = (&book.encoding, &book.manager);
    let auxiliaries = &encoding.diagram_variables(auxiliaries);
    let (mut initial, mut safety) = (manager.constant(true), manager.constant(true));
    let mut read_elsewhere = Set::new();
    for rule in book.stated() {
        match (rule.element == element, rule.player, rule.kind) {
            (false, ..) => read_elsewhere |= &rule.support,
            (true, Player::Sys, ConstraintKind::Initial) => initial = initial.and(&rule.bdd)?,
            (true, Player::Sys, ConstraintKind::Safety) => safety = safety.and(&rule.bdd)?,
            (true, Player::Sys, _) if !rule.bdd.is_true() => return Ok(Automaton::Restrictive),
            _ => {}
        }
    }
    let set_here = &initial.support() | &(&safety.support() & &encoding.sys.next);

    let can_be_met_by = |own: &Set| {
        let own_now = manager.cube(&(own & &encoding.sys.now))?;
        let own_next = manager.cube(&(own & &encoding.sys.next))?;
        let others_next = manager.cube(&(&(&encoding.env.next | &encoding.sys.next) - own))?;
        // The automaton may have states without a move, as long as the system can keep out of them:
        // `νV. ∀ others'. ∃ own'. safety ∧ V'`.
        let viable = game.truth().iterate(|viable| {
            let can_move = safety.and_exists(&viable.prime()?, &own_next)?;
            viable.and(&can_move.not().exists(&others_next)?.not())
        })?;
        Ok(initial.and_exists(&viable, &own_now)?.is_true())
    };
    let private = auxiliaries - &with_twins(&read_elsewhere);
    Ok(if can_be_met_by(&private)? {
        Automaton::Private
    } else if can_be_met_by(&(&private | &(auxiliaries & &with_twins(&set_here))))? {
        Automaton::Shared
    } else {
        Automaton::Restrictive
    })
}
