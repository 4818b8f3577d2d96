//! Reports and events as trees that C reads by name. The tree is made from the serde form, so a new
//! field is reachable with no new function. A list of integers is kept as one array to lend.

use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::sync::OnceLock;

use serde::{Serialize, Serializer};
use serde_json::{Number, Value as Json};

use super::arguments::Utf8;
use super::status::produce;
use crate::failure::{Code, Failure, Outcome};

/// Borrowed text in UTF-8. A NUL follows its `length` bytes; text from a module may hold others.
#[repr(C)]
pub struct Str {
    data: *const c_char,
    length: usize,
}

/// A borrowed set of `count` element IDs, in ascending order.
#[repr(C)]
pub struct Ids {
    data: *const i64,
    count: usize,
}

/// A string with a NUL after it.
pub(super) struct Text(String);

impl From<String> for Text {
    fn from(text: String) -> Self {
        Self(text + "\0")
    }
}

impl Text {
    fn as_str(&self) -> &str {
        &self.0[..self.0.len() - 1]
    }

    pub(super) fn lend(&self) -> Str {
        Str {
            data: self.0.as_ptr().cast(),
            length: self.as_str().len(),
        }
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// What a value is.
#[repr(u32)]
#[derive(Debug)]
pub enum Kind {
    /// A NULL pointer, or JSON's null.
    Absent = 0,
    /// True or false.
    Bool = 1,
    /// An integer.
    Int = 2,
    /// Any other number.
    Double = 3,
    /// Text.
    String = 4,
    /// Values by index. A set of IDs is a list of integers.
    List = 5,
    /// Values by name.
    Object = 6,
}

/// A part of a report or an event, shaped like its JSON and always borrowed. Every function takes
/// NULL as an absent value, so look-ups can be chained and checked once.
#[derive(Serialize)]
#[serde(transparent)]
pub struct Value {
    content: Content,
    #[serde(skip)]
    json: OnceLock<Text>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Content {
    Null,
    Bool(bool),
    Number(Number),
    String(Text),
    Integers(Integers),
    List(Vec<Value>),
    #[serde(serialize_with = "as_map")]
    Object(Vec<(Text, Value)>),
}

#[derive(Serialize)]
#[serde(transparent)]
struct Integers {
    numbers: Vec<i64>,
    /// Made only for a host that walks the list item by item.
    #[serde(skip)]
    items: OnceLock<Vec<Value>>,
}

fn as_map<S: Serializer>(fields: &[(Text, Value)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(fields.iter().map(|(name, value)| (name, value)))
}

impl From<Json> for Value {
    fn from(json: Json) -> Self {
        let content = match json {
            Json::Null => Content::Null,
            Json::Bool(truth) => Content::Bool(truth),
            Json::Number(number) => Content::Number(number),
            Json::String(text) => Content::String(text.into()),
            Json::Array(items) => match items.iter().map(Json::as_i64).collect() {
                Some(numbers) => Content::Integers(Integers {
                    numbers,
                    items: OnceLock::new(),
                }),
                None => Content::List(items.into_iter().map(Into::into).collect()),
            },
            Json::Object(fields) => {
                let field = |(key, value): (String, Json)| (key.into(), value.into());
                Content::Object(fields.into_iter().map(field).collect())
            }
        };
        let json = OnceLock::new();
        Self { content, json }
    }
}

impl Value {
    pub(super) fn of(source: &impl Serialize) -> Outcome<Self> {
        Ok(serde_json::to_value(source)?.into())
    }

    pub(super) fn field(&self, name: &str) -> Option<&Value> {
        let Content::Object(fields) = &self.content else {
            return None;
        };
        let (_, value) = fields.iter().find(|(key, _)| key.as_str() == name)?;
        (!matches!(value.content, Content::Null)).then_some(value)
    }

    pub(super) fn as_str(&self) -> Option<&str> {
        match &self.content {
            Content::String(text) => Some(text.as_str()),
            _ => None,
        }
    }
}

fn present(value: Option<&Value>) -> Outcome<&Value> {
    let value = value.filter(|value| !matches!(value.content, Content::Null));
    value.ok_or_else(|| Failure::new(Code::Absent, "`value` is absent"))
}

fn read<T>(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<T>>,
    wanted: &str,
    convert: impl FnOnce(&Content) -> Option<T>,
) -> Code {
    produce(out, || {
        convert(&present(value)?.content).ok_or_else(|| {
            let kind = spectra_cores_value_kind(value);
            let cause = format!("`value` is not {wanted}; its kind is {kind:?}");
            Failure::new(Code::WrongKind, cause)
        })
    })
}

/// What the value is.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_kind(value: Option<&Value>) -> Kind {
    match value.map(|value| &value.content) {
        None | Some(Content::Null) => Kind::Absent,
        Some(Content::Bool(_)) => Kind::Bool,
        Some(Content::Number(number)) if number.is_i64() => Kind::Int,
        Some(Content::Number(_)) => Kind::Double,
        Some(Content::String(_)) => Kind::String,
        Some(Content::Integers(_) | Content::List(_)) => Kind::List,
        Some(Content::Object(_)) => Kind::Object,
    }
}

/// The field of an object with this name, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_field(value: Option<&Value>, name: Utf8) -> Option<&Value> {
    value?.field(name.read("name").ok()?)
}

/// The number of items of a list or fields of an object; 0 for anything else.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_count(value: Option<&Value>) -> usize {
    match value.map(|value| &value.content) {
        Some(Content::Integers(integers)) => integers.numbers.len(),
        Some(Content::List(items)) => items.len(),
        Some(Content::Object(fields)) => fields.len(),
        _ => 0,
    }
}

/// The item of a list or the field of an object at `index`, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_item(value: Option<&Value>, index: usize) -> Option<&Value> {
    match &value?.content {
        Content::Integers(Integers { numbers, items }) => items
            .get_or_init(|| numbers.iter().map(|&n| Json::from(n).into()).collect())
            .get(index),
        Content::List(items) => items.get(index),
        Content::Object(fields) => fields.get(index).map(|(_, value)| value),
        _ => None,
    }
}

