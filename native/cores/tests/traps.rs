//! Small modules on which a plausible shortcut would give a wrong core.

use serde_json::{Value, json};
use spectra_cores_api::{Analysis, ElementId, Module, Request, analyze};

fn element(id: ElementId, kind: &str, constraints: &[(&str, &str, &str)]) -> Value {
    let constraint =
        |&(player, kind, expr): &_| json!({"player": player, "type": kind, "expr": expr});
    json!({"id": id, "kind": kind, "constraints": constraints.iter().map(constraint).collect::<Vec<_>>()})
}

fn guarantee(id: ElementId, kind: &str, expr: &str) -> Value {
    element(id, "guarantee", &[("sys", kind, expr)])
}

/// The core that QuickCore finds, which must be the only one.
fn only_core(elements: &[Value]) -> Vec<ElementId> {
    let document = json!({
        "format": "gr1-module", "version": 1, "elements": elements,
        "variables": [
            {"name": "request", "owner": "env", "type": "boolean"},
            {"name": "level", "owner": "env", "type": {"range": [0, 2]}},
            {"name": "grant", "owner": "sys", "type": "boolean"},
            {"name": "count", "owner": "sys", "type": {"range": [0, 6]}},
            {"name": "seen", "owner": "aux", "type": "boolean"},
        ],
    });
    let module = Module::from_json(document.to_string().as_bytes()).unwrap();
    let cores = |analysis| {
        analyze(&module, &Request::new(analysis))
            .unwrap()
            .cores
            .unwrap()
    };
    let mut found = cores(Analysis::Core);
    assert_eq!(found, cores(Analysis::All));
    found.remove(0)
}

/// Remark 1. Every count runs into the end of its domain. Early detection stops as soon as 5 is
/// lost, and from the region that is left, guarantee 3 would seem to be needed.
#[test]
fn initial_guarantees_are_minimized_against_the_exact_region() {
    let core = only_core(&[
        guarantee(
            1,
            "safety",
            "grant -> next(grant) & next(count) = count + 1",
        ),
        guarantee(2, "initial", "grant"),
        guarantee(3, "initial", "count = 5"),
    ]);
    assert_eq!(core, [1, 2]);
}

#[test]
fn a_justice_assumption_keeps_its_safety_when_no_justice_guarantee_is_left() {
    let core = only_core(&[
        element(
            1,
            "assumption",
            &[
                ("env", "justice", "request"),
                ("env", "safety", "next(level) != 2"),
            ],
        ),
        guarantee(2, "safety", "next(level) != 2"),
        guarantee(3, "safety", "next(level) != 1"),
    ]);
    assert_eq!(core, [3]);
}

#[test]
fn a_justice_assumption_keeps_the_automaton_that_a_guarantee_reads() {
    let automaton = [
        ("env", "justice", "seen"),
        ("sys", "safety", "next(seen) <-> request"),
    ];
    let core = only_core(&[
        element(1, "assumption", &automaton),
        guarantee(2, "safety", "!next(seen)"),
    ]);
    assert_eq!(core, [2]);
}

#[test]
fn an_element_with_an_initial_and_a_safety_constraint_is_no_initial_guarantee() {
    let both = [
        ("sys", "initial", "grant"),
        ("sys", "safety", "next(count) > count"),
    ];
    assert_eq!(
        only_core(&[
            guarantee(1, "initial", "count = 0"),
            element(2, "guarantee", &both)
        ]),
        [2]
    );
}

#[test]
fn domains_bind_both_players() {
    let core = only_core(&[
        guarantee(1, "safety", "next(level) <= 2"),
        guarantee(2, "justice", "count > 6"),
    ]);
    assert_eq!(core, [2]);
}

#[test]
fn a_module_that_is_lost_without_guarantees_has_the_empty_core() {
    let stuck = element(1, "assumption", &[("sys", "safety", "seen & !next(seen)")]);
    assert_eq!(only_core(&[stuck, guarantee(2, "safety", "false")]), [0; 0]);
}
