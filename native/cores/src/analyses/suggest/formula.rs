//! One candidate assumption: where all its conditions hold, so do all its demands.
//!
//! A condition more makes it weaker, and a demand more makes it stronger.

use spectra_cores_game::{Assumed, Condition, Halt};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{self, Initial, Justice, Safety};
use spectra_cores_module::term::{Head, Logic};
use spectra_cores_module::{Constraint, Player, Term};

use super::atoms::{Motion, Wording};
use super::vocabulary::Vocabulary;
use crate::Assumption;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Formula {
    pub kind: ConstraintKind,
    pub conditions: Vec<usize>,
    /// At least one.
    pub demands: Vec<usize>,
}

impl Formula {
    pub fn demanding(kind: ConstraintKind, demands: &[usize]) -> Self {
        Self {
            kind,
            conditions: Vec::new(),
            demands: demands.to_vec(),
        }
    }

    /// One formula for each of the `demands`.
    pub fn each(kind: ConstraintKind, demands: &[usize]) -> Vec<Self> {
        Vec::from_iter(demands.iter().map(|&it| Self::demanding(kind, &[it])))
    }

    pub fn provided(&self, condition: usize) -> Self {
        let mut weaker = self.clone();
        weaker.conditions.push(condition);
        weaker
    }

    pub fn literals(&self) -> impl Iterator<Item = usize> {
        self.conditions.iter().chain(&self.demands).copied()
    }

    /// The variables that it makes a demand on.
    pub fn subjects(&self, words: &Vocabulary) -> Set {
        let reads = self.demands.iter().map(|&it| &words.literals[it].reads);
        Set::union(reads.map(|it| match it.next.is_empty() {
            true => &it.now,
            false => &it.next,
        }))
    }

    pub fn occurrences(&self, words: &Vocabulary) -> usize {
        self.literals()
            .map(|it| words.literals[it].occurrences)
            .sum()
    }

    pub fn is_readable(&self, words: &Vocabulary) -> bool {
        self.occurrences(words) <= words.tuning.most_occurrences
    }

    /// Whether it is a safety about the current inputs alone, which binds the first step too.
    pub fn is_invariant(&self, words: &Vocabulary) -> bool {
        let mut literals = self.literals().map(|it| &words.literals[it]);
        self.kind == Safety && literals.all(|it| !it.reads_next() && !it.reads_outputs)
    }

    /// Whether with this condition it only asks that what holds stays so.
    pub fn persists(&self, condition: usize, words: &Vocabulary) -> bool {
        (words.literals[condition].later).is_some_and(|later| self.demands == [later])
    }

    /// Whether all that it says is that inputs stay as they are, or have one value.
    pub fn only_freezes(&self, words: &Vocabulary) -> bool {
        let mut demands = self.demands.iter().map(|&it| &words.literals[it]);
        self.kind == Safety
            && self.conditions.is_empty()
            && demands.all(|it| it.pins || it.motion == Some(Motion::Stays))
    }

    /// Where it is broken.
    pub fn violation(&self, words: &Vocabulary) -> Result<Condition, Halt> {
        let meaning = |&literal: &usize| &words.literals[literal].condition;
        let demanded = meaning(&self.demands[0]).and_all(self.demands[1..].iter().map(meaning))?;
        demanded.not().and_all(self.conditions.iter().map(meaning))
    }

    /// Whether the conditions leave each demand something to say.
    pub fn needs_each_demand(&self, words: &Vocabulary) -> Result<bool, Halt> {
        let whole = self.violation(words)?;
        for position in (0..self.demands.len()).filter(|_| self.demands.len() > 1) {
            let mut shorter = self.clone();
            shorter.demands.remove(position);
            if shorter.violation(words)? == whole {
                return Ok(false);
            }
        }
        Ok(!whole.is_false())
    }

    /// Turns `x = 1 -> next(x) = x` into `x = 1 -> next(x) = 1`.
    pub fn shorten_demands(&mut self, words: &Vocabulary) -> Result<(), Halt> {
        let whole = self.violation(words)?;
        for position in 0..self.demands.len() {
            let own = &words.literals[self.demands[position]];
            for (index, other) in words.literals.iter().enumerate() {
                if other.occurrences < own.occurrences
                    && other.reads_next()
                    && other.reads.next == own.reads.next
                {
                    let mut shorter = self.clone();
                    shorter.demands[position] = index;
                    if shorter.violation(words)? == whole {
                        *self = shorter;
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    /// Turns `GF x = 1 | x < 3` into `GF x < 3`: a justice is one disjunction.
    pub fn drop_implied_demand(&mut self, words: &Vocabulary) -> Result<(), Halt> {
        let is_input = |&it: &usize| words.literals[it].reads_inputs;
        let excuse = self.conditions.iter().position(is_input);
        if let Some(position) = excuse.filter(|_| self.kind == Justice) {
            let mut shorter = self.clone();
            shorter.demands = vec![shorter.conditions.remove(position) ^ 1];
            if shorter.violation(words)? == self.violation(words)? {
                *self = shorter;
            }
        }
        Ok(())
    }

    pub fn meaning(&self, words: &Vocabulary) -> Result<Vec<Assumed>, Halt> {
        let holds = self.violation(words)?.not();
        Ok(match self.is_invariant(words) {
            true => vec![(Safety, holds.prime()?), (Initial, holds)],
            false => vec![(self.kind, holds)],
        })
    }

    pub fn assumption(&self, words: &Vocabulary) -> Assumption {
        let Wording { text, term } = self.wording(words);
        let constrain = |kind, term: Term| Constraint::expr(Player::Env, kind, term.text());
        let (tense, constraints) = match self.kind {
            Safety if self.is_invariant(words) => {
                let later = constrain(Safety, term.next());
                ("alw", vec![constrain(Initial, term), later])
            }
            Initial => ("ini", vec![constrain(Initial, term)]),
            Safety => ("G", vec![constrain(Safety, term)]),
            Justice => ("GF", vec![constrain(Justice, term)]),
        };
        Assumption {
            text: format!("asm {tense} {text};"),
            constraints,
            freezes: Vec::new(),
        }
    }

    fn wording(&self, words: &Vocabulary) -> Wording {
        let wording = |literal: usize| words.literals[literal].wording.clone();
        let join = |literals: &[usize], logic| {
            let wordings = literals.iter().map(|&it| wording(it));
            wordings.reduce(|all, it| all.join(Head::Logic(logic), &it))
        };
        let demanded = join(&self.demands, Logic::And).expect("there is a demand");
        let negations = Vec::from_iter(self.conditions.iter().map(|it| it ^ 1));
        let provided = join(&self.conditions, Logic::And);
        match (provided, join(&negations, Logic::Or)) {
            (_, Some(excuses)) if self.kind == Justice => {
                demanded.join(Head::Logic(Logic::Or), &excuses)
            }
            (Some(provided), _) => provided.join(Head::Logic(Logic::Implies), &demanded),
            _ => demanded,
        }
    }
}
