//! A module's constraints as decision diagrams.
//!
//! Domains need no constraint of their own. A code outside a variable's domain is made an alias of one
//! inside, by clearing each bit that takes it past the highest. Every code then means a legal value, for
//! both players and in every subset, and a variable that no chosen rule reads is absent from the game.

use spectra_cores_bdd::{Bdd, Manager, variable_of};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{Circuit, ConstraintKind, Gate, Module, Player, Signal};

use crate::compile::encoding::Encoding;

/// One constraint of an element.
#[derive(Clone)]
pub struct Rule {
    /// The index of its element.
    pub element: usize,
    /// Whom it binds.
    pub player: Player,
    /// When it must hold.
    pub kind: ConstraintKind,
    /// What must hold.
    pub bdd: Bdd,
    pub(crate) support: Set,
}

impl Rule {
    /// One on the environment may read no output that it cannot know.
    pub fn new(element: usize, player: Player, kind: ConstraintKind, bdd: Bdd) -> Self {
        Self {
            element,
            player,
            kind,
            support: bdd.support(),
            bdd,
        }
    }

    /// The same for rules that can stand in for each other.
    pub(crate) fn meaning(&self) -> (Player, ConstraintKind, Bdd) {
        (self.player, self.kind, self.bdd.clone())
    }
}

/// The rules of some elements. Those on the environment may be of fewer.
#[derive(Clone, Copy)]
pub(crate) struct Selection<'a> {
    pub elements: &'a Set,
    pub binding_env: &'a Set,
    /// Whether the system has, in place of its justices, one that never holds.
    pub must_break: bool,
}

impl<'a> Selection<'a> {
    pub fn of(elements: &'a Set) -> Self {
        Self {
            elements,
            binding_env: elements,
            must_break: false,
        }
    }

    pub fn includes(self, rule: &Rule) -> bool {
        match rule.player {
            Player::Env => self.binding_env.contains(rule.element),
            Player::Sys if self.must_break && rule.kind == ConstraintKind::Justice => false,
            Player::Sys => self.elements.contains(rule.element),
        }
    }
}

pub(crate) fn compile(
    module: &Module,
    encoding: &Encoding,
    manager: &Manager,
) -> Result<Vec<Rule>, Halt> {
    let elements = module.elements().iter().enumerate();
    let constraints =
        elements.flat_map(|(index, it)| it.constraints.iter().map(move |it| (index, it)));
    let unknown_at_first = &(&encoding.sys.now | &encoding.sys.next) | &encoding.env.next;
    let without = |bdd: Bdd, unknown: &Set| bdd.exists(&manager.cube(&(&bdd.support() & unknown))?);
    let mut rules = Vec::new();
    for ((element, constraint), bdd) in
        constraints.zip(diagrams(module.circuit(), encoding, manager))
    {
        // The environment moves first, so it meets an assumption about what it cannot know yet if
        // any value would do.
        let bdd = match (constraint.player, constraint.kind) {
            (Player::Env, ConstraintKind::Initial) => without(bdd?, &unknown_at_first)?,
            (Player::Env, ConstraintKind::Safety) => without(bdd?, &encoding.sys.next)?,
            _ => bdd?,
        };
        rules.push(Rule::new(element, constraint.player, constraint.kind, bdd));
    }
    Ok(rules)
}

/// The diagram of each output, as it is asked for.
pub(crate) fn diagrams<'a>(
    circuit: &'a Circuit,
    encoding: &'a Encoding,
    manager: &'a Manager,
) -> impl Iterator<Item = Result<Bdd, Halt>> {
    let mut evaluator = Evaluator::new(circuit, encoding, manager);
    (circuit.outputs()).map(move |it| encoding.with_aliases(evaluator.evaluate(it)?, manager))
}

/// Turns gates into diagrams on demand, and lets each go after its last use.
struct Evaluator<'a> {
    gates: &'a [Gate],
    encoding: &'a Encoding,
    manager: &'a Manager,
    values: Vec<Option<Bdd>>,
    uses_left: Vec<u32>,
}

impl<'a> Evaluator<'a> {
    fn new(circuit: &'a Circuit, encoding: &'a Encoding, manager: &'a Manager) -> Self {
        let gates = circuit.gates();
        let mut uses_left = vec![0; gates.len()];
        // Every gate feeds some output.
        let inputs = gates.iter().filter_map(|gate| match *gate {
            Gate::Ite(a, b, c) => Some([a, b, c]),
            _ => None,
        });
        for signal in inputs.flatten().chain(circuit.outputs()) {
            uses_left[signal.gate()] += 1;
        }
        Self {
            gates,
            encoding,
            manager,
            values: vec![None; gates.len()],
            uses_left,
        }
    }

    fn evaluate(&mut self, output: Signal) -> Result<Bdd, Halt> {
        let mut pending = vec![output.gate()];
        while let Some(&gate) = pending.last() {
            if self.values[gate].is_some() {
                pending.pop();
                continue;
            }
            self.values[gate] = Some(match self.gates[gate] {
                Gate::True => self.manager.constant(true),
                Gate::Input(bit) => self
                    .manager
                    .variable(variable_of(self.encoding.state_bit(bit), bit.next))?,
                Gate::Ite(a, b, c) => {
                    let is_missing = |input: &Signal| self.values[input.gate()].is_none();
                    if let Some(missing) = [a, b, c].into_iter().find(is_missing) {
                        pending.push(missing.gate());
                        continue;
                    }
                    self.consume(a).ite(&self.consume(b), &self.consume(c))?
                }
            });
        }
        Ok(self.consume(output))
    }

    fn consume(&mut self, signal: Signal) -> Bdd {
        let gate = signal.gate();
        self.uses_left[gate] -= 1;
        let value = if self.uses_left[gate] == 0 {
            self.values[gate].take()
        } else {
            self.values[gate].clone()
        };
        let value = value.expect("a gate is evaluated before it is used");
        value.negated_if(signal.is_negated())
    }
}
