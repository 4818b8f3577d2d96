//! OxiDD's complement-edge diagrams as a node table.
//!
//! OxiDD's table has a fixed capacity. At 95 % of it a background thread starts to collect, and at
//! 100 % a level swap aborts the process. The capacity therefore lies a quarter above the most nodes
//! that the kernel ever makes. Its pages are untouched, and cost nothing, until they are used.
//!
//! OxiDD also aborts or panics when the system refuses it memory, so that is claimed beforehand.
//!
//! All `unsafe` here rests on the contract of [`table::Table`]: an [`Edge`] is a node of this table
//! that has not been collected.
#![allow(unsafe_code)]

use std::sync::{Mutex, PoisonError};

use oxidd::bcdd::{BCDDFunction, BCDDManagerRef};
use oxidd_core::function::Function;
use oxidd_core::util::{Own, Ref};
use oxidd_core::{HasLevel, InnerNode, LevelView, Manager as _, ManagerRef};
use spectra_cores_context::{Halt, claim_memory, unmetered};

use super::kernel::table::{self, Edge, Levels, Node, Nodes, Task};

type Manager<'id> = <BCDDFunction as Function>::Manager<'id>;
type OxiEdge<'id> = <Manager<'id> as oxidd_core::Manager>::Edge;
type OxiNode<'id> = <Manager<'id> as oxidd_core::Manager>::InnerNode;

/// OxiDD hands out slots in chunks of 65,536, and counts its nodes only roughly.
const SPARE_SLOTS: usize = 1 << 18;
/// The most that a level's hash table takes for a node, just after it has grown.
const HASH_BYTES_PER_NODE: usize = 24;

/// The address space of the two threads that a manager starts, and of the allocator's arenas for them.
fn thread_bytes() -> usize {
    let stated = std::env::var("OXIDD_STACK_SIZE").ok();
    let stack: Option<usize> = stated.and_then(|bytes| bytes.parse().ok());
    stack.unwrap_or(1 << 30).saturating_add(132 << 20)
}

/// OxiDD reserves all its slots at once and frees on a thread of its own, so the meter must not see it.
/// The manager is there until the table is dropped.
pub(super) struct Table(Option<BCDDManagerRef>);

impl Drop for Table {
    fn drop(&mut self) {
        unmetered(|| self.0 = None);
    }
}

impl table::Table for Table {
    /// A slot of 16 bytes, and an entry of 8 in a hash table that may be just over a third full.
    const BYTES_PER_NODE: usize = 40;

    fn new(levels: usize, mut most_nodes: usize) -> Result<(Self, usize), Halt> {
        // Otherwise two threads could both count on the same gigabyte.
        static STARTING: Mutex<()> = Mutex::new(());
        let _alone = STARTING.lock().unwrap_or_else(PoisonError::into_inner);
        let capacity = |nodes| nodes + nodes / 4 + SPARE_SLOTS;
        let bytes = |nodes| thread_bytes().saturating_add(capacity(nodes) * size_of::<OxiNode>());
        while let Err(refusal) = claim_memory(bytes(most_nodes)) {
            if most_nodes < SPARE_SLOTS {
                return Err(refusal);
            }
            most_nodes /= 2;
        }
        let manager = unmetered(|| oxidd::bcdd::new_manager(capacity(most_nodes), 0, 1));
        let mut table = Self(Some(manager));
        table.with(|manager| manager.add_vars(levels as u32));
        Ok((table, most_nodes))
    }

    fn run<T: Task>(&mut self, task: T) -> T::Output {
        self.with(|manager| task.run(&mut View(manager)))
    }

    fn collect(&mut self, roots: &[Edge]) -> usize {
        self.holding(roots, |manager| {
            manager.gc();
            manager.num_inner_nodes()
        })
    }

    fn reorder(
        &mut self,
        roots: &[Edge],
        reorder: impl FnOnce(&mut dyn Levels) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        self.holding(roots, |manager| {
            manager.reorder(|manager| reorder(&mut Reordering(manager)))
        })
    }
}

impl Table {
    fn with<R>(&mut self, work: impl FnOnce(&mut Manager) -> R) -> R {
        let manager = self.0.as_ref().expect("it is not dropped");
        unmetered(|| manager.with_manager_exclusive(work))
    }

    /// OxiDD learns of the roots only while it frees nodes, which spares an atomic count per handle.
    fn holding<R>(&mut self, roots: &[Edge], work: impl FnOnce(&mut Manager) -> R) -> R {
        self.with(|manager| {
            let held: Vec<_> = roots
                .iter()
                .map(|&root| manager.clone_edge(borrow(root)))
                .collect();
            let result = work(manager);
            held.into_iter().for_each(|root| manager.drop_edge(root));
            result
        })
    }
}

fn borrow<'a, 'id>(edge: Edge) -> Ref<'a, OxiEdge<'id>> {
    // SAFETY: OxiDD's edge is a transparent `u32`, the node's index with the complement mark in the
    // highest bit. The node is alive by the table's contract.
    unsafe { Ref::from_raw(std::mem::transmute::<u32, OxiEdge>(edge.0.rotate_right(1))) }
}

fn ours(edge: OxiEdge) -> Edge {
    Edge(edge.raw().rotate_left(1))
}

struct View<'a, 'id: 'a>(&'a Manager<'id>);

impl Nodes for View<'_, '_> {
    #[inline]
    fn node(&self, edge: Edge) -> Node {
        let oxidd_core::Node::Inner(node) = self.0.get_node(borrow(edge)) else {
            return Node {
                level: u32::MAX,
                low: edge,
                high: edge,
            };
        };
        let child = |n| ours(node.child(n).raw()).complement_if(edge.is_complemented());
        Node {
            level: node.level(),
            low: child(1),
            high: child(0),
        }
    }

    #[inline]
    fn insert(&mut self, node: Node) -> Result<(Edge, bool), Halt> {
        let mut level = self.0.level(node.level);
        let children = [node.high, node.low].map(borrow);
        // SAFETY: the probe only borrows its children. It is never dropped, so it releases nothing.
        let uncounted = children.map(|child| unsafe { Own::from_raw(child.raw()) });
        let probe = std::mem::ManuallyDrop::new(OxiNode::new(node.level, uncounted));
        if let Some(found) = level.get(&probe) {
            return Ok((ours(found.raw()), false));
        }
        if level.len().is_multiple_of(1 << 10) {
            claim_memory(level.len() * HASH_BYTES_PER_NODE)?;
        }
        let counted = OxiNode::new(node.level, children.map(|child| self.0.clone_edge(child)));
        let inserted = level.get_or_insert(counted).map_err(|_| Halt::Memory)?;
        let edge = ours(inserted.raw());
        self.0.drop_edge(inserted);
        Ok((edge, true))
    }
}

struct Reordering<'a, 'id: 'a>(&'a mut Manager<'id>);

impl Levels for Reordering<'_, '_> {
    fn width(&self, level: usize) -> usize {
        self.0.level(level as u32).len()
    }

    fn swap_down(&mut self, level: usize) -> Result<(), Halt> {
        claim_memory((2 * self.width(level) + self.width(level + 1)) * HASH_BYTES_PER_NODE)?;
        // SAFETY: a `Reordering` exists only inside `Manager::reorder`, and has the manager to itself.
        unsafe { oxidd_reorder::level_down(&*self.0, level as u32) };
        Ok(())
    }
}
