//! Pipes and Ctrl-C.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command};

use crate::support::*;

/// Ends a run that ignores what the test does to it, and so fails the test.
const ENDLESS: &str = "all - --timeout 120";

/// Starts endless work and reads its output up to the first core.
fn past_first_core(command: &mut Command) -> Child {
    let mut child = start(command, endless());
    let mut lines = BufReader::with_capacity(1, child.stdout.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with("Core 1 ")));
    child
}

#[cfg(unix)]
fn interrupted(command: &mut Command) -> Child {
    use rustix::process::{Pid, Signal, kill_process};

    let child = past_first_core(command);
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    child
}

/// Ctrl-C would reach every process on the console. Ctrl-Break has the same handler, and can be aimed.
#[cfg(windows)]
#[allow(unsafe_code)]
fn interrupted(command: &mut Command) -> Child {
    use std::os::windows::process::CommandExt;

    use windows_sys::Win32::System::Console::{CTRL_BREAK_EVENT, GenerateConsoleCtrlEvent};
    use windows_sys::Win32::System::Threading::CREATE_NEW_PROCESS_GROUP;

    let child = past_first_core(command.creation_flags(CREATE_NEW_PROCESS_GROUP));
    // SAFETY: the call takes no pointers.
    let sent = unsafe { GenerateConsoleCtrlEvent(CTRL_BREAK_EVENT, child.id()) };
    assert_ne!(sent, 0, "{}", std::io::Error::last_os_error());
    child
}

#[test]
fn an_interrupt_prints_what_was_found() {
    Run::of(interrupted(&mut command(ENDLESS)))
        .exits(3)
        .prints("checks asked")
        .prints("Cut short by an interrupt.");
}

#[test]
fn a_closed_pipe_stops_the_work_quietly() {
    // With --json nothing is written until the end, so only watching the pipe can stop the work.
    let silent = start(&mut command(&format!("{ENDLESS} --json")), endless());
    for mut child in [past_first_core(&mut command(ENDLESS)), silent] {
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
        let full = std::fs::File::options()
            .write(true)
            .open("/dev/full")
            .unwrap();
        Run::of(start(command(arguments).stdout(full), CROSSING))
            .refuses("cannot write to standard output");
    }
}
