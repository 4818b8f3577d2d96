//! The native methods of `org.spectracores.Native`.
//!
//! Text crosses as bytes of UTF-8, never as JNI's modified UTF-8, and structures cross as JSON under
//! their serde names. Nothing here looks up a class, keeps a reference or attaches a thread, so any
//! class loader will do and can be collected.

mod analysis;
mod handles;
mod modules;
mod predicate;
mod reply;
mod texts;

use jni::objects::{JByteArray, JClass, JIntArray, JObject};
use jni::sys::{jboolean, jbyteArray, jint, jlong};
use jni::{Env, EnvUnowned};
use spectra_cores_api::module::ElementKind;
use spectra_cores_api::{Error, Module, Session};

use crate::failure::Outcome;
use crate::source::overlay;
use reply::{parse_request, reply};

/// Exports static methods, each named `Class_method`, that answer through [`reply`].
macro_rules! methods {
    ($($(#[$meta:meta])* fn $name:ident($env:pat $(, $argument:ident: $kind:ty)*) $body:block)*) => {$(
        $(#[$meta])*
        #[allow(non_snake_case)]
        #[unsafe(export_name = concat!("Java_org_spectracores_", stringify!($name)))]
        pub extern "system" fn $name(env: EnvUnowned, _: JClass, $($argument: $kind),*) -> jbyteArray {
            reply(env, |$env| $body)
        }
    )*};
}

methods! {
    /// Replies with what this build offers.
    fn Native_capabilities(_) {
        Ok(crate::capabilities::describe())
    }

    /// Reads a module file's bytes, and replies with a handle.
    fn Native_read(env, json: JByteArray) {
        Ok(handles::register(Module::from_json(&env.convert_byte_array(&json)?)?))
    }

    /// Reads the Spectra file at a path, with a JSON object from paths to the texts that replace
    /// those files. Replies with its description, and unless it has errors with a handle.
    fn Native_readUnsaved(env, path: JByteArray, unsaved: JByteArray) {
        modules::read_source(&string(env, &path)?, &overlay(&env.convert_byte_array(&unsaved)?)?)
    }

    /// The same with every file from a function, which takes a name and gives its text, or null.
    fn Native_readHosted(env, name: JByteArray, texts: JObject) {
        let name = string(env, &name)?;
        texts::serve(env, &texts, |files| modules::read_source(&name, files))?
    }

    /// Builds a module from its parts and its flat array of nodes, and replies with a handle.
    fn Native_build(env, parts: JByteArray, nodes: JIntArray) {
        let mut numbers = vec![0; nodes.len(env)?];
        nodes.get_region(env, 0, &mut numbers)?;
        modules::build(&env.convert_byte_array(&parts)?, &numbers).map(handles::register)
    }

    /// Replies with the handle of a module that also knows where Spectra misreads `source`.
    fn Native_withDifferences(_, handle: jlong, source: jlong) {
        let module = handles::module(handle)?.with_differences(&*handles::module(source)?)?;
        Ok(handles::register(module))
    }

    /// Replies with the text of a module's file.
    fn Native_write(_, handle: jlong) {
        Ok(handles::module(handle)?.to_json())
    }

    /// Replies whether a module has a guarantee with this ID.
    fn Native_isGuarantee(_, handle: jlong, id: jlong) {
        let module = handles::module(handle)?;
        let kind = module.index_of(id).map(|it| module.elements()[it].kind);
        Ok(kind == Some(ElementKind::Guarantee))
    }

    /// Replies with the handle of a new session.
    fn Native_openSession(_) {
        Ok(handles::register(Session::new()))
    }

    /// Runs an analysis, and replies with its report.
    fn Native_analyze(
        env, handle: jlong, request: JByteArray, levels: jint, cancelled: jboolean, watcher: JObject
    ) {
        let module = handles::module(handle)?;
        let request = json(env, &request)?;
        analysis::run(env, &module, request, levels, cancelled, &watcher)
    }

    /// Searches for cores under a Java predicate, and tells them to the oracle that holds it.
    fn Native_search(env, question: JByteArray, oracle: JObject) {
        let question = json(env, &question)?;
        predicate::search(env, &parse_request(question)?, &oracle)
    }

    /// Panics, so that a test can see how that reaches Java.
    #[cfg(feature = "test-panic")]
    fn PanicTest_panic(_) {
        let fault: fn() -> Outcome = || panic!("on purpose");
        fault()
    }
}

/// Ends a handle. What it held is freed once no analysis uses it.
#[unsafe(no_mangle)]
pub extern "system" fn Java_org_spectracores_Native_release(
    _: EnvUnowned,
    _: JClass,
    handle: jlong,
) {
    // There is nobody to tell of a failure: the caller may be the JVM's cleaner.
    let _ = std::panic::catch_unwind(|| handles::release(handle));
}

fn string(env: &Env, utf8: &JByteArray) -> Outcome<String> {
    Ok(String::from_utf8_lossy(&env.convert_byte_array(utf8)?).into())
}

fn json(env: &Env, request: &JByteArray) -> Outcome<serde_json::Value> {
    let json = serde_json::from_slice(&env.convert_byte_array(request)?);
    json.map_err(|error| Error::InvalidRequest(error.to_string()).into())
}
