//! Builds the libraries under test, and writes manifests for them.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX, OS};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use spectra_cores_loader::{LoadError, Plugin};

pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../..")
        .join(path)
}

/// Cargo builds no `cdylib` for a test, so this asks it to.
pub static BUILT: LazyLock<PathBuf> = LazyLock::new(|| {
    let test = std::env::current_exe().unwrap();
    let directory = test.ancestors().nth(2).unwrap();
    let profile = match directory.file_name().unwrap().to_str().unwrap() {
        "debug" => "dev",
        name => name,
    };
    output(
        Command::new(env!("CARGO"))
            .args(["build", "--locked", "--workspace", "--lib", "--bins"])
            .args(["--examples", "--profile", profile, "--target-dir"])
            .arg(directory.parent().unwrap()),
    );
    directory.into()
});

/// What a command prints. It must succeed.
pub fn output(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {errors}");
    output.stdout
}

pub fn library() -> PathBuf {
    BUILT.join(format!("{DLL_PREFIX}spectra_cores{DLL_SUFFIX}"))
}

pub fn fixture(name: &str) -> PathBuf {
    BUILT.join(format!("examples/{DLL_PREFIX}{name}{DLL_SUFFIX}"))
}

pub fn scratch(file: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("hosts-{file}"))
}

#[allow(unsafe_code)]
pub fn load(manifest: &Path) -> Result<Plugin, LoadError> {
    // SAFETY: the tests name only libraries that they built.
    unsafe { Plugin::load(manifest) }
}

/// Loads `library` through a copy of the project's manifest, called `name`, with `changes`.
pub fn load_as(name: &str, library: &Path, changes: &str) -> Result<Plugin, LoadError> {
    let text = std::fs::read_to_string(checkout("plugin.toml")).unwrap();
    let mut manifest: toml::Table = text.parse().unwrap();
    manifest["libraries"][OS] = library.to_str().unwrap().into();
    manifest.extend(changes.parse::<toml::Table>().unwrap());
    let path = scratch(&format!("{name}.toml"));
    std::fs::write(&path, manifest.to_string()).unwrap();
    load(&path)
}

pub static PLUGIN: LazyLock<Plugin> = LazyLock::new(|| load_as("plugin", &library(), "").unwrap());
