//! Each file of `tests/specs` is unrealizable through one construct of the language. Its second
//! line lists, by line, all cores that the real Spectra's Punch finds in it.

use std::fs;

use spectra_cores_spectra::read_file;

use crate::support::{cores_by_line, read_files, specifications};

#[test]
fn every_construct_has_spectras_cores() {
    let mut faults = Vec::new();
    for path in specifications() {
        let text = fs::read_to_string(&path).unwrap();
        let stated = text
            .lines()
            .find_map(|line| line.strip_prefix("// Spectra's cores: "));
        let expected = stated.expect("a specification states its cores");
        let found = match read_file(&path) {
            Ok(specification) => cores_by_line(specification.module()),
            Err(errors) => errors.render(false),
        };
        if found != expected {
            faults.push(format!("{}: {found}, not {expected}", path.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn only_imported_elements_have_a_file() {
    let main = "import \"parts/door.spectra\"\nspec Main\ngar G !shut;";
    let door = "spec Door\n\nmonitor boolean shut {\n  shut;\n}";
    let read = read_files(&[("main.spectra", main), ("parts/door.spectra", door)]).unwrap();
    assert_eq!(cores_by_line(read.module()), "3 4");
    for element in read.module().elements() {
        let is_imported = element
            .file
            .as_ref()
            .map(|file| file.ends_with("door.spectra"));
        assert_eq!(is_imported, (element.line == Some(4)).then_some(true));
    }
}

/// Spectra looks at the first and the last cell only, so this core is not its answer.
#[test]
fn min_and_max_cover_every_cell() {
    let text = "spec Cells sys Int(1..3)[3] load;
        gar G load[1] != 2;
        gar G load.min = 2;
        gar G load.max = 2;";
    let read = read_files(&[("cells.spectra", text)]).unwrap();
    assert_eq!(cores_by_line(read.module()), "2 3 4");
}
