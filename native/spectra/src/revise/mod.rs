//! The small edits that mend the usual slips in a specification. Which of them help is for a solver to
//! find out: here they are only written down, in the file's own spelling, each with a guess at how
//! likely it is to be what the engineer meant.

mod conditions;
mod counter;
mod expression;
mod history;
mod repeated;
mod reviser;
mod siblings;
mod statement;

use std::collections::BTreeMap;
use std::sync::Arc;

use spectra_cores_context::checkpoint;
use spectra_cores_module::{Edit, ElementId, ElementKind, Module};

pub use self::history::changes;
use self::reviser::{Draft, Reviser, cost};
use crate::source::Span;
use crate::stack::on_own_stack;
use crate::syntax::{Declaration, Item};
use crate::{Diagnostics, Model};

/// One way to change a specification.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Revision {
    /// What sort of change it is.
    pub kind: RevisionKind,
    /// In the order of the text. They do not overlap.
    pub edits: Vec<Edit>,
    /// What it does and where, as a clause such as "change `<` to `<=` in line 7".
    pub action: String,
    /// What follows "so that", if that follows from its kind.
    pub reason: Option<&'static str>,
    /// Lower for a likelier one. Ten is a constant that is off by one.
    pub cost: usize,
    /// The same for revisions that mend the same slip in different places.
    pub slip: Option<String>,
    /// The declaration that it changes, by the index of its file and its offset there.
    pub statement: (u32, u32),
    /// Whether it asks more of the environment, rather than less of the system.
    pub binds_environment: bool,
    /// Those of the elements whose meaning it may change. The revisions of a declaration share the list.
    pub reaches: Arc<[ElementId]>,
}

/// The sorts of [`Revision`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RevisionKind {
    /// Inside a statement or a declaration.
    Change,
    /// Adds assumptions.
    Assume,
    /// Makes an assumption of a guarantee.
    Reclassify,
    /// Undoes what has changed since an earlier version.
    Revert,
    /// Deletes a guarantee.
    Remove,
}

impl Model {
    /// The revisions of the `elements` and of all that they use, in a module that was lowered from this. Those
    /// of what has changed `since` an earlier text of the main file cost less.
    pub fn revisions(
        &self,
        module: &Module,
        elements: &[ElementId],
        since: Option<&str>,
    ) -> Result<Vec<Revision>, Diagnostics> {
        self.with_reviser(|reviser| {
            let reached = reached(module, elements, reviser);
            reviser.conditions = reviser.conditions_in(reached.values().map(|it| it.0));
            let history = since.map(|text| reviser.compare_with(text));
            let mut revisions = Vec::new();
            for (declaration, users) in reached.values() {
                let users: Arc<[_]> = Arc::from(&**users);
                let is_of_assumptions = are_assumptions(module, &users);
                reviser.declaration(declaration);
                let mut drafts = std::mem::take(&mut reviser.drafts);
                drafts.extend(reviser.repeated_slips(&drafts));
                drafts.extend(reviser.moved_bounds(declaration));
                for mut draft in drafts {
                    draft.cost += shared_cost(declaration, users.len());
                    match &history {
                        Some(history) if history.changed.contains(&declaration.span) => {
                            draft.cost /= 2
                        }
                        Some(_) => draft.cost += cost::UNCHANGED_STATEMENT,
                        None => {}
                    }
                    let mut revision = reviser.finish(draft);
                    revision.reaches = users.clone();
                    revision.binds_environment |= is_of_assumptions;
                    revisions.push(revision);
                }
            }
            let mut general = reviser.new_justices();
            general.extend(history.into_iter().flat_map(|it| it.reverts));
            revisions.extend(general.into_iter().map(|it| reviser.finish(it)));
            revisions
        })
    }

    /// The revision that adds these `lines` to the assumptions.
    pub fn assuming(&self, lines: &[&str]) -> Result<Revision, Diagnostics> {
        self.with_reviser(|reviser| reviser.finish(reviser.assume(lines)))
    }

    fn with_reviser<T: Send>(
        &self,
        work: impl FnOnce(&mut Reviser) -> T + Send,
    ) -> Result<T, Diagnostics> {
        on_own_stack("module", || {
            Ok(work(&mut Reviser::new(&self.0.project, &self.0.names)))
        })
    }
}

/// The statements of the elements and the declarations behind them, each with the elements that use it.
fn reached<'p>(
    module: &Module,
    elements: &[ElementId],
    reviser: &Reviser<'p>,
) -> BTreeMap<Span, (&'p Declaration, Vec<ElementId>)> {
    let locate = |it: &'p Arc<Declaration>| {
        let span = reviser.project.locate(it.span);
        ((span.file, span.start), &**it)
    };
    let by_start = BTreeMap::from_iter(reviser.project.declarations().map(locate));
    let mut reached = BTreeMap::<_, (_, Vec<_>)>::new();
    for &id in elements {
        let span = module
            .index_of(id)
            .and_then(|it| module.elements()[it].span.clone());
        let own = span.and_then(|it| by_start.range(..=(it.file, it.start)).next_back());
        let mut pending = Vec::from_iter(own.map(|it| *it.1));
        while let Some(declaration) = pending.pop() {
            checkpoint();
            let (_, users) = reached
                .entry(declaration.span)
                .or_insert((declaration, Vec::new()));
            if users.last() != Some(&id) {
                users.push(id);
                pending.extend(reviser.names.uses_in(declaration.span).map(|it| &**it.1));
            }
        }
    }
    reached
}

/// A change to what many statements share keeps less of the meaning.
fn shared_cost(declaration: &Declaration, users: usize) -> usize {
    let of_kind = match declaration.item {
        Item::Requirement(_) | Item::Counter(_) | Item::Monitor(..) => return 0,
        Item::Variable(..) | Item::Type(_) => cost::DECLARED_RANGE,
        _ => cost::DEFINITION,
    };
    let is_imported = declaration.span.file != 0;
    of_kind + cost::FURTHER_USER * (users - 1).min(4) + cost::IMPORTED * usize::from(is_imported)
}

fn are_assumptions(module: &Module, ids: &[ElementId]) -> bool {
    let kind = |&id| Some(module.elements()[module.index_of(id)?].kind);
    ids.iter()
        .all(|it| kind(it) == Some(ElementKind::Assumption))
}

impl Reviser<'_> {
    fn finish(&self, mut draft: Draft) -> Revision {
        checkpoint();
        draft.edits.sort();
        let edit = |(span, text): (Span, String)| {
            let line_end = self.project.source(span).original.line_end();
            Edit::new(self.project.locate(span), text.replace('\n', line_end))
        };
        Revision {
            kind: draft.kind,
            edits: draft.edits.into_iter().map(edit).collect(),
            action: draft.action,
            reason: draft.reason,
            cost: draft.cost + draft.cost_alone,
            slip: draft.slip,
            statement: (draft.statement.file, draft.statement.start),
            binds_environment: matches!(
                draft.kind,
                RevisionKind::Assume | RevisionKind::Reclassify
            ),
            reaches: Arc::default(),
        }
    }
}
