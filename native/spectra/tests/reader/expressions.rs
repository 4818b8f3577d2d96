//! A random tree, written with the fewest parentheses and with random spellings, blanks and
//! comments, is lowered to a circuit that has the tree's own value.

use fastrand::Rng;
use spectra_cores_api::Module;
use spectra_cores_api::module::{Gate, Signal};
use spectra_cores_spectra::{Diagnostic, read_bytes};

use crate::tree::{DECLARATIONS, Room, Tree, VARIABLES};

const GAPS: [&str; 7] = [
    " ",
    "\t",
    "\n",
    "\r\n",
    " /* ; ) // */",
    " // & /* false\n",
    " -- é |\r\n",
];

fn spaced(rng: &mut Rng, tokens: &[String]) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut text = String::new();
    for token in tokens {
        let would_fuse = text.ends_with(is_word) && token.starts_with(is_word)
            || text.ends_with('-') && token.starts_with('-');
        if would_fuse || rng.bool() {
            text += rng.choice(GAPS).unwrap();
        }
        text += token;
    }
    text
}

/// Whether the only element holds in the step between `states`.
fn holds(module: &Module, states: &[[i64; 4]; 2]) -> bool {
    let follow = |values: &[bool], signal: Signal| values[signal.gate()] != signal.is_negated();
    let mut values = Vec::new();
    for gate in module.circuit().gates() {
        values.push(match *gate {
            Gate::True => true,
            Gate::Input(bit) => {
                let name = &module.variables()[bit.variable].name;
                let index = VARIABLES.iter().position(|known| known.0 == name).unwrap();
                (states[usize::from(bit.next)][index] - VARIABLES[index].1) >> bit.position & 1 == 1
            }
            Gate::Ite(test, then, otherwise) => follow(
                &values,
                if follow(&values, test) {
                    then
                } else {
                    otherwise
                },
            ),
        });
    }
    let mut constraints = 0..module.elements()[0].constraints.len();
    constraints.all(|index| follow(&values, module.circuit().output(0, index)))
}

#[test]
fn a_written_tree_means_what_the_tree_means() {
    const SEEDS: u64 = 3000;
    let mut contingent = 0;
    for seed in 0..SEEDS {
        let rng = &mut Rng::with_seed(seed);
        let room = Room {
            depth: rng.u32(1..6),
            bound: 0,
            next: true,
        };
        let tree = Tree::boolean(rng, room);
        let tokens = tree.tokens(rng, 0);
        let opening = rng
            .choice(["gar G", "guarantee trans", "gar named: G"])
            .unwrap();
        let text = format!(
            "spec Random {DECLARATIONS}\n{opening} {};",
            spaced(rng, &tokens)
        );
        let read = read_bytes("random", text.as_bytes());
        // Like Spectra, the reader refuses `x = 5` where `x` is never 5.
        let is_out_of_range = |error: &Diagnostic| error.message().contains("variable's range");
        let read = match read {
            Err(errors) if errors.iter().all(is_out_of_range) => continue,
            read => read.unwrap_or_else(|errors| panic!("seed {seed}: {errors}")),
        };
        let mut seen = [false; 2];
        for _ in 0..64 {
            let states = [(); 2].map(|()| VARIABLES.map(|(_, low, high)| rng.i64(low..=high)));
            let expected = tree.value(&states, &[]) == 1;
            assert_eq!(
                holds(read.module(), &states),
                expected,
                "seed {seed}: {} in {states:?}",
                tokens.join(" ")
            );
            seen[usize::from(expected)] = true;
        }
        contingent += u64::from(seen == [true; 2]);
    }
    assert!(contingent > SEEDS / 2, "most trees are constant or refused");
}
