//! The question put to a module. One type serves every host; as JSON it crosses the foreign
//! boundaries, so a new analysis or option needs no new entry point.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use spectra_cores_context::Tuning;
use spectra_cores_game::{Backend, Settings};

use super::named::named_enum;
use crate::{Algorithm, Analysis, Claim, Description, ElementId, Error, Step, WarningKind};

named_enum! {
    /// The decision diagram package.
    Engine {
        /// The library's own node table, which is the fastest.
        Compact = "compact",
        /// CUDD, in a build with the cargo feature `cudd`.
        Cudd = "cudd",
    }
}

impl Engine {
    /// Whether this build has the engine.
    pub fn is_available(self) -> bool {
        self.backend().is_some()
    }

    pub(crate) fn backend(self) -> Option<Backend> {
        match self {
            Self::Compact => Some(Backend::Compact),
            #[cfg(feature = "cudd")]
            Self::Cudd => Some(Backend::Cudd),
            #[cfg(not(feature = "cudd"))]
            Self::Cudd => None,
        }
    }
}

/// An analysis with its options and limits.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// What to find out.
    pub analysis: Analysis,
    /// How to search; the analysis's default if absent.
    pub algorithm: Option<Algorithm>,
    /// Stop after this many seconds.
    pub timeout_seconds: Option<f64>,
    /// Stop rather than let the decision diagrams take more than this many MiB.
    /// [`Request::DEFAULT_MEMORY_MIB`] if absent.
    pub memory_mib: Option<u64>,
    /// Stop after this many cores, repairs or suggestions.
    pub max_cores: Option<u64>,
    /// The most threads to check on; those of the machine if absent.
    pub threads: Option<u32>,
    /// Solve every game by the textbook fixed point, with no shortcut.
    #[serde(default)]
    pub no_shortcuts: bool,
    /// The decision diagram package; [`Engine::Compact`] if absent.
    pub engine: Option<Engine>,
    /// Check the results once more, from their definitions and with every shortcut off.
    #[serde(default)]
    pub verify: bool,
    /// The claimed core for [`Analysis::Verify`], or the guarantees for [`Analysis::Explain`].
    pub ids: Option<Vec<ElementId>>,
    /// Keep only these guarantees: names and lines between commas, as in `safe,12,20-24,gate.spectra:3`.
    /// The assumptions, and each monitor and counter, stay whole unless it names a part of them. For
    /// [`Analysis::Verify`] without `ids`, the named guarantees are the claimed core.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub only: Option<String>,
    /// Leave out these assumptions and guarantees, which are named as for [`only`](Self::only).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub without: Option<String>,
    /// For [`Analysis::Explain`], some or all of the system's outputs in the first steps. For
    /// [`Analysis::Simulate`], the inputs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moves: Option<Vec<Step>>,
    /// For [`Analysis::Ask`], what to ask.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claim: Option<Claim>,
    /// For [`Analysis::Simulate`], what draws the inputs that are not given; 0 if absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// For [`Analysis::Simulate`], the steps to take if the moves are fewer. [`Request::DEFAULT_STEPS`] if absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<u64>,
    /// Do not examine whether a realizable module is so only because its assumptions break.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_vacuity_check: bool,
    /// Also look for these lints, which are off by default: their kinds between commas.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warn: Option<String>,
    /// For `fix`, the text of an earlier version of the main file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub since: Option<String>,
    /// A preset of the solver's thresholds and settings between commas, as in `eager,parts=false`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tuning: Option<String>,
}

impl Request {
    /// The memory limit of a request that names none.
    pub const DEFAULT_MEMORY_MIB: u64 = 1792;
    const USUAL_COUNT: u64 = 5;

    /// The length of a simulation whose request names none.
    pub const DEFAULT_STEPS: u64 = 20;

    /// Asks for `analysis` with every option at its default.
    pub fn new(analysis: Analysis) -> Self {
        Self {
            analysis,
            ..Self::default()
        }
    }

