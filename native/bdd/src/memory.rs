//! Tables that ask the system before they grow.

use allocator_api2::alloc::Allocator;
use hugealloc::HugeAlloc;
use spectra_cores_context::{Halt, claim_memory};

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
