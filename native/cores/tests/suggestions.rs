//! Suggestions for modules that a host builds.

use spectra_cores_api::module::term::Head;
use spectra_cores_api::module::{ConstraintKind, Domain, Glossary, ModuleBuilder, Term};
use spectra_cores_api::{Analysis, Request, analyze};

#[test]
fn a_definition_that_does_not_compile_is_left_out_and_is_no_lack_of_memory() {
    let mut glossary = Glossary::default();
    glossary
        .definitions
        .push(("broken".into(), Term::new(Head::Not, &[])));
    let mut builder = ModuleBuilder::new();
    builder.env("a", Domain::Boolean).glossary(glossary);
    let module = builder
        .guarantee(1, ConstraintKind::Justice, "a")
        .build()
        .unwrap();
    let report = analyze(&module, &Request::new(Analysis::Suggest)).unwrap();
    assert!(report.complete);
    assert_eq!(report.suggestions.unwrap()[0][0].text, "asm GF a;");
}
