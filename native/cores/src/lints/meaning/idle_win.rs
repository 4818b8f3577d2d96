//! `idle-win`: some initial outputs, never changed, meet every guarantee and break no assumption.

use spectra_cores_game::questions::breaking_states;
use spectra_cores_game::{Condition, Game, Halt, Rule};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Player};

use super::limited;
use crate::lints::monitor_incomplete::spell;
use crate::run::problem::Problem;
use crate::{Warning, WarningKind};

/// A message names no more outputs than this.
const MOST_NAMED: usize = 6;

pub(super) fn find(problem: &Problem, game: &Game) -> Result<Option<Warning>, Halt> {
    let (module, elements) = (&problem.module, &problem.elements);
    let mut outputs = &elements.outputs & &game.read_by(&elements.all());
    outputs = outputs
        .iter()
        .filter(|&it| !module.is_generated(it))
        .collect();
    let (Some(first), Some(guarantee)) = (outputs.iter().next(), elements.guarantees.iter().next())
    else {
        return Ok(None);
    };
    let idle = idle_outputs(problem, game, &outputs, guarantee)?;
    if idle.is_false() {
        return Ok(None);
    }
    let (values, _) = game.pick(&outputs, false, &idle)?;
    let mut kept = spell(module, &values[..values.len().min(MOST_NAMED)]);
    kept.extend((values.len() > MOST_NAMED).then_some(" & ..."));
    let fact = format!("a controller that keeps `{kept}` for ever meets every guarantee");
    let help = "add a guarantee that says when an output must change";
    let mut warning = Warning::about(WarningKind::IdleWin, &[], fact).advising(Some(help));
    warning.span = module.outline().variables.get(&first).cloned();
    Ok(Some(warning))
}

/// The values of the `outputs` that win after every first input, in a game where they stay, and with which
/// no play comes to where an assumption can be broken. That game's new rules count as the `guarantee`'s.
fn idle_outputs(
    problem: &Problem,
    game: &Game,
    outputs: &Set,
    guarantee: usize,
) -> Result<Condition, Halt> {
    let (elements, all) = (&problem.elements, &problem.elements.all());
    let (mut rules, subgame) = (game.rules(all), game.subgame(all));
    let (first, first_inputs) = (subgame.first_states()?, subgame.first_inputs()?);
    // Mostly two goals ask for different outputs, and there is no game to play.
    let mut candidates = game.projected(&first, outputs)?;
    for goal in rules.iter().filter(|it| it.kind == ConstraintKind::Justice) {
        candidates = candidates.and(&game.projected(&goal.bdd, outputs)?)?;
    }
    if candidates.is_false() {
        return Ok(candidates);
    }
    let rule = |it| Rule::new(guarantee, Player::Sys, ConstraintKind::Safety, it);
    rules.push(rule(candidates.clone()));
    for output in outputs.iter() {
        rules.push(rule(game.staying(output)?));
    }
    let idle = &mut limited(&game.with_rules(rules));
    let opening_in = |states: &Condition| {
        let answered = game.projected(&first.and(states)?, &(&elements.inputs | outputs))?;
        let failing = game.projected(&first_inputs.and(&answered.not())?, outputs)?;
        candidates.and(&failing.not())
    };
    let winning = idle.winning_region(all)?;
    if opening_in(&winning)?.is_false() {
        return Ok(game.truth().not());
    }
    let breaking = breaking_states(idle, &elements.assumptions, all)?;
    let (_, plays) = idle.subgame(all).cooperation()?;
    let exposed = breaking.iterate(|it| it.or(&plays.cpre(it)?))?;
    opening_in(&winning.and(&exposed.not())?)
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::IdleWin;
    use crate::lints::fixture::check;

    #[test]
    fn a_monitor_runs_on_while_the_outputs_rest() {
        let text = "env boolean go; sys boolean lamp; monitor boolean on { !on; G next(on) = go; }
            gar alw lamp -> on;";
        check(IdleWin, text, &[("lamp", "keeps `!lamp` for ever")]);
        check(IdleWin, &format!("{text} asm GF go; gar GF lamp;"), &[]);
    }

    #[test]
    fn a_rest_that_starves_an_assumption_is_no_win() {
        let text = "env boolean ack; sys boolean ask; asm GF ack | ask; asm GF !ack | !ask;
            asm G next(ack) -> ack | ask; asm G ack & ask -> next(ack); gar GF ack;";
        check(IdleWin, text, &[]);
    }
}
