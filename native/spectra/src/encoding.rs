//! The ways in which a source file can be saved.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;
use spectra_cores_module::decode_text;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The text of a file, without a byte-order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    let wide = matches!(
        bytes,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]
    );
    match decode_text(bytes) {
        Ok(text) => Ok(text),
        Err(error) if wide => Err(error.to_string()),
        // The language is ASCII, so the choice of code page cannot change a meaning.
        Err(_) => {
            let bytes = bytes.strip_prefix(UTF8_MARK).unwrap_or(bytes);
            Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0)
        }
    }
}

#[derive(Clone, Copy)]
enum Units {
    Utf8,
    Utf16(fn(u16) -> [u8; 2]),
    Windows1252,
}

/// The inverse of [`decode`] for one file.
pub(crate) struct Encoding {
    mark: &'static [u8],
    units: Units,
}

impl Encoding {
    /// The one that turns `text` into exactly `bytes`.
    pub fn between(bytes: &[u8], text: &str) -> Option<Self> {
        let known = [
            (UTF8_MARK, Units::Utf8),
            (b"\xFF\xFE", Units::Utf16(u16::to_le_bytes)),
            (b"\xFE\xFF", Units::Utf16(u16::to_be_bytes)),
            (UTF8_MARK, Units::Windows1252),
        ];
        let mut all = known.into_iter().map(|(mark, units)| {
            let mark = if bytes.starts_with(mark) { mark } else { b"" };
            Self { mark, units }
        });
        all.find(|it| it.encode(text).as_deref() == Some(bytes))
    }

    /// `None` if it lacks a character.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = self.mark.to_vec();
        match self.units {
            Units::Utf8 => bytes.extend(text.bytes()),
            Units::Utf16(unit) => bytes.extend(text.encode_utf16().flat_map(unit)),
            Units::Windows1252 => match WINDOWS_1252.encode(text) {
                (encoded, _, false) => bytes.extend(&*encoded),
                _ => return None,
            },
        }
        Some(bytes)
    }
}
