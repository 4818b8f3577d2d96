//! All that there is to one analysis.

use spectra_cores_game::Halt;

use crate::run::audit::Audit;
use crate::run::problem::{Outcome, Problem};
use crate::wording::runs;
use crate::{Description, Report};

pub(crate) struct Definition {
    pub description: Description,
    /// Starts its lists, which a report has even if a limit comes before the first entry.
    pub open: fn(&mut Report),
    pub run: fn(&Problem) -> Outcome,
    /// Holds its part of a report against the definition. The verdict is checked for it.
    pub verify: fn(&mut Audit) -> Result<(), Halt>,
}

impl Description {
    /// That of an analysis about the correct runs, with no options.
    pub(super) const fn of_runs(title: &'static str, about: &'static str) -> Self {
        Self {
            is_of_runs: true,
            otherwise: Some("it has no correct run"),
            conclude: runs::conclude,
            ..Self::new(title, about)
        }
    }
}

/// Opens a report that lists cores of guarantees.
pub(crate) fn open_cores(report: &mut Report) {
    (report.cores, report.failures) = (Some(Vec::new()), Some(Vec::new()));
}
