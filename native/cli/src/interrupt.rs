//! Ctrl-C. The first one cancels the analysis, which then reports what it has. A later one ends
//! the process, for when that takes too long or the reader of the output is stuck.

use std::time::{Duration, Instant};

use spectra_cores_api::Cancellation;

use crate::Status;

/// Wrappers such as `timeout` deliver one interrupt twice; that must not lose the report.
const SAME_INTERRUPT: Duration = Duration::from_secs(1);

/// Makes Ctrl-C trip `cancellation` from now on.
pub fn forward_to(cancellation: Cancellation) {
    let mut first = None;
    let installed = ctrlc::set_handler(move || {
        cancellation.cancel();
        if first.get_or_insert_with(Instant::now).elapsed() > SAME_INTERRUPT {
            std::process::exit(Status::CutShort as i32);
        }
    });
    if let Err(error) = installed {
        crate::diagnostics::warning(&format!(
            "Ctrl-C will end the run without a report: {error}"
        ));
    }
}
