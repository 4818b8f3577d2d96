//! Errors and warnings as the stages find them: a span and a cause. They become diagnostics at the end.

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

/// Text that Spectra accepts and reads otherwise.
pub(crate) struct Misreading {
    pub span: Span,
    /// What Spectra does.
    pub fact: String,
    pub advice: &'static str,
    /// Other words of the same meaning, which both read alike.
    pub rewrite: Option<Remedy>,
}

/// A lint, before its spans become lines and columns.
#[derive(Clone)]
pub(crate) struct Slip {
    pub kind: SlipKind,
    pub span: Span,
    pub message: String,
    pub advice: Option<&'static str>,
    pub fixes: Vec<Remedy>,
}

/// The first errors and the first warnings of a run, each once.
#[derive(Clone, Default)]
pub(crate) struct Problems {
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
    pub slips: Vec<Slip>,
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

    /// Notes a lint for the module to carry, once for each kind and span.
    pub fn slip(
        &mut self,
        kind: SlipKind,
        span: Span,
        message: impl Into<String>,
        fixes: Vec<Remedy>,
    ) {
        self.add_slip(Slip {
            kind,
            span,
            message: message.into(),
            advice: None,
            fixes,
        });
    }

    pub fn misread(&mut self, misreading: Misreading) {
        self.add_slip(Slip {
            kind: SlipKind::SpectraDiffers,
            span: misreading.span,
            message: misreading.fact,
            advice: Some(misreading.advice),
            fixes: Vec::from_iter(misreading.rewrite),
        });
    }

    pub fn is_misread(&self, span: Span) -> bool {
        (self.slips.iter()).any(|it| (it.kind, it.span) == (SlipKind::SpectraDiffers, span))
    }

    /// Each kind has its own limit, so that none hides another.
    fn add_slip(&mut self, slip: Slip) {
        let mut alike = self.slips.iter().filter(|it| it.kind == slip.kind);
        if alike.clone().count() < limits::ERRORS && alike.all(|it| it.span != slip.span) {
            self.slips.push(slip);
        }
    }

    /// The slips and the warnings, for the module to carry.
    pub fn take_slips(
        &mut self,
        missing_imports: &[Problem],
        locate: impl Fn(Span) -> module::Span,
    ) -> Vec<module::Slip> {
        let edit = |(span, text): (Span, String)| Edit::new(locate(span), text);
        self.slips.sort_by_key(|slip| slip.span);
        let slips = self.slips.drain(..).map(|slip| module::Slip {
            kind: slip.kind,
            span: locate(slip.span),
            message: slip.message,
            advice: slip.advice.map(String::from),
            related: None,
            fixes: (slip.fixes.into_iter())
                .map(|(title, edits)| (title, edits.into_iter().map(edit).collect()))
                .collect(),
        });
        let is_new = |it: &&Problem| !(self.refused_reads.iter()).any(|&at| it.span.contains(at));
        let warnings = self.warnings.iter().chain(missing_imports).filter(is_new);
        let warnings = warnings.map(|it| module::Slip {
            kind: SlipKind::Other,
            span: locate(it.span),
            message: it.message.clone(),
            advice: it.help.clone(),
            related: it.related.map(|(span, label)| (locate(span), label)),
            fixes: Vec::new(),
        });
        slips.chain(warnings).collect()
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
