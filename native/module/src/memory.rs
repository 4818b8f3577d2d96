//! Loading asks the system before it allocates much, since a refused allocation aborts the process.

use spectra_cores_context::{checkpoint, claim_memory};

use crate::{Error, ErrorKind, Place};

pub(crate) fn refusal() -> Error {
    Error::new(ErrorKind::Memory, Place::Module, MemoryGuard::REFUSAL)
}

pub(crate) fn claim(bytes: usize) -> Result<(), Error> {
    claim_memory(bytes).map_err(|_| refusal())
}

/// Keeps ahead of tables that grow while a module is made.
#[derive(Debug, Default)]
pub struct MemoryGuard {
    granted: usize,
}

impl MemoryGuard {
    /// The reason that it gives.
    pub const REFUSAL: &str = "the system refused the memory to load this";

    /// Fails with [`ErrorKind::Memory`] unless there is room for tables that hold about `bytes` to
    /// double. The system is asked only when they have grown by a quarter.
    pub fn cover(&mut self, bytes: usize) -> Result<(), Error> {
        checkpoint();
        if bytes > self.granted {
            let ahead = bytes.saturating_add(bytes / 4);
            // Small claims add up, so the first tables are not counted again at every step.
            claim(if ahead < 1 << 20 {
                ahead - self.granted
            } else {
                ahead
            })?;
            self.granted = ahead;
        }
        Ok(())
    }
}
