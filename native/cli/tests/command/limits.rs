//! A limit ends the run with what was found, says why, and exits with 3.

use serde_json::json;

use crate::support::*;

#[test]
fn the_limit_on_cores_keeps_that_many() {
    let cut = run("all crossing.json --max-cores 2 --json").exits(3);
    assert_eq!(cut.cores().len(), 2);
    assert_eq!(cut.json()["complete"], false);
    run("all crossing.json --max-cores 1")
        .exits(3)
        .prints("Core 1 (")
        .prints("Cut short by the limit of 1 core (--max-cores).");
    run("all crossing.json --max-cores 4 --timeout 1e30 --memory 1G").exits(0);
}

#[test]
fn the_time_limit_ends_endless_work() {
    let cut = run_on("all - --timeout 0.7", endless())
        .exits(3)
        .prints("Cut short by the time limit of 0.7 s");
    assert_eq!(cut.stderr, "", "progress is for terminals only");
    assert_eq!(
        run("check crossing.json --timeout 0 --json")
            .exits(3)
            .json()["verdict"],
        "unknown"
    );
}

#[test]
fn the_memory_limit_ends_work_that_needs_more() {
    // No variable order makes the diagram of a product small.
    let mut module = safeties(3, &["x0 * x1 = x2"]);
    for (variable, top) in [4095, 4095, 16_777_215].into_iter().enumerate() {
        module["variables"][variable]["type"] = json!({"range": [0, top]});
    }
    run_on("check - --memory 1", module.to_string())
        .exits(3)
        .prints("Cut short by the memory limit of 1 MiB (--memory).\nThe verdict is unknown.");
}
