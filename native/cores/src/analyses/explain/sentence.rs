//! The ending of a play, in one sentence that names the lines.

use spectra_cores_game::{Ending, Play};
use spectra_cores_minimize::Set;
use spectra_cores_module::Module;

use crate::run::naming::name;

/// Steps count from `first`, which is called step 0.
pub(super) fn of(module: &Module, core: &Set, play: &Play, first: usize) -> String {
    let last = (play.steps.len() - 1).saturating_sub(first);
    let name = |elements: &Set| name(module, elements);
    let verb = |elements: &Set, one, many| if elements.len() == 1 { one } else { many };
    match &play.ending {
        Ending::Stuck { guarantees, .. } if guarantees.is_empty() => {
            format!(
                "In step {last}, what the assumptions demand of the system leaves it no output."
            )
        }
        Ending::Stuck {
            guarantees,
            whatever_the_inputs,
        } => {
            let (lines, together) = (name(guarantees), verb(guarantees, "", " together"));
            match (last, whatever_the_inputs) {
                (0, true) => format!("No first step meets {lines}{together}."),
                (_, true) => format!("Step {} leaves no way to meet {lines}{together}.", last - 1),
                (_, false) => {
                    format!("With the inputs of step {last}, no output meets {lines}{together}.")
                }
            }
        }
        Ending::Forbidden(elements) => {
            let forbid = verb(elements, "forbids", "together forbid");
            format!("In step {last}, {} {forbid} that move.", name(elements))
        }
        &Ending::Loop { start, starved } => {
            let start = start.saturating_sub(first);
            let steps = match last - start {
                0 => format!("step {last}"),
                1 => format!("steps {start} and {last}"),
                _ => format!("steps {start} to {last}"),
            };
            let (others, starved) = (core.without(&[starved]), name(&Set::from_iter([starved])));
            let cause = match others.is_empty() {
                true => "Whatever the system does".to_owned(),
                false => format!("While the system keeps {}", name(&others)),
            };
            format!(
                "{cause}, the environment can repeat {steps} forever, so {starved} never holds again."
            )
        }
    }
}
