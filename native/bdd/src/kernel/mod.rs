//! The engine `compact`. It runs the operations, and between them decides when to
//! collect and when to sift.
//!
//! A pass of sifting runs when the live nodes have multiplied since the last, which catches an
//! explosion while it is small. It also runs once the operations since the last have cost as much as
//! a pass would. That price rises while passes gain little.

mod apply;
mod cache;
mod node;
mod sift;
mod table;
mod walk;

use rustc_hash::FxHashMap;
use spectra_cores_context::{Context, Halt};
use spectra_cores_minimize::Set;

use self::apply::{Abort, Outcome, Workspace};
use self::cache::Cache;
use self::node::{Edge, Node};
use self::sift::Sifter;
use self::table::Table;
use self::walk::walk;
use super::engine::{Engine, Raw};

const OPERATIONS_PER_POLL: u64 = 1024;

pub(super) struct Kernel {
    workspace: Workspace,
    /// How often each node is held from outside, by its regular edge.
    roots: FxHashMap<Edge, usize>,
    /// The sizes asked for since the last collection.
    sizes: FxHashMap<Edge, usize>,
    order: Vec<usize>,
    position_of: Vec<usize>,
    most_nodes: usize,
    /// Memory was refused in the middle of housekeeping, so no result can be trusted any more.
    is_broken: bool,
    /// The nodes that a walk has seen. It is empty between walks.
    seen: Set,
    operations: u64,
    next_collection: usize,
    steps_at_last_sift: u64,
    nodes_at_last_sift: usize,
    /// At 1, a pass costs a step of work for every four nodes and state bits.
    sift_price: u64,
}

impl Kernel {
    pub fn new(order: &[usize], context: Context) -> Result<Self, Halt> {
        let bytes_per_node = Table::BYTES_PER_NODE + Cache::BYTES_PER_ENTRY;
        let most_nodes = (context.memory_bytes / bytes_per_node).min(Edge::MOST_NODES / 2);
        let next_collection = context.tuning.first_collection.min(most_nodes / 2);
        let mut kernel = Self {
            workspace: Workspace {
                context,
                table: Table::new(2 * order.len(), most_nodes)?,
                cache: Cache::new(next_collection)?,
                nodes: 0,
                ceiling: 2 * next_collection,
                steps: 0,
                moved: 0,
                last_step: u64::MAX,
                unfinished: Vec::new(),
            },
            roots: FxHashMap::default(),
            sizes: FxHashMap::default(),
            order: order.to_vec(),
            position_of: vec![0; order.len()],
            most_nodes,
            is_broken: false,
            seen: Set::new(),
            operations: 0,
            next_collection,
            steps_at_last_sift: 0,
            nodes_at_last_sift: 0,
            sift_price: 1,
        };
        kernel.index_order();
        Ok(kernel)
    }

    /// Runs `operation`, and again after making room, which may have changed the order.
    fn apply(&mut self, operation: impl Fn(&mut Self) -> Outcome) -> Result<Raw, Halt> {
        let result = self.apply_within(u64::MAX, operation)?;
        Ok(result.expect("the steps never run out"))
    }

    fn apply_within(
        &mut self,
        steps: u64,
        operation: impl Fn(&mut Self) -> Outcome,
    ) -> Result<Option<Raw>, Halt> {
        self.workspace.last_step = self.workspace.steps.saturating_add(steps);
        if self.is_broken {
            return Err(Halt::Refused);
        }
        // An operation that the cache answers takes no step, and a loop of those must end too.
        self.operations += 1;
        if self.operations.is_multiple_of(OPERATIONS_PER_POLL) {
            self.workspace.context.poll()?;
        }
        // What a halted operation left is of no use to this one.
        self.workspace.unfinished.clear();
        if self.workspace.nodes >= self.next_collection {
            self.tidy(0)?;
        }
        let mut had_all_the_room = false;
        loop {
            match operation(self) {
                Ok(result) => return Ok(Some(self.retain(result.0 as Raw))),
                Err(Abort::TooLong) => return Ok(None),
                Err(Abort::Halted(halt)) => return Err(halt),
                Err(Abort::Crowded) if had_all_the_room => return Err(Halt::Memory),
                Err(Abort::Crowded) => {
                    had_all_the_room = self.workspace.ceiling == self.most_nodes;
                    self.tidy(self.workspace.ceiling)?;
                }
            }
        }
    }

    /// Collects, sifts if that is paid for, and puts the next collection at `at_least` or later.
    fn tidy(&mut self, at_least: usize) -> Result<(), Halt> {
        self.sizes.clear();
        let held = self.roots.keys().copied();
        let roots: Vec<Edge> = held.chain(self.workspace.unfinished.drain(..)).collect();
        self.workspace.nodes = self.workspace.table.collect(&roots);
        let sifted = self.sift_if_paid_for(&roots);
        if at_least > 0 {
            // What the aborted operation left has served its purpose.
            self.workspace.nodes = self.workspace.table.collect(&roots[..self.roots.len()]);
        }

        let live = self.workspace.nodes;
        let tuning = &self.workspace.context.tuning;
        let room = live.saturating_mul(tuning.room_per_live_node);
        let room = room.min(tuning.most_room).max(tuning.first_collection);
        let grown = (self.next_collection * 3 / 2).min(room);
        let wanted = grown.max(3 * live).max(at_least);
        self.next_collection = wanted.min(live.midpoint(self.most_nodes));
        self.workspace.ceiling = (2 * wanted).min(self.most_nodes);
        let emptied = self.workspace.cache.reset(self.workspace.ceiling / 2);
        self.is_broken = [sifted, emptied].contains(&Err(Halt::Refused));
        emptied.and(sifted)?;
        // Nearly full, the table would spend all its time collecting.
        if live > self.most_nodes / 10 * 9 {
            Err(Halt::Memory)
        } else {
            Ok(())
        }
    }

