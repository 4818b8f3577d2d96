//! On random text, each lint about the runs is true, with a minimal `because`, and none is missing.

use std::collections::HashSet;

use spectra_cores_api::WarningKind::{
    self, AssumptionDeadEnd, BreakableLater, DeadPremise, DeadValue, IdleWin,
};
use spectra_cores_api::{Analysis, Request, Warning};
use spectra_cores_tests::Runs;
use spectra_cores_tests::oracle::{Ids, Oracle, without};
use spectra_cores_tests::parse::expression;
use spectra_cores_tests::spec::{Constraint, Domain, Element, Expr, Kind, Owner, Player, When};

use crate::shrink::OnFailure;
use crate::text::{Text, for_each_text};

pub const KINDS: [WarningKind; 5] = [
    DeadPremise,
    DeadValue,
    IdleWin,
    AssumptionDeadEnd,
    BreakableLater,
];

fn everything(oracle: &Oracle) -> Ids {
    [&oracle.assumptions[..], &oracle.guarantees].concat()
}

fn happens(runs: &Runs, event: &Expr) -> bool {
    runs.states_to(|now, next| event.holds(now, next)).is_some()
}

/// Whether a safety of these elements rules out a condition on one state, now or next.
fn is_forbidden(text: &Text, ids: &[i64], event: &Expr) -> bool {
    let (spec, states) = (&text.program.spec, text.program.spec.states());
    let elements = spec.elements.iter().filter(|it| ids.contains(&it.id));
    let mut safeties = elements
        .flat_map(|it| &it.constraints)
        .filter(|it| it.when == When::Safety);
    safeties.any(|rule| {
        let steps = states
            .iter()
            .flat_map(|now| states.iter().map(move |next| [now, next]));
        let steps = Vec::from_iter(steps.filter(|it| rule.body.holds(it[0], it[1])));
        (0..2).any(|end| steps.iter().all(|it| !event.holds(it[end], it[end])))
    })
}

fn value_test(text: &Text, variable: usize, value: i64) -> String {
    match text.program.spec.variables[variable].domain {
        Domain::Boolean => format!("{}v{variable}", ["!", ""][value as usize]),
        Domain::Range(..) => format!("v{variable} = {value}"),
        Domain::Values(_) => format!("v{variable} = E{value}"),
    }
}

fn has_value(text: &Text, variable: usize, value: i64) -> Expr {
    expression(&value_test(text, variable, value))
}

/// With an input that an output can hold still, which is seldom drawn.
fn with_latch(text: &Text) -> Text {
    let (input, output) = (value_test(text, 0, 1), value_test(text, 1, 1));
    let latch = format!("asm G {input} & {output} -> next({input});\nasm GF !({input});\n");
    Text::new(&(text.module.sources()[0].text.clone() + &latch)).expect("as many states")
}

/// The values and the premises of statements that should be named, or follow from what is.
fn has_dead(text: &Text) -> [bool; 2] {
    let (spec, all) = (&text.program.spec, &everything(&text.oracle));
    let correct = &text.oracle.correct_runs(all);
    let is_dead =
        |ids: &[i64], event: &Expr| !happens(correct, event) && !is_forbidden(text, ids, event);
    let value = spec.variables.iter().enumerate().any(|(index, it)| {
        let mut values = it
            .domain
            .values()
            .map(|value| has_value(text, index, value));
        !matches!(it.domain, Domain::Range(..)) && values.any(|it| is_dead(all, &it))
    });
    let mut statements = spec.elements.iter().filter(|it| it.kind != Kind::Auxiliary);
    let premise = statements.any(|it| {
        matches!(&it.constraints[0].body, Expr::Binary(premise, "->", _) if is_dead(&[it.id], premise))
    });
    [value, premise]
}

fn assert_absent(text: &Text, lint: &Warning, events: &[Expr]) {
    let (oracle, all) = (&text.oracle, &everything(&text.oracle));
    let shows = |runs: Runs| events.iter().any(|it| happens(&runs, it));
    assert!(!events.is_empty() && !shows(oracle.correct_runs(all)));
    let takes_the_game = shows(oracle.traces(all));
    // The oracle has one element for a monitor or counter, and the product one for each clause.
    let because = lint.because.as_ref().expect("a reason").iter();
    let line = |id| text.module.elements()[text.module.index_of(id).expect("an element")].line;
    let lines = Vec::from_iter(because.map(|&it| i64::from(line(it).expect("a line"))));
    let owner = |&line: &i64| {
        *all.iter()
            .filter(|&&it| it <= line)
            .max()
            .expect("an element")
    };
    let because = Vec::from_iter(lines.iter().map(owner));
    let forces = |some: &[i64]| {
        !shows(match takes_the_game {
            true => oracle.correct_runs(&[&oracle.assumptions, some].concat()),
            false => oracle.traces(some),
        })
    };
    assert!(forces(&because));
    let is_block = |id: &i64| text.program.blocks.iter().any(|it| it.id == *id);
    if !because.iter().any(is_block) {
        assert!(because.iter().all(|&it| !forces(&without(&because, &[it]))));
    }
}

