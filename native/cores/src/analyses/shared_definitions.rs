//! The module that cores of assumptions are computed on.
//!
//! A minimal set of assumptions means something only if fewer assumptions never help the system.
//! They would, if a dropped assumption took with it the definition of a variable that another element
//! reads, as where Spectra lowers a past operator once for two users. Such a definition stays in
//! every subset, like a monitor's. Any other constraint on the system is refused.

use std::sync::Arc;

use spectra_cores_game::{Automaton, questions};
use spectra_cores_module::{Constraint, Element, ElementKind, ModuleBuilder, Player};

use crate::Error;
use crate::elements::Elements;
use crate::run::problem::{Problem, Unfinished, build};

/// `problem`, with shared definitions moved to one more element at the end.
pub(crate) fn set_apart(problem: &Problem) -> Result<Problem, Unfinished> {
    let (module, game) = (&problem.module, problem.new_game()?);
    let mut elements = module.elements().to_vec();
    let unused_id = (0..)
        .find(|&id| module.index_of(id).is_none())
        .unwrap_or_default();
    let mut definitions = Element::new(unused_id, ElementKind::Auxiliary);

    for index in problem.elements.assumptions.iter() {
        let element = &mut elements[index];
        let is_of_system = |it: &Constraint| it.player == Player::Sys;
        if !element.constraints.iter().any(is_of_system) {
            continue;
        }
        match questions::automaton(&game, index, &problem.elements.auxiliaries)? {
            Automaton::Private => {}
            Automaton::Shared => {
                let of_system = element.constraints.extract_if(.., |it| is_of_system(it));
                definitions.constraints.extend(of_system);
                let message = "it defines a variable that another element reads; that definition stays even where the assumption goes";
                problem.findings.warn(Some(index), message);
            }
            _ => {
                let line = element
                    .line
                    .map(|line| format!(" (line {line})"))
                    .unwrap_or_default();
                return Err(Unfinished::Refused(Error::InvalidRequest(format!(
                    "element {}{line}: cores of assumptions need an assumption's `sys` constraints to do no \
                     more than define `aux` variables",
                    element.id
                ))));
            }
        }
    }
    if definitions.constraints.is_empty() {
        return Ok(problem.clone());
    }

    let mut builder = ModuleBuilder::new();
    builder
        .bits(module.bits().iter().copied())
        .nodes(module.nodes().iter().copied());
    for variable in module.variables() {
        builder.variable(variable.clone());
    }
    for element in elements.into_iter().chain([definitions]) {
        builder.element(element);
    }
    let module =
        build(&builder, &problem.context)?.map_err(|error| Error::Internal(error.to_string()))?;
    Ok(Problem {
        elements: Arc::new(Elements::without(&module, &problem.choice.omitted)),
        module,
        ..problem.clone()
    })
}
