//! What Spectra accepts although it is surely not meant. It is read, with a warning on its line.

use crate::support::read_files;

/// The one warning about `main`, as it is printed.
#[track_caller]
fn warning(main: &str, line: u32, parts: &[&str]) {
    let library = "spec Library define on := false; predicate lit(boolean b): b & on;";
    let read = read_files(&[("main.spectra", main), ("library.spectra", library)]).unwrap();
    let [warning] = read.warnings() else {
        panic!("{:#?}", read.warnings());
    };
    let shown = warning.render(false);
    assert!(shown.starts_with("warning: "), "{shown}");
    assert_eq!(warning.line(), Some(line), "{shown}");
    for part in parts {
        assert!(shown.contains(part), "no {part:?} in {shown}");
    }
    for suspicion in read.module().warnings() {
        assert_eq!(warning.element(), Some(suspicion.element));
    }
}

const HEADER: &str = "spec Slip env boolean ask; sys boolean give;";

#[test]
fn a_forgotten_g_is_named_with_the_next_that_shows_it() {
    let declarations = [
        ("predicate held(boolean b): b = next(b);", "held(ask)"),
        ("define held := ask = next(ask);", "held"),
        (
            "define a := next(ask); predicate held(boolean b): b = a;",
            "held(ask)",
        ),
    ];
    for (declaration, call) in declarations {
        for role in ["asm", "gar"] {
            // The first use fills the cache of expansions.
            let text = format!("{HEADER}\n{declaration}\ngar G {call} | give;\n{role} {call};");
            warning(
                &text,
                4,
                &["`G`", &format!("2 | {declaration}"), "the `next` is here"],
            );
        }
    }
    warning(&format!("{HEADER}\nasm next(ask);"), 2, &["`G`"]);
}

#[test]
fn an_assumption_about_a_next_output_shows_where_its_next_is() {
    let text = format!(
        "{HEADER}\ndefine asked := next(ask);\ndefine given := next(give);\nasm G asked | given;"
    );
    warning(
        &text,
        4,
        &["some output meets it", "reword", "3 | define given"],
    );
}

#[test]
fn what_a_counter_repeats_is_pointed_out() {
    let repeats = [
        (
            "counter c(0..1) { c = 0; }\ncounter c(0..1) { c = 1; }",
            "declared twice",
        ),
        (
            "counter c(0..1) { reset: ask;\nreset: give; }",
            "no `reset` counts",
        ),
        (
            "counter c(0..1) { underflow: keep;\nunderflow: keep; }",
            "`underflow: false`",
        ),
    ];
    for (counter, cause) in repeats {
        warning(&format!("{HEADER} {counter} gar GF c = 0;"), 2, &[cause]);
    }
}

#[test]
fn a_missing_import_that_nothing_needs_is_pointed_out() {
    let text = format!("\nimport \"libary.spectra\"\n{HEADER} gar give;");
    warning(&text, 2, &["not found", "did you mean `library.spectra`"]);
}

#[test]
fn a_name_that_spectra_takes_from_another_file_is_pointed_out() {
    let text = format!(
        "import \"library.spectra\" {HEADER} define on := true; gar lit(ask) | give;\ngar on;"
    );
    warning(&text, 2, &["nearest declaration", "define on := false"]);
}
