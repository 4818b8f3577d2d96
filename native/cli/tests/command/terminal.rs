//! Colour and progress on a terminal.

use std::fs::File;
use std::io::Read;
use std::process::Command;

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::*;

/// All that `command` sends to a terminal that is its standard output and standard error.
fn on_terminal(mut command: Command, input: &str) -> String {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let path = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let terminal = File::options().write(true).open(path).unwrap();
    let mut child = start(
        command
            .stdout(terminal.try_clone().unwrap())
            .stderr(terminal),
        input,
    );
    drop(command);
    let mut shown = Vec::new();
    // Linux reports the closing of the other end as an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap()
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    assert!(on_terminal(command("all -"), CROSSING).contains('\x1b'));
    let mut plain = command("all -");
    plain.env("NO_COLOR", "1");
    let shown = on_terminal(plain, CROSSING);
    assert!(
        shown.contains("Core 3") && !shown.contains('\x1b'),
        "{shown:?}"
    );
}

#[test]
fn progress_shows_the_bounds_of_a_smallest_core() {
    let shown = on_terminal(command("smallest - --json --timeout 2"), LONG_COUNT);
    assert!(shown.contains(", smallest has "), "{shown:?}");
}

#[test]
fn progress_shows_during_long_work_and_is_wiped() {
    let shown = on_terminal(command("all - --json --timeout 2"), &endless());
    assert!(
        shown.starts_with("\rWorking: ") && shown.contains("  \r{"),
        "{shown:?}"
    );
}
