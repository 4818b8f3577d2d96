//! Each kind of slip gets its fix, and no fix is vacuous.

use spectra_cores_api::WarningKind::{
    AssumptionDeadEnd, BreakableLater, DeadPremise, DeadValue, IdleWin,
};
use spectra_cores_api::{
    Analysis, Fix, FixKind, Module, Report, Request, Statistics, Verdict, analyze,
};
use spectra_cores_spectra::read_bytes;

fn read(text: &str) -> Module {
    let read = read_bytes("test.spectra", text.as_bytes());
    read.unwrap_or_else(|errors| panic!("{errors}"))
        .into_module()
}

fn answer(text: &str, adjust: impl Fn(&mut Request)) -> Report {
    let mut request = Request::new(Analysis::Fix);
    request.verify = true;
    adjust(&mut request);
    let report = analyze(&read(text), &request).unwrap();
    assert_eq!(
        (report.verdict, report.verified),
        (Verdict::Unrealizable, Some(true)),
        "{text}"
    );
    report
}

/// Each fix with the text that it leaves.
fn fixes(text: &str, adjust: impl Fn(&mut Request)) -> Vec<(Fix, String)> {
    let source = &read(text).sources()[0].clone();
    let apply = |fix: Fix| {
        let fixed = source.edited(&fix.edits).unwrap();
        (fix, fixed)
    };
    answer(text, adjust)
        .fixes
        .unwrap()
        .into_iter()
        .map(apply)
        .collect()
}

/// `marked` has each slip as `<<wrong~right>>`. Returns the fix that puts them all right.
fn check_fix(marked: &str) -> Fix {
    let [before, after] = [0, 1].map(|side| {
        let pieces = marked.split("<<").flat_map(|it| it.split(">>")).enumerate();
        String::from_iter(pieces.map(|(k, it)| {
            if k % 2 == 1 {
                it.split('~').nth(side).unwrap()
            } else {
                it
            }
        }))
    });
    let found = fixes(&before, |_| {});
    let titles = Vec::from_iter(found.iter().map(|it| &it.0.title));
    let right = found.iter().find(|it| it.1 == after);
    right
        .unwrap_or_else(|| panic!("{marked}\n{titles:#?}"))
        .0
        .clone()
}

const WALKER: &str = "spec A sys Int(0..5) x; env Int(0..5) y; gar G next(x) <= x + 1;";

#[test]
fn slips_inside_a_guarantee() {
    for slip in [
        "gar x = 0; gar G x = 0 -> next(x) = <<2~1>>; gar GF x = 0;",
        "gar G x < 4; gar GF x <<>~>=>> 3;",
        "gar alw x != y <<and~or>> x != 2; gar GF x = 2 | y = 2;",
        "gar alw x < 3; gar GF x = 1<< & y = 1~>>;",
        "gar G <<x~next(x)>> = 0 | y = 3; gar x = 1;",
    ] {
        assert_eq!(check_fix(&format!("{WALKER} {slip}")).kind, FixKind::Change);
    }
    check_fix(
        "spec A sys Int(0..3) x0; sys Int(0..3) y0; sys Int(0..3) x1; sys Int(0..3) y1;
        gar x0 = 0 & y0 = 0; gar <<x0 = 3 & y0~x1 = 3 & y1>> = 2;",
    );
    check_fix("spec A sys {RED, AMBER, GREEN} l; gar G l != AMBER; gar GF l = <<AMBER~GREEN>>;");
}

#[test]
fn slips_that_no_core_holds() {
    let fix = check_fix(
        "spec A env boolean a; env boolean b; sys boolean go;
        asm calm: GF !a <<|~&>> !b;
        gar alw go -> !a & !b;
        gar GF go;",
    );
    assert_eq!(
        fix.title,
        "Change `!a | !b` to `!a & !b` in `calm` (line 2), so that the environment can no longer defeat lines 3 and 4"
    );
    check_fix(
        "spec A env Int(0..3) t; sys boolean go; asm <<~alw >>next(t) != 3; gar alw t = 3 -> go; gar G !next(go);",
    );
    check_fix("spec A sys Int(0..5) x; define TOP := <<4~3>>; gar G x < 4; gar GF x = TOP;");
    check_fix("spec A sys Int(0..<<2~3>>) x; env Int(0..3) y; gar G next(x) = y;");
    check_fix(
        "spec A env Int(0..3) y; sys Int(0..3) x;
        predicate near(Int(0..3) a): next(a) <= a + <<3~1>>; asm G near(y); asm y = 0;
        gar G next(x) <= x + 1; gar alw x >= y; gar G next(x) <= next(y);",
    );
}

#[test]
fn slips_in_a_counter() {
    check_fix(
        "spec A env boolean t; sys boolean b;
        counter c(0..3) {
          c = 0;
          inc: t;<<~\n          overflow: modulo;>>
        }
        gar G b <-> c = 3;",
    );
    check_fix(
        "spec A counter c(0..<<3~4>>) { c = 0; inc: !b; reset: b; } sys boolean b;
        gar trig [true]*[b] |=> [!b]{4}[true]; gar GF c = 0;",
    );
}

#[test]
fn a_guarantee_becomes_an_assumption_only_if_the_system_cannot_keep_it() {
    let fix = check_fix(
        "spec A env boolean a; sys boolean b; <<guarantee~assumption>> GF a; gar G b = a;",
    );
    assert_eq!(fix.kind, FixKind::Reclassify);
    let found = fixes(
        "spec A env boolean r; env boolean jam; sys boolean g;
        gar alw g -> !jam; gar GF !r | g;",
        |_| {},
    );
    assert!(found.iter().all(|it| it.0.kind != FixKind::Reclassify));
}

