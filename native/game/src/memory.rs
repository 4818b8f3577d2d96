//! Memory that the system may refuse, as under `ulimit -v`.
//!
//! Rust aborts when an ordinary allocation fails, and so do OxiDD and a thread that is starting. So
//! whatever is large asks first, and is refused unless the small allocations keep some headroom.

use std::sync::atomic::{AtomicUsize, Ordering};

use allocator_api2::alloc::Allocator;
use hugealloc::HugeAlloc;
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

/// A vector on huge pages. Diagram operations touch their tables at random, and with small pages
/// spend a third of their time on address translation.
pub(crate) type HugeVec<T> = allocator_api2::vec::Vec<T, HugeAlloc>;

pub(crate) fn filled<T: Clone>(value: T, length: usize) -> Result<HugeVec<T>, Halt> {
    let mut vector = HugeVec::new_in(HugeAlloc);
    grow_to(&mut vector, length)?;
    vector.resize(length, value);
    Ok(vector)
}

/// Gives `vector` this capacity, unless it has it.
pub(crate) fn grow_to<T>(
    vector: &mut allocator_api2::vec::Vec<T, impl Allocator>,
    capacity: usize,
) -> Result<(), Halt> {
    if capacity <= vector.capacity() {
        return Ok(());
    }
    claim_memory(capacity * size_of::<T>())?;
    let more = capacity - vector.len();
    vector.try_reserve_exact(more).map_err(|_| Halt::Refused)
}

/// Makes room for `more` items, with some to spare for the next time.
#[inline]
pub(crate) fn reserve<T>(
    vector: &mut allocator_api2::vec::Vec<T, impl Allocator>,
    more: usize,
) -> Result<(), Halt> {
    match vector.len() + more {
        needed if needed <= vector.capacity() => Ok(()),
        needed => grow_to(vector, needed + needed / 4),
    }
}
