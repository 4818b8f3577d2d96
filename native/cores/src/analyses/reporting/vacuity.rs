//! A vacuous win: the module is realizable, but only by way of broken assumptions.
//!
//! Maoz and Ringert call an environment that the system can drive into a violation not well-separated
//! (FSE 2016). If no play meets the assumptions, every winning strategy breaks them. So that is asked
//! second, and a sound module costs one check. After slow checks it gets a short turn first, as it is cheaper.

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::Set;

use crate::elements::Elements;
use crate::run::audit::Audit;
use crate::run::sufficiency::Sufficiency;
use crate::search::shrinking::minimize_in_place;
use crate::{ElementId, Event, Unexamined, Warning, WarningKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vacuity {
    Breakable,
    UnsatisfiableWithGuarantees,
    UnsatisfiableAlone,
}

impl Vacuity {
    /// Each implies those before it.
    pub const ALL: [Self; 3] = [
        Self::Breakable,
        Self::UnsatisfiableWithGuarantees,
        Self::UnsatisfiableAlone,
    ];

    /// Whether these assumptions cause it. More of them do too.
    pub fn is_caused_by(
        self,
        assumptions: &Set,
        elements: &Elements,
        game: &mut Game,
    ) -> Result<bool, Halt> {
        let guarantees = &elements.guarantees;
        match self {
            // The automata of the others stay, or the system could bend a variable that they share.
            Self::Breakable => game.can_break(assumptions, &elements.all()),
            Self::UnsatisfiableWithGuarantees => {
                Ok(!game.is_satisfiable(&(assumptions | guarantees))?)
            }
            Self::UnsatisfiableAlone => Ok(!game.is_satisfiable(assumptions)?),
        }
    }

    pub fn kind(self) -> WarningKind {
        match self {
            Self::Breakable => WarningKind::BreakableAssumptions,
            _ => WarningKind::UnsatisfiableAssumptions,
        }
    }

    fn warning(self, ids: Vec<ElementId>) -> Warning {
        let caveat = match (self, ids.len()) {
            (Self::Breakable, _) => {
                "the system can win by forcing the environment to break an assumption"
            }
            (Self::UnsatisfiableWithGuarantees, 0) => {
                "only because its assumptions cannot be met while the guarantees are kept, which no \
                 play does"
            }
            (Self::UnsatisfiableWithGuarantees, _) => {
                "only because its assumptions cannot be met while the guarantees are kept"
            }
            (Self::UnsatisfiableAlone, _) => "only because its assumptions cannot be met",
        };
        let message = match self {
            Self::Breakable => caveat.into(),
            _ => format!("the module is realizable {caveat}"),
        };
        Warning {
            caveat: Some(caveat.into()),
            ..Warning::about(self.kind(), &ids, message)
        }
    }
}

/// Examines a realizable module. No limit that it meets makes the report incomplete.
pub(crate) fn examine(check: &Sufficiency) {
    let (problem, elements) = (&check.problem, &check.problem.elements);
    if problem.request.no_vacuity_check {
        return;
    }
    let mut look = Look {
        elements,
        slow_check_steps: problem.context.tuning.slow_check_steps,
        found: None,
        open: vec![
            Unexamined::UnsatisfiableAssumptions,
            Unexamined::BreakableAssumptions,
        ],
    };
    let game = &mut (check.game).limited_to(problem.context.tuning.vacuity_images);
    let started = std::time::Instant::now();
    if look.run(game).is_ok() {
        look.open.clear();
    }
    let seconds = started.elapsed().as_secs_f64();
    (problem.context).log(
        log::Level::Debug,
        format_args!("looked for a vacuous win in {seconds:.3} s"),
    );
    let warning = look.found.map(|(vacuity, set)| Warning {
        span: set
            .iter()
            .find_map(|it| problem.module.elements()[it].span.clone()),
        ..vacuity.warning(problem.findings.ids(&set))
    });
    problem.findings.tell(|report| {
        report.warnings.extend(warning.clone());
        report.not_examined = look.open;
        Event::Vacuity { warning }
    });
}

pub(crate) fn verify(audit: &mut Audit) -> Result<(), Halt> {
    for warning in &audit.report.warnings {
        // The weakest of its kind.
        let mut vacuities = Vacuity::ALL.into_iter();
        let vacuity = vacuities.find(|it| Some(it.kind()) == warning.kind);
        if let Some((vacuity, ids)) = vacuity.zip(warning.ids.as_ref()) {
            let (set, elements) = (audit.set(ids), audit.check.elements());
            let is_right = vacuity.is_caused_by(&set, &elements, &mut audit.check.game)?;
            audit.require(is_right, format_args!("{ids:?} are not {}", vacuity.kind()));
        }
    }
    Ok(())
}

/// What is known at each moment, so that it can be cut off at any.
struct Look<'a> {
    elements: &'a Elements,
    slow_check_steps: usize,
    found: Option<(Vacuity, Set)>,
    open: Vec<Unexamined>,
}

impl Look<'_> {
    fn run(&mut self, game: &mut Game) -> Result<(), Halt> {
        let assumptions = &self.elements.assumptions;
        if assumptions.is_empty() {
            return Ok(());
        }
        let unsatisfiable = || Ok(!game.is_satisfiable(&self.elements.all())?);
        let is_unsatisfiable = match game.steps() as usize / 8 {
            steps if steps >= self.slow_check_steps => game.budgeted(steps, unsatisfiable)?,
            _ => None,
        };
        for vacuity in Vacuity::ALL {
            let is_caused = match (vacuity, is_unsatisfiable) {
                (Vacuity::Breakable, Some(true)) => true,
                (Vacuity::UnsatisfiableWithGuarantees, Some(known)) => known,
                _ => vacuity.is_caused_by(assumptions, self.elements, game)?,
            };
            if !is_caused {
                break;
            }
            self.found = Some((vacuity, assumptions.clone()));
            self.open = match vacuity {
                Vacuity::Breakable => {
                    vec![Unexamined::UnsatisfiableAssumptions, Unexamined::MinimalIds]
                }
                _ => vec![Unexamined::MinimalIds],
            };
        }
        let Some((vacuity, fewest)) = &mut self.found else {
            return Ok(());
        };
        self.open = vec![Unexamined::MinimalIds];
        minimize_in_place(fewest, &Set::new(), |set| {
            vacuity.is_caused_by(set, self.elements, game)
        })
    }
}
