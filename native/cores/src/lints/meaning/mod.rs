//! The lints about the runs of a realizable module.
//!
//! They start from the region that the verdict has left in a racing game. So their budget counts images,
//! which depend on meaning alone, and not steps.

mod assumptions;
mod dead;
mod idle_win;

use spectra_cores_game::questions::{Reach, region_in_play};
use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::Set;

use super::add;
use crate::run::problem::Problem;
use crate::run::sufficiency::Sufficiency;
use crate::{Related, Unexamined, Warning, WarningKind};

/// In the order in which they are examined.
const NAMES: [Unexamined; 5] = [
    Unexamined::AssumptionDeadEnd,
    Unexamined::BreakableLater,
    Unexamined::DeadValue,
    Unexamined::DeadPremise,
    Unexamined::IdleWin,
];

/// Adds them to the report, unless the win is vacuous, which says more. No limit makes it incomplete.
pub(crate) fn report(check: &mut Sufficiency) {
    let problem = &check.problem.clone();
    let (earlier, open) =
        (problem.findings).write(|it| (it.warnings.clone(), it.not_examined.clone()));
    // Where Spectra has lowered what it misreads, the runs are not those of the text.
    let is_misread = problem.module.sources().is_empty() && !problem.module.slips().is_empty();
    if problem.request.no_vacuity_check || is_misread || earlier.iter().any(Warning::is_vacuity) {
        return;
    }
    problem.log_shortcuts("shortcuts before the runs");
    let mut look = Look {
        found: Vec::new(),
        open: &NAMES,
        has_slip: earlier.iter().any(is_about_meaning),
    };
    let (started, steps) = (std::time::Instant::now(), check.game.steps());
    if !open.contains(&Unexamined::BreakableAssumptions) && look.run(check).is_ok() {
        look.open = &[];
    }
    let (seconds, spent) = (started.elapsed().as_secs_f64(), check.game.steps() - steps);
    let line = format_args!("examined the runs in {seconds:.3} s and {spent} steps, after {steps}");
    problem.context.log(log::Level::Debug, line);
    add(problem, look.found);
    (problem.findings).write(|it| it.not_examined.extend(look.open));
}

fn is_about_meaning(warning: &Warning) -> bool {
    let is_dialect = |it| matches!(it, WarningKind::NotSpectra | WarningKind::SpectraDiffers);
    warning.kind.is_some_and(|it| !is_dialect(it))
}

/// What is known at each moment, so that it can be cut off at any.
struct Look {
    found: Vec<Warning>,
    open: &'static [Unexamined],
    /// Whether another lint has named a line.
    has_slip: bool,
}

impl Look {
    fn run(&mut self, check: &mut Sufficiency) -> Result<(), Halt> {
        let all = &check.elements().all();
        let region = region_in_play(&mut check.game, all)?;
        let (problem, game) = (&check.problem, &limited(&check.game));
        let reach = &mut Reach::new(game, all, region)?;
        self.found = assumptions::find(problem, game, reach)?;
        self.open = &NAMES[2..];
        self.found.extend(dead::find(check, reach)?);
        self.open = &NAMES[4..];

        // A statement that is void or missing its mark is the likely reason why idling wins.
        if self.found.is_empty() && !self.has_slip {
            self.found.extend(idle_win::find(problem, game)?);
        }
        Ok(())
    }
}

fn limited(game: &Game) -> Game {
    game.limited_to(game.context().tuning.lint_images)
}

/// Names the `statements` that cause the fact of `warning`.
fn blame(problem: &Problem, warning: &mut Warning, statements: &Set, label: &str) {
    let spans = (statements.iter()).filter_map(|it| problem.module.elements()[it].span.as_ref());
    (warning.related).extend(spans.map(|it| Related::new(it, label)));
    warning.because = Some(problem.findings.ids(statements));
}
