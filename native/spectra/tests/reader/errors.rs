//! What is refused, on which line, and in which words.

use spectra_cores_spectra::{Diagnostic, Diagnostics, read_bytes};

use crate::support::read_files;

/// The errors of `body`, which starts on line 2.
#[track_caller]
fn errors_of(body: &str) -> Diagnostics {
    let text = format!(
        "spec Test env boolean request; sys {{RED, GREEN}} light; sys Int(0..3)[2] level;\n{body}"
    );
    read_bytes("test.spectra", text.as_bytes()).unwrap_err()
}

#[track_caller]
fn only(errors: &Diagnostics) -> &Diagnostic {
    assert_eq!(errors.iter().count(), 1, "{errors}");
    errors.iter().next().unwrap()
}

#[track_caller]
fn refused(body: &str, line: u32, cause: &str) {
    let errors = errors_of(body);
    let error = only(&errors);
    assert_eq!(
        (error.file(), error.line()),
        ("test.spectra", Some(line)),
        "{errors}"
    );
    assert!(error.message().contains(cause), "no {cause:?} in {errors}");
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    let slips = [
        ("gar G requets;", "`request`"),
        ("gar G light = GREN;", "`GREEN`"),
        ("define busy := request; gar G bussy;", "`busy`"),
        (
            "predicate holds(boolean a): a; gar G hold(request);",
            "`holds`",
        ),
        ("type Floor = Int(0..2); sys Flor at;", "`Floor`"),
    ];
    for (body, meant) in slips {
        let errors = errors_of(body);
        assert!(
            only(&errors)
                .help()
                .is_some_and(|help| help.contains(meant)),
            "{errors}"
        );
    }
    assert_eq!(only(&errors_of("gar G thermometer;")).help(), None);
}

#[test]
fn an_error_underlines_its_source() {
    let errors = errors_of("gar G requets;");
    let rendered = errors.render(false);
    for part in [
        "test.spectra:2:7",
        "2 | gar G requets;\n",
        "  |       ^^^^^^^",
    ] {
        assert!(rendered.contains(part), "no {part:?} in {rendered}");
    }
    assert!(!rendered.contains('\x1b') && errors.render(true).contains('\x1b'));
}

#[test]
fn several_errors_come_in_one_run() {
    for body in [
        "gar G requets;\ngar G request;\ngar G level[2] = 0;\nasm GF light + 1;",
        "gar G request &;\ngar G request;\ngar G (request;\nasm GF = 1;",
    ] {
        let errors = errors_of(body);
        let lines: Vec<_> = errors.iter().map(Diagnostic::line).collect();
        assert_eq!(lines, [2, 4, 5].map(Some), "{errors}");
    }
}

#[test]
fn what_is_beyond_gr1_is_refused_by_name() {
    refused("\nweight -2 request;", 3, "weight");
    refused("\ngar GE request, !request;", 3, "existential");
    refused("\ngar reach: GEF [request][!request];", 3, "existential");
}

#[test]
fn recursion_is_refused() {
    refused("define a := !a; gar G a;", 2, "`a`");
    refused(
        "define a := b; b := c & request; c := a; gar G a;",
        2,
        "itself",
    );
    refused(
        "predicate p(boolean a): p(!a); gar G p(request);",
        2,
        "itself",
    );
    refused("define n := n + 1; sys boolean[n] wide;", 2, "itself");
}

#[test]
fn an_expansion_past_the_limit_is_refused() {
    let nested: String = (0..12)
        .map(|n| format!("forall i{n} in Int(0..99). "))
        .collect();
    let sum = Vec::from_iter((0..12).map(|n| format!("i{n}"))).join(" + ");
    refused(&format!("gar G {nested} level[0] != {sum};"), 2, "limit");
    refused("sys boolean[100000][100000] grid;", 2, "limit");
    refused("gar trig [request]{1000000000} |=> [request];", 2, "limit");
    refused(
        "gar trig [true]*[request]([true]{40}) |=> [request];",
        2,
        "limit",
    );
}

#[test]
fn a_missing_import_is_refused_on_its_line() {
    let main = "\nimport \"absent.spectra\"\nspec Main sys boolean x;";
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
