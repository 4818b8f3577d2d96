//! Reading, writing and building modules, and the refusal of broken ones.

use spectra_cores_module::{
    Bit, Constraint, ConstraintKind, Domain, Element, ElementKind, ErrorKind, Module,
    ModuleBuilder, Owner, Place, Player, Variable,
};

use crate::holds;

const PUMP: &str = r#"{"format": "gr1-module", "version": 1, "name": "Pump 🚰", "tool": [{}],
"variables": [
  {"name": "dry", "owner": "env", "type": "boolean"},
  {"name": "rate", "owner": "sys", "type": {"range": [-1, 1], "unit": "l/s"}},
  {"name": "led", "owner": "aux", "type": {"values": ["ON", "OFF"]}}],
"elements": [
  {"id": -4, "kind": "guarantee", "text": "next(dry) -> rate = 1", "constraints":
    [{"player": "sys", "type": "safety", "expr": "next(dry) -> rate = 1"}]},
  {"id": 9, "kind": "auxiliary", "file": "led.spectra", "line": 12, "constraints":
    [{"player": "sys", "type": "safety", "node": 3}]}],
"bits": [[1, 1, 0], [0, 0, 1]],
"nodes": [[0, 0, 1], [1, 1, 2]]}"#;

fn pump() -> Module {
    Module::from_json(PUMP.as_bytes()).unwrap()
}

#[test]
fn both_forms_of_a_constraint_mean_the_same() {
    let module = pump();
    assert_eq!((module.index_of(9), module.index_of(0)), (Some(1), None));
    for (dry, rate) in [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2)] {
        let found = [0, 1].map(|index| holds(module.circuit(), index, &[0, rate], &[dry]));
        assert_eq!(found, [dry == 0 || rate == 2; 2]);
    }
}

#[test]
fn the_builder_and_a_round_trip_give_the_same_module() {
    let mut builder = ModuleBuilder::new();
    builder
        .name("Pump 🚰")
        .env("dry", Domain::Boolean)
        .sys("rate", Domain::Range(-1, 1))
        .aux("led", Domain::values(["ON", "OFF"]))
        .guarantee(-4, ConstraintKind::Safety, "next(dry) -> rate = 1")
        .element(Element::new(9, ElementKind::Auxiliary).with_line(12));
    let diagram = Constraint::node(Player::Sys, ConstraintKind::Safety, 3);
    assert!(builder.constraint(8, diagram.clone()).is_err());
    builder.constraint(9, diagram).unwrap();
    assert!(builder.file(8, "led.spectra").is_err());
    builder.file(9, "led.spectra").unwrap();
    assert_eq!(builder.build().unwrap_err().kind(), ErrorKind::Diagram);
    builder.bits([Bit::new(1, 1, false), Bit::new(0, 0, true)]);
    let json = builder
        .nodes([[0, 0, 1], [1, 1, 2]])
        .build()
        .unwrap()
        .to_json();

    let (copy, pump) = (Module::from_reader(json.as_bytes()).unwrap(), pump());
    assert_eq!(copy.name(), pump.name());
    assert_eq!(copy.variables(), pump.variables());
    assert_eq!(copy.elements(), pump.elements());
    assert_eq!((copy.bits(), copy.nodes()), (pump.bits(), pump.nodes()));
}

#[test]
fn every_encoding_reads_like_the_clean_file() {
    let windows = PUMP.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    };
    for bytes in [
        windows.clone().into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ] {
        assert_eq!(
            Module::from_json(&bytes).unwrap().to_json(),
            pump().to_json()
        );
        for length in 0..bytes.len() {
            assert!(Module::from_json(&bytes[..length]).is_err());
        }
    }
    let utf32 = |order: fn(u32) -> [u8; 4]| marked.chars().flat_map(move |it| order(it.into()));
    for bytes in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf32(u32::to_le_bytes).collect(),
        utf32(u32::to_be_bytes).collect(),
    ] {
        let message = Module::from_json(&bytes).unwrap_err().to_string();
        assert!(message.ends_with("save the file as UTF-8"), "{message}");
    }
    let error = Module::from_json(b"{\n \"\xE9\"}").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Encoding);
    assert_eq!(*error.place(), Place::Text { line: 2, column: 3 });
}

