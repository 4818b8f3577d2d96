//! Random integer expressions: the circuit must agree with direct evaluation.

use spectra_cores_module::{Domain, ErrorKind};

use crate::{holds, safeties};

const NAMES: [&str; 3] = ["x", "y", "z"];
const STATES: usize = 24;

/// A linear congruential generator, so that a seed means the same case everywhere.
struct Random(u64);

impl Random {
    fn up_to(&mut self, max: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        ((u128::from(self.0) * (u128::from(max) + 1)) >> 64) as u64
    }

    fn range(&mut self) -> (i64, i64) {
        let low = self.up_to(24) as i64 - 12;
        match self.up_to(15) {
            0 => (i64::MIN, i64::MAX),
            1 => (i64::MAX - 5, i64::MAX),
            2 => (low, low + 1000),
            _ => (low, low + self.up_to(9) as i64),
        }
    }
}

/// An expression, and its value in each sampled state unless that is undefined or overflows.
struct Term(String, Option<Vec<i128>>);

/// `values[0]` holds the sampled values of each variable now, and `values[1]` next.
fn term(random: &mut Random, values: &[Vec<Vec<i128>>; 2], depth: u64) -> Term {
    if depth == 0 {
        let variable = random.up_to(2) as usize;
        let (name, constant) = (NAMES[variable], random.up_to(9).into());
        return match random.up_to(3) {
            0 => Term(format!("{constant}"), Some(vec![constant; STATES])),
            1 => Term(format!("next({name})"), Some(values[1][variable].clone())),
            _ => Term(name.into(), Some(values[0][variable].clone())),
        };
    }
    let right_depth = random.up_to(depth - 1);
    let Term(left, a) = term(random, values, depth - 1);
    let Term(right, b) = term(random, values, right_depth);
    type Apply = fn(i128, i128) -> Option<i128>;
    let operators: [(&str, Apply); 6] = [
        ("+", i128::checked_add),
        ("-", i128::checked_sub),
        ("*", i128::checked_mul),
        ("/", i128::checked_div),
        ("mod", i128::checked_rem_euclid),
        ("/ -", |a, b| a.checked_div(b.checked_neg()?)),
    ];
    let (operator, apply) = operators[random.up_to(5) as usize];
    let pairs = a.zip(b).map(|(a, b)| a.into_iter().zip(b));
    let results = pairs.and_then(|pairs| pairs.map(|(a, b)| apply(a, b)).collect());
    Term(format!("({left} {operator} {right})"), results)
}

#[test]
fn circuits_agree_with_direct_evaluation() {
    let mut compared = 0;
    for seed in 0..4000 {
        let mut random = Random(seed);
        random.up_to(0);
        let ranges = NAMES.map(|_| random.range());
        let mut sample = |(low, high): (i64, i64)| random.up_to(high.abs_diff(low));
        let states = [(); 2].map(|()| [(); STATES].map(|()| ranges.map(&mut sample)));
        let values = states.map(|states| {
            let value = |v: usize, state: [u64; 3]| i128::from(ranges[v].0) + i128::from(state[v]);
            (0..3)
                .map(|v| states.map(|state| value(v, state)).to_vec())
                .collect()
        });
        let Term(left, a) = term(&mut random, &values, 1 + seed % 3);
        let Term(right, b) = term(&mut random, &values, seed % 2);
        let domains = [0, 1, 2].map(|v| (NAMES[v], Domain::Range(ranges[v].0, ranges[v].1)));
        let exprs = ["=", "!=", "<", "<=", ">", ">="].map(|sign| format!("{left} {sign} {right}"));
        let module = match safeties(&domains, &exprs.each_ref().map(String::as_str)) {
            Ok(module) => module,
            Err(error) => {
                let expected =
                    error.kind() == ErrorKind::Limit || error.cause().contains("divisor");
                assert!(expected, "seed {seed}: {error}");
                continue;
            }
        };
        let (a, b) = a.zip(b).expect("an accepted expression always has a value");
        for (state, (a, b)) in a.into_iter().zip(b).enumerate() {
            let (now, next) = (&states[0][state], &states[1][state]);
            let found = [0, 1, 2, 3, 4, 5].map(|index| holds(module.circuit(), index, now, next));
            let expected = [a == b, a != b, a < b, a <= b, a > b, a >= b];
            assert_eq!(found, expected, "seed {seed}: {left} against {right}");
            // Comparisons alone would miss most results that are only a little off.
            let exact = safeties(&domains, &[&format!("{left} = {a}")]).unwrap();
            assert!(
                holds(exact.circuit(), 0, now, next),
                "seed {seed}: {left} is {a}"
            );
        }
        compared += 1;
    }
    assert!(compared > 1000, "only {compared} cases were accepted");
}
