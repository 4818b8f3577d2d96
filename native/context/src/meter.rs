//! Counts the heap that one analysis holds, whatever it holds it for.
//!
//! The allocator only adds to a number of the calling thread. Each poll books that number to the
//! analysis, so the analyses of one process do not pay for each other, nor for their host.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

use crate::{Halt, claim_memory};

/// The system is asked again once this much more is held.
const UNASKED_BYTES: usize = 1 << 20;
/// About what an allocator adds to each block. Names and terms are often smaller.
const OVERHEAD: isize = 16;

thread_local! {
    /// What this thread has taken since it last booked, less what it has freed. `None` while nothing counts.
    static UNBOOKED: Cell<Option<isize>> = const { Cell::new(None) };
}

/// The global allocator under which a memory limit bounds all of an analysis, and not only its diagrams.
#[derive(Debug, Default)]
pub struct Metered<A = System>(pub A);

#[inline]
fn count(bytes: isize) {
    _ = UNBOOKED.try_with(|it| it.set(it.get().map(|sum| sum.wrapping_add(bytes))));
}

#[inline]
fn cost(layout: Layout) -> isize {
    (layout.size() as isize).saturating_add(OVERHEAD)
}

#[inline]
fn granted(block: *mut u8, bytes: isize) -> *mut u8 {
    count(if block.is_null() { 0 } else { bytes });
    block
}

#[allow(unsafe_code, reason = "an allocator is an unsafe trait")]
// SAFETY: each call is passed on as it came. Counting neither unwinds nor calls the global allocator.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Metered<A> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that this call needs.
        granted(unsafe { self.0.alloc(layout) }, cost(layout))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        let block = unsafe { self.0.alloc_zeroed(layout) };
        granted(block, cost(layout))
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        let block = unsafe { self.0.realloc(block, layout, size) };
        granted(block, size as isize - layout.size() as isize)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-cost(layout));
        // SAFETY: as above.
        unsafe { self.0.dealloc(block, layout) }
    }
}

/// The account of one analysis. Clones share it, and each has a limit of its own.
#[derive(Clone, Debug)]
pub struct Meter {
    /// Work halts while more bytes are held.
    pub limit: usize,
    held: Arc<AtomicIsize>,
    /// Up to here, the system is known to have room.
    covered: Arc<AtomicUsize>,
}

impl Meter {
    /// An empty account.
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            held: Arc::default(),
            covered: Arc::new(UNASKED_BYTES.into()),
        }
    }

    /// Books what `work` takes and frees on this thread.
    pub fn charging<T>(&self, work: impl FnOnce() -> T) -> T {
        let _outer = Outer(UNBOOKED.replace(Some(0)), Some(self));
        work()
    }

    fn book(&self) -> usize {
        let held = match UNBOOKED.get() {
            None | Some(0) => self.held.load(Relaxed),
            Some(bytes) => {
                UNBOOKED.set(Some(0));
                self.held.fetch_add(bytes, Relaxed) + bytes
            }
        };
        // What a session lets go of was booked to an earlier analysis.
        held.max(0) as usize
    }

    pub(crate) fn poll(&self) -> Result<(), Halt> {
        let held = self.book();
        if held > self.limit {
            return Err(Halt::Memory);
        }
        if held > self.covered.load(Relaxed) {
            // A list that holds half of it all may be about to double.
            claim_memory(held / 2 + UNASKED_BYTES)?;
            self.covered.store(held + UNASKED_BYTES, Relaxed);
        }
        Ok(())
    }
}

/// For memory that is reserved and not touched, or freed on a thread that is not ours.
pub fn unmetered<T>(work: impl FnOnce() -> T) -> T {
    let _outer = Outer(UNBOOKED.replace(None), None);
    work()
}

/// Goes back to the count of the surrounding work, also when the inner work unwinds.
struct Outer<'m>(Option<isize>, Option<&'m Meter>);

impl Drop for Outer<'_> {
    fn drop(&mut self) {
        self.1.map(Meter::book);
        UNBOOKED.set(self.0);
    }
}
