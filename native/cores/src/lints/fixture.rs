//! What the tests of the lints share.

use spectra_cores_spectra::read_bytes;

use crate::{Analysis, Module, Request, Warning, WarningKind, analyze};

fn lints(kind: WarningKind, body: &str) -> (Module, Vec<Warning>) {
    let read = read_bytes("test.spectra", format!("spec Test {body}").as_bytes());
    let module = read
        .unwrap_or_else(|errors| panic!("{errors}"))
        .into_module();
    let mut report = analyze(&module, &Request::new(Analysis::Check)).unwrap();
    assert_eq!(report.not_examined, []);
    report.warnings.retain(|it| it.kind == Some(kind));
    (module, report.warnings)
}

/// The lints of this kind are those `expected`: each by the text of its span and a part of its sentence.
#[track_caller]
pub(super) fn check(kind: WarningKind, body: &str, expected: &[(&str, &str)]) {
    let (module, found) = lints(kind, body);
    assert_eq!(found.len(), expected.len(), "{body}\n{found:#?}");
    for (lint, (place, sentence)) in found.iter().zip(expected) {
        assert_eq!(module.text_at(lint.span.as_ref().unwrap()), Some(*place));
        assert!(lint.message.contains(sentence), "{}", lint.message);
    }
}

/// The first fix of the first lint of this kind gives `after`, which has that lint no more.
#[track_caller]
pub(super) fn check_fix(kind: WarningKind, before: &str, after: &str) {
    let (module, found) = lints(kind, before);
    let fixed = module.sources()[0].edited(&found[0].fixes[0].edits);
    assert_eq!(fixed, Some(format!("spec Test {after}")));
    check(kind, after, &[]);
}
