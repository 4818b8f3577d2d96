//! A random module with its right answers, and the requests to put to it. The whole matrix of
//! options is too large for each module, so the seed picks a part of it.

use std::rc::Rc;

use fastrand::Rng;
use spectra_cores_api::{
    Analysis, Cancellation, Engine, Error, Event, Module, Report, Request, Session, analyze_with,
};
use spectra_cores_tests::generate;
use spectra_cores_tests::oracle::{Ids, Oracle};
use spectra_cores_tests::render::{self, Form};
use spectra_cores_tests::spec::{Constraint, Element, Kind, Owner, Player, Read, Spec, When};

use crate::shrink::{OnFailure, check_each, seeds};
use crate::tuning::tuning;
use crate::{events, judge, runs};

pub const THREADS: [u32; 3] = [1, 2, 5];

pub fn engines() -> Vec<Engine> {
    Engine::ALL
        .iter()
        .copied()
        .filter(|engine| engine.is_available())
        .collect()
}

pub fn is_about_assumptions(analysis: Analysis) -> bool {
    matches!(analysis, Analysis::Assumptions | Analysis::AllAssumptions)
}

/// `analysis` with each of its algorithms.
pub fn each_algorithm(analysis: Analysis) -> impl Iterator<Item = Request> {
    let offered = analysis.algorithms();
    (0..offered.len().max(1)).map(move |index| {
        let mut request = Request::new(analysis);
        request.algorithm = offered.get(index).copied();
        request
    })
}

pub struct Case {
    pub seed: u64,
    pub spec: Spec,
    pub module: Module,
    pub oracle: Oracle,
    pub cores: Vec<Ids>,
    /// None on a realizable module.
    pub repairs: Vec<Ids>,
    pub assumption_cores: Vec<Ids>,
    /// What answers its requests, if they are not to start cold.
    pub session: Option<Rc<Session>>,
    _origin: OnFailure,
}

/// Every fourth module is one whose assumptions matter.
pub fn specs(default_count: u64) -> impl Iterator<Item = (u64, Spec)> {
    specs_of(default_count, |seed| match seed % 4 {
        3 => generate::spec_with_needed_assumptions(seed),
        _ => generate::spec(seed),
    })
}

pub fn specs_of(default_count: u64, draw: fn(u64) -> Spec) -> impl Iterator<Item = (u64, Spec)> {
    seeds(default_count).map(move |seed| (seed, draw(seed)))
}

pub fn for_each_case(specs: impl Iterator<Item = (u64, Spec)>, mut property: impl FnMut(Case)) {
    check_each(specs, |seed, spec| property(Case::new(seed, spec)));
}

impl Case {
    pub fn new(seed: u64, spec: Spec) -> Self {
        let json = render::module(&spec, Form::ALL[seed as usize % Form::ALL.len()], seed);
        let oracle = Oracle::new(&spec);
        let cores = oracle.cores();
        let origin = OnFailure::show(&format_args!("with the cores {cores:?}:\n{json}"));
        Self {
            seed,
            spec,
            module: Module::from_json(json.as_bytes()).expect("the module is valid"),
            repairs: if cores.is_empty() {
                Vec::new()
            } else {
                oracle.repairs()
            },
            assumption_cores: oracle.assumption_cores(),
            oracle,
            cores,
            session: None,
            _origin: origin,
        }
    }

    /// Each algorithm of each of the `analyses`, with options that the seed picks. An analysis that
    /// the module may refuse is left out.
    pub fn requests(&self, analyses: &[Analysis]) -> Vec<Request> {
        let (mut rng, mut tuner) = (Rng::with_seed(self.seed), Rng::with_seed(!self.seed));
        let owed = |analysis: &Analysis| !is_about_assumptions(*analysis) || self.is_well_lowered();
        let with_options = |mut request: Request| {
            request.engine = rng.choice(engines());
            request.threads = rng.choice(THREADS);
            request.no_shortcuts = rng.u8(..4) == 0;
            request.verify = rng.u8(..3) == 0;
            request.tuning = Some(tuning(&mut tuner));
            if request.analysis == Analysis::Verify {
                request.ids = Some(self.claim(&mut rng));
            }
            if request.analysis == Analysis::Ask {
                let questions = Vec::from_iter(runs::drawn_questions(self));
                request.claim = rng.choice(questions).map(|it| it.claim);
            }
            request
        };
        analyses
            .iter()
            .copied()
            .filter(owed)
            .flat_map(each_algorithm)
            .map(with_options)
            .collect()
    }

