//! Edits of the source that mend something.

use serde::{Deserialize, Serialize};
use spectra_cores_module::Edit;

use super::named::named_enum;

named_enum! {
    /// What a fix does.
    FixKind {
        /// Changes something inside a statement or a declaration.
        Change = "change",
        /// Adds assumptions.
        Assume = "assume",
        /// Turns a guarantee into an assumption.
        Reclassify = "reclassify",
        /// Undoes a change since an earlier version.
        Revert = "revert",
        /// Deletes a guarantee.
        Remove = "remove",
        /// Does two or three of these.
        Combined = "combined",
    }
}

/// Edits to make together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// What it does.
    pub kind: FixKind,
    /// What it does and why that helps, in one line.
    pub title: String,
    /// In the order of the text. They do not overlap.
    pub edits: Vec<Edit>,
}
