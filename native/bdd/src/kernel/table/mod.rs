//! A node table for one thread: a vector of nodes, chained into one hash table.
//!
//! It counts no references and takes no locks. A collection marks from the roots and rebuilds the
//! chains; a reordering counts references for as long as it lasts. The table grows as it fills, so
//! a small module pays for a small one, and an allocation that is refused is an error.

mod swap;

use spectra_cores_context::Halt;

pub(super) use self::swap::Swapper;
use super::node::{Edge, Node};
use crate::memory::{HugeVec, filled, grow_to};

const FIRST_BUCKETS: usize = 1 << 10;
/// The parents of one node spread over one of so many parts of the buckets.
const NEIGHBOURHOODS: usize = 32;
/// The level of the terminal, and of a slot that is free.
const NO_LEVEL: u32 = u32::MAX;
/// Ends a chain. The terminal has this index, and is in none.
const END: u32 = 0;
const NO_NODE: u32 = u32::MAX;
/// In place of a link, during a collection.
const MARKED: u32 = u32::MAX;

#[derive(Clone, Copy)]
#[repr(align(16))]
struct Slot {
    node: Node,
    /// The next slot of the same bucket, or of the free list.
    next: u32,
}

const FREE: Slot = Slot {
    node: Node {
        level: NO_LEVEL,
        low: Edge::TRUE,
        high: Edge::TRUE,
    },
    next: END,
};

/// An edge stays valid until the next collection that it is no root of.
pub(super) struct Table {
    slots: HugeVec<Slot>,
    buckets: HugeVec<u32>,
    first_free: u32,
    /// The node made last, which has no parent yet.
    newest: u32,
    levels: usize,
    most_nodes: usize,
}

/// A position in a table of `size` entries, a power of two.
#[inline]
fn hash(node: Node, size: usize) -> usize {
    let children = u64::from(node.low.0) << 32 | u64::from(node.high.0);
    let mixed = (children ^ u64::from(node.level) << 50)
        .wrapping_add(node.level.into())
        .wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed >> (u64::BITS - size.trailing_zeros())) as usize
}

/// A bucket near the position of the node's later child. Nodes are made in sequence and mostly from
/// recent ones, so the buckets in use stay in the processor's cache.
#[inline]
fn bucket(node: Node, buckets: usize) -> usize {
    let later_child = node.low.max(node.high).index();
    (later_child + hash(node, buckets / NEIGHBOURHOODS)) & (buckets - 1)
}

impl Table {
    /// A slot of 16 bytes, up to 16 of buckets, and 8 more during a reordering.
    pub const BYTES_PER_NODE: usize = 40;

    pub fn new(levels: usize, most_nodes: usize) -> Result<Self, Halt> {
        Ok(Self {
            slots: filled(FREE, 1)?,
            buckets: filled(END, FIRST_BUCKETS)?,
            first_free: END,
            newest: NO_NODE,
            levels,
            most_nodes,
        })
    }

    /// Frees what `roots` do not reach, and returns the number of nodes left.
    pub fn collect(&mut self, roots: &[Edge]) -> usize {
        self.slots[0].next = MARKED;
        let mut pending = roots.to_vec();
        while let Some(edge) = pending.pop() {
            let slot = &mut self.slots[edge.index()];
            if std::mem::replace(&mut slot.next, MARKED) != MARKED {
                pending.extend([slot.node.low, slot.node.high]);
            }
        }
        for slot in self.slots.iter_mut().filter(|slot| slot.next != MARKED) {
            slot.node.level = NO_LEVEL;
        }
        self.relink()
    }

    /// Reorders, right after a collection with the same roots.
    pub fn reorder(
        &mut self,
        roots: &[Edge],
        reorder: impl FnOnce(&mut Swapper) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let mut swapper = Swapper::new(self, roots)?;
        let outcome = reorder(&mut swapper);
        swapper.finish();
        self.relink();
        outcome
    }

    /// Rebuilds the chains and the free list, and returns the number of nodes.
    fn relink(&mut self) -> usize {
        self.buckets.fill(END);
        (self.first_free, self.newest) = (END, NO_NODE);
        let size = self.buckets.len();
        let mut nodes = 0;
        for (index, slot) in self.slots.iter_mut().enumerate().skip(1).rev() {
            let head = match slot.node.level {
                NO_LEVEL => &mut self.first_free,
                _ => {
                    nodes += 1;
                    &mut self.buckets[bucket(slot.node, size)]
                }
            };
            slot.next = std::mem::replace(head, index as u32);
        }
        nodes
    }

    /// The caller has made room.
    #[inline(always)]
    fn allocate(&mut self, slot: Slot) -> u32 {
        let index = self.first_free;
        if index == END {
            self.slots.push(slot);
            return (self.slots.len() - 1) as u32;
        }
        self.first_free = std::mem::replace(&mut self.slots[index as usize], slot).next;
        index
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Halt> {
        let more = self
            .slots
            .len()
            .min(self.most_nodes.saturating_sub(self.slots.len()))
            .max(FIRST_BUCKETS / 2);
        let capacity = self.slots.len() + more;
        let buckets = capacity.next_power_of_two().max(self.buckets.len());
        grow_to(&mut self.buckets, buckets)?;
        grow_to(&mut self.slots, capacity)?;
        self.buckets.resize(buckets, END);
        self.relink();
        Ok(())
    }

    #[inline]
    pub fn node(&self, edge: Edge) -> Node {
        let Node { level, low, high } = self.slots[edge.index()].node;
        let flip = edge.is_complemented();
        Node {
            level,
            low: low.complement_if(flip),
            high: high.complement_if(flip),
        }
    }

    /// The edge to `node`, whose children differ and whose `high` is regular, and whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, node: Node) -> Result<(Edge, bool), Halt> {
        if self.first_free == END && self.slots.len() == self.slots.capacity() {
            self.grow()?;
        }
        let bucket = bucket(node, self.buckets.len());
        // A parent of the newest node is new too. Not to walk its chain saves most cache misses.
        let is_new = [node.low, node.high]
            .iter()
            .any(|child| child.index() == self.newest as usize);
        let mut index = if is_new { END } else { self.buckets[bucket] };
        while index != END {
            let slot = &self.slots[index as usize];
            if slot.node == node {
                return Ok((Edge::to(index), false));
            }
            index = slot.next;
        }
        index = self.allocate(Slot {
            node,
            next: self.buckets[bucket],
        });
        (self.buckets[bucket], self.newest) = (index, index);
        Ok((Edge::to(index), true))
    }
}
