//! A claim becomes one more guarantee of the module, which binds nobody.

use spectra_cores_game::Halt;
use spectra_cores_module::ConstraintKind::{self, Initial, Justice, Safety};
use spectra_cores_module::{Body, Constraint, Element, ElementKind, Module, Owner, Player};
use spectra_cores_spectra::{Diagnostics, with_claim};

use crate::Claim;
use crate::run::problem::{Problem, build};

const CAN: &str = "can";

/// What may stand before an expression of a module without source.
const TENSES: [(&str, ConstraintKind); 5] = [
    ("ini", Initial),
    ("G", Safety),
    ("alw", Safety),
    ("GF", Justice),
    ("alwEv", Justice),
];

pub(super) struct Reading {
    pub text: String,
    /// Whether one run that meets it once is enough. The condition is then lowered as a safety.
    pub is_possibility: bool,
    /// The problem's variables and elements, and after them those that only the claim needs.
    pub module: Module,
    /// The claim's, which is the first of those.
    pub element: usize,
}

/// Why there is no reading.
#[derive(Debug, thiserror::Error)]
pub(super) enum Unread {
    #[error(transparent)]
    Halted(#[from] Halt),
    #[error("{0}")]
    Refused(String),
}

fn refusal(cause: &str) -> Unread {
    Unread::Refused(cause.into())
}

pub(super) fn read(problem: &Problem, claim: &Claim) -> Result<Reading, Unread> {
    let (text, is_possibility, module) = match claim {
        Claim::Constraints(constraints) => {
            let text = Vec::from_iter(constraints.iter().map(spell)).join("; ");
            (text, false, with_constraints(problem, constraints.clone())?)
        }
        Claim::Text(text) => {
            let text = text.trim().trim_end_matches(';').trim_end();
            let condition = after(CAN, text);
            let statement = &condition.map_or(text.into(), |it| format!("G {it}"));
            let module = match problem.module.sources() {
                [] => with_constraints(problem, vec![constraint(statement)])?,
                _ => with_statement(problem, statement)?,
            };
            (text.into(), condition.is_some(), module)
        }
    };
    let element = problem.module.elements().len();
    let constraints = &module.elements()[element].constraints;
    if is_possibility && constraints.iter().any(|it| it.kind == Justice) {
        return Err(refusal("`can` takes a condition"));
    }
    Ok(Reading {
        text,
        is_possibility,
        module,
        element,
    })
}

/// The rest of a `text` that opens with this word.
fn after<'t>(word: &str, text: &'t str) -> Option<&'t str> {
    let rest = text.strip_prefix(word)?;
    (rest.starts_with(|it: char| it.is_whitespace() || "(!".contains(it))).then_some(rest)
}

fn constraint(statement: &str) -> Constraint {
    let mut tenses = TENSES.iter();
    let tensed = tenses.find_map(|&(word, kind)| Some((kind, after(word, statement)?)));
    let (kind, expression) = tensed.unwrap_or((Initial, statement));
    Constraint::expr(Player::Sys, kind, expression.trim_start())
}

fn spell(constraint: &Constraint) -> String {
    let tense = TENSES.iter().find(|it| it.1 == constraint.kind);
    let tense = tense.map_or("", |it| it.0);
    match &constraint.body {
        Body::Term(term, _) => format!("{tense} {}", term.text()),
        Body::Expr(text) => format!("{tense} {text}"),
        Body::Node(node) => format!("{tense} node {node}"),
    }
}

fn with_constraints(problem: &Problem, constraints: Vec<Constraint>) -> Result<Module, Unread> {
    let module = &problem.module;
    let unused_id = (0..).find(|&id| module.index_of(id).is_none());
    let mut element = Element::new(unused_id.unwrap_or_default(), ElementKind::Guarantee);
    let written = |it: Constraint| Constraint::new(Player::Sys, it.kind, it.body);
    element.constraints = constraints.into_iter().map(written).collect();
    let mut builder = problem.context.govern(|| module.to_builder())?;
    build(builder.element(element), &problem.context)?.map_err(|error| refusal(error.reason()))
}

fn with_statement(problem: &Problem, statement: &str) -> Result<Module, Unread> {
    let own = &problem.module;
    let module = match (problem.context).govern(|| with_claim(own.sources(), statement))? {
        Err(errors) if errors.is_for_memory() => return Err(Halt::Refused.into()),
        read => read.map_err(|errors| refusal(&first_cause(&errors)))?,
    };
    let (variables, elements) = (module.variables(), module.elements());
    let added = elements.get(own.elements().len()..).unwrap_or_default();
    let statements = added.iter().filter(|it| it.kind != ElementKind::Auxiliary);
    let generated = variables.strip_prefix(own.variables());
    if statements.count() != 1
        || added[0].kind != ElementKind::Guarantee
        || generated.is_none_or(|it| it.iter().any(|it| it.owner == Owner::Env))
    {
        return Err(refusal(
            "it must be one statement, which reads `next` only after `G` or `GF`",
        ));
    }
    if problem.choice.omitted.is_empty() {
        return Ok(module);
    }
    let selected = own.elements().iter().map(|it| it.constraints.clone());
    let module = (problem.context).govern(|| module.with_constraints(selected.enumerate()))?;
    // Each constraint has passed validation once, so only memory can fail.
    module.map_err(|_| Halt::Refused.into())
}

fn first_cause(errors: &Diagnostics) -> String {
    let first = errors.iter().take(1);
    let words = first.flat_map(|it| [it.message()].into_iter().chain(it.help()));
    Vec::from_iter(words).join("; ")
}
