//! The answer to a request. As JSON it is what `spectra-cores --json` prints and what the foreign
//! boundaries return. Sets are the host's element IDs in ascending order.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};
use spectra_cores_game::{Halt, Loss};
use spectra_cores_module::{Element, Span};

use super::named::named_enum;
use crate::{
    Analysis, Assumption, ClaimAnswer, ElementId, Finding, Fix, Module, Parts, Play, Related,
    Selection,
};

named_enum! {
    /// Whether the whole module is realizable.
    #[derive(Default)]
    Verdict {
        /// The system can keep every guarantee.
        Realizable = "realizable",
        /// The environment can force a violation.
        Unrealizable = "unrealizable",
        /// A limit came first.
        #[default]
        Unknown = "unknown",
    }
}

named_enum! {
    /// What cut an analysis short.
    Stop {
        /// The time limit.
        Timeout = "timeout",
        /// The memory limit, or the system if [`Report::memory_refused`] says so.
        Memory = "memory",
        /// The limit on cores.
        MaxCores = "max-cores",
        /// The host.
        Cancelled = "cancelled",
        /// The search gave up, with candidates left to try.
        Budget = "budget",
    }
}

impl Stop {
    pub(crate) fn of(halt: Halt) -> Self {
        match halt {
            Halt::Enough => Self::MaxCores,
            Halt::Timeout => Self::Timeout,
            Halt::Memory | Halt::Refused => Self::Memory,
            Halt::Budget => Self::Budget,
            _ => Self::Cancelled,
        }
    }
}

named_enum! {
    /// How the guarantees of a core fail.
    FailureKind {
        /// Some initial input has no initial output.
        Initial = "initial",
        /// The environment forces a safety violation.
        Safety = "safety",
        /// The environment starves a justice.
        Justice = "justice",
        /// A limit came first.
        Unknown = "unknown",
    }
}

named_enum! {
    /// Why a set is not a core.
    WhyNot {
        /// It is realizable.
        Realizable = "realizable",
        /// It is unrealizable without [`Report::unneeded`].
        NotMinimal = "not-minimal",
    }
}

named_enum! {
    /// Why a win is vacuous, or which lint has found a slip.
    WarningKind {
        /// No play meets the assumptions, alone or while the guarantees are kept.
        UnsatisfiableAssumptions = "unsatisfiable-assumptions",
        /// The system can force the environment to break an assumption.
        BreakableAssumptions = "breakable-assumptions",
        /// A guarantee reads only inputs, and the environment can break it.
        GuaranteeOnInputs = "guarantee-on-inputs",
        /// The environment can drive a counter out of its range, and no clause says what happens then.
        CounterOverflow = "counter-overflow",
        /// A counter has no clause that can change it.
        CounterNeverMoves = "counter-never-moves",
        /// In some step that can occur, a monitor leaves its value to the system, or has none.
        MonitorIncomplete = "monitor-incomplete",
        /// A comparison is always true or always false within the declared ranges.
        ConstantCondition = "constant-condition",
        /// A statement holds on every trace.
        TrivialStatement = "trivial-statement",
        /// A statement means the same as an earlier one.
        DuplicateStatement = "duplicate-statement",
        /// Other statements imply this one.
        ImpliedStatement = "implied-statement",
        /// No statement reads an input, or constrains an output.
        UnusedVariable = "unused-variable",
        /// An implication has no temporal operator, so it binds the first state alone.
        InitialOnly = "initial-only",
        /// Operators are grouped otherwise than the layout or habit suggests.
        Precedence = "precedence",
        /// The premise of an implication holds in no correct run.
        DeadPremise = "dead-premise",
        /// A Boolean or enum variable has some value in no correct run.
        DeadValue = "dead-value",
        /// A controller that never changes an output meets every guarantee.
        IdleWin = "idle-win",
        /// A play can reach a state in which no input meets the assumptions.
        AssumptionDeadEnd = "assumption-dead-end",
        /// A play can reach a state from which the system can force an assumption to break.
        BreakableLater = "breakable-later",
        /// Spectra refuses what was accepted here.
        NotSpectra = "not-spectra",
        /// Spectra accepts the specification and reads it otherwise, so it does not pass.
        SpectraDiffers = "spectra-differs",
        /// A claim that a comment keeps with `@expect` does not hold, so it does not pass.
        FailedExpectation = "failed-expectation",
    }
}