#[test]
fn a_new_assumption_is_spelled_and_ended_like_the_rest() {
    let fix = check_fix(
        "spec A\r\nenv {UP, DOWN, OFF} s;\r\nsys boolean go;\r\nasm s = OFF; // é\r\n\
        <<~asm alwEv s = UP;\r\n>>gar alw go implies s = UP;\r\ngar alwEv go;\r\n",
    );
    assert_eq!(fix.kind, FixKind::Assume);
}

#[test]
fn two_mistakes_take_two_edits() {
    let fix = check_fix(
        "spec A env boolean a; sys Int(0..3) x; sys boolean b;
        <<gar~asm>> GF a; gar G x != 2; gar GF x = <<2~3>>;",
    );
    assert_eq!((fix.kind, fix.edits.len()), (FixKind::Combined, 2));
}

#[test]
fn a_justice_on_inputs_is_blamed_before_the_conflict_that_it_causes() {
    let text = "spec A env boolean blocked; sys boolean go; gar GF go & !blocked; gar GF !blocked;";
    let last = read(text).elements().last().unwrap().id;
    assert_eq!(answer(text, |_| {}).cores.unwrap(), [[last]]);
    assert_eq!(
        fixes(text, |_| {})[0].1,
        text.replace("gar GF !", "asm GF !")
    );
}

#[test]
fn what_has_changed_is_suspected_first() {
    let version = |limit| format!("spec A sys Int(0..9) x;\ngar G x < {limit};\ngar GF x = 7;");
    let found = fixes(&version(2), |it| {
        it.since = Some(format!("// Earlier.\n{}", version(9)))
    });
    assert_eq!(
        (found[0].0.kind, &found[0].1),
        (FixKind::Revert, &version(9))
    );

    let now = "spec A env boolean a; sys boolean b; gar G b -> a; gar GF b;";
    let found = fixes(now, |it| it.since = Some(format!("{now} asm rare: GF a;")));
    assert_eq!(
        (found[0].0.kind, &found[0].1),
        (FixKind::Revert, &format!("{now}\nasm rare: GF a;"))
    );
}

#[test]
fn a_deleted_guarantee_is_not_said_to_be_kept() {
    let fix = check_fix("spec A sys boolean b;\ngar GF b;\n<<gar G false;\n~>>");
    assert_eq!(
        fix.title,
        "Remove line 3, so that a guarantee that fails even alone is gone"
    );
}

#[test]
fn no_fix_is_vacuous() {
    let many = |it: &mut Request| it.max_cores = Some(200);
    let text = "spec A env boolean r; env Int(0..2) n; sys boolean g; sys Int(0..2) x;
        asm G r & !g -> next(r); gar G n = 2 -> !g; gar GF !r | g; gar G x = 1 -> g;";
    let found = fixes(text, many);
    assert!(found.len() > 5);
    for (fix, fixed) in &found {
        let check = |more: &str| {
            let module = read(&format!("{fixed} {more}"));
            let mut report = analyze(&module, &Request::new(Analysis::Check)).unwrap();
            // A lint about the runs rules no fix out.
            let of_runs = [
                DeadPremise,
                DeadValue,
                IdleWin,
                AssumptionDeadEnd,
                BreakableLater,
            ];
            (report.warnings).retain(|it| it.kind.is_none_or(|it| !of_runs.contains(&it)));
            report
        };
        assert_eq!(check("").warnings, [], "{}", fix.title);
        let mut lively = check("asm GF r; asm GF !r;").warnings;
        // The fix may have added one of these.
        lively.retain(|it| it.kind != Some(spectra_cores_api::WarningKind::DuplicateStatement));
        assert!(
            lively.iter().all(|it| it.message.contains("forcing"))
                || fix.title.contains("freezes `r`"),
            "{}",
            fix.title
        );
    }
    // A guard that never holds, a guarantee that says nothing, and one that repeats another.
    for hollow in [
        "n = 3 ->",
        "!g | g",
        "n = 2 & n != 2",
        "gar G x = 1 -> g; gar G x = 1 -> g;",
    ] {
        assert!(found.iter().all(|it| !it.1.contains(hollow)), "{hollow}");
    }
    let removals = Vec::from_iter(found.iter().map(|it| it.0.kind == FixKind::Remove));
    assert_eq!(removals.iter().position(|&it| it), Some(found.len() - 1));
}

#[test]
fn the_fixes_are_the_same_on_any_number_of_threads() {
    let text = include_str!("../../../examples/crossing.spectra");
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let mut report = answer(text, |it| it.threads = Some(threads));
        report.statistics = Statistics::default();
        report
    });
    assert!(one.complete && one.fixes.as_ref().unwrap().len() == 5);
    assert_eq!([&two, &five], [&one; 2]);
}

#[test]
fn a_module_without_source_gets_its_core_and_the_reason() {
    let module = Module::from_json(include_bytes!("../../../examples/crossing.json")).unwrap();
    let report = analyze(&module, &Request::new(Analysis::Fix)).unwrap();
    assert_eq!(
        (report.cores.unwrap().len(), report.fixes),
        (1, Some(Vec::new()))
    );
    assert!(report.warnings[0].message.contains("Spectra source"));
}
