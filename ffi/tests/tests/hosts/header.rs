//! The committed header is the one that the source gives.

use crate::support::checkout;

#[test]
fn the_header_has_not_drifted() {
    let config = cbindgen::Config::from_file(checkout("ffi/library/cbindgen.toml")).unwrap();
    let mut generated = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(checkout("ffi/library/src/lib.rs"))
        .generate()
        .unwrap()
        .write(&mut generated);
    let path = checkout("ffi/include/spectra_cores.h");
    if std::env::var_os("SPECTRA_CORES_WRITE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap();
    let generated = String::from_utf8(generated).unwrap();
    assert!(
        committed.lines().eq(generated.lines()),
        "the header is out of date; run this test with SPECTRA_CORES_WRITE_HEADER=1"
    );
}
