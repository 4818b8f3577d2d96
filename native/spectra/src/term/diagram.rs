//! Terms as decision diagrams, for the two things that text cannot do: share a subexpression, and
//! tell whether conditions can hold together. The module crate compiles the comparisons, so
//! arithmetic has one definition.

use rustc_hash::FxHashMap;
use spectra_cores_module::{Bit, Body, Circuit, ConstraintKind, Gate, ModuleBuilder, Signal};

use super::{Bdd, Bdds, Head, Node, Term, Terms};
use crate::limits;
use crate::problem::{Problem, Result};
use crate::syntax::Logic;

/// Text up to this size is never worth a diagram.
const SHORT_TEXT: usize = 1 << 14;

/// Text with more bytes than this for each distinct term mostly repeats itself.
const BYTES_PER_TERM: usize = 256;

/// A node, and an entry in each of two tables that may have just doubled.
const BYTES_PER_DIAGRAM_STEP: usize = 96;

/// The diagrams of a module.
#[derive(Default)]
pub(crate) struct Exported {
    pub bits: Vec<Bit>,
    pub nodes: Vec<[u32; 3]>,
    indices: FxHashMap<Bit, u32>,
}

impl Exported {
    fn add(&mut self, bdds: &Bdds, bdd: Bdd, numbers: &mut FxHashMap<Bdd, u32>) -> u32 {
        if bdd <= Bdds::TRUE {
            return bdd;
        }
        if let Some(&number) = numbers.get(&bdd) {
            return number;
        }
        let [level, low, high] = bdds.nodes[bdd as usize];
        let [low, high] = [low, high].map(|child| self.add(bdds, child, numbers));
        let bit = bdds.bits[level as usize - 1];
        let index = *self.indices.entry(bit).or_insert_with(|| {
            self.bits.push(bit);
            self.bits.len() as u32 - 1
        });
        self.nodes.push([index, low, high]);
        let number = self.nodes.len() as u32 + 1;
        numbers.insert(bdd, number);
        number
    }
}

fn is_connective(node: &Node) -> bool {
    matches!(node.head, Head::Not | Head::Logic(_))
}

impl Terms {
    /// A constraint's body: text, unless nested defines would blow that up.
    pub fn body(&mut self, term: Term, exported: &mut Exported) -> Result<Body> {
        let bytes = self[term].bytes;
        if bytes > SHORT_TEXT && bytes / BYTES_PER_TERM > self.reachable(&[term], |_| true)?.len() {
            let export = |bdds: &mut Bdds, roots: &[Bdd]| {
                Some(exported.add(bdds, roots[0], &mut FxHashMap::default()))
            };
            if let Some(number) = self.with_diagrams(&[term], export)? {
                return Ok(Body::Node(number));
            }
        }
        self.text(term).map(Body::Expr)
    }

    /// Asks a question about the diagrams of Boolean terms. `None` when they grow too large.
    pub fn with_diagrams<T>(
        &mut self,
        roots: &[Term],
        ask: impl FnOnce(&mut Bdds, &[Bdd]) -> Option<T>,
    ) -> Result<Option<T>> {
        let mut atoms = self.reachable(roots, is_connective)?;
        atoms.retain(|&term| !is_connective(&self[term]));
        let circuit = self.compile(&atoms)?;
        let steps_left = limits::DIAGRAM_STEPS - self.diagram_steps;
        self.make_room(steps_left * BYTES_PER_DIAGRAM_STEP)?;
        let outputs = (0..)
            .zip(atoms)
            .map(|(at, atom)| (atom, circuit.output(at, 0)));
        let mut translation = Translation {
            terms: self,
            circuit: &circuit,
            atoms: outputs.collect(),
            bdds: Bdds::new(steps_left),
            of_gate: vec![None; circuit.gates().len()],
            of_term: FxHashMap::default(),
        };
        let roots: Option<Vec<Bdd>> = roots.iter().map(|&root| translation.term(root)).collect();
        let mut bdds = translation.bdds;
        let answer = roots.and_then(|roots| ask(&mut bdds, &roots));
        self.diagram_steps = limits::DIAGRAM_STEPS - bdds.steps_left;
        Ok(answer)
    }

    fn compile(&mut self, atoms: &[Term]) -> Result<Circuit> {
        let mut builder = ModuleBuilder::new();
        self.spend(self.variables.len() + self.members.len())?;
        for variable in &self.variables {
            builder.variable(variable.clone());
        }
        for (id, &atom) in (0..).zip(atoms) {
            builder.guarantee(id, ConstraintKind::Safety, &self.text(atom)?);
        }
        let module = builder
            .build()
            .map_err(|error| Problem::new(self.at, error.reason()))?;
        self.spend(module.circuit().gates().len())?;
        Ok(module.circuit().clone())
    }
}

struct Translation<'t> {
    terms: &'t Terms,
    circuit: &'t Circuit,
    atoms: FxHashMap<Term, Signal>,
    bdds: Bdds,
    of_gate: Vec<Option<Bdd>>,
    of_term: FxHashMap<Term, Bdd>,
}

impl Translation<'_> {
    fn term(&mut self, term: Term) -> Option<Bdd> {
        if let Some(&known) = self.of_term.get(&term) {
            return Some(known);
        }
        let node = &self.terms[term];
        let bdd = match node.head {
            Head::Not => {
                let inner = self.term(node.operands[0])?;
                self.bdds.not(inner)?
            }
            Head::Logic(logic) => {
                let mut left = self.term(node.operands[0])?;
                for &operand in &node.operands[1..] {
                    let right = self.term(operand)?;
                    let (then, otherwise) = match logic {
                        Logic::And => (right, Bdds::FALSE),
                        Logic::Or => (Bdds::TRUE, right),
                        Logic::Implies => (right, Bdds::TRUE),
                        Logic::Iff => (right, self.bdds.not(right)?),
                        Logic::Xor => (self.bdds.not(right)?, right),
                    };
                    left = self.bdds.ite(left, then, otherwise)?;
                }
                left
            }
            _ => self.atom(self.atoms[&term])?,
        };
        self.of_term.insert(term, bdd);
        Some(bdd)
    }

    /// Works from a list, because the circuit of a long sum is deeper than any stack.
    fn atom(&mut self, output: Signal) -> Option<Bdd> {
        let mut pending = vec![output.gate()];
        while let Some(&gate) = pending.last() {
            let bdd = match self.circuit.gates()[gate] {
                Gate::True => Bdds::TRUE,
                Gate::Input(bit) => self.bdds.bit(bit),
                Gate::Ite(condition, then, otherwise) => {
                    // Gates before inputs, so that the bits of compared numbers interleave.
                    let inputs = [condition, then, otherwise].map(Signal::gate);
                    let missing = inputs.into_iter().filter(|&at| self.of_gate[at].is_none());
                    let is_ite = |&at: &usize| matches!(self.circuit.gates()[at], Gate::Ite(..));
                    if let Some(input) = missing.max_by_key(is_ite) {
                        pending.push(input);
                        continue;
                    }
                    let (condition, then) = (self.signal(condition)?, self.signal(then)?);
                    let otherwise = self.signal(otherwise)?;
                    self.bdds.ite(condition, then, otherwise)?
                }
            };
            self.of_gate[gate] = Some(bdd);
            pending.pop();
        }
        self.signal(output)
    }

    fn signal(&mut self, signal: Signal) -> Option<Bdd> {
        let bdd = self.of_gate[signal.gate()]?;
        if signal.is_negated() {
            self.bdds.not(bdd)
        } else {
            Some(bdd)
        }
    }
}
