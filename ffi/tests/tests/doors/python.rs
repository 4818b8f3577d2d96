//! The tests of the Python example's wrapper.

use std::process::Command;

use crate::support::*;

#[test]
fn python_reaches_options_fields_and_events() {
    if Command::new("python3").arg("--version").output().is_err() {
        return say("SKIPPED the Python wrapper: install python3");
    }
    let tests = checkout("examples/python/test_lift.py");
    output(Command::new("python3").arg("-B").args([tests, library()]));
}