/// The value of the one output with which an idle controller wins.
fn idle_values(text: &Text) -> Vec<Expr> {
    let spec = &text.program.spec;
    let output = spec.variables.iter().position(|it| it.owner == Owner::Sys);
    let output = output.expect("an output");
    let wins = |first: &Expr| {
        let stays = expression(&format!("next(v{output}) = v{output}"));
        let rule = |(when, body)| Constraint {
            player: Player::Sys,
            when,
            body,
        };
        let rules = [(When::Initial, first.clone()), (When::Safety, stays)];
        let mut idle = spec.clone();
        idle.elements.push(Element {
            id: 0,
            kind: Kind::Guarantee,
            constraints: rules.map(rule).into(),
        });
        let oracle = Oracle::new(&idle);
        oracle.is_realizable(&oracle.assumptions, &oracle.guarantees)
            && !oracle.comes_to_break(&oracle.assumptions, false)
    };
    let values = spec.variables[output].domain.values();
    values
        .map(|it| has_value(text, output, it))
        .filter(wins)
        .collect()
}

fn assert_true(text: &Text, lint: &Warning, kind: WarningKind) {
    let _lint = OnFailure::show(lint);
    let (oracle, span) = (&text.oracle, lint.span.as_ref().expect("a place"));
    let quoted = Vec::from_iter(lint.message.split('`').skip(1).step_by(2));
    let spans = [span]
        .into_iter()
        .chain(lint.related.iter().map(|it| &it.span));
    let lines = Vec::from_iter(spans.map(|it| i64::from(it.start.line)));
    match kind {
        DeadValue => assert_absent(
            text,
            lint,
            &Vec::from_iter(quoted.into_iter().map(expression)),
        ),
        DeadPremise => assert_absent(
            text,
            lint,
            &[expression(text.module.text_at(span).expect("text"))],
        ),
        IdleWin => {
            let (kept, states) = (expression(quoted[0]), text.program.spec.states());
            let is_kept = |value: &Expr| {
                states
                    .iter()
                    .all(|it| value.holds(it, it) == kept.holds(it, it))
            };
            assert!(idle_values(text).iter().any(is_kept));
        }
        AssumptionDeadEnd => assert!(oracle.comes_to_dead_end(&lines)),
        _ => assert!(oracle.comes_to_break(&lines, true)),
    }
    for fix in &lint.fixes {
        let fixed = text.edited(&fix.edits).expect("as many states");
        assert!(fixed.is_realizable() && !fixed.oracle.comes_to_dead_end(&lines));
    }
}

fn judge(text: &Text, seen: &mut HashSet<WarningKind>) {
    let (report, oracle) = (text.answer(&Request::new(Analysis::Check)), &text.oracle);
    let lints = report.warnings.iter().filter_map(|it| Some((it, it.kind?)));
    let (own, others): (Vec<_>, Vec<_>) = lints.partition(|it| KINDS.contains(&it.1));
    if !text.is_realizable() || oracle.can_break(&oracle.assumptions) {
        return assert!(own.is_empty());
    }
    own.iter().for_each(|it| assert_true(text, it.0, it.1));
    let has = |kind| own.iter().any(|it| it.1 == kind);
    let has_dead_end = oracle.comes_to_dead_end(&oracle.assumptions);
    assert_eq!(has(AssumptionDeadEnd), has_dead_end);
    let is_breakable = oracle.comes_to_break(&oracle.assumptions, true);
    assert_eq!(has(BreakableLater), is_breakable && !has_dead_end);
    let [value, premise] = has_dead(text).map(|it| it && !is_breakable);
    assert!(has(DeadValue) || !value);
    assert!(has(DeadValue) || has(DeadPremise) || !premise || !others.is_empty());

    if own.is_empty() && others.is_empty() && reads_output(text) {
        assert!(idle_values(text).is_empty());
    }
    seen.extend(own.iter().map(|it| it.1));
}

#[test]
fn the_lints_about_runs_are_true_and_none_is_missing() {
    let mut seen = HashSet::new();
    for_each_text(200, |text| {
        judge(&text, &mut seen);
        judge(&with_latch(&text), &mut seen);
    });
    assert!(KINDS.iter().all(|it| seen.contains(it)), "only {seen:?}");
}

fn reads_output(text: &Text) -> bool {
    let spec = &text.program.spec;
    let constraints = spec.elements.iter().flat_map(|it| &it.constraints);
    let mut reads = constraints.flat_map(|it| spec.support(&it.body));
    reads.any(|it| spec.variables[it.variable].owner == Owner::Sys)
}
