//! Where elements and variables stand, as an editor counts.

use std::fs;

use spectra_cores_spectra::{Location, read_text};

fn covered(text: &str, at: &Location) -> String {
    let characters = text.chars().take(at.end as usize).skip(at.start as usize);
    let units = Vec::from_iter(text.encode_utf16());
    let units = &units[at.utf16_start as usize..at.utf16_end as usize];
    let covered = String::from_iter(characters);
    assert_eq!(String::from_utf16(units).unwrap(), covered);
    covered
}

#[test]
fn offsets_count_wide_characters_and_both_halves_of_a_line_end() {
    let text = "spec A // 🚂 é\r\nsys boolean a;\r\n/* 🚂 */ gar G a\r\n  | PREV(a);\r\n";
    let read = read_text("a.spectra".as_ref(), text).unwrap();
    let module = read.module();
    let at = read.location(module.elements()[0].id).unwrap();
    assert_eq!((at.line, at.column, at.imported), (3, 9, false));
    assert_eq!(covered(text, at), "gar G a\r\n  | PREV(a);");
    assert_eq!(
        covered(text, read.declaration(0).unwrap()),
        "sys boolean a;"
    );
    assert_eq!(module.variables().len(), 2);
    assert_eq!(read.declaration(1), None);
}

#[test]
fn text_imports_from_the_folder_of_a_file_that_need_not_exist() {
    let folder = tempfile::tempdir().unwrap();
    let library = "spec Library\npredicate both(boolean x, boolean y): x & y;\n";
    fs::write(folder.path().join("library.spectra"), library).unwrap();
    let text = "import \"library.spectra\"\nspec A sys boolean a;\ngar G both(a, !a);\n";
    let read = read_text(&folder.path().join("unsaved.spectra"), text).unwrap();
    let at = read.location(read.module().elements()[0].id).unwrap();
    assert_eq!(covered(text, at), "gar G both(a, !a);");
    assert!(at.file.ends_with("unsaved.spectra"));
}
