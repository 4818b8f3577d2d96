//! The reader works on a thread of its own, because the caller's stack may be of any size.

use std::thread;

use spectra_cores_context::Context;
use spectra_cores_module::MemoryGuard;

use crate::diagnostic::Diagnostics;

/// Address space for the deepest recursion that the [`limits`](crate::limits) allow. Little of it is ever touched.
const STACK_BYTES: usize = 128 << 20;
/// What glibc reserves for a new thread's allocations. Without it, each of them takes a whole page.
const ARENA_BYTES: usize = 64 << 20;

/// Errors of its own are about the file `name`. The limits that govern the caller govern `work` too.
pub(crate) fn on_own_stack<T: Send>(
    name: &str,
    work: impl FnOnce() -> Result<T, Diagnostics> + Send,
) -> Result<T, Diagnostics> {
    let refuse = |message: String| Diagnostics::about_file(name, &message);
    let governor = Context::governing();
    let work = || match governor {
        Some(context) => context.govern(work),
        None => Ok(work()),
    };
    thread::scope(|scope| {
        let builder = thread::Builder::new()
            .name("spectra-cores".into())
            .stack_size(STACK_BYTES);
        let room = MemoryGuard::default().cover(STACK_BYTES + ARENA_BYTES);
        room.map_err(|error| refuse(error.to_string()))?;
        let reader = builder.spawn_scoped(scope, work);
        let reader = reader.map_err(|error| refuse(format!("cannot start reading: {error}")))?;
        let crashed = |_| refuse("internal error while reading; please report it".into());
        (reader.join().map_err(crashed)?).unwrap_or_else(|halt| halt.unwind())
    })
}
