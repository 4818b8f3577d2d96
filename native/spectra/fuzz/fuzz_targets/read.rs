//! Any bytes give either a module that survives a round trip through JSON, or errors that a
//! terminal only displays. In `native/spectra`:
//!
//! ```text
//! mkdir -p fuzz/corpus/read
//! cargo +nightly fuzz run --sanitizer none read fuzz/corpus/read tests/specs -- \
//!     -dict=fuzz/spectra.dict -max_len=4096 -timeout=30 -max_total_time=600
//! ```

#![no_main]

use libfuzzer_sys::fuzz_target;
use spectra_cores_module::Module;
use spectra_cores_spectra::read_bytes;

fuzz_target!(|bytes: &[u8]| {
    match read_bytes("fuzz.spectra", bytes) {
        Ok(specification) => {
            let module = specification.module();
            let copy = Module::from_json(module.to_json().as_bytes()).expect("it loads again");
            assert_eq!(copy.elements(), module.elements());
        }
        Err(errors) => {
            assert!(errors.iter().next().is_some());
            let rendered = errors.render(false);
            assert!(
                rendered
                    .chars()
                    .all(|shown| shown == '\n' || !shown.is_control())
            );
        }
    }
});
