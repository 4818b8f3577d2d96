//! Reading files, and the one place where bytes become text and text becomes bytes again.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use spectra_cores_context::checkpoint;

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

/// Decodes UTF-8, UTF-16 with a byte-order mark, or a legacy code page, and drops the mark.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    decode(unmarked_encoding(bytes), bytes)
}

/// The same without the code pages, which JSON forbids.
pub(crate) fn decode_unicode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    decode(UTF_8, bytes)
}

/// `text` in the encoding of the file `original`, with its byte-order mark. `None` if that encoding
/// lacks a character.
pub fn encode_like(original: &[u8], text: &str) -> Option<Vec<u8>> {
    let (encoding, mark) =
        Encoding::for_bom(original).unwrap_or_else(|| (unmarked_encoding(original), 0));
    let mut bytes = original[..mark].to_vec();
    // `encoding_rs` does not write UTF-16.
    if encoding == UTF_16LE {
        bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
    } else if encoding == UTF_16BE {
        bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        let (encoded, _, lacks_character) = encoding.encode(text);
        bytes.extend((!lacks_character).then_some(&*encoded)?);
    }
    Some(bytes)
}

/// The language is ASCII, so a wrong code page garbles comments but changes no meaning.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // The detector would say the same, but slowly, and `fix` reads a text for every candidate.
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for chunk in bytes.chunks(1 << 12) {
        checkpoint();
        detector.feed(chunk, false);
    }
    detector.feed(&[], true);
    detector.guess(None, Utf8Detection::Deny)
}

/// A byte-order mark overrides `unmarked`.
fn decode<'b>(unmarked: &'static Encoding, bytes: &'b [u8]) -> Result<Cow<'b, str>, Error> {
    if str::from_utf8(bytes).is_err() {
        memory::claim(3 * bytes.len())?;
    }
    let (text, encoding, is_malformed) = unmarked.decode(bytes);
    if text.chars().take(2).any(|it| it == '\0') {
        let cause = "the text has zero bytes, as UTF-32 has, and UTF-16 without a byte-order mark; \
                     save the file as UTF-8";
        return Err(broken_after("", cause));
    }
    match text.split(char::REPLACEMENT_CHARACTER).next() {
        Some(valid) if is_malformed => {
            let cause = format!("the text is not valid {}", encoding.name());
            Err(broken_after(valid, &cause))
        }
        _ => Ok(text),
    }
}

fn broken_after(valid: &str, cause: &str) -> Error {
    let line = valid.matches('\n').count() + 1;
    let column = valid.rsplit('\n').next().map_or(0, str::len) + 1;
    Error::new(ErrorKind::Encoding, Place::Text { line, column }, cause)
}
