//! Conditions on a game's states and steps, in terms of the module's variables and elements.

use spectra_cores_bdd::{Bdd, variable_of};
use spectra_cores_context::{Halt, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Circuit, ConstraintKind, ErrorKind, Module, Player, Term};

use super::Game;
use crate::compile::rules::{self, Rule};

/// A Boolean function of the current and the next state. It belongs to one game, and those made from it.
pub type Condition = Bdd;

/// A constraint on the environment. It may read no output that the environment cannot know.
pub type Assumed = (ConstraintKind, Condition);

/// A variable with a value, in the current state or the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    /// Its index in the module.
    pub variable: usize,
    /// Whether it is about the next state.
    pub next: bool,
    /// The index of the value.
    pub value: u64,
}

/// The variables of the module that something reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reads {
    /// In the current state.
    pub now: Set,
    /// In the next.
    pub next: Set,
}

impl Reads {
    /// In either.
    pub fn all(&self) -> Set {
        &self.now | &self.next
    }
}

impl Game {
    /// The condition that always holds.
    pub fn truth(&self) -> Condition {
        self.book.truth()
    }

    /// Where each of these terms of its `module` holds, and what it reads. `None` if one is no
    /// condition on that module, or if together they pass its limits.
    pub fn conditions(
        &self,
        module: &Module,
        terms: &[Term],
    ) -> Result<Option<Vec<(Condition, Reads)>>, Halt> {
        let compile = || Circuit::of(module.variables(), terms);
        let circuit = match self.context.govern(compile)? {
            Ok(circuit) => circuit,
            Err(error) if error.kind() == ErrorKind::Memory => return Err(Halt::Refused),
            Err(_) => return Ok(None),
        };
        let (encoding, manager) = (&self.book.encoding, &self.book.manager);
        claim_memory(circuit.gates().len() * 64 + terms.len() * (encoding.state_bits() + 512))?;
        let describe = |it: Result<Bdd, Halt>| it.map(|it| (it.clone(), self.reads(&it)));
        let conditions = rules::diagrams(&circuit, encoding, manager).map(describe);
        conditions.collect::<Result<_, _>>().map(Some)
    }

    /// The constraints of `elements`, in their order.
    pub fn rules(&self, elements: &Set) -> Vec<Rule> {
        self.book.rules_of(elements).cloned().collect()
    }

    /// The constraints of `element`, in their order.
    pub fn conditions_of(&self, element: usize) -> Vec<Condition> {
        let rules = self.rules(&Set::from_iter([element]));
        rules.into_iter().map(|it| it.bdd).collect()
    }

    /// Who each constraint of `element` binds and when, and what it depends on.
    pub fn constraints(&self, element: usize) -> Vec<(Player, ConstraintKind, Reads)> {
        let rules = self.rules(&Set::from_iter([element])).into_iter();
        Vec::from_iter(rules.map(|it| (it.player, it.kind, self.owners(&it.support))))
    }

    /// The variables that these elements depend on, now or next.
    pub fn read_by(&self, elements: &Set) -> Set {
        self.book.encoding.owners(&self.book.scope(elements))
    }

    /// The same, of one.
    pub fn variables_read(&self, element: usize) -> Set {
        self.read_by(&Set::from_iter([element]))
    }

    /// The variables that `condition` depends on.
    pub fn reads(&self, condition: &Condition) -> Reads {
        self.owners(&condition.support())
    }

    fn owners(&self, support: &Set) -> Reads {
        let [now, next] = [0, 1].map(|when| {
            let bits = support.iter().filter(|variable| variable % 2 == when);
            self.book.encoding.owners(&bits.collect())
        });
        Reads { now, next }
    }

    /// Where all the `literals` hold.
    pub fn holding(&self, literals: &[Literal]) -> Result<Condition, Halt> {
        let (manager, encoding) = (&self.book.manager, &self.book.encoding);
        manager.all(literals.iter().map(|it| {
            let now = encoding.has_value(it.variable, it.value, manager)?;
            if it.next { now.prime() } else { Ok(now) }
        }))
    }

    /// Where `variable` keeps its value.
    pub fn staying(&self, variable: usize) -> Result<Condition, Halt> {
        self.book.encoding.stays(variable, &self.book.manager)
    }

    /// Where some values of the other variables meet `condition`.
    pub fn projected(&self, condition: &Condition, variables: &Set) -> Result<Condition, Halt> {
        let others = &condition.support() - &self.book.encoding.diagram_variables(variables);
        condition.exists(&self.book.manager.cube(&others)?)
    }

    /// Values that the `variables` have in some of `states`, said of the current or the `next` state, and
    /// those states.
    pub fn pick(
        &self,
        variables: &Set,
        next: bool,
        states: &Condition,
    ) -> Result<(Vec<Literal>, Condition), Halt> {
        let (values, states) = self.book.choose(variables, |_| 0, states)?;
        let literal = |(variable, value)| Literal {
            variable,
            next,
            value,
        };
        Ok((values.into_iter().map(literal).collect(), states))
    }

    /// Where `rule` allows no values of the `variables`, now or `next`, and where it allows several.
    pub fn choices(
        &self,
        rule: &Condition,
        variables: &Set,
        next: bool,
    ) -> Result<[Condition; 2], Halt> {
        let (manager, encoding) = (&self.book.manager, &self.book.encoding);
        let bits = variables.iter().flat_map(|it| encoding.bits_of(it));
        let bits: Set = bits.map(|bit| variable_of(bit, next)).collect();
        let cube = manager.cube(&bits)?;
        let codes = variables
            .iter()
            .map(|it| encoding.is_no_alias(it, next, manager));
        let rule = rule.and(&manager.all(codes)?)?;
        let mut several = manager.constant(false);
        for bit in bits.iter() {
            let bit = manager.variable(bit)?;
            let either =
                (rule.and_exists(&bit, &cube)?).and(&rule.and_exists(&bit.not(), &cube)?)?;
            several = several.or(&either)?;
        }
        Ok([rule.exists(&cube)?.not(), several])
    }
}
