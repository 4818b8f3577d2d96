//! Relays an analysis to `org.spectracores.Watcher`. Each answer of the watcher says whether to go
//! on, and progress comes ten times a second, so tokens and interrupts need no native side.

use jni::objects::JObject;
use jni::{Env, JValue, jni_sig, jni_str};
use log::{Level, LevelFilter};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use spectra_cores_api::{Cancellation, Event, Module, Observer, Report, Request, analyze_with};

use super::handles;
use crate::failure::{Outcome, abandon, level_filter};

/// A request as a jar sends it.
#[derive(Deserialize)]
#[serde(try_from = "Map<String, Value>")]
pub struct Question {
    request: Request,
    /// The handle of its session.
    session: Option<i64>,
}

impl TryFrom<Map<String, Value>> for Question {
    type Error = serde_json::Error;

    fn try_from(mut fields: Map<String, Value>) -> Result<Self, Self::Error> {
        let session = serde_json::from_value(fields.remove("session").unwrap_or_default())?;
        let request = serde_json::from_value(fields.into())?;
        Ok(Self { request, session })
    }
}

/// `log_levels` counts the wanted levels, from errors down.
pub fn run(
    env: &mut Env,
    module: &Module,
    question: &Question,
    log_levels: i32,
    cancelled: bool,
    watcher: &JObject,
) -> Outcome<Report> {
    let cancellation = &Cancellation::new();
    if cancelled {
        cancellation.cancel();
    }
    let mut relay = Relay {
        env,
        watcher,
        level: level_filter(log_levels.cast_unsigned())?,
        cancellation,
    };
    let report = match question.session.map(handles::session).transpose()? {
        Some(session) => session.analyze_with(module, &question.request, &mut relay, cancellation),
        None => analyze_with(module, &question.request, &mut relay, cancellation),
    }?;
    Ok(report)
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Message<'a> {
    Event(&'a Event),
    Log { level: usize, text: &'a str },
}

struct Relay<'a, 'local> {
    env: &'a mut Env<'local>,
    watcher: &'a JObject<'a>,
    level: LevelFilter,
    cancellation: &'a Cancellation,
}

impl Relay<'_, '_> {
    fn send(&mut self, message: &Message) {
        let go_on = self.env.with_local_frame(4, |env| -> Outcome<_> {
            let bytes = env.byte_array_from_slice(&serde_json::to_vec(message)?)?;
            let (name, signature) = (jni_str!("receive"), jni_sig!("([B)Z"));
            let arguments = [JValue::Object(&bytes)];
            Ok(env
                .call_method(self.watcher, name, signature, &arguments)?
                .z()?)
        });
        // A listener's exception stays pending until we return, and bars further calls into Java.
        if !go_on.unwrap_or_else(|failure| abandon(failure)) {
            self.cancellation.cancel();
        }
    }
}

impl Observer for Relay<'_, '_> {
    fn event(&mut self, event: &Event) {
        self.send(&Message::Event(event));
    }

    fn log_level(&self) -> LevelFilter {
        self.level
    }

    fn log(&mut self, level: Level, text: &str) {
        let level = level as usize;
        self.send(&Message::Log { level, text });
    }
}
