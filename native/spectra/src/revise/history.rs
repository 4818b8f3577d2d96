//! What has changed since an earlier version, statement by statement. Comments and layout do not count.

use super::RevisionKind;
use super::reviser::{Draft, Reviser, quote};
use crate::problem::Problems;
use crate::source::{Source, Span};
use crate::syntax::{self, Declaration, Item, tokens};

/// Two statements with less in common are not versions of one.
const LEAST_LIKENESS: f64 = 0.5;

pub(super) struct History {
    /// The statements that the earlier version lacks.
    pub changed: Vec<Span>,
    pub reverts: Vec<Draft>,
}

impl Reviser<'_> {
    pub fn compare_with(&self, earlier: &str) -> History {
        let source = Source::decode("", earlier.as_bytes());
        let earlier = source.as_ref().map_or(earlier, |it| &it.text);
        let unit = syntax::parse(0, earlier, &mut Problems::default());
        let mut old = Vec::from_iter(
            unit.declarations
                .iter()
                .map(|it| Statement::of(it, earlier)),
        );
        let mut new = Vec::from_iter(
            self.main()
                .iter()
                .map(|it| Statement::of(it, &self.project.files[0].source.text)),
        );
        new.retain(|it| {
            let same = old.iter().position(|other| other.words == it.words);
            same.map(|position| old.remove(position)).is_none()
        });

        let mut reverts = Vec::new();
        for statement in &new {
            let (name, span) = (
                self.name_of(statement.declaration),
                statement.declaration.span,
            );
            let likeness =
                |it: usize| strsim::normalized_levenshtein(&old[it].words, &statement.words);
            let nearest = (0..old.len()).max_by(|&a, &b| likeness(a).total_cmp(&likeness(b)));
            let (action, edit) = match nearest.filter(|&it| likeness(it) >= LEAST_LIKENESS) {
                Some(position) => (
                    format!("restore the earlier text of {name}"),
                    (statement.span, old.remove(position).text.into()),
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
        for deleted in old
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
        let changed = new.iter().map(|it| it.declaration.span).collect();
        History { changed, reverts }
    }
}

struct Statement<'t> {
    declaration: &'t Declaration,
    /// Without the keyword `define`, which only the first of a block has.
    span: Span,
    text: &'t str,
    words: String,
}

impl<'t> Statement<'t> {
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
