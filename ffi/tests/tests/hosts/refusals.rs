//! Each way in which a plugin can be wrong has an error of its own, shown with a real file.

use std::path::PathBuf;
use std::process::Command;

use spectra_cores_loader::LoadError;

use crate::support::*;

macro_rules! assert_refused {
    ($outcome:expr, $kind:ident, $text:expr) => {
        let error = $outcome.err().expect("it must not load");
        assert!(matches!(error, LoadError::$kind(..)), "{error}");
        assert!(error.to_string().contains($text), "{error}");
    };
}

fn compile(name: &str, source: &str) -> PathBuf {
    let (file, library) = (
        scratch(&format!("{name}.c")),
        scratch(&format!("{name}.so")),
    );
    std::fs::write(&file, source).unwrap();
    let mut cc = Command::new("cc");
    output(cc.args(["-shared", "-fPIC", "-o"]).args([&library, &file]));
    library
}

#[test]
fn a_missing_file_is_named() {
    assert_refused!(load(&scratch("nowhere.toml")), Missing, "nowhere.toml");
    let outcome = load_as("missing", &scratch("nowhere.so"), "");
    assert_refused!(outcome, Missing, "nowhere.so");
}

#[test]
fn a_bad_manifest_is_refused() {
    let path = scratch("malformed.toml");
    std::fs::write(&path, "name = 'spectra-cores'\nversion = \n").unwrap();
    assert_refused!(load(&path), Manifest, "line 2");
    let outcome = load_as("name", &library(), "name = 'spell-checker'");
    assert_refused!(outcome, Manifest, "spell-checker");
    let outcome = load_as("platform", &library(), "libraries.plan9 = 'a'");
    assert_refused!(outcome, Platform, std::env::consts::ARCH);
}

#[test]
fn a_foreign_file_is_refused() {
    let outcome = load_as("text", &checkout("LICENSE"), "");
    assert_refused!(outcome, Unloadable, "LICENSE");
    let foreign = compile("foreign", "int answer(void) { return 42; }");
    let outcome = load_as("foreign", &foreign, "");
    assert_refused!(outcome, Foreign, "no spectra_cores_abi_version");
    let source = "int spectra_cores_abi_version(void) { return 1; }";
    let outcome = load_as("rootless", &compile("rootless", source), "");
    assert_refused!(outcome, Foreign, "no abi_stable root module");
}

#[test]
fn a_wrong_version_is_refused() {
    let outcome = load_as("abi", &library(), "abi_version = 7");
    assert_refused!(outcome, Version, "ABI version 7, and this host needs 1");
    let source = "int spectra_cores_abi_version(void) { return 9; }";
    let outcome = load_as("future", &compile("future", source), "");
    assert_refused!(outcome, Version, "ABI version 9, and this host needs 1");
    let outcome = load_as("release", &fixture("other_plugin"), "");
    assert_refused!(outcome, Version, "it is release \"other\"");
}

#[test]
fn a_wrong_layout_is_refused_and_the_right_one_still_loads() {
    let outcome = load_as("layout", &fixture("wrong_layout"), "");
    assert_refused!(outcome, Layout, "wrong_layout");
    load_as("after-layout", &library(), "").unwrap();
}
