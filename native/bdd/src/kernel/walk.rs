//! A visit to each node of a diagram, in a bit of memory for each.

use spectra_cores_minimize::Set;

use super::node::{Edge, Node};
use super::table::Table;

/// `seen` is empty before and after.
pub(super) fn walk(table: &Table, root: Edge, seen: &mut Set, mut visit: impl FnMut(Node)) {
    mark(table, root, seen, &mut visit);
    unmark(table, root, seen);
}

fn mark(table: &Table, edge: Edge, seen: &mut Set, visit: &mut impl FnMut(Node)) {
    if !edge.is_terminal() && !seen.contains(edge.index()) {
        seen.insert(edge.index());
        let node = table.node(edge);
        visit(node);
        mark(table, node.low, seen, visit);
        mark(table, node.high, seen, visit);
    }
}

fn unmark(table: &Table, edge: Edge, seen: &mut Set) {
    if seen.contains(edge.index()) {
        seen.remove(edge.index());
        let node = table.node(edge);
        unmark(table, node.low, seen);
        unmark(table, node.high, seen);
    }
}
