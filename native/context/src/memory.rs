//! Memory that the system may refuse, as under `ulimit -v`.
//!
//! Rust aborts when an ordinary allocation fails, and so does a thread that is starting. So
//! whatever is large asks first, and is refused unless the small allocations keep some headroom.

use std::sync::atomic::{AtomicUsize, Ordering};

use memmap2::MmapMut;

use crate::Halt;

/// Enough for every thread to wind down and for the host to get its report.
const HEADROOM: usize = 24 << 20;
/// The system is asked once the claims since the last time add up to this.
const MOST_UNASKED: usize = 1 << 20;

/// Whether the system would grant `bytes` more, and then some. Nothing is kept.
pub fn claim_memory(bytes: usize) -> Result<(), Halt> {
    static UNASKED: AtomicUsize = AtomicUsize::new(0);
    if bytes < MOST_UNASKED && UNASKED.fetch_add(bytes, Ordering::Relaxed) < MOST_UNASKED {
        return Ok(());
    }
    // A mapping that is never touched costs two system calls, and leaves the allocator as it was.
    MmapMut::map_anon(bytes.saturating_add(HEADROOM)).map_err(|_| Halt::Refused)?;
    UNASKED.store(0, Ordering::Relaxed);
    Ok(())
}
