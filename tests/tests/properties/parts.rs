//! Random sources whose guarantees have several conjuncts. To the oracle, each conjunct is an element.

use fastrand::Rng;
use spectra_cores_api::{Analysis, Module, Report, Request, WarningKind, analyze};
use spectra_cores_minimize::Set;
use spectra_cores_spectra::read_bytes;
use spectra_cores_tests::oracle::{Ids, Oracle, without};
use spectra_cores_tests::render::text;
use spectra_cores_tests::spec::{
    Constraint, Domain, Element, Expr, Kind, Owner, Player, Read, Spec, Variable, When,
};

use crate::shrink::{OnFailure, Shrinkable, check_each, seeds};

const INPUTS: usize = 2;
const VARIABLES: usize = 4;

/// Each conjunct stands on a line of its own, which is its ID for the oracle.
#[derive(Default)]
struct Sample {
    lines: Vec<String>,
    spec: Spec,
    /// The conjuncts of each statement, and whether it is a guarantee that mentions only inputs.
    statements: Vec<(Ids, bool)>,
}

/// The player and the seed of each statement.
#[derive(Clone)]
struct Plan(Vec<(Player, u64)>);

impl Plan {
    fn draw(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let players = [
            vec![Player::Env; rng.usize(..3)],
            vec![Player::Sys; rng.usize(2..5)],
        ];
        Self(Vec::from_iter(
            players.concat().into_iter().map(|it| (it, rng.u64(..))),
        ))
    }
}

impl Shrinkable for Plan {
    fn pieces(&self) -> usize {
        self.0.len()
    }

    fn keeping(&self, pieces: &Set) -> Self {
        Self(pieces.iter().map(|it| self.0[it]).collect())
    }
}

fn literal(rng: &mut Rng, variable: usize, may_be_next: bool) -> Expr {
    let next = may_be_next && rng.bool();
    let read = Expr::Read(Read { variable, next });
    if rng.bool() {
        read
    } else {
        Expr::Not(read.into())
    }
}

impl Sample {
    fn of(plan: Plan) -> Self {
        let mut sample = Self::default();
        sample.lines.push("spec Sample".into());
        for index in 0..VARIABLES {
            let (owner, keyword) = if index < INPUTS {
                (Owner::Env, "env")
            } else {
                (Owner::Sys, "sys")
            };
            sample.spec.variables.push(Variable {
                owner,
                domain: Domain::Boolean,
            });
            sample.lines.push(format!("{keyword} boolean v{index};"));
        }
        for (player, seed) in plan.0 {
            sample.statement(&mut Rng::with_seed(seed), player);
        }
        sample
    }

    fn statement(&mut self, rng: &mut Rng, player: Player) {
        let (kind, keyword) = match player {
            Player::Env => (Kind::Assumption, "asm"),
            Player::Sys => (Kind::Guarantee, "gar"),
        };
        let (when, tense, conjuncts) = match rng.usize(..5) {
            0 => (When::Justice, "GF", 1),
            1 => (When::Initial, "", rng.usize(1..4)),
            _ => (When::Safety, "G", rng.usize(1..4)),
        };
        let variables = if player == Player::Env || rng.usize(..8) == 0 {
            INPUTS
        } else {
            VARIABLES
        };
        let premise = rng.usize(..variables);
        let premise = literal(rng, premise, false);
        let head = format!("{keyword} {tense} {} ->", text(&premise));
        let (number, is_defined) = (self.statements.len(), rng.bool());
        self.lines.push(match is_defined {
            true => format!("{head} d{number}; define d{number} :="),
            false => head,
        });
        let mut ids = Ids::new();
        let mut written = Vec::new();
        while ids.len() < conjuncts {
            let first = rng.usize(..variables);
            let second = (first + rng.usize(1..variables)) % variables;
            let [first, second] = [first, second].map(|it| literal(rng, it, when == When::Safety));
            let conjunct = first.op("|", second);
            // A repeated conjunct counts once, so its statement would rightly stay whole.
            if written.contains(&text(&conjunct)) {
                continue;
            }
            written.push(text(&conjunct));
            let end = if written.len() == conjuncts {
                ";"
            } else {
                " &"
            };
            self.lines.push(text(&conjunct) + end);
            let (id, body) = (self.lines.len() as i64, premise.clone().op("->", conjunct));
            let constraints = vec![Constraint { player, when, body }];
            self.spec.elements.push(Element {
                id,
                kind,
                constraints,
            });
            ids.push(id);
        }
        self.statements
            .push((ids, player == Player::Sys && variables == INPUTS));
    }

