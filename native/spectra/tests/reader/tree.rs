//! Random expression trees, with a value and a text that owe nothing to the reader.

use fastrand::Rng;

/// The declarations of [`VARIABLES`].
pub const DECLARATIONS: &str =
    "env boolean a; sys boolean Ga; env Int(0..2) x; sys Int(2..5) in_1;";
/// Names with their bounds: two Booleans, then two integers. Some open like a keyword.
pub const VARIABLES: [(&str, i64, i64); 4] =
    [("a", 0, 1), ("Ga", 0, 1), ("x", 0, 2), ("in_1", 2, 5)];

// How tightly the operators bind.
const QUANTIFIER: u8 = 0;
const MEMBERSHIP: u8 = 1;
const IMPLICATION: u8 = 2;
const COMPARISON: u8 = 6;
const REMAINDER: u8 = 7;
const PRIMARY: u8 = 10;

/// Spellings, binding and meaning. Booleans are 0 and 1.
pub struct Operator(&'static [&'static str], u8, fn(i64, i64) -> i64);

static CONNECTIVES: [Operator; 7] = [
    Operator(&["->", "implies"], IMPLICATION, |a, b| (a <= b).into()),
    Operator(&["<->", "iff"], 3, |a, b| (a == b).into()),
    Operator(&["|", "or"], 4, |a, b| a | b),
    Operator(&["xor"], 4, |a, b| a ^ b),
    Operator(&["&", "and"], 5, |a, b| a & b),
    Operator(&["="], COMPARISON, |a, b| (a == b).into()),
    Operator(&["!="], COMPARISON, |a, b| (a != b).into()),
];
static COMPARISONS: [Operator; 6] = [
    Operator(&["="], COMPARISON, |a, b| (a == b).into()),
    Operator(&["!="], COMPARISON, |a, b| (a != b).into()),
    Operator(&["<"], COMPARISON, |a, b| (a < b).into()),
    Operator(&["<="], COMPARISON, |a, b| (a <= b).into()),
    Operator(&[">"], COMPARISON, |a, b| (a > b).into()),
    Operator(&[">="], COMPARISON, |a, b| (a >= b).into()),
];
static ARITHMETIC: [Operator; 3] = [
    Operator(&["+"], 8, |a, b| a + b),
    Operator(&["-"], 8, |a, b| a - b),
    Operator(&["*"], 9, |a, b| a * b),
];
static DIVISION: Operator = Operator(&["/"], 9, |a, b| a / b);
static MODULO: Operator = Operator(&["mod", "%"], REMAINDER, i64::rem_euclid);

pub enum Tree {
    Truth(bool),
    Number(i64),
    Variable(usize),
    /// The variable of the quantifier at this depth.
    Bound(usize),
    Not(Box<Tree>),
    Minus(Box<Tree>),
    Next(Box<Tree>),
    Binary(Box<Tree>, &'static Operator, Box<Tree>),
    /// Whether `x` is, or is not, between the bounds.
    In(bool, i64, i64),
    /// For all, or for some, of 0 and 1.
    Quantified(bool, usize, Box<Tree>),
}

/// What is allowed at a point of a tree.
#[derive(Clone, Copy)]
pub struct Room {
    pub depth: u32,
    pub bound: usize,
    pub next: bool,
}

impl Tree {
    pub fn boolean(rng: &mut Rng, mut room: Room) -> Box<Self> {
        let choice = if room.depth == 0 {
            rng.u8(0..4)
        } else {
            rng.u8(3..16)
        };
        room.depth = room.depth.saturating_sub(1);
        Box::new(match choice {
            0 => Self::Truth(rng.bool()),
            1..=3 => Self::Variable(rng.usize(0..2)),
            4 => Self::In(rng.bool(), rng.i64(0..2), rng.i64(1..3)),
            5 => Self::Not(Self::boolean(rng, room)),
            6 if room.next => Self::Next(Self::boolean(
                rng,
                Room {
                    next: false,
                    ..room
                },
            )),
            7 => {
                let inner = Room {
                    bound: room.bound + 1,
                    ..room
                };
                Self::Quantified(rng.bool(), room.bound, Self::boolean(rng, inner))
            }
            8..=10 => {
                let operator = rng.choice(&COMPARISONS).unwrap();
                Self::Binary(Self::integer(rng, room), operator, Self::integer(rng, room))
            }
            _ => {
                let operator = rng.choice(&CONNECTIVES).unwrap();
                Self::Binary(Self::boolean(rng, room), operator, Self::boolean(rng, room))
            }
        })
    }

