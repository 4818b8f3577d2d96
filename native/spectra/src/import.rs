//! Where the text of an import points.
//!
//! To Spectra it is a string with escapes that holds a URI, so `%20` is a space and `gone/..` needs
//! no folder `gone`. People on Windows write plain backslashes too, which is the second reading.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

/// The first reading of `written` that exists, or else the one that it most likely means.
pub(crate) fn locate(written: &str, importer: &Path, exists: impl Fn(&Path) -> bool) -> PathBuf {
    let join = |uri: &str| resolve(&uri.replace('\\', "/"), importer);
    let plain: PathBuf = join(written).components().collect();
    let decode = |uri: String| Some(percent_decode_str(&uri).decode_utf8().ok()?.into_owned());
    match unescape(written).and_then(decode) {
        Some(path) => {
            let path = without_detours(&join(&path));
            if exists(&path) || !exists(&plain) {
                path
            } else {
                plain
            }
        }
        None if exists(&plain) => plain,
        None => without_detours(&plain),
    }
}

/// The canonical path, as far as the file or its folders exist.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let resolve = |known: &Path| {
        let rest = path.strip_prefix(known).ok()?;
        Some(known.canonicalize().ok()?.join(rest))
    };
    without_detours(&path.ancestors().find_map(resolve).unwrap_or(path.clone()))
}

/// `None` for an escape that Spectra's strings do not have.
fn unescape(written: &str) -> Option<String> {
    let mut units = Vec::new();
    let mut characters = written.chars();
    while let Some(mut character) = characters.next() {
        if character == '\\' {
            character = match characters.next()? {
                'u' => {
                    let digits: String = characters.by_ref().take(4).collect();
                    units.push(u16::from_str_radix(&digits, 16).ok()?);
                    continue;
                }
                quoted @ ('"' | '\'' | '\\') => quoted,
                // The others are control characters, so `lib\test` is meant as a plain path.
                _ => return None,
            };
        }
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16(&units).ok()
}

/// A file of Eclipse's workspace keeps its URI, `platform:/resource/...`, as its path.
fn resolve(uri: &str, importer: &Path) -> PathBuf {
    let folder = importer.parent().unwrap_or(Path::new(""));
    match uri.strip_prefix("file:") {
        // A drive letter follows the slashes.
        Some(absolute) if cfg!(windows) => folder.join(absolute.trim_start_matches('/')),
        Some(absolute) => folder.join(absolute),
        None if uri.starts_with("platform:/") => uri.into(),
        None if uri.starts_with('/') && importer.starts_with("platform:") => {
            format!("platform:{uri}").into()
        }
        None => folder.join(uri),
    }
}

fn without_detours(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for component in path.components() {
        match (direct.components().next_back(), component) {
            (Some(Component::Normal(_)), Component::ParentDir) => drop(direct.pop()),
            _ => direct.push(component),
        }
    }
    direct
}
