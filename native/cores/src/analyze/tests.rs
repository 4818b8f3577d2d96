use spectra_cores_module::{Constraint, ConstraintKind, Domain, ModuleBuilder, Player};

use super::*;
use crate::{Analysis, Assumption, FailureKind};

/// One thread finds a core and runs out of memory. Whether another gets further decides the report.
#[test]
fn a_thread_that_gives_up_does_not_cut_the_report_short() {
    let mut builder = ModuleBuilder::new();
    let module = &builder
        .guarantee(1, ConstraintKind::Initial, "false")
        .build()
        .unwrap();
    for (halt, kind) in [
        (None, FailureKind::Initial),
        (Some(Halt::Memory), FailureKind::Unknown),
    ] {
        let problem = &Problem::new(
            module,
            &Request::new(Analysis::Core),
            Context::default(),
            drop,
        );
        problem.findings.write(Analysis::Core.definition().open);
        problem.findings.unexplained_core(problem.varied());
        if halt.is_none() {
            run(problem).unwrap();
        }
        let report = problem.findings.finish(halt);
        assert_eq!(
            (report.complete, report.cores),
            (halt.is_none(), Some(vec![vec![1]]))
        );
        assert_eq!(report.failures.unwrap()[0].kind, kind);
    }
}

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
    let fault_in = |report: &Report| {
        let request = &Request::new(report.analysis);
        fault_in(
            &Problem::new(module, request, Context::default(), drop),
            report,
        )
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
            report.suggestions = Some(vec![vec![Assumption {
                text,
                constraints,
                freezes: Vec::new(),
            }]])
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
