//! The exit statuses.

use spectra_cores_api::{Analysis, Report, Verdict, WarningKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    No = 1,
    Failed = 2,
    CutShort = 3,
}

impl Status {
    pub fn of(report: &Report) -> Self {
        let mut kinds = report.warnings.iter().filter_map(|it| it.kind);
        let has_error = kinds.any(WarningKind::is_error);
        match (report.analysis, report.verdict) {
            _ if report.verified == Some(false) => Self::No,
            (Analysis::Check, _) if has_error => Self::No,
            _ if !report.complete => Self::CutShort,
            _ if report.is_core == Some(false) => Self::No,
            _ if report.has_correct_run == Some(false) => Self::No,
            _ if report.claim.as_ref().is_some_and(|it| !it.holds) => Self::No,
            (Analysis::Simulate, _)
                if report
                    .plays
                    .iter()
                    .flatten()
                    .any(|it| it.forbidden.is_some()) =>
            {
                Self::No
            }
            (Analysis::Check, Verdict::Unrealizable) => Self::No,
            _ => Self::Answered,
        }
    }
}

#[cfg(test)]
mod tests {
    use spectra_cores_api::{Module, Request, analyze};

    use super::*;

    /// No real analysis fails its verification, so this forges one.
    #[test]
    fn a_failed_verification_is_a_no_even_when_cut_short() {
        let module = Module::from_json(include_bytes!("../../../examples/crossing.json")).unwrap();
        let request = Request::new(Analysis::Core);
        let mut report = analyze(&module, &request).unwrap();
        report.verified = Some(false);
        for complete in [true, false] {
            report.complete = complete;
            assert_eq!(Status::of(&report), Status::No);
        }
    }
}
