//! Declarations of one name in several files.
//!
//! Spectra finds a name by its scope, but then keeps one translated define, predicate, pattern,
//! monitor or counter under each name: the first that it finished. Later uses get that one, whatever
//! is in their scope. This pass retraces its order, guarantees before assumptions. A variable of the
//! main file likewise stands for every imported one of its name.

use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::Player;

use super::{Definition, Names, Space};
use crate::limits;
use crate::load::Project;
use crate::problem::{Problem, Problems};
use crate::source::Span;
use crate::syntax::{Declaration, Item};

type Shared = Arc<Declaration>;

impl Names {
    pub(super) fn redirect_namesakes(&mut self, project: &Project, problems: &mut Problems) {
        let order = |declaration: &&Shared| match &declaration.item {
            Item::Requirement(it) => Some(u8::from(it.player == Player::Env)),
            Item::RegexTest(_) => Some(2),
            _ => None,
        };
        let mut roots = Vec::from_iter(project.main().iter().filter(|it| order(it).is_some()));
        roots.sort_by_key(order);
        let mut translation = Translation::default();
        for root in roots {
            translation.translate(self, root, 0);
        }
        for (span, nearest, meant) in translation.redirections {
            let differs = project.quote(meant.span) != project.quote(nearest);
            let index = self.index_of(span).expect("it is an occurrence");
            if differs && !matches!(meant.item, Item::Variable(..)) {
                let name = &self.occurrences[index].definition.name().text;
                let message = format!("`{name}` does not mean its nearest declaration here");
                let warning = Problem::new(span, message)
                    .related(meant.span, "it means this one")
                    .help(
                        "Spectra keeps one declaration for each name, the first in use; rename one",
                    );
                problems.warn(warning);
            }
            self.occurrences[index].definition = Definition::Global(meant);
        }
    }
}

#[derive(Default)]
struct Translation {
    begun: FxHashSet<Span>,
    finished: FxHashMap<(Discriminant<Item>, String), Shared>,
    /// A use, its nearest declaration, and the one that it means.
    redirections: Vec<(Span, Span, Shared)>,
}

impl Translation {
    fn translate(&mut self, names: &Names, declaration: &Declaration, depth: usize) {
        // What lies deeper is refused when it is lowered.
        if depth > limits::EXPANDED_DEPTH || !self.begun.insert(declaration.span) {
            return;
        }
        for (occurrence, nearest) in names.uses_in(declaration.span).filter(|it| !it.0.in_size) {
            let name = &occurrence.definition.name().text;
            let meant = self.meaning(names, name, nearest, depth + 1);
            if meant.span != nearest.span {
                self.redirections
                    .push((occurrence.span, nearest.span, meant));
            }
        }
    }

    fn meaning(&mut self, names: &Names, name: &str, nearest: &Shared, depth: usize) -> Shared {
        if let Item::Variable(..) = nearest.item {
            let main = names.declared_in(0, Space::Value, name);
            let variable = main.filter(|main| matches!(main.item, Item::Variable(..)));
            return variable.unwrap_or(nearest).clone();
        }
        let key = (discriminant(&nearest.item), name.to_owned());
        if let Some(finished) = self.finished.get(&key) {
            return finished.clone();
        }
        if let Item::Monitor(..) | Item::Counter(_) = nearest.item {
            self.finished.insert(key.clone(), nearest.clone());
        }
        self.translate(names, nearest, depth);
        match nearest.item {
            Item::Define(..) => return self.finished.entry(key).or_insert(nearest.clone()).clone(),
            Item::Predicate(..) | Item::Pattern(_) => {
                _ = self.finished.insert(key, nearest.clone())
            }
            _ => {}
        }
        nearest.clone()
    }
}
