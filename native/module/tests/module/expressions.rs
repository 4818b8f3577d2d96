//! The syntax, names and types of expressions.

use spectra_cores_module::{Domain, Error, ErrorKind, Module, quote_value, quote_variable};

use crate::{holds, safeties};

const ODD_NAME: &str = r#"an "odd" \ 'name'"#;

fn module(exprs: &[&str]) -> Result<Module, Error> {
    let variables = [
        ("a", Domain::Boolean),
        ("b", Domain::Boolean),
        ("RED", Domain::Boolean),
        ("grid[1][2]", Domain::Range(-1, 1)),
        ("lamp", Domain::values(["RED", "GREEN", "mode"])),
        ("mode", Domain::values(["GREEN", "7", "RED"])),
        (ODD_NAME, Domain::values([ODD_NAME, "true"])),
    ];
    safeties(&variables, exprs)
}

/// Compares two expressions in every state, each with a different next state.
fn equivalent(left: &str, right: &str) -> bool {
    let module = module(&[left, right]).unwrap_or_else(|error| panic!("{left}: {error}"));
    let state = |mut number: u64| -> Vec<u64> {
        let sizes = module.variables().iter().map(|v| v.domain.max_index() + 1);
        let digit = |size| {
            let rest = number / size;
            std::mem::replace(&mut number, rest) % size
        };
        sizes.map(digit).collect()
    };
    (0..432).all(|number| {
        let (now, next) = (state(number), state(number * 5 + 77));
        holds(module.circuit(), 0, &now, &next) == holds(module.circuit(), 1, &now, &next)
    })
}

#[test]
fn connectives_have_their_truth_tables() {
    let module = module(&["a & b", "a | b", "a xor b", "a -> b", "a <-> b", "!a"]).unwrap();
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        let now = [a.into(), b.into()];
        let found = [0, 1, 2, 3, 4, 5].map(|index| holds(module.circuit(), index, &now, &[]));
        assert_eq!(found, [a & b, a | b, a ^ b, !a | b, a == b, !a]);
    }
}

#[test]
fn precedence_and_spellings_are_spectras() {
    for (written, meant) in [
        ("a -> b -> RED", "a -> (b -> RED)"),
        ("a -> b <-> RED", "a -> (b <-> RED)"),
        ("a <-> b -> RED", "(a <-> b) -> RED"),
        ("a <-> b <-> RED", "(a <-> b) <-> RED"),
        ("a <-> b | RED", "a <-> (b | RED)"),
        ("a | b xor RED", "(a | b) xor RED"),
        ("a xor b | RED xor a", "((a xor b) | RED) xor a"),
        ("a | b & RED", "a | (b & RED)"),
        ("!a & b = RED", "(!a) & (b <-> RED)"),
        ("a and b or RED implies a iff FALSE", "a & b | RED -> !a"),
        ("7 + 1 mod 2 + 3 = 3", "TRUE"),
        ("10 - 3 - 2 * 2 = 3 & 8 / 2 * 2 = 8", "true"),
        ("-7 % 3 = 2 & -7 / 2 = -3", "true"),
        ("a /* c */ & // d\r\n ^b -- e", "a & b"),
        ("next(a & !b) | a", "next(a) & !next(b) | a"),
        ("grid [1][1 + 1] < 0", r#""grid[1][2]" = -1"#),
        ("grid[1][2] = 5", "false"),
    ] {
        assert!(equivalent(written, meant), "{written}");
    }
    assert!(!equivalent("a -> b -> RED", "(a -> b) -> RED"));
}

#[test]
fn enums_compare_by_name() {
    let same = "lamp = 'RED' & mode = 'RED' | lamp = GREEN & GREEN = mode";
    for (written, meant) in [
        (r#"lamp = "mode""#, same),
        ("lamp = RED & RED", r#"lamp = 'RED' & "RED""#),
        ("next(RED = lamp)", "next(lamp) = 'RED'"),
        ("lamp = next(mode)", r#"lamp = next("mode")"#),
        ("mode = 7", "mode != GREEN & mode != RED"),
        ("GREEN = GREEN & GREEN != 'RED'", "true"),
    ] {
        assert!(equivalent(written, meant), "{written}");
    }
    let (variable, value) = (quote_variable(ODD_NAME), quote_value(ODD_NAME));
    let (first, not_last) = (
        format!("{variable} = {value}"),
        format!("{variable} != 'true'"),
    );
    assert!(equivalent(&first, &not_last));

    let module = module(&["lamp = GREEN", "next(lamp) = lamp"]).unwrap();
    for lamp in 0..3 {
        let (now, next) = ([0, 0, 0, 0, lamp], [0, 0, 0, 0, 2]);
        let found = [0, 1].map(|index| holds(module.circuit(), index, &now, &next));
        assert_eq!(found, [lamp == 1, lamp == 2]);
    }
}

#[test]
fn faults_name_their_place_and_cause() {
    use ErrorKind::{Constraint, Limit, Name, Syntax, Type};
    for (expr, kind, message) in [
        ("", Syntax, "expected an operand, at the end"),
        ("a & & b", Syntax, "expected an operand, at character 5"),
        ("a b", Syntax, "expected an operator"),
        ("(a", Syntax, "expected `)`"),
        ("grid[1)", Syntax, "expected `]`"),
        ("a)", Syntax, "nothing is open"),
        ("a = b = a", Syntax, "does not chain"),
        ("5 mod 3 mod 2 = 0", Syntax, "does not chain"),
        ("a /*/", Syntax, "never closed"),
        ("\"a", Syntax, "never closed"),
        ("a \u{1b}[2J", Syntax, r"character 3 (`\u{1b}[2J`)"),
        ("a & é", Name, "unknown name `é`"),
        ("grid[2][2] = 0", Name, "unknown name `grid[2][2]`"),
        ("lamp = mode", Name, "`mode` is ambiguous"),
        ("next(lamp = mode)", Name, "`mode` is ambiguous"),
        ("lamp = 7", Type, "expected a value of `lamp`"),
        ("lamp < GREEN", Type, "found the enum variable `lamp`"),
        ("a + 1 = 2", Type, "expected an integer"),
        ("a = 1", Type, "expected a Boolean"),
        ("grid[1][2]", Type, "expected a Boolean"),
        ("grid[grid[1][2]]", Type, "must be constant"),
        ("1 / grid[1][2] = 1", Type, "ranges from -1 to 1"),
        ("1 mod -2 = 1", Type, "must be positive"),
        ("next(a & next(b))", Constraint, "nested"),
        (&"9".repeat(60), Limit, "120 bits"),
        (&["4294967296"; 5].join(" * "), Limit, "120 bits"),
    ] {
        let error = module(&[expr]).unwrap_err();
        let text = error.to_string();
        assert_eq!(error.kind(), kind, "{text}");
        assert!(text.starts_with("element 0: constraints[0]: "), "{text}");
        assert!(text.contains(message), "{text}");
    }
}

#[test]
fn any_three_fragments_are_accepted_or_refused_cleanly() {
    let fragments = "a ( ) [ ] ! - next( 0 / mod = -> é ' \" \\ /* ^ lamp";
    let fragments: Vec<&str> = fragments.split(' ').collect();
    for a in &fragments {
        for b in &fragments {
            for c in &fragments {
                if let Err(error) = module(&[&format!("{a}{b}{c}")]) {
                    assert!(error.to_string().contains(", at "), "{error}");
                }
            }
        }
    }
}
