//! The JSON form. The header is read in a pass of its own, so that a file of another version is
//! reported as such whatever shape the rest has.

use std::collections::BTreeMap;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::data::Contents;
use crate::error::{cite, printable};
use crate::fields::ConstraintFields;
use crate::{
    Bit, Constraint, Element, ElementId, ElementKind, Error, ErrorKind, Node, Place, Span,
    Variable, memory,
};

const FORMAT: &str = "gr1-module";
const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    format: Option<&'a RawValue>,
    #[serde(borrow)]
    version: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct DocumentFields {
    name: Option<String>,
    variables: Vec<Variable>,
    elements: Vec<ElementFields>,
    bits: Option<Vec<Bit>>,
    nodes: Option<Vec<Node>>,
    #[serde(default)]
    generated: BTreeMap<String, String>,
}

#[derive(Serialize)]
struct Document<'a> {
    format: &'a str,
    version: u32,
    #[serde(flatten)]
    contents: &'a Contents,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    generated: BTreeMap<&'a str, &'a str>,
}

pub(crate) fn read(text: &str) -> Result<Contents, Error> {
    memory::claim(parsed_bytes(text))?;
    check_header(text)?;
    let mut fields: DocumentFields = parse(text)?;
    for variable in &mut fields.variables {
        variable.label = fields.generated.remove(&variable.name);
    }
    let elements = fields.elements.into_iter().map(ElementFields::check);
    Ok(Contents {
        name: fields.name,
        variables: fields.variables,
        elements: elements.collect::<Result<_, _>>()?,
        bits: fields.bits.unwrap_or_default(),
        nodes: fields.nodes.unwrap_or_default(),
        ..Contents::default()
    })
}

/// A generous estimate of what `text` takes once it is parsed.
fn parsed_bytes(text: &str) -> usize {
    let weight = |byte| match byte {
        b'{' => 768,
        b',' | b'[' => 48,
        b'"' => 16,
        _ => 2,
    };
    text.bytes().map(weight).fold(0, usize::saturating_add)
}

pub(crate) fn write(contents: &Contents) -> String {
    let generated = contents
        .variables
        .iter()
        .filter_map(|it| Some((&*it.name, it.label.as_deref()?)));
    let document = Document {
        format: FORMAT,
        version: VERSION,
        contents,
        generated: generated.collect(),
    };
    serde_json::to_string(&document).expect("strings, integers and arrays always serialize")
}

fn check_header(text: &str) -> Result<(), Error> {
    let refuse = |kind, cause: String| Err(Error::new(kind, Place::Module, cause));
    let shown = |field: Option<&RawValue>| field.map_or("missing".into(), |raw| cite(raw.get()));
    if text.trim_start().is_empty() {
        return refuse(ErrorKind::Json, "the input is empty".into());
    }
    if !text.trim_start().starts_with('{') {
        parse::<IgnoredAny>(text)?;
        return refuse(ErrorKind::Format, "a module is a JSON object".into());
    }
    let Header { format, version } = parse(text)?;
    if format.is_none_or(|raw| !parse::<String>(raw.get()).is_ok_and(|name| name == FORMAT)) {
        let cause = format!("the format is {}; expected \"{FORMAT}\"", shown(format));
        return refuse(ErrorKind::Format, cause);
    }
    if version.is_none_or(|raw| parse(raw.get()) != Ok(VERSION)) {
        let found = shown(version);
        let cause = format!("the version is {found}; only version {VERSION} is supported");
        return refuse(ErrorKind::Version, cause);
    }
    Ok(())
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        let message = error.to_string();
        let position = format!(" at line {line} column {column}");
        let cause = printable(message.strip_suffix(&position).unwrap_or(&message), 200);
        let prefix = if error.is_data() { "" } else { "broken JSON: " };
        let column = column.max(1);
        let place = Place::Text { line, column };
        Error::new(ErrorKind::Json, place, format!("{prefix}{cause}"))
    })
}

/// An element whose constraints are still unchecked, so that a bad one can be reported by ID.
#[derive(Deserialize)]
#[serde(expecting = "an element")]
struct ElementFields {
    id: ElementId,
    kind: ElementKind,
    file: Option<String>,
    line: Option<u32>,
    text: Option<String>,
    constraints: Vec<ConstraintFields>,
    name: Option<String>,
    span: Option<Span>,
}

impl ElementFields {
    fn check(self) -> Result<Element, Error> {
        let mut element = Element::new(self.id, self.kind);
        (element.file, element.line, element.text) = (self.file, self.line, self.text);
        (element.name, element.span) = (self.name, self.span);
        for (index, fields) in self.constraints.into_iter().enumerate() {
            let constraint = Constraint::try_from(fields).map_err(|cause| {
                Error::in_constraint(ErrorKind::Constraint, &element, index, cause, "")
            })?;
            element.constraints.push(constraint);
        }
        Ok(element)
    }
}
