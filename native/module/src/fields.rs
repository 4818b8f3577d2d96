//! The data whose JSON has another shape than its type.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Bit, Body, Constraint, ConstraintKind, Domain, Origin, Player};

#[derive(Deserialize)]
#[serde(expecting = "a constraint")]
pub(crate) struct ConstraintFields {
    player: Player,
    #[serde(rename = "type")]
    kind: ConstraintKind,
    expr: Option<String>,
    node: Option<u32>,
    origin: Option<Origin>,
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
        Ok(Self {
            origin: fields.origin,
            ..Self::new(fields.player, fields.kind, body)
        })
    }
}

#[derive(PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum BodyField<'b> {
    Expr(Cow<'b, str>),
    Node(u32),
}

impl Body {
    fn field(&self) -> BodyField<'_> {
        match *self {
            Self::Term(ref term, None) => BodyField::Expr(term.text().into()),
            Self::Expr(ref text) => BodyField::Expr(text.into()),
            Self::Term(_, Some(node)) | Self::Node(node) => BodyField::Node(node),
        }
    }
}

impl Serialize for Body {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.field().serialize(serializer)
    }
}

impl PartialEq for Body {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Term(a, _), Self::Term(b, _)) => a == b,
            _ => self.field() == other.field(),
        }
    }
}

impl Eq for Body {}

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
