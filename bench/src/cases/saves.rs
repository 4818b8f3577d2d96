//! A save in a session against a cold run of the same version. Both times include reading.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Deserialize;
use spectra_cores_api::{Request, Session, Verdict, analyze};
use spectra_cores_spectra::read_file;

use super::median;
use crate::Fallible;
use crate::summary::geometric_mean;

/// Two successive versions.
#[derive(Deserialize)]
pub struct Save {
    before: PathBuf,
    after: PathBuf,
}

pub fn measure(saves: &[Save], root: &Path, request: &Request) -> Fallible<()> {
    let time = |session: Option<&Session>, path: &Path| -> Fallible<(f64, Verdict)> {
        let started = Instant::now();
        let module = &read_file(&root.join(path))?.into_module();
        let report = match session {
            Some(session) => session.analyze(module, request)?,
            None => analyze(module, request)?,
        };
        Ok((started.elapsed().as_secs_f64(), report.verdict))
    };
    let mut out = io::stdout();
    let (mut ratios, mut quick) = (Vec::new(), 0);
    for (number, Save { before, after }) in saves.iter().enumerate() {
        let (cold, cold_verdict) = time(None, after)?;
        let session = Session::new();
        let (_, earlier) = time(Some(&session), before)?;
        let (warm, verdict) = time(Some(&session), after)?;
        if verdict != cold_verdict && ![verdict, cold_verdict].contains(&Verdict::Unknown) {
            return Err(format!("{}: the verdicts differ", after.display()).into());
        }
        writeln!(
            out,
            "{number}: {earlier} to {verdict}, cold {cold:.3} s, warm {warm:.3} s"
        )?;
        ratios.push(cold / warm);
        quick += usize::from(warm <= 1.0);
    }
    let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    let (mean, median) = (geometric_mean(ratios.iter().copied()), median(ratios)?);
    writeln!(
        out,
        "speed against a cold run: mean {mean:.1}, median {median:.1}, worst {worst:.2}"
    )?;
    writeln!(out, "within a second: {quick} of {}", saves.len())?;
    Ok(())
}
