//! Slips in a statement as a whole: who must keep it, when it must hold, and whether it belongs.

use spectra_cores_module::Player;

use super::RevisionKind;
use super::expression::Polarity;
use super::reviser::{Draft, Reviser, cost};
use crate::source::Span;
use crate::syntax::{Assertion, Body, Declaration, Item, Requirement, Tense, Type, Typed};

impl<'p> Reviser<'p> {
    pub fn declaration(&mut self, declaration: &'p Declaration) {
        self.statement = (declaration.span, self.name_of(declaration));
        match &declaration.item {
            Item::Requirement(requirement) => self.requirement(declaration.span, requirement),
            Item::Variable(_, typed) | Item::Type(typed) => self.type_(&typed.of),
            Item::Define(_, _, body) if self.is_condition(body) => self.condition(body, None),
            Item::Define(_, _, body) => self.expression(body, body.span, None),
            Item::Predicate(_, _, body) => self.condition(body, None),
            Item::Monitor(typed, assertions) => {
                self.type_(&typed.of);
                assertions.iter().for_each(|it| self.assertion(it, None));
            }
            Item::Counter(counter) => self.counter(counter),
            Item::Regex(_, regex) => self.regex(regex),
            Item::Pattern(_) | Item::RegexTest(_) | Item::Unsupported(_) => {}
        }
    }

    pub fn type_(&mut self, of: &'p Type) {
        self.expressions(of.bounds(), of.span);
    }

    /// Revises the range of a parameter or a quantified variable. To narrow it is to delete instances.
    pub fn range_of(&mut self, variable: &'p Typed) {
        let first = self.drafts.len();
        self.type_(&variable.of);
        self.drafts[first..]
            .iter_mut()
            .for_each(|it| it.cost += cost::DECLARED_RANGE);
    }

    fn requirement(&mut self, span: Span, requirement: &'p Requirement) {
        let is_guarantee = requirement.player == Player::Sys;
        if is_guarantee {
            let keyword = self.tokens(span)[0];
            let word = match keyword.text {
                "gar" => "asm",
                _ => "assumption",
            };
            let edits = vec![(keyword.span, word.into())];
            let draft = self.offer(cost::RECLASSIFY, "make an assumption of".into(), edits);
            (draft.kind, draft.slip) = (RevisionKind::Reclassify, Some("`gar` to `asm`".into()));
            draft.reason = Some("it binds the environment: the system alone cannot keep it");
            self.delete(cost::REMOVE, "remove".into(), span).kind = RevisionKind::Remove;
        }
        requirement
            .parameters
            .iter()
            .for_each(|it| self.range_of(it));
        match &requirement.body {
            Body::Assertion(assertion) => self.assertion(assertion, Some(is_guarantee)),
            Body::Trigger(sides) => sides.iter().for_each(|it| self.regex(it)),
        }
    }

    fn assertion(&mut self, assertion: &'p Assertion, polarity: Polarity) {
        self.other_tenses(assertion, polarity);
        self.condition(&assertion.body, polarity);
        self.add_operands(&assertion.body, polarity);
    }

    fn other_tenses(&mut self, assertion: &Assertion, polarity: Polarity) {
        let (near, far) = (cost::TENSE, cost::OPPOSITE);
        let first = self.tokens(assertion.span)[0];
        let is_written = first.span.end <= assertion.body.span.start && first.text != "(";
        let others: &[_] = match (assertion.tense, polarity) {
            (Tense::Step | Tense::State, Some(true)) => {
                &[(Tense::Justice, far), (Tense::Initial, far)]
            }
            (Tense::Initial, Some(true)) => &[(Tense::Justice, far)],
            (Tense::Justice, Some(true)) => &[(Tense::Initial, far + near)],
            (Tense::Initial, _) if is_written => &[(Tense::State, far), (Tense::Justice, far)],
            (Tense::Initial, _) => &[(Tense::State, near), (Tense::Justice, far)],
            (Tense::Justice | Tense::Step, _) => &[(Tense::State, near)],
            (Tense::State, _) => &[],
        };
        for &(tense, cost) in others {
            let word = self.keyword(tense);
            if is_written {
                self.replace(cost, first.span, first.span, word);
            } else {
                let edits = vec![(first.span.before(), format!("{word} "))];
                self.offer(cost, format!("add `{word}` to"), edits);
            }
        }
    }

    pub fn keyword(&self, tense: Tense) -> &'static str {
        let is_wordy = self
            .spell(&["G", "GF", "alw", "alwEv", "always", "alwaysEventually"])
            .starts_with('a');
        self.spell(match tense {
            Tense::Initial => &["ini", "initially"],
            Tense::Step => &["G", "trans"],
            Tense::State => &["alw", "always"],
            Tense::Justice if is_wordy => &["alwEv", "GF", "alwaysEventually"],
            Tense::Justice => &["GF", "alwEv", "alwaysEventually"],
        })
    }

    /// Adds `lines` after the last assumption, or else at the end.
    pub fn assume(&self, lines: &[&str]) -> Draft {
        let main = self.project.main();
        let last = main
            .iter()
            .rfind(|it| it.item.is_assumption())
            .or(main.last());
        let mut end = last.map_or(0, |it| it.span.end);
        let rest = self.project.files[0].source.text[end as usize..]
            .lines()
            .next()
            .unwrap_or_default();
        if matches!(rest.trim_start().get(..2), None | Some("//" | "--")) && rest.trim().len() != 1
        {
            end += rest.len() as u32;
        }
        let place = Span::default().until(end).after();
        let quoted = Vec::from_iter(lines.iter().map(|it| format!("`{it}`")));
        let edits = vec![(place, format!("\n{}", lines.join("\n")))];
        let action = format!("add {}", quoted.join(" and "));
        Draft {
            kind: RevisionKind::Assume,
            ..Draft::new(cost::NEW_JUSTICE, action, edits, place)
        }
    }

    /// With its line end, if nothing else stands on its lines.
    pub fn with_its_lines(&self, span: Span) -> Span {
        let text = &self.project.source(span).text;
        let before = text[..span.start as usize].trim_end_matches([' ', '\t']);
        let after = text[span.end as usize..].trim_start_matches([' ', '\t']);
        match before.ends_with('\n') && after.starts_with('\n') {
            true => Span {
                start: before.len() as u32,
                end: (text.len() - after.len() + 1) as u32,
                ..span
            },
            false => span,
        }
    }

    /// Offers to delete a statement or a clause.
    pub fn delete(&mut self, cost: usize, action: String, span: Span) -> &mut Draft {
        let edits = vec![(self.with_its_lines(span), String::new())];
        self.offer(cost, action, edits)
    }
}
