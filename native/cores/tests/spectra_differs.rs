//! What Spectra accepts and reads otherwise. Each specification here was run through Spectra.

use spectra_cores_api::{Analysis, Module, Report, Request, Verdict, analyze};
use spectra_cores_spectra::read_bytes;

const HEADER: &str = "spec Tiny env boolean x; env Int(0..1) i; env Int(1..3)[2] a; \
                      sys boolean[2] y; sys Int(1..3) z;\n";

/// The declarations, the text that is blamed, and what it is rewritten to.
#[rustfmt::skip]
const MISREAD: &[(&str, &str, Option<&str>)] = &[
    ("asm alw y.any -> x; gar alw y[0]; gar G x;", "y.any", Some("alw (y[0] | y[1]) -> x;")),
    ("gar alw z = a.min;", "a.min", Some("(z = a[0] | z = a[1]) & z <= a[0] & z <= a[1]")),
    ("gar G next(a.max) >= z;", "a.max", Some("next(a[0]) >= z | next(a[1]) >= z")),
    ("gar G a.max < 3 | a[0] = 3;", "a.max", Some("a[0] < 3 & a[1] < 3")),
    ("gar G a.min + 1 > a[0];", "a.min", Some("a[0] <= a[1] & (a[0] + 1 > a[0]) | a[1] <= a[0]")),
    ("define least := a.min; gar alw z = least;", "a.min", None),
    ("gar G z <= 0;", "z <= 0", Some("z < 0 + 1")),
    ("define d[2] := {true, false}; gar G d[i] <-> i = 0;", "d[i]", Some("i = 0 & (d[0]) | i = 1 & (d[1])")),
    ("define d := y[i] = y[0]; gar G d;", "y[i]", None),
    ("predicate p(boolean b): b = true; gar p(TRUE);", "TRUE", Some("p(true)")),
    ("env Int(0..(65536*65536+1)) w; gar alw w < 2;", "65536*65536+1", None),
    ("env Int(0..(65536*65536/65536/65536+1)) w; gar alw w < 2;", "65536*65536/65536/65536+1", Some("Int(0..(2))")),
    ("env boolean u; gar G PREV(x & u | y[0] & y[1]) <-> PREV(x & y[0] | u & y[1]);", "PREV(x & y[0] | u & y[1])", None),
    ("define d := next(y[0]); asm G d -> next(x); gar GF x;", "asm G d -> next(x);", None),
];

#[rustfmt::skip]
const READ_ALIKE: &[(&str, Verdict)] = &[
    ("asm G y.any -> x; asm alw y.any & z = 1 -> x; gar alw y[0]; gar G x;", Verdict::Realizable),
    ("gar G z <= 1 - 1;", Verdict::Unrealizable),
    ("define d[2] := {true, false}; gar G next(d[i]) <-> next(i) = 0;", Verdict::Realizable),
    ("gar G PREV(x & (y[0] & y[1])) <-> PREV(y[0] & (x & y[1]));", Verdict::Realizable),
    ("counter c(0..1) { c = 0; inc: x; } gar GF y[0];", Verdict::Realizable),
    ("counter c(0..1) { c = 0; inc: x; } gar GF y[0]; regtest t: [c = 0];", Verdict::Unrealizable),
    ("counter c(0..1) { c = 0; inc: x; } regexp r := [c = 0]; regtest t: r;", Verdict::Unrealizable),
    ("gar GF y[0]; regtest t: [z = 0];", Verdict::Realizable),
    ("define d := y[0]; asm d; gar x;", Verdict::Unrealizable),
    ("define d := y[0]; asm d; asm !d; gar x;", Verdict::Realizable),
];

fn read(text: &str) -> Module {
    let read = read_bytes("tiny.spectra", text.as_bytes());
    read.unwrap_or_else(|errors| panic!("{errors}"))
        .into_module()
}

fn run(analysis: Analysis, module: &Module) -> Report {
    let mut request = Request::new(analysis);
    request.verify = true;
    let report = analyze(module, &request).unwrap();
    assert_eq!(report.verified, Some(true));
    report
}

#[test]
fn what_spectra_misreads_does_not_pass_and_its_rewrite_is_the_only_fix() {
    for &(declarations, blamed, rewritten) in MISREAD {
        let module = read(&format!("{HEADER}{declarations}"));
        let report = run(Analysis::Fix, &module);
        let [difference] = Vec::from_iter(report.differences())[..] else {
            panic!("{declarations}\n{:#?}", report.warnings);
        };
        assert!(!report.passes);
        assert_eq!(
            module.text_at(difference.span.as_ref().unwrap()),
            Some(blamed)
        );
        assert!(
            difference
                .caveat
                .as_ref()
                .unwrap()
                .starts_with("on line 2 Spectra ")
        );
        let fixes = report.fixes.unwrap();
        assert!(rewritten.is_none() || fixes.len() == 1, "{declarations}");
        for fix in fixes {
            let text = module.sources()[0].edited(&fix.edits).unwrap();
            assert!(rewritten.is_none_or(|it| text.contains(it)), "{text}");
            assert_eq!(run(Analysis::Check, &read(&text)).differences().count(), 0);
        }
    }
}

#[test]
fn near_misses_get_spectras_verdict() {
    for &(declarations, verdict) in READ_ALIKE {
        let report = run(Analysis::Check, &read(&format!("{HEADER}{declarations}")));
        assert_eq!(report.differences().count(), 0, "{declarations}");
        assert_eq!(report.verdict, verdict, "{declarations}");
        assert_eq!(report.passes, verdict == Verdict::Realizable);
    }
}

#[test]
fn a_lowered_module_shows_the_difference_without_its_source() {
    let module = |extreme: &str, assumptions: &[(&str, &str)]| {
        let assumption = |((kind, expr), id)| {
            serde_json::json!({"id": id, "kind": "assumption", "line": 7,
                "constraints": [{"player": "env", "type": kind, "expr": expr}]})
        };
        let json = serde_json::json!({"format": "gr1-module", "version": 1,
            "variables": [{"name": "x", "owner": "env", "type": "boolean"},
                {"name": "y", "owner": "sys", "type": "boolean"},
                {"name": extreme, "owner": "aux", "type": "boolean"}],
            "elements": Vec::from_iter(assumptions.iter().copied().zip(1..).map(assumption))});
        Module::from_json(json.to_string().as_bytes()).unwrap()
    };
    for (module, words) in [
        (
            module("m", &[("safety", "next(y) -> next(x)")]),
            "next output",
        ),
        (
            module("m", &[("initial", "y"), ("initial", "!y")]),
            "one initial output",
        ),
        (
            module("a.MIN", &[("safety", "\"a.MIN\" | next(x)")]),
            "first cell of `a`",
        ),
    ] {
        let report = run(Analysis::Check, &module);
        let caveat = report
            .differences()
            .next()
            .unwrap()
            .caveat
            .as_ref()
            .unwrap();
        assert!(caveat.starts_with("on line 7") && caveat.contains(words));
        assert!(!report.passes);
    }
    assert!(run(Analysis::Check, &module("m", &[("initial", "y | x")])).passes);
}
