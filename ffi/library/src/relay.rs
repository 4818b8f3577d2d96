//! Runs an analysis for a host, and passes on what it says meanwhile.

use std::panic;

use log::{Level, LevelFilter};
use serde::Serialize;
use spectra_cores_api::{
    Cancellation, Event, Module, Observer, Report, Request, Session, analyze_with,
};

use crate::failure::{Code, Failure, Outcome};

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Message<'a> {
    Event(&'a Event),
    Log { level: u32, text: &'a str },
}

pub(crate) struct Relay<'a> {
    pub level: LevelFilter,
    /// Says whether the host's callback succeeded.
    pub deliver: &'a mut dyn FnMut(Message) -> Outcome<bool>,
}

impl Relay<'_> {
    pub fn analyze(
        &mut self,
        session: Option<&Session>,
        module: &Module,
        request: &Request,
        cancellation: &Cancellation,
    ) -> Outcome<Report> {
        Ok(match session {
            Some(session) => session.analyze_with(module, request, self, cancellation)?,
            None => analyze_with(module, request, self, cancellation)?,
        })
    }

    /// A failure ends the analysis. Unwinding to [`guard`](crate::failure::guard) stops the worker
    /// without cancelling the host's token, which other analyses may share.
    fn send(&mut self, which: &str, message: Message) {
        let failure = match (self.deliver)(message) {
            Ok(true) => return,
            Ok(false) => Failure::new(Code::CallbackFailed, format!("the {which} callback failed")),
            Err(failure) => failure,
        };
        panic::resume_unwind(Box::new(failure))
    }
}

impl Observer for Relay<'_> {
    fn event(&mut self, event: &Event) {
        self.send("event", Message::Event(event));
    }

    fn log_level(&self) -> LevelFilter {
        self.level
    }

    fn log(&mut self, level: Level, text: &str) {
        let level = level as u32;
        self.send("log", Message::Log { level, text });
    }
}
