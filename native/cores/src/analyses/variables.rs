//! One core, and a minimal set of the system's variables that it needs.

use spectra_cores_game::{Halt, Rule};
use spectra_cores_minimize::{Check, Set, minimal};

use super::core::report_one;
use super::definition::{Definition, open_cores};
use crate::run::audit::{Audit, flaw};
use crate::run::naming::variable_names;
use crate::run::portfolio;
use crate::run::sufficiency::Sufficiency;
use crate::{Description, Finding, FindingKind, Report};

pub(super) const DEFINITION: Definition = Definition {
    description: Description {
        conclude,
        ..Description::new(
            "Compute Core of System Variables",
            "Find one core, and the system variables that it needs",
        )
    },
    open: open_cores,
    run: |problem| Ok(portfolio::run(problem, search)?),
    verify,
};

fn conclude(report: &Report) -> Vec<Finding> {
    match report.variables.as_deref() {
        None => Vec::new(),
        Some([]) => vec![Finding::remark("The conflict needs no system variable.")],
        Some(names) => {
            let headline = "System variables that the conflict needs:";
            vec![Finding {
                variables: names.into(),
                ..Finding::set(FindingKind::Set, "Variables", headline, &[])
            }]
        }
    }
}

fn search(check: &mut Sufficiency) -> Result<(), Halt> {
    let outputs = &check.elements().outputs;
    let needed = match report_one(check)? {
        Some(core) => minimal(&mut suffice(check, &core), outputs)?,
        None => Set::new(),
    };
    let names = Some(variable_names(&check.problem.module, &needed));
    check.problem.findings.write(|it| it.variables = names);
    Ok(())
}

/// Is `core` still unrealizable if it speaks of no system variables but these? Each of its constraints
/// is then met if any values of the others, now and next, would do.
fn suffice(check: &mut Sufficiency, core: &Set) -> impl Check<Error = Halt> {
    move |kept: &Set| {
        check.count_game()?;
        let (game, elements) = (&check.game, &check.problem.elements);
        let remaining = &(&elements.inputs | &elements.auxiliaries) | kept;
        let mut rules = game.rules(&elements.assumptions);
        for rule in game.rules(core) {
            let weaker = game.projected(&rule.bdd, &remaining)?;
            rules.push(Rule::new(rule.element, rule.player, rule.kind, weaker));
        }
        Ok(!game
            .with_rules(rules)
            .is_realizable(&(core | &elements.assumptions))?)
    }
}

fn verify(audit: &mut Audit) -> Result<(), Halt> {
    if let Some((names, core)) = audit.report.variables.as_ref().zip(audit.first_core()) {
        let problem = &audit.check.problem;
        let is_named = |&index: &usize| names.contains(&problem.module.variables()[index].name);
        let named = problem.elements.outputs.iter().filter(is_named).collect();
        let is_right = flaw(&mut suffice(audit.check, &core), &named)?.is_none();
        audit.require(
            is_right,
            format_args!("{names:?} are not the variables that the core needs"),
        );
    }
    audit.cores()
}
