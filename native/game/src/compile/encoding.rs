//! Which state bits stand for which variable of the module.

use std::ops::Range;

use spectra_cores_bdd::{Bdd, Manager, variable_of};
use spectra_cores_context::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{Bit, Module, Owner};

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Encoding {
    /// The first state bit of each variable, and after the last one their total.
    starts: Vec<usize>,
    /// The highest code of each variable that is no alias.
    highest: Vec<u64>,
    pub env: Variables,
    /// With the auxiliary variables, which the system chooses.
    pub sys: Variables,
    /// Those of both players, in the current state.
    pub now: Set,
}

/// The diagram variables of one player.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Variables {
    pub now: Set,
    pub next: Set,
}

impl Encoding {
    pub fn of(module: &Module) -> Self {
        let mut encoding = Self::default();
        encoding.starts.push(0);
        for variable in module.variables() {
            let start = encoding.state_bits();
            let bits = start..start + variable.domain.bits() as usize;
            encoding.starts.push(bits.end);
            encoding.highest.push(variable.domain.max_index());
            let Variables { now, next } = match variable.owner {
                Owner::Env => &mut encoding.env,
                _ => &mut encoding.sys,
            };
            now.extend(bits.clone().map(|bit| variable_of(bit, false)));
            next.extend(bits.map(|bit| variable_of(bit, true)));
        }
        encoding.now = &encoding.env.now | &encoding.sys.now;
        encoding
    }

    pub fn variables(&self) -> usize {
        self.highest.len()
    }

    pub fn highest(&self, variable: usize) -> u64 {
        self.highest[variable]
    }

    pub fn state_bits(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// The state bits of a variable of the module, least significant first.
    pub fn bits_of(&self, variable: usize) -> Range<usize> {
        self.starts[variable]..self.starts[variable + 1]
    }

    /// The diagram variables, now and next, of these variables of the module.
    pub fn diagram_variables(&self, variables: &Set) -> Set {
        let bits = variables.iter().flat_map(|variable| self.bits_of(variable));
        bits.flat_map(|bit| [variable_of(bit, false), variable_of(bit, true)])
            .collect()
    }

    /// The variable of the module that a state bit belongs to.
    pub fn owner_of(&self, state_bit: usize) -> usize {
        self.starts.partition_point(|&start| start <= state_bit) - 1
    }

    /// The function that is `bdd` on legal codes, and treats each other code as its alias: the one with
    /// every bit cleared that takes it past the highest.
    pub fn with_aliases(&self, mut bdd: Bdd, manager: &Manager) -> Result<Bdd, Halt> {
        for variable in bdd.support().iter() {
            let (bit, next) = (variable / 2, variable % 2 == 1);
            let owner = self.owner_of(bit);
            let bits = self.bits_of(owner);
            let is_set = |bit: &usize| self.highest[owner] >> (bit - bits.start) & 1 == 1;
            if !is_set(&bit) {
                let above = (bit..bits.end).filter(is_set);
                let at_the_top =
                    manager.cube(&above.map(|bit| variable_of(bit, next)).collect())?;
                let variable = manager.variable(variable)?;
                bdd = at_the_top.ite(&bdd.and_exists(&variable.not(), &variable)?, &bdd)?;
            }
        }
        Ok(bdd)
    }

    /// Where the variable has the code `index`, or an alias of it.
    pub fn has_value(&self, variable: usize, index: u64, manager: &Manager) -> Result<Bdd, Halt> {
        let literals = self.bits_of(variable).enumerate().map(|(position, bit)| {
            let bit = manager.variable(variable_of(bit, false))?;
            Ok(bit.negated_if(index >> position & 1 == 0))
        });
        self.with_aliases(manager.all(literals)?, manager)
    }

    /// Where the variable's code, now or `next`, lies within its domain.
    pub fn is_no_alias(&self, variable: usize, next: bool, manager: &Manager) -> Result<Bdd, Halt> {
        let mut at_most = manager.constant(true);
        for (position, bit) in self.bits_of(variable).enumerate() {
            let clear = manager.variable(variable_of(bit, next))?.not();
            at_most = match self.highest[variable] >> position & 1 {
                1 => clear.or(&at_most)?,
                _ => clear.and(&at_most)?,
            };
        }
        Ok(at_most)
    }

    /// Where the variable keeps its value.
    pub fn stays(&self, variable: usize, manager: &Manager) -> Result<Bdd, Halt> {
        let mut same = manager.constant(true);
        for bit in self.bits_of(variable) {
            let now = manager.variable(variable_of(bit, false))?;
            let next = manager.variable(variable_of(bit, true))?;
            same = same.and(&now.ite(&next, &next.not())?)?;
        }
        self.with_aliases(same, manager)
    }

    /// The code of a value that `variable` has in some of `states`, with those states. Of the bits that
    /// are free to differ, it has those of `wish`.
    pub fn choose(
        &self,
        variable: usize,
        wish: u64,
        states: &Bdd,
        manager: &Manager,
    ) -> Result<(u64, Bdd), Halt> {
        let (mut rest, mut index) = (states.clone(), 0);
        for (position, bit) in self.bits_of(variable).enumerate().rev() {
            let bit = manager.variable(variable_of(bit, false))?;
            let (set, clear) = (rest.and(&bit)?, rest.and(&bit.not())?);
            let may_be_set = index | 1 << position <= self.highest[variable] && !set.is_false();
            if may_be_set && (wish >> position & 1 == 1 || clear.is_false()) {
                (rest, index) = (set, index | 1 << position);
            } else {
                rest = clear;
            }
        }
        Ok((index, rest))
    }

    /// The variables of the module that these diagram variables are bits of.
    pub fn owners(&self, variables: &Set) -> Set {
        variables.iter().map(|it| self.owner_of(it / 2)).collect()
    }

    /// The inputs among the variables of the module that these are current bits of.
    pub fn inputs_of(&self, variables: &Set) -> Set {
        self.owners(&(variables & &self.env.now))
    }

    pub fn state_bit(&self, bit: Bit) -> usize {
        self.starts[bit.variable] + bit.position as usize
    }
}
