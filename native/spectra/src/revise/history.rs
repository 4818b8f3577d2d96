//! What has changed since an earlier version, statement by statement. Comments and layout do not count.

use rustc_hash::FxHashMap;
use spectra_cores_module::{self as module, Module};

use super::RevisionKind;
use super::reviser::{Draft, Reviser, quote};

use crate::load::{File, Project};
use crate::source::Span;
use crate::stack::on_own_stack;
use crate::syntax::{Declaration, Item, one_line, tokens};

/// Two statements with less in common are not versions of one.
const LEAST_LIKENESS: f64 = 0.5;
/// Likeness takes quadratic time, so in a larger change no statement is a version of another.
const MOST_COMPARED_BYTES: usize = 1 << 14;

pub(super) struct History {
    /// The statements that the earlier version lacks.
    pub changed: Vec<Span>,
    pub reverts: Vec<Draft>,
}

impl Reviser<'_> {
    pub fn compare_with(&self, earlier: &str) -> History {
        let earlier = Project::from_bytes("", earlier.as_bytes()).unwrap_or_default();
        let (new, deleted) = differences(
            Statement::all(&earlier.files),
            Statement::all(&self.project.files[..1]),
        );
        let mut reverts = Vec::new();
        for (statement, before) in &new {
            let span = statement.declaration.span;
            let name = self.name_of(statement.declaration);
            let (action, edit) = match before {
                Some(before) => (
                    format!("restore the earlier text of {name}"),
                    (statement.span, before.text.into()),
                ),
                None => (
                    format!("take back {name}"),
                    (self.with_its_lines(span), String::new()),
                ),
            };
            reverts.push(Draft {
                kind: RevisionKind::Revert,
                ..Draft::new(0, action, vec![edit], span)
            });
        }
        for deleted in deleted
            .iter()
            .filter(|it| matches!(it.declaration.item, Item::Requirement(_)))
        {
            reverts.push(Draft {
                kind: RevisionKind::Revert,
                cost: 0,
                action: format!("restore {}", quote(deleted.text)),
                ..self.assume(&[deleted.text])
            });
        }
        let changed = new.iter().map(|it| it.0.declaration.span).collect();
        History { changed, reverts }
    }
}

/// The statements of `module` that `earlier` lacks, and the text of those that were deleted. `None` unless
/// both were read from source.
pub fn changes(earlier: &Module, module: &Module) -> Option<(Vec<module::Span>, Vec<String>)> {
    let compare = || {
        let old = Project::from_sources(earlier.sources(), &[], &Project::default()).ok()?;
        let new = Project::from_sources(module.sources(), &[], &old).ok()?;
        let [before, after] = [(&old, &new), (&new, &old)].map(|(own, other)| {
            let is_edited = |file: &&File| {
                other
                    .files
                    .iter()
                    .all(|it| it.source.text != file.source.text)
            };
            Statement::all(own.files.iter().filter(is_edited))
        });
        let (added, deleted) = differences(before, after);
        let spans = added.iter().map(|it| new.locate(it.0.declaration.span));
        let texts = deleted.iter().map(|it| one_line(it.text));
        Some((spans.collect(), texts.collect()))
    };
    on_own_stack("module", || Ok(compare())).ok()?
}

/// Each of the `new` statements that is not among the `old`, with what it was before, and the rest of those.
fn differences<'t>(
    mut old: Vec<Statement<'t>>,
    mut new: Vec<Statement<'t>>,
) -> (
    Vec<(Statement<'t>, Option<Statement<'t>>)>,
    Vec<Statement<'t>>,
) {
    let counts = |statements: &[Statement]| {
        let mut counts = FxHashMap::<String, usize>::default();
        for statement in statements {
            *counts.entry(statement.words.clone()).or_default() += 1;
        }
        counts
    };
    let (of_old, of_new) = (counts(&old), counts(&new));
    for (statements, mut others) in [(&mut new, of_old), (&mut old, of_new)] {
        statements.retain(|it| {
            let unmatched = others.get_mut(&it.words).filter(|count| **count > 0);
            unmatched.map(|count| *count -= 1).is_none()
        });
    }
    let compared = old
        .iter()
        .chain(&new)
        .map(|it| it.words.len())
        .sum::<usize>();
    if compared > MOST_COMPARED_BYTES {
        return (new.into_iter().map(|it| (it, None)).collect(), old);
    }
    let pair = |statement: Statement<'t>| {
        let likenesses = old
            .iter()
            .map(|it| strsim::normalized_levenshtein(&it.words, &statement.words))
            .enumerate();
        let nearest = likenesses.max_by(|a, b| a.1.total_cmp(&b.1));
        let before = nearest.filter(|it| it.1 >= LEAST_LIKENESS);
        (statement, before.map(|it| old.remove(it.0)))
    };
    (new.into_iter().map(pair).collect(), old)
}

struct Statement<'t> {
    declaration: &'t Declaration,
    /// Without the keyword `define`, which only the first of a block has.
    span: Span,
    text: &'t str,
    words: String,
}

impl<'t> Statement<'t> {
    fn all(files: impl IntoIterator<Item = &'t File>) -> Vec<Self> {
        let of_file = |file: &'t File| file.tree.declarations.iter().map(|it| Self::of(it, file));
        files.into_iter().flat_map(of_file).collect()
    }

    fn of(declaration: &'t Declaration, file: &'t File) -> Self {
        let span = match &declaration.item {
            Item::Define(name, ..) => name.span.to(declaration.span),
            _ => declaration.span,
        };
        let text = file.source.slice(span);
        Self {
            declaration,
            span,
            text,
            words: Vec::from_iter(tokens(0, text).iter().map(|it| it.text)).join(" "),
        }
    }
}
