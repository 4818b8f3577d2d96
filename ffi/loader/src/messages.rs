//! Requests, events and reports. Names are strings and unknown fields are kept, because the plugin
//! may be newer than its host.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::Error;

/// An analysis with its options, which the plugin checks.
#[derive(Clone, Debug, PartialEq)]
pub struct Request(Value);

impl Request {
    /// Asks for an analysis, such as `check`, `core` or `all`, with default options.
    pub fn new(analysis: &str) -> Self {
        Self(serde_json::json!({"analysis": analysis}))
    }

    /// Sets an option, such as `engine`, `verify` or `ids`. JSON's null, which is also what
    /// `None` and a number that is not finite convert to, makes the request invalid.
    #[must_use]
    pub fn with(mut self, option: &str, value: impl Into<Value>) -> Self {
        self.0[option] = value.into();
        self
    }

    /// The plugin reads null as "no limit", which a NaN must not come to mean.
    pub(crate) fn to_json(&self) -> Result<String, Error> {
        let mut options = self.0.as_object().into_iter().flatten();
        match options.find(|(_, value)| value.is_null()) {
            Some((name, _)) => Err(Error::InvalidRequest(format!(
                "request: option {name:?} is null or not finite"
            ))),
            None => Ok(self.0.to_string()),
        }
    }
}

/// What an analysis found. Sets are element IDs in ascending order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// `realizable`, `unrealizable` or `unknown`.
    pub verdict: String,
    /// False if a limit or a cancellation cut the work short.
    pub complete: bool,
    /// Why it is not complete, such as `timeout`, `memory` or `cancelled`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped_by: Option<String>,
    /// The cores, smallest first, if the analysis looks for cores.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cores: Option<Vec<Vec<i64>>>,
    /// The guarantees that are in every core, once known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub intersection: Option<Vec<i64>>,
    /// Every other field, such as `repairs`, `plays`, `suggestions`, `failures`, `is_core`, `verified` and `elements`.
    #[serde(flatten)]
    pub other: Map<String, Value>,
}

/// A piece of the report as soon as it is known, or a sign of progress.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct Event {
    /// Such as `verdict`, `core`, `repair`, `bounds`, `intersection` or `progress`.
    #[serde(rename = "event")]
    pub name: String,
    /// The set that was found, if the event is about one.
    pub ids: Option<Vec<i64>>,
    /// Every other field, such as a core's `failure`, or the bounds `lower` and `upper`.
    #[serde(flatten)]
    pub other: Map<String, Value>,
}