impl WarningKind {
    /// Whether it is an error, with which a module does not [pass](Report::passes).
    pub fn is_error(self) -> bool {
        matches!(self, Self::SpectraDiffers | Self::FailedExpectation)
    }

    /// Whether it is looked for only if [`Request::warn`](crate::Request::warn) names it.
    pub fn is_off_by_default(self) -> bool {
        self == Self::ImpliedStatement
    }

    /// Whether it says that a win is vacuous. The other kinds are lints.
    pub fn is_vacuity(self) -> bool {
        matches!(
            self,
            Self::UnsatisfiableAssumptions | Self::BreakableAssumptions
        )
    }
}

named_enum! {
    /// A question about a vacuous win, or a lint, that there was no budget, time or memory for.
    Unexamined {
        /// Whether the assumptions can be met.
        UnsatisfiableAssumptions = "unsatisfiable-assumptions",
        /// Whether the system can win by breaking assumptions.
        BreakableAssumptions = "breakable-assumptions",
        /// Whether fewer assumptions suffice for that.
        MinimalIds = "minimal-ids",
        /// Whether a statement holds on every trace.
        TrivialStatement = "trivial-statement",
        /// Whether two statements mean the same.
        DuplicateStatement = "duplicate-statement",
        /// Whether a statement follows from others.
        ImpliedStatement = "implied-statement",
        /// Whether the environment can break a guarantee on inputs.
        GuaranteeOnInputs = "guarantee-on-inputs",
        /// Whether a counter can be driven out of its range.
        CounterOverflow = "counter-overflow",
        /// Whether each counter can move.
        CounterNeverMoves = "counter-never-moves",
        /// Whether each monitor always has one value.
        MonitorIncomplete = "monitor-incomplete",
        /// Whether each premise can hold.
        DeadPremise = "dead-premise",
        /// Whether each value can occur.
        DeadValue = "dead-value",
        /// Whether a controller can win without changing an output.
        IdleWin = "idle-win",
        /// Whether the environment always has a move.
        AssumptionDeadEnd = "assumption-dead-end",
        /// Whether the system can break an assumption later in a play.
        BreakableLater = "breakable-later",
    }
}

impl Unexamined {
    /// Its documentation, as a clause.
    pub(crate) fn question(self) -> String {
        (self.meaning().trim_end_matches('.')).replacen("Whether", "whether", 1)
    }
}

/// How the guarantees of a core fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
    /// The kind of failure.
    pub kind: FailureKind,
    /// For a safety violation, the fewest steps within which the environment can force it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<u64>,
}

impl Failure {
    pub(crate) fn of(loss: Option<Loss>) -> Self {
        let (kind, steps) = match loss {
            Some(Loss::Initial) => (FailureKind::Initial, None),
            Some(Loss::Safety(steps)) => (FailureKind::Safety, Some(steps)),
            Some(Loss::Justice) => (FailureKind::Justice, None),
            _ => (FailureKind::Unknown, None),
        };
        Self { kind, steps }
    }
}

/// One sentence.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match (self.kind, self.steps) {
            (FailureKind::Initial, _) => {
                "For some initial input, no initial output is allowed.".into()
            }
            (FailureKind::Safety, Some(steps)) => format!(
                "The environment can force a safety violation within {}.",
                count(steps, "step")
            ),
            (FailureKind::Justice, _) => {
                "The system can stay safe, but the environment can then starve a justice.".into()
            }
            _ => "The work stopped before it was known how this core fails.".into(),
        })
    }
}

/// Such as "1 step" or "2 steps".
pub fn count(number: impl fmt::Display, noun: &str) -> String {
    match number.to_string().as_str() {
        "1" => format!("1 {noun}"),
        number => format!("{number} {}", plural(noun)),
    }
}

