//! The native methods of `org.spectracores.Native`.
//!
//! Text crosses as bytes of UTF-8, never as JNI's modified UTF-8, and structures cross as JSON under
//! their serde names. Nothing here looks up a class, keeps a reference or attaches a thread, so any
//! class loader will do and can be collected.

// Exporting a symbol counts as unsafe. These names are in our Java package, so they cannot clash.
#![allow(unsafe_code)]

mod analysis;
mod modules;
mod predicate;
mod reply;

use jni::EnvUnowned;
use jni::objects::{JByteArray, JClass, JIntArray, JObject};
use jni::sys::{jboolean, jbyteArray, jint, jlong};
use spectra_cores_api::Module;

use reply::reply;

/// Reads a module file's bytes, and replies with a handle.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_read(
    env: EnvUnowned,
    _: JClass,
    json: JByteArray,
) -> jbyteArray {
    reply(env, |env| {
        let module = Module::from_json(&env.convert_byte_array(&json)?)?;
        Ok(modules::register(module))
    })
}

/// Reads the Spectra file at a path, or the text unless that is null. Replies with its description,
/// and unless it has errors with a handle.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_readSource(
    env: EnvUnowned,
    _: JClass,
    path: JByteArray,
    text: JByteArray,
) -> jbyteArray {
    reply(env, |env| {
        let string = |bytes| {
            env.convert_byte_array(bytes)
                .map(|it| String::from_utf8_lossy(&it).into_owned())
        };
        let text = (!text.is_null()).then(|| string(&text)).transpose()?;
        modules::read_source(&string(&path)?, text.as_deref())
    })
}

/// Builds a module from its parts and its flat array of nodes, and replies with a handle.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_build(
    env: EnvUnowned,
    _: JClass,
    parts: JByteArray,
    nodes: JIntArray,
) -> jbyteArray {
    reply(env, |env| {
        let mut numbers = vec![0; nodes.len(env)?];
        nodes.get_region(env, 0, &mut numbers)?;
        let module = modules::build(&env.convert_byte_array(&parts)?, &numbers)?;
        Ok(modules::register(module))
    })
}

/// Replies with the text of a module's file.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_write(
    env: EnvUnowned,
    _: JClass,
    handle: jlong,
) -> jbyteArray {
    reply(env, |_| Ok(modules::get(handle)?.to_json()))
}

/// Ends a handle. Its module is freed once no analysis uses it.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_release(
    _: EnvUnowned,
    _: JClass,
    handle: jlong,
) {
    // There is nobody to tell of a failure: the caller may be the JVM's cleaner.
    let _ = std::panic::catch_unwind(|| modules::release(handle));
}

/// Runs an analysis, and replies with its report.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_analyze(
    env: EnvUnowned,
    _: JClass,
    handle: jlong,
    request: JByteArray,
    log_levels: jint,
    cancelled: jboolean,
    watcher: JObject,
) -> jbyteArray {
    reply(env, |env| {
        let module = modules::get(handle)?;
        let request = reply::parse_request(&env.convert_byte_array(&request)?)?;
        analysis::run(env, &module, &request, log_levels, cancelled, &watcher)
    })
}

/// Searches for cores under a Java predicate, and tells them to the oracle that holds it.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_search(
    env: EnvUnowned,
    _: JClass,
    question: JByteArray,
    oracle: JObject,
) -> jbyteArray {
    reply(env, |env| {
        let question = reply::parse_request(&env.convert_byte_array(&question)?)?;
        predicate::search(env, &question, &oracle)
    })
}

/// Panics, so that a test can see how that reaches Java. A release does not have it.
#[cfg(debug_assertions)]
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_PanicTest_panic(
    env: EnvUnowned,
    _: JClass,
) -> jbyteArray {
    reply::<()>(env, |_| panic!("on purpose"))
}
