//! The order, the folds and the notes of a play's table, and the cause that its sentence gives.

use serde_json::{Value, json};

use crate::support::*;

fn play(source: &str) -> Value {
    run_on("explain - --json", source).exits(0).json()["plays"][0].take()
}

fn sentence(source: &str) -> String {
    play(source)["sentence"].as_str().unwrap().into()
}

const ROVERS: &str = "spec A env boolean storm;
    sys boolean[2] east; sys boolean[2] north; sys boolean horn; sys boolean[3] bay; sys boolean led0; sys boolean led1;
    gar GF east[0] & east[1] & north[0] & north[1] & horn & bay[0] & bay[1] & led0 & led1 & !storm;";

#[test]
fn the_columns_of_one_robot_stand_together() {
    let expected = "storm east[0] north[0] led0 east[1] north[1] led1 horn bay[0] bay[1]";
    assert_eq!(
        play(ROVERS)["shown"],
        json!(Vec::from_iter(expected.split(' ')))
    );
}

#[test]
fn with_several_bands_the_notes_have_their_own() {
    let narrow = Run::of(start(command("explain -").env("COLUMNS", "50"), ROVERS));
    let narrow = narrow.prints("\n\n  step\n   > 0  <- decisive\n");
    assert_eq!(narrow.stdout.matches("<- ").count(), 1);
}

#[test]
fn a_long_count_is_folded_and_keeps_its_steps() {
    let source = "spec A sys Int(0..40) fuel; sys Int(0..90) way;
        gar fuel = 40 & way = 0; gar G next(fuel) = fuel - 1 & next(way) = way + 2;";
    let play = play(source);
    assert_eq!(play["steps"].as_array().unwrap().len(), 42);
    let note = "fuel falls by 1 and way rises by 2 in each step";
    assert_eq!(
        play["folds"],
        json!([{"first": 2, "last": 39, "note": note}])
    );
    run_on("explain -", source).prints(&format!(
        "1  | 39    2\n  2-39  ...          <- {note}\n    40  | 0     80\n"
    ));
}

#[test]
fn a_count_with_a_rhythm_is_folded_and_a_short_one_is_not() {
    let source = |top: u32| {
        format!(
            "spec A sys boolean tick; sys Int(0..{top}) n; gar !tick & n = 0;
            gar G next(tick) != tick & (tick -> next(n) = n + 1) & (!tick -> next(n) = n);"
        )
    };
    let note = "n rises by 1 every 2 steps";
    assert_eq!(
        play(&source(20))["folds"],
        json!([{"first": 4, "last": 40, "note": note}])
    );
    assert_eq!(play(&source(4)).get("folds"), None);
}

#[test]
fn a_fold_hides_no_note() {
    let source =
        "spec A sys Int(0..40) n; gar n = 0; gar G next(n) = n + 1;\ngar alw n != 20 | n = 0;";
    let report = run_on("explain - --json --ids 1,2", source).json();
    let play = &report["plays"][0];
    assert_eq!(play["notes"][20], "gives up line 2");
    assert_eq!(
        [&play["folds"][0]["last"], &play["folds"][1]["first"]],
        [18, 21]
    );
}

#[test]
fn a_value_that_would_leave_its_range_is_named() {
    for (source, words) in [
        (
            "env boolean sold; counter stock(1..3) { stock = 3; dec: sold; } gar GF stock > 0;",
            "`stock` would have to fall below 1, the bottom of its range, and has no `underflow` clause.",
        ),
        (
            "env boolean a; counter c(0..1) { c = 0; inc: a; overflow: false; } gar GF c < 2;",
            "`c` would have to pass 1, the top of its range.",
        ),
        (
            "env Int(0..3) bid; sys Int(0..3) offer; gar alw offer > bid;",
            "`offer` would have to pass 3, the top of its range.",
        ),
        (
            "sys Int(0..2)[2] x; gar x[0] = 0 & x[1] = 0; gar G forall i in Int(0..1). next(x[i]) = x[i] + 5;",
            "]` would have to pass 2, the top of its range.",
        ),
        (
            "env Int(0..2) level; sys boolean fill; asm level = 0; asm G fill -> next(level) = level + 1; gar GF level = 1;",
            "`level` would have to pass 2, the top of its range. That counts as a win",
        ),
    ] {
        let sentence = sentence(&format!("spec A {source}"));
        assert!(sentence.contains(words), "{sentence}");
    }
}

#[test]
fn the_range_is_not_blamed_for_another_clash() {
    for source in [
        "sys Int(0..3) x; gar x = 3; gar G next(x) = x; gar G next(x) != x;",
        "env boolean a; sys Int(0..1) x; gar alw x = 0 -> a; gar alw x = 1 -> a;",
    ] {
        let sentence = sentence(&format!("spec A {source}"));
        assert!(!sentence.contains("range"), "{sentence}");
    }
}

#[test]
fn the_step_that_breaks_a_rule_of_the_core_says_so() {
    let play = play("spec A env boolean a; sys boolean b;\ngar G a & b;");
    assert!(
        play["notes"][0]
            .as_str()
            .unwrap()
            .starts_with("breaks line 2")
    );
}

#[test]
fn a_vacuous_win_names_the_guarantees_that_it_breaks_and_no_other() {
    let tank = "spec A env Int(0..1) level; sys boolean fill; sys boolean lamp;
        asm level = 1; asm G fill -> next(level) = level + 1;
        gar G lamp;";
    let source = format!("{tank}\ngar G level = 1 -> !fill;");
    assert_eq!(play(&source)["abandoned"], json!([{"step": 0, "id": 4}]));
    run_on("explain -", source)
        .prints("<- breaks line 4\n")
        .prints("Step 0 breaks line 4, but a `G`, unlike an `alw`, does not bind the last step.")
        .prints("  gar G level = 1 -> !fill;");
    let source = format!("{tank}\ngar G fill -> next(lamp) & !next(lamp);");
    assert!(sentence(&source).ends_with("could not meet line 4, but the environment fails first."));
    let starved = "spec A env boolean hot; sys boolean heat; asm G !heat -> !next(hot); asm GF hot;
        gar alw !heat;\ngar GF hot;";
    assert!(sentence(starved).ends_with("That counts as a win, without meeting line 3."));
}
