//! What matters inside the statements of a core.

use std::collections::BTreeMap;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use spectra_cores_module::{Bindings, Implied, Span};

use crate::ElementId;

/// For each element of a core, the parts of it that together are still unrealizable.
pub type Parts = BTreeMap<ElementId, Vec<Part>>;

/// A whole statement, or one instance of a conjunct of it, which may lie in a define.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// Its text.
    #[serde(flatten)]
    pub span: Span,
    /// The values of the parameters and quantified variables around it. None means every instance.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bindings: Bindings,
    /// What brought it in, if the statement does not write it out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub implied: Option<Implied>,
}

/// Inside a tagged enum, serde does not read the keys of JSON as numbers.
pub(super) fn by_id<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Parts>, D::Error> {
    let parts = BTreeMap::<String, _>::deserialize(deserializer)?.into_iter();
    let parts = parts.map(|(id, parts)| Ok((id.parse().map_err(D::Error::custom)?, parts)));
    parts.collect::<Result<_, _>>().map(Some)
}
