//! Between the engineer's names and values, and the indexes that a game plays with.

use rustc_hash::FxHashMap;
use spectra_cores_game::Move;
use spectra_cores_module::{Bindings, Domain, Module, Owner, Player};

use crate::{Error, Step, Value};

/// An error lists no more values of an enum than this.
const MOST_LISTED: usize = 12;

pub(super) fn step(module: &Module, indexes: &[u64], with_outputs: bool) -> Step {
    let variables = module.variables().iter().zip(indexes);
    let known = variables.filter(|(variable, _)| with_outputs || variable.owner == Owner::Env);
    known
        .map(|(variable, &index)| (variable.name.clone(), value(&variable.domain, index)))
        .collect()
}

pub(super) fn value(domain: &Domain, index: u64) -> Value {
    match domain {
        Domain::Boolean => Value::Boolean(index == 1),
        Domain::Range(low, _) => Value::Integer(low.wrapping_add_unsigned(index)),
        Domain::Values(names) => Value::Name(names[index as usize].clone()),
    }
}

/// Such as " for i = 1", or nothing.
pub(super) fn for_instance(bindings: &Bindings) -> String {
    let values = (bindings.iter()).map(|(name, value)| format!("{name} = {value}"));
    match bindings.is_empty() {
        true => String::new(),
        false => format!(" for {}", Vec::from_iter(values).join(", ")),
    }
}

/// The moves that are given for `player`.
pub(crate) fn moves(module: &Module, steps: &[Step], player: Player) -> Result<Vec<Move>, Error> {
    let variables = module.variables();
    let by_name: FxHashMap<_, _> = variables.iter().map(|it| &it.name).zip(0..).collect();
    let resolve = |(name, value): (&String, &Value)| {
        let shown = name.escape_debug();
        let Some(&index) = by_name.get(name) else {
            return Err(format!("the module has no variable `{shown}`"));
        };
        let variable: &spectra_cores_module::Variable = &variables[index];
        if (variable.owner == Owner::Env) != (player == Player::Env) {
            return Err(match player {
                Player::Sys => format!("`{shown}` is an input, which the environment chooses"),
                Player::Env => format!("`{shown}` is no input, so the controller chooses it"),
            });
        }
        let Some(value) = index_of(&variable.domain, value) else {
            let value = match value {
                Value::Name(name) => format!("{name:?}"),
                other => other.to_string(),
            };
            let choices = choices(&variable.domain);
            return Err(format!("`{shown}` cannot be {value}; it takes {choices}"));
        };
        Ok((index, value))
    };
    let resolve_step = |(number, step): (usize, &Step)| {
        let resolved: Result<Move, String> = step.iter().map(resolve).collect();
        resolved.map_err(|cause| Error::InvalidRequest(format!("moves, step {number}: {cause}")))
    };
    steps.iter().enumerate().map(resolve_step).collect()
}

fn index_of(domain: &Domain, value: &Value) -> Option<u64> {
    match (domain, value) {
        (Domain::Boolean, &Value::Boolean(truth)) => Some(truth.into()),
        (&Domain::Range(low, high), &Value::Integer(number)) => {
            (low..=high).contains(&number).then(|| number.abs_diff(low))
        }
        // As in an expression, a value whose name is a numeral can be written as that integer.
        (Domain::Values(names), Value::Name(_) | Value::Integer(_)) => {
            let wanted = value.to_string();
            Some(names.iter().position(|name| *name == wanted)? as u64)
        }
        _ => None,
    }
}

fn choices(domain: &Domain) -> String {
    match domain {
        Domain::Boolean => "true or false".into(),
        Domain::Range(low, high) => format!("the integers from {low} to {high}"),
        Domain::Values(names) => {
            let listed = names.iter().take(MOST_LISTED);
            let mut listed = Vec::from_iter(listed.map(|name| name.escape_debug().to_string()));
            listed.extend((names.len() > MOST_LISTED).then(|| "...".into()));
            listed.join(", ")
        }
    }
}
