//! Rudell's sifting, on groups: each state bit moves together with its next-state twin through the
//! order, and stays where the table was smallest. The widest groups go first.

use spectra_cores_context::{Context, Halt};

use super::table::Swapper;

pub(super) struct Sifter<'a, 't> {
    pub levels: &'a mut Swapper<'t>,
    /// The state bit at each position; position `p` is levels `2p` and `2p + 1`.
    pub order: &'a mut [usize],
    pub nodes: &'a mut usize,
    pub moved: &'a mut u64,
    pub most_nodes: usize,
    pub context: &'a Context,
}

impl Sifter<'_, '_> {
    /// One pass. If it is halted the order is valid, unless memory was refused between two twins.
    pub fn sift(&mut self) -> Result<(), Halt> {
        let mut groups: Vec<_> = (0..self.order.len())
            .map(|p| (self.width(p), self.order[p]))
            .collect();
        groups.sort_by_key(|&(width, _)| std::cmp::Reverse(width));
        groups.truncate(self.context.tuning.sifted_groups);
        for batch in groups.chunks(self.context.tuning.sift_batch) {
            let before = *self.nodes;
            // Groups that are too wide to move say nothing about the narrower ones.
            let is_movable = self.has_room_to_swap(2 * batch[0].0);
            for &(_, bit) in batch {
                if let Some(position) = self.order.iter().position(|&other| other == bit) {
                    self.place(position)?;
                }
            }
            let gain = before.saturating_sub(*self.nodes);
            if is_movable && gain * 100 < before {
                break;
            }
        }
        Ok(())
    }

    fn place(&mut self, mut position: usize) -> Result<(), Halt> {
        let last = self.order.len() - 1;
        let (mut best_nodes, mut best) = (*self.nodes, position);
        let start = position;
        let ends = if position < last - position {
            [0, last]
        } else {
            [last, 0]
        };
        for end in ends {
            while position != start && self.step(&mut position, start)? {}
            while position != end
                && *self.nodes * 100 <= best_nodes * self.context.tuning.sift_growth_percent
                && self.step(&mut position, end)?
            {
                if *self.nodes < best_nodes {
                    (best_nodes, best) = (*self.nodes, position);
                }
            }
        }
        while position != best && self.step(&mut position, best)? {}
        Ok(())
    }

    /// Moves a group one position towards `goal`, unless the table might overflow.
    fn step(&mut self, position: &mut usize, goal: usize) -> Result<bool, Halt> {
        self.context.poll()?;
        let target = if goal < *position {
            *position - 1
        } else {
            *position + 1
        };
        let upper = target.min(*position);
        let before = self.width(upper) + self.width(upper + 1);
        if !self.has_room_to_swap(before) {
            return Ok(false);
        }
        for offset in [1, 0, 2, 1] {
            self.levels.swap_down(2 * upper + offset)?;
        }
        *self.moved += before as u64;
        self.order.swap(upper, upper + 1);
        *self.nodes = *self.nodes - before + self.width(upper) + self.width(upper + 1);
        *position = target;
        Ok(true)
    }

    /// In any order of their four levels, each node of two groups unfolds into at most 15, and a swap
    /// holds the nodes of two orders at once.
    fn has_room_to_swap(&self, nodes: usize) -> bool {
        *self.nodes + 30 * nodes <= self.most_nodes
    }

    fn width(&self, position: usize) -> usize {
        self.levels.width(2 * position) + self.levels.width(2 * position + 1)
    }
}