    fn sift_if_paid_for(&mut self, roots: &[Edge]) -> Result<(), Halt> {
        let Workspace {
            context,
            table,
            nodes,
            steps,
            moved,
            ..
        } = &mut self.workspace;
        let (before, bits, tuning) = (*nodes, self.order.len(), &*context.tuning);
        let price = tuning.sift_fee as u64 + self.sift_price * (before * bits) as u64 / 4;
        let alarm = tuning.sift_alarm_nodes.max(32 * bits);
        if before < alarm.max(3 * self.nodes_at_last_sift)
            && *steps - self.steps_at_last_sift < price
        {
            return Ok(());
        }
        let (order, most_nodes) = (&mut self.order, self.most_nodes);
        let started = std::time::Instant::now();
        let sifted = table.reorder(roots, |levels| {
            Sifter {
                levels,
                order,
                nodes,
                moved,
                most_nodes,
                context,
            }
            .sift()
        });
        let seconds = started.elapsed().as_secs_f64();
        context.log(
            log::Level::Debug,
            format_args!("sifted {before} nodes to {nodes} in {seconds:.3} s"),
        );
        self.steps_at_last_sift = *steps;
        self.nodes_at_last_sift = *nodes;
        let gained_little = *nodes * 10 > before * 8;
        self.sift_price = if gained_little {
            (self.sift_price * 2).min(tuning.most_sift_price as u64)
        } else {
            1
        };
        self.index_order();
        sifted
    }

    fn index_order(&mut self) {
        for (position, &bit) in self.order.iter().enumerate() {
            self.position_of[bit] = position;
        }
    }

    fn variable_on(&self, level: usize) -> usize {
        2 * self.order[level / 2] + level % 2
    }
}

fn edge(raw: Raw) -> Edge {
    Edge(raw as u32)
}

impl Engine for Kernel {
    fn truth(&mut self) -> Raw {
        Edge::TRUE.0 as Raw
    }

    fn variable(&mut self, variable: usize) -> Result<Raw, Halt> {
        self.apply(|kernel| {
            let level = 2 * kernel.position_of[variable / 2] + variable % 2;
            kernel.workspace.make(level as u32, Edge::FALSE, Edge::TRUE)
        })
    }

    fn retain(&mut self, f: Raw) -> Raw {
        if !edge(f).is_terminal() {
            *self.roots.entry(edge(f).regular()).or_default() += 1;
        }
        f
    }

    fn release(&mut self, f: Raw) {
        let root = edge(f).regular();
        if let Some(count) = self.roots.get_mut(&root) {
            *count -= 1;
            if *count == 0 {
                self.roots.remove(&root);
            }
        }
    }

    fn and(&mut self, f: Raw, g: Raw) -> Result<Raw, Halt> {
        self.apply(|it| it.workspace.and(edge(f), edge(g)))
    }

    fn and_within(&mut self, f: Raw, g: Raw, most_nodes: usize) -> Result<Option<Raw>, Halt> {
        self.apply_within(2 * most_nodes as u64, |it| {
            it.workspace.and(edge(f), edge(g))
        })
    }

    fn ite(&mut self, condition: Raw, then: Raw, otherwise: Raw) -> Result<Raw, Halt> {
        self.apply(|it| {
            it.workspace
                .ite(edge(condition), edge(then), edge(otherwise))
        })
    }

    fn and_exists(&mut self, f: Raw, g: Raw, cube: Raw) -> Result<Raw, Halt> {
        self.apply(|it| it.workspace.and_exists(edge(f), edge(g), edge(cube)))
    }

    fn swap_twins(&mut self, f: Raw) -> Result<Raw, Halt> {
        self.apply(|it| it.workspace.prime(edge(f)))
    }

    fn branches(&mut self, f: Raw) -> Result<(usize, [Raw; 2]), Halt> {
        let Node { level, low, high } = self.workspace.table.node(edge(f));
        Ok((
            self.variable_on(level as usize),
            [low, high].map(|it| it.0 as Raw),
        ))
    }

    fn support(&mut self, f: Raw) -> Vec<usize> {
        let mut levels = Set::new();
        let visit = |node: Node| levels.insert(node.level as usize);
        walk(&self.workspace.table, edge(f), &mut self.seen, visit);
        levels.iter().map(|it| self.variable_on(it)).collect()
    }

    fn size(&mut self, f: Raw) -> usize {
        if let Some(&size) = self.sizes.get(&edge(f)) {
            return size;
        }
        let mut size = 0;
        let count = |_| size += 1;
        walk(&self.workspace.table, edge(f), &mut self.seen, count);
        self.sizes.insert(edge(f), size);
        size
    }

    fn order(&self) -> Vec<usize> {
        self.order.clone()
    }

    fn position(&self, bit: usize) -> usize {
        self.position_of[bit]
    }

    fn steps(&self) -> u64 {
        self.workspace.steps + self.workspace.moved
    }

    fn context(&self) -> Context {
        self.workspace.context.clone()
    }

    fn set_context(&mut self, context: Context) {
        self.workspace.context = context;
    }
}
