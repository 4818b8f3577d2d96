//! Vectors on huge pages. Diagram operations touch their tables at random, and with small pages
//! spend a third of their time on address translation.

use hugealloc::HugeAlloc;

pub(crate) type HugeVec<T> = allocator_api2::vec::Vec<T, HugeAlloc>;

pub(crate) fn filled<T: Clone>(value: T, length: usize) -> HugeVec<T> {
    allocator_api2::vec::from_elem_in(value, length, HugeAlloc)
}
