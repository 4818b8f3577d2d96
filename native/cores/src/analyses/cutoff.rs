//! Why an analysis ends before its answer, with what it has found.

use spectra_cores_game::Halt;

use crate::Stop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cutoff {
    Halted(Halt),
    MaxCores,
}

impl Cutoff {
    pub fn is_for_memory(self) -> bool {
        Stop::from(self) == Stop::Memory
    }
}

impl From<Halt> for Cutoff {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl From<Cutoff> for Stop {
    fn from(cutoff: Cutoff) -> Self {
        match cutoff {
            Cutoff::MaxCores => Self::MaxCores,
            Cutoff::Halted(Halt::Timeout) => Self::Timeout,
            Cutoff::Halted(Halt::Memory | Halt::Refused) => Self::Memory,
            Cutoff::Halted(_) => Self::Cancelled,
        }
    }
}
