//! How a host follows and stops a running analysis.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::{Deserialize, Serialize};

use crate::{
    Assumption, ClaimAnswer, ElementId, Failure, Finding, Fix, Parts, Play, Selection, Statistics,
    Verdict, Warning,
};

/// A piece of the report, as soon as it is known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Event {
    /// What the request has named, before all else.
    #[non_exhaustive]
    Selection {
        /// As in [`Report::selection`](crate::Report::selection).
        selection: Selection,
    },
    /// The verdict on the whole module.
    #[non_exhaustive]
    Verdict {
        /// Realizable or unrealizable.
        verdict: Verdict,
        /// Where Spectra reads the module otherwise, as in [`Report::differences`](crate::Report::differences).
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        differences: Vec<Warning>,
    },
    /// The end of the look at a realizable module's assumptions, which follows its verdict.
    #[non_exhaustive]
    Vacuity {
        /// Why the win is vacuous, if that was found.
        #[serde(skip_serializing_if = "Option::is_none")]
        warning: Option<Warning>,
    },
    /// A core.
    #[non_exhaustive]
    Core {
        /// Its elements.
        ids: Vec<ElementId>,
        /// How it fails, if it is a core of guarantees.
        #[serde(skip_serializing_if = "Option::is_none")]
        failure: Option<Failure>,
        /// What matters in its statements, as in [`Report::parts`](crate::Report::parts).
        #[serde(default, deserialize_with = "super::part::by_id")]
        #[serde(skip_serializing_if = "Option::is_none")]
        parts: Option<Parts>,
        /// For the conflict of a hopeless module, [`Report::obstacles`](crate::Report::obstacles).
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        obstacles: Vec<ElementId>,
    },
    /// A minimal set of guarantees whose removal makes the module realizable.
    #[non_exhaustive]
    Repair {
        /// Its elements.
        ids: Vec<ElementId>,
    },
    /// The size of a smallest core lies within these.
    #[non_exhaustive]
    Bounds {
        /// No core is smaller.
        lower: u64,
        /// The size of the best core so far.
        upper: u64,
    },
    /// The intersection of all cores.
    #[non_exhaustive]
    Intersection {
        /// Its elements.
        ids: Vec<ElementId>,
    },
    /// The answer to a claim, before its run or its reason.
    #[non_exhaustive]
    Claim {
        /// The answer.
        claim: ClaimAnswer,
    },
    /// A play against the core that came before it, or a correct run.
    #[non_exhaustive]
    Play {
        /// The play.
        play: Play,
    },
    /// Assumptions that together make the module realizable.
    #[non_exhaustive]
    Suggestion {
        /// One or more.
        assumptions: Vec<Assumption>,
    },
    /// The next best fix.
    #[non_exhaustive]
    Fix {
        /// The fix.
        fix: Fix,
    },
    /// The words for the event before it, for a warning, or at the end for what only the report knows.
    #[non_exhaustive]
    Finding {
        /// What to tell the engineer.
        finding: Finding,
    },
    /// The work so far, about ten times a second, also in the middle of a long check.
    Progress(Statistics),
}

/// Follows an analysis. Every call comes on the thread that started the analysis.
pub trait Observer {
    /// Receives the next event.
    fn event(&mut self, event: &Event);

    /// The most detailed level that [`log`](Self::log) wants; read once, at the start.
    fn log_level(&self) -> log::LevelFilter {
        log::max_level()
    }

    /// Receives a log line of this analysis. By default it goes to the `log` crate's logger.
    fn log(&mut self, level: log::Level, message: &str) {
        log::log!(target: "spectra_cores", level, "{message}");
    }
}

impl<F: FnMut(&Event)> Observer for F {
    fn event(&mut self, event: &Event) {
        self(event);
    }
}

/// Stops analyses from any thread, or from an [`Observer`]. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends every analysis that has this token, now or later, with what it has found.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub(crate) fn flag(&self) -> Arc<AtomicBool> {
        self.0.clone()
    }
}
