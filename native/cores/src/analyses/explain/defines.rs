//! The values of the defines that a core reads, in each step of a play.

use spectra_cores_game::{Condition, Game, Halt, Literal, Reads};
use spectra_cores_minimize::Set;
use spectra_cores_module::outline::Define;
use spectra_cores_module::{Module, Span};

use crate::run::problem::compile_conditions;
use crate::{Step, Value};

/// Spectra's integers have 32 bits.
const LEAST: i64 = i32::MIN as i64;
const MOST: i64 = i32::MAX as i64;

/// `windows` has each step with the next, as far as their values are known. Empty if there is no define.
pub(super) fn values(
    module: &Module,
    game: &Game,
    core: &Set,
    windows: &[Vec<Literal>],
) -> Result<Vec<Step>, Halt> {
    let statements = Vec::from_iter(
        core.iter()
            .filter_map(|it| module.elements()[it].span.as_ref()),
    );
    let is_read = |it: &&Define| {
        let is_its_use = |(name, declaration): &(Span, Span)| {
            *declaration == it.span && statements.iter().any(|it| it.contains(name))
        };
        module.outline().references.iter().any(is_its_use)
    };
    let mut steps = Vec::new();
    for define in module.outline().defines.iter().filter(is_read) {
        steps.resize(windows.len(), Step::new());
        let values = match define.is_boolean {
            true => Vec::from_iter(
                truths(
                    module,
                    game,
                    vec![define.expr.clone(); windows.len()],
                    windows,
                )?
                .into_iter()
                .map(|it| it.map(Value::Boolean)),
            ),
            false => integers(module, game, &define.expr, windows)?,
        };
        for (step, value) in steps.iter_mut().zip(values) {
            step.extend(value.map(|it| (define.name.clone(), it)));
        }
    }
    Ok(steps)
}

/// By bisection, since a module has only conditions.
fn integers(
    module: &Module,
    game: &Game,
    expr: &str,
    windows: &[Vec<Literal>],
) -> Result<Vec<Option<Value>>, Halt> {
    let mut ranges = vec![Some((LEAST, MOST)); windows.len()];
    while ranges.iter().flatten().any(|it| it.0 < it.1) {
        let middle = |it: &Option<(i64, i64)>| it.map_or(0, |(low, high)| low + (high - low) / 2);
        let tests = ranges
            .iter()
            .map(|it| format!("({expr}) <= {}", middle(it)))
            .collect();
        let answers = truths(module, game, tests, windows)?;
        for (range, is_at_most) in ranges.iter_mut().zip(answers) {
            let middle = middle(range);
            *range = range.zip(is_at_most).map(|((low, high), it)| {
                if it {
                    (low, middle)
                } else {
                    (middle + 1, high)
                }
            });
        }
    }
    let value = |(low, high)| (LEAST < low && high < MOST).then_some(Value::Integer(low));
    Ok(ranges.into_iter().map(|it| it.and_then(value)).collect())
}

/// Of one expression for each window. `None` where that does not settle it.
fn truths(
    module: &Module,
    game: &Game,
    expressions: Vec<String>,
    windows: &[Vec<Literal>],
) -> Result<Vec<Option<bool>>, Halt> {
    let Some(compiled) = compile_conditions(module, expressions, game.context())? else {
        return Ok(vec![None; windows.len()]);
    };
    let conditions = game.conditions(&compiled)?;
    let truth = |((condition, reads), window): (&(Condition, Reads), &Vec<Literal>)| {
        let is_read =
            |it: &&Literal| if it.next { &reads.next } else { &reads.now }.contains(it.variable);
        let known = game.holding(&Vec::from_iter(window.iter().filter(is_read).copied()))?;
        Ok(match known.implies(condition)? {
            true => Some(true),
            false => known.implies(&condition.not())?.then_some(false),
        })
    };
    conditions.iter().zip(windows).map(truth).collect()
}