    fn integer(rng: &mut Rng, mut room: Room) -> Box<Self> {
        let choice = if room.depth == 0 {
            rng.u8(0..4)
        } else {
            rng.u8(0..12)
        };
        room.depth = room.depth.saturating_sub(1);
        let positive = |rng: &mut Rng| Box::new(Self::Number(rng.i64(1..6)));
        Box::new(match choice {
            0 if room.bound > 0 => Self::Bound(rng.usize(..room.bound)),
            0 | 1 => Self::Number(rng.i64(0..6)),
            2 | 3 => Self::Variable(rng.usize(2..4)),
            4 => Self::Minus(Self::integer(rng, room)),
            5 if room.next => Self::Next(Self::integer(
                rng,
                Room {
                    next: false,
                    ..room
                },
            )),
            6 => Self::Binary(Self::integer(rng, room), &DIVISION, positive(rng)),
            7 => Self::Binary(Self::integer(rng, room), &MODULO, positive(rng)),
            _ => {
                let operator = rng.choice(&ARITHMETIC).unwrap();
                Self::Binary(Self::integer(rng, room), operator, Self::integer(rng, room))
            }
        })
    }

    /// The value in the first of `states`, given the values of the `bound` variables.
    pub fn value(&self, states: &[[i64; 4]], bound: &[i64]) -> i64 {
        match self {
            Self::Truth(truth) => (*truth).into(),
            Self::Number(number) => *number,
            Self::Variable(index) => states[0][*index],
            Self::Bound(depth) => bound[*depth],
            Self::Not(operand) => 1 - operand.value(states, bound),
            Self::Minus(operand) => -operand.value(states, bound),
            Self::Next(operand) => operand.value(&states[1..], bound),
            Self::Binary(left, operator, right) => {
                operator.2(left.value(states, bound), right.value(states, bound))
            }
            Self::In(inside, low, high) => {
                ((*low..=*high).contains(&states[0][2]) == *inside).into()
            }
            Self::Quantified(all, _, body) => {
                let [a, b] = [0, 1].map(|value| body.value(states, &[bound, &[value]].concat()));
                if *all { a & b } else { a | b }
            }
        }
    }

    /// The tokens, in parentheses only if the tree binds less tightly than `least`.
    pub fn tokens(&self, rng: &mut Rng, least: u8) -> Vec<String> {
        let words = |text: &str| Vec::from_iter(text.split(' ').map(String::from));
        let (binding, parts) = match self {
            Self::Truth(truth) if rng.bool() => (PRIMARY, vec![words(&truth.to_string())]),
            Self::Truth(truth) => (PRIMARY, vec![words(&truth.to_string().to_uppercase())]),
            Self::Number(number) => (PRIMARY, vec![words(&number.to_string())]),
            Self::Variable(index) => (PRIMARY, vec![words(VARIABLES[*index].0)]),
            Self::Bound(depth) => (PRIMARY, vec![words(&format!("i{depth}"))]),
            Self::Not(operand) => (PRIMARY, vec![words("!"), operand.tokens(rng, PRIMARY)]),
            Self::Minus(operand) => (PRIMARY, vec![words("-"), operand.tokens(rng, PRIMARY)]),
            Self::Next(operand) => (
                PRIMARY,
                vec![words("next ("), operand.tokens(rng, MEMBERSHIP), words(")")],
            ),
            Self::Binary(left, Operator(spellings, binding, _), right) => {
                let left = left.tokens(
                    rng,
                    binding + u8::from(matches!(*binding, IMPLICATION | COMPARISON | REMAINDER)),
                );
                let right = right.tokens(rng, binding + u8::from(*binding != IMPLICATION));
                (
                    *binding,
                    vec![left, words(rng.choice(*spellings).unwrap()), right],
                )
            }
            Self::In(inside, low, high) => {
                let operator = if *inside { "in" } else { "not in" };
                let separator = if high - low == 2 { "-" } else { "," };
                (
                    MEMBERSHIP,
                    vec![words(&format!(
                        "x {operator} {{ {low} {separator} {high} }}"
                    ))],
                )
            }
            Self::Quantified(all, depth, body) => {
                let keyword = if *all { "forall" } else { "exists" };
                let head = words(&format!("{keyword} i{depth} in Int ( 0 .. 1 ) ."));
                (QUANTIFIER, vec![head, body.tokens(rng, QUANTIFIER)])
            }
        };
        match binding < least {
            true => [words("("), parts.concat(), words(")")].concat(),
            false => parts.concat(),
        }
    }
}
