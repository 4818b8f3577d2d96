//! `dead-value`: a Boolean or enum variable has some value in no correct run.
//! `dead-premise`: the premise of an implication holds in none.
//!
//! What one statement forbids outright is meant. What follows from another finding is only named with it.

use spectra_cores_game::questions::{Behaviour, Reach};
use spectra_cores_game::{Condition, Game, Halt, Literal};
use spectra_cores_minimize::Set;
use spectra_cores_module::outline::Premise;
use spectra_cores_module::term::{Head, Logic};
use spectra_cores_module::{ConstraintKind, Domain, Module, Span, Term};

use super::blame;
use crate::elements::implied;
use crate::lints::monitor_incomplete::spell;
use crate::run::naming::name;
use crate::run::problem::Problem;
use crate::run::sufficiency::Sufficiency;
use crate::search::because::{Absence, Because, because};
use crate::{Related, Warning, WarningKind};

/// A message names no more values than this.
const MOST_NAMED: usize = 4;

/// Something that happens in no correct run: the values of one declaration, or the instances of a premise.
#[derive(Default)]
struct Absent {
    values: Vec<Literal>,
    premises: Vec<Term>,
    span: Option<Span>,
    /// That of a premise.
    statement: Set,
    reason: Option<Because>,
}

impl Absent {
    fn condition(&self, module: &Module, game: &Game) -> Result<Condition, Halt> {
        let mut any = game.truth().not();
        for value in &self.values {
            any = any.or(&game.holding(&[*value])?)?;
        }
        if !self.premises.is_empty() {
            for (premise, _) in game.conditions(module, &self.premises)?.unwrap_or_default() {
                any = any.or(&premise)?;
            }
        }
        Ok(any)
    }

    /// Whether most of what rules this out has a part in ruling out the `other`. One without a reason
    /// goes with the first of its kind.
    fn explains(&self, other: &Self) -> bool {
        match self.reason.as_ref().zip(other.reason.as_ref()) {
            Some((own, other)) => {
                2 * own.statements.count_outside(&other.statements) < own.statements.len()
            }
            None => self.values.is_empty() == other.values.is_empty(),
        }
    }
}

/// A correct run goes on from each state within `reach`, unless the system can break an assumption there.
/// What happens only in those states has that for its cause, which has its own lint.
pub(super) fn find(check: &Sufficiency, reach: &mut Reach) -> Result<Vec<Warning>, Halt> {
    let (problem, game) = (&check.problem, &check.game);
    let (module, all) = (&problem.module, &problem.elements.all());
    let mut suspects = values(module, &game.read_by(all));
    suspects.extend(premises(module).filter(|it| it.statement.is_subset(all)));
    let events = suspects.iter().map(|it| it.condition(module, game));
    let events = events.collect::<Result<Vec<_>, _>>()?;
    let shown = reach.find(&events)?;

    let (mut absent, mut possible) = (Vec::<Absent>::new(), game.truth());
    for ((suspect, event), shown) in suspects.into_iter().zip(&events).zip(shown) {
        let is_value = suspect.premises.is_empty();
        let statements = if is_value { all } else { &suspect.statement };
        if !shown.is_false()
            || event.and(&possible)?.is_false()
            || is_forbidden(game, statements, event)?
        {
            continue;
        }
        if is_value {
            possible = possible.and_all([&event.not(), &event.prime()?.not()])?;
        }
        match absent.last_mut() {
            Some(last) if is_value && last.span.is_some() && last.span == suspect.span => {
                last.values.extend(suspect.values);
            }
            _ => absent.push(suspect),
        }
    }
    if !absent.is_empty() {
        give_reasons(check, &mut absent)?;
    }
    Ok(warnings(problem, absent))
}

/// Each value of the declared Booleans and enums that are `read`.
fn values(module: &Module, read: &Set) -> Vec<Absent> {
    let mut values = Vec::new();
    for variable in read.iter().filter(|&it| !module.is_generated(it)) {
        let domain = &module.variables()[variable].domain;
        if !matches!(domain, Domain::Range(..)) {
            values.extend((0..=domain.max_index()).map(|value| Absent {
                values: vec![Literal {
                    variable,
                    next: false,
                    value,
                }],
                span: module.outline().variables.get(&variable).cloned(),
                ..Absent::default()
            }));
        }
    }
    values
}

/// Those that the reader has noted. Without a source, those of the elements that are implications throughout.
fn premises(module: &Module) -> impl Iterator<Item = Absent> {
    let noted = |it: &Premise| Absent {
        premises: it.instances.clone(),
        span: Some(it.span.clone()),
        statement: Set::from_iter(module.index_of(it.element)),
        ..Absent::default()
    };
    let lowered = |index: usize| {
        let premise = |position| {
            let term = module.term(index, position)?;
            (term.head == Head::Logic(Logic::Implies)).then(|| term.operand(0))
        };
        let constraints = module.elements()[index].constraints.iter().zip(0..);
        let written = constraints.filter(|it| implied(it.0).is_none());
        let premises: Vec<Term> = written.map(|it| premise(it.1)).collect::<Option<_>>()?;
        (!premises.is_empty()).then(|| Absent {
            premises,
            statement: Set::from_iter([index]),
            ..Absent::default()
        })
    };
    let sourceless = (0..module.elements().len()).filter(|_| module.sources().is_empty());
    (module.outline().premises.iter().map(noted)).chain(sourceless.filter_map(lowered))
}

