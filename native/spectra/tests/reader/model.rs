//! The model that a host keeps: what names stand for, also in broken files, and what is read from it.

use std::path::Path;

use spectra_cores_module::Position;
use spectra_cores_spectra::{Model, Overlay, Symbol};

const MAIN: &str = "/unsaved/main.spectra";
const LIBRARY: &str = "/unsaved/library.spectra";

fn files(main: &str, library: &str) -> Overlay {
    Overlay::from_iter([(MAIN, main), (LIBRARY, library)])
}

fn model(main: &str, library: &str) -> Model {
    Model::read(Path::new(MAIN), &files(main, library)).unwrap()
}

/// The symbol where `place` first stands in `text`, the main file.
fn symbol(model: &Model, text: &str, place: &str) -> Option<Symbol> {
    let before = &text[..text.find(place).unwrap()];
    let position = Position {
        line: before.split('\n').count() as u32,
        column: before.rsplit('\n').next().unwrap().len() as u32 + 1,
    };
    model.symbol_at(Path::new(MAIN), position)
}

#[test]
fn every_name_leads_to_its_definition_and_type_in_a_file_with_errors() {
    let text = "import \"library.spectra\" spec Main
        type Colour = {RED, GREEN};
        sys Colour[2] light;
        gar G (light[0] = ;
        define last := 2 - 1;
        gar G forall i in Int(0..last).
          light[i] = GREEN & (exists i in boolean.
            i & holds(unknown));
        pattern often(p) { GF p; }
        gar each{Colour c}:
          G light[1] != c;
        define loop := loop;";
    let model = model(text, "spec Library\npredicate holds(boolean b): b;");
    for (place, line, value_type) in [
        ("Colour[2]", 2, Some("{RED, GREEN}")),
        ("light[i]", 3, Some("{RED, GREEN}[]")),
        ("last)", 5, Some("Int")),
        ("i] =", 6, Some("Int(0..last)")),
        ("GREEN &", 2, Some("{RED, GREEN}")),
        ("i & holds", 7, Some("boolean")),
        ("holds", 2, Some("boolean")),
        ("p; }", 9, Some("boolean")),
        ("c;", 10, Some("{RED, GREEN}")),
        ("loop;", 12, None),
    ] {
        let found = symbol(&model, text, place).unwrap();
        assert_eq!(found.definition.line, line, "{place}");
        assert_eq!(found.definition.imported, place == "holds", "{place}");
        assert_eq!(found.value_type.as_deref(), value_type, "{place}");
    }
    let lines = |place| {
        let found = symbol(&model, text, place).unwrap();
        Vec::from_iter(found.occurrences.iter().map(|it| it.line))
    };
    assert_eq!(lines("light;"), [3, 7, 11]);
    assert_eq!(lines("i in Int"), [6, 7]);
    assert_eq!(lines("GREEN}"), [2, 7]);
    assert_eq!(symbol(&model, text, "unknown"), None);
    assert_eq!(symbol(&model, text, "forall"), None);
    let errors = model.lower().unwrap_err();
    let lines = Vec::from_iter(errors.iter().filter_map(|it| it.line()));
    assert_eq!(lines, [4, 8, 12], "{errors}");
}

#[test]
fn what_follows_more_errors_than_are_reported_is_still_resolved() {
    let text = format!(
        "spec Main\n{}sys boolean x;\ngar x & x;",
        "gar &;".repeat(80)
    );
    let found = symbol(&model(&text, ""), &text, "x & x").unwrap();
    assert_eq!(found.occurrences.len(), 3);
}

#[test]
fn an_update_follows_the_edited_file_and_keeps_the_errors_of_the_others() {
    let text = "import \"library.spectra\" spec Main sys boolean x; gar holds(x);";
    let (broken, whole) = (
        "spec L predicate holds(boolean b): ;",
        "spec L predicate holds(boolean b): b;",
    );
    let first = model(text, broken);
    let second = first
        .update(&files(&format!("{text} gar x;"), broken))
        .unwrap();
    assert_eq!(second.lower().unwrap_err(), first.lower().unwrap_err());
    let third = second.update(&files(text, whole)).unwrap();
    let [updated, cold] =
        [third, model(text, whole)].map(|it| it.lower().unwrap().module().to_json());
    assert_eq!(updated, cold);
}

/// The first guarantee settles what `limit` means, so the import's own define is no part of the game.
#[test]
fn revisions_change_the_namesake_that_is_lowered() {
    let model = model(
        "import \"library.spectra\" spec Main sys Int(0..9) x;\n\
         define limit := 3;\ngar G x <= limit;\ngar G above(x);",
        "spec Library define limit := 7; predicate above(Int(0..9) n): n > limit;",
    );
    let module = model.lower().unwrap().into_module();
    let revisions = model
        .revisions(&module, &[module.elements()[1].id], None)
        .unwrap();
    let offers = |change: &str| revisions.iter().any(|it| it.action.contains(change));
    assert!(offers("`3` to `2`"), "{revisions:#?}");
    assert!(!offers("`7` to"), "{revisions:#?}");
}
