//! The lint `not-spectra`, on what Spectra refuses and on the near misses that it accepts.

use spectra_cores_module::{Module, Slip, SlipKind};
use spectra_cores_spectra::{read_bytes, reread};

use crate::support::read_files;

const HEADER: &str = "spec Gate env boolean ask; sys boolean open; sys Int(0..4) level; \
                      sys {UP, DOWN} arm; sys boolean[2] lamp;";

/// The text that is blamed, a part of the message, and the declarations.
#[rustfmt::skip]
const REFUSED: &[(&str, &str, &str)] = &[
    ("next(open)", "in a justice", "gar GF ask | next(open);"),
    ("next(ask)", "initial constraint", "asm next(ask);"),
    ("open", "initial assumption", "asm ask & !open;"),
    ("next(lamp[0])", "of an output", "asm G ask -> next(lamp[0]);"),
    ("lamp.any", "array function", "define lit := lamp.any; gar G lit;"),
    ("level in {1}", "set test", "gar forall i in Int(0..1). (level in {1}) | lamp[i];"),
    ("lamp[pick]", "index in a define", "env Int(0..1) pick; define lit := lamp[pick]; gar G lit;"),
    ("grid.all", "several dimensions", "sys boolean[2][2] grid; gar grid.all;"),
    ("lamp[0] = row[2]", "different sizes", "sys boolean[3] row; gar lamp[0] = row[2];"),
    ("arm = other", "same order", "sys {DOWN, UP} other; gar arm = other;"),
    ("open = (level in {1})", "set test", "gar open = (level in {1});"),
    ("level", "exactly its type", "predicate low(Int(0..9) x): x < 2; gar low(level);"),
    ("level", "to be a Boolean", "predicate is(boolean x): x; gar is(level > 1);"),
    ("TWO", "takes a define", "define TWO := 2; predicate at(Int(0..4) x): level = x; gar at(TWO);"),
    ("lamp", "without an index", "predicate lit(boolean[2] x): x[1]; gar lit(lamp);"),
    ("open", "for the variable", "sys {open, shut} door; gar door = open;"),
    ("shut", "for the enum value", "sys {wide, shut} door; sys boolean shut; gar !shut;"),
    ("seen", "inside a predicate", "monitor boolean seen { !seen; } predicate p(boolean x): x | seen; gar p(ask);"),
    ("ask", "inside a pattern", "pattern often(x) { GF x | ask; } gar often(open);"),
    ("i", "quantifier", "gar !(exists i in Int(0..1). lamp[i]);"),
    ("i", "trigger", "gar each{Int(0..1) i}: trig [ask] |=> [lamp[i]];"),
    ("exists i in Int(0..1). lamp[i]", "directly", "gar G next(exists i in Int(0..1). lamp[i]);"),
    ("level != TOP", "0..4 with 5", "define TOP := 5; gar level != TOP;"),
    ("level = x", "0..4 with 5", "predicate at(Int(0..4) x): level = x; gar at(1) | at(5);"),
    ("level != i", "0..4 with 5", "gar each{Int(4..5) i}: level != i;"),
    ("level = i", "0..4 with 5", "gar forall i in Int(4..5). ask -> open & level = i;"),
    ("tick", "as an index", "counter tick(0..1) { inc: ask; } gar G lamp[tick];"),
    ("level / 2", "divides", "define half := level / 2; gar half = 1;"),
    ("0 - 1", "negative", "sys Int((0 - 1)..1) tilt;"),
    ("-1", "without a sign", "sys Int(-1..1) tilt;"),
    ("3000000000", "above", "gar level < 3000000000;"),
    ("level in {1-3, 2}", "twice", "gar level in {1-3, 2};"),
    ("level in {3-9}", "leaves", "gar level in {3-9};"),
    ("arm not in {UP, DOWN}", "every value", "gar arm not in {UP, DOWN};"),
    ("ONE", "literals", "define ONE := 1; gar level in {ONE};"),
    ("PREV(ask)", "regular expression", "gar trig [PREV(ask)] |=> [open];"),
    ("keep", "reserves", "sys boolean keep;"),
    ("level", "write a Boolean", "define unused := open & level;"),
    ("{1, 2}", "as many cells", "define UNUSED[3] := {1, 2};"),
];

#[rustfmt::skip]
const ACCEPTED: &[&str] = &[
    "gar GF !next(open); gar GF next(!open); gar GF next(open & ask);",
    "asm !open;",
    "gar G regexp([level in {1, 2}]); gar G next(lamp.any) | (level not in {1});",
    "sys boolean[3] row; gar lamp[0] <-> row[2]; gar lamp[0] = open;",
    "type Bit = Int(0..1); sys Bit[2] two; sys Bit[3] three; gar two[0] = three[0];",
    "predicate is(boolean x): x; define high := level > 1; gar is(high) & is(!(level > 1));",
    "sys {open, shut} door; gar open;",
    "gar (exists i in Int(0..1). lamp[i]) | !(exists i in Int(0..1). lamp[i]);",
    "define TOP := 2 + 3; gar level != TOP;",
    "gar forall i in Int(4..5). ask -> i < 5 & level = i;",
    "define HALF := 4 / 2; unused := level / 2; sys Int(0..HALF) small; gar lamp[HALF / 2];",
    "define N := 2; sys Int((N - 1)..(N + 1)) near; gar G !(PREV(ask)) | open;",
    "sys Int(0..1) pick; gar G lamp[1 - pick];",
    "gar (ask & open) = TRUE; gar G next(level) in {1, 1};",
    "counter open(0..1) { inc: ask; } type level = boolean;",
];

