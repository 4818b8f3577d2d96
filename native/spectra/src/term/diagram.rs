//! Terms as decision diagrams, for two things: to share a subexpression in a module file, and to tell
//! whether conditions can hold together.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Backend, Bdd, Manager, variable_of};
use spectra_cores_context::{Context, Halt, checkpoint};
use spectra_cores_module::{Bit, Circuit, ErrorKind, Gate, Node, Signal};

use super::{Term, Terms};
use crate::limits;
use crate::problem::{Problem, Result};

/// Text up to this size is never worth a diagram.
const SHORT_TEXT: usize = 1 << 14;

/// Text with more bytes than this for each distinct term mostly repeats itself.
const BYTES_PER_TERM: usize = 256;

/// Most questions are tiny, so their tables start so.
const FIRST_NODES: usize = 1 << 10;

/// The diagrams of a module.
#[derive(Default)]
pub(crate) struct Exported {
    pub bits: Vec<Bit>,
    pub nodes: Vec<Node>,
    indices: FxHashMap<Bit, u32>,
}

impl Exported {
    fn add(&mut self, bit: Bit, low: u32, high: u32) -> u32 {
        let index = *self.indices.entry(bit).or_insert_with(|| {
            self.bits.push(bit);
            self.bits.len() as u32 - 1
        });
        self.nodes.push([index, low, high]);
        self.nodes.len() as u32 + 1
    }
}

impl Terms {
    /// Makes sure that a module file can hold a constraint: as text, or as the diagram that is
    /// returned where nested defines would blow that up.
    pub fn diagram_for_file(&mut self, term: Term) -> Result<Option<u32>> {
        let bytes = self[term].bytes;
        if bytes > SHORT_TEXT
            && bytes / BYTES_PER_TERM > self.reachable(term)?.len()
            && let Some((diagram, bits)) =
                self.with_diagrams(&[term], |_, it, bits| Ok((it[0].export()?, bits.to_vec())))?
        {
            let add = |variable: usize, low, high| self.exported.add(bits[variable / 2], low, high);
            return Ok(Some(diagram.fold([0, 1], add)));
        }
        self.text_bytes = self.text_bytes.saturating_add(bytes);
        if self.text_bytes > limits::LOWERED_BYTES {
            let most = limits::LOWERED_BYTES >> 20;
            return Err(Problem::limit(self.at, most, "MiB of expanded text"));
        }
        Ok(None)
    }

    /// Asks a question about the diagrams of Boolean terms. `None` when they grow too large.
    pub fn with_diagrams<T>(
        &mut self,
        roots: &[Term],
        ask: impl FnOnce(&Manager, &[Bdd], &[Bit]) -> Result<T, Halt>,
    ) -> Result<Option<T>> {
        let terms = Vec::from_iter(roots.iter().map(|&it| self.graph.term(it)));
        let circuit = Circuit::of(&self.variables, &terms).map_err(|error| match error.kind() {
            ErrorKind::Memory => self.refuse(),
            _ => Problem::new(self.at, error.reason()),
        })?;
        let size = terms.iter().map(|it| it.subterms(|_| false).len());
        self.spend(size.sum::<usize>() + circuit.gates().len())?;
        let mut context = Context::default();
        context.last_step = (limits::DIAGRAM_STEPS as u64).saturating_sub(self.diagram_steps);
        Arc::make_mut(&mut context.tuning).first_collection = FIRST_NODES;
        let (bits, state_bits) = inputs_by_first_use(&circuit);
        // A bit that is met later goes nearer the root, which keeps chains of definitions linear.
        let order = Vec::from_iter((0..bits.len()).rev());
        let manager =
            Manager::new(Backend::default(), &order, context).map_err(|_| self.refuse())?;
        let roots = diagrams(&circuit, &manager, &state_bits);
        let answer = roots.and_then(|roots| ask(&manager, &roots, &bits));
        self.diagram_steps += manager.steps();
        Halt::Budget.caught(answer).map_err(|_| self.refuse())
    }
}

/// With the position of each. In this order, the bits of compared numbers interleave.
fn inputs_by_first_use(circuit: &Circuit) -> (Vec<Bit>, FxHashMap<Bit, usize>) {
    let read = circuit.gates().iter().filter_map(|gate| match *gate {
        Gate::Ite(test, then, otherwise) => Some([test, then, otherwise]),
        _ => None,
    });
    let (mut bits, mut positions) = (Vec::new(), FxHashMap::default());
    for signal in read.flatten().chain(circuit.outputs()) {
        if let Gate::Input(bit) = circuit.gates()[signal.gate()]
            && *positions.entry(bit).or_insert(bits.len()) == bits.len()
        {
            bits.push(bit);
        }
    }
    (bits, positions)
}

fn diagrams(
    circuit: &Circuit,
    manager: &Manager,
    state_bits: &FxHashMap<Bit, usize>,
) -> Result<Vec<Bdd>, Halt> {
    let read = |made: &[Bdd], it: Signal| made[it.gate()].clone().negated_if(it.is_negated());
    let mut made = Vec::new();
    for gate in circuit.gates() {
        checkpoint();
        made.push(match *gate {
            Gate::True => manager.constant(true),
            Gate::Input(bit) => manager.variable(variable_of(state_bits[&bit], false))?,
            Gate::Ite(a, b, c) => read(&made, a).ite(&read(&made, b), &read(&made, c))?,
        });
    }
    Ok(circuit.outputs().map(|it| read(&made, it)).collect())
}
