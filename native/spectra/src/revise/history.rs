//! What has changed since an earlier version, statement by statement. Comments and layout do not count.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_module::{self as module, Module, SourceFile};

use super::RevisionKind;
use super::reviser::{Draft, Reviser, quote};

use crate::source::{Source, Span};
use crate::stack::on_own_stack;
use crate::syntax::{self, Declaration, Item, tokens};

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
        let source = Source::decode("", earlier.as_bytes());
        let earlier = source.as_ref().map_or(earlier, |it| &it.text);
        let tree = syntax::parse(0, earlier);
        let (new, deleted) = differences(
            Statement::all(&tree.declarations, earlier),
            Statement::all(self.project.main(), &self.project.files[0].source.text),
        );
        let mut reverts = Vec::new();
        for (statement, before) in &new {
            let (name, span) = (
                self.name_of(statement.declaration),
                statement.declaration.span,
            );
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
            reverts.push(Draft::new(
                RevisionKind::Revert,
                0,
                action,
                vec![edit],
                span,
            ));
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
    let (old, new) = (earlier.sources(), module.sources());
    let parse = |files: &[SourceFile], others: &[SourceFile]| {
        let parse = |(index, file): (u32, &SourceFile)| {
            let is_same = others.iter().any(|it| it.text == file.text);
            let source =
                Source::decode(&file.path, if is_same { b"" } else { file.text.as_bytes() })
                    .ok()?;
            Some((syntax::parse(index, &source.text), source))
        };
        (0..)
            .zip(files)
            .map(parse)
            .collect::<Option<Vec<_>>>()
            .filter(|it| !it.is_empty())
    };
    let compare = || {
        let files = [parse(old, new)?, parse(new, old)?];
        let [old, new] = files.each_ref().map(|files| {
            Vec::from_iter(
                files
                    .iter()
                    .flat_map(|it| Statement::all(&it.0.declarations, &it.1.text)),
            )
        });
        let (new, deleted) = differences(old, new);
        let spans = new.iter().map(|it| it.0.declaration.span);
        let spans = spans.map(|it| files[1][it.file as usize].1.locate(it));
        Some((
            spans.collect(),
            deleted.iter().map(|it| syntax::one_line(it.text)).collect(),
        ))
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
        (
            statement,
            nearest
                .filter(|it| it.1 >= LEAST_LIKENESS)
                .map(|it| old.remove(it.0)),
        )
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
    fn all(declarations: &'t [Arc<Declaration>], file: &'t str) -> Vec<Self> {
        declarations.iter().map(|it| Self::of(it, file)).collect()
    }

    fn of(declaration: &'t Declaration, file: &'t str) -> Self {
        let Span { mut start, end, .. } = declaration.span;
        if let Item::Define(name, ..) = &declaration.item {
            start = name.span.start;
        }
        let text = &file[start as usize..end as usize];
        Self {
            declaration,
            span: Span {
                start,
                ..declaration.span
            },
            text,
            words: Vec::from_iter(tokens(0, text).iter().map(|it| it.text)).join(" "),
        }
    }
}
