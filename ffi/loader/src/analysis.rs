//! Runs analyses in the plugin. A panic of the host's observer is caught before it reaches the
//! plugin, and goes on once the plugin has returned.

use std::panic::{self, AssertUnwindSafe};
use std::thread;

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::RStr;
use spectra_cores_interface::{self as interface, JobBox, ModuleBox, Observer_TO};

use crate::error::{parse_reply, received};
use crate::{Error, Event, Report, Request};

/// A valid module inside a plugin. Any number of threads may analyse it at once.
pub struct Module(pub(crate) ModuleBox);

impl Module {
    /// Answers `request`.
    pub fn analyze(&self, request: &Request) -> Result<Report, Error> {
        self.prepare(request)?.run(&mut |_: &Event| {})
    }

    /// Checks `request`, and gives a job that can be followed and cancelled.
    pub fn prepare(&self, request: &Request) -> Result<Job, Error> {
        received(self.0.prepare(request.to_json()?.as_str().into())).map(Job)
    }
}

/// A module with a request. Share it with another thread to cancel it from there.
pub struct Job(JobBox);

impl Job {
    /// Runs the analysis, telling `observer` of each result as it is found.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Report, Error> {
        let mut relay = Relay {
            level: observer.log_level(),
            observer,
            outcome: Ok(Ok(())),
        };
        let reply = self.0.run(Observer_TO::from_ptr(&mut relay, TD_Opaque));
        relay
            .outcome
            .unwrap_or_else(|payload| panic::resume_unwind(payload))?;
        parse_reply(&received(reply)?)
    }

    /// Ends every run of this job, now or later, with what it has found.
    pub fn cancel(&self) {
        self.0.cancel();
    }
}

/// Follows an analysis. Every call comes on the thread that runs the job.
pub trait Observer {
    /// Receives the next event.
    fn event(&mut self, event: &Event);

    /// The most detailed level that [`log`](Self::log) wants; read once, at the start.
    fn log_level(&self) -> log::LevelFilter {
        log::max_level()
    }

    /// Receives a log line. By default it goes to the host's `log` logger.
    fn log(&mut self, level: log::Level, message: &str) {
        log::log!(target: "spectra_cores", level, "{message}");
    }
}

impl<F: FnMut(&Event)> Observer for F {
    fn event(&mut self, event: &Event) {
        self(event);
    }
}

struct Relay<'a> {
    observer: &'a mut dyn Observer,
    level: log::LevelFilter,
    outcome: thread::Result<Result<(), Error>>,
}

impl Relay<'_> {
    fn deliver(&mut self, call: impl FnOnce(&mut dyn Observer) -> Result<(), Error>) -> bool {
        self.outcome = panic::catch_unwind(AssertUnwindSafe(|| call(self.observer)));
        matches!(self.outcome, Ok(Ok(())))
    }
}

impl interface::Observer for Relay<'_> {
    fn event(&mut self, json: RStr<'_>) -> bool {
        self.deliver(|observer| parse_reply(&json).map(|event| observer.event(&event)))
    }

    fn log_level(&self) -> u32 {
        self.level as u32
    }

    fn log(&mut self, level: u32, message: RStr<'_>) -> bool {
        let level = log::Level::iter().find(|known| *known as u32 == level);
        self.deliver(|observer| {
            observer.log(level.unwrap_or(log::Level::Trace), &message);
            Ok(())
        })
    }
}
