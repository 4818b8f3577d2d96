//! Files as editors save them give the same cores, and errors on the same lines.

use spectra_cores_spectra::read_bytes;

use crate::support::{cores_by_line, read_files};

const DOOR: &str = "\
// Die Tür – 5 €
spec Door
env boolean knock; /* à deux
lignes */ sys boolean open;

gar G knock -- frappé
  -> open;
\tgar G !open;
";

/// `text` with every kind of line end, in every encoding.
fn variants(text: &str) -> Vec<(String, Vec<u8>)> {
    let mut variants = Vec::new();
    for ends in [&["\n"][..], &["\r\n"], &["\r"], &["\r\n", "\n", "\n"]] {
        let lines = text.lines().zip(ends.iter().cycle());
        let plain: String = lines.flat_map(|(line, end)| [line, end]).collect();
        let marked = format!("\u{feff}{plain}");
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let windows = plain.chars().map(|character| match character {
            '€' => 0x80,
            '–' => 0x96,
            latin => u8::try_from(latin).unwrap(),
        });
        let encodings = [
            ("UTF-8", plain.clone().into_bytes()),
            ("UTF-8 without a last line end", plain.trim_end().into()),
            ("UTF-8 with a mark", marked.clone().into_bytes()),
            ("UTF-16LE with a mark", utf16(&marked, u16::to_le_bytes)),
            ("UTF-16BE with a mark", utf16(&marked, u16::to_be_bytes)),
            ("Windows-1252", windows.collect()),
        ];
        variants.extend(encodings.map(|(name, bytes)| (format!("{name}, {ends:?}"), bytes)));
    }
    variants
}

#[test]
fn cores_keep_their_lines() {
    for (name, bytes) in variants(DOOR) {
        let read = read_bytes(&name, &bytes).unwrap_or_else(|errors| panic!("{errors}"));
        assert_eq!(cores_by_line(read.module()), "6 8", "{name}");
    }
}

#[test]
fn errors_keep_their_lines_and_show_the_decoded_text() {
    for (name, bytes) in variants(&DOOR.replace("G knock", "G knok")) {
        let errors = read_bytes(&name, &bytes).unwrap_err();
        let lines: Vec<_> = errors.iter().map(|error| error.line()).collect();
        assert_eq!(lines, [Some(6)], "{name}");
        let rendered = errors.render(false);
        assert!(
            rendered.contains("6 | gar G knok -- frappé\n"),
            "{rendered}"
        );
    }
}

#[test]
fn an_import_has_its_own_encoding_and_may_be_named_with_backslashes() {
    let library = "// für alle\nspec Library\npredicate never(boolean a): !a;";
    let paths = [
        "lib/new.spectra",
        r"lib\\new.spectra",
        r"lib\new.spectra",
        r".\lib\..\lib/new.spectra",
    ];
    for ((name, bytes), path) in variants(library).into_iter().zip(paths.iter().cycle()) {
        let main =
            format!("import \"{path}\"\nspec Main sys boolean x;\ngar G never(x);\ngar GF x;");
        let read = read_files(&[
            ("main.spectra", main.into_bytes()),
            ("lib/new.spectra", bytes),
        ]);
        let read = read.unwrap_or_else(|errors| panic!("{name}: {errors}"));
        assert_eq!(cores_by_line(read.module()), "3 4", "{name}");
    }
}

#[test]
fn utf16_without_a_mark_is_refused_by_name() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes = Vec::from_iter(DOOR.encode_utf16().flat_map(order));
        let message = read_bytes("door", &bytes).unwrap_err().to_string();
        assert!(
            message.contains("UTF-16 without a byte-order mark"),
            "{message}"
        );
    }
}

/// In a code page of two bytes, the first may be taken for one that swallows what follows.
#[test]
fn no_byte_in_a_comment_hides_its_end() {
    for byte in 0x80..=0xFF {
        let pieces: [&[u8]; 3] = [
            b"spec A sys boolean a; // ",
            b"\ngar a; /* ",
            b"*/\ngar !a;",
        ];
        let read = read_bytes("comments", &pieces.join(&[byte; 3][..])).unwrap();
        assert_eq!(cores_by_line(read.module()), "2 3", "{byte}");
    }
}
