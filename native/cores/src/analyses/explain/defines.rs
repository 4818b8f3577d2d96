//! The values of the defines that a core reads, in each step of a play.

use spectra_cores_game::{Context, Halt};
use spectra_cores_minimize::Set;
use spectra_cores_module::outline::Define;
use spectra_cores_module::{BoundValue, Module, Span};

use crate::{Step, Value};

/// `known` gives the index of a variable's value in one of the `count` steps, or in the next.
/// Empty if there is no define.
pub(super) fn values(
    module: &Module,
    context: &Context,
    core: &Set,
    count: usize,
    known: impl Fn(usize, usize, bool) -> Option<u64>,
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
        steps.resize(count, Step::new());
        for (number, step) in steps.iter_mut().enumerate() {
            context.poll()?;
            let known = |variable, next| known(number, variable, next);
            let value = match define.term.value(module.variables(), known) {
                Some(BoundValue::Boolean(truth)) => Value::Boolean(truth),
                Some(BoundValue::Integer(number)) => Value::Integer(number),
                _ => continue,
            };
            step.insert(define.name.clone(), value);
        }
    }
    Ok(steps)
}
