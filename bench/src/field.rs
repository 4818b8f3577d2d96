//! The field benchmarks: students' specifications from the SPECVER data set, which is not ours to copy.

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use spectra_cores_api::Verdict;

use crate::{Fallible, Subject};

#[derive(Deserialize)]
struct Listed {
    source: PathBuf,
    verdict: Verdict,
    #[serde(default)]
    benchmark: bool,
}

/// The benchmarks among the files of `checkout` that `list` names.
pub fn subjects(list: &Path, checkout: &Path) -> Fallible<Vec<Subject>> {
    let text = fs::read(list).map_err(|error| format!("cannot read {list:?}: {error}"))?;
    let listed: Vec<Listed> =
        serde_json::from_slice(&text).map_err(|error| format!("{list:?}: {error}"))?;
    let subject = |Listed {
                       source, verdict, ..
                   }| Subject {
        name: source.display().to_string(),
        path: checkout.join(&source),
        source: Some(checkout.join(source)),
        entry: None,
        verdict: Some(verdict),
    };
    Ok(listed
        .into_iter()
        .filter(|it| it.benchmark)
        .map(subject)
        .collect())
}
