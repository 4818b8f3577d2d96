//! The last lines for a person: how much was found and done, whether it was verified, and what
//! cut it short.

use spectra_cores_api::{Analysis, Report, Request, Stop, Unexamined, Verdict};

use crate::text::{BAD, CAUTION, GOOD, count, plural};

/// What one result of the analysis is called.
pub fn result_noun(analysis: Analysis) -> &'static str {
    analysis.description().lists.unwrap_or("core")
}

pub fn render(request: &Request, report: &Report) -> String {
    let mut lines = not_examined(report) + &work(report);
    lines += &match report.verified {
        Some(true) => format!("{GOOD}Verified{GOOD:#} with every shortcut off.\n"),
        Some(false) => format!("{BAD}Verification failed{BAD:#}: do not rely on this answer.\n"),
        None if request.verify => format!("{CAUTION}Not verified{CAUTION:#}.\n"),
        None => String::new(),
    };
    if !report.complete {
        lines += &cut_short(request, report);
    }
    lines
}

fn not_examined(report: &Report) -> String {
    let question = |open: &Unexamined| match open {
        Unexamined::UnsatisfiableAssumptions => "whether the assumptions can be met",
        Unexamined::BreakableAssumptions => "whether the system can win by breaking assumptions",
        Unexamined::GuaranteeOnInputs => "whether the environment can break a guarantee on inputs",
        Unexamined::CounterOverflow => "whether a counter can be driven out of its range",
        Unexamined::CounterNeverMoves => "whether each counter can move",
        Unexamined::MonitorIncomplete => "whether each monitor always has one value",
        _ => "whether fewer assumptions suffice for that",
    };
    match Vec::from_iter(report.not_examined.iter().map(question)).join(", and ") {
        questions if questions.is_empty() => questions,
        questions => format!("{CAUTION}Not examined{CAUTION:#}: {questions}.\n"),
    }
}

fn results(report: &Report) -> usize {
    match (&report.suggestions, &report.fixes) {
        (Some(suggestions), _) => suggestions.len(),
        (_, Some(fixes)) => fixes.len(),
        _ => report.cores.iter().chain(&report.repairs).flatten().count(),
    }
}

fn work(report: &Report) -> String {
    let work = &report.statistics;
    let found = if report.analysis.description().lists.is_some() {
        format!("{}; ", count(results(report), result_noun(report.analysis)))
    } else {
        String::new()
    };
    let time = match work.seconds {
        ..1.0 => format!("{:.1} ms", work.seconds * 1000.0),
        seconds => format!("{seconds:.2} s"),
    };
    format!(
        "{found}{} asked, {} run; {time}.\n",
        count(work.checks_asked, "check"),
        work.checks_run
    )
}

fn cut_short(request: &Request, report: &Report) -> String {
    let (found, noun) = (results(report), result_noun(report.analysis));
    let cause = match report.stopped_by {
        Some(Stop::Timeout) => format!(
            "the time limit of {} s (--timeout)",
            request.timeout_seconds.unwrap_or_default()
        ),
        Some(Stop::Memory) if report.memory_refused => {
            "the system, which refused more memory".to_owned()
        }
        Some(Stop::Memory) => format!(
            "the memory limit of {} MiB (--memory)",
            request.memory_mib.unwrap_or(Request::DEFAULT_MEMORY_MIB)
        ),
        Some(Stop::MaxCores) => format!("the limit of {} (--max-cores)", count(found, noun)),
        Some(Stop::Cancelled) => "an interrupt".to_owned(),
        Some(Stop::Budget) => "its budget: the search gave up with candidates left".to_owned(),
        _ => "a limit".to_owned(),
    };
    let consequence = if report.verdict == Verdict::Unknown {
        "The verdict is unknown.".to_owned()
    } else if found > 0 && report.analysis.description().lists.is_some() {
        format!(
            "What is shown is exact, but there may be more {}.",
            plural(noun)
        )
    } else {
        "The answer is incomplete.".to_owned()
    };
    format!("{CAUTION}Cut short{CAUTION:#} by {cause}.\n{consequence}\n")
}
