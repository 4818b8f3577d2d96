//! Errors, warnings and lints as the stages find them: a span and a cause. They are located at the end.

use spectra_cores_module::{self as module, Edit, SlipKind};

use crate::foreign;
use crate::limits;
use crate::misspelling::near_name;
use crate::source::Span;

pub(crate) type Result<T, E = Problem> = std::result::Result<T, E>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Problem {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    /// Another place that has a part in it, and which part.
    pub related: Option<(Span, &'static str)>,
    fixes: Vec<Remedy>,
    /// It follows from an error that an earlier stage has reported in better words.
    is_consequence: bool,
}

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            help: None,
            related: None,
            fixes: Vec::new(),
            is_consequence: false,
        }
    }

    pub fn limit(span: Span, limit: usize, what: &str) -> Self {
        Self::new(span, format!("this passes the limit of {limit} {what}"))
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    pub fn related(mut self, span: Span, label: &'static str) -> Self {
        self.related = Some((span, label));
        self
    }

    pub fn fix(mut self, fix: Option<Remedy>) -> Self {
        self.fixes.extend(fix);
        self
    }

    pub fn consequence(mut self) -> Self {
        self.is_consequence = true;
        self
    }

    /// Suggests the candidate that `written` is most likely a misspelling of, if any is close.
    pub fn suggest<'c>(self, written: &str, candidates: impl Iterator<Item = &'c str>) -> Self {
        match foreign::word(written).or_else(|| near_name(written, candidates)) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

impl Span {
    /// Refuses this text if `count` of `what` pass their `limit`.
    pub fn within(self, count: usize, limit: usize, what: &str) -> Result<()> {
        match count <= limit {
            true => Ok(()),
            false => Err(Problem::limit(self, limit, what)),
        }
    }
}

/// A way to mend a slip: its title, and spans with the text that replaces each.
pub(crate) type Remedy = (String, Vec<(Span, String)>);

pub(crate) fn replace(span: Span, text: String) -> Option<Remedy> {
    Some((format!("Write `{text}`"), vec![(span, text)]))
}

/// The first errors and the first warnings of a run, each once.
#[derive(Clone, Default)]
pub(crate) struct Problems {
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
    slips: Vec<(SlipKind, Problem)>,
    /// Where Spectra refuses a value that is read too early. That slip stands for the statement's warning.
    pub refused_reads: Vec<Span>,
}

impl Problems {
    pub fn add(&mut self, error: Problem) {
        add_once(&mut self.errors, error);
    }

    pub fn warn(&mut self, warning: Problem) {
        add_once(&mut self.warnings, warning);
    }

    /// Notes a lint, once for each kind and span. Each kind has its own limit, so that none hides another.
    pub fn slip(&mut self, kind: SlipKind, slip: Problem) {
        let mut alike = self.slips.iter().filter(|it| it.0 == kind);
        if alike.clone().count() < limits::ERRORS && alike.all(|it| it.1.span != slip.span) {
            self.slips.push((kind, slip));
        }
    }

    /// Notes text that Spectra accepts and reads otherwise. Both read its `rewrite` alike.
    pub fn misread(&mut self, span: Span, fact: String, advice: &str, rewrite: Option<Remedy>) {
        let slip = Problem::new(span, fact).help(advice).fix(rewrite);
        self.slip(SlipKind::SpectraDiffers, slip);
    }

    pub fn is_misread(&self, span: Span) -> bool {
        (self.slips.iter()).any(|it| (it.0, it.1.span) == (SlipKind::SpectraDiffers, span))
    }

    /// The slips and the warnings, for the module to carry.
    pub fn take_slips(
        &mut self,
        missing_imports: &[Problem],
        locate: impl Fn(Span) -> module::Span,
    ) -> Vec<module::Slip> {
        let edit = |(span, text): (Span, String)| Edit::new(locate(span), text);
        let located = |(kind, problem): (SlipKind, Problem)| module::Slip {
            kind,
            span: locate(problem.span),
            message: problem.message,
            advice: problem.help,
            related: problem.related.map(|(span, label)| (locate(span), label)),
            fixes: (problem.fixes.into_iter())
                .map(|(title, edits)| (title, edits.into_iter().map(edit).collect()))
                .collect(),
        };
        let is_new = |it: &&Problem| !(self.refused_reads.iter()).any(|&at| it.span.contains(at));
        let warnings = self.warnings.iter().chain(missing_imports).filter(is_new);
        let warnings = warnings.map(|it| (SlipKind::Other, it.clone()));
        self.slips.sort_by_key(|it| it.1.span);
        self.slips.drain(..).chain(warnings).map(located).collect()
    }

    pub fn is_full(&self) -> bool {
        self.errors.len() >= limits::ERRORS
    }
}

fn add_once(problems: &mut Vec<Problem>, problem: Problem) {
    let repeats = |known: &Problem| problem.is_consequence || known.span == problem.span;
    if problems.len() < limits::ERRORS && !problems.iter().any(repeats) {
        problems.push(problem);
    }
}
