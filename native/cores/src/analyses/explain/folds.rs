//! The stretches of a play that only go on as before, such as a long count.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use spectra_cores_game::{Context, Halt};

use crate::{Fold, Play, Step, Value};

/// Fewer steps are easier to read than a word about them.
const FEWEST_FOLDED: usize = 10;
/// Enough for the seconds of a clock.
const LONGEST_PERIOD: usize = 64;

/// A heading, and the value in each step.
type Column<'a> = (&'a String, Vec<Option<&'a Value>>);

/// The folds of a play that has its notes. A step with a note is in none, nor is the one before it.
pub(crate) fn of(play: &Play, context: &Context) -> Result<Vec<Fold>, Halt> {
    let (columns, count) = (columns(play), play.missed.unwrap_or(play.steps.len()));
    let mut stretches = Vec::new();
    for period in 1..=LONGEST_PERIOD.min(count / 3) {
        context.poll()?;
        let changes = Vec::from_iter((period..count).map(|it| changes(&columns, it - period, it)));
        let mut start = period;
        for alike in changes.chunk_by(|a, b| a == b) {
            // Two periods stay to show how it goes, and the last step to show where it leads.
            let steps = start + period..start + alike.len() - 1;
            start += alike.len();
            if let (Some(changes), true) = (&alike[0], steps.len() >= period.max(FEWEST_FOLDED)) {
                stretches.push((steps, words(&columns, changes, period)));
            }
        }
    }
    stretches.sort_by_key(|it| Reverse(it.0.len()));

    let is_marked = |step| {
        play.loop_start == Some(step) || play.notes.get(step).is_some_and(|it| !it.is_empty())
    };
    let mut is_taken = Vec::from_iter((0..count).map(|it| is_marked(it) || is_marked(it + 1)));
    let mut folds = Vec::new();
    for (steps, note) in stretches {
        let free = Vec::from_iter(steps.filter(|&it| !is_taken[it]));
        let runs = free.chunk_by(|a, b| a + 1 == *b);
        for run in runs.filter(|it| it.len() >= FEWEST_FOLDED) {
            let (first, last, note) = (run[0], run[run.len() - 1], note.clone());
            is_taken[first - 1..=last + 1].fill(true);
            folds.push(Fold { first, last, note });
        }
    }
    folds.sort_by_key(|it| it.first);
    Ok(folds)
}

fn columns(play: &Play) -> Vec<Column<'_>> {
    let defines = BTreeSet::from_iter(play.defines.iter().flat_map(Step::keys));
    let variables = play.shown.iter().map(|it| (it, &play.steps));
    let all = variables.chain(defines.into_iter().map(|it| (it, &play.defines)));
    Vec::from_iter(all.map(|(name, steps)| {
        let values = steps.iter().map(|it| it.get(name)).collect();
        (play.labels.get(name).unwrap_or(name), values)
    }))
}

/// By how much each column rises, unless one changes that is no number.
fn changes(columns: &[Column], from: usize, to: usize) -> Option<Vec<i128>> {
    let change = |(_, values): &Column| match (values[from], values[to]) {
        (Some(&Value::Integer(a)), Some(&Value::Integer(b))) => Some(i128::from(b) - i128::from(a)),
        (a, b) => (a == b).then_some(0),
    };
    columns.iter().map(change).collect()
}

fn words(columns: &[Column], changes: &[i128], period: usize) -> String {
    let moving = columns.iter().zip(changes).filter(|it| *it.1 != 0);
    let moving = Vec::from_iter(moving.map(|((heading, _), &change)| {
        let verb = if change > 0 { "rises" } else { "falls" };
        format!("{heading} {verb} by {}", change.abs())
    }));
    let what = match moving.is_empty() {
        true => "the same".into(),
        false => moving.join(" and "),
    };
    match period {
        1 => format!("{what} in each step"),
        _ => format!("{what} every {period} steps"),
    }
}
