//! How the files have fared, as a sentence and as an exit status.

use spectra_cores_api::{FindingKind, Severity, Verdict};

use super::Entry;
use crate::status::Status;
use crate::text::count;

#[derive(Default)]
pub struct Tally {
    pub checked: usize,
    /// Those that Ctrl-C came before.
    pub unchecked: usize,
    pub libraries: usize,
    realizable: usize,
    unrealizable: usize,
    invalid: usize,
    incomplete: usize,
    warnings: usize,
    denied: usize,
}

impl Tally {
    pub fn add(&mut self, entry: Entry) {
        let verdict = entry.verdict;
        self.checked += 1;
        self.realizable += usize::from(verdict == Some(Verdict::Realizable));
        self.unrealizable += usize::from(verdict == Some(Verdict::Unrealizable));
        self.invalid += usize::from(verdict.is_none());
        for problem in entry.problems {
            match (problem.kind, problem.severity) {
                (FindingKind::Incomplete | FindingKind::Unexamined, _) => self.incomplete += 1,
                (FindingKind::Verdict | FindingKind::Invalid, _) => {}
                (_, Severity::Error) => self.denied += 1,
                _ => self.warnings += 1,
            }
        }
    }

    pub fn status(&self) -> Status {
        match () {
            () if self.invalid > 0 => Status::Failed,
            () if self.unrealizable + self.denied > 0 => Status::No,
            () if self.incomplete + self.unchecked > 0 => Status::CutShort,
            () => Status::Answered,
        }
    }

    pub fn summary(&self, seconds: f64) -> String {
        let counts = [
            (self.realizable, "realizable"),
            (self.unrealizable, "unrealizable"),
            (self.invalid, "with errors"),
            (self.incomplete, "cut short"),
            (self.unchecked, "not checked"),
        ];
        let listed = counts.iter().filter(|it| it.0 > 0);
        let mut parts = vec![count(self.checked + self.unchecked, "specification")];
        for (position, (number, what)) in listed.enumerate() {
            let separator = if position == 0 { ':' } else { ',' };
            parts[0] += &format!("{separator} {number} {what}");
        }
        parts.extend((self.denied > 0).then(|| count(self.denied, "denied warning")));
        parts.extend((self.warnings > 0).then(|| count(self.warnings, "warning")));
        parts.extend(
            (self.libraries > 0).then(|| count(self.libraries, "library file") + " skipped"),
        );
        format!("{}; {seconds:.2} s.", parts.join("; "))
    }
}
