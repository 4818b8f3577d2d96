//! The JSON form. The header is read in a pass of its own, so that a file of another version is
//! reported as such whatever shape the rest has.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, IgnoredAny, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use crate::data::Parts;
use crate::error::{cite, printable};
use crate::{
    Bit, Body, Constraint, ConstraintKind, Domain, Element, ElementId, ElementKind, Error,
    ErrorKind, Glossary, Node, Place, Player, Variable,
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
struct Contents {
    name: Option<String>,
    variables: Vec<Variable>,
    elements: Vec<ElementFields>,
    bits: Option<Vec<Bit>>,
    nodes: Option<Vec<Node>>,
    generated: Option<Box<RawValue>>,
}

#[derive(Serialize)]
struct Document<'a> {
    format: &'a str,
    version: u32,
    #[serde(flatten)]
    parts: &'a Parts,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    generated: BTreeMap<&'a str, &'a str>,
}

pub(crate) fn read(text: &str) -> Result<Parts, Error> {
    check_header(text)?;
    let contents: Contents = parse(text)?;
    let elements = contents.elements.into_iter().map(ElementFields::check);
    Ok(Parts {
        glossary: read_labels(contents.generated.as_deref(), &contents.variables),
        name: contents.name,
        variables: contents.variables,
        elements: elements.collect::<Result<_, _>>()?,
        bits: contents.bits.unwrap_or_default(),
        nodes: contents.nodes.unwrap_or_default(),
    })
}

/// A field of another shape is a host's own, and is ignored like any unknown one.
fn read_labels(generated: Option<&RawValue>, variables: &[Variable]) -> Glossary {
    let by_name = generated.and_then(|raw| parse::<BTreeMap<String, String>>(raw.get()).ok());
    let mut by_name = by_name.unwrap_or_default();
    let label = |(index, it): (usize, &Variable)| Some((index, by_name.remove(&it.name)?));
    Glossary {
        labels: variables.iter().enumerate().filter_map(label).collect(),
        ..Glossary::default()
    }
}

pub(crate) fn write(parts: &Parts) -> String {
    let labels = parts.glossary.labels.iter();
    let generated = labels.filter_map(|(&index, label)| {
        Some((parts.variables.get(index)?.name.as_str(), label.as_str()))
    });
    let document = Document {
        format: FORMAT,
        version: VERSION,
        parts,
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
}

impl ElementFields {
    fn check(self) -> Result<Element, Error> {
        let mut element = Element::new(self.id, self.kind);
        (element.file, element.line, element.text) = (self.file, self.line, self.text);
        for (index, fields) in self.constraints.into_iter().enumerate() {
            let constraint = Constraint::try_from(fields).map_err(|cause| {
                Error::in_constraint(ErrorKind::Constraint, &element, index, cause)
            })?;
            element.constraints.push(constraint);
        }
        Ok(element)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a constraint")]
pub(crate) struct ConstraintFields {
    player: Player,
    #[serde(rename = "type")]
    kind: ConstraintKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    expr: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    node: Option<u32>,
}

impl TryFrom<ConstraintFields> for Constraint {
    type Error = &'static str;

    fn try_from(fields: ConstraintFields) -> Result<Self, Self::Error> {
        let body = match (fields.expr, fields.node) {
            (Some(expr), None) => Body::Expr(expr),
            (None, Some(node)) => Body::Node(node),
            (None, None) => return Err("has neither `expr` nor `node`; give exactly one"),
            (Some(_), Some(_)) => return Err("has both `expr` and `node`; give exactly one"),
        };
        Ok(Self::new(fields.player, fields.kind, body))
    }
}

impl From<Constraint> for ConstraintFields {
    fn from(Constraint { player, kind, body }: Constraint) -> Self {
        let (expr, node) = match body {
            Body::Expr(expr) => (Some(expr), None),
            Body::Node(node) => (None, Some(node)),
        };
        Self {
            player,
            kind,
            expr,
            node,
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a bit: [variable, position, next]")]
pub(crate) struct BitFields(usize, u32, i64);

impl TryFrom<BitFields> for Bit {
    type Error = String;

    fn try_from(BitFields(variable, position, next): BitFields) -> Result<Self, String> {
        match next {
            0 | 1 => Ok(Self::new(variable, position, next == 1)),
            _ => Err(format!("`next` of a bit is {next}; expected 0 or 1")),
        }
    }
}

impl From<Bit> for BitFields {
    fn from(bit: Bit) -> Self {
        Self(bit.variable, bit.position, bit.next.into())
    }
}

// A derived reader would refuse unknown fields beside `range` or `values`.
impl<'de> Deserialize<'de> for Domain {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(DomainVisitor)
    }
}

struct DomainVisitor;

impl<'de> Visitor<'de> for DomainVisitor {
    type Value = Domain;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#""boolean", or an object with exactly one of `range` and `values`"#)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Domain, E> {
        match name {
            "boolean" => Ok(Domain::Boolean),
            _ => Err(E::invalid_value(Unexpected::Str(name), &self)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Domain, A::Error> {
        #[derive(Deserialize)]
        struct Fields {
            range: Option<(i64, i64)>,
            values: Option<Vec<String>>,
        }
        let fields = Fields::deserialize(de::value::MapAccessDeserializer::new(map))?;
        match (fields.range, fields.values) {
            (Some((low, high)), None) => Ok(Domain::Range(low, high)),
            (None, Some(values)) => Ok(Domain::Values(values)),
            _ => Err(de::Error::invalid_value(Unexpected::Other("type"), &self)),
        }
    }
}
