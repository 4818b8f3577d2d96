//! Under a cap on the address space, a run ends in an answer or a clean stop, and never aborts.
//!
//! `SPECTRA_CORES_CAPS` sets how many caps are tried, and `SPECTRA_CORES_CAPPED` names modules to try
//! them on, with commas between.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::*;

fn capped(kibibytes: u64, arguments: &str, module: &[u8]) -> Run {
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!(r#"ulimit -v {kibibytes} && exec "$0" "$@""#)])
        .arg(env!("CARGO_BIN_EXE_spectra-cores"))
        .args(arguments.split_whitespace())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    Run::of(start(&mut shell, module))
}

/// The least cap under which the module loads, within 64 KiB.
fn least_cap(module: &[u8]) -> u64 {
    let caps = Vec::from_iter((0..1 << 20).step_by(64));
    caps[caps.partition_point(|&cap| capped(cap, "lower -", module).status != Some(0))]
}

fn modules() -> Vec<Vec<u8>> {
    if let Ok(paths) = std::env::var("SPECTRA_CORES_CAPPED") {
        return paths
            .split(',')
            .map(|path| std::fs::read(path).unwrap())
            .collect();
    }
    let mut product = safeties(3, &["x0 * x1 = x2"]);
    for (variable, top) in [4095, 4095, 16_777_215].into_iter().enumerate() {
        product["variables"][variable]["type"] = json!({"range": [0, top]});
    }
    vec![product.to_string().into()]
}

#[test]
fn no_cap_on_the_address_space_aborts_the_process() {
    let count = std::env::var("SPECTRA_CORES_CAPS").map_or(12, |count| count.parse().unwrap());
    // The caps lie closest where the analysis just fits.
    for module in modules() {
        let least = least_cap(&module);
        let mut refusals = 0;
        for step in 0..count {
            let above = 400_000 * step * step / (count * count);
            let cap = least + above;
            let run = capped(cap, "core - --json --threads 2 --timeout 0.5", &module);
            assert!(matches!(run.status, Some(0 | 3)), "{cap} KiB: {run:#?}");
            assert!(!run.stderr.contains("panick"), "{cap} KiB: {run:#?}");
            let report = run.json();
            let is_refused = report["memory_refused"] == true;
            assert_eq!(
                report["stopped_by"] == "memory",
                is_refused,
                "{cap} KiB: {report}"
            );
            refusals += u32::from(is_refused);
        }
        assert!(refusals > 0, "no cap was tight");
    }
}

#[test]
fn a_refusal_does_not_blame_the_option() {
    let module = CROSSING.as_bytes();
    let run = capped(least_cap(module), "core -", module)
        .exits(3)
        .prints("Cut short by the system, which refused more memory.");
    assert!(!run.stdout.contains("--memory"), "{run:#?}");
}

/// Inputs that are large in each of the ways that loading allocates for.
fn large_inputs() -> Vec<(&'static str, String)> {
    let json = |rules: &[String]| safeties(3, rules).to_string();
    let mut products = safeties(
        3,
        &Vec::from_iter((0..40).map(|k| format!("(x0 + {k}) * x1 = x2"))),
    );
    for variable in 0..3 {
        products["variables"][variable]["type"] = json!({"range": [0, 1_u64 << 40]});
    }
    let source = |text: &str| format!("spec Large sys boolean a; sys Int(0..999) n; {text}");
    let instances = "gar G forall i in Int(0..999). forall j in Int(0..99). n + i != j | a;";
    vec![
        ("elements", json(&vec!["x0".into(); 50_000])),
        ("operands", json(&["x0&".repeat(500_000) + "x1"])),
        ("gates", products.to_string()),
        (
            "tokens",
            source(&format!("gar G {}a;", "a&a|".repeat(200_000))),
        ),
        ("instances", source(instances)),
    ]
}

#[test]
fn loading_under_a_cap_ends_in_a_module_or_a_clear_error() {
    let count = std::env::var("SPECTRA_CORES_CAPS").map_or(6, |count| count.parse().unwrap());
    let least = least_cap(CROSSING.as_bytes()) + 2_000;
    for (what, input) in large_inputs() {
        // The reader's thread starts only above this.
        let floor = if input.starts_with("spec") {
            260_000
        } else {
            0
        };
        let caps = (0..count).map(|step| least + floor + 300_000 * step * step / (count * count));
        for cap in caps.chain([least]) {
            let run = capped(cap, "lower -", input.as_bytes());
            let is_refused = run.status == Some(2) && run.stderr.contains("refused the memory");
            assert!(
                is_refused || (run.status == Some(0) && cap > least),
                "{what}, {cap} KiB: {:?} {:.300}",
                run.status,
                run.stderr
            );
        }
        assert_eq!(
            capped(2_000_000, "lower -", input.as_bytes()).status,
            Some(0),
            "{what}"
        );
    }
}