    /// A core, a near miss or any set of guarantees, in any order and maybe with a repeated ID.
    pub fn claim(&self, rng: &mut Rng) -> Ids {
        let guarantees = &self.oracle.guarantees;
        let mut ids = rng.choice(&self.cores).cloned().unwrap_or_default();
        rng.shuffle(&mut ids);
        match rng.u8(..4) {
            0 => ids.truncate(ids.len().saturating_sub(1)),
            1 => ids.extend(rng.choice(guarantees)),
            2 => ids = guarantees.iter().copied().filter(|_| rng.bool()).collect(),
            _ => {}
        }
        ids
    }

    /// Whether the only `sys` constraints in assumptions are the generator's response automaton,
    /// on a variable that no other element reads.
    pub fn is_well_lowered(&self) -> bool {
        let reads = |constraint: &Constraint, variable| {
            [false, true]
                .iter()
                .any(|&next| constraint.body.mentions(Read { variable, next }))
        };
        let is_private = |owner: &Element, variable: usize| {
            let others = self
                .spec
                .elements
                .iter()
                .filter(|other| other.id != owner.id);
            self.spec.variables[variable].owner == Owner::Aux
                && !others
                    .flat_map(|other| &other.constraints)
                    .any(|c| reads(c, variable))
        };
        let mut assumptions = self
            .spec
            .elements
            .iter()
            .filter(|e| e.kind == Kind::Assumption);
        assumptions.all(|element| {
            let shape: Vec<_> = element
                .constraints
                .iter()
                .map(|c| (c.player, c.when))
                .collect();
            let automaton = [
                (Player::Sys, When::Initial),
                (Player::Sys, When::Safety),
                (Player::Env, When::Justice),
            ];
            shape.iter().all(|&(player, _)| player == Player::Env)
                || shape == automaton
                    && (0..self.spec.variables.len())
                        .any(|v| reads(&element.constraints[0], v) && is_private(element, v))
        })
    }

    /// Runs a request, cancels it at the events that `cancel_at` picks, and judges report and events.
    pub fn run(
        &self,
        request: &Request,
        token: &Cancellation,
        cancel_at: fn(&Event) -> bool,
    ) -> Result<Report, Error> {
        let _request = OnFailure::show(request);
        let mut events = Vec::new();
        let mut observer = |event: &Event| {
            if cancel_at(event) {
                token.cancel();
            }
            events.push(event.clone());
        };
        let report = match &self.session {
            Some(session) => session.analyze_with(&self.module, request, &mut observer, token),
            None => analyze_with(&self.module, request, &mut observer, token),
        }?;
        let _both = OnFailure::show(&(&report, &events));
        judge::assert_right(self, request, &report);
        events::assert_streamed(self, &events, &report);
        Ok(report)
    }

    /// Runs a request that nothing cancels.
    pub fn try_answer(&self, request: &Request) -> Result<Report, Error> {
        self.run(request, &Cancellation::new(), |_| false)
    }

    /// Runs a request that nothing cancels or refuses.
    pub fn answer(&self, request: &Request) -> Report {
        self.try_answer(request)
            .unwrap_or_else(|error| panic!("{request:?}: {error}"))
    }

    /// The cores that `analysis` speaks of.
    pub fn cores_for(&self, analysis: Analysis) -> &[Ids] {
        if is_about_assumptions(analysis) {
            &self.assumption_cores
        } else {
            &self.cores
        }
    }

    pub fn least_core_size(&self) -> Option<u64> {
        self.cores.iter().map(|core| core.len() as u64).min()
    }
}
