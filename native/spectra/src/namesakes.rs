//! Declarations of one name in several files.
//!
//! Spectra finds a name by its scope, but then keeps one translated define, predicate, pattern,
//! monitor or counter under each name: the first that it finished. Later uses get that one, whatever
//! is in their scope. This pass retraces its order, guarantees before assumptions. A variable of the
//! main file likewise stands for every imported one of its name.

use std::mem::{Discriminant, discriminant};

use rustc_hash::{FxHashMap, FxHashSet};
use spectra_cores_module::Player;

use crate::check::{Use, Uses};
use crate::limits;
use crate::load::Project;
use crate::names::{Names, Redirections, Space};
use crate::problem::{Problem, Problems};
use crate::source::Span;
use crate::syntax::{Declaration, Item, one_line};

pub(crate) fn resolve<'p>(
    project: &'p Project,
    names: &Names<'p>,
    uses: &Uses<'p>,
    problems: &mut Problems,
) -> Redirections<'p> {
    let mut translation = Translation {
        project,
        names,
        uses,
        problems,
        begun: FxHashSet::default(),
        finished: FxHashMap::default(),
        redirections: Redirections::default(),
    };
    let turn = |declaration: &&Declaration| match &declaration.item {
        Item::Requirement(it) => Some(u8::from(it.player == Player::Env)),
        Item::RegexTest(_) => Some(2),
        _ => None,
    };
    let mut roots = Vec::from_iter(&project.files[0].unit.declarations);
    roots.retain(|it| turn(it).is_some());
    roots.sort_by_key(turn);
    roots
        .into_iter()
        .for_each(|it| translation.translate(it, 0));
    translation.redirections
}

struct Translation<'t, 'p> {
    project: &'p Project,
    names: &'t Names<'p>,
    uses: &'t Uses<'p>,
    problems: &'t mut Problems,
    begun: FxHashSet<Span>,
    finished: FxHashMap<(Discriminant<Item>, &'p str), &'p Declaration>,
    redirections: Redirections<'p>,
}

impl<'p> Translation<'_, 'p> {
    fn translate(&mut self, declaration: &'p Declaration, depth: usize) {
        // What lies deeper is refused when it is lowered.
        if depth > limits::EXPANDED_DEPTH || !self.begun.insert(declaration.span) {
            return;
        }
        for mention in self.uses[&declaration.span].iter().filter(|it| !it.in_size) {
            let meant = self.meaning(mention, depth + 1);
            if meant.span != mention.target.span {
                self.redirections.insert(mention.name.span, meant);
                self.warn_if_different(mention, meant);
            }
        }
    }

    fn meaning(&mut self, &Use { name, target, .. }: &Use<'p>, depth: usize) -> &'p Declaration {
        let key = (discriminant(&target.item), &*name.text);
        if let Some(finished) = self.finished.get(&key) {
            return finished;
        }
        match target.item {
            Item::Variable(..) => {
                let main = self.names.declared_in(0, Space::Value, &name.text);
                let variable = main.filter(|main| matches!(main.item, Item::Variable(..)));
                return variable.unwrap_or(target);
            }
            Item::Monitor(..) | Item::Counter(_) => {
                self.finished.insert(key, target);
                self.translate(target, depth);
            }
            Item::Define(..) => {
                self.translate(target, depth);
                return self.finished.entry(key).or_insert(target);
            }
            Item::Predicate(..) | Item::Pattern(_) => {
                self.translate(target, depth);
                self.finished.insert(key, target);
            }
            _ => self.translate(target, depth),
        }
        target
    }

    fn warn_if_different(&mut self, mention: &Use<'p>, meant: &Declaration) {
        let text = |it: &Declaration| one_line(self.project.source(it.span).slice(it.span));
        if !matches!(meant.item, Item::Variable(..)) && text(meant) != text(mention.target) {
            let name = mention.name;
            let message = format!("`{}` does not mean its nearest declaration here", name.text);
            let warning = Problem::new(name.span, message)
                .related(meant.span, "it means this one")
                .help("Spectra keeps one declaration for each name, the first in use; rename one");
            self.problems.warn(warning);
        }
    }
}
