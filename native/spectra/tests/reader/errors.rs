//! What is refused, on which line, and in which words.

use spectra_cores_spectra::{Diagnostic, Diagnostics, read_bytes};

use crate::support::only;

/// The errors of `body`, which starts on line 2.
#[track_caller]
fn errors_of(body: &str) -> Diagnostics {
    let text = format!(
        "spec Test env boolean request; sys {{RED, GREEN}} light; sys Int(0..3)[2] level;\n{body}"
    );
    read_bytes("test.spectra", text.as_bytes()).unwrap_err()
}

#[track_caller]
fn refused(body: &str, line: u32, cause: &str) {
    let errors = errors_of(body);
    let error = only(&errors);
    assert_eq!(
        (error.file(), error.line()),
        ("test.spectra", Some(line)),
        "{errors}"
    );
    assert!(error.message().contains(cause), "no {cause:?} in {errors}");
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    let slips = [
        ("gar G requets;", "`request`"),
        ("gar G light = GREN;", "`GREEN`"),
        ("define busy := request; gar G bussy;", "`busy`"),
        (
            "predicate holds(boolean a): a; gar G hold(request);",
            "`holds`",
        ),
        ("type Floor = Int(0..2); sys Flor at;", "`Floor`"),
    ];
    for (body, meant) in slips {
        let errors = errors_of(body);
        assert!(
            only(&errors)
                .help()
                .is_some_and(|help| help.contains(meant)),
            "{errors}"
        );
    }
    assert_eq!(only(&errors_of("gar G thermometer;")).help(), None);
}

#[test]
fn an_error_underlines_its_source() {
    let errors = errors_of("gar G requets;");
    let rendered = errors.render(false);
    for part in [
        "test.spectra:2:7",
        "2 | gar G requets;\n",
        "  |       ^^^^^^^",
    ] {
        assert!(rendered.contains(part), "no {part:?} in {rendered}");
    }
    assert!(!rendered.contains('\x1b') && errors.render(true).contains('\x1b'));
}

#[test]
fn several_errors_come_in_one_run() {
    for body in [
        "gar G requets;\ngar G request;\ngar G level[2] = 0;\nasm GF light + 1;",
        "gar G request &;\ngar G request;\ngar G (request;\nasm GF = 1;",
    ] {
        let errors = errors_of(body);
        let lines: Vec<_> = errors.iter().map(Diagnostic::line).collect();
        assert_eq!(lines, [2, 4, 5].map(Some), "{errors}");
    }
}

#[test]
fn what_is_beyond_gr1_is_refused_by_name() {
    refused("\nweight -2 request;", 3, "weight");
    refused("\ngar GE request, !request;", 3, "existential");
    refused("\ngar reach: GEF [request][!request];", 3, "existential");
}

#[test]
fn recursion_is_refused() {
    refused("define a := !a; gar G a;", 2, "`a`");
    refused(
        "define a := b; b := c & request; c := a; gar G a;",
        2,
        "itself",
    );
    refused(
        "predicate p(boolean a): p(!a); gar G p(request);",
        2,
        "itself",
    );
    refused("define n := n + 1; sys boolean[n] wide;", 2, "itself");
}

#[test]
fn an_expansion_past_the_limit_is_refused() {
    let nested: String = (0..12)
        .map(|n| format!("forall i{n} in Int(0..99). "))
        .collect();
    let sum = Vec::from_iter((0..12).map(|n| format!("i{n}"))).join(" + ");
    refused(&format!("gar G {nested} level[0] != {sum};"), 2, "limit");
    refused("sys boolean[100000][100000] grid;", 2, "limit");
    refused("gar trig [request]{1000000000} |=> [request];", 2, "limit");
    refused(
        "gar trig [true]*[request]([true]{40}) |=> [request];",
        2,
        "limit",
    );
}

#[test]
fn an_operator_of_ltl_is_refused_with_what_to_write_instead() {
    let attempts = [
        (
            "G (request -> F(light = GREEN))",
            "eventually",
            "github.com/jringert/spectra-tutorial",
        ),
        ("G (request -> F light = GREEN)", "eventually", "`GF b`"),
        ("G F !request", "eventually", "`GF b`"),
        ("F G request", "eventually", "`GF b`"),
        (
            "G (request U light = RED)",
            "until",
            "S_responds_to_P_globally(b, a)",
        ),
        ("(request W (light = RED))", "until", "`GF b`"),
        ("G (request -> X(request))", "next(", "next(b)"),
        ("G (request -> X request)", "next(", "next(b)"),
        ("G (request -> G request)", "inside an expression", "ONCE"),
        (
            "GF request -> GF light = RED",
            "inside an expression",
            "of its own",
        ),
    ];
    for (formula, cause, cure) in attempts {
        let errors = errors_of(&format!("gar {formula};"));
        let error = only(&errors);
        assert!(error.message().contains(cause), "{errors}");
        assert!(error.help().unwrap().contains(cure), "{errors}");
    }
    let own = "spec Own sys boolean X; sys boolean U; predicate F(boolean b): b; gar G F(X) | U;";
    read_bytes("own.spectra", own.as_bytes()).unwrap();
}

