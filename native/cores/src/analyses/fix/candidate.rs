//! One to three revisions, to be made together.

use std::sync::Arc;

use spectra_cores_minimize::Set;
use spectra_cores_module::Edit;
use spectra_cores_spectra::{Revision, RevisionKind};

use crate::{Fix, FixKind};

#[derive(Clone)]
pub(super) struct Candidate {
    pub revisions: Vec<Arc<Revision>>,
    /// Why each of them helps, as far as they are judged.
    pub reasons: Vec<String>,
    /// The guarantees whose conflict the last revision is to end.
    pub core: Arc<Set>,
}

impl Candidate {
    /// In the order of the text, that of the main file first.
    pub fn edits(&self) -> Vec<Edit> {
        let mut edits = Vec::from_iter(self.revisions.iter().flat_map(|it| it.edits.clone()));
        edits.sort_by(|a, b| {
            (&a.span.file, a.span.start, a.span.end).cmp(&(&b.span.file, b.span.start, b.span.end))
        });
        // Two assumptions that are added at one place are one edit.
        edits.dedup_by(|later, earlier| {
            let is_same_place = later.span == earlier.span && later.span.start == later.span.end;
            earlier.text += if is_same_place { &later.text } else { "" };
            is_same_place
        });
        edits
    }

    pub fn removes(&self) -> bool {
        self.revisions
            .iter()
            .any(|it| it.kind == RevisionKind::Remove)
    }

    pub fn statements(&self) -> impl Iterator<Item = (u32, u32)> {
        self.revisions.iter().map(|it| it.statement)
    }

    pub fn shares_a_statement(&self, other: &Self) -> bool {
        self.statements()
            .any(|it| other.statements().any(|own| own == it))
    }

    pub fn binds_environment(&self) -> bool {
        self.revisions.iter().any(|it| it.binds_environment)
    }

    pub fn fix(&self) -> Fix {
        let clauses = self.revisions.iter().zip(&self.reasons);
        let mut title =
            Vec::from_iter(clauses.map(|(it, reason)| format!("{}, so that {reason}", it.action)))
                .join("; and ");
        title[..1].make_ascii_uppercase();
        let removes_only = (self.revisions.iter()).all(|it| it.kind == RevisionKind::Remove);
        let kind = match (self.revisions[0].kind, self.revisions.len()) {
            _ if removes_only => FixKind::Remove,
            (RevisionKind::Change, 1) => FixKind::Change,
            (RevisionKind::Assume, 1) => FixKind::Assume,
            (RevisionKind::Reclassify, 1) => FixKind::Reclassify,
            (RevisionKind::Revert, 1) => FixKind::Revert,
            _ => FixKind::Combined,
        };
        Fix {
            kind,
            title,
            edits: self.edits(),
        }
    }
}
