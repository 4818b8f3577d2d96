//! Reading text that is not on the disk: a host's unsaved files, and a module's own sources.

use std::fs;

use spectra_cores_spectra::{Overlay, read_file, read_with, reread};

use crate::support::{cores_by_line, only, read_files};

const MAIN: &str =
    "import \"my%20lib/rule.spectra\"\nspec Main sys boolean x;\ngar rule(x);\ngar x;";
const RULE: &str = "import \"../base.spectra\"\nspec Rule predicate rule(boolean b): base(b);";
const DENIES: &str = "spec Base predicate base(boolean b): !b;";
const NEVER: &str = "spec Base predicate base(boolean b): b & !b;";

#[test]
fn an_overlay_replaces_an_import_and_adds_files_that_were_never_saved() {
    let directory = tempfile::tempdir().unwrap();
    let path = |name: &str| directory.path().join(name);
    fs::write(path("main.spectra"), MAIN).unwrap();
    fs::write(path("base.spectra"), DENIES).unwrap();
    assert!(read_file(&path("main.spectra")).is_err());

    let cores = |unsaved: &[(&str, &str)]| {
        let overlay = Overlay::from_iter(unsaved.iter().map(|&(name, text)| (path(name), text)));
        cores_by_line(read_with(&path("main.spectra"), &overlay).unwrap().module())
    };
    let rule = ("my lib/rule.spectra", RULE);
    assert_eq!(cores(&[rule]), "3 4");
    assert_eq!(cores(&[rule, ("./base.spectra", NEVER)]), "3");
}

#[test]
fn a_module_is_read_again_after_its_files_are_gone() {
    let files = [
        ("main.spectra", MAIN),
        ("my lib/rule.spectra", RULE),
        ("base.spectra", DENIES),
    ];
    let module = read_files(&files).unwrap().into_module();
    let sources = module.sources();
    assert!(sources.len() == 3 && sources.iter().all(|it| !it.path.exists()));

    let same = reread(sources, &[]).unwrap().into_module();
    assert_eq!(
        (same.to_json(), same.sources()),
        (module.to_json(), sources)
    );
    let cores = |replaced| cores_by_line(reread(sources, &[replaced]).unwrap().module());
    assert_eq!(cores((2, NEVER)), "3");
    let importing_more = format!("import \"base.spectra\"\n{MAIN}");
    assert_eq!(cores((0, &importing_more)), "4 5");

    let errors = reread(sources, &[(2, "spec Base predicate base(boolean b): c;")]).unwrap_err();
    assert!(only(&errors).file().ends_with("base.spectra"), "{errors}");
    assert!(reread(&[], &[]).is_err());
}
