//! Measurements on lists of cases from real work, where there is no time of Spectra's to compare with.

mod cures;
mod mistake;
mod saves;

use std::path::Path;

use spectra_cores_api::{Analysis, Request};
use spectra_cores_tests::corpus::parse;

use crate::Fallible;

/// Measures the cases of `list`, whose paths start from `root`. The analysis says what they are.
pub fn measure(list: &Path, root: &Path, request: &Request) -> Fallible<()> {
    match request.analysis {
        Analysis::Fix | Analysis::Suggest => cures::measure(&parse::<Vec<_>>(list)?, root, request),
        _ => saves::measure(&parse::<Vec<_>>(list)?, root, request),
    }
}

fn median(mut values: Vec<f64>) -> Fallible<f64> {
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1).ok_or("the list is empty")?;
    Ok(values[last / 2].midpoint(values[last.div_ceil(2)]))
}
