//! Starting threads and sharing between them, so that neither a panic nor a refusal hangs or aborts.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{io, thread};

use spectra_cores_game::{claim_memory, stack_bytes};

use crate::Module;

/// A panic ends the analysis anyway, so the others need not fail on its lock too.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A thread with the stack for a game of `module`.
pub fn builder(module: &Module) -> io::Result<thread::Builder> {
    let stack = stack_bytes(module);
    claim_memory(stack).map_err(|_| io::ErrorKind::OutOfMemory)?;
    Ok(thread::Builder::new()
        .name("spectra-cores".into())
        .stack_size(stack))
}

/// Interrupts other threads if this one panics, since a scope waits for them.
pub struct RaiseOnPanic<'a>(pub &'a AtomicBool);

impl Drop for RaiseOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.store(true, Ordering::Relaxed);
        }
    }
}
