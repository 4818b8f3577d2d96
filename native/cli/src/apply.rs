//! `fix --apply N`: searches up to that fix, writes it, and shows what it wrote.

use std::path::Path;

use spectra_cores_api::{Event, FindingKind, Module, Report, Request, Stop, Verdict, analyze_with};

use crate::failure::Failure;
use crate::human::Printer;
use crate::progress::Progress;
use crate::status::Status;
use crate::{diagnostics, diff, interrupt, output, text};

/// Refuses what cannot be written back, before it is read.
pub fn require_file(file: &Path) -> Result<(), &'static str> {
    match file == Path::new("-") || file.exists() && !file.is_file() {
        true => Err("--apply rewrites FILE, so that must be a regular file"),
        false => Ok(()),
    }
}

pub fn run(
    module: &Module,
    mut request: Request,
    number: u64,
    json: bool,
) -> Result<Status, Failure> {
    if module.sources().is_empty() {
        return Err("--apply edits Spectra source, but FILE is a module in JSON".into());
    }
    request.max_cores = Some(number);
    let cancellation = interrupt::cancellation();
    let mut progress = Progress::new(request.analysis);
    let mut observer = |event: &Event| {
        progress.follow(event);
        if let Some(warning) = diagnostics::warning_in(event, false) {
            progress.wipe();
            diagnostics::finding(module, warning);
        }
    };
    let report = analyze_with(module, &request, &mut observer, &cancellation)?;
    progress.wipe();

    let fixes = report.fixes.as_deref().unwrap_or_default();
    let is_sound =
        !cancellation.is_cancelled() && (!request.verify || report.verified == Some(true));
    let chosen = fixes.iter().zip(1..).find(|it| it.1 == number);
    let Some((fix, _)) = chosen.filter(|_| is_sound) else {
        let (why, status) = refusal(&report, fixes.len(), cancellation.is_cancelled());
        diagnostics::error(&format!(
            "cannot apply fix {number}: {why}; nothing was changed"
        ));
        return Ok(status);
    };
    survive_size_limit();
    spectra_cores_spectra::rewrite(module.sources(), &fix.edits)?;

    let answer = if json {
        let mut fields = serde_json::to_value(&report)?;
        fields["applied"] = number.into();
        text::json_line(&fields)
    } else {
        let mut printer = Printer::new(module, &request);
        let echo = (report.findings.iter()).filter(|it| it.kind == FindingKind::Selection);
        String::from_iter(echo.map(|it| printer.finding(it)))
            + &diff::render(module, &format!("Applied fix {number}"), fix)
    };
    // The status says whether the files changed, so that nobody applies a second fix for the first.
    if let Err(error) = output::print(&answer) {
        diagnostics::warning(&format!("fix {number} was applied; {error}"));
    }
    Ok(Status::Answered)
}

/// A write past `ulimit -f` must fail and be taken back, and not end the process halfway.
#[allow(unsafe_code)]
fn survive_size_limit() {
    #[cfg(unix)]
    // SAFETY: ignoring a signal installs no handler.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

fn refusal(report: &Report, found: usize, is_interrupted: bool) -> (String, Status) {
    let found = text::count(found, "fix");
    match report.stopped_by {
        _ if is_interrupted => ("the search was interrupted".into(), Status::CutShort),
        _ if report.verified == Some(false) => ("the verification failed".into(), Status::No),
        Some(Stop::MaxCores) => ("it was not verified".into(), Status::CutShort),
        Some(limit) => (
            format!("--{limit} ended the work after {found}"),
            Status::CutShort,
        ),
        None if report.differences().next().is_some() => (
            format!("there are {found} while Spectra reads the file otherwise"),
            Status::Failed,
        ),
        None if report.verdict == Verdict::Realizable && report.selection.is_some() => {
            ("the selection is realizable".into(), Status::Failed)
        }
        None if report.verdict == Verdict::Realizable => {
            ("the specification is realizable".into(), Status::Failed)
        }
        None => (format!("the search ends with {found}"), Status::Failed),
    }
}
