//! The reader's files, from a Java function. The reader has a thread of its own, which the JVM does
//! not know, so the caller's thread asks for it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Sender, channel};
use std::{io, thread};

use jni::objects::{JByteArray, JObject};
use jni::{Env, JValue, jni_sig, jni_str};
use spectra_cores_spectra::Provider;

use crate::failure::{Failure, Outcome};

/// With this before it, a text is never taken for another encoding.
const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// `None` if there is no such file.
type Text = Option<Arc<[u8]>>;

struct Relay(Sender<(PathBuf, Sender<Text>)>);

impl Relay {
    fn ask(&self, path: &Path) -> io::Result<Arc<[u8]>> {
        let (answering, answer) = channel();
        // Nobody listens after a Java exception. Then there is no answer either.
        _ = self.0.send((path.into(), answering));
        let text = answer.recv().map_err(io::Error::other)?;
        text.ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, "there is no such file"))
    }
}

impl Provider for Relay {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        self.ask(path).map(|_| path.into())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        Ok([UTF8_MARK, &self.ask(path)?].concat())
    }

    fn siblings(&self, _: &Path) -> Vec<String> {
        Vec::new()
    }
}

/// Runs `work` on the files of `texts`, which is asked once for each. Its exception stays pending.
pub fn serve<T: Send>(
    env: &mut Env,
    texts: &JObject,
    work: impl FnOnce(&dyn Provider) -> T + Send,
) -> Outcome<T> {
    let (asking, questions) = channel();
    thread::scope(|scope| {
        let worker = thread::Builder::new().spawn_scoped(scope, move || work(&Relay(asking)));
        let worker = worker.map_err(Failure::internal)?;
        let mut known: HashMap<PathBuf, Text> = HashMap::new();
        for (path, answering) in questions {
            if !known.contains_key(&path) {
                known.insert(path.clone(), call(env, texts, &path)?);
            }
            _ = answering.send(known[&path].clone());
        }
        worker
            .join()
            .map_err(|_| Failure::internal("the reader failed"))
    })
}

fn call(env: &mut Env, texts: &JObject, path: &Path) -> Outcome<Text> {
    env.with_local_frame(4, |env| {
        let name = env.byte_array_from_slice(path.to_string_lossy().as_bytes())?;
        let signature = jni_sig!("(Ljava/lang/Object;)Ljava/lang/Object;");
        let arguments = [JValue::Object(&name)];
        let text = env.call_method(texts, jni_str!("apply"), signature, &arguments)?;
        let text = env.cast_local::<JByteArray>(text.l()?)?;
        let bytes = (!text.is_null()).then(|| env.convert_byte_array(&text));
        Ok(bytes.transpose()?.map(Arc::from))
    })
}