    /// The conjuncts that the parts of the first core stand for.
    fn conjuncts(&self, module: &Module, report: &Report) -> Ids {
        let mut ids = Ids::new();
        for (&id, parts) in report.parts.iter().flatten().flatten() {
            let index = module.index_of(id).unwrap();
            match Some(&parts[0].span) == module.elements()[index].span.as_ref() {
                true => ids.extend(&self.statements[index].0),
                false => ids.extend(parts.iter().map(|it| i64::from(it.span.start.line))),
            }
        }
        ids
    }
}

fn for_each_sample(tuning: &str, mut judge: impl FnMut(&Sample, &Oracle, &Module, &Report)) {
    check_each(seeds(400).map(|it| (it, Plan::draw(it))), |_, plan| {
        let sample = Sample::of(plan);
        let source = sample.lines.join("\n");
        let _origin = OnFailure::show(&format_args!("{source}"));
        let module = read_bytes("sample", source.as_bytes())
            .unwrap()
            .into_module();
        let mut request = Request::new(Analysis::Core);
        request.tuning = Some(tuning.into());
        let report = analyze(&module, &request).unwrap();
        judge(&sample, &Oracle::new(&sample.spec), &module, &report);
    });
}

#[test]
fn the_parts_of_a_core_are_a_core_of_conjuncts() {
    let mut narrowed = 0;
    for_each_sample("default", |sample, oracle, module, report| {
        let Some(core) = report.cores.iter().flatten().next() else {
            return;
        };
        let parts = sample.conjuncts(module, report);
        assert!(!oracle.is_realizable(&oracle.assumptions, &parts));
        for part in &parts {
            assert!(oracle.is_realizable(&oracle.assumptions, &without(&parts, &[*part])));
        }
        let sizes = core
            .iter()
            .map(|&id| sample.statements[id as usize - 1].0.len());
        narrowed += usize::from(parts.len() < sizes.sum());
    });
    assert!(narrowed > 0);
}

#[test]
fn parts_are_unrealizable_on_any_budget() {
    for tuning in ["part_steps=0", "part_steps=150"] {
        for_each_sample(tuning, |sample, oracle, module, report| {
            let is_realizable = oracle.is_realizable(&oracle.assumptions, &oracle.guarantees);
            let parts = sample.conjuncts(module, report);
            assert!(report.complete);
            assert_eq!(
                oracle.is_realizable(&oracle.assumptions, &parts),
                is_realizable
            );
        });
    }
}

#[test]
fn a_guarantee_on_inputs_is_named_exactly_if_it_is_lost_alone() {
    let mut named = 0;
    for_each_sample("default", |sample, oracle, _, report| {
        for ((conjuncts, is_on_inputs), id) in sample.statements.iter().zip(1..) {
            let mut lints = report.warnings.iter().filter(|it| it.element == Some(id));
            let is_named = lints.any(|it| it.kind == Some(WarningKind::GuaranteeOnInputs));
            if is_named || *is_on_inputs {
                assert_eq!(
                    is_named,
                    !oracle.is_realizable(&oracle.assumptions, conjuncts)
                );
            }
            named += usize::from(is_named);
        }
    });
    assert!(named > 0);
}
