//! Looks inside the statements of a core: underlines what matters, names its instances, and shows the
//! defines and predicates behind it.

use std::ops::Range;

use spectra_cores_api::module::{Bindings, Span};
use spectra_cores_api::{Module, Part};
use spectra_cores_spectra::one_line;
use unicode_width::UnicodeWidthStr;

use crate::text::{self, BAD, PLACE};

/// No more instances of one part are named.
const MOST_INSTANCES: usize = 6;

pub struct Magnifier<'a> {
    module: &'a Module,
    /// The columns that a line may take.
    width: usize,
    /// The defines and predicates that an earlier statement has brought in.
    shown: Vec<&'a Span>,
}

impl<'a> Magnifier<'a> {
    pub fn new(module: &'a Module, width: usize) -> Self {
        let shown = Vec::new();
        Self {
            module,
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
        while let Some(declaration) = pending.pop() {
            let is_marked = !self.marked(declaration, parts).is_empty();
            if self.shown.contains(&declaration) && !is_marked {
                continue;
            }
            self.shown.push(declaration);
            let Some(source) = self.module.text_at(declaration) else {
                continue;
            };
            let line = declaration.start.line;
            let place = match &declaration.file {
                Some(file) => format!("{}:{line}", text::neutralise(file)),
                None => format!("line {line}"),
            };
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
        let references = self.module.outline().references.iter();
        references.filter(move |(name, _)| span.contains(name))
    }

    /// The declarations that the text at `span` uses where it matters, the last first.
    fn needed_by(&self, span: &Span, parts: &[Part]) -> Vec<&'a Span> {
        let marked = self.marked(span, parts);
        let mut needed = Vec::new();
        let bears_on = |name: &Span, mark: &Span| {
            let between = Span {
                start: name.end,
                end: mark.start,
                file: name.file.clone(),
            };
            let between = one_line(self.module.text_at(&between).unwrap_or_default());
            let is_premise = between.contains("->") || between.contains("implies");
            is_premise || mark.contains(name)
        };
        let matters = |name| marked.is_empty() || marked.iter().any(|it| bears_on(name, &it.0));
        for (_, declaration) in self.uses(span).filter(|it| matters(&it.0)) {
            if !needed.contains(&declaration) {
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
        let (mut reached, mut next) = (vec![declaration], 0);
        while let Some(&span) = reached.get(next) {
            if parts.iter().any(|it| span.contains(&it.span)) {
                return true;
            }
            for (_, used) in self.uses(span) {
                reached.extend((!reached.contains(&used)).then_some(used));
            }
            next += 1;
        }
        false
    }

    /// Underlines for the text at `span`, which begins after `indent` columns. Where the text is too long
    /// for one line, they would not stand below it, so the parts are quoted.
    fn marks(&self, span: &Span, parts: &[Part], indent: usize) -> Vec<String> {
        let mut instances: Vec<(Span, Vec<&Bindings>)> = Vec::new();
        for (mark, bindings) in self.marked(span, parts) {
            let bindings = bindings.filter(|it| !it.is_empty());
            match instances.iter_mut().find(|it| it.0 == mark) {
                Some(known) => known.1.extend(bindings),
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
                rows.push((
                    part.map_or("^".into(), |it| format!("^ {}", quote(it))),
                    label,
                ));
                continue;
            };
            if !rows
                .last()
                .is_some_and(|row| row.1 == label && row.0.len() <= columns.start)
            {
                rows.push((String::new(), label));
            }
            if let Some((row, _)) = rows.last_mut() {
                *row += &(" ".repeat(columns.start - row.len()) + &"^".repeat(columns.len()));
            }
        }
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
