//! `watch`: the answer of `core` after each save, from one session.

use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use spectra_cores_api::{Request, Session};
use spectra_cores_spectra::Input;

use crate::answer::{self, Watch};
use crate::failure::Failure;
use crate::output::Output;
use crate::saves::Saves;
use crate::status::Status;
use crate::text::FAINT;
use crate::{input, interrupt, output, text};

const POLL: Duration = Duration::from_millis(5);
/// A file that cannot be read may be halfway through its save.
const GRACE: Duration = Duration::from_millis(150);

/// Ends with Ctrl-C, or when nobody reads any more.
pub fn run(file: &Path, request: &Request, json: bool) -> Result<Status, Failure> {
    if file.as_os_str() == "-" || !file.is_file() {
        return Err(format!("{}: `watch` needs a file, and this is none", file.display()).into());
    }
    let (session, stop, mut output) = (&Session::new(), interrupt::cancellation(), Output::new());
    while !stop.is_cancelled() && !output.is_lost() {
        let saves = Saves::default();
        saves.note(file);
        let is_stale = &|| stop.is_cancelled() || saves.has_new();
        let watch = Some(Watch { session, is_stale });
        let answered = input::limited(request, &stop, || Input::from_file_with(file, &saves))
            .and_then(|input| answer::write(&input.module, request, json, watch, &mut output));
        if let Err(failure) = answered
            && !waits_for(is_stale, GRACE)
        {
            failure.show();
            if json {
                output.write(&text::json_line(&failure.report(request.analysis)));
            }
        }
        if !json && !is_stale() {
            let rule = "-".repeat(output::width().min(60));
            output.write(&format!(
                "{FAINT}Waiting for a save. Ctrl-C ends.\n{rule}{FAINT:#}\n"
            ));
        }
        while !waits_for(is_stale, GRACE) && !output.is_lost() {}
    }
    output.finish()?;
    Ok(Status::Answered)
}

/// Whether `condition` came true within `patience`.
fn waits_for(condition: &dyn Fn() -> bool, patience: Duration) -> bool {
    let started = Instant::now();
    while !condition() {
        if started.elapsed() >= patience {
            return false;
        }
        thread::sleep(POLL);
    }
    true
}
