//! The committed manifest lists the analyses that the library has.

use crate::support::{PLUGIN, checkout};

const TABLE: &str = "[analyses]";

#[test]
fn the_manifest_has_not_drifted() {
    let path = checkout("plugin.toml");
    let committed = std::fs::read_to_string(&path).unwrap();
    let (head, _) = committed.split_once(TABLE).unwrap();
    let analyses = toml::to_string(&PLUGIN.capabilities().analyses).unwrap();
    let generated = format!("{head}{TABLE}\n{analyses}");
    if std::env::var_os("SPECTRA_CORES_WRITE_MANIFEST").is_some() {
        return std::fs::write(&path, generated).unwrap();
    }
    assert!(
        committed.lines().eq(generated.lines()),
        "plugin.toml is out of date; run this test with SPECTRA_CORES_WRITE_MANIFEST=1"
    );
}
