//! The computed table: direct-mapped and lossy. It starts small, since a small module's whole
//! analysis takes less time than clearing a large table, and grows with the diagrams.

use prefetch_index::prefetch_index;
use spectra_cores_context::Halt;

use super::node::Edge;
use crate::memory::{HugeVec, filled};

/// An operation and its operands. The operation rides in bits that no edge uses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key([u32; 3]);

impl Key {
    /// No operation asks the cache about three terminals.
    const VACANT: Self = Self([0; 3]);
    const ITE: u32 = 2;

    pub fn and(f: Edge, g: Edge) -> Self {
        Self([f.0, g.0, 1 << 30])
    }

    pub fn and_exists(f: Edge, g: Edge, cube: Edge) -> Self {
        Self([f.0, g.0, cube.0])
    }

    pub fn ite(f: Edge, g: Edge, h: Edge) -> Self {
        Self([f.0, g.0, h.0 | Self::ITE << 30])
    }

    pub fn prime(f: Edge) -> Self {
        Self([f.0, 0, 3 << 30])
    }

    /// A cube has no part in it, so that a slot is known before the operands are read.
    fn hash(self) -> u64 {
        let [f, g, h] = self.0.map(u64::from);
        let h = if h >> 30 == u64::from(Self::ITE) {
            h
        } else {
            0
        };
        (f << 32 | g)
            .wrapping_mul(0x9E37_79B9_7F4A_7C15)
            .wrapping_add(h.wrapping_mul(0xC2B2_AE3D_27D4_EB4F))
    }
}

#[derive(Clone, Copy)]
#[repr(align(16))]
struct Entry {
    key: Key,
    result: Edge,
}

const VACANT: Entry = Entry {
    key: Key::VACANT,
    result: Edge::TRUE,
};

pub(super) struct Cache {
    entries: HugeVec<Entry>,
    shift: u32,
}

impl Cache {
    pub const BYTES_PER_ENTRY: usize = size_of::<Entry>();

    /// An empty cache of the largest power of two up to `entries` that the system grants.
    pub fn new(entries: usize) -> Result<Self, Halt> {
        let mut sizes = (1..=entries.max(2).ilog2()).rev();
        let cache = sizes.find_map(|bits| {
            let entries = filled(VACANT, 1 << bits).ok()?;
            let shift = u64::BITS - bits;
            Some(Self { entries, shift })
        });
        cache.ok_or(Halt::Refused)
    }

    /// Empties the cache, and gives it the size that [`new`](Self::new) would.
    pub fn reset(&mut self, entries: usize) -> Result<(), Halt> {
        if (self.entries.len()..2 * self.entries.len()).contains(&entries) {
            self.entries.fill(VACANT);
            return Ok(());
        }
        // The old table goes first, so that the two never take memory at once.
        *self = Self::new(2)?;
        *self = Self::new(entries)?;
        Ok(())
    }

    #[inline]
    pub fn get(&self, key: Key) -> Option<Edge> {
        let entry = &self.entries[self.slot(key)];
        (entry.key == key).then_some(entry.result)
    }

    /// Starts to load the entry for a conjunction of `f` and `g`, quantified or not. On large
    /// diagrams, waiting for entries would take almost half of an operation's time.
    #[inline]
    pub fn prefetch(&self, f: Edge, g: Edge) {
        prefetch_index(&self.entries[..], self.slot(Key::and(f.min(g), f.max(g))));
    }

    #[inline]
    pub fn put(&mut self, key: Key, result: Edge) {
        let slot = self.slot(key);
        self.entries[slot] = Entry { key, result };
    }

    #[inline]
    fn slot(&self, key: Key) -> usize {
        (key.hash() >> self.shift) as usize
    }
}
