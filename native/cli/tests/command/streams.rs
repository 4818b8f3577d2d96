//! Pipes, terminals and Ctrl-C.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command};

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::support::*;

/// Ends a run that ignores what the test does to it, and so fails the test.
const ENDLESS: &str = "all - --timeout 120";

/// Starts endless work and reads its output up to the first core.
fn past_first_core() -> Child {
    let mut child = start(&mut command(ENDLESS), endless());
    let mut lines = BufReader::with_capacity(1, child.stdout.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with("Core 1 ")));
    child
}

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
fn an_interrupt_prints_what_was_found() {
    let child = past_first_core();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    Run::of(child)
        .exits(3)
        .prints("checks asked")
        .prints("Cut short by an interrupt.");
}

#[test]
fn a_closed_pipe_stops_the_work_quietly() {
    // With --json nothing is written until the end, so only watching the pipe can stop the work.
    let silent = start(&mut command(&format!("{ENDLESS} --json")), endless());
    for mut child in [past_first_core(), silent] {
        drop(child.stdout.take());
        assert_eq!(Run::of(child).exits(0).stderr, "");
    }
}

#[test]
fn a_yes_or_no_keeps_its_status_without_a_reader() {
    for arguments in ["check -", "verify - --ids 6"] {
        let (_, writer) = std::io::pipe().unwrap();
        let unread = Run::of(start(command(arguments).stdout(writer), CROSSING));
        assert_eq!(unread.exits(1).stderr, "");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for arguments in ["all -", "all - --json", "check -", "--help"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        Run::of(start(command(arguments).stdout(full), CROSSING))
            .refuses("cannot write to standard output");
    }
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
    let shown = on_terminal(command("smallest - --json --timeout 2"), &shortcuts());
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
