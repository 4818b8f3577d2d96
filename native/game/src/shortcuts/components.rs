//! The connected components of a module, which share no variable, as games of their own.
//!
//! If the system wins each it wins the whole, by playing them side by side. If it loses one, it can
//! still win by breaking an assumption in another. So a component that it wins and cannot break makes
//! no difference to the verdict, and where it can break none, one lost component loses the whole.

use rustc_hash::FxHashMap;
use spectra_cores_context::{Context, Halt, Shortcut};
use spectra_cores_minimize::Set;
use union_find::{QuickUnionUf, UnionBySize, UnionFind};

use crate::compile::encoding::Encoding;
use crate::compile::rules::Rule;

/// The answers are forgotten when they are about this many elements in all.
const MOST_REMEMBERED: usize = 1 << 20;

/// What is asked of one component.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    IsRealizable,
    IsBreakable,
}

#[derive(Default)]
pub(crate) struct Components {
    /// The variables of the module that each element reads.
    variables_of: Vec<Vec<usize>>,
    variables: usize,
    answers: FxHashMap<(Question, Vec<usize>), bool>,
    remembered: usize,
}

impl Components {
    pub fn new(rules: &[Rule], encoding: &Encoding) -> Self {
        let mut components = Self {
            variables: encoding.variables(),
            ..Self::default()
        };
        for own in rules.chunk_by(|a, b| a.element == b.element) {
            let read = encoding.owners(&Set::union(own.iter().map(|it| &it.support)));
            components.variables_of.resize(own[0].element, Vec::new());
            components.variables_of.push(read.to_vec());
        }
        components
    }

    pub fn is_realizable(
        &mut self,
        elements: &Set,
        context: &Context,
        mut solve: impl FnMut(Question, &Set) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        let components = self.split(elements);
        if components.len() <= 1 || !context.takes(Shortcut::Parts) {
            return solve(Question::IsRealizable, elements);
        }
        let mut ask = |question, component: &Vec<usize>| {
            let key = (question, component.clone());
            if let Some(&answer) = self.answers.get(&key) {
                return Ok(answer);
            }
            let answer = solve(question, &component.iter().copied().collect())?;
            self.remember(key, answer);
            Ok(answer)
        };
        let mut lost = None;
        for component in &components {
            if !ask(Question::IsRealizable, component)? {
                lost = Some(component);
                break;
            }
        }
        let Some(lost) = lost else {
            return Ok(true);
        };
        let (mut together, mut unbreakable) = (lost.clone(), Vec::new());
        for component in components.iter().filter(|&component| component != lost) {
            match ask(Question::IsBreakable, component)? {
                true => together.extend(component),
                false => unbreakable.push(component),
            }
        }
        if together.len() == lost.len() {
            return Ok(false);
        }
        for component in unbreakable {
            if !ask(Question::IsRealizable, component)? {
                together.extend(component);
            }
        }
        ask(Question::IsRealizable, &together)
    }

    fn remember(&mut self, key: (Question, Vec<usize>), answer: bool) {
        self.remembered += key.1.len() + 8;
        if self.remembered > MOST_REMEMBERED {
            (self.answers, self.remembered) = (FxHashMap::default(), 0);
        }
        self.answers.insert(key, answer);
    }

    /// The smallest component first. Elements that read no variable form one.
    fn split(&self, elements: &Set) -> Vec<Vec<usize>> {
        let read = |it: usize| self.variables_of.get(it).map_or(&[][..], Vec::as_slice);
        let mut joined = QuickUnionUf::<UnionBySize>::new(self.variables);
        for element in elements.iter() {
            for pair in read(element).windows(2) {
                joined.union(pair[0], pair[1]);
            }
        }
        let mut components = FxHashMap::<Option<usize>, Vec<usize>>::default();
        for element in elements.iter() {
            let leader = read(element).first().map(|&variable| joined.find(variable));
            components.entry(leader).or_default().push(element);
        }
        let mut components: Vec<_> = components.into_values().collect();
        components.sort_unstable_by_key(|component| (component.len(), component[0]));
        components
    }
}
