//! Limits for work that has no [`Halt`] among its errors: reading, lowering and revising.
//!
//! Such work passes a [`checkpoint`] in its few basic steps, and a limit unwinds it from there, as salsa
//! cancels a query. So a new loop in it is bounded without a line of its own. No panic hook runs.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::{Context, Halt};

/// Reading the clock takes longer than most steps.
const STEPS_PER_POLL: usize = 256;

thread_local! {
    /// What governs this thread, and the steps since it was polled.
    static GOVERNOR: RefCell<Option<(Context, usize)>> = const { RefCell::new(None) };
}

impl Context {
    /// Runs `work`, and ends it at a [`checkpoint`] once a limit is reached.
    pub fn govern<T>(&self, work: impl FnOnce() -> T) -> Result<T, Halt> {
        let outer = GOVERNOR.replace(Some((self.clone(), 0)));
        let outcome = catch_unwind(AssertUnwindSafe(|| self.meter.charging(work)));
        GOVERNOR.set(outer);
        outcome.map_err(|payload| *payload.downcast().unwrap_or_else(|it| resume_unwind(it)))
    }

    /// The one that governs this thread, for work that goes on in another.
    pub fn governing() -> Option<Self> {
        GOVERNOR.with_borrow(|it| Some(it.as_ref()?.0.clone()))
    }
}

impl Halt {
    /// Ends the work that [`Context::govern`] runs.
    pub fn unwind(self) -> ! {
        resume_unwind(Box::new(self))
    }
}

/// Counts one step of work. It does nothing unless a context [governs](Context::govern) the thread.
pub fn checkpoint() {
    let halt = GOVERNOR.with_borrow_mut(|governor| {
        let (context, steps) = governor.as_mut()?;
        *steps = (*steps + 1) % STEPS_PER_POLL;
        (*steps == 0).then(|| context.poll().err())?
    });
    // To unwind would abort a host that is built not to, or that is unwinding already.
    if let Some(halt) = halt.filter(|_| cfg!(panic = "unwind") && !std::thread::panicking()) {
        halt.unwind()
    }
}
