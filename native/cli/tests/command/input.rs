//! Files as editors save them, and the refusal of bad files and bad arguments.

use crate::support::*;

#[test]
fn encodings_read_like_the_clean_file() {
    let clean = CROSSING.replace("gar GF", "gar Schranke_öffnet: GF");
    let marked = format!("\u{feff}{}", clean.replace('\n', "\r\n"));
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for file in [
        clean.into(),
        marked.clone().into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        run_on("intersection -", file)
            .exits(0)
            .prints("line 20  gar Schranke_öffnet: GF gate = OPEN;\n");
    }
}

#[test]
fn bad_files_are_refused_with_place_and_cause() {
    let absent = run("check absent.json").refuses("error: absent.json: ");
    assert_eq!(absent.stderr.matches("absent.json").count(), 1);
    run("core .").refuses("error: .: this is a folder");
    run_on("check -", "").refuses("error: standard input: ");
    let faults = [
        ("\"version\": 1,", "\"version\": 1", "line 4"),
        ("\"version\": 1", "\"version\": 9", "`9`"),
        ("\"id\": 10", "\"id\": 11", "11"),
        ("\"gate = OPEN\"", "\"gait = OPEN\"", "gait"),
        ("\"gate = OPEN\"", "\"gate + bell\"", "element 11"),
    ];
    for (good, bad, cause) in faults {
        run_on("all - --json", CROSSING.replace(good, bad)).reports_error(cause);
    }
}

#[test]
fn bad_arguments_are_refused_before_the_file_is_read() {
    let misuses = [
        ("", "Usage:"),
        ("cores absent.json", "'core'"),
        ("core", "<FILE>"),
        ("core absent.json --algorithm punch", "quickcore"),
        ("check absent.json --algorithm ddmin", "--algorithm"),
        ("all absent.json --timeout -1", "time limit"),
        ("all absent.json --timeout soon", "--timeout"),
        ("all absent.json --threads 0", "threads"),
        ("all absent.json --max-cores 0", "limit on cores"),
        ("assumptions absent.json --max-cores 1", "--all"),
        ("core absent.json --engine steam", "compact"),
        ("all absent.json --memory lots", "--memory"),
    ];
    for (arguments, cause) in misuses {
        run(arguments).refuses(cause);
    }
}

#[test]
fn help_and_version_are_answers() {
    run("--help")
        .exits(0)
        .prints("\nCommands:\n  check ")
        .prints("\nMore commands:\n")
        .prints("intersection")
        .prints("\nOptions for experts:\n")
        .prints("Exit status");
    run("all --help")
        .exits(0)
        .prints("--max-cores")
        .prints("top-down");
    run("--version").exits(0).prints(env!("CARGO_PKG_VERSION"));
}

#[test]
fn completions_and_the_manual_page_cover_every_option() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        run(&format!("completions {shell}"))
            .exits(0)
            .prints("max-realizable")
            .prints("max-cores");
    }
    run("completions csh").refuses("powershell");
    run("manual")
        .exits(0)
        .prints(".TH spectra-cores 1")
        .prints("\\-\\-timeout")
        .prints("\\-\\-max\\-cores N")
        .prints("One of: duality, punch")
        .prints("EXIT STATUS");
}