#[test]
fn what_released_spectra_lacks_is_named_with_what_to_write() {
    #[rustfmt::skip]
    let attempts = [
        ("@feature Lamp { guarantees: lit }", "`@feature` is from", "one product"),
        ("@featuremodel Lamp;", "product lines", "one product"),
        ("@symmetry { request, light }", "`@symmetry` is an annotation", "comment"),
        ("@weight(3) gar GF request;", "`@weight` is an annotation", "comment"),
        ("gar @soft GF request;", "`@soft` is an annotation", "comment"),
        ("sys boolean on @hidden;", "`@hidden` is an annotation", "comment"),
        ("gar S_responds_to_P_globally(request, request);", "unknown predicate", "import \"DwyerPatterns.spectra\""),
        ("asm P_becomes_true_After_Q(request, request);", "unknown predicate", "E1_simulation"),
        ("gar pRespondsToS(request, request);", "unknown predicate", "older version"),
        ("gar pattern07(request, request);", "unknown predicate", "older version"),
        ("switch safe: !request;", "`switch` is from", "gar alw"),
        ("define d := request; switch !request;", "dynamic updates", "gar alw"),
        ("gar alw ite(request, true, false);", "`ite` begins an if-then-else", "(c -> a) & (!c -> b)"),
        ("define d := ite(request, 1, 2) = 1; gar d;", "`ite`", "x = a"),
        ("gar G if request then light = RED else true;", "`if` begins", "(c -> a)"),
        ("gar G request ? light = RED : true;", "if-then-else", "(c -> a)"),
        ("gar G request -> next(next(light = RED));", "twice", "PREV(a)"),
        ("define soon := next(light = RED); gar G next(soon);", "twice", "trig"),
        ("gar [true]*[request] |=> [request];", "begins with `trig`", "write `trig` before it"),
        ("asm named: ([true]*)[request] |=> [request];", "begins with `trig`", "write `trig` before it"),
        ("gar G [request] |=> [request];", "begins with `trig`", "no `G`"),
        ("gar G trig [request] |=> [request];", "stands alone", "[true]*"),
        ("gar G request -> light' = RED;", "TLA", "next(b)"),
        ("gar G light' = RED | light' = GREEN;", "TLA", "next(b)"),
        ("gar [] request;", "no `[]`", "`G`"),
        ("gar []<> request;", "no `[]<>`", "`GF`"),
        ("gar G request -> <> request;", "eventually", "`GF b`"),
        ("gar G request => true;", "no `=>`", "`->`"),
        ("gar G request <=> true;", "no `<=>`", "`<->`"),
        ("gar G light == RED;", "no `==`", "`=`"),
        ("gar G request && true;", "no `&&`", "`&`"),
        ("gar G ~request;", "no `~`", "`!`"),
        ("gar G request \u{2192} true;", "no `\u{2192}`", "`->`"),
        ("# a comment", "no `#`", "`//`"),
        ("gar G not request;", "found `not`", "`!`"),
        ("sys bool on;", "unknown type `bool`", "`boolean`"),
        ("gar G True;", "unknown name `True`", "`true`"),
        ("assume GF request;", "a declaration", "`asm`"),
    ];
    for (body, cause, cure) in attempts {
        let errors = errors_of(body);
        let error = only(&errors);
        assert!(error.message().contains(cause), "{errors}");
        assert!(error.help().is_some_and(|it| it.contains(cure)), "{errors}");
    }
    let own = "spec Own sys boolean switch; predicate ite(boolean b): b; gar G ite(switch);";
    read_bytes("own.spectra", own.as_bytes()).unwrap();
}

#[test]
fn no_import_is_asked_for_where_the_patterns_are_known() {
    let errors =
        errors_of("pattern P_is_true_globally(p) { G p; } gar S_precedes_to_P_after_Q(request);");
    assert_eq!(only(&errors).help(), None);
}

#[test]
fn a_next_that_is_written_out_in_an_initial_guarantee_is_refused() {
    refused("gar next(light) = RED;", 2, "`next`");
}
