//! The ending of a play in words, with the lines and the inputs that it turns on.

use spectra_cores_game::{Attempt, Breach, ConstraintIndex, Ending};
use spectra_cores_minimize::Set;
use spectra_cores_module::SlipKind::ConstantCondition;
use spectra_cores_module::{ConstraintKind, Module};

use super::dead_end::{Overflow, is_about_one_step};
use super::values::{for_instance, value};
use crate::elements::implied;
use crate::lints;
use crate::run::naming::name;
use crate::run::problem::Problem;

pub(super) struct Story<'a> {
    pub problem: &'a Problem,
    pub core: &'a Set,
    pub attempt: &'a Attempt,
    /// The assumptions without which a willing environment could help.
    pub obstacles: &'a Set,
    pub overflow: Overflow,
    /// What the step before a dead end has broken already.
    pub broken: Option<ConstraintIndex>,
}

impl Story<'_> {
    /// Steps count from `first`, which is called step 0.
    pub fn sentence(&self, first: usize) -> String {
        self.ending(first) + &self.overflow.sentence + &self.why_hopeless()
    }

    fn ending(&self, first: usize) -> String {
        let (module, attempt) = (&self.problem.module, self.attempt);
        let last = (attempt.play.steps.len() - 1).saturating_sub(first);
        let name = |elements: &Set| name(module, elements);
        let decision = self.decision(first);
        match &attempt.play.ending {
            Ending::Forbidden(elements) => {
                let forbid = verb(elements, "forbids", "together forbid");
                format!("In step {last}, {} {forbid} that move.", name(elements))
            }
            Ending::Stuck { guarantees, .. } if guarantees.is_empty() => {
                format!(
                    "In step {last}, what the assumptions demand of the system leaves it no output."
                )
            }
            Ending::Stuck {
                guarantees,
                whatever_the_inputs,
            } => {
                let lines = name(guarantees) + verb(guarantees, "", " together");
                let decision = match decision {
                    Some((step, inputs)) if step == last => {
                        return format!("With {inputs} in step {last}, no output meets {lines}.");
                    }
                    Some((step, inputs)) => {
                        format!("The environment decides the game with {inputs} in step {step}. ")
                    }
                    None => String::new(),
                };
                decision
                    + &match (last, whatever_the_inputs) {
                        (0, true) => format!("No first step meets {lines}."),
                        (_, true) => format!("Step {} leaves no way to meet {lines}.", last - 1),
                        (_, false) => {
                            format!("With the inputs of step {last}, no output meets {lines}.")
                        }
                    }
            }
            &Ending::Loop { start, starved } => {
                let others = &self.core.without(&[starved]);
                let cause = match others.is_empty() {
                    true => "Whatever the system does".to_owned(),
                    false => format!("While the system keeps {}", name(others)),
                };
                let goal = attempt
                    .starved
                    .map_or_else(String::new, |it| instance(module, it));
                let steps = steps(start.saturating_sub(first), last);
                let missed = attempt.missed.map(|it| it.saturating_sub(first));
                match (decision, missed) {
                    (Some((step, inputs)), Some(missed))
                        if !attempt.holds_back && step == missed =>
                    {
                        format!(
                            "{cause}, the environment decides the game with {inputs} in step {step}, where {goal} is missed for good."
                        )
                    }
                    (Some((step, inputs)), Some(missed)) if !attempt.holds_back => format!(
                        "{cause}, the environment decides the game with {inputs} in step {step}, and {goal} is missed for good in step {missed}."
                    ),
                    (_, Some(missed)) => {
                        format!("{cause}, {goal} is missed for good in step {missed}.")
                    }
                    (Some((step, inputs)), _) if attempt.holds_back => format!(
                        "{cause}, it holds back from step {step} on, since the environment could corner it with {inputs}. \
                         So the environment can repeat {steps} forever, and {goal} never holds again."
                    ),
                    (Some((step, inputs)), _) => format!(
                        "{cause}, the environment decides the game with {inputs} in step {step} and can repeat {steps} forever, so {goal} never holds again."
                    ),
                    _ if attempt.is_hopeless => {
                        format!("{cause}, no inputs let it meet {goal} again and again.")
                    }
                    _ => format!(
                        "{cause}, the environment can repeat {steps} forever, so {goal} never holds again."
                    ),
                }
            }
        }
    }

    /// The decisive step, and its inputs with their values.
    fn decision(&self, first: usize) -> Option<(usize, String)> {
        let (module, (step, inputs)) = (&self.problem.module, self.attempt.decisive.as_ref()?);
        // A host with steps of its own may have values of its own, and a mere threat has none here.
        let has_values = first == 0 && !self.attempt.holds_back;
        let word = |index: usize| {
            let variable = &module.variables()[index];
            let name = variable.label.as_ref().unwrap_or(&variable.name);
            let value = value(&variable.domain, self.attempt.play.steps[*step][index]);
            match has_values {
                true => format!("{name} = {value}"),
                false => name.clone(),
            }
        };
        let is_told = |&it: &usize| first == 0 || !module.is_generated(it);
        let words = Vec::from_iter(inputs.iter().filter(is_told).map(word));
        (!words.is_empty()).then(|| (step.saturating_sub(first), words.join(" and ")))
    }

    fn why_hopeless(&self) -> String {
        let module = &self.problem.module;
        if !self.attempt.is_hopeless || matches!(self.attempt.play.ending, Ending::Forbidden(_)) {
            return String::new();
        }
        if !self.obstacles.is_empty() {
            let stand = verb(self.obstacles, "An assumption stands", "Assumptions stand");
            let quoted = |it: usize| Some(format!("`{}`", module.elements()[it].name.as_ref()?));
            let names = Vec::from_iter(self.obstacles.iter().filter_map(quoted)).join(", ");
            let lines = name(module, self.obstacles);
            return match names.is_empty() {
                true => format!(" {stand} in the way: {lines}."),
                false => format!(" {stand} in the way: {lines} ({names})."),
            };
        }
        let is_in_core = |id| module.index_of(id).is_some_and(|it| self.core.contains(it));
        let mut lints = lints::from_reader::find(module, &[ConstantCondition]).into_iter();
        let constant = lints.find(|it| it.element.is_some_and(is_in_core));
        match (constant, &self.attempt.play.ending) {
            (Some(lint), _) => format!(" {}.", lint.message),
            (None, Ending::Stuck { .. }) if self.attempt.play.steps.len() > 1 => {
                " No inputs avoid a dead end.".into()
            }
            _ => String::new(),
        }
    }
}

