//! Starting the command, and modules whose cores are known by construction.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub const CROSSING: &str = include_str!("../../../../examples/crossing.json");
pub const REPAIRED: &str = include_str!("../../../../examples/crossing-repaired.json");

/// A finished run.
#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        Self {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no {text:?} in\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub fn refuses(self, cause: &str) -> Self {
        assert!(
            self.stderr.contains(cause),
            "no {cause:?} in\n{}",
            self.stderr
        );
        assert_eq!(self.stdout, "");
        self.exits(2)
    }

    /// The same under `--json`, where the error is a report too.
    #[track_caller]
    pub fn reports_error(self, cause: &str) -> Self {
        let message = self.json()["error"]["message"].take();
        assert!(
            message.as_str().is_some_and(|it| it.contains(cause)),
            "{self:#?}"
        );
        assert!(self.stderr.contains(cause), "{self:#?}");
        self.exits(2)
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// The report's cores, sorted.
    pub fn cores(&self) -> Vec<Vec<i64>> {
        let mut cores: Vec<Vec<i64>> = serde_json::from_value(self.json()["cores"].take()).unwrap();
        cores.sort();
        cores
    }
}

/// The command with space-separated `arguments`, in the examples' directory, with every stream
/// piped and no display settings inherited. `SPECTRA_CORES_COMMAND` names another build of it.
pub fn command(arguments: &str) -> Command {
    let named = std::env::var_os("SPECTRA_CORES_COMMAND");
    let mut command = Command::new(named.unwrap_or(env!("CARGO_BIN_EXE_spectra-cores").into()));
    command.args(arguments.split_whitespace());
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    for setting in ["COLUMNS", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
        command.env_remove(setting);
    }
    command.env("TERM", "xterm");
    command
}

pub fn start(command: &mut Command, input: impl AsRef<[u8]>) -> Child {
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments or its input need not read to the end.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child
}

pub fn run(arguments: &str) -> Run {
    run_on(arguments, "")
}

pub fn run_on(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Run::of(start(&mut command(arguments), input))
}

/// A module of one safety guarantee for each of `rules`, with IDs from 1 and neither line nor
/// text, over the system's booleans `x0`, `x1`, ...
pub fn safeties(variables: usize, rules: &[impl AsRef<str>]) -> Value {
    let variables =
        (0..variables).map(|n| json!({"name": format!("x{n}"), "owner": "sys", "type": "boolean"}));
    let elements = rules.iter().zip(1..).map(|(rule, id)| {
        let constraint = json!({"player": "sys", "type": "safety", "expr": rule.as_ref()});
        json!({"id": id, "kind": "guarantee", "constraints": [constraint]})
    });
    json!({
        "format": "gr1-module", "version": 1,
        "variables": variables.collect::<Value>(), "elements": elements.collect::<Value>(),
    })
}

/// A chain of implications from true to false with two rules for each link: 2^`links` cores, whose
/// intersection is the two ends, IDs 1 and 2.
pub fn chain(links: usize) -> Value {
    let mut rules = vec!["x0".to_owned(), format!("!x{links}")];
    rules.extend(
        (0..2 * links).map(|n| format!("x{} {} x{}", n / 2, ["->", "<->"][n % 2], n / 2 + 1)),
    );
    safeties(links + 1, &rules)
}

/// A module whose first core comes at once and whose last never does.
pub fn endless() -> String {
    chain(40).to_string()
}

/// Its first core comes at once. Whether a smaller one exists shows only after 2^40 steps.
pub const LONG_COUNT: &str = "spec Clock sys Int(0..1099511627775) time;
    gar time = 0; gar time = 1; gar G next(time) = time + 1;";
