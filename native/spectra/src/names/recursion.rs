//! Refuses a define, predicate or type that is defined through itself.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Names;
use crate::load::Project;
use crate::problem::{Problem, Problems};
use crate::syntax::{Declaration, Item};

/// A longer cycle is cut short in the message.
const MOST_NAMES: usize = 20;

impl Names {
    /// All declarations, each after the defines, predicates and types that it uses, but for cycles.
    pub(super) fn dependency_order(
        &mut self,
        project: &Project,
        problems: &mut Problems,
    ) -> Vec<Arc<Declaration>> {
        let is_expanded =
            |it: &Item| matches!(it, Item::Define(..) | Item::Predicate(..) | Item::Type(_));
        let uses = |user| Vec::from_iter(self.uses_in(user).filter(|it| is_expanded(&it.1.item)));
        let (mut order, mut seen, mut is_recursive) = (Vec::new(), FxHashSet::default(), false);
        for root in project.declarations() {
            if !seen.insert(root.span) {
                continue;
            }
            let mut path = vec![(root, "", uses(root.span))];
            let mut depths = FxHashMap::from_iter([(root.span, 0)]);
            while let Some((user, _, open)) = path.last_mut() {
                let Some((occurrence, used)) = open.pop() else {
                    depths.remove(&user.span);
                    order.push(user.clone());
                    path.pop();
                    continue;
                };
                let name = &*occurrence.definition.name().text;
                if let Some(&depth) = depths.get(&used.span) {
                    let mut cycle = vec![name];
                    cycle.extend(path[depth + 1..].iter().take(MOST_NAMES).map(|it| it.1));
                    cycle.extend((path.len() - depth - 1 > MOST_NAMES).then_some("..."));
                    let message = format!("`{name}` is recursive: it is defined through itself");
                    let help = format!("the cycle is {} -> {name}", cycle.join(" -> "));
                    problems.add(Problem::new(occurrence.span, message).help(help));
                    is_recursive = true;
                } else if seen.insert(used.span) {
                    depths.insert(used.span, path.len());
                    path.push((used, name, uses(used.span)));
                }
            }
        }
        self.is_recursive = is_recursive;
        order
    }
}
