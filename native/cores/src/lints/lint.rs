//! What a lint consists of, and what it looks at.

use spectra_cores_game::{Condition, Game, Halt, Rule};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Constraint, ConstraintKind, Edit, Implied, Player, Span};

use crate::elements::{Elements, declarations, implied, indexes};
use crate::{ElementId, Fix, FixKind, Module, Unexamined, Warning, WarningKind};

pub(super) struct Lint {
    pub kind: WarningKind,
    pub name: Unexamined,
    /// Whether its fact makes a module unrealizable, so that a realizable one need not be asked.
    pub implies_loss: bool,
    /// A test of single statements, which passes wherever the lint could find something.
    pub is_suspected: fn(&Subject) -> Result<bool, Halt>,
    pub find: fn(&Subject, &mut Vec<Warning>) -> Result<(), Halt>,
}

impl Lint {
    /// Whether the budget was enough. What is `found` before it ends is true all the same.
    pub fn run(&self, subject: &Subject, found: &mut Vec<Warning>) -> Result<bool, Halt> {
        let steps = subject.game.context().tuning.lint_steps;
        let work = || (self.find)(subject, found);
        Ok(subject.game.budgeted(steps, work)?.is_some())
    }

    pub fn warning(
        &self,
        ids: &[ElementId],
        span: &Span,
        message: &str,
        fixes: Vec<Fix>,
    ) -> Warning {
        Warning {
            span: Some(span.clone()),
            fixes,
            ..Warning::about(self.kind, ids, message)
        }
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

    /// The assumptions, and the assertions of monitors and counters.
    pub fn background(&self) -> Set {
        &self.elements.assumptions | &Set::union(declarations(self.module).map(|it| it.1))
    }

    /// The constraints of one kind that these elements state, without those that define past operators.
    pub fn stated(&self, ids: &[ElementId], kind: ConstraintKind) -> Vec<Condition> {
        let mut stated = Vec::new();
        for index in indexes(self.module, ids).iter() {
            let constraints = self.module.elements()[index].constraints.iter();
            let pairs = constraints.zip(self.game.conditions_of(index));
            let fitting = pairs.filter(|(it, _)| it.kind == kind && is_stated(it));
            stated.extend(fitting.map(|it| it.1));
        }
        stated
    }

    pub fn conjunction(&self, conditions: &[Condition]) -> Result<Condition, Halt> {
        self.game.truth().and_all(conditions)
    }

    /// The game in which `rules` stand for all that these elements [state](Self::stated).
    pub fn restating(&self, ids: &[ElementId], rules: &[(ConstraintKind, Condition)]) -> Game {
        let restated = indexes(self.module, ids);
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
    implied(constraint) != Some(Implied::Past)
}
