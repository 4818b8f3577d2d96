//! Swaps of adjacent levels, in place.
//!
//! While swaps go on, a node keeps the level it started on as a label, so a node that a swap merely
//! carries along is not touched. The table's own chains are out of use meanwhile; a swap hashes just
//! the one level that it adds nodes to.

use allocator_api2::vec::Vec;
use spectra_cores_context::Halt;

use super::{END, NO_LEVEL, Slot, Table, hash};
use crate::kernel::node::{Edge, Node};
use crate::memory::{HugeVec, filled, reserve};

/// The table during reordering. It holds live nodes only.
pub(in crate::kernel) struct Swapper<'a> {
    table: &'a mut Table,
    /// For each slot, the roots and parents that point to it.
    references: HugeVec<u32>,
    /// The length of the free list.
    free: usize,
    /// From the top of the order to the bottom.
    rows: Vec<Row>,
    buckets: Vec<u32>,
    rewritten: Vec<u32>,
}

#[derive(Default)]
struct Row {
    label: u32,
    slots: Vec<u32>,
}

impl<'a> Swapper<'a> {
    pub fn new(table: &'a mut Table, roots: &[Edge]) -> Result<Self, Halt> {
        let mut rows: Vec<_> = (0..table.levels as u32)
            .map(|label| Row {
                label,
                slots: Vec::new(),
            })
            .collect();
        let mut references = filled(0, table.slots.len())?;
        let mut free = table.slots.len() - 1;
        roots.iter().for_each(|root| references[root.index()] += 1);
        for (index, Slot { node, .. }) in table.slots.iter().enumerate() {
            if node.level != NO_LEVEL {
                let row = &mut rows[node.level as usize].slots;
                reserve(row, 1)?;
                row.push(index as u32);
                free -= 1;
                references[node.low.index()] += 1;
                references[node.high.index()] += 1;
            }
        }
        Ok(Self {
            table,
            references,
            free,
            rows,
            buckets: Vec::new(),
            rewritten: Vec::new(),
        })
    }

    /// Turns the labels into levels again.
    pub fn finish(self) {
        for (level, row) in self.rows.iter().enumerate() {
            for &index in &row.slots {
                self.table.slots[index as usize].node.level = level as u32;
            }
        }
    }

    /// Makes room for whatever a swap of `level` with the one below can need.
    fn prepare(&mut self, level: usize) -> Result<(), Halt> {
        let width = self.width(level);
        let fresh = (2 * width).saturating_sub(self.free);
        reserve(&mut self.table.slots, fresh)?;
        reserve(&mut self.references, fresh)?;
        reserve(&mut self.rows[level].slots, width)?;
        reserve(&mut self.rows[level + 1].slots, width)?;
        reserve(&mut self.rewritten, width)?;
        self.buckets.clear();
        reserve(&mut self.buckets, (2 * width).next_power_of_two())
    }

    /// The cofactors of `edge` on the variable with this label, which is not below its top one.
    fn cofactors(&self, edge: Edge, label: u32) -> (Edge, Edge) {
        let node = self.table.node(edge);
        if node.level == label {
            (node.low, node.high)
        } else {
            (edge, edge)
        }
    }

    /// A new reference to the node of `row` with these children.
    fn reference(&mut self, row: &mut Row, low: Edge, high: Edge) -> Edge {
        if low == high {
            self.references[low.index()] += 1;
            return low;
        }
        let flip = high.is_complemented();
        let node = Node {
            level: row.label,
            low: low.complement_if(flip),
            high: high.regular(),
        };
        let bucket = hash(node, self.buckets.len());
        let mut index = self.buckets[bucket];
        while index != END && self.table.slots[index as usize].node != node {
            index = self.table.slots[index as usize].next;
        }
        if index == END {
            index = self.table.allocate(Slot {
                node,
                next: self.buckets[bucket],
            });
            self.buckets[bucket] = index;
            self.free = self.free.saturating_sub(1);
            self.references.resize(self.table.slots.len(), 0);
            self.references[low.index()] += 1;
            self.references[high.index()] += 1;
            row.slots.push(index);
        }
        self.references[index as usize] += 1;
        Edge::to(index).complement_if(flip)
    }

    /// Frees the nodes of `row` that lost their last parent. Their children all have a new one.
    fn sweep(&mut self, row: &mut Row) {
        row.slots.retain(|&index| {
            if self.references[index as usize] > 0 {
                return true;
            }
            let slot = &mut self.table.slots[index as usize];
            self.references[slot.node.low.index()] -= 1;
            self.references[slot.node.high.index()] -= 1;
            slot.node.level = NO_LEVEL;
            slot.next = std::mem::replace(&mut self.table.first_free, index);
            self.free += 1;
            false
        });
    }

    /// The number of nodes on `level`.
    pub fn width(&self, level: usize) -> usize {
        self.rows[level].slots.len()
    }

    /// Exchanges `level` with the one below it. Every edge keeps its meaning. The caller ensures
    /// that twice the level's width in new nodes is within the limit. An error changes nothing.
    pub fn swap_down(&mut self, level: usize) -> Result<(), Halt> {
        self.prepare(level)?;
        let mut sinking = std::mem::take(&mut self.rows[level]);
        let mut rising = std::mem::take(&mut self.rows[level + 1]);

        let mut rewritten = std::mem::take(&mut self.rewritten);
        let slots = &self.table.slots;
        sinking.slots.retain(|&index| {
            let node = slots[index as usize].node;
            let reads_rising = slots[node.low.index()].node.level == rising.label
                || slots[node.high.index()].node.level == rising.label;
            if reads_rising {
                rewritten.push(index);
            }
            !reads_rising
        });

        if !rewritten.is_empty() {
            self.buckets.resize(
                (sinking.slots.len() + 2 * rewritten.len()).next_power_of_two(),
                END,
            );
            for &index in &sinking.slots {
                let slot = &mut self.table.slots[index as usize];
                let bucket = hash(slot.node, self.buckets.len());
                slot.next = std::mem::replace(&mut self.buckets[bucket], index);
            }
            for &index in &rewritten {
                let old = self.table.slots[index as usize].node;
                let (low_low, low_high) = self.cofactors(old.low, rising.label);
                let (high_low, high_high) = self.cofactors(old.high, rising.label);
                let low = self.reference(&mut sinking, low_low, high_low);
                let high = self.reference(&mut sinking, low_high, high_high);
                self.references[old.low.index()] -= 1;
                self.references[old.high.index()] -= 1;
                self.table.slots[index as usize].node = Node {
                    level: rising.label,
                    low,
                    high,
                };
            }
            self.sweep(&mut rising);
            rising.slots.append(&mut rewritten);
        }
        self.rewritten = rewritten;
        (self.rows[level], self.rows[level + 1]) = (rising, sinking);
        Ok(())
    }
}
