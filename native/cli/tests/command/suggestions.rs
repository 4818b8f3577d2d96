//! What `suggest` must and must not offer.

use crate::diagnosis::suggestions;
use crate::support::*;

#[test]
fn an_input_that_never_occurs_is_no_cure() {
    let requests = "spec A env boolean req; env boolean jam; sys boolean work;
        asm !req; asm G req & !work -> next(req); asm G req & work -> !next(req);
        gar G work -> req & !jam; gar GF !req | work;";
    let found = suggestions(requests);
    assert_eq!(found[..2], ["asm GF !req | work | !jam;", "asm GF !jam;"]);
    for line in ["asm G req -> next(req);", "asm GF !req;", "asm alw !req;"] {
        assert!(!found.iter().any(|it| it == line), "{found:?}");
    }
    // Each safety would let the system keep the train away for ever.
    let found = suggestions(include_str!("../../../../examples/crossing.spectra"));
    assert!(found.iter().all(|it| it.starts_with("asm GF")), "{found:?}");
}

#[test]
fn freezing_an_input_is_said_and_comes_last() {
    let source = "spec A env boolean target; env boolean ok; sys boolean lost;
        gar G lost | next(target) != target -> next(lost); gar GF ok | !lost;";
    let report = run_on("suggest - --json --verify", source).exits(0).json();
    let [first, .., last] = &report["suggestions"].as_array().unwrap()[..] else {
        panic!("{report}");
    };
    assert_eq!(first[0].get("freezes"), None);
    assert_eq!(last[0]["freezes"][0], "target");
    run_on("suggest -", source).prints("asm G next(target) = target; // freezes target\n\nAdd");
}

#[test]
fn an_input_is_pinned_only_if_nothing_else_helps() {
    run_on("suggest -", "spec A env boolean a; gar alw !a;").prints("asm alw !a; // freezes a");
    let found = suggestions("spec A env boolean a; gar GF a;");
    assert_eq!(found, ["asm GF a;", "asm G !a -> next(a);"]);
}

#[test]
fn an_unrelated_input_is_left_out() {
    let found = suggestions("spec A env Int(0..3) n; env boolean a; asm n = 0; gar GF a;");
    assert_eq!(found, ["asm GF a;", "asm G !a -> next(a);"]);
}

#[test]
fn monitors_and_counters_are_read() {
    let counted = "spec A env boolean a;
        counter k(0..3) { k = 0; inc: a; reset: !a; overflow: keep; } gar alw k < 3;";
    let monitored = "spec A env boolean a; env boolean b;
        monitor boolean w { !w; G next(w) <-> (a | w & !b); } gar GF !w;";
    for (source, name) in [(counted, "k "), (monitored, "w")] {
        let found = suggestions(source);
        let reads_it = |it: &String| it.replace("alw", "").contains(name);
        assert!(found.iter().any(reads_it), "{found:?}");
    }
}

#[test]
fn one_justice_ends_many_conflicts() {
    let client = |it| format!("env boolean r{it}; gar GF !r{it};");
    let source = format!("spec A {}", String::from_iter((0..5).map(client)));
    assert_eq!(suggestions(&source)[0].matches(" & ").count(), 4);
}

#[test]
fn cells_of_unlike_arrays_are_compared_by_arithmetic() {
    for (length, line) in [(2, "asm GF x[0] = y[0];"), (3, "asm GF x[0] = y[0] + 0;")] {
        let source = format!(
            "spec A env Int(0..3)[2] x; env Int(0..3)[{length}] y; gar GF x[0] - y[0] = 0;"
        );
        let found = suggestions(&source);
        assert!(found.iter().any(|it| it == line), "{found:?}");
    }
}

#[test]
fn a_value_named_like_a_variable_is_written_in_a_set() {
    let source = "spec A sys boolean b; env {b, y, z} x; gar GF x != y & x != z;";
    assert_eq!(suggestions(source)[0], "asm GF (x in {b});");
    let monitored = "spec A env boolean a; sys boolean b; type U = {b, y, z};
        monitor U w { w = y; G next(w) != z; G a <-> next(w) != y; } gar GF w != y;";
    let found = suggestions(monitored);
    assert!(found.iter().all(|it| !it.contains("{b}")), "{found:?}");
}

#[test]
fn what_only_an_import_declares_is_written_in_a_set_or_not_at_all() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("suggested-imports");
    std::fs::create_dir_all(&folder).unwrap();
    let library = "spec L type Color = {RED, GREEN, BLUE}; env boolean far;
        predicate isFine(Color c): c = RED | far;";
    let main = "import \"lib.spectra\" spec A env Color c; gar GF isFine(c);";
    std::fs::write(folder.join("lib.spectra"), library).unwrap();
    std::fs::write(folder.join("main.spectra"), main).unwrap();
    let mut suggest = command("suggest main.spectra");
    let printed = Run::of(start(suggest.current_dir(folder), "")).prints("asm GF (c in {RED});");
    assert!(!printed.stdout.contains("far") && !printed.stdout.contains("= RED"));
}

#[test]
fn the_assumptions_in_the_way_are_named() {
    let hidden = "spec Hidden env boolean busy; env boolean far; sys boolean go;
asm GF far;
asm stuck: alw busy;
gar free: GF !busy & go;";
    run_on("suggest - --verify", hidden)
        .prints("what is assumed already leaves no play")
        .prints("In the way (1 assumption):\n  line 3  asm stuck: alw busy;\n")
        .exits(0);
}

#[test]
fn an_assumption_is_not_in_the_way_for_the_past_operator_that_it_defines() {
    let shared = "spec Shared env boolean done; sys boolean go;
asm G PREV(go) -> next(done);
gar G go;
gar GF !PREV(go);";
    let report = run_on("suggest - --json", shared).json();
    assert_eq!(report["hopeless"], true);
    assert_eq!(report.get("obstacles"), None);
}
