//! Whether two lowerings of one source mean the same, element by element. Variables are matched by
//! name, and what a formula says outside their domains is ignored. Monitors and counters have their
//! names in the source and so take part; an element that reads a generated variable does not.

use std::collections::{BTreeSet, HashMap};

use spectra_cores_api::Module;
use spectra_cores_api::module::{Bit, ConstraintKind, Element, Gate, Owner, Player, Signal};
use spectra_cores_spectra::read_bytes;

use crate::diagrams::{Diagram, Diagrams, FALSE, TRUE};

/// An element's constraints.
type Meaning = Vec<(Player, ConstraintKind, Diagram)>;

struct Comparison<'a> {
    reference: &'a Module,
    diagrams: Diagrams,
    /// The bit at each level. Variables that only we have are numbered after the reference's.
    bits: Vec<Bit>,
    levels: HashMap<Bit, usize>,
}

impl Comparison<'_> {
    fn input(&mut self, bit: Bit) -> Diagram {
        let level = *self.levels.entry(bit).or_insert_with(|| {
            self.bits.push(bit);
            self.bits.len() - 1
        });
        self.diagrams.input(level)
    }

    fn meanings(&mut self, module: &Module, rename: impl Fn(Bit) -> Bit) -> Vec<Meaning> {
        let mut gates: Vec<Diagram> = Vec::new();
        for gate in module.circuit().gates() {
            gates.push(match *gate {
                Gate::True => TRUE,
                Gate::Input(bit) => self.input(rename(bit)),
                Gate::Ite(a, b, c) => {
                    let [a, b, c] = [a, b, c].map(|signal| self.follow(&gates, signal));
                    self.diagrams.ite(a, b, c)
                }
            });
        }
        let meaning = |(index, element): (usize, &Element)| {
            let constraints = element.constraints.iter().enumerate();
            let constraints = constraints.map(|(number, constraint)| {
                let diagram = self.follow(&gates, module.circuit().output(index, number));
                (constraint.player, constraint.kind, diagram)
            });
            constraints.collect()
        };
        module.elements().iter().enumerate().map(meaning).collect()
    }

    fn follow(&mut self, gates: &[Diagram], signal: Signal) -> Diagram {
        match signal.is_negated() {
            true => self.diagrams.not(gates[signal.gate()]),
            false => gates[signal.gate()],
        }
    }

    /// The variables that a diagram reads, and for each whether in the next state.
    fn reads(&self, diagram: Diagram) -> BTreeSet<(usize, bool)> {
        let levels = self.diagrams.support(diagram).into_iter();
        let bits = levels.map(|level| self.bits[level]);
        bits.map(|bit| (bit.variable, bit.next)).collect()
    }

    fn equal_within_domains(&mut self, a: Diagram, b: Diagram) -> bool {
        let not_b = self.diagrams.not(b);
        let mut difference = self.diagrams.ite(a, not_b, b);
        for (variable, next) in self.reads(difference) {
            let Some(declared) = self.reference.variables().get(variable) else {
                return false;
            };
            let mut inside = TRUE;
            for position in 0..declared.domain.bits() {
                let bit = self.input(Bit::new(variable, position, next));
                inside = match declared.domain.max_index() >> position & 1 {
                    1 => self.diagrams.ite(bit, inside, TRUE),
                    _ => self.diagrams.ite(bit, FALSE, inside),
                };
            }
            difference = self.diagrams.and(difference, inside);
        }
        difference == FALSE
    }

    /// The demands of one kind on one player. Justices do not merge; the other kinds do.
    fn demands(&mut self, meaning: &Meaning, player: Player, kind: ConstraintKind) -> Vec<Diagram> {
        let parts = meaning
            .iter()
            .filter(|part| (part.0, part.1) == (player, kind));
        let parts = parts.map(|part| part.2);
        match kind {
            ConstraintKind::Justice => parts.chain([TRUE]).collect(),
            _ => vec![parts.fold(TRUE, |all, part| self.diagrams.and(all, part))],
        }
    }

    fn covers(&mut self, a: &Meaning, b: &Meaning) -> bool {
        b.iter().all(|&(player, kind, _)| {
            let offered = self.demands(a, player, kind);
            let demands = self.demands(b, player, kind);
            demands.into_iter().all(|demand| {
                offered
                    .iter()
                    .any(|&offer| self.equal_within_domains(offer, demand))
            })
        })
    }
}

