//! Whether a host's set is a core, judged with every shortcut off.

use spectra_cores_minimize::Set;

use super::check;
use super::definition::Definition;
use crate::run::audit::{Flaw, flaw};
use crate::run::portfolio;
use crate::run::problem::{Outcome, Problem};
use crate::{Description, Verdict, WhyNot, lints};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        ids: Some("The IDs of the claimed core; --ids= for the empty set"),
        needs_ids: true,
        ..Description::new(
            "Verify a Core",
            "Say whether a set of guarantees is a core, and if not, why",
        )
    },
    open: |_| {},
    run,
    // The answer is its own verification.
    verify: |_| Ok(()),
};

fn run(problem: &Problem) -> Outcome {
    let named = problem.choice.ids.as_ref().or(problem.choice.only.as_ref());
    let claimed = &(named.unwrap_or(&Set::new()) & &problem.elements.guarantees);
    let flaw = portfolio::run(&problem.plain(), |check| flaw(check, claimed))?;
    judge(problem, claimed, flaw)
}

/// Reports on a claim, and gives the verdict.
pub(super) fn judge(problem: &Problem, claimed: &Set, flaw: Option<Flaw>) -> Outcome {
    problem.findings.ids(claimed);
    problem.findings.write(|report| {
        report.is_core = Some(flaw.is_none());
        (report.why_not, report.unneeded) = match flaw {
            None => (None, None),
            Some(Flaw::Insufficient) => (Some(WhyNot::Realizable), None),
            Some(Flaw::Unneeded(index)) => (
                Some(WhyNot::NotMinimal),
                Some(problem.module.elements()[index].id),
            ),
        };
    });
    // A realizable claim says nothing about the module as a whole.
    if flaw == Some(Flaw::Insufficient) {
        return (check::DEFINITION.run)(problem);
    }
    let lint = || {
        let game = problem.new_game().ok();
        lints::report(problem, game.as_ref(), Verdict::Unrealizable)
    };
    problem.findings.verdict(Verdict::Unrealizable, lint);
    Ok(())
}
