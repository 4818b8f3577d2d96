//! The play of a vacuous win, and the guarantees that take part in it: those that force it, or else
//! those that it spares the system.

use spectra_cores_game::{Halt, play};
use spectra_cores_minimize::{Minimizer, Set};

use super::sentence;
use super::shown::{self, Focus};
use crate::Play;
use crate::run::sufficiency::Sufficiency;

/// `None` unless the report warns of one.
pub(super) fn play(check: &mut Sufficiency) -> Result<Option<Play>, Halt> {
    let (problem, game) = (&check.problem, &mut check.game);
    let (module, elements) = (&problem.module, &problem.elements);
    let is_vacuous = problem
        .findings
        .write(|it| it.warnings.iter().any(|it| it.caveat.is_some()));
    let Some(breach) = is_vacuous
        .then(|| play::breach(game, &elements.all()))
        .transpose()?
        .flatten()
    else {
        return Ok(None);
    };
    let broken = Focus::whole(module, &breach.broken);
    let mut clash =
        |guarantees: &Set| Ok(!game.is_satisfiable(&(guarantees | &elements.assumptions))?);
    let is_forced = clash(&elements.guarantees)?;
    let guarantees = match is_forced {
        true => Minimizer::Progression.core(&mut clash, &elements.guarantees, &Set::new())?,
        false => &breach.unmet & &elements.guarantees,
    };
    let focus = &Focus::whole(
        module,
        &if is_forced {
            &guarantees | &breach.broken
        } else {
            breach.broken.clone()
        },
    );
    let needed = &shown::reads(game, &broken.constraints);
    let mut play = shown::table(
        problem,
        game,
        focus,
        needed,
        &breach.steps,
        breach.loop_start,
        true,
    )?;
    play.sentence = sentence::of_breach(module, &breach, &guarantees, is_forced);
    play.breaks = problem.findings.ids(&breach.broken).last().copied();
    play.guarantees = Some(problem.findings.ids(&guarantees));
    play.notes = vec![String::new(); breach.steps.len()];
    Ok(Some(play))
}
