//! On random text, a lint comes exactly if its fact holds, and each of its fixes ends that fact.

use std::collections::HashSet;

use spectra_cores_api::{Analysis, Request, Warning, WarningKind};
use spectra_cores_tests::oracle::{Ids, Oracle};
use spectra_cores_tests::parse::expression;
use spectra_cores_tests::source::Block;
use spectra_cores_tests::spec::{Constraint, Element, Expr, Kind, Owner, Read, Spec, When};

use crate::shrink::OnFailure;
use crate::text::{Text, for_each_text};

/// A kind of lint, and the line that it points at.
pub type Fact = (WarningKind, i64);

const JUDGED: [WarningKind; 4] = [
    WarningKind::GuaranteeOnInputs,
    WarningKind::CounterOverflow,
    WarningKind::CounterNeverMoves,
    WarningKind::MonitorIncomplete,
];

pub fn facts(text: &Text) -> HashSet<Fact> {
    let mut facts = HashSet::new();
    for element in &text.program.spec.elements {
        if is_lost_on_inputs(text, element) {
            facts.insert((WarningKind::GuaranteeOnInputs, element.id));
        }
    }
    for block in &text.program.blocks {
        let mut note = |kind, holds: bool| facts.extend(holds.then_some((kind, block.id)));
        if block.counter.is_some() {
            note(
                WarningKind::CounterOverflow,
                !overflows(text, block).is_empty(),
            );
            note(WarningKind::CounterNeverMoves, never_moves(text, block));
        } else {
            let gaps = [When::Initial, When::Safety].map(|it| gaps(text, block, it));
            note(
                WarningKind::MonitorIncomplete,
                gaps.iter().any(|it| !it.is_empty()),
            );
        }
    }
    facts
}

/// The assumptions, monitors and counters.
fn background(spec: &Spec) -> Ids {
    let elements = spec.elements.iter().filter(|it| it.kind != Kind::Guarantee);
    elements.map(|it| it.id).collect()
}

fn everything(spec: &Spec) -> Ids {
    spec.elements.iter().map(|it| it.id).collect()
}

fn rules<'s>(spec: &'s Spec, block: &Block, when: When) -> impl Iterator<Item = &'s Expr> {
    let element = spec.elements.iter().find(|it| it.id == block.id);
    let constraints = element.expect("a block is an element").constraints.iter();
    constraints
        .filter(move |it| it.when == when)
        .map(|it| &it.body)
}

/// The same game, in which a block's rules may be broken in the `excused` steps or starts.
fn excusing(spec: &Spec, block: &Block, excused: impl Fn(When) -> Expr) -> Spec {
    let mut spec = spec.clone();
    let own = spec.elements.iter_mut().filter(|it| it.id == block.id);
    for Constraint { when, body, .. } in own.flat_map(|it| &mut it.constraints) {
        *body = body.clone().op("|", excused(*when));
    }
    spec
}

fn is_lost_on_inputs(text: &Text, element: &Element) -> bool {
    let (spec, oracle) = (&text.program.spec, &text.oracle);
    let reads = Vec::from_iter(
        element
            .constraints
            .iter()
            .flat_map(|it| spec.support(&it.body)),
    );
    let is_input = |it: &Read| spec.variables[it.variable].owner == Owner::Env;
    let is_lost = || {
        // A loss to a faulty monitor or counter is none of this guarantee's.
        let others = Some(background(spec)).filter(|it| oracle.is_realizable(it, &[]));
        !oracle.is_realizable(
            others.as_ref().unwrap_or(&oracle.assumptions),
            &[element.id],
        )
    };
    element.kind == Kind::Guarantee && !reads.is_empty() && reads.iter().all(is_input) && is_lost()
}

/// The missing clauses of the ends that the environment can drive a counter past.
fn overflows(text: &Text, block: &Block) -> Vec<&'static str> {
    let (spec, variable) = (&text.program.spec, block.variable);
    let exits = block.counter.iter().flat_map(|it| &it.exits);
    let forced = exits.filter(|(_, exit)| {
        let stays = expression(&format!("next(v{variable}) = v{variable}"));
        let lenient = excusing(spec, block, |when| match when {
            When::Safety => exit.clone().op("&", stays.clone()),
            _ => Expr::Bool(false),
        });
        let oracle = Oracle::new(&lenient);
        let mut games = [background(spec), everything(spec)].into_iter();
        games.any(|it| {
            oracle
                .referee(&it)
                .can_force_step(|now, next| exit.holds(now, next))
        })
    });
    forced.map(|it| it.0).collect()
}

