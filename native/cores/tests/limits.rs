//! Every analysis keeps to its memory limit and ends soon after a cancellation, on large inputs.
//!
//! The allocator is the clock. It cancels at a given allocation, and counts those that follow. The
//! seconds only catch a loop that allocates nothing. This file has one test, since the heap is shared.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use spectra_cores_api::{
    Analysis, Cancellation, Event, Metered, Report, Request, Stop, analyze_with, within_limits,
};
use spectra_cores_spectra::read_bytes;

const LIMIT_MIB: usize = 16;
/// A list may double between two polls.
const MOST_BYTES: usize = 2 * (LIMIT_MIB << 20);
const MOST_LATE_ALLOCATIONS: usize = 100_000;
const TIMEOUT: Duration = Duration::from_secs(1);
const PATIENCE: Duration = Duration::from_secs(5);
const CONFLICT: &str = "gar GF !b;";

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);
static CANCEL_AT: AtomicUsize = AtomicUsize::new(usize::MAX);
static CANCELLATION: Mutex<Option<Cancellation>> = Mutex::new(None);

struct Watched;

#[global_allocator]
static ALLOCATOR: Metered<Watched> = Metered(Watched);

fn note(bytes: usize) {
    PEAK.fetch_max(HELD.fetch_add(bytes, Relaxed) + bytes, Relaxed);
    if ALLOCATIONS.fetch_add(1, Relaxed) == CANCEL_AT.load(Relaxed)
        && let Ok(cancellation) = CANCELLATION.try_lock()
    {
        cancellation.iter().for_each(Cancellation::cancel);
    }
}

#[allow(unsafe_code, reason = "an allocator is an unsafe trait")]
// SAFETY: each call is passed on as it came.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(layout.size());
        // SAFETY: the caller's promises are those that this call needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        HELD.fetch_sub(layout.size(), Relaxed);
        note(size);
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Cancels `work` later and later, until it ends by itself or at a limit.
fn hold_to_limits(what: &str, work: impl Fn(&Cancellation) -> Option<Stop>) {
    for moment in [3_000, 100_000, 1_500_000] {
        let cancellation = Cancellation::new();
        *CANCELLATION.lock().unwrap() = Some(cancellation.clone());
        let (before, started) = (HELD.load(Relaxed), Instant::now());
        let cancel_at = ALLOCATIONS.load(Relaxed) + moment;
        PEAK.store(before, Relaxed);
        CANCEL_AT.store(cancel_at, Relaxed);
        let stop = work(&cancellation);
        CANCEL_AT.store(usize::MAX, Relaxed);

        let late = ALLOCATIONS.load(Relaxed).saturating_sub(cancel_at);
        let (bytes, time) = (PEAK.load(Relaxed) - before, started.elapsed());
        let run = format!("{what} at {moment}: {stop:?}, {bytes} bytes, {late} late, {time:?}");
        assert!(
            bytes <= MOST_BYTES && late <= MOST_LATE_ALLOCATIONS,
            "{run}"
        );
        assert!(time <= TIMEOUT + PATIENCE, "{run}");
        if stop != Some(Stop::Cancelled) {
            break;
        }
    }
}

/// Unrealizable specifications, each ten times the usual size or more in one direction.
fn large_inputs() -> Vec<(&'static str, String)> {
    let list =
        |count, gap, item: fn(usize) -> String| Vec::from_iter((0..count).map(item)).join(gap);
    let requests = list(500, " ", |n| {
        format!("env boolean r{n}; sys boolean g{n}; gar G r{n} -> next(g{n});")
    });
    let conjuncts = list(2000, " & ", |n| format!("(k = {n} -> b)"));
    let table = list(1000, " ", |n| {
        format!("G k = {n} -> next(m) = {};", n * 7 % 1000)
    });
    let defines = list(300, " ", |n| format!("d{} := d{n} | k = {n};", n + 1));
    let assumptions = list(500, " ", |n| {
        format!("asm G k = {n} -> next(k) != {};", n + 1)
    });
    let links = list(60, " ", |n| {
        format!("gar G x[{}] -> x[{}];", n / 2, n / 2 + 1)
    });
    let inputs = [
        ("statements", format!("{requests} gar G g250 -> b;")),
        ("operands", format!("gar G {conjuncts};")),
        (
            "assertions",
            format!("monitor Int(0..999) m {{ m = 0; {table} }} gar G m = 7 -> b;"),
        ),
        (
            "defines",
            format!("define d0 := false; {defines} gar G d300 -> b;"),
        ),
        ("assumptions", format!("{assumptions} gar G k = 0 -> b;")),
        ("instances", "gar all{Int(0..999) i}: G k = i -> b;".into()),
        (
            "cores",
            format!("sys boolean[31] x; gar G x[0]; {links} gar G x[30] -> b;"),
        ),
        (
            "bits",
            "sys Int(0..4095) m; sys Int(0..16777215) p; gar G k * m = p & b;".into(),
        ),
    ];
    let whole = |text| format!("spec Large env Int(0..2047) k; sys boolean b; {text} {CONFLICT}");
    inputs
        .map(|(direction, text)| (direction, whole(text)))
        .into()
}

fn request(analysis: Analysis) -> Request {
    let mut request = Request::new(analysis);
    request.memory_mib = Some(LIMIT_MIB as u64);
    request.timeout_seconds = Some(TIMEOUT.as_secs_f64());
    request.threads = Some(2);
    request.tuning = Some("least_thread_mib=4".into());
    request
}

#[test]
fn every_analysis_keeps_to_its_memory_and_to_a_cancellation() {
    let huge = format!(
        "spec Huge sys boolean a; gar G {}a;",
        "a&a|".repeat(500_000)
    );
    for (direction, text) in large_inputs().into_iter().chain([("text", huge)]) {
        let read = || {
            read_bytes("large.spectra", text.as_bytes())
                .unwrap()
                .into_module()
        };
        hold_to_limits(&format!("reading many {direction}"), |cancellation| {
            let report: Box<Report> =
                within_limits(&request(Analysis::Check), cancellation, read).err()?;
            report.stopped_by
        });
        if direction == "text" {
            continue;
        }
        // Questions about assumptions or runs have an answer only if there is no conflict.
        let cured = read_bytes("cured.spectra", text.replace(CONFLICT, "").as_bytes());
        let modules = [read(), cured.unwrap().into_module()];
        for &analysis in Analysis::ALL {
            let description = analysis.description();
            let module =
                &modules[usize::from(description.is_of_assumptions || description.is_of_runs)];
            let mut request = request(analysis);
            let ids = || {
                module
                    .elements()
                    .iter()
                    .rev()
                    .take(2)
                    .map(|it| it.id)
                    .collect()
            };
            request.ids = description.needs_ids.then(ids);
            request.claim = description.needs_claim.then(|| "G b | PREV(b)".into());
            hold_to_limits(&format!("{analysis} of many {direction}"), |cancellation| {
                let report = analyze_with(module, &request, &mut |_: &Event| {}, cancellation);
                report.unwrap().stopped_by
            });
        }
    }
}
