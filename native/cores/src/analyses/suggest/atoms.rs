//! The comparisons that assumptions are made of: a variable has a value, stays, moves by one or
//! differs from another, or one of the engineer's own definitions holds.

use spectra_cores_module::term::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, Unequal,
};
use spectra_cores_module::term::{Arithmetic, Head};
use spectra_cores_module::{Domain, Module, Owner, Term};

/// A term, and how Spectra writes it. The text of an atom needs no parentheses.
#[derive(Clone)]
pub(super) struct Wording {
    pub text: String,
    pub term: Term,
}

/// A condition and its negation.
pub(super) struct Atom {
    pub wordings: [Wording; 2],
    /// Of variables in its text.
    pub occurrences: usize,
    pub is_definition: bool,
    pub motion: Option<Motion>,
    /// Whether each wording leaves its variable one value.
    pub pins: [bool; 2],
}

/// How an atom bounds the change of an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Motion {
    Stays,
    /// In one direction.
    WithinOne,
}

impl Wording {
    /// Of a variable or a constant.
    fn of(term: Term) -> Self {
        let text = term.spelled(&[]);
        Self { text, term }
    }

    pub fn join(&self, operator: Head, right: &Self) -> Self {
        Self {
            text: format!("{} {} {}", self.text, operator.symbol(), right.text),
            term: Term::new(operator, &[&self.term, &right.term]),
        }
    }

    fn next(&self) -> Self {
        let (text, term) = (format!("next({})", self.text), self.term.next());
        Self { text, term }
    }

    fn not(&self) -> Self {
        let text = format!("!{}", self.text);
        let term = Term::new(Head::Not, &[&self.term]);
        Self { text, term }
    }
}

impl Atom {
    fn of(wordings: [Wording; 2], occurrences: usize) -> Self {
        Self {
            wordings,
            occurrences,
            is_definition: false,
            motion: None,
            pins: [false; 2],
        }
    }

    fn bounding(self, motion: Motion) -> Self {
        let motion = Some(motion);
        Self { motion, ..self }
    }

    fn pinning(self, pins: [bool; 2]) -> Self {
        Self { pins, ..self }
    }

    /// The negation comes first, since false is where a Boolean usually rests.
    fn truth_of(operand: &Wording) -> Self {
        Self::of([operand.not(), operand.clone()], 1)
    }

    fn compare(
        left: &Wording,
        operators: [Comparison; 2],
        right: &Wording,
        occurrences: usize,
    ) -> Self {
        Self::of(
            operators.map(|it| left.join(Head::Compare(it), right)),
            occurrences,
        )
    }
}

const EQUAL: [Comparison; 2] = [Equal, Unequal];
const AT_MOST: [Comparison; 2] = [AtMost, Greater];
const AT_LEAST: [Comparison; 2] = [AtLeast, Less];

fn name(module: &Module, variable: usize) -> Wording {
    Wording::of(Term::variable(module.variables(), variable))
}

fn constant(domain: &Domain, index: u64) -> Wording {
    let head = match domain {
        Domain::Values(names) => Head::Symbol(names[index as usize].as_str().into()),
        Domain::Range(low, _) => Head::Integer(low.wrapping_add_unsigned(index)),
        Domain::Boolean => Head::Boolean(index == 1),
    };
    Wording::of(Term::new(head, &[]))
}

fn is_set_only(module: &Module, domain: &Domain, index: u64) -> bool {
    let values = &module.glossary().set_only_values;
    matches!(domain, Domain::Values(names) if values.contains(&names[index as usize]))
}

/// That `subject` has the value with this index.
fn has_value(module: &Module, subject: &Wording, domain: &Domain, index: u64) -> Atom {
    let value = constant(domain, index);
    let mut atom = Atom::compare(subject, EQUAL, &value, 1);
    if is_set_only(module, domain, index) {
        for (wording, operator) in atom.wordings.iter_mut().zip(["in", "not in"]) {
            wording.text = format!("({} {operator} {{{}}})", subject.text, value.text);
        }
    }
    atom.pinning([true, domain.max_index() == 1])
}

