//! The least that decision diagrams need: one operation, no collection, and a budget of steps.
//! They live for one question. A bit that is met later goes nearer the root, which keeps chains of
//! definitions linear.

use rustc_hash::FxHashMap;
use spectra_cores_module::Bit;

/// The number of a node.
pub(crate) type Bdd = u32;

pub(crate) struct Bdds {
    /// `[level, low, high]`. The constants are at level 0.
    pub(super) nodes: Vec<[u32; 3]>,
    /// The bit of each level, from level 1.
    pub(super) bits: Vec<Bit>,
    pub(super) steps_left: usize,
    levels: FxHashMap<Bit, u32>,
    unique: FxHashMap<[u32; 3], Bdd>,
    computed: FxHashMap<[Bdd; 3], Bdd>,
}

impl Bdds {
    pub const FALSE: Bdd = 0;
    pub const TRUE: Bdd = 1;

    pub(super) fn new(steps_left: usize) -> Self {
        Self {
            nodes: vec![[0, 0, 0], [0, 1, 1]],
            bits: Vec::new(),
            steps_left,
            levels: FxHashMap::default(),
            unique: FxHashMap::default(),
            computed: FxHashMap::default(),
        }
    }

    pub(super) fn bit(&mut self, bit: Bit) -> Bdd {
        let level = *self.levels.entry(bit).or_insert_with(|| {
            self.bits.push(bit);
            self.bits.len() as u32
        });
        self.node(level, Self::FALSE, Self::TRUE)
    }

    fn node(&mut self, level: u32, low: Bdd, high: Bdd) -> Bdd {
        if low == high {
            return low;
        }
        *self.unique.entry([level, low, high]).or_insert_with(|| {
            self.nodes.push([level, low, high]);
            self.nodes.len() as Bdd - 1
        })
    }

    pub(super) fn not(&mut self, inner: Bdd) -> Option<Bdd> {
        self.ite(inner, Self::FALSE, Self::TRUE)
    }

    /// If, then, else. `None` when the budget is spent.
    pub fn ite(&mut self, condition: Bdd, then: Bdd, otherwise: Bdd) -> Option<Bdd> {
        let operands = [condition, then, otherwise];
        match operands {
            [Self::TRUE, ..] => return Some(then),
            [Self::FALSE, ..] => return Some(otherwise),
            [_, Self::TRUE, Self::FALSE] => return Some(condition),
            _ if then == otherwise => return Some(then),
            _ => {}
        }
        if let Some(&known) = self.computed.get(&operands) {
            return Some(known);
        }
        self.steps_left = self.steps_left.checked_sub(1)?;
        let nodes = operands.map(|operand| self.nodes[operand as usize]);
        let top = nodes[0][0].max(nodes[1][0]).max(nodes[2][0]);
        let mut branch = |side: usize| {
            let pick = |at: usize| {
                if nodes[at][0] == top {
                    nodes[at][side]
                } else {
                    operands[at]
                }
            };
            self.ite(pick(0), pick(1), pick(2))
        };
        let (low, high) = (branch(1)?, branch(2)?);
        let result = self.node(top, low, high);
        self.computed.insert(operands, result);
        Some(result)
    }
}