/// No play meets the assumptions and the guarantees that are `kept`, if there are any. The justices of
/// the `unmet` ones do not hold.
pub(super) fn of_breach(
    module: &Module,
    breach: &Breach,
    kept: &Set,
    unmet: &Set,
    overflow: &Overflow,
) -> String {
    let (broken, count) = (name(module, &breach.broken), breach.steps.len());
    let together = verb(&breach.broken, "", " together");
    let ending = match (breach.loop_start, count) {
        (Some(start), _) => format!(
            "the system can repeat {} forever, so the environment never meets {broken} again.",
            steps(start, count - 1)
        ),
        (None, 0) => format!("no first input meets {broken}{together}."),
        (None, _) => format!(
            "step {} leaves the environment no input that meets {broken}{together}.",
            count - 1
        ),
    };
    let mut sentence = match kept.is_empty() {
        true => ending,
        false => format!("with {} kept, {ending}", name(module, kept)),
    };
    sentence[..1].make_ascii_uppercase();
    sentence += &overflow.sentence;
    match unmet.is_empty() {
        true => sentence + " That counts as a win.",
        false => {
            sentence
                + &format!(
                    " That counts as a win, without meeting {}.",
                    name(module, unmet)
                )
        }
    }
}

/// Why it costs the system nothing that the `last` step of a vacuous win leaves these constraints `unmeetable`.
pub(super) fn of_last_step(module: &Module, last: usize, unmeetable: &[ConstraintIndex]) -> String {
    // The reader turns an `alw` without `next` into a rule about the next step.
    let is_plain_g = |&(element, k): &ConstraintIndex| {
        let constraints = &module.elements()[element].constraints;
        let is_written = |k: usize| implied(&constraints[k]).is_none();
        let safeties =
            (0..constraints.len()).filter(|&it| constraints[it].kind == ConstraintKind::Safety);
        let mut written = safeties.filter(|&it| is_written(it));
        !module.sources().is_empty()
            && is_written(k)
            && written.all(|it| is_about_one_step(module, (element, it)))
    };
    let plain = Set::from_iter(unmeetable.iter().filter(|it| is_plain_g(it)).map(|it| it.0));
    let others = &Set::from_iter(unmeetable.iter().map(|it| it.0)) - &plain;
    let mut sentences = String::new();
    if !plain.is_empty() {
        let lines = name(module, &plain);
        sentences += &format!(
            " Step {last} breaks {lines}, but a `G`, unlike an `alw`, does not bind the last step."
        );
    }
    if !others.is_empty() {
        let lines = name(module, &others);
        sentences += &format!(
            " After step {last} the system could not meet {lines}, but the environment fails first."
        );
    }
    sentences
}

/// Such as "line 7 for i = 1".
pub(super) fn instance(module: &Module, (element, constraint): ConstraintIndex) -> String {
    let origin = module.elements()[element].constraints[constraint]
        .origin
        .as_ref();
    name(module, &Set::from_iter([element]))
        + &origin.map_or_else(String::new, |it| for_instance(&it.bindings))
}

fn verb(subjects: &Set, one: &'static str, many: &'static str) -> &'static str {
    if subjects.len() > 1 { many } else { one }
}

fn steps(first: usize, last: usize) -> String {
    match last - first {
        0 => format!("step {last}"),
        1 => format!("steps {first} and {last}"),
        _ => format!("steps {first} to {last}"),
    }
}
