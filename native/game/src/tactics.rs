//! Choices that make a game ten times faster on one module and ten times slower on the next.
//!
//! The first variant is the best single guess. The second is its best complement, and is meant to run
//! beside it.

use spectra_cores_module::{Module, Owner};

use crate::Settings;

#[derive(Clone, Copy)]
pub(crate) struct Tactics {
    /// The size up to which rules are conjoined before an image is taken.
    pub cluster_nodes: usize,
    /// Whether the bits of integers that are compared start out interleaved.
    pub interleaves: bool,
    /// Whether the system's step is taken only after moves that the environment can make.
    pub joins_relations: bool,
    /// Whether a fixed point starts from the reachable states.
    pub starts_from_reachable: bool,
    /// Whether a justice draws in all that it can before each assumption, or only one step's worth.
    pub attracts_fully: bool,
}

impl Tactics {
    pub fn new(module: &Module, settings: Settings) -> Self {
        let is_numeric = is_numeric(module);
        let (second, rarer) = (settings.variant % 2 == 1, settings.variant % 4 >= 2);
        Self {
            cluster_nodes: match (is_numeric, second) {
                (true, false) => 30_000,
                (false, true) => 1500,
                _ => 5000,
            },
            interleaves: second,
            joins_relations: settings.shortcuts && (is_numeric || second) == rarer,
            starts_from_reachable: settings.shortcuts && second && is_numeric != rarer,
            attracts_fully: second && is_numeric,
        }
    }
}

/// Whether most declared bits are those of numbers and large enums. Rules about these overlap so much
/// that the products between small clusters outgrow one large cluster.
fn is_numeric(module: &Module) -> bool {
    let declared = module
        .variables()
        .iter()
        .filter(|it| it.owner != Owner::Aux);
    let (wide, narrow): (Vec<u32>, _) = declared
        .map(|it| it.domain.bits())
        .partition(|&bits| bits > 2);
    wide.iter().sum::<u32>() > narrow.iter().sum()
}
