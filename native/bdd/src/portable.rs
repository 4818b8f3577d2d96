//! Functions outside any engine, for another thread or a later analysis.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_context::{Halt, claim_memory};

use crate::engine::{Engine, Raw};
use crate::{Bdd, Manager};

/// A copy of a diagram. It can be read into any engine, under any order.
#[derive(Clone)]
pub struct Portable {
    /// Children first. A node's position counts from 1, since 0 is the terminal.
    nodes: Arc<[Node]>,
    root: Link,
}

/// Twice a position, and one more for the negation.
type Link = u32;

#[derive(Clone, Copy)]
struct Node {
    variable: u32,
    low: Link,
    high: Link,
}

impl Portable {
    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.nodes)
    }

    /// Builds it anew without negated edges: from the values of false and true, and a `node` for a
    /// variable and its low and high branch.
    pub fn fold<T: Copy>(&self, [no, yes]: [T; 2], mut node: impl FnMut(usize, T, T) -> T) -> T {
        let mut built = vec![yes, no];
        for it in self.nodes.iter() {
            for negated in [0, 1] {
                let [low, high] = [it.low, it.high].map(|link| built[link as usize ^ negated]);
                built.push(node(it.variable as usize, low, high));
            }
        }
        built[self.root as usize]
    }

    /// Whether the one is a clone of the other.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.nodes, &other.nodes) && self.root == other.root
    }

    /// The same function of other variables, if each of its own has a `new` one.
    pub fn renamed(&self, new: impl Fn(usize) -> Option<usize>) -> Option<Self> {
        let variables = self.nodes.iter().map(|it| it.variable as usize);
        if variables.into_iter().all(|it| new(it) == Some(it)) {
            return Some(self.clone());
        }
        let rename = |&node: &Node| {
            let variable = new(node.variable as usize)? as u32;
            Some(Node { variable, ..node })
        };
        let nodes = self.nodes.iter().map(rename).collect::<Option<_>>()?;
        Some(Self { nodes, ..*self })
    }
}

impl Bdd {
    /// A copy that outlives the engine.
    pub fn export(&self) -> Result<Portable, Halt> {
        claim_memory(self.size() * 64)?;
        let mut export = Export {
            links: FxHashMap::from_iter([(self.manager.constant(true).raw, 0)]),
            nodes: Vec::new(),
        };
        let root = export.link(&mut *self.manager.0.borrow_mut(), self.raw)?;
        let nodes = export.nodes.into();
        Ok(Portable { nodes, root })
    }
}

struct Export {
    links: FxHashMap<Raw, Link>,
    nodes: Vec<Node>,
}

impl Export {
    fn link(&mut self, engine: &mut dyn Engine, f: Raw) -> Result<Link, Halt> {
        let (regular, negated) = (f & !1, f as Link & 1);
        if let Some(link) = self.links.get(&regular) {
            return Ok(link ^ negated);
        }
        let (variable, [low, high]) = engine.branches(regular)?;
        let node = Node {
            variable: variable as u32,
            low: self.link(engine, low)?,
            high: self.link(engine, high)?,
        };
        self.nodes.push(node);
        let link = 2 * self.nodes.len() as Link;
        self.links.insert(regular, link);
        Ok(link ^ negated)
    }
}

impl Manager {
    /// The function of `portable`, unless it is far larger under this order than under its own.
    pub fn import(&self, portable: &Portable) -> Result<Option<Bdd>, Halt> {
        claim_memory(portable.nodes.len() * 64)?;
        let steps = self.context().tuning.import_steps * (portable.nodes.len() + 1_000);
        self.within(steps as u64, || {
            let mut built = vec![self.constant(true)];
            let follow = |built: &[Bdd], link: Link| {
                built[link as usize / 2].clone().negated_if(link % 2 == 1)
            };
            for node in portable.nodes.iter() {
                let variable = self.variable(node.variable as usize)?;
                built.push(variable.ite(&follow(&built, node.high), &follow(&built, node.low))?);
            }
            Ok(follow(&built, portable.root))
        })
    }
}
