//! Random Spectra text, with what the oracle's own reader makes of it.

use spectra_cores_api::module::Edit;
use spectra_cores_api::{Module, Report, Request, Verdict, analyze};
use spectra_cores_spectra::read_bytes;
use spectra_cores_tests::oracle::Oracle;
use spectra_cores_tests::source::{Program, draw};

use crate::shrink::{OnFailure, check_each, seeds};

pub struct Text {
    pub module: Module,
    pub program: Program,
    pub oracle: Oracle,
    _origin: OnFailure,
}

pub fn for_each_text(default_count: u64, mut property: impl FnMut(Text)) {
    check_each(seeds(default_count).map(|it| (it, draw(it))), |_, lines| {
        property(Text::new(&(lines.join("\n") + "\n")).expect("few states"));
    });
}

impl Text {
    /// `None` if there are too many states for the oracle.
    pub fn new(text: &str) -> Option<Self> {
        let origin = OnFailure::show(&format_args!("{text}"));
        let read = read_bytes("random", text.as_bytes()).unwrap_or_else(|it| panic!("{it}"));
        let program = Program::read(text)?;
        Some(Self {
            module: read.into_module(),
            oracle: Oracle::new(&program.spec),
            program,
            _origin: origin,
        })
    }

    pub fn edited(&self, edits: &[Edit]) -> Option<Self> {
        Self::new(
            &self.module.sources()[0]
                .edited(edits)
                .expect("the edits fit"),
        )
    }

    pub fn is_realizable(&self) -> bool {
        (self.oracle).is_realizable(&self.oracle.assumptions, &self.oracle.guarantees)
    }

    /// The report, with its verdict judged.
    pub fn answer(&self, request: &Request) -> Report {
        let report = analyze(&self.module, request).expect("a report");
        let right = match self.is_realizable() {
            true => Verdict::Realizable,
            false => Verdict::Unrealizable,
        };
        assert_eq!(report.verdict, right);
        report
    }
}
