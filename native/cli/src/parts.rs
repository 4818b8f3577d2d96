//! Looks inside the statements of a core: underlines what matters, names its instances, and shows the
//! defines and predicates behind it.

use std::collections::HashSet;
use std::ops::Range;

use spectra_cores_api::module::{Bindings, Span};
use spectra_cores_api::{Module, Part};
use spectra_cores_spectra::one_line;
use unicode_width::UnicodeWidthStr;

use crate::text::{self, BAD, PLACE};

/// No more instances of one part are named.
const MOST_INSTANCES: usize = 6;
/// Of one statement, no more parts and no more declarations are shown. Each takes a pass over the text,
/// and no limit can stop the output.
const MOST_SHOWN: usize = 40;

pub struct Magnifier<'a> {
    module: &'a Module,
    /// The uses of defines and predicates, by file and place.
    references: Vec<&'a (Span, Span)>,
    /// The columns that a line may take.
    width: usize,
    /// The defines and predicates that an earlier statement has brought in.
    shown: Vec<&'a Span>,
}

impl<'a> Magnifier<'a> {
    pub fn new(module: &'a Module, width: usize) -> Self {
        let (shown, mut references) = (Vec::new(), Vec::from_iter(&module.outline().references));
        references.sort_by_key(|(name, _)| (&name.file, name.start));
        Self {
            module,
            references,
            width,
            shown,
        }
    }

    /// The lines that follow the text of a statement.
    pub fn lines(&mut self, statement: &Span, parts: &[Part]) -> Vec<String> {
        if self.module.source_of(statement).is_none() {
            return Vec::new();
        }
        let mut lines = self.marks(statement, parts, 0);
        let mut pending = self.needed_by(statement, parts);
        let most = self.shown.len() + MOST_SHOWN;
        while let Some(declaration) = pending.pop() {
            if self.shown.len() == most {
                lines.push("  and more".into());
                break;
            }
            let is_marked = !self.marked(declaration, parts).is_empty();
            if self.shown.contains(&declaration) && !is_marked {
                continue;
            }
            self.shown.push(declaration);
            let Some(source) = self.module.text_at(declaration) else {
                continue;
            };
            let place = text::place(declaration.file.as_deref(), declaration.start.line);
            lines.push(format!("  {PLACE}{place}{PLACE:#}  {}", quote(source)));
            lines.extend(self.marks(declaration, parts, place.width() + 4));
            let further = self.needed_by(declaration, parts);
            pending.retain(|it| !further.contains(it));
            pending.extend(further);
        }
        lines
    }