fn read(declarations: &str) -> Module {
    let text = format!("{HEADER}\r\n{declarations}");
    let read = read_bytes("gate.spectra", text.as_bytes());
    read.unwrap_or_else(|errors| panic!("{errors}"))
        .into_module()
}

const NONE: [&Slip; 0] = [];

fn lints(module: &Module) -> Vec<&Slip> {
    let slips = module.slips().iter();
    slips.filter(|it| it.kind == SlipKind::NotSpectra).collect()
}

#[track_caller]
fn only_slip(module: &Module) -> (&Slip, &str) {
    let (file, &[slip]) = (&module.sources()[0], &lints(module)[..]) else {
        panic!("{}\n{:#?}", module.sources()[0].text, module.slips());
    };
    (slip, &file.text[file.range(&slip.span).unwrap()])
}

#[test]
fn what_spectra_refuses_is_named_where_it_stands() {
    for &(blamed, words, declarations) in REFUSED {
        let module = read(declarations);
        let (slip, text) = only_slip(&module);
        assert_eq!(text, blamed, "{declarations}");
        assert!(slip.message.contains(words), "{declarations}: {slip:?}");
    }
}

#[test]
fn near_misses_that_spectra_accepts_have_no_lint() {
    for declarations in ACCEPTED {
        assert_eq!(lints(&read(declarations)), NONE, "{declarations}");
    }
}

#[test]
fn a_fix_leaves_no_lint() {
    #[rustfmt::skip]
    let cases = [
        ("gar GF next(open);", "gar GF open;"),
        ("gar G !PREV(ask) | open;", "gar G !(PREV(ask)) | open;"),
        ("gar ask: GF open;", "gar ask_2: GF open;"),
        ("define ON := TRUE; gar open = ON;", "define ON := true; gar open = ON;"),
        ("gar level = 5 / 2;", "gar level = 2;"),
        ("define N := 3; sys boolean[N - 1] row;", "define N := 3; sys boolean[(N - 1)] row;"),
        ("sys boolean[3] row; gar ask & lamp[0] != row[0];", "sys boolean[3] row; gar ask & (lamp[0] xor row[0]);"),
        ("sys Int(0..1)[2] x; sys Int(0..1)[3] y; gar x[0] < y[0];", "sys Int(0..1)[2] x; sys Int(0..1)[3] y; gar x[0] + 0 < y[0];"),
    ];
    for (before, after) in cases {
        let module = read(before);
        let edits = &only_slip(&module).0.fixes[0].1;
        let text = module.sources()[0].edited(edits).unwrap();
        assert_eq!(text, format!("{HEADER}\r\n{after}"));
        let fixed = reread(module.sources(), &[(0, &text)]).unwrap();
        assert_eq!(lints(fixed.module()), NONE, "{after}");
    }
}

#[test]
fn an_import_lends_types_and_bounds_but_no_name_to_a_formula() {
    let read = |declarations: &str| {
        let main = format!("import \"near.spectra\" {HEADER} {declarations}");
        let near = "import \"far.spectra\" spec Near type Hue = {RED, BLUE}; define MOST := 3;";
        let far = "spec Far type Flag = boolean;";
        let files = [
            ("main.spectra", &*main),
            ("near.spectra", near),
            ("far.spectra", far),
        ];
        read_files(&files).unwrap().into_module()
    };
    let lent = read("sys Hue hue; sys Int(0..MOST) size; gar hue in {RED};");
    assert_eq!(lints(&lent), NONE);
    for (blamed, declarations) in [
        ("RED", "sys Hue hue; gar hue = RED;"),
        ("MOST", "gar level = MOST;"),
        ("Flag", "sys Flag flag;"),
    ] {
        assert_eq!(only_slip(&read(declarations)).1, blamed);
    }
}

#[test]
fn unused_defines_that_double_or_go_deep_end_without_a_lint() {
    for (count, body) in [(80, "d# + d#"), (50_000, "d#")] {
        let define = |n: usize| format!("d{} := {};", n + 1, body.replace('#', &n.to_string()));
        let defines = String::from_iter((0..count).map(define));
        let module = read(&format!(
            "define d0 := 0; {defines} type Unused = Int(0..d{count});"
        ));
        assert_eq!(lints(&module), NONE);
    }
}
