//! How a game is solved. No setting changes an answer.

use spectra_cores_bdd::Backend;
use spectra_cores_context::{Tactics, Tuning};
use spectra_cores_module::{Module, Owner};

/// How a game is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Whether to take the shortcuts. Without them every check is the textbook fixed point.
    pub shortcuts: bool,
    /// The decision diagram package.
    pub backend: Backend,
    /// Which tactics to use: the number of a thread in a portfolio.
    pub variant: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            shortcuts: true,
            backend: Backend::default(),
            variant: 0,
        }
    }
}

impl Settings {
    /// The same settings with other tactics, for the thread with this number in a portfolio.
    pub fn variant(self, variant: usize) -> Self {
        Self { variant, ..self }
    }

    /// Those for a module whose declared bits are mostly of numbers and large enums, or for another.
    pub(crate) fn tactics(self, module: &Module, tuning: &Tuning) -> Tactics {
        let declared = module
            .variables()
            .iter()
            .filter(|it| it.owner != Owner::Aux);
        let (wide, narrow): (Vec<u32>, _) = declared
            .map(|it| it.domain.bits())
            .partition(|&bits| bits > 2);
        let racing = match wide.iter().sum::<u32>() > narrow.iter().sum() {
            true => &tuning.numeric_tactics,
            false => &tuning.boolean_tactics,
        };
        racing[self.variant % racing.len()]
    }

    /// Every shortcut off.
    pub fn plain() -> Self {
        Self {
            shortcuts: false,
            ..Self::default()
        }
    }
}
