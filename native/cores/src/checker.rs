//! The monotonic check behind every core: is this set of guarantees unrealizable under all the
//! assumptions? The memo answers where it can, and the game where it cannot.

use std::sync::atomic::{AtomicU64, Ordering};

use spectra_cores_game::{Context, Game, Halt, Settings};
use spectra_cores_minimize::{Check, Memo, Set};
use spectra_cores_module::Module;

use crate::Stop;

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Timeout => Self::Timeout,
            Halt::Memory => Self::Memory,
            _ => Self::Cancelled,
        }
    }
}

/// Read by the supervising thread while the analysis runs.
#[derive(Default)]
pub(crate) struct Counters {
    pub asked: AtomicU64,
    pub run: AtomicU64,
}

pub(crate) struct Checker<'a> {
    game: Game,
    memo: Memo,
    assumptions: &'a Set,
    context: &'a Context,
    counters: &'a Counters,
}

impl<'a> Checker<'a> {
    pub fn new(
        module: &Module,
        assumptions: &'a Set,
        settings: Settings,
        context: &'a Context,
        counters: &'a Counters,
    ) -> Result<Self, Stop> {
        let game = Game::new(module, settings, context.clone())?;
        Ok(Self {
            game,
            memo: Memo::default(),
            assumptions,
            context,
            counters,
        })
    }

    /// The same check for sets that differ from `guarantees` in initial guarantees only, at the price
    /// of one winning region for all of them.
    pub fn varying_initials(&mut self, guarantees: &Set) -> impl Check<Error = Stop> {
        let elements = guarantees | self.assumptions;
        let mut region = None;
        move |guarantees: &Set| {
            self.ask(guarantees, |game, with_initials| {
                let region = match &region {
                    Some(region) => region,
                    None => region.insert(game.winning_region(&elements)?),
                };
                game.opens_within(with_initials, region)
            })
        }
    }

    /// The `candidates`, those likeliest to conflict with the `focus` first.
    pub fn by_relevance(&self, focus: &Set, candidates: &Set) -> Vec<usize> {
        self.game.by_relevance(focus, candidates)
    }

    /// A halted check has no verdict, and leaves the memo as it was.
    fn ask(
        &mut self,
        guarantees: &Set,
        is_realizable: impl FnOnce(&mut Game, &Set) -> Result<bool, Halt>,
    ) -> Result<bool, Stop> {
        self.context.poll()?;
        self.counters.asked.fetch_add(1, Ordering::Relaxed);
        if let Some(unrealizable) = self.memo.recall(guarantees) {
            return Ok(unrealizable);
        }
        self.counters.run.fetch_add(1, Ordering::Relaxed);
        let started = std::time::Instant::now();
        let unrealizable = !is_realizable(&mut self.game, &(guarantees | self.assumptions))?;
        self.context.log(
            log::Level::Trace,
            format_args!(
                "{} guarantees are {}realizable ({:.4} s)",
                guarantees.len(),
                if unrealizable { "un" } else { "" },
                started.elapsed().as_secs_f64()
            ),
        );
        self.memo.record(guarantees, unrealizable);
        Ok(unrealizable)
    }
}

impl Check for Checker<'_> {
    type Error = Stop;

    fn holds(&mut self, guarantees: &Set) -> Result<bool, Stop> {
        self.ask(guarantees, Game::is_realizable)
    }
}
