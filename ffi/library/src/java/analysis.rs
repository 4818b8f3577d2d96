//! Relays an analysis to `org.spectracores.Watcher`. Each answer of the watcher says whether to go
//! on, and progress comes ten times a second, so tokens and interrupts need no native side.

use jni::objects::JObject;
use jni::{Env, JValue, jni_sig, jni_str};
use serde_json::Value;
use spectra_cores_api::{Cancellation, Module, Report};

use super::handles;
use super::reply::parse_request;
use crate::failure::{Outcome, level_filter};
use crate::relay::{Message, Relay};

/// `question` is a request, perhaps with the handle of its `session`. `log_levels` counts the wanted
/// levels, from errors down.
pub fn run(
    env: &mut Env,
    module: &Module,
    mut question: Value,
    log_levels: i32,
    cancelled: bool,
    watcher: &JObject,
) -> Outcome<Report> {
    let session = question.as_object_mut().and_then(|it| it.remove("session"));
    let session: Option<i64> = parse_request(session.unwrap_or_default())?;
    let request = parse_request(question)?;
    let cancellation = &Cancellation::new();
    if cancelled {
        cancellation.cancel();
    }
    let level = level_filter(log_levels.cast_unsigned())?;
    let deliver = &mut |message: Message| {
        // A listener's exception stays pending until we return, and bars further calls into Java.
        if !send(env, watcher, message)? {
            cancellation.cancel();
        }
        Ok(true)
    };
    let session = session.map(handles::session).transpose()?;
    Relay { level, deliver }.analyze(session.as_deref(), module, &request, cancellation)
}

/// Whether to go on.
fn send(env: &mut Env, watcher: &JObject, message: Message) -> Outcome<bool> {
    env.with_local_frame(4, |env| {
        let bytes = env.byte_array_from_slice(&serde_json::to_vec(&message)?)?;
        let (name, signature) = (jni_str!("receive"), jni_sig!("([B)Z"));
        let answer = env.call_method(watcher, name, signature, &[JValue::Object(&bytes)])?;
        Ok(answer.z()?)
    })
}
