//! Threads that look ahead through a list of checks, each in a game of its own.
//!
//! The analysis wants the first set of a list that has a certain verdict. Every thread, the
//! analysis's own included, takes the next open set; one that finds the verdict interrupts those
//! further down the list. Verdicts do not depend on who finds them, so neither do results.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;

use spectra_cores_game::{Game, Halt};
use spectra_cores_minimize::Set;

use crate::job::Job;

/// The analysis's own thread.
const LEADER: usize = 0;

pub(crate) struct Pool {
    shared: Arc<Shared>,
    helpers: Vec<JoinHandle<()>>,
}

struct Shared {
    board: Mutex<Board>,
    changed: Condvar,
    /// One for each thread, raised while what it is solving is of no use.
    interrupts: Vec<Arc<AtomicBool>>,
}

#[derive(Default)]
struct Board {
    sets: Vec<Set>,
    states: Vec<State>,
    sought: bool,
    closed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Open,
    TakenBy(usize),
    Realizable(bool),
}

impl Board {
    /// The sets up to the first that is known to have the sought verdict.
    fn relevant(&self) -> &[State] {
        let found = self
            .states
            .iter()
            .position(|&state| state == State::Realizable(self.sought));
        &self.states[..found.unwrap_or(self.states.len())]
    }
}

impl Pool {
    /// Starts up to `helpers` threads at the order that the leader's game has reached. That game
    /// must heed `leader_interrupt`.
    pub fn start(
        job: &Job,
        helpers: usize,
        order: Vec<usize>,
        leader_interrupt: Arc<AtomicBool>,
    ) -> Self {
        let interrupts = [leader_interrupt]
            .into_iter()
            .chain((0..helpers).map(|_| Arc::default()))
            .collect();
        let shared = Arc::new(Shared {
            board: Mutex::default(),
            changed: Condvar::new(),
            interrupts,
        });
        let start = |me: usize| {
            let (shared, job, order) = (shared.clone(), job.clone(), order.clone());
            job.thread()?.spawn(move || shared.help(me, &job, &order))
        };
        // A thread that the system refuses only costs speed.
        let helpers = (1..=helpers).map_while(|me| start(me).ok()).collect();
        Self { shared, helpers }
    }

    /// Whether each of `sets` is realizable, known at least up to the first where that is `sought`.
    pub fn solve(
        &self,
        job: &Job,
        game: &mut Game,
        sets: Vec<Set>,
        sought: bool,
    ) -> Result<Vec<Option<bool>>, Halt> {
        let shared = &*self.shared;
        let mut board = shared.lock();
        *board = Board {
            states: vec![State::Open; sets.len()],
            sets,
            sought,
            closed: false,
        };
        shared.changed.notify_all();

        let mut outcome = Ok(());
        while outcome.is_ok()
            && board
                .relevant()
                .iter()
                .any(|state| !matches!(state, State::Realizable(_)))
        {
            (board, outcome) = shared.take_turn(board, LEADER, job, game);
        }
        let mut states = std::mem::take(&mut board.states);
        shared.interrupt(&mut states);
        shared.interrupts[LEADER].store(false, Ordering::Relaxed);
        let verdict = |state| {
            if let State::Realizable(verdict) = state {
                Some(verdict)
            } else {
                None
            }
        };
        outcome.map(|()| states.into_iter().map(verdict).collect())
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        let mut board = self.shared.lock();
        board.closed = true;
        self.shared
            .interrupts
            .iter()
            .for_each(|flag| flag.store(true, Ordering::Relaxed));
        drop(board);
        self.shared.changed.notify_all();
        for helper in self.helpers.drain(..) {
            // A helper that panicked gave no verdict; the leader solved its set instead.
            let _ = helper.join();
        }
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A helper retires when it is halted, as by its share of the memory.
    fn help(&self, me: usize, job: &Job, order: &[usize]) {
        let _on_exit = Resignation(self, me);
        let Ok(mut game) = job.game(Some(order), self.interrupts[me].clone()) else {
            return;
        };
        let (mut board, mut outcome) = (self.lock(), Ok(()));
        while outcome.is_ok() && !board.closed {
            (board, outcome) = self.take_turn(board, me, job, &mut game);
        }
    }

    /// Solves the first open set, or waits for a change if there is none.
    fn take_turn<'a>(
        &'a self,
        mut board: MutexGuard<'a, Board>,
        me: usize,
        job: &Job,
        game: &mut Game,
    ) -> (MutexGuard<'a, Board>, Result<(), Halt>) {
        let Some(position) = board
            .relevant()
            .iter()
            .position(|&state| state == State::Open)
        else {
            return (
                self.changed
                    .wait(board)
                    .unwrap_or_else(PoisonError::into_inner),
                Ok(()),
            );
        };
        board.states[position] = State::TakenBy(me);
        self.interrupts[me].store(false, Ordering::Relaxed);
        let set = board.sets[position].clone();
        drop(board);

        let verdict = job.run(&set, || game.is_realizable(&set));

        let mut board = self.lock();
        if self.interrupts[me].load(Ordering::Relaxed) {
            return (board, Ok(()));
        }
        if let Ok(realizable) = verdict {
            board.states[position] = State::Realizable(realizable);
            let relevant = board.relevant().len();
            self.interrupt(&mut board.states[relevant..]);
            self.changed.notify_all();
        }
        (board, verdict.map(drop))
    }

    /// Tells the threads that have taken any of these that their answer is not wanted.
    fn interrupt(&self, states: &mut [State]) {
        for state in states {
            if let State::TakenBy(thread) = *state {
                *state = State::Open;
                self.interrupts[thread].store(true, Ordering::Relaxed);
            }
        }
    }
}

/// Reopens a helper's set however the helper ends, so that the leader never waits for it in vain.
struct Resignation<'a>(&'a Shared, usize);

impl Drop for Resignation<'_> {
    fn drop(&mut self) {
        let Self(shared, me) = *self;
        let mut board = shared.lock();
        board
            .states
            .iter_mut()
            .filter(|state| **state == State::TakenBy(me))
            .for_each(|state| *state = State::Open);
        shared.changed.notify_all();
    }
}
