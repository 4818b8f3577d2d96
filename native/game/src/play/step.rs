//! What both players may do in one step from one state. All of it is in terms of the new state.

use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;
use spectra_cores_minimize::{Minimizer, Set, minimal};
use spectra_cores_module::ConstraintKind::{Initial, Safety};
use spectra_cores_module::Player;

use crate::compile::rulebook::Rulebook;
use crate::compile::rules::Selection;

pub(crate) struct Step<'a> {
    book: &'a Rulebook,
    /// The legal ones.
    pub inputs: Bdd,
    /// The legal inputs with their legal outputs.
    pub replies: Bdd,
    /// What each element demands of the system.
    demands: Vec<(usize, Bdd)>,
    /// The same, of the environment.
    promises: Vec<(usize, Bdd)>,
    outputs: Bdd,
}

impl<'a> Step<'a> {
    /// The step after `state`, or the opening.
    pub fn after(state: Option<&Bdd>, book: &'a Rulebook, elements: &Set) -> Result<Self, Halt> {
        let (manager, encoding) = (&book.manager, &book.encoding);
        let current = manager.cube(&encoding.now)?;
        let kind = if state.is_some() { Safety } else { Initial };
        let rules = |player| {
            let rules = book.selected(Selection::of(elements), player, kind);
            rules.into_iter().map(|rule| {
                let demand = match state {
                    Some(state) => rule.bdd.and_exists(state, &current)?.unprime()?,
                    None => rule.bdd.clone(),
                };
                Ok((rule.element, demand))
            })
        };
        let promises: Vec<_> = rules(Player::Env).collect::<Result<_, Halt>>()?;
        let inputs = book.truth().and_all(promises.iter().map(|it| &it.1))?;
        let demands: Vec<_> = rules(Player::Sys).collect::<Result<_, Halt>>()?;
        Ok(Self {
            book,
            replies: inputs.and_all(demands.iter().map(|it| &it.1))?,
            inputs,
            demands,
            promises,
            outputs: manager.cube(&encoding.sys.now)?,
        })
    }

    /// The same without the inputs that break an assumption about one state, which in the game shows only
    /// a step later. The replies stay.
    pub fn with_invariants(mut self, elements: &Set) -> Result<Self, Halt> {
        for rule in (self.book).selected(Selection::of(elements), Player::Env, Safety) {
            if rule.support.is_subset(&self.book.encoding.env.now) {
                self.inputs = self.inputs.and(&rule.bdd)?;
                self.promises.push((rule.element, rule.bdd.clone()));
            }
        }
        Ok(self)
    }

    /// The inputs to which every reply is in `target`.
    pub fn forcing(&self, target: &Bdd) -> Result<Bdd, Halt> {
        let escaped = self.replies.and_exists(&target.not(), &self.outputs)?;
        self.inputs.and(&escaped.not())
    }

    /// The inputs that have one of `replies`.
    pub fn inputs_of(&self, replies: &Bdd) -> Result<Bdd, Halt> {
        replies.exists(&self.outputs)
    }

    /// A minimal set of assumptions that leaves no input, if all do.
    pub fn broken_promises(&self) -> Result<Set, Halt> {
        self.promises_against(&self.book.truth())
    }

    /// A minimal set of assumptions that rules out these `inputs`, if all do.
    pub fn promises_against(&self, inputs: &Bdd) -> Result<Set, Halt> {
        let mut check = |elements: &Set| excludes(&self.promises, elements, inputs);
        minimal(&mut check, &self.promises.iter().map(|it| it.0).collect())
    }

    /// Whether `elements` together rule out all of `states`.
    pub fn rules_out(&self, elements: &Set, states: &Bdd) -> Result<bool, Halt> {
        excludes(&self.demands, elements, states)
    }

    /// A minimal set of `suspects` that rules out `states`, beside the `others`.
    pub fn culprits(&self, suspects: &Set, others: &Set, states: &Bdd) -> Result<Set, Halt> {
        let mut check = |elements: &Set| self.rules_out(elements, states);
        Minimizer::Progression.with_base(&mut check, others, &suspects.to_vec())
    }

    /// Sets the `variables` to values in `states`, keeping what it can, and returns those states.
    pub fn choose(&self, variables: &Set, states: Bdd, values: &mut [u64]) -> Result<Bdd, Halt> {
        let (chosen, states) = self.book.choose(variables, |it| values[it], &states)?;
        for (variable, code) in chosen {
            values[variable] = code;
        }
        Ok(states)
    }
}

/// Whether those of the `rules` that belong to `elements` leave none of `states`.
fn excludes(rules: &[(usize, Bdd)], elements: &Set, states: &Bdd) -> Result<bool, Halt> {
    let own = rules.iter().filter(|it| elements.contains(it.0));
    Ok(states.and_all(own.map(|it| &it.1))?.is_false())
}
