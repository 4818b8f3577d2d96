//! Which file an import names, and what goes wrong with it. `tests/specs` has the scoping.

use spectra_cores_spectra::read_bytes;

use crate::support::{cores_by_line, only, read_files};

#[test]
fn a_path_is_a_uri_with_escapes_or_else_plain() {
    let spellings = [
        ("my lib/no.spectra", "my%20lib/no.spectra"),
        ("my lib/no.spectra", r"my lib/\u006eo.spectra"),
        ("my lib/no.spectra", "absent/.././my lib/no.spectra"),
        ("my lib/no.spectra", r"my lib\\no.spectra"),
        ("my lib/no.spectra", r"my lib\no.spectra"),
        ("café.spectra", "caf%C3%A9.spectra"),
        ("it's.spectra", r"it\'s.spectra"),
        ("100%25.spectra", "100%25.spectra"),
    ];
    for (file, written) in spellings {
        let main = format!("import '{written}'\nspec Main sys boolean x;\ngar no(x);\ngar x;");
        let library = "spec Library predicate no(boolean b): !b;".to_owned();
        let read = read_files(&[("main.spectra", main), (file, library)]).unwrap();
        assert_eq!(cores_by_line(read.module()), "3 4", "{written}");
        assert_eq!(read.warnings(), []);
    }
}

#[test]
fn a_missing_import_that_is_needed_is_refused_on_its_line() {
    let main = "\nimport \"absent.spectra\"\nspec Main sys boolean x; gar G p(x);";
    for read in [
        read_files(&[("main.spectra", main)]),
        read_bytes("main.spectra", main.as_bytes()),
    ] {
        let errors = read.unwrap_err();
        let error = only(&errors);
        assert!(
            error.file().ends_with("main.spectra") && error.line() == Some(2),
            "{errors}"
        );
        assert!(error.message().contains("import"), "{errors}");
    }
}

#[test]
fn a_cycle_of_imports_is_refused_but_a_diamond_is_not() {
    let file = |imports: &[&str], name: &str| {
        let imports: String = imports
            .iter()
            .map(|name| format!("import \"{name}.spectra\"\n"))
            .collect();
        format!("{imports}spec Part predicate {name}(boolean x): x;")
    };
    let read = |last: &[&str]| {
        read_files(&[
            ("a.spectra", file(&["b", "c"], "a")),
            ("b.spectra", file(&["d"], "b")),
            ("c.spectra", file(&["d"], "c")),
            ("d.spectra", file(last, "d")),
        ])
    };
    read(&[]).unwrap();
    for back in ["a", "d"] {
        let errors = read(&[back]).unwrap_err();
        let error = only(&errors);
        assert!(
            error.file().ends_with("d.spectra") && error.message().contains("cycl"),
            "{errors}"
        );
    }
}

#[test]
fn an_error_in_an_import_names_that_file() {
    let main = "import \"lib.spectra\"\nspec Main sys boolean x; gar G p(x);";
    let library = "spec Library\n\npredicate p(boolean value): valeu;";
    let errors = read_files(&[("main.spectra", main), ("lib.spectra", library)]).unwrap_err();
    let error = only(&errors);
    assert!(
        error.file().ends_with("lib.spectra") && error.line() == Some(3),
        "{errors}"
    );
}
