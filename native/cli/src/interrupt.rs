//! Ctrl-C. The first one cancels the analysis, which then reports what it has. A later one ends
//! the process, for when that takes too long or the reader of the output is stuck.

use std::hint::black_box;
use std::time::{Duration, Instant};

use spectra_cores_api::Cancellation;

use crate::diagnostics;
use crate::status::Status;

/// Wrappers such as `timeout` deliver one interrupt twice; that must not lose the report.
const SAME_INTERRUPT: Duration = Duration::from_secs(1);

/// Ample for the handler's thread.
const THREAD_BYTES: usize = 8 << 20;

/// A token that Ctrl-C trips from now on.
pub fn cancellation() -> Cancellation {
    let cancellation = Cancellation::new();
    // A thread that starts with no memory left aborts the process. The analysis will stop at once.
    let room = black_box(&mut Vec::<u8>::new()).try_reserve_exact(THREAD_BYTES);
    if room.is_err() {
        return cancellation;
    }
    let token = cancellation.clone();
    let mut first = None;
    let installed = ctrlc::set_handler(move || {
        token.cancel();
        if first.get_or_insert_with(Instant::now).elapsed() > SAME_INTERRUPT {
            std::process::exit(Status::CutShort as i32);
        }
    });
    if let Err(error) = installed {
        diagnostics::warning(&format!(
            "Ctrl-C will end the run without a report: {error}"
        ));
    }
    cancellation
}
