//! Checks results against their definitions, in a fresh game with every shortcut off.
//!
//! Nearly every result is a minimal set for some monotonic check, so one test serves them all. That
//! a list is complete, or a core the smallest, is not checked again.

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::{Check, Minimizer, Removing, Set, intersection};
use spectra_cores_module::{Element, ElementKind};

use super::findings::Findings;
use super::problem::Problem;
use super::realizability::{Realizability, Side};
use super::vacuity::Vacuity;
use super::{decide, suggest};
use crate::threads::portfolio;
use crate::{Analysis, Assumption, Cutoff, ElementId, Report, Request, Verdict};

/// Why a set is not minimal for a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// The check fails of it.
    Insufficient,
    /// The check holds without this element.
    Unneeded(usize),
}

/// Whether a host's set is a core.
pub(super) fn claim(claimed: &Set, problem: &Problem, findings: &Findings) -> Result<(), Cutoff> {
    let flaw = portfolio::run(&problem.plain(), Side::Guarantees, |check| {
        flaw(check, claimed)
    })?;
    findings.claim(claimed, flaw);
    if flaw != Some(Flaw::Insufficient) {
        findings.verdict(false, || {});
        return Ok(());
    }
    // A realizable claim says nothing about the module as a whole.
    portfolio::run(problem, Side::Guarantees, |check| {
        decide(check, findings).map(drop)
    })
}

fn flaw<C: Check>(check: &mut C, set: &Set) -> Result<Option<Flaw>, C::Error> {
    if !check.holds(set)? {
        return Ok(Some(Flaw::Insufficient));
    }
    let elements = set.to_vec();
    let smaller: Vec<Set> = elements.iter().map(|&x| set.without(&[x])).collect();
    Ok(check
        .first_that_holds(&smaller)?
        .map(|position| Flaw::Unneeded(elements[position])))
}

/// The first result in `report` that is wrong, in words.
pub(crate) fn fault_in(
    request: &Request,
    report: &Report,
    check: &mut Realizability,
) -> Result<Option<String>, Cutoff> {
    let problem = check.problem.clone();
    let set = |ids: &[ElementId]| {
        ids.iter()
            .filter_map(|&id| problem.module.index_of(id))
            .collect::<Set>()
    };
    let side = report.analysis.side().of(&problem.elements);

    for core in report.cores.iter().flatten() {
        let is_right = match report.analysis {
            Analysis::Suggest => flaw(&mut suggest::unsatisfiable(check), &set(core))?.is_none(),
            Analysis::Explain if request.ids.is_some() => check.holds(&set(core))?,
            _ => flaw(check, &set(core))?.is_none(),
        };
        if !is_right {
            return Ok(Some(format!("{core:?} is not a core")));
        }
    }
    for (suggestion, number) in report.suggestions.iter().flatten().zip(1..) {
        if !is_cure(suggestion, &problem)? {
            return Ok(Some(format!("suggestion {number} is no cure")));
        }
    }
    // After a core, the memo knows this.
    let has_cores = check.holds(side)?;
    let realizable = has_cores == report.analysis.side().holds_if_realizable();
    if realizable != (report.verdict == Verdict::Realizable) {
        return Ok(Some(format!("the module is not {}", report.verdict)));
    }
    for repair in report.repairs.iter().flatten() {
        if flaw(
            &mut Removing {
                check,
                elements: side,
            },
            &set(repair),
        )?
        .is_some()
        {
            return Ok(Some(format!("{repair:?} is not a repair")));
        }
    }
    if let Some(realizable) = &report.realizable {
        let none_is = realizable.is_empty() && check.holds(&Set::new())?;
        if !none_is
            && flaw(
                &mut Removing {
                    check,
                    elements: side,
                },
                &(side - &set(realizable)),
            )?
            .is_some()
        {
            return Ok(Some(format!(
                "{realizable:?} is not a maximal realizable set"
            )));
        }
    }
    let first_core = report.cores.iter().flatten().next().map(|core| set(core));
    if let Some(common) = &report.intersection {
        let core = match &first_core {
            Some(core) => core.clone(),
            None if has_cores => Minimizer::Progression.core(check, side, &Set::new())?,
            None => Set::new(),
        };
        if intersection(check, side, &core)? != set(common) {
            return Ok(Some(format!("{common:?} is not the intersection")));
        }
    }
    if let (Some(names), Some(core)) = (&report.variables, &first_core) {
        let named = |index: &usize| names.contains(&problem.module.variables()[*index].name);
        let variables = problem.elements.outputs.iter().filter(named).collect();
        if flaw(&mut check.of_variables(core), &variables)?.is_some() {
            return Ok(Some(format!(
                "{names:?} are not the variables that the core needs"
            )));
        }
    }
    for warning in &report.warnings {
        let (Some(kind), Some(ids)) = (warning.kind, &warning.ids) else {
            continue;
        };
        // The weakest of its kind.
        let vacuity = Vacuity::ALL.into_iter().find(|it| it.kind() == kind);
        if let Some(vacuity) = vacuity
            && !vacuity.is_caused_by(&set(ids), &problem.elements, &mut check.game)?
        {
            return Ok(Some(format!("{ids:?} are not {kind}")));
        }
    }
    Ok(None)
}

