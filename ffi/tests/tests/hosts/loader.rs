//! Analyses through the loader.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::thread;

use serde_json::{Value, json};
use spectra_cores_loader::{Error, Event, Manifest, Module, Observer, Request};

use crate::support::*;

fn lift() -> Module {
    let json = std::fs::read(checkout("examples/lift.json")).unwrap();
    PLUGIN.module_from_json(&json).unwrap()
}

fn assert_six_cores(lift: &Module) {
    let report = lift.analyze(&Request::new("all")).unwrap();
    assert_eq!(report.cores.unwrap().len(), 6);
    assert_eq!(report.intersection.unwrap(), [27]);
    assert_eq!(report.other["elements"]["27"]["line"], 27);
}

/// One guarantee, with ID 5, about the integers `x`, `y` and `z`.
fn arithmetic(kind: &str, expr: &str) -> Result<Module, Error> {
    let variable = |name| json!({"name": name, "owner": "sys", "type": {"range": [0, 1u64 << 40]}});
    let constraint = json!({"player": "sys", "type": kind, "expr": expr});
    let module = json!({
        "format": "gr1-module", "version": 1,
        "variables": Value::from_iter(["x", "y", "z"].map(variable)),
        "elements": [{"id": 5, "kind": "guarantee", "constraints": [constraint]}],
    });
    PLUGIN.module_from_json(module.to_string().as_bytes())
}

/// No variable order makes the diagram of a product small.
fn product() -> Module {
    arithmetic("safety", "x * y = z").unwrap()
}

#[derive(Default)]
struct Recorder {
    cores: Vec<Vec<i64>>,
    lines: Vec<(log::Level, String)>,
}

impl Observer for Recorder {
    fn event(&mut self, event: &Event) {
        let core = event.ids.clone().filter(|_| event.name == "core");
        self.cores.extend(core);
    }

    fn log_level(&self) -> log::LevelFilter {
        log::LevelFilter::Debug
    }

    fn log(&mut self, level: log::Level, message: &str) {
        self.lines.push((level, message.into()));
    }
}

impl Recorder {
    fn logged(&self, level: log::Level, text: &str) -> bool {
        let mut lines = self.lines.iter();
        lines.any(|line| line.0 == level && line.1.contains(text))
    }
}

#[test]
fn the_manifest_is_true_to_the_library() {
    let manifest = Manifest::read(checkout("plugin.toml")).unwrap();
    assert_eq!(&manifest.capabilities, PLUGIN.capabilities());
    let named = manifest.library().unwrap();
    assert_eq!(named.file_name(), library().file_name());
}

#[test]
fn two_different_libraries_serve_one_process() {
    let lift = lift();
    let other = load_as("other", &fixture("other_plugin"), "version = 'other'").unwrap();
    let refusal = Error::Internal("the other plugin".into());
    assert_eq!(other.module_from_json(b"").err(), Some(refusal));
    assert_six_cores(&lift);
}

#[test]
fn bad_input_names_its_place() {
    let error = arithmetic("initial", "x = ghost").err().unwrap();
    assert!(matches!(
        error,
        Error::InvalidModule {
            element: Some(5),
            ..
        }
    ));
    assert!(error.to_string().contains("ghost"), "{error}");
    let error = lift().analyze(&Request::new("all").with("colour", 1));
    assert!(matches!(error, Err(Error::InvalidRequest(text)) if text.contains("colour")));
    let error = lift().analyze(&Request::new("all").with("timeout_seconds", f64::NAN));
    assert!(matches!(error, Err(Error::InvalidRequest(text)) if text.contains("finite")));
}

#[test]
fn events_and_log_lines_arrive() {
    let mut seen = Recorder::default();
    let job = lift().prepare(&Request::new("all")).unwrap();
    let report = job.run(&mut seen).unwrap();
    seen.cores.sort_by_key(|core| (core.len(), core.clone()));
    assert_eq!(report.cores.unwrap(), seen.cores);
    assert!(seen.logged(log::Level::Info, "9 guarantees"));
}