/// The number of elements that were compared, or the first difference.
pub fn compare(reference: &Module, ours: &Module, source: &str) -> Result<usize, String> {
    let variables = reference.variables();
    let is_generated: Vec<bool> = (variables.iter())
        .map(|variable| variable.owner == Owner::Aux && !source.contains(&variable.name))
        .collect();
    let mut numbers = HashMap::new();
    for (number, variable) in variables
        .iter()
        .enumerate()
        .filter(|(number, _)| !is_generated[*number])
    {
        let twin = ours.variables().iter().position(|ours| {
            (&ours.name, ours.owner, &ours.domain)
                == (&variable.name, variable.owner, &variable.domain)
        });
        numbers.insert(twin.ok_or_else(|| format!("we lack {variable:?}"))?, number);
    }
    let mut comparison = Comparison {
        reference,
        diagrams: Diagrams::new(),
        bits: reference.bits().to_vec(),
        levels: reference.bits().iter().copied().zip(0..).collect(),
    };
    let expected = comparison.meanings(reference, |bit| bit);
    // An input of ours may stand in for the next value that Spectra's initial constraints read.
    let next_values: HashMap<String, usize> = (variables.iter().zip(0..))
        .map(|(variable, number)| (format!("next({})", variable.name), number))
        .collect();
    let found = comparison.meanings(ours, |bit| {
        if let Some(&number) = next_values.get(&ours.variables()[bit.variable].name) {
            return Bit::new(number, bit.position, true);
        }
        let only_ours = variables.len() + bit.variable;
        let number = numbers.get(&bit.variable).copied().unwrap_or(only_ours);
        Bit::new(number, bit.position, bit.next)
    });
    let (comparable, others): (Vec<_>, Vec<_>) = (reference.elements().iter().zip(&expected))
        .partition(|(_, meaning)| {
            let mut reads = meaning.iter().flat_map(|part| comparison.reads(part.2));
            !reads.any(|(variable, _)| is_generated[variable])
        });

    let mut unmatched: Vec<_> = ours.elements().iter().zip(&found).collect();
    for (index, (element, meaning)) in comparable.iter().chain(&others).enumerate() {
        let twin = unmatched.iter().position(|(ours, found)| {
            (ours.line, ours.kind) == (element.line, element.kind)
                && (index >= comparable.len()
                    || comparison.covers(meaning, found) && comparison.covers(found, meaning))
        });
        unmatched.remove(twin.ok_or_else(|| format!("nothing matches {}", describe(element)))?);
    }
    match unmatched.first() {
        Some((extra, _)) => Err(format!("only we have {}", describe(extra))),
        None => Ok(comparable.len()),
    }
}

fn describe(element: &Element) -> String {
    let (line, text) = (element.line.unwrap_or(0), element.text.as_deref());
    format!("line {line}: {}", text.unwrap_or_default())
}

#[test]
fn the_comparison_sees_differences_inside_the_domains_only() {
    let same = |a: &str, b: &str| {
        let [a, b] = [a, b].map(|element| {
            let text = format!("spec Pair env boolean e; sys Int(0..2) x; {element}");
            read_bytes("pair", text.as_bytes()).unwrap().into_module()
        });
        compare(&a, &b, "") == Ok(1)
    };
    assert!(same("gar G next(x) >= 2;", "gar G next(x) = 2;"));
    assert!(same("gar GF x != 0;", "gar GF x = 1 | x = 2;"));
    let others = [
        "gar G e -> x = 2;",
        "gar G e -> next(x) >= 1;",
        "gar GF e -> x >= 1;",
        "gar alw e -> x >= 1;",
        "asm G e -> x >= 1;",
        "\ngar G e -> x >= 1;",
        "gar G e -> x >= 1; gar G e;",
        "gar G PREV(e) -> x >= 1;",
    ];
    for other in others {
        assert!(!same("gar G e -> x >= 1;", other), "{other}");
    }
}