/// Whether a single safety of the `statements` rules `event` out, now or in the next state.
fn is_forbidden(game: &Game, statements: &Set, event: &Condition) -> Result<bool, Halt> {
    let later = game.reads(event).next.is_empty().then(|| event.prime());
    let later = later.transpose()?;
    let rules = game.rules(statements);
    for rule in rules.iter().filter(|it| it.kind == ConstraintKind::Safety) {
        for event in later.iter().chain([event]) {
            if rule.bdd.implies(&event.not())? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// As many as the budget allows, in a game whose steps are the same on every run.
fn give_reasons(check: &Sufficiency, absent: &mut [Absent]) -> Result<(), Halt> {
    let (problem, all) = (&check.problem, &check.elements().all());
    let game = problem.new_game()?;
    let mut check = check.of_game(game.with_rules(game.rules(all)), Set::new());
    check.problem.counters = Default::default();
    game.budgeted(problem.context.tuning.reason_steps, || {
        for it in absent {
            let event = it.condition(&problem.module, &game)?;
            let read = game.reads(&event).all();
            let is_near = |&it: &usize| !game.variables_read(it).is_disjoint(&read);
            let fact = Absence {
                behaviour: &Behaviour::reaching(&game, &event)?,
                definitions: &Set::new(),
                focus: &all.iter().filter(is_near).collect(),
            };
            it.reason = Some(because(&mut check, &fact)?);
        }
        Ok(())
    })?;
    Ok(())
}

fn warnings(problem: &Problem, mut absent: Vec<Absent>) -> Vec<Warning> {
    let causes = |it: &Absent| {
        it.reason
            .as_ref()
            .map_or(usize::MAX, |it| it.statements.len())
    };
    absent.sort_by_key(|it| (it.values.is_empty(), causes(it)));
    let mut found: Vec<(Absent, Warning)> = Vec::new();
    for it in absent {
        let fact = fact(&problem.module, &it);
        match found.iter_mut().find(|earlier| earlier.0.explains(&it)) {
            Some((_, warning)) => {
                let also = |span| Related::new(span, format!("likewise, {fact}"));
                warning.related.extend(it.span.as_ref().map(also));
            }
            None => {
                let warning = warning(problem, &it, fact);
                found.push((it, warning));
            }
        }
    }
    found.into_iter().map(|it| it.1).collect()
}

fn fact(module: &Module, absent: &Absent) -> String {
    let named = absent.values.iter().take(MOST_NAMED);
    let named = Vec::from_iter(named.map(|&it| format!("`{}`", spell(module, &[it])))).join(" or ");
    match absent.values.len() {
        0 => "the premise of this implication holds in no correct run".into(),
        1..=MOST_NAMED => format!("no correct run has {named}"),
        all => format!("no correct run has {named}, or {} more", all - MOST_NAMED),
    }
}

fn warning(problem: &Problem, absent: &Absent, mut fact: String) -> Warning {
    let kind = match absent.values.is_empty() {
        true => WarningKind::DeadPremise,
        false => WarningKind::DeadValue,
    };
    let reason = absent.reason.as_ref();
    if let Some(reason) = reason.filter(|it| !it.statements.is_empty()) {
        fact += &format!(", because of {}", name(&problem.module, &reason.statements));
    }
    let help = (reason.filter(|it| it.given_assumptions))
        .map(|_| "a controller that allowed it could be made to break a guarantee");
    let mut warning = Warning::about(kind, &problem.findings.ids(&absent.statement), fact);
    warning.span = absent.span.clone();
    if let Some(reason) = reason {
        blame(
            problem,
            &mut warning,
            &reason.statements,
            "this rules it out",
        );
    }
    warning.advising(help)
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::{DeadPremise, DeadValue};
    use crate::lints::fixture::check;

    const HEAD: &str = "env boolean[2] a; sys boolean b; sys {A, B, C} e;\n";

    #[test]
    fn a_premise_is_dead_only_in_all_its_instances() {
        for (rule, places) in [
            ("G forall i in Int(0..1). a[i] -> b", &[][..]),
            ("G forall i in Int(0..1). i > 0 -> b", &[]),
            (
                "G forall i in Int(0..1). a[0] & a[i] -> b",
                &["a[0] & a[i]"],
            ),
            ("G (a[1] -> b) & (next(a[0]) -> e = A)", &["next(a[0])"]),
            ("G a[1] & b -> false", &[]),
        ] {
            let expected = Vec::from_iter(places.iter().map(|&it| (it, "because of line 2")));
            let text = format!("{HEAD}asm alw !a[0];\ngar {rule};");
            check(DeadPremise, &text, &expected);
            check(DeadValue, &text, &[]);
        }
    }

    #[test]
    fn a_premise_may_look_into_the_past() {
        let text = format!("{HEAD}asm alw !a[0];\ngar G ONCE(a[0]) -> b;");
        check(
            DeadPremise,
            &text,
            &[("ONCE(a[0])", "because of lines 2 and 3")],
        );
    }

    #[test]
    fn a_value_that_would_lose_is_dead_and_its_premises_are_not_named_again() {
        let text = format!("{HEAD}gar G e = B -> next(b);\ngar alw a[0] -> !b;");
        check(
            DeadValue,
            &text,
            &[("e", "`e = B`, because of lines 2 and 3")],
        );
        check(DeadPremise, &text, &[]);
    }
}