#[test]
fn refusals_name_the_place_and_the_cause() {
    use ErrorKind::{Constraint, Diagram, Duplicate, EmptyDomain, Format, Json, Version};
    let (safety, node) = (r#""safety", "node""#, r#", "node": 3"#);
    for (old, new, kind, message) in [
        (
            "\"env\",",
            "\"env\"",
            Json,
            "line 3, column 34: broken JSON",
        ),
        ("\"env\"", r#""\u001b[m""#, Json, r"variant `\u{1b}[m`"),
        (PUMP, "[1]", Format, "a JSON object"),
        ("gr1-module", "other", Format, "`\"other\"`"),
        ("1, \"name\":", "2, \"name\": 5, \"x\":", Version, "is `2`"),
        ("\"version\": 1,", "", Version, "missing"),
        ("\"id\": -4", "\"id\": 9", Duplicate, "element 9 (line 12)"),
        ("\"led\"", "\"dry\"", Duplicate, "variables[2]: `dry`"),
        ("\"OFF\"", "\"ON\"", Duplicate, "value `ON`"),
        ("\"ON\", \"OFF\"", "", EmptyDomain, "`led`"),
        ("[-1, 1]", "[1, -1]", EmptyDomain, "`rate`"),
        ("[1, 1, 0]", "[3, 1, 0]", Diagram, "bits[0]: variables[3]"),
        ("[1, 1, 0]", "[1, 2, 0]", Diagram, "position 2"),
        ("[1, 1, 0]", "[1, 1, 2]", Json, "expected 0 or 1"),
        ("[1, 1, 0]", "[0, 0, 1]", Duplicate, "bits[1]"),
        ("[1, 1, 2]", "[2, 1, 2]", Diagram, "bits[2]"),
        ("[1, 1, 2]", "[1, 1, 3]", Diagram, "cycle"),
        ("[1, 1, 2]", "[1, 4294967295, 2]", Diagram, "dangling"),
        (node, r#", "node": 4"#, Diagram, "element 9 (line 12)"),
        (
            node,
            "",
            Constraint,
            "(line 12): constraints[0]: has neither",
        ),
        (node, r#", "node": 3, "expr": "dry""#, Constraint, "both"),
        (
            "\"player\": \"sys\"",
            "\"player\": \"env\"",
            Constraint,
            "element -4",
        ),
        ("safety", "justice", Constraint, "element -4"),
        (
            safety,
            r#""justice", "node""#,
            Constraint,
            "next value of `dry`",
        ),
        (safety, r#""initial", "node""#, Constraint, "element 9"),
    ] {
        let error = Module::from_json(PUMP.replacen(old, new, 1).as_bytes()).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
    let absent = Module::from_file("no such module.json").unwrap_err();
    assert_eq!(absent.kind(), ErrorKind::Io);
}

#[test]
fn assumptions_about_unknowable_values_get_a_warning() {
    let module = ModuleBuilder::new()
        .env("e", Domain::Boolean)
        .sys("s", Domain::Boolean)
        .aux("x", Domain::Boolean)
        .assumption(1, ConstraintKind::Safety, "s & x -> next(e)")
        .assumption(2, ConstraintKind::Safety, "e -> next(x)")
        .assumption(3, ConstraintKind::Initial, "e")
        .assumption(4, ConstraintKind::Initial, "e | s")
        .assumption(5, ConstraintKind::Initial, "next(e)")
        .assumption(6, ConstraintKind::Justice, "s")
        .guarantee(7, ConstraintKind::Safety, "next(s)")
        .build()
        .unwrap();
    let warned: Vec<_> = module.warnings().iter().map(|each| each.element).collect();
    assert_eq!(warned, [2, 4, 5]);
    assert!(module.warnings()[0].message.contains("next value of `x`"));
}

#[test]
fn domains_know_their_bits() {
    for (domain, max_index, bits) in [
        (Domain::Boolean, 1, 1),
        (Domain::Range(5, 5), 0, 1),
        (Domain::Range(-2, 1), 3, 2),
        (Domain::Range(0, 4), 4, 3),
        (Domain::Range(i64::MIN, i64::MAX), u64::MAX, 64),
    ] {
        assert_eq!((domain.max_index(), domain.bits()), (max_index, bits));
    }
}

#[test]
fn generated_variables_keep_their_labels() {
    let with = |field: &str| {
        let text = pump()
            .to_json()
            .replacen('{', &format!(r#"{{"generated": {field},"#), 1);
        Module::from_json(text.as_bytes()).unwrap()
    };
    let name = pump().variables()[1].name.clone();
    let labelled = with(&format!(r#"{{"{name}": "the last level", "none": "x"}}"#));
    let again = Module::from_json(labelled.to_json().as_bytes()).unwrap();
    let labels = |module: &Module| [0, 1, 2].map(|it| module.label(it).map(String::from));
    assert_eq!(labels(&again), [None, Some("the last level".into()), None]);
}

/// With every field of the first release, in which no variable says whether it was generated.
#[test]
fn a_file_of_the_first_release_opens_whole() {
    let released = r#"{"format":"gr1-module","version":1,"name":"Old","variables":[{"name":"x","owner":"env","type":{"range":[0,2]},"line":2},{"name":"PREV_aux_0","owner":"aux","type":"boolean"},{"name":"mode","owner":"aux","type":{"values":["A","B"]},"line":3}],"elements":[{"id":7,"kind":"assumption","file":"lib.spectra","line":4,"text":"asm G x < 2;","constraints":[{"player":"env","type":"safety","expr":"x < 2"},{"player":"sys","type":"initial","node":2}]}],"bits":[[1,0,0]],"nodes":[[0,1,0]],"generated":{"PREV_aux_0":"PREV(x = 1)"}}"#;
    let module = Module::from_json(released.as_bytes()).unwrap();
    let marked = released.replace(r#""boolean""#, r#""boolean","generated":true"#);
    assert_eq!(module.to_json(), marked);
    let unlabelled = released.replace(r#"{"PREV_aux_0":"PREV(x = 1)"}"#, "{}");
    let labelled = released.replace(r#"{"PREV_aux_0":"#, r#"{"mode":"#);
    for (text, is_mode_generated) in [(released, false), (&unlabelled, false), (&labelled, true)] {
        let module = Module::from_json(text.as_bytes()).unwrap();
        assert_eq!(
            [0, 1, 2].map(|it| module.is_generated(it)),
            [false, true, is_mode_generated]
        );
    }
    let misshapen = released.replace(r#""id":7"#, r#""id":7,"name":["n"]"#);
    let error = Module::from_json(misshapen.as_bytes()).unwrap_err();
    assert!(error.to_string().contains("expected a string"), "{error}");
}

#[test]
fn a_file_keeps_whether_a_variable_was_declared_or_generated() {
    let mut builder = ModuleBuilder::new();
    builder
        .env("next(x)", Domain::Boolean)
        .sys("state", Domain::Boolean)
        .variable(Variable::new("monitor", Owner::Aux, Domain::Boolean).declared());
    for (name, label) in [("next(x)", None), ("state", Some("trigger state"))] {
        let variable = builder.variable_mut(name).unwrap();
        *variable = variable.clone().generated(label);
    }
    assert!(builder.variable_mut("absent").is_none());
    let copy = Module::from_json(builder.build().unwrap().to_json().as_bytes()).unwrap();
    assert_eq!(
        [0, 1, 2].map(|it| (copy.is_generated(it), copy.label(it))),
        [(true, None), (true, Some("trigger state")), (false, None)]
    );
}
