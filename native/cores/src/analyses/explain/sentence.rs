//! The ending of a play, in one sentence that names the lines.

use spectra_cores_game::{Ending, Play};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Element, Module};

/// Beyond this many, lines are counted instead of named.
const MOST_NAMED: usize = 8;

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

/// Such as "lines 3 and 7", or "line 3 and parts.spectra:2". An element without a line goes by its name.
fn name(module: &Module, elements: &Set) -> String {
    let mut elements: Vec<&Element> = elements.iter().map(|it| &module.elements()[it]).collect();
    let count = elements.len();
    elements.sort_by_key(|it| (it.line.is_none(), &it.file, it.line, it.id));
    elements.dedup_by(|a, b| a.line.is_some() && (&a.file, a.line) == (&b.file, b.line));
    let are_lines = elements.len() > 1
        && elements
            .iter()
            .all(|it| it.file.is_none() && it.line.is_some());
    let place = |element: &&Element| match (&element.file, element.line) {
        (None, Some(line)) if are_lines => line.to_string(),
        (None, Some(line)) => format!("line {line}"),
        (Some(file), Some(line)) => format!("{file}:{line}"),
        (_, None) => (element.name.clone()).unwrap_or_else(|| format!("element {}", element.id)),
    };
    let mut places: Vec<String> = elements.iter().take(MOST_NAMED + 1).map(place).collect();
    if let Some(beyond) = places
        .get_mut(MOST_NAMED)
        .filter(|_| elements.len() > MOST_NAMED + 1)
    {
        *beyond = format!("{} more", count - MOST_NAMED);
    }
    let last = places.pop().unwrap_or_default();
    match (places.is_empty(), are_lines) {
        (true, _) => last,
        (false, true) => format!("lines {} and {last}", places.join(", ")),
        (false, false) => format!("{} and {last}", places.join(", ")),
    }
}
