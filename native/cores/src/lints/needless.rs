//! `trivial-statement`, `duplicate-statement` and `implied-statement`: a statement rules out no trace.
//! It gets the first of these that holds.

use std::collections::{BTreeSet, HashMap};

use spectra_cores_game::{Condition, Halt, Rule};
use spectra_cores_minimize::Set;
use spectra_cores_module::ConstraintKind::{self, Initial, Justice, Safety};
use spectra_cores_module::term::Head;
use spectra_cores_module::{Edit, Element, ElementKind, Player, SlipKind, is_keyword};

use super::claims::Claims;
use super::lint::Subject;
use crate::search::shrinking::minimize_in_place;
use crate::{Fix, FixKind, Module, Related, Warning, WarningKind};

/// The instances of a statement are compared as one condition if they read no more bits than this.
const MOST_JOINED_BITS: usize = 24;

type Demand = (Player, ConstraintKind, Condition);

/// The same for statements that mean the same.
#[derive(PartialEq, Eq, Hash)]
enum Meaning {
    /// By their numbers.
    Demands(BTreeSet<usize>),
    /// Each use of a pattern has variables of its own, so only the text can be the same.
    Text(ElementKind, String),
}

/// Finds the trivial statements and the duplicates, and gives the other statements.
pub(super) fn find(subject: &Subject, found: &mut Vec<Warning>) -> Result<Set, Halt> {
    let (module, claims) = (subject.module, Claims::of(subject));
    let (mut numbers, mut firsts) = (HashMap::new(), HashMap::new());
    for index in claims.statements().iter() {
        let element = &module.elements()[index];
        if claims.is_trivial(index)? {
            let fact = format!(
                "this {} holds whatever happens, so it rules nothing out",
                noun(element)
            );
            let warning = about(WarningKind::TrivialStatement, element, fact);
            found.extend((!is_plainly_trivial(module, index)).then_some(warning));
            continue;
        }
        let meaning = match wording(module, element) {
            Some(text) if !claims.automata[index].is_empty() => Meaning::Text(element.kind, text),
            _ => {
                let rules = [&claims.demands[index][..], &claims.automata[index]].concat();
                let number = |demand| {
                    let next = numbers.len();
                    *numbers.entry(demand).or_insert(next)
                };
                Meaning::Demands(joined(subject, &rules)?.into_iter().map(number).collect())
            }
        };
        let first = *firsts.entry(meaning).or_insert(index);
        if first != index {
            found.push(duplicate(module, element, first));
        }
    }
    Ok(firsts.into_values().collect())
}

/// Finds the `statements` that follow from others. Only the surroundings count for an assumption.
pub(super) fn find_implied(
    subject: &Subject,
    statements: &Set,
    found: &mut Vec<Warning>,
) -> Result<(), Halt> {
    let (module, elements, claims) = (subject.module, &subject.elements, Claims::of(subject));
    let all = &elements.all() - &(&claims.statements() - statements);
    // Without a trace, everything follows.
    if !subject.game.is_satisfiable(&elements.all())? {
        return Ok(());
    }
    for index in statements.iter() {
        let mut premises = match elements.assumptions.contains(index) {
            true => (&all & &elements.surroundings).without(&[index]),
            false => all.without(&[index]),
        };
        if claims.follows(index, &premises)? {
            minimize_in_place(&mut premises, &Set::new(), |it| claims.follows(index, it))?;
            let element = &module.elements()[index];
            let fact = format!("this {} follows from other statements", noun(element));
            let warning = about(WarningKind::ImpliedStatement, element, fact);
            found.push(caused(warning, module, &premises, "this is one of them"));
        }
    }
    Ok(())
}

/// Whether the author has written `true`, or `constant-condition` names the cause.
fn is_plainly_trivial(module: &Module, index: usize) -> bool {
    let element = &module.elements()[index];
    let is_literal = match &element.text {
        Some(text) => {
            let body = text.rsplit(':').next().unwrap_or_default();
            let mut words = body.split(|it: char| !it.is_alphanumeric() && it != '_');
            words.all(|it| it.is_empty() || is_keyword(it))
        }
        None => (module.term(index, 0)).is_some_and(|it| it.head == Head::Boolean(true)),
    };
    let mut causes = (module.slips().iter()).filter(|it| it.kind == SlipKind::ConstantCondition);
    is_literal || causes.any(|cause| element.span.iter().any(|it| it.contains(&cause.span)))
}

/// The text of a statement in the source, after its keyword and its name.
fn wording(module: &Module, element: &Element) -> Option<String> {
    module.sources().first()?;
    let (_, text) = element.text.as_ref()?.split_once(' ')?;
    let text = text.strip_prefix(element.name.as_deref().unwrap_or_default())?;
    Some(text.trim_start_matches([':', ' ']).replace(", ", ","))
}

/// What the `rules` demand, if possible in a form that does not depend on how they were split.
fn joined(subject: &Subject, rules: &[Rule]) -> Result<Vec<Demand>, Halt> {
    let mut demands = Vec::new();
    for player in [Player::Env, Player::Sys] {
        for kind in [Initial, Safety, Justice] {
            let own = rules
                .iter()
                .filter(|it| (it.player, it.kind) == (player, kind));
            let mut conditions = Vec::from_iter(own.map(|it| it.bdd.clone()));
            let bits = || Set::union(conditions.iter().map(Condition::support)).len();
            if kind != Justice && conditions.len() > 1 && bits() <= MOST_JOINED_BITS {
                conditions = vec![subject.conjunction(&conditions)?];
            }
            conditions.retain(|it| !it.is_true());
            demands.extend(conditions.into_iter().map(|it| (player, kind, it)));
        }
    }
    Ok(demands)
}

fn duplicate(module: &Module, element: &Element, first: usize) -> Warning {
    let earlier = &module.elements()[first];
    let place = match earlier.line {
        Some(line) => format!("the one on line {line}"),
        None => format!("element {}", earlier.id),
    };
    let fact = format!("this {} means the same as {place}", noun(element));
    let mut warning = about(WarningKind::DuplicateStatement, element, fact);
    let span = element
        .span
        .clone()
        .filter(|_| !module.sources().is_empty());
    warning.fixes.extend(span.map(|span| Fix {
        kind: FixKind::Remove,
        title: "Delete it, unless it was to say something else".into(),
        edits: vec![Edit::new(span, "")],
    }));
    caused(
        warning,
        module,
        &Set::from_iter([first]),
        "it is said here first",
    )
}

fn noun(element: &Element) -> &'static str {
    match element.kind {
        ElementKind::Assumption => "assumption",
        _ => "guarantee",
    }
}

fn about(kind: WarningKind, element: &Element, fact: String) -> Warning {
    Warning {
        span: element.span.clone(),
        ..Warning::about(kind, &[element.id], fact)
    }
}

fn caused(warning: Warning, module: &Module, causes: &Set, label: &str) -> Warning {
    let causes = || causes.iter().map(|it| &module.elements()[it]);
    let places = causes().filter_map(|it| it.span.as_ref());
    Warning {
        because: Some(causes().map(|it| it.id).collect()),
        related: places.map(|it| Related::new(it, label)).collect(),
        ..warning
    }
}
