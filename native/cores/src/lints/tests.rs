//! The lints of meaning that need no realizable module, and the comments that allow lints.

use super::fixture::{check, check_fix};
use crate::WarningKind::*;
use crate::{Analysis, Module, Request, Warning, analyze};

const HEADER: &str = "env boolean a; env boolean b; sys boolean c; sys Int(0..4) x;
    pattern follows(p, q) { var boolean open; !open; G next(open) <-> (open | p) & !q; GF !open; }
    pattern never(p) { var boolean seen; G !p; GF seen | !seen; }\n";

fn read(body: &str) -> Module {
    let text = format!("spec Test {HEADER}{body}");
    let read = spectra_cores_spectra::read_bytes("test.spectra", text.as_bytes());
    read.unwrap().into_module()
}

fn warnings(module: &Module, warn: &str) -> Vec<Warning> {
    let mut request = Request::new(Analysis::Check);
    request.warn = Some(warn.into());
    analyze(module, &request).unwrap().warnings
}

#[test]
fn a_statement_is_trivial_given_its_definitions() {
    for trivial in [
        "asm G a -> a | b;",
        "gar GF x < 3 | x > 1;",
        "gar alw c -> ONCE(c);",
        "gar G a -> next(PREV(a));",
        "asm follows(a & b, a);",
        "gar follows(c, c);",
    ] {
        let body = format!("{HEADER}gar GF ONCE(c); {trivial}");
        check(TrivialStatement, &body, &[(trivial, "whatever happens")]);
    }
    let others = "gar GF true; gar G x <= 4; gar follows(a, c); gar never(c); asm G next(c);
        gar G PREV(a) | PREV(!a);";
    check(TrivialStatement, &format!("{HEADER}{others}"), &[]);
}

#[test]
fn a_duplicate_means_the_same_and_can_go() {
    for (first, second) in [
        ("gar G a -> next(c);", "gar G !next(c) -> !a;"),
        ("gar G PREV(a) -> c;", "gar again: G c | !PREV(a);"),
        ("gar G x > 1;", "gar G forall i in Int(0..1). x != i;"),
        ("asm one: follows(a, b);", "asm follows(a,b);"),
    ] {
        let body = format!("{HEADER}{first} {second}");
        check(DuplicateStatement, &body, &[(second, "on line 4")]);
        check_fix(DuplicateStatement, &body, &format!("{HEADER}{first} "));
    }
    let others = "asm GF a; gar GF a; gar G a; gar follows(a, c); gar follows(b, c);
        gar never(a); gar never(b); gar G c | !c; gar G a | !a;";
    check(DuplicateStatement, &format!("{HEADER}{others}"), &[]);
}

#[test]
fn an_implied_statement_is_told_on_request_with_its_causes() {
    let module = read("asm G a -> b; gar G b -> c; gar GF x = 1; gar G a -> c;");
    let implied = |warn| {
        let found = warnings(&module, warn).into_iter();
        let found = found.filter(|it| it.kind == Some(ImpliedStatement));
        Vec::from_iter(found.map(|it| (it.element, it.because)))
    };
    assert_eq!(implied(""), []);
    assert_eq!(implied("implied-statement"), [(Some(4), Some(vec![1, 2]))]);
}

#[test]
fn a_variable_is_unused_if_no_statement_names_it() {
    let body =
        "env boolean a; env boolean[3] key; sys boolean[2] lamp; sys boolean c; env boolean d;
        gar G key[0] & key[1] -> c; gar G d | !d;";
    let expected = [
        ("a", "input `a`"),
        ("key", "`key[2]`"),
        ("lamp", "output `lamp`"),
    ];
    check(UnusedVariable, body, &expected);
}

#[test]
fn a_module_file_has_the_lints_that_need_no_source() {
    let source = read("asm G a | !a; gar GF c; gar GF !!c; gar GF x = 1;");
    let module = Module::from_json(source.to_json().as_bytes()).unwrap();
    let kinds = Vec::from_iter(warnings(&module, "").into_iter().filter_map(|it| it.kind));
    for kind in [UnusedVariable, TrivialStatement, DuplicateStatement] {
        assert!(kinds.contains(&kind), "{kinds:?}");
    }
}

#[test]
fn a_bare_implication_binds_the_first_state() {
    let [before, after] = ["", "alw "].map(|it| format!("{HEADER}gar rule: {it}(a -> c);"));
    check(InitialOnly, &before, &[("(a -> c)", "first state")]);
    check_fix(InitialOnly, &before, &after);
    let others = "gar ini a -> c; gar !c; asm c -> a; gar follows(a, c);";
    check(InitialOnly, &format!("{HEADER}{others}"), &[]);
}

#[test]
fn a_surprising_grouping_is_shown() {
    let rule = |text| format!("{HEADER}gar G {text};");
    for (written, read, meant) in [
        (
            "a -> c & (b) -> !c",
            "a -> ((c & (b)) -> !c)",
            "(a -> c) & ((b) -> !c)",
        ),
        ("a <-> b -> c", "(a <-> b) -> c", "a <-> (b -> c)"),
        (
            "a | b &\n c | !a",
            "a | (b & c) | !a",
            "(a | b) &\n (c | !a)",
        ),
    ] {
        check(Precedence, &rule(written), &[(written, read)]);
        check_fix(Precedence, &rule(written), &rule(meant));
    }
    check_fix(
        Precedence,
        &rule("x mod 2 + 1 = 1"),
        &rule("(x mod 2) + 1 = 1"),
    );
    for plain in [
        "a & b -> c | a",
        "a -> b -> c",
        "a -> b <-> c",
        "a ->\n b & c -> x = 1",
    ] {
        check(Precedence, &rule(plain), &[]);
    }
}

#[test]
fn a_comment_allows_a_lint_on_one_statement() {
    let body = "// @allow precedence, initial-only: a reason, and more\n// More words.
        gar a -> c;
        gar b -> c;
        gar a -> x = 1; // @allow initial-only
        gar b -> x = 1; // @allow initial-onyl";
    let expected = [("b -> c", ""), ("b -> x = 1", "")];
    check(InitialOnly, &format!("{HEADER}{body}"), &expected);
    let misspelt = &warnings(&read(body), "")[0].message;
    assert!(
        misspelt.ends_with("did you mean `initial-only`?"),
        "{misspelt}"
    );
}
