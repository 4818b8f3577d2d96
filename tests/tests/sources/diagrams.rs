//! Just enough of ordered decision diagrams to compare two formulas without the product's engines.

use std::collections::{BTreeSet, HashMap, HashSet};

/// Equal functions have equal numbers.
pub type Diagram = usize;

pub const FALSE: Diagram = 0;
pub const TRUE: Diagram = 1;

pub struct Diagrams {
    /// The level, the low child and the high child. The constants lie below every level.
    nodes: Vec<[usize; 3]>,
    unique: HashMap<[usize; 3], Diagram>,
    computed: HashMap<[Diagram; 3], Diagram>,
}

impl Diagrams {
    pub fn new() -> Self {
        Self {
            nodes: vec![[usize::MAX, FALSE, FALSE], [usize::MAX, TRUE, TRUE]],
            unique: HashMap::new(),
            computed: HashMap::new(),
        }
    }

    pub fn input(&mut self, level: usize) -> Diagram {
        self.node(level, FALSE, TRUE)
    }

    fn node(&mut self, level: usize, low: Diagram, high: Diagram) -> Diagram {
        if low == high {
            return low;
        }
        *self.unique.entry([level, low, high]).or_insert_with(|| {
            self.nodes.push([level, low, high]);
            self.nodes.len() - 1
        })
    }

    pub fn ite(&mut self, test: Diagram, then: Diagram, otherwise: Diagram) -> Diagram {
        let operands = [test, then, otherwise];
        if test == TRUE || then == otherwise {
            return then;
        } else if test == FALSE {
            return otherwise;
        } else if let Some(&known) = self.computed.get(&operands) {
            return known;
        }
        let [a, b, c] = operands.map(|operand| self.nodes[operand][0]);
        let top = a.min(b).min(c);
        let [low, high] = [1, 2].map(|child| {
            let [test, then, otherwise] = operands.map(|operand| match self.nodes[operand] {
                node if node[0] == top => node[child],
                _ => operand,
            });
            self.ite(test, then, otherwise)
        });
        let result = self.node(top, low, high);
        self.computed.insert(operands, result);
        result
    }

    pub fn not(&mut self, diagram: Diagram) -> Diagram {
        self.ite(diagram, FALSE, TRUE)
    }

    pub fn and(&mut self, a: Diagram, b: Diagram) -> Diagram {
        self.ite(a, b, FALSE)
    }

    /// The levels that the function depends on.
    pub fn support(&self, diagram: Diagram) -> BTreeSet<usize> {
        let (mut levels, mut seen) = (BTreeSet::new(), HashSet::from([FALSE, TRUE]));
        let mut pending = vec![diagram];
        while let Some(node) = pending.pop() {
            if seen.insert(node) {
                let [level, low, high] = self.nodes[node];
                levels.insert(level);
                pending.extend([low, high]);
            }
        }
        levels
    }
}
