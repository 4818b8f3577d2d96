//! The recursive operations. They can stop in the middle: for a cancellation, and for a reordering
//! when a result explodes. They count no references, since nothing is collected while they run.

use spectra_cores_context::{Context, Halt};

use super::cache::{Cache, Key};
use super::node::{Edge, Node};
use super::table::Table;

/// Steps between two looks at the clock and the interrupts: well under a millisecond.
const POLL_INTERVAL: u64 = 1 << 10;

/// Why an operation did not finish.
#[derive(Clone, Copy)]
pub(super) enum Abort {
    Halted(Halt),
    /// The table reached [`Workspace::ceiling`].
    Crowded,
    /// The steps reached [`Workspace::last_step`].
    TooLong,
}

pub(super) type Outcome = Result<Edge, Abort>;

/// What operations share.
pub(super) struct Workspace {
    pub context: Context,
    pub table: Table,
    pub cache: Cache,
    /// The nodes in the table, dead or alive.
    pub nodes: usize,
    /// The number of nodes at which an operation gives up.
    pub ceiling: usize,
    /// Cache misses so far: a measure of work that is the same on every run.
    pub steps: u64,
    /// The nodes that sifting has moved, which are work too.
    pub moved: u64,
    /// The number of steps at which an operation gives up, or soon after.
    pub last_step: u64,
    /// What an aborted operation had built, so that reordering sees what grew.
    pub unfinished: Vec<Edge>,
}

impl Workspace {
    pub fn and(&mut self, f: Edge, g: Edge) -> Outcome {
        let (f, g) = (f.min(g), f.max(g));
        if f == Edge::TRUE || f == g {
            return Ok(g);
        }
        if f == Edge::FALSE || f == !g {
            return Ok(Edge::FALSE);
        }
        self.cached(Key::and(f, g), |this| {
            let operands = [f, g];
            let (level, [f, g]) = this.split(operands);
            this.cache.prefetch(f.high, g.high);
            let low = this.and(f.low, g.low)?;
            let high = this.and(f.high, g.high).inspect_err(|_| this.leave(low))?;
            match (low, high) {
                _ if (low, high) == (f.low, f.high) => Ok(operands[0]),
                _ if (low, high) == (g.low, g.high) => Ok(operands[1]),
                _ => this.make(level, low, high),
            }
        })
    }

    pub fn ite(&mut self, f: Edge, g: Edge, h: Edge) -> Outcome {
        match (f, g, h) {
            _ if g == h => Ok(g),
            (Edge::TRUE, ..) => Ok(g),
            (Edge::FALSE, ..) => Ok(h),
            (_, _, Edge::FALSE) => self.and(f, g),
            (_, _, Edge::TRUE) => Ok(!self.and(f, !g)?),
            (_, Edge::FALSE, _) => self.and(!f, h),
            (_, Edge::TRUE, _) => Ok(!self.and(!f, !h)?),
            _ => self.cached(Key::ite(f, g, h), |this| {
                let (level, [f, g, h]) = this.split([f, g, h]);
                let low = this.ite(f.low, g.low, h.low)?;
                let high = this
                    .ite(f.high, g.high, h.high)
                    .inspect_err(|_| this.leave(low))?;
                this.make(level, low, high)
            }),
        }
    }

    pub fn and_exists(&mut self, f: Edge, g: Edge, mut cube: Edge) -> Outcome {
        let (f, g) = if f == g {
            (Edge::TRUE, g)
        } else {
            (f.min(g), f.max(g))
        };
        if f == Edge::FALSE || g == Edge::FALSE || f == !g {
            return Ok(Edge::FALSE);
        }
        if g == Edge::TRUE {
            return Ok(Edge::TRUE);
        }
        let (level, [f_split, g_split]) = self.split([f, g]);
        let mut bound = self.table.node(cube);
        while bound.level < level {
            cube = bound.high;
            bound = self.table.node(cube);
        }
        if cube == Edge::TRUE {
            return self.and(f, g);
        }
        self.cached(Key::and_exists(f, g, cube), |this| {
            let operands = [f, g];
            let (f, g) = (f_split, g_split);
            this.cache.prefetch(f.low, g.low);
            this.cache.prefetch(f.high, g.high);
            if bound.level > level {
                let low = this.and_exists(f.low, g.low, cube)?;
                let high = this
                    .and_exists(f.high, g.high, cube)
                    .inspect_err(|_| this.leave(low))?;
                return match (low, high) {
                    _ if (low, high) == (f.low, f.high) => Ok(operands[0]),
                    _ if (low, high) == (g.low, g.high) => Ok(operands[1]),
                    _ => this.make(level, low, high),
                };
            }
            let low = this.and_exists(f.low, g.low, bound.high)?;
            // The other branch lies within each of its two conjuncts, so it can add nothing.
            if low == Edge::TRUE || low == f.high || low == g.high {
                return Ok(low);
            }
            let high = this
                .and_exists(f.high, g.high, bound.high)
                .inspect_err(|_| this.leave(low))?;
            Ok(!this.and(!low, !high)?)
        })
    }

    /// Exchanges each variable for its twin. That is on the level beside it and not in `f`, so the
    /// diagram keeps its shape.
    pub fn prime(&mut self, f: Edge) -> Outcome {
        if f.is_terminal() {
            return Ok(f);
        }
        let primed = self.cached(Key::prime(f.regular()), |this| {
            let node = this.table.node(f.regular());
            let (low, high) = (this.prime(node.low)?, this.prime(node.high)?);
            this.make(node.level ^ 1, low, high)
        })?;
        Ok(primed.complement_if(f.is_complemented()))
    }

    /// The topmost level of the operands, and their cofactors on it.
    #[inline(always)]
    fn split<const K: usize>(&self, operands: [Edge; K]) -> (u32, [Node; K]) {
        let nodes: [Node; K] = std::array::from_fn(|k| self.table.node(operands[k]));
        let level = nodes.iter().fold(u32::MAX, |top, node| top.min(node.level));
        let cofactors = |k: usize| match nodes[k].level == level {
            true => nodes[k],
            false => Node {
                level,
                low: operands[k],
                high: operands[k],
            },
        };
        (level, std::array::from_fn(cofactors))
    }

    #[inline(always)]
    fn cached(&mut self, key: Key, compute: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if let Some(result) = self.cache.get(key) {
            return Ok(result);
        }
        self.steps += 1;
        if self.steps.is_multiple_of(POLL_INTERVAL) {
            let work = self.steps + self.moved;
            self.context.poll_at(work).map_err(Abort::Halted)?;
            if self.steps > self.last_step {
                return Err(Abort::TooLong);
            }
        }
        let result = compute(self)?;
        self.cache.put(key, result);
        Ok(result)
    }

    #[inline(always)]
    pub fn make(&mut self, level: u32, low: Edge, high: Edge) -> Outcome {
        if low == high {
            return Ok(low);
        }
        if self.nodes >= self.ceiling {
            self.leave(low);
            self.leave(high);
            return Err(Abort::Crowded);
        }
        let flip = high.is_complemented();
        let node = Node {
            level,
            low: low.complement_if(flip),
            high: high.regular(),
        };
        let (edge, is_new) = self.table.insert(node).map_err(Abort::Halted)?;
        self.nodes += usize::from(is_new);
        Ok(edge.complement_if(flip))
    }

    #[cold]
    fn leave(&mut self, unfinished: Edge) {
        self.unfinished.push(unfinished);
    }
}
