//! Terms are evaluated, compared, printed and handed to other modules.

use spectra_cores_module::term::{Arithmetic, Head};
use spectra_cores_module::{
    Body, BoundValue, Constraint, ConstraintKind, Domain, ErrorKind, Module, Player, Term,
};

use crate::{holds, safeties};

fn variables() -> Vec<(&'static str, Domain)> {
    vec![
        ("a", Domain::Boolean),
        ("x", Domain::Range(-3, 2)),
        ("lamp", Domain::values(["RED", "7"])),
    ]
}

fn term(module: &Module) -> &Term {
    module.term(0, 0).unwrap()
}

#[test]
fn a_printed_term_is_parsed_to_itself() {
    let written = "a -> !(next(x) - 1 - x < -2) -> lamp = 7 xor a | x = 99999999999999999999";
    let module = safeties(&variables(), &[written]).unwrap();
    let copy = safeties(&variables(), &[&term(&module).text()]).unwrap();
    assert_eq!(term(&copy), term(&module));
    assert!(term(&module).mentions.next);
    let other = safeties(&variables(), &[&written.replace("next(x)", "x")]).unwrap();
    assert_ne!(term(&other), term(&module));
    let plain = safeties(&variables(), &["!a & lamp = RED"]).unwrap();
    let later = term(&plain).next().spelled(plain.variables());
    assert_eq!(later, "!next(a) & (next(lamp) = RED)");
}

#[test]
fn a_term_has_a_value_where_what_it_needs_is_known() {
    let module = safeties(&variables(), &["a & next(x) > x"]).unwrap();
    let declared = module.variables();
    let [x, lamp] = [1, 2].map(|it| Term::variable(declared, it));
    let product = Term::new(Head::Arithmetic(Arithmetic::Times), &[&x, &x.next()]);
    let value = |term: &Term, now: [u64; 3], next: Option<u64>| {
        term.value(
            declared,
            |it, is_next| if is_next { next } else { Some(now[it]) },
        )
    };
    assert_eq!(
        value(&product, [0, 0, 0], Some(5)),
        Some(BoundValue::Integer(-6))
    );
    assert_eq!(
        value(&lamp, [0, 0, 1], None),
        Some(BoundValue::Name("7".into()))
    );
    let truths =
        [(1, Some(3)), (0, None), (1, None)].map(|(a, x)| value(term(&module), [a, 2, 0], x));
    assert_eq!(
        truths,
        [Some(true), Some(false), None].map(|it| it.map(BoundValue::Boolean))
    );
}

#[test]
fn another_module_reads_a_term_by_its_names() {
    let module = safeties(&variables(), &["x = 2"]).unwrap();
    let body = Body::Term(term(&module).clone(), None);
    let changes = [(
        0,
        vec![Constraint::new(Player::Sys, ConstraintKind::Safety, body)],
    )];
    let host = |variables| {
        safeties(variables, &["true"])
            .unwrap()
            .with_constraints(changes.clone())
    };
    let variables = variables();
    let moved = host(&variables[1..]).unwrap();
    assert_eq!(
        [4, 5].map(|x| holds(moved.circuit(), 0, &[x, 0], &[])),
        [false, true]
    );
    assert_eq!(host(&variables[..1]).unwrap_err().kind(), ErrorKind::Name);
}
