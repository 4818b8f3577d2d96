//! A visit to each node of a diagram, in a bit of memory for each.

use spectra_cores_minimize::Set;

use super::table::{Edge, Node, Nodes, Task};

pub(super) struct Walk<'a, V> {
    pub root: Edge,
    /// Empty before and after.
    pub seen: &'a mut Set,
    pub visit: V,
}

impl<V: FnMut(Node)> Task for Walk<'_, V> {
    type Output = ();

    fn run(mut self, nodes: &mut impl Nodes) {
        self.mark(nodes, self.root);
        self.unmark(nodes, self.root);
    }
}

impl<V: FnMut(Node)> Walk<'_, V> {
    fn mark(&mut self, nodes: &impl Nodes, edge: Edge) {
        if !edge.is_terminal() && !self.seen.contains(edge.index()) {
            self.seen.insert(edge.index());
            let node = nodes.node(edge);
            (self.visit)(node);
            self.mark(nodes, node.low);
            self.mark(nodes, node.high);
        }
    }

    fn unmark(&mut self, nodes: &impl Nodes, edge: Edge) {
        if self.seen.contains(edge.index()) {
            self.seen.remove(edge.index());
            let node = nodes.node(edge);
            self.unmark(nodes, node.low);
            self.unmark(nodes, node.high);
        }
    }
}