    /// Each use of a define or a predicate within `span`, with its declaration.
    fn uses(&self, span: &Span) -> impl DoubleEndedIterator<Item = &'a (Span, Span)> {
        let [first, end] = [span.start, span.end].map(|place| {
            (self.references)
                .partition_point(|(name, _)| (&name.file, name.start) < (&span.file, place))
        });
        self.references[first..end].iter().copied()
    }

    /// The declarations that the text at `span` uses where it matters, the last first.
    fn needed_by(&self, span: &Span, parts: &[Part]) -> Vec<&'a Span> {
        let marked = self.marked(span, parts);
        let mut needed = Vec::new();
        let implications = self.module.outline().implications.iter();
        let implications = Vec::from_iter(implications.filter(|it| span.contains(&it.0)));
        let is_premise = |name: &Span, mark: &Span| {
            (implications.iter()).any(|it| it.0.contains(name) && it.1.contains(mark))
        };
        for (position, (name, declaration)) in self.uses(span).enumerate() {
            let mut marks = marked.iter().take(MOST_SHOWN).map(|it| &it.0);
            let matters = marked.is_empty()
                || marks
                    .any(|it| it.contains(name) || position < MOST_SHOWN && is_premise(name, it));
            if matters && needed.len() <= MOST_SHOWN && !needed.contains(&declaration) {
                needed.insert(0, declaration);
            }
        }
        needed
    }

    /// The parts that lie inside `span`, and the names there of defines that hold one.
    fn marked<'p>(&self, span: &Span, parts: &'p [Part]) -> Vec<(Span, Option<&'p Bindings>)> {
        let inside = parts.iter().filter(|it| span.contains(&it.span));
        let narrower = inside.filter(|it| it.span != *span || !it.bindings.is_empty());
        let mut marked = Vec::from_iter(narrower.map(|it| (it.span.clone(), Some(&it.bindings))));
        let leading = self.uses(span).filter(|it| self.leads_to(&it.1, parts));
        marked.extend(leading.map(|it| (it.0.clone(), None)));
        marked
    }

    fn leads_to(&self, declaration: &'a Span, parts: &[Part]) -> bool {
        let (mut pending, mut reached) = (vec![declaration], HashSet::new());
        while let Some(span) = pending.pop() {
            if parts.iter().any(|it| span.contains(&it.span)) {
                return true;
            }
            let used = self.uses(span).map(|it| &it.1);
            pending.extend(used.filter(|&it| reached.insert(it)));
        }
        false
    }

    /// Underlines for the text at `span`, which begins after `indent` columns. Where the text is too long
    /// for one line, they would not stand below it, so the parts are quoted.
    fn marks(&self, span: &Span, parts: &[Part], indent: usize) -> Vec<String> {
        let mut instances: Vec<(Span, Vec<&Bindings>)> = Vec::new();
        let mut has_more = false;
        for (mark, bindings) in self.marked(span, parts) {
            let is_full = instances.len() == MOST_SHOWN;
            let bindings = bindings.filter(|it| !it.is_empty());
            match instances.iter_mut().find(|it| it.0 == mark) {
                Some(known) => known.1.extend(bindings),
                None if is_full => has_more = true,
                None => instances.push((mark, Vec::from_iter(bindings))),
            }
        }
        instances.sort_by_key(|it| it.0.start);
        let fits =
            (self.module.text_at(span)).is_some_and(|it| indent + quote(it).width() <= self.width);
        let mut rows: Vec<(String, String)> = Vec::new();
        for (mark, instances) in &instances {
            let label = label(instances);
            let Some(columns) = self.columns(span, mark).filter(|_| fits) else {
                let part = self.module.text_at(mark).filter(|_| mark != span);
                let row = part.map_or("^".into(), |it| format!("^ {}", quote(it)));
                rows.push((row, label));
                continue;
            };
            let has_room = |row: &mut (String, _)| row.1 == label && row.0.len() <= columns.start;
            let (row, _) = rows.pop_if(has_room).unwrap_or_default();
            let underline = "^".repeat(columns.len());
            rows.push((format!("{row:0$}{underline}", columns.start), label));
        }
        rows.extend(has_more.then(|| ("^".into(), " and more".into())));
        let line = |(row, label)| format!("{:indent$}{BAD}{row}{BAD:#}{label}", "");
        rows.into_iter().map(line).collect()
    }

    /// Where `mark` stands in the quoted text of `span`.
    fn columns(&self, span: &Span, mark: &Span) -> Option<Range<usize>> {
        let up_to_mark = Span {
            end: mark.end,
            ..span.clone()
        };
        let end = quote(self.module.text_at(&up_to_mark)?).width();
        Some(end.checked_sub(quote(self.module.text_at(mark)?).width())?..end)
    }
}

fn quote(source: &str) -> String {
    text::neutralise(&one_line(source))
}

/// Such as " for i = 1, j = 0 and for i = 2, j = 0".
fn label(instances: &[&Bindings]) -> String {
    let spell = |bindings: &&Bindings| {
        let values = bindings
            .iter()
            .map(|(name, value)| format!("{name} = {value}"));
        format!(" for {}", Vec::from_iter(values).join(", "))
    };
    let mut named = Vec::from_iter(instances.iter().take(MOST_INSTANCES).map(spell));
    if instances.len() > MOST_INSTANCES {
        named.push(format!(" {} more", instances.len() - MOST_INSTANCES));
    }
    text::neutralise(&named.join(" and"))
}
