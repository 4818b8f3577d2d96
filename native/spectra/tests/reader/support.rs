//! Specifications on disk, and their cores by line.

use std::fs;
use std::path::{Path, PathBuf};

use spectra_cores_api::{Analysis, Module, Request, analyze};
use spectra_cores_spectra::{Diagnostic, Diagnostics, Specification, read_file};

/// The files of `tests/specs`, in the order of their names.
pub fn specifications() -> Vec<PathBuf> {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/specs");
    let entries = fs::read_dir(directory).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.is_file());
    files.sort();
    assert!(!files.is_empty());
    files
}

/// Writes the files to a new directory, and reads the first.
pub fn read_files(files: &[(&str, impl AsRef<[u8]>)]) -> Result<Specification, Diagnostics> {
    let directory = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = directory.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    read_file(&directory.path().join(files[0].0))
}

#[track_caller]
pub fn only(errors: &Diagnostics) -> &Diagnostic {
    assert_eq!(errors.iter().count(), 1, "{errors}");
    errors.iter().next().unwrap()
}

/// Every core, as in `4 7 | 5 7`.
pub fn cores_by_line(module: &Module) -> String {
    let report = analyze(module, &Request::new(Analysis::All)).unwrap();
    assert!(report.complete);
    let lines =
        |core: &Vec<i64>| Vec::from_iter(core.iter().map(|id| report.elements[id].line.unwrap()));
    let mut cores: Vec<_> = report.cores.iter().flatten().map(lines).collect();
    cores.iter_mut().for_each(|core| core.sort_unstable());
    cores.sort();
    let written = |core: &Vec<u32>| Vec::from_iter(core.iter().map(u32::to_string)).join(" ");
    Vec::from_iter(cores.iter().map(written)).join(" | ")
}
