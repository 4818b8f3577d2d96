//! What a lint consists of, and what it looks at.

use spectra_cores_context::Tuning;
use spectra_cores_game::{Condition, Game, Halt, Rule};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Constraint, ConstraintKind, Edit, Implied, Player, Span};

use crate::elements::Elements;
use crate::{ElementId, Fix, FixKind, Module, Unexamined, Warning, WarningKind};

pub(super) struct Lint {
    pub name: Unexamined,
    /// Whether its fact makes a module unrealizable, so that a realizable one need not be asked.
    pub implies_loss: bool,
    /// A test of single statements, which passes wherever the lint could find something.
    pub is_suspected: fn(&Subject) -> Result<bool, Halt>,
    pub find: fn(&Subject, &mut Vec<Warning>) -> Result<(), Halt>,
}

impl Lint {
    /// Whether the budget was enough. What is `found` before it ends is true all the same.
    pub fn run(
        &self,
        subject: &Subject,
        tuning: &Tuning,
        found: &mut Vec<Warning>,
    ) -> Result<bool, Halt> {
        let work = || (self.find)(subject, found);
        Ok(subject.game.budgeted(tuning.lint_steps, work)?.is_some())
    }
}

pub(super) struct Subject<'a> {
    pub module: &'a Module,
    pub game: &'a Game,
    pub elements: Elements,
}

impl<'a> Subject<'a> {
    pub fn of(module: &'a Module, game: &'a Game) -> Self {
        let elements = Elements::of(module);
        Self {
            module,
            game,
            elements,
        }
    }

    pub fn indexes(&self, ids: &[ElementId]) -> Set {
        ids.iter()
            .filter_map(|&id| self.module.index_of(id))
            .collect()
    }

    /// The assumptions, and the assertions of monitors and counters.
    pub fn background(&self) -> Set {
        let outline = self.module.outline();
        let monitors = outline.monitors.iter().map(|it| &it.elements);
        let definitions = monitors.chain(outline.counters.iter().map(|it| &it.elements));
        definitions.fold(self.elements.assumptions.clone(), |all, ids| {
            &all | &self.indexes(ids)
        })
    }

    /// The constraints of one kind that these elements state, without those that define past operators.
    pub fn stated(&self, ids: &[ElementId], kind: ConstraintKind) -> Vec<Condition> {
        let mut stated = Vec::new();
        for index in self.indexes(ids).iter() {
            let constraints = self.module.elements()[index].constraints.iter();
            let pairs = constraints.zip(self.game.conditions_of(index));
            stated.extend(
                pairs
                    .filter(|(it, _)| it.kind == kind && is_stated(it))
                    .map(|it| it.1),
            );
        }
        stated
    }

    pub fn conjunction(&self, conditions: &[Condition]) -> Result<Condition, Halt> {
        conditions
            .iter()
            .try_fold(self.game.truth(), |all, it| all.and(it))
    }

    /// The game in which `rules` stand for all that these elements [state](Self::stated).
    pub fn restating(&self, ids: &[ElementId], rules: &[(ConstraintKind, Condition)]) -> Game {
        let restated = self.indexes(ids);
        let constraints = self.module.elements().iter().flat_map(|it| &it.constraints);
        let pairs = constraints.zip(self.game.rules(&self.elements.all()));
        let kept = pairs.filter(|(it, rule)| !(restated.contains(rule.element) && is_stated(it)));
        let new = restated.iter().take(1).flat_map(|index| {
            (rules.iter())
                .map(move |(kind, rule)| Rule::new(index, Player::Sys, *kind, rule.clone()))
        });
        self.game.with_rules(kept.map(|it| it.1).chain(new))
    }

    /// The text at `span`, which is a name in the source.
    pub fn name(&self, span: &Span) -> &'a str {
        self.module.text_at(span).unwrap_or_default()
    }

    /// A fix that puts `clause` after an element: on a line of its own, if that has one.
    pub fn addition(&self, after: ElementId, clause: &str, title: String) -> Option<Fix> {
        let mut span = self.module.elements()[self.module.index_of(after)?]
            .span
            .clone()?;
        let source = self.module.source_of(&span)?;
        let indent = source.text[..source.range(&span)?.start]
            .rsplit(['\r', '\n'])
            .next()?;
        let text = match indent.trim().is_empty() {
            true => format!("{}{indent}{clause}", source.line_end()),
            false => format!(" {clause}"),
        };
        span.start = span.end;
        let (kind, edits) = (FixKind::Change, vec![Edit::new(span, text)]);
        Some(Fix { kind, title, edits })
    }
}

fn is_stated(constraint: &Constraint) -> bool {
    constraint.origin.as_ref().and_then(|it| it.implied) != Some(Implied::Past)
}

pub(super) fn warning(
    kind: WarningKind,
    ids: &[ElementId],
    span: &Span,
    message: String,
    fixes: Vec<Fix>,
) -> Warning {
    Warning {
        kind: Some(kind),
        ids: Some(ids.into()),
        span: Some(span.clone()),
        fixes,
        ..Warning::new(ids.first().copied().filter(|_| ids.len() == 1), message)
    }
}