/// The plural of a noun of this library's, such as "cores" or "fixes".
pub fn plural(noun: &str) -> String {
    format!("{noun}{}", if noun.ends_with('x') { "es" } else { "s" })
}

/// What an analysis found. Whatever it holds is exact, also when it is not complete.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The analysis that was asked for.
    pub analysis: Analysis,
    /// What the request's `only`, `without` and `ids` have named, if it has any of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub selection: Option<Selection>,
    /// Whether the whole module is realizable, or what `only` and `without` leave of it.
    pub verdict: Verdict,
    /// The answer to `check`: it is realizable, Spectra reads it as we do, and its expectations hold.
    #[serde(default)]
    pub passes: bool,
    /// False if a limit or a cancellation cut the work short.
    pub complete: bool,
    /// Why the report is not complete.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped_by: Option<Stop>,
    /// Whether it was the system that refused memory, below the request's limit.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub memory_refused: bool,
    /// The cores, smallest first. Present for every analysis that looks for cores.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cores: Option<Vec<Vec<ElementId>>>,
    /// How each of the cores fails, if they are cores of guarantees.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures: Option<Vec<Failure>>,
    /// What matters in the statements of each of the cores. Absent if the module does not say where
    /// its elements stand, and for `all`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parts: Option<Vec<Parts>>,
    /// The elements that are in every core. Absent until it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub intersection: Option<Vec<ElementId>>,
    /// No core has fewer elements than this. In a complete `smallest`, it is the size of the core.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<u64>,
    /// The minimal sets of guarantees whose removal makes the module realizable, smallest first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repairs: Option<Vec<Vec<ElementId>>>,
    /// A realizable set of guarantees: a maximal one, or the largest so far if cut short.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub realizable: Option<Vec<ElementId>>,
    /// The guarantees that are not in [`realizable`](Self::realizable).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dropped: Option<Vec<ElementId>>,
    /// The names of the system variables that the core needs. Absent until they are known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variables: Option<Vec<String>>,
    /// Whether there is a correct run, for the analyses that are about those. Absent until it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub has_correct_run: Option<bool>,
    /// What has become of the request's claim. Absent until it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claim: Option<ClaimAnswer>,
    /// A minimal set of statements that forces the answer to the claim, if no run can show it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub because: Option<Vec<ElementId>>,
    /// Whether [`because`](Self::because) is minimal among the guarantees, with all assumptions given.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub given_assumptions: bool,
    /// A play for each of the cores, or a correct run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plays: Option<Vec<Play>>,
    /// Sets of assumptions, best first. Each makes the module realizable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggestions: Option<Vec<Vec<Assumption>>>,
    /// Edits of the source, best first. Each makes the module realizable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixes: Option<Vec<Fix>>,
    /// Whether no assumption can help, since no play meets the guarantees in [`cores`](Self::cores).
    /// Absent until it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hopeless: Option<bool>,
    /// If it is hopeless, a minimal set of assumptions with which no play meets those guarantees. Empty
    /// if they have no play even alone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub obstacles: Vec<ElementId>,
    /// Whether the claimed core is one. Absent until it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_core: Option<bool>,
    /// Why the claimed core is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub why_not: Option<WhyNot>,
    /// An element that the claimed core does not need.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unneeded: Option<ElementId>,
    /// Whether the results passed [`Request::verify`](crate::Request::verify). If not, a warning says
    /// which failed. Absent if that was not asked for, or a limit came first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verified: Option<bool>,
    /// In a [`Session`](crate::Session), the statements that are new or edited since the last realizable
    /// version. Absent if there was none, or if this one is realizable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changed: Option<Vec<Span>>,
    /// The text of the statements that were deleted since then.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub removed: Vec<String>,
    /// Where each ID in this report stands in the source.
    pub elements: BTreeMap<ElementId, Source>,
    /// What is suspect about the module.
    pub warnings: Vec<Warning>,
    /// What the warnings leave open. It does not make the report incomplete.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub not_examined: Vec<Unexamined>,
    /// All of this in words, with the first 20 of its cores or repairs.
    #[serde(default)]
    pub findings: Vec<Finding>,
    /// The work done.
    pub statistics: Statistics,
}