fn never_moves(text: &Text, block: &Block) -> bool {
    let (spec, variable) = (&text.program.spec, block.variable);
    let allows =
        |when, now: &[i64], next: &[i64]| rules(spec, block, when).all(|it| it.holds(now, next));
    let states = spec.states();
    let starts = states.iter().filter(|it| allows(When::Initial, it, it));
    let first_values = Vec::from_iter(starts.map(|it| it[variable]));
    let mut sources = states
        .iter()
        .filter(|it| first_values.contains(&it[variable]));
    let moves = |now: &[i64], next: &[i64]| {
        now[variable] != next[variable] && allows(When::Safety, now, next)
    };
    !first_values.is_empty() && sources.all(|now| !states.iter().any(|next| moves(now, next)))
}

/// How many values other than one a monitor is allowed, in starts or in steps of some play.
fn gaps(text: &Text, block: &Block, when: When) -> HashSet<usize> {
    let (spec, variable) = (&text.program.spec, block.variable);
    let with_value = |when, value| {
        let read = Read {
            variable,
            next: when == When::Safety,
        };
        let rules = rules(spec, block, when).map(|it| it.with(read, value));
        rules.fold(Expr::Bool(true), |all, it| all.op("&", it))
    };
    let count = |when| with_value(when, 0).op("+", with_value(when, 1));
    // A play goes on where the monitor has no value.
    let oracle = Oracle::new(&excusing(spec, block, |it| count(it).op("=", Expr::Int(0))));
    let (count, mut counts) = (count(when), HashSet::new());
    for (previous, state) in oracle.referee(&everything(spec)).steps() {
        if previous.is_some() == (when == When::Safety) {
            counts.insert(count.value_in(previous.unwrap_or(state), state) as usize);
        }
    }
    counts.remove(&1);
    counts
}

fn assert_mended(text: &Text, lint: &Warning, (kind, line): Fact) {
    for fix in &lint.fixes {
        let _fix = OnFailure::show(fix);
        let fixed = text.edited(&fix.edits).expect("as many states");
        let block = || {
            fixed
                .program
                .blocks
                .iter()
                .find(|it| it.id == line)
                .expect("a block")
        };
        match kind {
            WarningKind::GuaranteeOnInputs => assert!(fixed.oracle.assumptions.contains(&line)),
            WarningKind::CounterOverflow => {
                let exits = block().counter.iter().flat_map(|it| &it.exits);
                assert!(!exits.map(|it| it.0).any(|it| lint.message.contains(it)));
            }
            _ => assert!(!gaps(&fixed, block(), When::Safety).contains(&2)),
        }
        fixed.answer(&Request::new(Analysis::Check));
    }
}

#[test]
fn a_lint_comes_exactly_if_its_fact_holds_and_its_fixes_mend_it() {
    let mut seen = HashSet::new();
    for_each_text(300, |text| {
        let report = text.answer(&Request::new(Analysis::Check));
        assert_eq!(report.not_examined, []);
        let mut named = HashSet::new();
        for lint in &report.warnings {
            let Some((kind, span)) = lint.kind.zip(lint.span.as_ref()) else {
                continue;
            };
            if kind == WarningKind::ConstantCondition {
                let condition = expression(text.module.text_at(span).expect("its text"));
                assert_eq!(text.program.spec.support(&condition), []);
            } else if JUDGED.contains(&kind) {
                let fact = (kind, span.start.line.into());
                named.insert(fact);
                assert_mended(&text, lint, fact);
            }
            seen.insert(kind);
        }
        assert_eq!(named, facts(&text));
    });
    let mut kinds = JUDGED.iter().chain(&[WarningKind::ConstantCondition]);
    assert!(kinds.all(|it| seen.contains(it)), "only {seen:?}");
}
