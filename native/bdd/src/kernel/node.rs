//! Nodes, and the complement edges between them.

/// A node's index, with a complement mark in the lowest bit. Node 0 is the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge(pub u32);

impl Edge {
    pub const TRUE: Self = Self(0);
    pub const FALSE: Self = Self(1);
    /// Leaves the two highest bits free for the cache.
    pub const MOST_NODES: usize = 1 << 29;

    /// The regular edge to the node with this index.
    pub fn to(index: u32) -> Self {
        Self(index << 1)
    }

    pub fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn is_terminal(self) -> bool {
        self.index() == 0
    }

    pub fn is_complemented(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn complement_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }

    pub fn regular(self) -> Self {
        Self(self.0 & !1)
    }
}

impl std::ops::Not for Edge {
    type Output = Self;

    fn not(self) -> Self {
        self.complement_if(true)
    }
}

/// A function split on its top variable. The terminal lies below every level.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Node {
    pub level: u32,
    pub low: Edge,
    pub high: Edge,
}
