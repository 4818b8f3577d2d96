//! The versions that a session has solved, and what an analysis of the next takes from them.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock};

use rustc_hash::FxHashMap;
use spectra_cores_game::{Context, Game, Halt, Settings, SolvedVersion};
use spectra_cores_minimize::Set;
use spectra_cores_module::Module;

use super::threads::lock;

/// Each passes on all that still holds, so the older ones serve only for an edit that is taken back.
const MOST_VERSIONS: usize = 3;

#[derive(Clone, Default)]
pub(crate) struct Versions {
    /// The latest last.
    recent: VecDeque<Arc<Version>>,
    pub realizable: Option<Arc<Version>>,
    pub has_no_history: bool,
    /// The game in which the latest core was narrowed to its parts.
    pub pieces: Option<Arc<SolvedVersion>>,
}

pub(crate) struct Version {
    solved: SolvedVersion,
    /// Where to look for a core first: the last one, and that with the guarantees that have changed.
    pub suspects: Vec<Set>,
    core: Arc<OnceLock<Set>>,
    /// By their thread, the settings and the variable orders that the games have ended with.
    pub setups: Mutex<FxHashMap<usize, (Settings, Vec<usize>)>>,
}

impl Versions {
    pub fn latest(&self) -> Option<Arc<Version>> {
        self.recent.back().cloned()
    }

    pub fn add(&mut self, version: Arc<Version>) {
        self.recent.push_back(version);
        self.recent
            .drain(..self.recent.len().saturating_sub(MOST_VERSIONS));
    }

    /// A game of `module` that goes on where that of this `thread` has last ended.
    pub fn resume(
        &self,
        module: &Module,
        settings: Settings,
        thread: usize,
        context: Context,
    ) -> Result<Game, Halt> {
        for version in self.recent.iter().rev() {
            let setup = lock(&version.setups).get(&thread).cloned();
            if let Some((last, order)) = setup {
                let earlier = (&version.solved.module, &*order);
                return Game::after(earlier, module, settings.variant(last.variant), context);
            }
        }
        Game::new(module, settings.variant(thread), context)
    }

    /// The version of `module`, whose `game` gets all that still holds. Its `core` may come later.
    pub fn next(
        &self,
        module: &Module,
        guarantees: &Set,
        game: &Game,
        core: Arc<OnceLock<Set>>,
    ) -> Result<Arc<Version>, Halt> {
        let (solved, mut suspects) = (SolvedVersion::new(module, game)?, Vec::new());
        let is_recent = |it: &Arc<Version>| self.recent.iter().any(|other| Arc::ptr_eq(it, other));
        for version in (self.realizable.iter().filter(|it| !is_recent(it))).chain(&self.recent) {
            let same = version.solved.pass_on(module, game)?;
            let successor = |old: usize| {
                let text = &version.solved.module.elements()[old].text;
                let is_alike = |&it: &usize| text.is_some() && module.elements()[it].text == *text;
                same.get(&old)
                    .copied()
                    .or_else(|| guarantees.iter().find(is_alike))
            };
            if let Some(core) = version.core.get().filter(|_| !self.has_no_history) {
                let core = &core.iter().filter_map(successor).collect() & guarantees;
                let changed = guarantees - &same.values().copied().collect();
                suspects = vec![core.clone(), &core | &changed];
            }
        }
        Ok(Arc::new(Version {
            solved,
            suspects,
            core,
            setups: Mutex::default(),
        }))
    }
}
