//! Runs one search on several threads at once, until the first of them ends.
//!
//! Each thread has its own game, with its own tactics, since no way to solve one is always the
//! fastest. A verdict of one interrupts the others at the same check, so together they go at the
//! pace of the best for each. Only verdicts steer a search, so its result does not depend on who won.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;
use std::{panic, thread};

use spectra_cores_game::Halt;

use super::problem::Problem;
use super::race::{Race, Racer};
use super::sufficiency::Sufficiency;
use super::threads::{RaiseOnPanic, builder, lock};
use super::versions::Version;

pub fn run<T: Send>(
    problem: &Problem,
    search: impl Fn(&mut Sufficiency) -> Result<T, Halt> + Sync,
) -> Result<T, Halt> {
    let shares = memory_shares(problem);
    let head_start = Duration::from_micros(problem.context.tuning.head_start_micros as u64);
    let (race, version) = (Race::new(shares.len()), OnceLock::new());
    let over = Arc::<AtomicBool>::default();
    let first_outcome = Mutex::new(None);
    let take_part = |thread: usize| {
        let _guard = RaiseOnPanic(&over);
        let mut own = problem.clone();
        own.context.memory_bytes = shares[thread];
        // The others retire before they leave the first thread no room.
        own.context.meter.limit -= own.context.meter.limit / 8 * thread.min(1);
        own.context.interrupts.push(over.clone());
        // The game is freed only after the others were told to stop.
        let mut check = None;
        let outcome = start_check(own, Racer::new(race.clone(), thread), &version)
            .and_then(|new| search(check.insert(new)));
        if let (Some(check), Some(Some(version))) = (&check, version.get()) {
            lock(&version.setups).insert(thread, check.game.setup());
        }
        // Another thread may get by with its memory.
        if let Err(halt @ (Halt::Memory | Halt::Refused)) = outcome {
            return Some(halt);
        }
        lock(&first_outcome).get_or_insert(outcome);
        over.store(true, Ordering::Relaxed);
        None
    };
    let out_of_memory = thread::scope(|scope| {
        let (over, take_part) = (&over, &take_part);
        let start = |thread| {
            builder(&problem.module)?.spawn_scoped(scope, move || {
                thread::park_timeout(head_start);
                (!over.load(Ordering::Relaxed))
                    .then(|| problem.context.meter.charging(|| take_part(thread)));
            })
        };
        // A thread that the system refuses only costs speed.
        let others: Vec<_> = (1..shares.len()).map_while(|it| start(it).ok()).collect();
        let out_of_memory = take_part(0);
        others.iter().for_each(|other| other.thread().unpark());
        for other in others {
            other
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
        out_of_memory
    });
    let outcome = lock(&first_outcome).take().or(out_of_memory.map(Err));
    outcome.expect("the first thread ends the search unless it runs out of memory")
}

/// In a session, the first thread to have a game makes the `version` that is kept of this analysis.
fn start_check(
    problem: Problem,
    racer: Racer,
    version: &OnceLock<Option<Arc<Version>>>,
) -> Result<Sufficiency, Halt> {
    let (mut context, thread) = (problem.context.clone(), racer.thread);
    context
        .interrupts
        .push(racer.race.interrupts[thread].clone());
    let session = problem.session.as_ref();
    let earlier = session.map(|it| lock(it).clone()).unwrap_or_default();
    let mut game = earlier.resume(&problem.module, problem.settings, thread, context)?;
    game.share(racer.race.knowledge.clone(), thread);
    let version = version.get_or_init(|| {
        let (session, core) = (session?, problem.findings.first_core.clone());
        // A limit that stops this will stop the first check too.
        let version = earlier.next(&problem.module, &problem.elements.guarantees, &game, core);
        version.inspect(|it| lock(session).add(it.clone())).ok()
    });
    let suspects = version.iter().flat_map(|it| it.suspects.clone()).collect();
    Ok(Sufficiency::new(problem, game, racer, suspects))
}

/// Half for the first thread, and the other half for as many of the others as it is enough for.
fn memory_shares(problem: &Problem) -> Vec<usize> {
    let bytes = problem.context.memory_bytes;
    let least = problem.context.tuning.least_thread_mib << 20;
    match (problem.request.thread_count() - 1).min(bytes / 2 / least) {
        0 => vec![bytes],
        others => [vec![bytes / 2], vec![bytes / 2 / others; others]].concat(),
    }
}
