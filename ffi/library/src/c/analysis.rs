//! Runs an analysis: its callbacks, its cancellation and its report.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use spectra_cores_api as api;

use super::arguments::{Utf8, required};
use super::module::Module;
use super::request::Request;
use super::status::{create, perform};
use super::value::{Str, Text, Value};
use crate::failure::{Code, Outcome, level_filter};
use crate::relay::{Message, Relay};

/// The log level of errors.
pub const SPECTRA_CORES_LOG_ERROR: u32 = 1;
/// The log level of warnings.
pub const SPECTRA_CORES_LOG_WARN: u32 = 2;
/// The log level of the main steps.
pub const SPECTRA_CORES_LOG_INFO: u32 = 3;
/// The log level of details.
pub const SPECTRA_CORES_LOG_DEBUG: u32 = 4;
/// The log level of everything.
pub const SPECTRA_CORES_LOG_TRACE: u32 = 5;
const _: () = assert!(
    SPECTRA_CORES_LOG_ERROR == log::Level::Error as u32
        && SPECTRA_CORES_LOG_WARN == log::Level::Warn as u32
        && SPECTRA_CORES_LOG_INFO == log::Level::Info as u32
        && SPECTRA_CORES_LOG_DEBUG == log::Level::Debug as u32
        && SPECTRA_CORES_LOG_TRACE == log::Level::Trace as u32
);

/// Receives an event: an object whose field "event" is its name. Returns true to go on, or false
/// to make the analysis fail. To stop and keep what was found, cancel instead.
pub type EventCallback = Option<unsafe extern "C" fn(userdata: *mut c_void, event: &Value) -> bool>;

/// Receives a log line. Returns true to go on, or false to make the analysis fail.
pub type LogCallback =
    Option<unsafe extern "C" fn(userdata: *mut c_void, level: u32, message: Str) -> bool>;

/// The callbacks of an analysis.
#[derive(Default)]
pub struct Observer {
    listeners: Vec<Listener>,
    logger: LogCallback,
    log_userdata: *mut c_void,
    log_level: Option<log::LevelFilter>,
}

struct Listener {
    name: Option<String>,
    callback: unsafe extern "C" fn(*mut c_void, &Value) -> bool,
    userdata: *mut c_void,
}

impl Observer {
    fn deliver(&self, message: Message) -> Outcome<bool> {
        match (message, self.logger) {
            (Message::Event(event), _) if !self.listeners.is_empty() => {
                let event = Value::of(event)?;
                let name = event.field("event").and_then(Value::as_str);
                let is_for = |it: &&Listener| it.name.is_none() || it.name.as_deref() == name;
                let mut listeners = self.listeners.iter().filter(is_for);
                // SAFETY: the host gave this function for this `userdata`, and it does not unwind.
                Ok(listeners.all(|it| unsafe { (it.callback)(it.userdata, &event) }))
            }
            (Message::Log { level, text }, Some(logger)) => {
                let text = Text::from(text.to_owned());
                // SAFETY: the host gave this function for this `userdata`, and it does not unwind.
                Ok(unsafe { logger(self.log_userdata, level, text.lend()) })
            }
            _ => Ok(true),
        }
    }
}

/// Makes an observer with no callback.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_observer_new(out: Option<&mut MaybeUninit<*mut Observer>>) -> Code {
    create(out, || Ok(Observer::default()))
}

/// Adds a callback for the events called `name`, or for all if `name` is NULL. "core", "repair"
/// and "intersection" have "ids", and a core of guarantees has a "failure" with its "kind" and, for
/// a safety, its "steps". "verdict" has "verdict", and "bounds" has "lower" and "upper". "play" has
/// "play", "suggestion" has "assumptions", and "fix" has "fix". "progress" comes about ten times a
/// second, with "checks_asked", "checks_run" and "seconds". Sets come in the order found; the
/// report sorts them, smallest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_observer_on_event(
    observer: Option<&mut Observer>,
    name: Utf8,
    callback: EventCallback,
    userdata: *mut c_void,
) -> Code {
    perform(|| {
        required(observer, "observer")?.listeners.push(Listener {
            name: name.optional("name")?.map(Into::into),
            callback: required(callback, "callback")?,
            userdata,
        });
        Ok(())
    })
}

