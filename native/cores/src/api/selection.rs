//! The echo of a request's options that name elements.

use serde::{Deserialize, Serialize};

use crate::ElementId;

/// The elements that each option has named. An option that was not given is absent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Selection {
    /// Those of [`Request::only`](crate::Request::only).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub only: Option<Vec<ElementId>>,
    /// Those of [`Request::without`](crate::Request::without).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub without: Option<Vec<ElementId>>,
    /// Those of [`Request::ids`](crate::Request::ids).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ids: Option<Vec<ElementId>>,
}

impl Selection {
    /// Whether the report is about a part of the module.
    pub fn is_partial(&self) -> bool {
        self.only.is_some() || self.without.is_some()
    }
}
