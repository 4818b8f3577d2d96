//! What a core shows of the inside of its statements.

use serde_json::json;

use crate::support::*;

const VALVES: &str = "spec Valves
env boolean leak;
sys boolean[3] open;
define LAST := 2;
define drained := open[LAST];
define dry := !open[0];
gar shut: G leak -> dry & /* the
  others */ (forall i in Int(1..2). !open[i]);
gar GF drained;
";

#[test]
fn the_guilty_instance_is_underlined_above_the_defines_that_matter() {
    run_on("core -", VALVES).exits(0).prints(
        "
  line 7  gar shut: G leak -> dry & (forall i in Int(1..2). !open[i]);
                                                            ^^^^^^^^ for i = 2
  line 9  gar GF drained;
            line 5  define drained := open[LAST];
            line 4  define LAST := 2;
",
    );
}

#[test]
fn the_report_has_spans_and_bindings_for_each_id() {
    let place = |line, column| json!({"line": line, "column": column});
    let instance = json!({"start": place(8, 37), "end": place(8, 45), "bindings": [["i", 2]]});
    let whole = json!({"start": place(9, 1), "end": place(9, 16)});
    let report = run_on("core - --json", VALVES).json();
    assert_eq!(report["parts"], json!([{"1": [instance], "2": [whole]}]));
}

#[test]
fn a_part_of_a_line_that_is_too_long_is_quoted() {
    let narrow = start(command("core -").env("COLUMNS", "40"), VALVES);
    Run::of(narrow).prints("\n          ^ !open[i] for i = 2\n");
}

#[test]
fn a_part_behind_a_define_is_underlined_there() {
    let source = "spec Oven\nsys boolean hot; sys boolean lit;\ndefine idle := !lit & !hot;
gar G next(idle);\ngar GF hot;";
    run_on("core -", source).prints(
        "
  line 4  gar G next(idle);
                     ^^^^
            line 3  define idle := !lit & !hot;
                                          ^^^^
",
    );
}

#[test]
fn a_counter_is_said_to_stay_and_is_not_printed_twice() {
    let source = "spec Laps\ncounter n(1..3) {\nn = 1;\n}\ngar GF n = 3;";
    run_on("core -", source).prints(
        "  line 2  counter n(1..3): the value stays when no clause applies\n  line 3  n = 1;\n",
    );
}
