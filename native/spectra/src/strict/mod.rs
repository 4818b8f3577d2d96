//! The lint `not-spectra`: what we accept and Spectra refuses. Where the text alone shows that Spectra
//! accepts and misreads it, the lint is `spectra-differs`.
//!
//! The rules follow Spectra's with all their exceptions, since a lint must not fire on text that
//! Spectra takes. Like Spectra, they judge all of the main file, and an import only where it is used.

mod declarations;
mod formulas;
mod operands;
mod scope;
mod tenses;
mod translation;
mod types;

use spectra_cores_module::SlipKind;

use crate::limits;
use crate::load::Project;
use crate::names::Names;
use crate::problem::{Problem, Problems, Remedy, replace};
use crate::source::Span;
use scope::Scope;
use types::Types;

/// Defines and predicates can expand exponentially, and one that nothing uses meets no other limit.
const STEPS: usize = 1 << 22;

struct Strict<'s, 'p> {
    project: &'p Project,
    names: &'p Names,
    problems: &'s mut Problems,
    scope: Scope<'p>,
    types: Types<'p>,
    reached: translation::Reached<'p>,
    depth: usize,
    /// Once there are none left, nothing is known for sure, so nothing more is reported.
    steps_left: usize,
}

/// Notes the lints of a project whose names are known and whose definitions are finite.
pub(crate) fn lint<'p>(project: &'p Project, names: &'p Names, problems: &mut Problems) {
    let mut strict = Strict {
        project,
        names,
        problems,
        scope: Scope::new(project, names),
        types: Types::default(),
        reached: Default::default(),
        depth: 0,
        steps_left: STEPS,
    };
    strict.main_file();
    strict.translation();
}

impl<'p> Strict<'_, 'p> {
    fn report(&mut self, span: Span, message: impl Into<String>) {
        self.report_with(span, message, None);
    }

    fn report_with(&mut self, span: Span, message: impl Into<String>, fix: Option<Remedy>) {
        if self.steps_left > 0 {
            let slip = Problem::new(span, message).fix(fix);
            self.problems.slip(SlipKind::NotSpectra, slip);
        }
    }

    /// Does one step of work that may recurse through other declarations.
    fn step<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth > limits::NESTING {
            self.steps_left = 0;
        }
        self.steps_left = self.steps_left.checked_sub(1)?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }
}

fn enclose(span: Span) -> Option<Remedy> {
    let edits = vec![(span.before(), "(".into()), (span.after(), ")".into())];
    Some(("Add parentheses".into(), edits))
}
