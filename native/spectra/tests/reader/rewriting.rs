//! Edits that are written back to the disk.

use std::fs;
use std::path::Path;

use spectra_cores_module::{Edit, Module};
use spectra_cores_spectra::{RewriteError, read_file, rewrite};

/// Mixed line ends, and wide characters before the place of the lint.
const BEFORE: &str = "spec Cafe\r\nsys boolean b;\r/* é€ */ gar b = TRUE;\n// end";

fn text(literal: &str) -> String {
    BEFORE.replace("TRUE", literal)
}

/// A module, and the edits that mend all its lints.
fn read(path: &Path) -> (Module, Vec<Edit>) {
    let module = read_file(path).unwrap().into_module();
    let edits = module.slips().iter().flat_map(|it| it.fixes[0].1.clone());
    let edits = edits.collect();
    (module, edits)
}

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |it| if it == '€' { 0x80 } else { it as u8 };
    text.chars().map(byte).collect()
}

#[test]
fn every_encoding_keeps_every_other_byte() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let marked = encodings.into_iter().map(|it| (it, "\u{FEFF}"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.spectra");
    for (encode, mark) in marked.chain([(encodings[0], ""), (windows_1252 as _, "")]) {
        fs::write(&path, encode(&format!("{mark}{}", text("TRUE")))).unwrap();
        let (module, edits) = read(&path);
        rewrite(module.sources(), &edits).unwrap();
        assert_eq!(
            fs::read(&path).unwrap(),
            encode(&format!("{mark}{}", text("true")))
        );
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_character_that_the_encoding_lacks_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.spectra");
    fs::write(&path, windows_1252(&text("TRUE"))).unwrap();
    let (module, mut edits) = read(&path);
    edits[0].text += "/* 🚪 */";
    let refusal = rewrite(module.sources(), &edits);
    assert!(matches!(refusal, Err(RewriteError::Unencodable(_))));
    assert_eq!(fs::read(&path).unwrap(), windows_1252(&text("TRUE")));
}

#[test]
fn a_japanese_code_page_is_kept_unless_it_spells_a_character_in_two_ways() {
    // "これはドアの仕様です" in Shift_JIS, and then "≒" by its first code or by its second.
    let comment =
        b"// \x82\xB1\x82\xEA\x82\xCD\x83\x68\x83\x41\x82\xCC\x8E\x64\x97\x6C\x82\xC5\x82\xB7";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.spectra");
    for (sign, result) in [(b"\x81\xE0", "true"), (b"\x87\x90", "TRUE")] {
        let file = |truth: &str| {
            let code = format!("\nspec Main sys boolean b; gar b = {truth};");
            [&comment[..], sign, code.as_bytes()].concat()
        };
        fs::write(&path, file("TRUE")).unwrap();
        let (module, edits) = read(&path);
        assert!(module.sources()[0].text.contains("仕様です≒"));
        assert_eq!(rewrite(module.sources(), &edits).is_ok(), result == "true");
        assert_eq!(fs::read(&path).unwrap(), file(result));
    }
}

#[test]
fn an_import_is_edited_too_and_a_change_in_it_leaves_all_files_alone() {
    let folder = tempfile::tempdir().unwrap();
    let [main, library] = ["main.spectra", "library.spectra"].map(|it| folder.path().join(it));
    let texts = [
        "import \"library.spectra\" spec Main sys boolean b; gar b = TRUE; gar on(b);",
        "spec Library predicate on(boolean x): x != FALSE;",
    ];
    fs::write(&main, texts[0]).unwrap();
    fs::write(&library, texts[1]).unwrap();
    let (module, edits) = read(&main);
    let on_disk = || [&main, &library].map(|it| fs::read_to_string(it).unwrap());

    fs::write(&library, format!("{} ", texts[1])).unwrap();
    let refusal = rewrite(module.sources(), &edits);
    assert!(matches!(refusal, Err(RewriteError::Changed(path)) if path == library));
    assert_eq!(on_disk()[0], texts[0]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);

    fs::write(&library, texts[1]).unwrap();
    rewrite(module.sources(), &edits).unwrap();
    assert_eq!(
        on_disk(),
        texts.map(|it| it.replace("TRUE", "true").replace("FALSE", "false"))
    );
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_are_kept_and_obeyed() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [link, target] = ["link.spectra", "target.spectra"].map(|it| folder.path().join(it));
    fs::write(&target, text("TRUE")).unwrap();
    symlink("target.spectra", &link).unwrap();
    let (module, edits) = read(&link);
    for (mode, expected) in [(0o440, "TRUE"), (0o751, "true")] {
        fs::set_permissions(&target, PermissionsExt::from_mode(mode)).unwrap();
        assert_eq!(
            rewrite(module.sources(), &edits).is_ok(),
            expected == "true"
        );
        assert_eq!(fs::read_to_string(&target).unwrap(), text(expected));
        assert_eq!(
            fs::metadata(&target).unwrap().permissions().mode() & 0o777,
            mode
        );
    }
    assert!(link.is_symlink());
}

#[test]
fn every_hard_link_gets_the_edit_though_it_shortens_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let [main, other] = ["main.spectra", "other.spectra"].map(|it| folder.path().join(it));
    fs::write(&main, text("TRUE")).unwrap();
    fs::hard_link(&main, &other).unwrap();
    let (module, mut edits) = read(&main);
    edits[0].text = "b".into();
    rewrite(module.sources(), &edits).unwrap();
    assert_eq!(fs::read_to_string(&other).unwrap(), text("b"));
}

#[cfg(target_os = "linux")]
#[test]
fn the_acl_the_extended_attributes_and_the_owner_stay() {
    use std::os::unix::fs::MetadataExt;

    use rustix::fs::{XattrFlags, getxattr, setxattr};

    // The kernel's form of `u::rw,u:7:rw,g::-,m::rw,o::-`. Without it, the mask is the group's right.
    let entries = [(1, 6, -1), (2, 6, 7), (4, 0, -1), (16, 6, -1), (32, 0, -1)];
    let words = entries
        .iter()
        .flat_map(|(tag, rights, id)| [tag | rights << 16, *id]);
    let acl = Vec::from_iter([2].into_iter().chain(words).flat_map(i32::to_le_bytes));

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("main.spectra");
    fs::write(&path, text("TRUE")).unwrap();
    let attributes = [
        ("system.posix_acl_access", &acl[..]),
        ("user.note", b"kept"),
    ];
    for (name, value) in attributes {
        if let Err(error) = setxattr(&path, name, value, XattrFlags::empty()) {
            eprintln!("SKIPPED {name}, which this file system refuses: {error}");
        }
    }
    let state = || {
        let read = |name| {
            let mut value = [0; 64];
            getxattr(&path, name, &mut value).map(|length| value[..length].to_vec())
        };
        let it = fs::metadata(&path).unwrap();
        (
            it.ino(),
            it.uid(),
            it.gid(),
            it.mode(),
            attributes.map(|it| read(it.0)),
        )
    };
    let (before, (module, edits)) = (state(), read(&path));
    rewrite(module.sources(), &edits).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text("true"));
    assert_eq!(state(), before);
}
