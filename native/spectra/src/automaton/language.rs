//! Regular languages and their Brzozowski derivatives, which handle complement and intersection as
//! easily as union. Unions and intersections are sorted sets, so the derivatives are finitely many.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::problem::Result;
use crate::syntax::Junction;
use crate::term::Terms;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Language(usize);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    EmptyWord,
    /// One state in which the condition with this number holds.
    Condition(usize),
    Then(Language, Language),
    /// A union or an intersection.
    Set(Junction, Vec<Language>),
    Complement(Language),
    Repeat(Language, u64, Option<u64>),
}

struct Entry {
    shape: Shape,
    has_empty_word: bool,
    /// The conditions that decide what may follow the first state, in ascending order.
    tested: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Languages {
    entries: Vec<Entry>,
    /// A number for each set of true conditions.
    letters: FxHashMap<Vec<usize>, usize>,
    unique: FxHashMap<Shape, Language>,
    derivatives: FxHashMap<(Language, usize), Language>,
}

impl Languages {
    pub fn has_empty_word(&self, language: Language) -> bool {
        self.entries[language.0].has_empty_word
    }

    pub fn tested(&self, language: Language) -> &[usize] {
        &self.entries[language.0].tested
    }

    fn tested_by(&self, shape: &Shape) -> Vec<usize> {
        let parts = match shape {
            Shape::EmptyWord => return Vec::new(),
            Shape::Condition(number) => return vec![*number],
            Shape::Then(first, second) if self.has_empty_word(*first) => &[*first, *second],
            Shape::Then(first, _) | Shape::Complement(first) | Shape::Repeat(first, ..) => {
                std::slice::from_ref(first)
            }
            Shape::Set(_, parts) => parts,
        };
        let tested = parts.iter().flat_map(|&part| self.tested(part));
        Vec::from_iter(BTreeSet::from_iter(tested.copied()))
    }

    fn intern(&mut self, shape: Shape) -> Language {
        if let Some(&known) = self.unique.get(&shape) {
            return known;
        }
        let nullable = |language: &Language| self.has_empty_word(*language);
        let has_empty_word = match &shape {
            Shape::EmptyWord => true,
            Shape::Condition(_) => false,
            Shape::Then(first, second) => nullable(first) && nullable(second),
            Shape::Set(Junction::Or, parts) => parts.iter().any(nullable),
            Shape::Set(_, parts) => parts.iter().all(nullable),
            Shape::Complement(inner) => !nullable(inner),
            Shape::Repeat(inner, least, _) => *least == 0 || nullable(inner),
        };
        let language = Language(self.entries.len());
        self.unique.insert(shape.clone(), language);
        self.entries.push(Entry {
            tested: self.tested_by(&shape),
            shape,
            has_empty_word,
        });
        language
    }

    fn nothing(&mut self) -> Language {
        self.intern(Shape::Set(Junction::Or, Vec::new()))
    }

    pub fn everything(&mut self) -> Language {
        self.intern(Shape::Set(Junction::And, Vec::new()))
    }

    pub fn empty_word(&mut self) -> Language {
        self.intern(Shape::EmptyWord)
    }

    pub fn condition(&mut self, number: usize) -> Language {
        self.intern(Shape::Condition(number))
    }

    pub fn complement(&mut self, inner: Language) -> Language {
        self.intern(Shape::Complement(inner))
    }

    pub fn repeat(&mut self, inner: Language, least: u64, most: Option<u64>) -> Language {
        match most {
            Some(0) => self.empty_word(),
            _ => self.intern(Shape::Repeat(inner, least, most)),
        }
    }

    pub fn join(&mut self, junction: Junction, left: Language, right: Language) -> Language {
        if junction != Junction::Then {
            return self.set(junction, &[left, right]);
        }
        if left == self.nothing() || right == self.empty_word() {
            left
        } else if left == self.empty_word() {
            right
        } else {
            self.intern(Shape::Then(left, right))
        }
    }

    fn set(&mut self, junction: Junction, parts: &[Language]) -> Language {
        let absorbing = match junction {
            Junction::Or => self.everything(),
            _ => self.nothing(),
        };
        let mut members = Vec::new();
        for &part in parts {
            match &self.entries[part.0].shape {
                _ if part == absorbing => return part,
                Shape::Set(of, inner) if *of == junction => members.extend(inner),
                _ => members.push(part),
            }
        }
        members.sort_unstable();
        members.dedup();
        match members[..] {
            [only] => only,
            _ => self.intern(Shape::Set(junction, members)),
        }
    }

    /// What may follow a state in which, of the tested conditions, just these hold.
    pub fn after(
        &mut self,
        language: Language,
        holding: Vec<usize>,
        terms: &mut Terms,
    ) -> Result<Language> {
        let count = self.letters.len();
        let number = *self.letters.entry(holding.clone()).or_insert(count);
        self.derive(language, (number, &holding), terms)
    }

    fn derive(
        &mut self,
        language: Language,
        letter: (usize, &[usize]),
        terms: &mut Terms,
    ) -> Result<Language> {
        terms.spend(1 + self.tested(language).len() / 8)?;
        if let Some(&known) = self.derivatives.get(&(language, letter.0)) {
            return Ok(known);
        }
        let rest = match self.entries[language.0].shape.clone() {
            Shape::Condition(number) if letter.1.contains(&number) => self.empty_word(),
            Shape::EmptyWord | Shape::Condition(_) => self.nothing(),
            Shape::Then(first, second) => {
                let rest = self.derive(first, letter, terms)?;
                let mut ways = vec![self.join(Junction::Then, rest, second)];
                if self.has_empty_word(first) {
                    ways.push(self.derive(second, letter, terms)?);
                }
                self.set(Junction::Or, &ways)
            }
            Shape::Set(junction, parts) => {
                let rests = parts.iter().map(|&part| self.derive(part, letter, terms));
                let rests = rests.collect::<Result<Vec<_>>>()?;
                self.set(junction, &rests)
            }
            Shape::Complement(inner) => {
                let rest = self.derive(inner, letter, terms)?;
                self.complement(rest)
            }
            Shape::Repeat(inner, least, most) => {
                let rest = self.derive(inner, letter, terms)?;
                let others = self.repeat(inner, least.saturating_sub(1), most.map(|most| most - 1));
                self.join(Junction::Then, rest, others)
            }
        };
        self.derivatives.insert((language, letter.0), rest);
        Ok(rest)
    }
}