#[test]
fn repairs_bounds_and_failures_are_streamed() {
    let last = |analysis, name| {
        let mut events = Vec::new();
        let job = lift().prepare(&Request::new(analysis)).unwrap();
        job.run(&mut |event: &Event| events.push(event.clone()))
            .unwrap();
        events
            .into_iter()
            .rfind(|event| event.name == name)
            .unwrap()
    };
    assert!(last("repairs", "repair").ids.unwrap().len() > 1);
    assert_eq!(last("smallest", "bounds").other["lower"], 3);
    assert_eq!(last("core", "core").other["failure"]["kind"], "justice");
}

#[test]
fn a_claim_is_verified_on_a_chosen_engine() {
    let request = Request::new("verify")
        .with("ids", [21, 24, 27, 36])
        .with("engine", "compact")
        .with("verify", true);
    let report = lift().analyze(&request).unwrap().other;
    assert_eq!(report["why_not"], "not-minimal");
    assert_eq!(report["unneeded"], 24);
    assert_eq!(report["verified"], true);
}

#[test]
fn source_is_read_explained_and_cured() {
    let path = checkout("examples/crossing.spectra");
    let source = PLUGIN.read_file(&path).unwrap();
    assert_eq!(source.variables["bell"].line, 6);
    let crossing = source.module.unwrap();
    let moves = json!([{"gate": "OPEN"}, {}, {"gate": "OPEN"}]);
    let report = crossing.analyze(&Request::new("explain").with("moves", moves));
    let stuck = report.unwrap().other["plays"][0]["stuck"][0].as_i64();
    assert_eq!(source.elements[&stuck.unwrap()].line, 15);

    let report = crossing.analyze(&Request::new("suggest")).unwrap();
    let cure = report.other["suggestions"][0][0]["text"].as_str().unwrap();
    let text = std::fs::read_to_string(&path).unwrap() + cure;
    let cured = PLUGIN.read_text(&path, &text).unwrap().module.unwrap();
    assert_eq!(
        cured.analyze(&Request::new("check")).unwrap().verdict,
        "realizable"
    );

    let broken = PLUGIN.read_text(&path, "spec A\ngar G ghost;").unwrap();
    assert_eq!(broken.errors[0].location.as_ref().unwrap().column, 7);
    assert!(matches!(broken.module, Err(Error::InvalidModule { .. })));
}

#[test]
fn a_panic_of_the_observer_comes_back_to_the_host() {
    let job = lift().prepare(&Request::new("all")).unwrap();
    let run = || job.run(&mut |_: &Event| panic!("the host's own"));
    let payload = catch_unwind(AssertUnwindSafe(run)).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&"the host's own"));
    assert!(job.run(&mut |_: &Event| {}).unwrap().complete);
}

#[test]
fn another_thread_cancels() {
    let job = &product().prepare(&Request::new("check")).unwrap();
    let (running, started) = mpsc::channel();
    let report = thread::scope(|scope| {
        scope.spawn(move || started.recv().map(|()| job.cancel()));
        job.run(&mut move |_: &Event| running.send(()).unwrap_or_default())
    });
    assert_eq!(report.unwrap().stopped_by.unwrap(), "cancelled");
}

#[test]
fn the_memory_limit_is_survived_while_variables_are_reordered() {
    let mut seen = Recorder::default();
    for mebibytes in 1..=4 {
        let request = Request::new("check").with("memory_mib", mebibytes);
        let report = product().prepare(&request).unwrap().run(&mut seen);
        assert_eq!(report.unwrap().stopped_by.unwrap(), "memory");
        assert_six_cores(&lift());
    }
    assert!(seen.logged(log::Level::Debug, "sifted"));
}

#[test]
fn eight_threads_share_a_module() {
    let lift = lift();
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert_six_cores(&lift));
        }
    });
}
