//! What a session reuses, and what it says has changed.

use std::path::Path;

use spectra_cores_api::{
    Analysis, Cancellation, Event, Module, Observer, Report, Request, Session, analyze,
};
use spectra_cores_spectra::read_text;

const PUMP: &str = "spec Pump
env boolean dry; sys Int(0..5) level;
asm GF !dry;
gar G dry & PREV(dry) -> level = 0;
gar GF level = 5;
";

/// Notes whether a fixed point was computed for the verdict, or in the look for a vacuous win.
struct Work(Option<bool>);

impl Observer for Work {
    fn event(&mut self, _: &Event) {}

    fn log_level(&self) -> log::LevelFilter {
        log::LevelFilter::Debug
    }

    fn log(&mut self, _: log::Level, message: &str) {
        if message.starts_with("shortcuts ") {
            self.0.get_or_insert(!message.contains("schedule=0,"));
        }
    }
}

fn read(text: &str) -> Module {
    read_text(Path::new("pump.spectra"), text)
        .unwrap()
        .into_module()
}

fn save(session: &Session, analysis: Analysis, text: &str) -> (Report, bool) {
    let module = read(text);
    let (request, mut work) = (Request::new(analysis), Work(None));
    let report = session.analyze_with(&module, &request, &mut work, &Cancellation::new());
    (report.unwrap(), work.0.unwrap())
}

#[test]
fn an_edit_that_asks_no_more_of_the_system_takes_no_fixed_point() {
    let edits = [
        PUMP.replace('\n', "\n\n// a comment\n"),
        PUMP.replace("level", "height"),
        PUMP.replace("env boolean dry;", "env boolean wet; env boolean dry;"),
        PUMP.replace("gar GF level = 5;", ""),
        PUMP.replace("GF level = 5", "GF level > 3"),
    ];
    for edit in &edits {
        let session = &Session::new();
        assert!(save(session, Analysis::Check, PUMP).1);
        assert!(!save(session, Analysis::Check, edit).1, "{edit}");
    }
}

#[test]
fn changes_count_from_the_last_realizable_version_and_steer_the_fixes() {
    let session = &Session::new();
    let lines = |text: &str| {
        let report = save(session, Analysis::Core, text).0;
        let lines = report
            .changed
            .map(|it| Vec::from_iter(it.iter().map(|it| it.start.line)));
        (lines, report.removed)
    };
    let stricter = PUMP.replace("dry & PREV(dry)", "dry | PREV(dry)");
    assert_eq!(lines(&stricter), (None, vec![]));
    assert_eq!(lines(PUMP), (None, vec![]));
    assert_eq!(lines(&stricter), (Some(vec![4]), vec![]));
    let without_assumption = stricter.replace("asm GF !dry;", "// gone") + "gar level = 0;";
    assert_eq!(
        lines(&without_assumption),
        (Some(vec![4, 6]), vec!["asm GF !dry;".into()])
    );

    let module = &read(&stricter);
    let mut request = Request::new(Analysis::Fix);
    let (cold, warm) = (
        analyze(module, &request).unwrap(),
        session.analyze(module, &request).unwrap(),
    );
    request.since = Some(PUMP.into());
    assert_eq!(warm.fixes, analyze(module, &request).unwrap().fixes);
    assert_ne!(warm.fixes, cold.fixes);
}
