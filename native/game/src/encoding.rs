//! Which state bits stand for which variable of the module.

use std::ops::Range;

use spectra_cores_minimize::Set;
use spectra_cores_module::{Bit, Module, Owner};

use crate::bdd::variable_of;

#[derive(Clone)]
pub(crate) struct Encoding {
    /// The first state bit of each variable, and after the last one their total.
    starts: Vec<usize>,
    pub env: Variables,
    /// With the auxiliary variables, which the system chooses.
    pub sys: Variables,
}

/// The diagram variables of one player.
#[derive(Clone, Default)]
pub(crate) struct Variables {
    pub now: Set,
    pub next: Set,
}

impl Encoding {
    pub fn of(module: &Module) -> Self {
        let (mut env, mut sys) = (Variables::default(), Variables::default());
        let mut starts = vec![0];
        let mut end = 0;
        for variable in module.variables() {
            let bits = end..end + variable.domain.bits() as usize;
            end = bits.end;
            starts.push(end);
            let player = if variable.owner == Owner::Env {
                &mut env
            } else {
                &mut sys
            };
            player
                .now
                .extend(bits.clone().map(|bit| variable_of(bit, false)));
            player.next.extend(bits.map(|bit| variable_of(bit, true)));
        }
        Self { starts, env, sys }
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

    pub fn state_bit(&self, bit: Bit) -> usize {
        self.starts[bit.variable] + bit.position as usize
    }
}