    /// Refuses options that are out of range or do not fit the analysis.
    pub fn validate(&self) -> Result<(), Error> {
        let refuse = |reason: String| Err(Error::InvalidRequest(reason));
        let offered = self.analysis.algorithms();
        if let Some(algorithm) = self.algorithm.filter(|chosen| !offered.contains(chosen)) {
            let names: Vec<_> = offered.iter().map(|offer| offer.name()).collect();
            return refuse(match names[..] {
                [] => format!("`{}` has no choice of algorithm", self.analysis),
                _ => format!(
                    "`{}` cannot use the algorithm `{algorithm}`; it offers {}",
                    self.analysis,
                    names.join(", ")
                ),
            });
        }
        if let Some(seconds) = self.timeout_seconds.filter(|s| s.is_nan() || *s < 0.0) {
            return refuse(format!(
                "the time limit must be 0 seconds or more, not {seconds}"
            ));
        }
        if let Some(engine) = self.engine.filter(|engine| !engine.is_available()) {
            return refuse(format!(
                "this build has no engine `{engine}`; build with the cargo feature `{engine}`"
            ));
        }
        let description = self.analysis.description();
        let takers = |takes: fn(&Description) -> bool| {
            let takers = Analysis::ALL.iter().filter(|it| takes(it.description()));
            Vec::from_iter(takers.map(|it| format!("`{it}`"))).join(" and ")
        };
        let name = self.analysis;
        if description.needs_ids && self.ids.is_none() && self.only.is_none() {
            return refuse(format!(
                "`{name}` needs the IDs of the claimed core, or its names in `only`"
            ));
        }
        if description.ids.is_none() && self.ids.is_some() {
            let takers = takers(|it| it.ids.is_some());
            return refuse(format!("`{name}` takes no IDs; only {takers} do"));
        }
        if !description.has_plays && self.moves.is_some() {
            let takers = takers(|it| it.has_plays);
            return refuse(format!("`{name}` takes no moves; only {takers} do"));
        }
        if description.needs_claim != self.claim.is_some() {
            return refuse(match description.needs_claim {
                true => format!("`{name}` needs a claim"),
                false => format!("`{name}` takes no claim; only `ask` does"),
            });
        }
        if self.seed.or(self.steps).is_some() && name != Analysis::Simulate {
            return refuse(format!(
                "`{name}` takes no seed and no steps; only `simulate` does"
            ));
        }
        if self.since.is_some() && name != Analysis::Fix {
            return refuse(format!(
                "`{name}` takes no earlier version; only `fix` does"
            ));
        }
        if let Some(kind) = (self.warned()).find(|it| WarningKind::from_name(it).is_none()) {
            return refuse(format!("`{kind}` is no kind of warning"));
        }
        self.parsed_tuning()?;
        let counts = [
            ("the memory limit", self.memory_mib),
            ("the number of steps", self.steps),
            ("the limit on cores", self.max_cores),
            ("the number of threads", self.threads.map(u64::from)),
        ];
        match counts.iter().find(|(_, count)| *count == Some(0)) {
            Some((what, _)) => refuse(format!("{what} must be at least 1")),
            None => Ok(()),
        }
    }

    fn warned(&self) -> impl Iterator<Item = &str> {
        let lists = self.warn.iter();
        lists.flat_map(|it| it.split_terminator(',').map(str::trim))
    }

    pub(crate) fn warns_of(&self, kind: WarningKind) -> bool {
        self.warned().any(|it| it == kind.name())
    }

    pub(crate) fn parsed_tuning(&self) -> Result<Tuning, Error> {
        let tuning = self.tuning.as_deref().unwrap_or_default().parse();
        tuning.map_err(|cause| Error::InvalidRequest(format!("tuning: {cause}")))
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.shortcuts = !self.no_shortcuts;
        settings.backend = self.engine.and_then(Engine::backend).unwrap_or_default();
        settings
    }

    /// How many suggestions or fixes are sought.
    pub(crate) fn wanted(&self) -> usize {
        usize::try_from(self.max_cores.unwrap_or(Self::USUAL_COUNT)).unwrap_or(usize::MAX)
    }

    pub(crate) fn thread_count(&self) -> usize {
        let machine = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads
            .map_or_else(machine, |threads| threads as usize)
    }

    /// A limit too large for a `Duration` is no limit.
    pub(crate) fn timeout(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.timeout_seconds?).ok()
    }
}
