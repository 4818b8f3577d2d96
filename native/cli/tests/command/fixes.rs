//! `fix`: its diffs, `--apply` and `--since`.

use std::fs;
use std::path::Path;

use crate::support::{CROSSING, Run, command, run_on, start};

const PUMP: &str = "spec Pump\r\nenv boolean dry;\r\nsys boolean on; // caf\u{E9}\r\n\
                    gar G dry -> !on;\r\ngar GF on;\r\n";

fn run_in(folder: &Path, arguments: &str) -> Run {
    Run::of(start(command(arguments).current_dir(folder), ""))
}

fn folder_with(text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("pump.spectra"), text).unwrap();
    folder
}

#[test]
fn the_fix_that_is_applied_is_the_one_that_was_shown_under_its_number() {
    let listed = run_on("fix -", PUMP)
        .exits(0)
        .prints("\nCore (2 guarantees)")
        .prints(" fixes; ");
    for number in 1..=2 {
        let folder = folder_with(PUMP);
        let applied = run_in(folder.path(), &format!("fix pump.spectra --apply {number}")).exits(0);
        let shown = applied.stdout.replace("Applied fix", "\nFix");
        assert!(listed.stdout.contains(&shown), "{shown}{}", listed.stdout);
        let text = fs::read_to_string(folder.path().join("pump.spectra")).unwrap();
        for (_, added) in shown.lines().skip(2).filter_map(|it| it.split_once(" + ")) {
            assert!(text.contains(&format!("{added}\r\n")), "{text}");
        }
        run_in(folder.path(), "check pump.spectra").exits(0);
    }
}

#[test]
fn apply_says_in_json_which_fix_it_wrote() {
    let folder = folder_with(PUMP);
    let report = run_in(folder.path(), "fix pump.spectra --apply 1 --json --verify")
        .exits(0)
        .json();
    assert_eq!(report["applied"], 1);
    assert_eq!(report["fixes"].as_array().unwrap().len(), 1);
}

#[test]
fn apply_refuses_and_changes_nothing() {
    let folder = folder_with(PUMP);
    let run = |arguments| run_in(folder.path(), arguments);
    fs::write(folder.path().join("module.json"), CROSSING).unwrap();
    fs::write(
        folder.path().join("fine.spectra"),
        "spec Fine sys boolean b; gar b;",
    )
    .unwrap();
    run("fix pump.spectra --apply 900").refuses("the search ends with");
    run("fix pump.spectra --apply 0").refuses("--apply");
    run("fix fine.spectra --apply 1").refuses("is realizable");
    run("fix module.json --apply 1").refuses("a module in JSON");
    run("fix pump.spectra --apply 1 --since absent").refuses("absent");
    run("fix pump.spectra --apply 1 --timeout 0").exits(3);
    run_on("fix - --apply 1", PUMP).refuses("a regular file");
    assert_eq!(
        fs::read_to_string(folder.path().join("pump.spectra")).unwrap(),
        PUMP
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_fix_that_was_written_is_a_success_though_the_output_is_full() {
    for options in ["", "--json"] {
        let folder = folder_with(PUMP);
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let mut apply = command(&format!("fix pump.spectra --apply 1 {options}"));
        let run = Run::of(start(apply.current_dir(&folder).stdout(full), "")).exits(0);
        assert!(run.stderr.contains("fix 1 was applied"), "{run:#?}");
        run_in(folder.path(), "check pump.spectra").exits(0);
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_halfway_is_taken_back() {
    // The file is just within the limit of one block, so only the longer text passes it.
    let text = format!("{PUMP}{}", " ".repeat(511 - PUMP.len()));
    let folder = folder_with(&text);
    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        r#"ulimit -f 1 && exec "$0" fix pump.spectra --apply 1"#,
    ]);
    let shell = shell.arg(command("").get_program()).current_dir(&folder);
    let output = shell.output().unwrap();
    assert_eq!(output.status.code(), Some(2), "{output:?}");
    assert!(
        output
            .stderr
            .starts_with(b"error: cannot rewrite pump.spectra"),
        "{output:?}"
    );
    let left = fs::read_dir(&folder).unwrap();
    let left = left.map(|it| fs::read_to_string(it.unwrap().path()).unwrap());
    assert_eq!(Vec::from_iter(left), [text]);
}

#[test]
fn an_earlier_version_in_another_encoding_offers_the_way_back() {
    let folder = folder_with(PUMP);
    let earlier = format!("\u{feff}{PUMP}").replace("GF on;", "GF on <-> !dry;");
    let wide = Vec::from_iter(earlier.encode_utf16().flat_map(u16::to_be_bytes));
    fs::write(folder.path().join("earlier"), wide).unwrap();
    run_in(folder.path(), "fix pump.spectra --since earlier")
        .exits(0)
        .prints("line 5 + gar GF on <-> !dry;\n");
}
