//! Moves as a person types them: `gate=OPEN, bell=true; ; gate=CLOSED`, or in JSON.

use spectra_cores_api::module::Domain;
use spectra_cores_api::{Module, Step, Value};

/// Steps end at a semicolon, and an empty one gives no value.
pub fn parse(text: &str, module: &Module) -> Result<Vec<Step>, String> {
    if text.trim_start().starts_with('[') {
        return serde_json::from_str(text).map_err(|error| format!("moves: {error}"));
    }
    let numbered =
        |(number, text)| step(text, module).map_err(|it| format!("moves, step {number}: {it}"));
    text.split(';').enumerate().map(numbered).collect()
}

/// What the module does not have is passed on, for the library to refuse.
pub fn step(text: &str, module: &Module) -> Result<Step, String> {
    let mut step = Step::new();
    for assignment in text.split(',').map(str::trim).filter(|it| !it.is_empty()) {
        let Some((name, value)) = assignment.split_once('=') else {
            return Err(format!("expected NAME=VALUE, not `{assignment}`"));
        };
        let (name, value) = (name.trim(), value.trim());
        let variable = module.variables().iter().find(|it| it.name == name);
        let value = match (variable.map(|it| &it.domain), value.parse(), value.parse()) {
            (Some(Domain::Boolean), Ok(truth), _) => Value::Boolean(truth),
            (Some(Domain::Range(..)), _, Ok(number)) => Value::Integer(number),
            _ => Value::Name(value.into()),
        };
        if step.insert(name.into(), value).is_some() {
            return Err(format!("`{name}` is given twice"));
        }
    }
    Ok(step)
}