impl Report {
    /// Adds a warning of the host's, such as its reader's, about the `module` of this report.
    pub fn add_warning(&mut self, module: &Module, warning: Warning) {
        if let Some(index) = warning.element.and_then(|id| module.index_of(id)) {
            self.mention(&module.elements()[index]);
        }
        self.warnings.push(warning);
    }

    /// The warnings of the kind [`WarningKind::SpectraDiffers`].
    pub fn differences(&self) -> impl Iterator<Item = &Warning> {
        self.warnings.iter().filter(|it| it.is_difference())
    }

    /// How many it has of what its analysis [lists](crate::Description::lists).
    pub fn listed(&self) -> usize {
        match (&self.suggestions, &self.fixes) {
            (Some(suggestions), _) => suggestions.len(),
            (_, Some(fixes)) => fixes.len(),
            _ => self.cores.iter().chain(&self.repairs).flatten().count(),
        }
    }

    /// What a sentence calls the thing that the report is about.
    pub(crate) fn subject(&self, whole: &'static str) -> &'static str {
        match self.selection.as_ref().is_some_and(Selection::is_partial) {
            true => "selection",
            false => whole,
        }
    }

    /// Where a search has found nothing: in the `whole` of what it tries, unless a limit came first.
    pub(crate) fn searched(&self, whole: &'static str) -> &'static str {
        match self.complete {
            true => whole,
            false => "within the limit",
        }
    }

    pub(crate) fn mention(&mut self, element: &Element) -> ElementId {
        self.elements.entry(element.id).or_insert_with(|| Source {
            file: element.file.clone(),
            line: element.line,
            text: element.text.clone(),
        });
        element.id
    }
}

/// What the host said about an element.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Source {
    /// Its file, unless that is the specification's main file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Its line.
    pub line: Option<u32>,
    /// Its text.
    pub text: Option<String>,
}

/// Something that is legal but probably not meant.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// The element at fault, if it is a single one.
    pub element: Option<ElementId>,
    /// What is suspect.
    pub message: String,
    /// How the module is won, if the win is vacuous, or which lint this is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<WarningKind>,
    /// With a kind, the elements that it is about: for a vacuous win, a minimal set of assumptions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ids: Option<Vec<ElementId>>,
    /// For a vacuous win, or where Spectra differs, the clause that follows "realizable, but".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub caveat: Option<String>,
    /// Where it is, if the module has a source.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub span: Option<Span>,
    /// What to do about it, if the message ends with that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// Other places that have a part in it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub related: Vec<Related>,
    /// A minimal set of other statements that causes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub because: Option<Vec<ElementId>>,
    /// A correct run that shows it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub play: Option<Box<Play>>,
    /// Edits that would mend it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

impl Warning {
    /// A warning without a kind, as a host may add to a report.
    pub fn new(element: Option<ElementId>, message: impl Into<String>) -> Self {
        Self {
            element,
            message: message.into(),
            ..Self::default()
        }
    }

    /// One of a kind, about these elements.
    pub(crate) fn about(kind: WarningKind, ids: &[ElementId], message: impl Into<String>) -> Self {
        Self {
            kind: Some(kind),
            ids: Some(ids.into()),
            ..Self::new(ids.first().copied().filter(|_| ids.len() == 1), message)
        }
    }

    /// The same, with what to do about it.
    pub(crate) fn advising(mut self, help: Option<&str>) -> Self {
        self.message.extend(help.map(|it| format!("; {it}")));
        self.help = help.map(String::from);
        self
    }

    pub(crate) fn is_vacuity(&self) -> bool {
        self.kind.is_some_and(WarningKind::is_vacuity)
    }

    pub(crate) fn is_difference(&self) -> bool {
        self.kind == Some(WarningKind::SpectraDiffers)
    }
}

/// The work of an analysis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Statistics {
    /// Sufficiency checks that the algorithm asked for.
    pub checks_asked: u64,
    /// Those that the memo could not answer.
    pub checks_run: u64,
    /// Wall-clock time.
    pub seconds: f64,
}
