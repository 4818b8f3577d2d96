//! From bytes to text. A byte-order mark decides the encoding. Without one, a zero among the first
//! two bytes means UTF-16, because the first character of any input is ASCII.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::{Error, ErrorKind, Place, limits, memory};

/// Opens a file to read. A pipe or a device is refused, since it could keep the caller waiting forever.
pub fn open_regular(path: &Path) -> io::Result<File> {
    match path.metadata()?.is_file() {
        true => File::open(path),
        false => Err(io::Error::other("it is not a regular file")),
    }
}

/// Reads to the end of the input, or stops with an error once it passes [`limits::FILE_BYTES`].
pub fn read_limited(reader: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let most = limits::FILE_BYTES as u64 + 1;
    reader
        .take(most)
        .read_to_end(&mut bytes)
        .map_err(|error| match error.kind() {
            io::ErrorKind::OutOfMemory => memory::refusal(),
            _ => error.into(),
        })?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub(crate) fn check_size(bytes: u64) -> Result<(), Error> {
    if bytes <= limits::FILE_BYTES as u64 {
        return Ok(());
    }
    let mebibytes = limits::FILE_BYTES >> 20;
    let cause = format!("the input is larger than the limit of {mebibytes} MiB");
    Err(Error::new(ErrorKind::Limit, Place::Module, cause))
}

/// Decodes UTF-8 or UTF-16 of either byte order, and drops a byte-order mark.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0xFF, ..] => Err(broken_after(
            "",
            "UTF-32 is not read; save the file as UTF-8",
        )),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=0xFF, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0xFF, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        broken_after(&valid, "the text is not valid UTF-8")
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    memory::claim(2 * bytes.len())?;
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| broken_after(&text, "the text is not valid UTF-16"))?);
    }
    if !odd_byte.is_empty() {
        return Err(broken_after(&text, "the UTF-16 text ends in half a unit"));
    }
    Ok(Cow::Owned(text))
}

fn broken_after(valid: &str, cause: &str) -> Error {
    let line = valid.matches('\n').count() + 1;
    let column = valid.rsplit('\n').next().map_or(0, str::len) + 1;
    Error::new(ErrorKind::Encoding, Place::Text { line, column }, cause)
}
