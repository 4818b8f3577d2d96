//! What every thread of one analysis works on: the question, the limits and what is found.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use spectra_cores_context::PerShortcut;
use spectra_cores_game::{Context, Game, Halt, Settings};
use spectra_cores_minimize::Set;
use spectra_cores_module::{self as module, Edit, ErrorKind, Module, ModuleBuilder};

use super::findings::Findings;
use crate::elements::Elements;
use crate::run::versions::Versions;
use crate::selection::{Choice, omit};
use crate::{Error, Event, Request};

/// Read by the caller's thread while the analysis runs.
#[derive(Default)]
pub(crate) struct Counters {
    /// By the thread that has asked the most.
    pub asked: AtomicU64,
    pub run: AtomicU64,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub request: Arc<Request>,
    pub module: Module,
    pub choice: Arc<Choice>,
    /// Those that the choice leaves.
    pub elements: Arc<Elements>,
    /// Whether the checks vary the assumptions and keep the guarantees whole, or the other way round.
    pub varies_assumptions: bool,
    pub settings: Settings,
    pub context: Context,
    pub counters: Arc<Counters>,
    pub findings: Arc<Findings>,
    pub session: Option<Arc<Mutex<Versions>>>,
}

/// How an analysis ends: with its answer, with a part of it, or with none.
pub(crate) type Outcome = Result<(), Unfinished>;

#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub(crate) enum Unfinished {
    Halted(#[from] Halt),
    Refused(#[from] Error),
}

impl Problem {
    pub fn new(
        module: &Module,
        request: &Request,
        context: Context,
        announce: impl Fn(Event) + Send + Sync + 'static,
    ) -> Self {
        Self {
            request: request.clone().into(),
            module: module.clone(),
            elements: Elements::of(module).into(),
            choice: Choice::everything(module).into(),
            varies_assumptions: request.analysis.description().is_of_assumptions,
            settings: request.settings(),
            context,
            counters: Arc::default(),
            findings: Findings::new(module, request, Box::new(announce)).into(),
            session: None,
        }
    }

    /// The same problem, about what `choice` leaves. Its module has yet to be [`selected`](Self::selected).
    pub fn choosing(self, choice: Choice) -> Self {
        self.findings.echo(&choice);
        Self {
            elements: Elements::without(&self.module, &choice.omitted).into(),
            choice: choice.into(),
            ..self
        }
    }

    /// The same problem with every shortcut off.
    pub fn plain(&self) -> Self {
        let mut problem = self.clone();
        (problem.settings.shortcuts, problem.session) = (false, None);
        problem
    }

    /// What is selected of `module`, which has the elements of the whole one.
    pub fn selected(&self, module: &Module) -> Result<Module, Halt> {
        omit(module, &self.choice.omitted, self.settings, &self.context)
    }

    /// What is selected of `version`, which is the whole module after `edits`. `None` if they touch the rest.
    pub fn selected_after(&self, edits: &[Edit], version: &Module) -> Result<Option<Module>, Halt> {
        let omitted = self.choice.omitted_after(edits, version);
        (omitted.map(|it| omit(version, &it, self.settings, &self.context))).transpose()
    }

    /// The elements that the checks vary.
    pub fn varied(&self) -> &Set {
        match self.varies_assumptions {
            true => &self.elements.assumptions,
            false => &self.elements.guarantees,
        }
    }

    /// Logs how often each shortcut has been taken so far.
    pub fn log_shortcuts(&self, title: &str) {
        let taken = PerShortcut::of(|it| self.context.taken[it].load(Ordering::Relaxed));
        (self.context).log(log::Level::Debug, format_args!("{title}: {taken}"));
    }

    /// A game outside the portfolio. The work that it takes is the same on every run.
    pub fn new_game(&self) -> Result<Game, Halt> {
        Game::new(&self.module, self.settings, self.context.clone())
    }
}

/// Builds a module in the course of an analysis, where a refusal of memory is no fault of the module.
pub(crate) fn build(
    builder: &ModuleBuilder,
    context: &Context,
) -> Result<Result<Module, module::Error>, Halt> {
    match context.govern(|| builder.build())? {
        Err(error) if error.kind() == ErrorKind::Memory => Err(Halt::Refused),
        built => Ok(built),
    }
}
