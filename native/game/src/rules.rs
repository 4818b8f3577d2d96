//! A module's constraints as decision diagrams.
//!
//! Domains need no constraint of their own. A code outside a variable's domain is made an alias of
//! the code with its top bit cleared, which is inside. Every code then means a legal value, for both
//! players and in every subset, and a variable that no chosen rule reads is absent from the game.

use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Gate, Module, Player, Signal};

use crate::Halt;
use crate::bdd::{Bdd, Manager, variable_of};
use crate::encoding::Encoding;

/// One constraint of an element.
#[derive(Clone)]
pub(crate) struct Rule {
    pub element: usize,
    pub player: Player,
    pub kind: ConstraintKind,
    pub bdd: Bdd,
    pub support: Set,
}

pub(crate) fn compile(
    module: &Module,
    encoding: &Encoding,
    manager: &Manager,
) -> Result<Vec<Rule>, Halt> {
    let constraints = module
        .elements()
        .iter()
        .enumerate()
        .flat_map(|(index, element)| {
            let numbered = element.constraints.iter().enumerate();
            numbered
                .map(move |(k, constraint)| (index, constraint, module.circuit().output(index, k)))
        });
    let outputs: Vec<Signal> = constraints.clone().map(|(.., output)| output).collect();
    let mut circuit = Evaluator::new(module.circuit().gates(), &outputs, encoding, manager);

    let unknown_at_first =
        manager.cube(&(&(&encoding.sys.now | &encoding.sys.next) | &encoding.env.next))?;
    let unknown_later = manager.cube(&encoding.sys.next)?;
    let mut rules = Vec::with_capacity(outputs.len());
    for (element, constraint, output) in constraints {
        let bdd = alias_illegal_codes(circuit.evaluate(output)?, module, encoding, manager)?;
        // The environment moves first, so it meets an assumption about what it cannot know yet if
        // any value would do.
        let bdd = match (constraint.player, constraint.kind) {
            (Player::Env, ConstraintKind::Initial) => bdd.exists(&unknown_at_first)?,
            (Player::Env, ConstraintKind::Safety) => bdd.exists(&unknown_later)?,
            _ => bdd,
        };
        let support = bdd.support();
        rules.push(Rule {
            element,
            player: constraint.player,
            kind: constraint.kind,
            bdd,
            support,
        });
    }
    Ok(rules)
}

fn alias_illegal_codes(
    mut bdd: Bdd,
    module: &Module,
    encoding: &Encoding,
    manager: &Manager,
) -> Result<Bdd, Halt> {
    for top in bdd.support().iter() {
        let variable = encoding.owner_of(top / 2);
        let bits = encoding.bits_of(variable);
        // Without the top bit, the function already treats a code and its alias alike.
        if top / 2 != bits.end - 1 {
            continue;
        }
        let highest = module.variables()[variable].domain.max_index();
        let mut legal = manager.constant(true);
        for (position, bit) in bits.enumerate() {
            let clear = manager.variable(variable_of(bit, top % 2 == 1))?.not();
            legal = if highest >> position & 1 == 1 {
                clear.or(&legal)?
            } else {
                clear.and(&legal)?
            };
        }
        let top = manager.variable(top)?;
        if !legal.is_true() {
            bdd = legal.ite(&bdd, &bdd.and_exists(&top.not(), &top)?)?;
        }
    }
    Ok(bdd)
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
    fn new(
        gates: &'a [Gate],
        outputs: &[Signal],
        encoding: &'a Encoding,
        manager: &'a Manager,
    ) -> Self {
        let mut uses_left = vec![0; gates.len()];
        outputs
            .iter()
            .for_each(|output| uses_left[output.gate()] += 1);
        for (index, gate) in gates.iter().enumerate().rev() {
            if let (&Gate::Ite(a, b, c), 1..) = (gate, uses_left[index]) {
                [a, b, c]
                    .iter()
                    .for_each(|input| uses_left[input.gate()] += 1);
            }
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
                    if let Some(missing) = [a, b, c]
                        .iter()
                        .find(|input| self.values[input.gate()].is_none())
                    {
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
        if signal.is_negated() {
            value.not()
        } else {
            value
        }
    }
}
