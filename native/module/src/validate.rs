//! The structural checks: what can be decided without looking into a formula.

use std::collections::{HashMap, HashSet};

use crate::data::Contents;
use crate::error::cite;
use crate::{
    Domain, Element, ElementId, ElementKind, Error, ErrorKind, Place, Player, Variable, limits,
};

pub(crate) fn variables(variables: &[Variable]) -> Result<(), Error> {
    let mut names = HashMap::new();
    let mut state_bits = 0;
    for (index, variable) in variables.iter().enumerate() {
        let refuse = |kind, cause: String| {
            let line = variable.line.map(|line| format!(" (line {line})"));
            let (name, line) = (cite(&variable.name), line.unwrap_or_default());
            let cause = format!("{name}{line} {cause}");
            Err(Error::new(kind, Place::Variable(index), cause))
        };
        if let Some(first) = names.insert(&variable.name, index) {
            let cause = format!("is a duplicate of the name of variables[{first}]");
            return refuse(ErrorKind::Duplicate, cause);
        }
        match &variable.domain {
            Domain::Range(low, high) if low > high => {
                let cause = format!("has an empty domain: {low} is above {high}");
                return refuse(ErrorKind::EmptyDomain, cause);
            }
            Domain::Values(values) if values.is_empty() => {
                let cause = "has an empty domain: it lists no values";
                return refuse(ErrorKind::EmptyDomain, cause.into());
            }
            Domain::Values(values) => {
                let mut seen = HashSet::new();
                if let Some(value) = values.iter().find(|&value| !seen.insert(value)) {
                    let cause = format!("has the duplicate value {}", cite(value));
                    return refuse(ErrorKind::Duplicate, cause);
                }
            }
            Domain::Boolean | Domain::Range(..) => {}
        }
        state_bits += variable.domain.bits() as usize;
        if state_bits > limits::STATE_BITS {
            let cause = format!("passes the limit of {} state bits", limits::STATE_BITS);
            return refuse(ErrorKind::Limit, cause);
        }
    }
    Ok(())
}

pub(crate) fn bits(contents: &Contents) -> Result<(), Error> {
    let mut seen = HashMap::new();
    for (index, bit) in contents.bits.iter().enumerate() {
        let refuse = |kind, cause: String| Err(Error::new(kind, Place::Bit(index), cause));
        let Some(variable) = contents.variables.get(bit.variable) else {
            let cause = format!("variables[{}] does not exist", bit.variable);
            return refuse(ErrorKind::Diagram, cause);
        };
        let last = variable.domain.bits() - 1;
        if bit.position > last {
            let (name, position) = (cite(&variable.name), bit.position);
            let cause = format!("{name} has no bit at position {position}; its last is {last}");
            return refuse(ErrorKind::Diagram, cause);
        }
        if let Some(first) = seen.insert(bit, index) {
            return refuse(ErrorKind::Duplicate, format!("duplicate of bits[{first}]"));
        }
    }
    Ok(())
}

pub(crate) fn nodes(contents: &Contents) -> Result<(), Error> {
    for (index, &[bit, low, high]) in contents.nodes.iter().enumerate() {
        let (number, child) = (index + 2, low.max(high) as usize);
        let cause = if bit as usize >= contents.bits.len() {
            format!("node {number} tests bits[{bit}], which does not exist")
        } else if child >= contents.nodes.len() + 2 {
            format!("node {number} has the dangling child {child}, which does not exist")
        } else if child >= number {
            format!("node {number} has the child {child}; children come first, to rule out a cycle")
        } else {
            continue;
        };
        return Err(Error::new(ErrorKind::Diagram, Place::Node(index), cause));
    }
    Ok(())
}

/// Returns the index of each ID.
pub(crate) fn elements(elements: &[Element]) -> Result<HashMap<ElementId, usize>, Error> {
    let mut indices = HashMap::with_capacity(elements.len());
    for (index, element) in elements.iter().enumerate() {
        if let Some(first) = indices.insert(element.id, index) {
            let cause = format!("duplicate ID, in elements[{first}] and elements[{index}]");
            return Err(Error::new(ErrorKind::Duplicate, element.into(), cause));
        }
        let mut players = element.constraints.iter().map(|each| each.player);
        if element.kind != ElementKind::Assumption
            && let Some(position) = players.position(|player| player == Player::Env)
        {
            let (kind, cause) = (ErrorKind::Constraint, "only an assumption may bind `env`");
            return Err(Error::in_constraint(kind, element, position, cause, ""));
        }
    }
    Ok(indices)
}
