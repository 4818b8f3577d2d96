//! The variable order to start from: the host's, and for the bits that it left out, the order in
//! which a depth-first walk of the circuit meets them. That walk interleaves words that are compared.

use spectra_cores_minimize::Set;
use spectra_cores_module::{Gate, Module};

use crate::encoding::Encoding;

pub(crate) fn initial_order(module: &Module, encoding: &Encoding) -> Vec<usize> {
    let circuit = module.circuit();
    let mut order: Vec<usize> = module
        .bits()
        .iter()
        .map(|&bit| encoding.state_bit(bit))
        .collect();

    let mut visited = Set::new();
    for (index, element) in module.elements().iter().enumerate() {
        let outputs = (0..element.constraints.len()).map(|k| circuit.output(index, k));
        let mut pending: Vec<_> = outputs.collect();
        while let Some(signal) = pending.pop() {
            if !visited.contains(signal.gate()) {
                visited.insert(signal.gate());
                match circuit.gates()[signal.gate()] {
                    Gate::True => {}
                    Gate::Input(bit) => order.push(encoding.state_bit(bit)),
                    Gate::Ite(condition, then, otherwise) => {
                        pending.extend([otherwise, then, condition])
                    }
                }
            }
        }
    }
    order.extend(0..encoding.state_bits());

    let mut placed = vec![false; encoding.state_bits()];
    order.retain(|&bit| !std::mem::replace(&mut placed[bit], true));
    order
}
