//! The play of a vacuous win, and the guarantees that take part in it: those that force it, or else
//! those that it spares the system.

use spectra_cores_game::{Halt, play};
use spectra_cores_minimize::{Set, minimal};
use spectra_cores_module::Player;

use super::dead_end::{DeadEnd, Overflow, is_about_one_step};
use super::shown::{self, Focus};
use super::{folds, sentence};
use crate::run::naming::name;
use crate::run::sufficiency::Sufficiency;
use crate::{Abandoned, Play, Report};

/// `None` unless the report warns of one.
pub(super) fn play(check: &Sufficiency) -> Result<Option<Play>, Halt> {
    let (problem, game) = (&check.problem, &check.game);
    let (module, elements) = (&problem.module, &problem.elements);
    let is_vacuous = |it: &mut Report| it.warnings.iter().any(|it| it.caveat.is_some());
    if !problem.findings.write(is_vacuous) {
        return Ok(None);
    }
    let Some(breach) = play::breach(game, &elements.all())? else {
        return Ok(None);
    };
    let broken = Focus::whole(module, &breach.broken);
    let mut clash =
        |guarantees: &Set| Ok(!game.is_satisfiable(&(guarantees | &elements.assumptions))?);
    let is_forced = clash(&elements.guarantees)?;
    let guarantees = match is_forced {
        true => minimal(&mut clash, &elements.guarantees)?,
        false => &breach.unmet & &elements.guarantees,
    };
    let focus = match is_forced {
        true => &Focus::whole(module, &(&guarantees | &breach.broken)),
        false => &broken,
    };
    let dead_end = |player| DeadEnd {
        module,
        game,
        player,
        previous: breach.steps.last(),
        given: Vec::new(),
    };
    let (mut overflow, mut unmeetable) = (Overflow::default(), Vec::new());
    if breach.loop_start.is_none() {
        overflow = dead_end(Player::Env).overflow(&breach.broken)?;
        if !breach.steps.is_empty() {
            unmeetable = dead_end(Player::Sys).unmeetable(&elements.guarantees)?;
        }
    }
    let needed = &(&shown::reads(game, &broken.constraints) | &shown::reads(game, &unmeetable));
    let mut play = shown::table(check, focus, needed, &breach.steps, breach.loop_start, true)?;

    let is_kept = is_forced && !unmeetable.iter().any(|it| guarantees.contains(it.0));
    let kept = if is_kept { &guarantees } else { &Set::new() };
    let unmet = &(&breach.unmet & &elements.guarantees) - kept;
    let step = breach.steps.len().saturating_sub(1);
    play.sentence = sentence::of_breach(module, &breach, kept, &unmet, &overflow)
        + &sentence::of_last_step(module, step, &unmeetable);
    play.breaks = problem.findings.ids(&breach.broken).last().copied();
    play.guarantees = Some(problem.findings.ids(&guarantees));
    play.notes = vec![String::new(); breach.steps.len()];
    unmeetable.retain(|&it| is_about_one_step(module, it));
    let abandoned = Set::from_iter(unmeetable.iter().map(|it| it.0));
    if !abandoned.is_empty() {
        play.notes[step] = format!("breaks {}", name(module, &abandoned));
    }
    let ids = problem.findings.ids(&abandoned).into_iter();
    play.abandoned = ids.map(|id| Abandoned { step, id }).collect();
    play.folds = folds::of(&play, game.context())?;
    Ok(Some(play))
}
