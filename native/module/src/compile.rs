//! Turns every constraint into a signal of one circuit, then checks what each one reads.

use crate::circuit::Gates;
use crate::data::Contents;
use crate::error::cite;
use crate::expr::{Scope, parse};
use crate::fault::Fault;
use crate::{
    Bit, Body, Circuit, Constraint, ConstraintKind, Element, Error, ErrorKind, Foresight, Gate,
    Owner, Place, Player, Signal, Term, Variable, Warning,
};

/// What the constraints of a module have become.
#[derive(Debug)]
pub(crate) struct Compiled {
    /// For each constraint of each element, its term if it was given as text.
    pub parsed: Vec<Vec<Option<Term>>>,
    pub circuit: Circuit,
    pub warnings: Vec<Warning>,
}

/// Compiles contents that passed the structural checks.
pub(crate) fn compile(contents: &Contents) -> Result<Compiled, Error> {
    let mut scope = Scope::new(&contents.variables);
    let nodes = diagrams(contents, &mut scope.compiler.gates)?;
    let (mut roots, mut outputs) = (Vec::new(), Vec::new());
    for element in &contents.elements {
        let constraints = element.constraints.iter().enumerate();
        let compiled = constraints.map(|(index, constraint)| {
            let refuse = |fault: &Fault, position: &str| {
                Error::in_constraint(fault.kind, element, index, &fault.cause, position)
            };
            match &constraint.body {
                Body::Term(term, _) => (scope.compiler.condition(term))
                    .map(|signal| (None, signal))
                    .map_err(|fault| refuse(&fault, "")),
                Body::Expr(text) => parse(&mut scope, text, ban_on_next(constraint))
                    .map(|(root, signal)| (Some(root), signal))
                    .map_err(|fault| refuse(&fault, &fault.position(text))),
                Body::Node(node) => match nodes.get(*node as usize) {
                    Some(&signal) => Ok((None, signal)),
                    None => {
                        let cause = format!("the dangling node {node} does not exist");
                        Err(refuse(&Fault::new(ErrorKind::Diagram, 0, cause), ""))
                    }
                },
            }
        });
        let (own_roots, signals): (Vec<_>, _) = compiled.collect::<Result<_, _>>()?;
        roots.push(own_roots);
        outputs.push(signals);
    }
    let share = |own: Vec<Option<_>>| own.iter().map(|&it| Some(scope.graph.term(it?))).collect();
    let parsed = roots.into_iter().map(share).collect();
    let circuit = scope.compiler.gates.finish(outputs);
    let reads = Reads::of_gates(&circuit, &contents.variables);
    let mut warnings = Vec::new();
    for (index, element) in contents.elements.iter().enumerate() {
        let reads_of = |constraint| reads[circuit.output(index, constraint).gate()];
        let name = |gate: u32| match circuit.gates()[gate as usize] {
            Gate::Input(bit) => Some(describe(bit, &contents.variables)),
            _ => None,
        };
        warnings.extend(check_reads(element, reads_of, name)?);
    }
    Ok(Compiled {
        parsed,
        circuit,
        warnings,
    })
}

/// The signal of each node number.
fn diagrams(contents: &Contents, gates: &mut Gates) -> Result<Vec<Signal>, Error> {
    let inputs: Vec<Signal> = contents.bits.iter().map(|&bit| gates.input(bit)).collect();
    let mut signals = vec![Signal::FALSE, Signal::TRUE];
    for (index, node) in contents.nodes.iter().enumerate() {
        let [bit, low, high] = node.map(|field| field as usize);
        signals.push(gates.ite(inputs[bit], signals[high], signals[low]));
        let within_limits = gates.check_limits(0);
        within_limits.map_err(|fault| fault.into_error(Place::Node(index)))?;
    }
    Ok(signals)
}

/// Why this constraint may not speak of the next state, if it may not.
fn ban_on_next(constraint: &Constraint) -> Option<&'static str> {
    match (constraint.player, constraint.kind) {
        (_, ConstraintKind::Justice) => Some("a justice cannot read the next state"),
        (Player::Sys, ConstraintKind::Initial) => {
            Some("an initial constraint of the system cannot read the next state")
        }
        _ => None,
    }
}

/// For each class of input, the gate of one that a gate depends on. Gate 0 is no input, so it
/// stands for none.
#[derive(Clone, Copy, Default)]
struct Reads {
    next: u32,
    system: u32,
    next_system: u32,
}

impl Reads {
    fn of_gates(circuit: &Circuit, variables: &[Variable]) -> Vec<Self> {
        let mut reads: Vec<Self> = Vec::with_capacity(circuit.gates().len());
        for (index, gate) in (0..).zip(circuit.gates()) {
            reads.push(match *gate {
                Gate::True => Self::default(),
                Gate::Input(bit) => {
                    let system = variables[bit.variable].owner != Owner::Env;
                    let witness = |in_class| if in_class { index } else { 0 };
                    Self {
                        next: witness(bit.next),
                        system: witness(system),
                        next_system: witness(bit.next && system),
                    }
                }
                Gate::Ite(a, b, c) => reads[a.gate()].or(reads[b.gate()]).or(reads[c.gate()]),
            });
        }
        reads
    }

    fn or(self, other: Self) -> Self {
        Self {
            next: self.next.max(other.next),
            system: self.system.max(other.system),
            next_system: self.next_system.max(other.next_system),
        }
    }
}

fn check_reads(
    element: &Element,
    reads_of: impl Fn(usize) -> Reads,
    name: impl Fn(u32) -> Option<String>,
) -> Result<Option<Warning>, Error> {
    let mut warnings = Vec::new();
    for (index, constraint) in element.constraints.iter().enumerate() {
        let reads = reads_of(index);
        if let Some(ban) = ban_on_next(constraint)
            && let Some(value) = name(reads.next)
        {
            let (kind, cause) = (ErrorKind::Constraint, format!("{ban}, but reads {value}"));
            return Err(Error::in_constraint(kind, element, index, &cause, ""));
        }
        let unknowable = |value| {
            format!(
                "the assumption reads {value}, which the environment cannot know when it moves; \
                 it counts as met if some such value meets it"
            )
        };
        let forgotten_g = |value| {
            format!(
                "the assumption reads {value}, but is about the first state alone; \
                 as a safety, which Spectra writes with `G`, it would hold in every step"
            )
        };
        warnings.extend(match (constraint.player, constraint.kind) {
            (Player::Env, ConstraintKind::Initial) => {
                let next = name(reads.next).map(|it| (Foresight::InitialNext, forgotten_g(it)));
                next.or(name(reads.system).map(|it| (Foresight::InitialOutput, unknowable(it))))
            }
            (Player::Env, ConstraintKind::Safety) => name(reads.next_system).map(|value| {
                let message = unknowable(value) + "; reword it to read the current value";
                (Foresight::NextOutput, message)
            }),
            _ => None,
        });
    }
    let gravest = warnings.into_iter().min_by_key(|it| it.0);
    Ok(gravest.map(|(foresight, message)| Warning {
        element: element.id,
        message,
        foresight,
    }))
}

fn describe(bit: Bit, variables: &[Variable]) -> String {
    let when = if bit.next { "next" } else { "initial" };
    let name = cite(&variables[bit.variable].name);
    format!("the {when} value of {name}")
}
