//! The play of a vacuous win, and the guarantees that take part in it: those that force it, or else
//! those that it spares the system.

use spectra_cores_game::{Halt, play};
use spectra_cores_minimize::{Set, minimal};

use super::sentence;
use super::shown::{self, Focus};
use crate::run::sufficiency::Sufficiency;
use crate::{Play, Report};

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
    let needed = &shown::reads(game, &broken.constraints);
    let mut play = shown::table(check, focus, needed, &breach.steps, breach.loop_start, true)?;
    play.sentence = sentence::of_breach(module, &breach, &guarantees, is_forced);
    play.breaks = problem.findings.ids(&breach.broken).last().copied();
    play.guarantees = Some(problem.findings.ids(&guarantees));
    play.notes = vec![String::new(); breach.steps.len()];
    Ok(Some(play))
}