/// Whether the module is realizable with all of `assumptions` and no fewer, and not by breaking any.
fn is_cure(assumptions: &[Assumption], problem: &Problem) -> Result<bool, Halt> {
    let module = &problem.module;
    let mut builder = module.to_builder();
    let unused_ids = (0..).filter(|&id| module.index_of(id).is_none());
    for (assumption, id) in assumptions.iter().zip(unused_ids) {
        let mut element = Element::new(id, ElementKind::Assumption);
        element.constraints.clone_from(&assumption.constraints);
        builder.element(element);
    }
    let Ok(cured) = builder.build() else {
        return Ok(false);
    };
    let mut game = Game::new(&cured, problem.settings, problem.context.clone())?;
    let own = &Set::from_iter(0..module.elements().len());
    let all = &Set::from_iter(0..cured.elements().len());
    let mut suffices = |added: &Set| game.is_realizable(&(own | added));
    Ok(flaw(&mut suffices, &(all - own))?.is_none() && !game.can_break(all, all)?)
}

#[cfg(test)]
mod tests {
    use spectra_cores_game::{Context, Settings};
    use spectra_cores_module::{Constraint, ConstraintKind, Domain, ModuleBuilder, Player};

    use super::*;
    use crate::analyses::elements::Elements;
    use crate::analyze;

    /// The only core is {1, 2}, and it needs the variable `a` alone.
    #[test]
    fn every_kind_of_wrong_result_is_caught() {
        let mut builder = ModuleBuilder::new();
        builder.sys("a", Domain::Boolean);
        builder.sys("b", Domain::Boolean);
        builder.guarantee(1, ConstraintKind::Safety, "a");
        builder.guarantee(2, ConstraintKind::Justice, "!a");
        builder.guarantee(3, ConstraintKind::Safety, "b");
        let module = &builder.build().unwrap();
        let problem = &Problem {
            module: module.clone(),
            elements: Elements::of(module).into(),
            settings: Settings::default(),
            context: Context::default(),
            threads: 1,
            counters: Default::default(),
            started: std::time::Instant::now(),
            checks_vacuity: true,
        };

        let fault_in = |report: &Report| {
            portfolio::run(problem, report.analysis.side(), |check| {
                fault_in(&Request::new(report.analysis), report, check)
            })
        };
        type Forgery = fn(&mut Report);
        let forgeries: [(Analysis, Forgery); 10] = [
            (Analysis::Check, |report| {
                report.verdict = Verdict::Realizable
            }),
            (Analysis::Core, |report| report.cores = Some(vec![vec![1]])),
            (Analysis::Core, |report| {
                report.cores = Some(vec![vec![1, 2, 3]])
            }),
            (Analysis::Intersection, |report| {
                report.intersection = Some(vec![1])
            }),
            (Analysis::Repairs, |report| {
                report.repairs = Some(vec![vec![1], vec![2, 3]])
            }),
            (Analysis::MaxRealizable, |report| {
                report.realizable = Some(vec![1])
            }),
            (Analysis::Variables, |report| {
                report.variables = Some(vec!["a".into(), "b".into()])
            }),
            (Analysis::Suggest, |report| {
                report.cores = Some(vec![vec![1, 2, 3]])
            }),
            (Analysis::Suggest, |report| {
                let constraints = vec![Constraint::expr(Player::Env, ConstraintKind::Safety, "!a")];
                let text = "asm G !a;".into();
                report.suggestions = Some(vec![vec![Assumption { text, constraints }]])
            }),
            (Analysis::Assumptions, |report| {
                report.cores = Some(vec![vec![]])
            }),
        ];
        for (analysis, forge) in forgeries {
            let mut report = analyze(module, &Request::new(analysis)).unwrap();
            assert_eq!(fault_in(&report), Ok(None));
            forge(&mut report);
            assert!(fault_in(&report).unwrap().is_some(), "{report:?}");
        }
    }
}