/// Sets the callback for log lines up to `level`, such as SPECTRA_CORES_LOG_INFO; 0 is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn spectra_cores_observer_on_log(
    observer: Option<&mut Observer>,
    level: u32,
    callback: LogCallback,
    userdata: *mut c_void,
) -> Code {
    perform(|| {
        let observer = required(observer, "observer")?;
        required(callback, "callback")?;
        observer.log_level = Some(level_filter(level)?);
        observer.logger = callback;
        observer.log_userdata = userdata;
        Ok(())
    })
}

/// Frees an observer.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_observer_free(observer: Option<Box<Observer>>) {
    drop(observer);
}

/// A token that stops the analyses it is given to.
pub struct Cancellation(api::Cancellation);

/// Makes a token that is not cancelled.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_cancellation_new(
    out: Option<&mut MaybeUninit<*mut Cancellation>>,
) -> Code {
    create(out, || Ok(Cancellation(api::Cancellation::new())))
}

/// Ends every analysis that has this token, now or later, with what it has found. It does not
/// wait, and may be called from any thread or from a callback.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_cancellation_cancel(cancellation: Option<&Cancellation>) -> Code {
    perform(|| {
        required(cancellation, "cancellation")?.0.cancel();
        Ok(())
    })
}

/// Frees a token.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_cancellation_free(cancellation: Option<Box<Cancellation>>) {
    drop(cancellation);
}

/// What an analysis found. Whatever it holds is exact, also when it is not complete.
pub struct Report(Value);

/// Answers `request` about `module`, and returns when done. `observer` and `cancellation` may be
/// NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_analyze(
    module: Option<&Module>,
    request: Option<&Request>,
    observer: Option<&Observer>,
    cancellation: Option<&Cancellation>,
    out: Option<&mut MaybeUninit<*mut Report>>,
) -> Code {
    create(out, || {
        answer(None, module, request, observer, cancellation)
    })
}

/// What the analyses of one specification's versions have found out, for those of the next.
pub struct Session(api::Session);

/// Makes a session that has seen no version.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_session_new(out: Option<&mut MaybeUninit<*mut Session>>) -> Code {
    create(out, || Ok(Session(api::Session::new())))
}

/// As spectra_cores_analyze, where `module` is the latest version. The session reuses what still
/// holds, and does not need the handle afterwards. Any number of threads may use it at once.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_session_analyze(
    session: Option<&Session>,
    module: Option<&Module>,
    request: Option<&Request>,
    observer: Option<&Observer>,
    cancellation: Option<&Cancellation>,
    out: Option<&mut MaybeUninit<*mut Report>>,
) -> Code {
    create(out, || {
        let session = Some(&required(session, "session")?.0);
        answer(session, module, request, observer, cancellation)
    })
}

/// Frees a session.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_session_free(session: Option<Box<Session>>) {
    drop(session);
}

fn answer(
    session: Option<&api::Session>,
    module: Option<&Module>,
    request: Option<&Request>,
    observer: Option<&Observer>,
    cancellation: Option<&Cancellation>,
) -> Outcome<Report> {
    let module = &required(module, "module")?.inner;
    let request = &required(request, "request")?.0;
    let cancellation = &cancellation.map_or_else(api::Cancellation::new, |token| token.0.clone());
    let level = observer.and_then(|it| it.log_level);
    let mut relay = Relay {
        level: level.unwrap_or(log::LevelFilter::Off),
        deliver: &mut |message| observer.map_or(Ok(true), |it| it.deliver(message)),
    };
    Value::of(&relay.analyze(session, module, request, cancellation)?).map(Report)
}

/// The whole report, as the object that the command line prints with --json; NULL for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_report_value(report: Option<&Report>) -> Option<&Value> {
    Some(&report?.0)
}

/// A field of the report, or NULL if it has none of this name. Every report has "analysis",
/// "verdict", "complete", "elements", "warnings" and "statistics". Depending on the request it has
/// "stopped_by", "cores", "failures", "parts", "intersection", "lower_bound", "repairs",
/// "realizable", "variables", "plays", "suggestions", "fixes", "hopeless", "is_core", "why_not",
/// "unneeded", "verified", "obstacles" and "selection", and in a session "changed" and "removed".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_report_field(
    report: Option<&Report>,
    name: Utf8,
) -> Option<&Value> {
    report?.0.field(name.read("name").ok()?)
}

/// Frees a report, and with it all that was borrowed from it.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_report_free(report: Option<Box<Report>>) {
    drop(report);
}
