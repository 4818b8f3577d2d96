//! A claim in a game: what a run must show, and the rules of the variables that only the claim has.
//!
//! Those variables must follow a run, and never restrict it. So where their rules allow no value, they
//! allow any, and the claim is broken.

use spectra_cores_game::questions::Behaviour;
use spectra_cores_game::{Game, Halt, Rule};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{Initial, Justice, Safety};
use spectra_cores_module::Player;

use super::reading::Reading;
use crate::run::sufficiency::Sufficiency;

pub(super) struct Monitor {
    /// The problem's elements, the claim, and the definitions.
    pub game: Game,
    pub definitions: Set,
    /// The claim broken, or the condition of a possibility met.
    pub sought: Behaviour,
    /// Where the claim's variables have no one value. If a run shows that, the claim has no meaning.
    pub undefined: Behaviour,
}

impl Monitor {
    pub fn of(check: &Sufficiency, claim: &Reading) -> Result<Self, Halt> {
        let (own, module) = (&check.problem.module, &claim.module);
        let game = &check.game.of_version(own, module)?;
        let (mut demands, mut first, mut step) = (Vec::new(), game.truth(), game.truth());
        for (index, element) in module.elements().iter().enumerate().skip(claim.element) {
            for (rule, constraint) in
                (game.conditions_of(index).into_iter()).zip(&element.constraints)
            {
                let origin = constraint.origin.as_ref();
                let is_written =
                    index == claim.element && origin.is_none_or(|it| it.implied.is_none());
                match constraint.kind {
                    kind if is_written || kind == Justice => demands.push((kind, rule)),
                    Safety if game.reads(&rule).next.is_empty() => {
                        (first, step) = (first.and(&rule)?, step.and(&rule.prime()?)?);
                    }
                    Safety => step = step.and(&rule)?,
                    _ => first = first.and(&rule)?,
                }
            }
        }

        let mut rules = game.rules(&check.elements().all());
        let rule = |element, kind, condition| Rule::new(element, Player::Sys, kind, condition);
        rules.extend((demands.iter()).map(|it| rule(claim.element, it.0, it.1.clone())));
        let variables = &Set::from_iter(own.variables().len()..module.variables().len());
        let (definitions, mut needs) = (claim.element + 1, Vec::new());
        for (kind, definition) in [(Initial, first), (Safety, step)] {
            let [none, several] = game.choices(&definition, variables, kind == Safety)?;
            rules.push(rule(definitions, kind, definition.or(&none)?));
            needs.push((kind, several.not()));
            match claim.is_possibility {
                true => needs.push((kind, none.not())),
                false => demands.push((kind, none.not())),
            }
        }
        let sought = match claim.is_possibility {
            true => {
                Behaviour::reaching(game, &game.truth().and_all(demands.iter().map(|it| &it.1))?)
            }
            false => Behaviour::breaking(game, demands),
        };
        Ok(Self {
            game: game.with_rules(rules),
            definitions: Set::from_iter([definitions]),
            sought: sought?,
            undefined: Behaviour::breaking(game, needs)?,
        })
    }
}
