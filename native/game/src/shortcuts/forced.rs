//! Moves in which the system has no choice, such as those of a counter, a pattern or a past operator.
//!
//! Where rules leave an output one next value at most, "some value meets the target" and "every value
//! does" differ only where they leave none. So the environment may as well make that move, in the states
//! where it cannot leave the system stuck. Such rules read much of the current state. Taken last, they no
//! longer multiply it with the next state while the system chooses.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::Bdd;
use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::Safety;
use spectra_cores_module::Player::{Env, Sys};

use crate::compile::relation::{Arena, Cluster, Relation, Round};
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;
use crate::compile::schedule::schedule;

/// The answers are forgotten when there are this many.
const MOST_REMEMBERED: usize = 1 << 12;

#[derive(Default)]
pub(crate) struct Forced {
    /// For rules about the same outputs, where they allow no move, if they never allow several.
    stuck: FxHashMap<Vec<usize>, Option<Bdd>>,
}

impl Forced {
    /// An arena with the same `cpre` as the rulebook's, but other moves.
    pub fn arena(
        &mut self,
        book: &Rulebook,
        selection: Selection,
        scope: &Set,
    ) -> Result<Arena, Halt> {
        let (encoding, manager) = (&book.encoding, &book.manager);
        if !manager.context().takes(Shortcut::ForcedMoves) {
            return book.arena(selection, scope);
        }
        let [assumed, guaranteed] = [Env, Sys].map(|it| book.select(selection, it, Safety));
        let mut by_outputs = BTreeMap::<&[usize], Vec<usize>>::new();
        for index in guaranteed {
            let outputs = &book.outputs[index];
            by_outputs.entry(outputs).or_default().push(index);
        }
        let (mut free, mut forced, mut stuck) = (Vec::new(), Vec::new(), Vec::new());
        let mut determined = Set::new();
        for (outputs, rules) in by_outputs {
            // Rules about several outputs are many, and seldom leave no choice.
            if outputs.len() <= 1
                && let Some(steps) = self.stuck(book, &rules)?
            {
                stuck.extend((!steps.is_false()).then_some(steps));
                determined.extend(outputs.iter().copied());
                forced.extend(rules.into_iter().filter(|_| !outputs.is_empty()));
            } else {
                free.extend(rules);
            }
        }

        let inputs = &encoding.env.next & scope;
        let env = book.relation(&book.safety[0], &assumed, inputs.clone())?;
        let unstuck = manager.all(stuck.iter().map(|it| Ok(env.can_meet(it)?.not())))?;
        let handed = &encoding.diagram_variables(&determined) & &encoding.sys.next;
        let (outputs, inputs) = (&(&encoding.sys.next & scope) - &handed, &inputs | &handed);
        let (mut present, free) = (&inputs | &outputs, book.joined(&assumed, free));
        let sys = schedule(book, &free, &outputs, &mut present)?;
        let env = schedule(book, &[assumed, forced].concat(), &inputs, &mut present)?;
        let moves = Round {
            env: Relation::new(manager, env, inputs)?,
            sys: Relation::new(manager, sys, outputs)?,
            cooperative: false,
        };
        Ok(book.arena_of(selection, moves, unstuck))
    }

    fn stuck(&mut self, book: &Rulebook, rules: &[usize]) -> Result<Option<Bdd>, Halt> {
        if self.stuck.len() >= MOST_REMEMBERED {
            self.stuck.clear();
        }
        if !self.stuck.contains_key(rules) {
            let stuck = stuck_if_forced(book, rules)?;
            self.stuck.insert(rules.to_vec(), stuck);
        }
        Ok(self.stuck[rules].clone())
    }
}

fn stuck_if_forced(book: &Rulebook, rules: &[usize]) -> Result<Option<Bdd>, Halt> {
    let (encoding, manager, outputs) = (&book.encoding, &book.manager, &book.outputs[rules[0]]);
    let [Cluster { bdd, .. }] = &book.safety[1].clusters(&book.rules, rules)?[..] else {
        return Ok(None);
    };
    // No set of states tells an alias from its value, so it is no second choice.
    let legal = manager.all((outputs.iter()).map(|&it| encoding.is_no_alias(it, true, manager)))?;
    let bits = &encoding.diagram_variables(&outputs.iter().copied().collect()) & &encoding.sys.next;
    let (moves, cube) = (legal.and(bdd)?, &manager.cube(&bits)?);
    for bit in bits.iter() {
        let bit = manager.variable(bit)?;
        let may_be_set = moves.and_exists(&bit, cube)?;
        let may_be_clear = moves.and_exists(&bit.not(), cube)?;
        if !may_be_set.and(&may_be_clear)?.is_false() {
            return Ok(None);
        }
    }
    Ok(Some(moves.exists(cube)?.not()))
}