/// The name of the field of an object at `index`, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_key(value: Option<&Value>, index: usize) -> *const c_char {
    let field = match value.map(|value| &value.content) {
        Some(Content::Object(fields)) => fields.get(index),
        _ => None,
    };
    field.map_or(std::ptr::null(), |(key, _)| key.lend().data)
}

/// Reads a set of IDs, such as an item of "cores".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_as_ids(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<Ids>>,
) -> Code {
    read(value, out, "a set of IDs", |content| match content {
        Content::Integers(Integers { numbers, .. }) => Some(Ids {
            data: numbers.as_ptr(),
            count: numbers.len(),
        }),
        _ => None,
    })
}

/// Reads a string, such as "verdict".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_as_string(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<Str>>,
) -> Code {
    read(value, out, "a string", |content| match content {
        Content::String(text) => Some(text.lend()),
        _ => None,
    })
}

/// Reads a boolean, such as "complete".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_as_bool(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<bool>>,
) -> Code {
    read(value, out, "a boolean", |content| match content {
        Content::Bool(truth) => Some(*truth),
        _ => None,
    })
}

/// Reads an integer, such as "checks_run".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_as_int(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<i64>>,
) -> Code {
    read(value, out, "an integer", |content| match content {
        Content::Number(number) => number.as_i64(),
        _ => None,
    })
}

/// Reads any number, such as "seconds".
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_as_double(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<f64>>,
) -> Code {
    read(value, out, "a number", |content| match content {
        Content::Number(number) => number.as_f64(),
        _ => None,
    })
}

/// Writes a value as JSON.
#[unsafe(no_mangle)]
pub extern "C" fn spectra_cores_value_to_json(
    value: Option<&Value>,
    out: Option<&mut MaybeUninit<Str>>,
) -> Code {
    produce(out, || {
        let value = present(value)?;
        let json = serde_json::to_string(value)?;
        Ok(value.json.get_or_init(|| json.into()).lend())
    })
}
