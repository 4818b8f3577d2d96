//! The sentence that gives the verdict, with all that qualifies it.

use crate::{Description, Finding, FindingKind, Module, Request, Severity, Verdict, Warning};

pub(super) struct Headline<'a> {
    subject: &'a str,
    analysis: &'static Description,
    pub verdict: Verdict,
    /// The first place where Spectra reads the module otherwise.
    pub difference: Option<Warning>,
}

impl<'a> Headline<'a> {
    pub fn new(module: &'a Module, request: &Request) -> Self {
        let name = module.name().filter(|name| !name.trim().is_empty());
        let is_partial = request.only.is_some() || request.without.is_some();
        Self {
            subject: match is_partial {
                true => "The selection",
                false => name.unwrap_or("The module"),
            },
            analysis: request.analysis.description(),
            verdict: Verdict::Unknown,
            difference: None,
        }
    }

    /// The sentence without its end, which depends on whether the win is vacuous.
    pub fn opening(&self) -> Finding {
        let mut headline = format!("{} is {}", self.subject, self.verdict);
        if let Some(caveat) = self.difference.as_ref().and_then(|it| it.caveat.as_ref()) {
            headline += &format!(" as written, but {caveat}");
        }
        let severity = match (self.verdict, &self.difference) {
            (Verdict::Realizable, None) => Severity::Info,
            _ => Severity::Error,
        };
        Finding::new(FindingKind::Verdict, severity, headline)
    }

    /// The whole sentence, if there is a verdict.
    pub fn finding(&self, vacuity: Option<&Warning>) -> Option<Finding> {
        let (mut finding, differs) = (self.opening(), self.difference.is_some());
        let caveat = vacuity.and_then(|it| it.caveat.as_ref().zip(it.ids.as_ref()));
        if let Some((caveat, ids)) = caveat {
            finding.headline += &format!(", {} {caveat}", if differs { "and" } else { "but" });
            finding.ids = ids.clone();
            if !differs {
                finding.severity = Severity::Warning;
            }
        } else if let Some(consequence) = self.analysis.otherwise
            && !self.analysis.applies_to(self.verdict)
            && !differs
        {
            finding.headline += &format!(", so {consequence}");
        }
        finding.headline.push('.');
        (self.verdict != Verdict::Unknown).then_some(finding)
    }

    pub fn unknown(&self) -> Finding {
        let subject = self.subject;
        let headline = format!("{subject} was neither shown realizable nor unrealizable.");
        Finding::new(FindingKind::Verdict, Severity::Warning, headline)
    }
}
