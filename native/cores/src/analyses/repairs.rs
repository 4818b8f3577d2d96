//! Every minimal set of guarantees to drop, smallest first.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Found;

use super::definition::Definition;
use super::enumeration::enumerate;
use crate::run::audit::Audit;
use crate::run::sufficiency::Sufficiency;
use crate::{Description, Event, Finding};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        lists: Some("repair"),
        otherwise: Some("nothing needs to be dropped"),
        conclude: |report| match report.repairs.as_deref() {
            Some([_, ..]) => vec![Finding::remark(
                "Drop the guarantees of any one repair, and the module is realizable.",
            )],
            _ if report.complete => vec![Finding::remark(
                "There is no repair: the module is unrealizable with no guarantee at all.",
            )],
            _ => Vec::new(),
        },
        ..Description::new(
            "Compute Repairs",
            "Find every minimal set of guarantees to drop, smallest first",
        )
    },
    open: |report| report.repairs = Some(Vec::new()),
    run: |problem| Ok(enumerate(problem, true, tell)?),
    verify,
};

fn tell(check: &mut Sufficiency, found: Found) -> Result<(), Halt> {
    if let Found::Repair(repair) = found {
        check.problem.findings.result(repair, |ids, report| {
            report.repairs.get_or_insert_default().push(ids.clone());
            Event::Repair { ids }
        });
    }
    Ok(())
}

fn verify(audit: &mut Audit) -> Result<(), Halt> {
    for repair in audit.report.repairs.iter().flatten() {
        let is_right = audit.is_repair(&audit.set(repair))?;
        audit.require(is_right, format_args!("{repair:?} is not a repair"));
    }
    Ok(())
}