/// What can be said of one variable. `seen` are the indexes of values that it has in a play.
pub(super) fn of_variable(
    module: &Module,
    variable: usize,
    seen: &[u64],
    most_values: usize,
) -> Vec<Atom> {
    let (domain, now) = (&module.variables()[variable].domain, name(module, variable));
    let is_input = module.variables()[variable].owner == Owner::Env;
    let (last, is_number) = (domain.max_index(), matches!(domain, Domain::Range(..)));
    let mut indexes: Vec<u64> = match last < most_values as u64 {
        true => (0..=last).collect(),
        false => [0, last].iter().chain(seen).copied().collect(),
    };
    indexes.sort_unstable();
    indexes.dedup();
    // Spectra does not translate `in` on a monitor.
    if module.variables()[variable].owner == Owner::Aux {
        indexes.retain(|&it| !is_set_only(module, domain, it));
    }
    indexes.truncate(most_values);

    let mut atoms = Vec::new();
    let next = now.next();
    for subject in [&now].into_iter().chain(is_input.then_some(&next)) {
        let compare =
            |operators, &index| Atom::compare(subject, operators, &constant(domain, index), 1);
        let has = |&index| has_value(module, subject, domain, index);
        match domain {
            Domain::Boolean => atoms.push(Atom::truth_of(subject).pinning([true; 2])),
            _ => atoms.extend(indexes.iter().map(has)),
        }
        if is_number {
            atoms.extend(indexes.iter().map(|index| compare(AT_MOST, index)));
            atoms.extend(indexes.iter().map(|index| compare(AT_LEAST, index)));
        }
    }
    if is_input {
        atoms.push(Atom::compare(&next, EQUAL, &now, 2).bounding(Motion::Stays));
    }
    if is_input && is_number {
        let one = Wording::of(Term::new(Head::Integer(1), &[]));
        let [above, below] =
            [Arithmetic::Plus, Arithmetic::Minus].map(|it| now.join(Head::Arithmetic(it), &one));
        let comparisons = [
            (EQUAL, &above),
            (EQUAL, &below),
            (AT_MOST, &now),
            (AT_LEAST, &now),
        ];
        atoms.extend(
            comparisons.map(|(operators, right)| Atom::compare(&next, operators, right, 2)),
        );
        let within_one = |(operators, right)| {
            Atom::compare(&next, operators, right, 2).bounding(Motion::WithinOne)
        };
        atoms.extend([(AT_MOST, &above), (AT_LEAST, &below)].map(within_one));
    }
    atoms
}

/// What can be said of two variables with the same values.
pub(super) fn of_pair(module: &Module, pair: [usize; 2]) -> Vec<Atom> {
    let [a, b] = pair.map(|it| name(module, it));
    let [a_is_input, b_is_input] = pair.map(|it| module.variables()[it].owner == Owner::Env);
    let sides = [
        Some((a.clone(), b.clone())),
        a_is_input.then(|| (a.next(), b.clone())),
        b_is_input.then(|| (b.next(), a.clone())),
        (a_is_input && b_is_input).then(|| (a.next(), b.next())),
    ];
    // Spectra compares cells of arrays of different shapes only by way of arithmetic.
    let padding = match pair.map(|it| last_indices(module, it)) {
        [Some(a), Some(b)] if a != b => match module.variables()[pair[0]].domain {
            Domain::Range(..) => " + 0",
            _ => return Vec::new(),
        },
        _ => "",
    };
    let compare = |(left, mut right): (Wording, Wording)| {
        right.text += padding;
        Atom::compare(&left, EQUAL, &right, 2)
    };
    sides.into_iter().flatten().map(compare).collect()
}

/// Those of the last cell of its array, if it is a cell.
fn last_indices(module: &Module, variable: usize) -> Option<&str> {
    let (array, _) = module.variables()[variable].name.split_once('[')?;
    let cells = module
        .variables()
        .iter()
        .filter_map(|it| it.name.split_once('['));
    let indices = cells.filter(|it| it.0 == array).map(|it| it.1);
    indices.max_by_key(|it| (it.len(), *it))
}

/// Each define and each use of a predicate, now and in the next state.
pub(super) fn of_definitions(module: &Module) -> Vec<Atom> {
    let mut atoms = Vec::new();
    for (text, term) in &module.glossary().definitions {
        let now = Wording {
            text: text.clone(),
            term: term.clone(),
        };
        let next = (!term.mentions.next).then(|| now.next());
        atoms.extend([now].iter().chain(&next).map(|wording| Atom {
            occurrences: 1 + text.matches(['(', ',']).count(),
            is_definition: true,
            ..Atom::truth_of(wording)
        }));
    }
    atoms
}
