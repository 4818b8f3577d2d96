//! Spectra's rules for declarations: their names, types and sizes, and what comes from imports.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::Kind;
use super::{Strict, enclose, replace};
use crate::names::Space;
use crate::syntax::walk::{formulas, regexes};
use crate::syntax::{Base, Declaration, Expr, Form, Item, Name, Type};

/// Spectra's lexer makes one token of each of these and a colon.
const CLAUSES: [&str; 5] = ["inc", "dec", "reset", "overflow", "underflow"];

impl<'p> Strict<'_, 'p> {
    pub(super) fn main_file(&mut self) {
        let tree = &self.project.files[0].tree;
        for import in tree
            .imports
            .iter()
            .filter(|it| !it.text.ends_with(".spectra"))
        {
            self.report(
                import.span,
                "Spectra imports only files whose names end in `.spectra`; rename the file",
            );
        }
        self.repeated_names(&tree.declarations);
        let shares_keyword = |_: &_, next: &Arc<Declaration>| matches!(&next.item, Item::Define(name, ..) if name.span.start == next.span.start);
        for block in tree.declarations.chunk_by(shares_keyword) {
            self.scope.enter(block);
            block.iter().for_each(|it| self.declaration(&it.item));
        }
    }

    fn declaration(&mut self, item: &'p Item) {
        self.scope.item = Some(item);
        if let Some(name) = item.name().or(item.label()) {
            self.reserved(name);
        }
        for typed in item.typed_names() {
            self.reserved(&typed.name);
            self.type_(&typed.of);
        }
        match item {
            Item::Define(_, sizes, cells) => {
                sizes.iter().for_each(|size| self.size(size));
                self.cells(sizes, cells);
            }
            Item::Predicate(_, _, body) => self.expect(Kind::Boolean, [body]),
            Item::Requirement(requirement) => self.requirement(requirement),
            Item::Counter(counter) => {
                for &(clause, _) in &counter.clauses {
                    let text = self.project.text(clause);
                    let word = text.split_once(':').map_or("", |it| it.0);
                    if word != word.trim_end() && CLAUSES.contains(&word.trim_end()) {
                        self.report(
                            clause,
                            "Spectra refuses a space before the colon of a clause; remove it",
                        );
                    }
                }
            }
            _ => {}
        }
        regexes(item).iter().for_each(|regex| self.regex(regex));
        for formula in formulas(item) {
            self.formula(formula);
        }
    }

    fn repeated_names(&mut self, declarations: &'p [Arc<Declaration>]) {
        let items = || declarations.iter().map(|it| &it.item);
        let checked = items().filter(|it| !matches!(it, Item::Type(_) | Item::Counter(_)));
        let names = checked.filter_map(Item::name).map(|it| (it, false));
        let names =
            Vec::from_iter(names.chain(items().filter_map(Item::label).map(|it| (it, true))));
        let taken = FxHashSet::from_iter(names.iter().map(|it| &*it.0.text));
        let mut seen = FxHashMap::default();
        for (name, is_label) in names {
            let (first, count) = seen.entry(&name.text).or_insert((name.span, 0));
            *count += 1;
            if *count > 1 {
                let line = self.project.line(*first);
                let message = format!(
                    "Spectra refuses a second `{name}`, after that on line {line}; rename one of them"
                );
                let other = format!("{name}_{count}");
                let is_free = is_label && !taken.contains(&*other);
                self.report_with(
                    name.span,
                    message,
                    replace(name.span, other).filter(|_| is_free),
                );
            }
        }
    }

    fn reserved(&mut self, name: &Name) {
        let written = self.project.text(name.span);
        let rest = &self.project.source(name.span).text[name.span.end as usize..];
        if matches!(written, "keep" | "modulo")
            || CLAUSES.contains(&written) && rest.starts_with(':')
        {
            self.report(
                name.span,
                format!("Spectra reserves `{written}` for counters; choose another name"),
            );
        }
    }

    pub(super) fn type_(&mut self, of: &'p Type) {
        match &of.base {
            Base::Boolean => {}
            Base::Range(bounds) => bounds.iter().for_each(|bound| self.size(bound)),
            Base::Values(values) => values.iter().for_each(|value| self.reserved(value)),
            Base::Named(name) => self.expect_direct_import(Space::Type, name),
        }
        of.dimensions.iter().for_each(|size| self.size(size));
    }

    fn size(&mut self, size: &'p Expr) {
        match (self.constant(size), &size.form) {
            (None, _) => self.report(
                size.span,
                "Spectra computes a size or bound from numbers and defines alone, without a sign, \
                 a cell or a quantified variable; write it so",
            ),
            (Some(..0), _) => self.report(
                size.span,
                "Spectra refuses a negative bound; shift the range to start at 0",
            ),
            (_, Form::Reference(name, _)) if !size.enclosed => {
                self.expect_direct_import(Space::Value, name)
            }
            (_, Form::Chain(..)) if !size.enclosed => {
                let message =
                    "Spectra refuses arithmetic in a size or bound unless it is in parentheses";
                self.report_with(size.span, message, enclose(size.span));
            }
            _ => self.formula(size),
        }
    }

    fn cells(&mut self, sizes: &'p [Expr], body: &'p Expr) {
        match (sizes, &body.form) {
            ([size, inner @ ..], Form::List(cells))
                if self
                    .constant(size)
                    .is_none_or(|it| it == cells.len() as i64) =>
            {
                cells.iter().for_each(|cell| self.cells(inner, cell));
            }
            ([], Form::List(_)) | ([_, ..], _) => self.report(
                body.span,
                "Spectra refuses a define array unless it lists as many cells as it declares",
            ),
            _ => {}
        }
    }

    /// Spectra seeks a type, predicate, pattern or bound in direct imports only.
    pub(super) fn expect_direct_import(&mut self, space: Space, name: &'p Name) {
        let imports = &self.project.files[0].source.original.imports;
        let found = self.names.nearest(space, name).map(|it| it.span);
        let is_indirect = |file| file != 0 && !imports.values().any(|&it| it == file);
        if found.is_some_and(|it| is_indirect(it.file as usize)) {
            let message = format!(
                "Spectra does not see `{name}`, which only an import of an import declares; import its file here too"
            );
            self.report(name.span, message);
        }
    }
}
