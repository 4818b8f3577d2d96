//! Students' specifications get the verdicts that were published with them.
//!
//! `SPECTRA_CORES_SPECVER` names a checkout of the SPECVER data set, and `SPECTRA_CORES_FIELD` the
//! directory whose `specver.json` lists files of it.

use std::path::PathBuf;

use serde::Deserialize;
use spectra_cores_api::{Analysis, Request, Verdict, analyze};
use spectra_cores_spectra::read_file;

#[derive(Deserialize)]
struct Entry {
    source: PathBuf,
    verdict: Verdict,
    spectra_seconds: f64,
}

#[test]
fn the_quick_files_get_their_published_verdicts() {
    let Some(checkout) = std::env::var_os("SPECTRA_CORES_SPECVER").map(PathBuf::from) else {
        return eprintln!("SKIPPED: set SPECTRA_CORES_SPECVER to a checkout of the data set");
    };
    let beside = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/field");
    let field = PathBuf::from(std::env::var_os("SPECTRA_CORES_FIELD").unwrap_or(beside.into()));
    let list = std::fs::read(field.join("specver.json")).expect("SPECTRA_CORES_FIELD has the list");
    let mut entries: Vec<Entry> = serde_json::from_slice(&list).expect("a list of entries");
    entries.retain(|entry| entry.spectra_seconds < 1.0);
    assert!(!entries.is_empty());

    let mut request = Request::new(Analysis::Check);
    request.no_vacuity_check = true;
    let (mut faults, mut excused) = (Vec::new(), 0);
    for entry in &entries {
        let specification = match read_file(&checkout.join(&entry.source)) {
            Ok(specification) => specification,
            Err(errors) => {
                faults.push(errors.to_string());
                continue;
            }
        };
        let report = analyze(specification.module(), &request).expect("a report");
        let verdict = report.verdict;
        if verdict == entry.verdict {
        } else if report.differences().next().is_some() {
            excused += 1;
        } else {
            faults.push(format!("{} is not {verdict}", entry.source.display()));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    eprintln!(
        "{} files; {excused} differ and fail with spectra-differs",
        entries.len()
    );
}
