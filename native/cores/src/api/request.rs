//! The question put to a module. One type serves every host; as JSON it crosses the foreign
//! boundaries, so a new analysis or option needs no new entry point.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use spectra_cores_game::{Backend, Settings};

use crate::analyses::realizability::Side;
use crate::{ElementId, Error, Step};

/// Gives an enum of plain variants the names that it has in JSON and on the command line.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* #[serde(rename = $text)] $variant,)*
        }

        impl $name {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name in JSON and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            /// The variant with this [`name`](Self::name).
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|variant| variant.name() == name)
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}
pub(crate) use named_enum;

named_enum! {
    /// What to find out.
    Analysis {
        /// Whether the module is realizable.
        Check = "check",
        /// One unrealizable core.
        Core = "core",
        /// Every unrealizable core, and their intersection.
        All = "all",
        /// The guarantees that are in every core, without enumerating the cores.
        Intersection = "intersection",
        /// An unrealizable core of minimum size.
        Smallest = "smallest",
        /// Every minimal set of guarantees whose removal makes the module realizable, smallest first.
        Repairs = "repairs",
        /// One maximal realizable set of guarantees.
        MaxRealizable = "max-realizable",
        /// One unrealizable core, and a minimal set of system variables that it needs.
        Variables = "variables",
        /// One minimal set of assumptions that keeps a realizable module realizable.
        Assumptions = "assumptions",
        /// Every such set of assumptions, and their intersection.
        AllAssumptions = "all-assumptions",
        /// Whether [`Request::ids`] is an unrealizable core, with every shortcut off.
        Verify = "verify",
        /// One unrealizable core, and a play in which the environment beats it.
        Explain = "explain",
        /// Assumptions that make the module realizable.
        Suggest = "suggest",
    }
}

named_enum! {
    /// How to search. [`Analysis::algorithms`] says which apply where.
    Algorithm {
        /// QuickCore: justices first, then safeties, then initial guarantees.
        QuickCore = "quickcore",
        /// Delta debugging over all guarantees at once.
        DdMin = "ddmin",
        /// QuickXplain over all guarantees at once.
        QuickXplain = "quickxplain",
        /// Drops one guarantee at a time.
        Linear = "linear",
        /// Enumerates cores and repairs together, as each other's minimal hitting sets.
        Duality = "duality",
        /// Punch over QuickCore.
        Punch = "punch",
        /// Punch over delta debugging.
        PunchDdMin = "punch-ddmin",
        /// The naive search through every unrealizable subset.
        TopDown = "top-down",
    }
}

named_enum! {
    /// The decision diagram package.
    Engine {
        /// The library's own node table, which is the fastest.
        Compact = "compact",
        /// OxiDD.
        Oxidd = "oxidd",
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
            Self::Oxidd => Some(Backend::Oxidd),
            #[cfg(feature = "cudd")]
            Self::Cudd => Some(Backend::Cudd),
            #[cfg(not(feature = "cudd"))]
            Self::Cudd => None,
        }
    }
}

impl Analysis {
    /// The algorithms that can answer this analysis, the default first. Empty if there is no choice.
    pub fn algorithms(self) -> &'static [Algorithm] {
        use Algorithm::*;
        match self {
            Self::Core => &[QuickCore, DdMin, QuickXplain, Linear],
            Self::All => &[Duality, Punch, PunchDdMin, TopDown],
            _ => &[],
        }
    }

    pub(crate) fn side(self) -> Side {
        match self {
            Self::Assumptions | Self::AllAssumptions => Side::Assumptions,
            _ => Side::Guarantees,
        }
    }
}

/// An analysis with its options and limits.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// For [`Analysis::Explain`], some or all of the system's outputs in the first steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub moves: Option<Vec<Step>>,
    /// Do not examine whether a realizable module is so only because its assumptions break.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_vacuity_check: bool,
}

impl Request {
    /// The memory limit of a request that names none.
    pub const DEFAULT_MEMORY_MIB: u64 = 1792;

    /// Asks for `analysis` with every option at its default.
    pub fn new(analysis: Analysis) -> Self {
        Self {
            analysis,
            algorithm: None,
            timeout_seconds: None,
            memory_mib: None,
            max_cores: None,
            threads: None,
            no_shortcuts: false,
            engine: None,
            verify: false,
            ids: None,
            moves: None,
            no_vacuity_check: false,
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
        match (self.analysis, &self.ids) {
            (Analysis::Verify, None) => {
                return refuse("`verify` needs the IDs of the claimed core".into());
            }
            (Analysis::Verify | Analysis::Explain, _) | (_, None) => {}
            (other, Some(_)) => {
                return refuse(format!(
                    "`{other}` takes no IDs; only `verify` and `explain` do"
                ));
            }
        }
        if self.moves.is_some() && self.analysis != Analysis::Explain {
            return refuse(format!(
                "`{}` takes no moves; only `explain` does",
                self.analysis
            ));
        }
        let counts = [
            ("the memory limit", self.memory_mib),
            ("the limit on cores", self.max_cores),
            ("the number of threads", self.threads.map(u64::from)),
        ];
        match counts.iter().find(|(_, count)| *count == Some(0)) {
            Some((what, _)) => refuse(format!("{what} must be at least 1")),
            None => Ok(()),
        }
    }

    pub(crate) fn chosen_algorithm(&self) -> Option<Algorithm> {
        self.algorithm
            .or(self.analysis.algorithms().first().copied())
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.shortcuts = !self.no_shortcuts;
        settings.backend = self.engine.and_then(Engine::backend).unwrap_or_default();
        settings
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
