//! `guarantee-on-inputs`: a guarantee depends only on inputs, and the environment can break it whatever
//! the system does. One that the system can keep by steering the inputs is sound.

use spectra_cores_game::Halt;
use spectra_cores_minimize::Set;
use spectra_cores_module::{Edit, Element, ElementKind};

use super::lint::{Lint, Subject};
use crate::elements::implied;
use crate::{Fix, FixKind, Module, Unexamined, Warning, WarningKind};

pub(super) const LINT: Lint = Lint {
    kind: WarningKind::GuaranteeOnInputs,
    name: Unexamined::GuaranteeOnInputs,
    implies_loss: true,
    is_suspected: |subject| Ok(suspects(subject).next().is_some()),
    find,
};

fn suspects(subject: &Subject) -> impl Iterator<Item = usize> {
    subject.elements.guarantees.iter().filter(|&index| {
        let element = &subject.module.elements()[index];
        if element.kind != ElementKind::Guarantee || element.span.is_none() {
            return false;
        }
        let (mut read, mut own) = (Set::new(), Set::new());
        let shapes = subject.game.constraints(index);
        for (constraint, (.., reads)) in element.constraints.iter().zip(shapes) {
            read |= &reads.all();
            // The variables of its patterns and past operators only follow what else it reads.
            if implied(constraint).is_some() {
                let is_generated = |&it: &usize| subject.module.is_generated(it);
                own.extend(reads.next.iter().filter(is_generated));
            }
        }
        let read = &read - &own;
        !read.is_empty() && read.is_subset(&subject.elements.inputs)
    })
}

fn find(subject: &Subject, found: &mut Vec<Warning>) -> Result<(), Halt> {
    let mut game = subject.restating(&[], &[]);
    let mut background = None;
    for index in suspects(subject) {
        let (element, alone) = (&subject.module.elements()[index], Set::from_iter([index]));
        let blameless: &Option<Set> = match &mut background {
            Some(known) => known,
            unknown => {
                // A loss to a faulty monitor or counter is none of this guarantee's.
                let mut sets = vec![subject.elements.assumptions.clone(), subject.background()];
                while let Some(set) = sets.last()
                    && !game.is_realizable(set)?
                {
                    sets.pop();
                }
                unknown.insert(sets.pop())
            }
        };
        if let Some((others, span)) = blameless.as_ref().zip(element.span.as_ref())
            && !game.is_realizable(&(others | &alone))?
        {
            let message = "this guarantee depends only on inputs, and the environment can break it whatever the system does";
            let fixes = Vec::from_iter(reclassify(subject.module, element));
            found.push(LINT.warning(&[element.id], span, message, fixes));
        }
    }
    Ok(())
}

fn reclassify(module: &Module, element: &Element) -> Option<Fix> {
    let mut span = element.span.clone()?;
    let text = module.text_at(&span)?;
    let spellings = [("guarantee", "assumption"), ("gar", "asm")];
    let (old, new) = spellings.into_iter().find(|it| text.starts_with(it.0))?;
    span.end = span.start;
    span.end.column += old.len() as u32;
    Some(Fix {
        kind: FixKind::Reclassify,
        title: format!("Write `{new}` for `{old}`, since only the environment can keep this"),
        edits: vec![Edit::new(span, new)],
    })
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::GuaranteeOnInputs;
    use crate::lints::fixture::{check, check_fix};

    #[test]
    fn the_fix_assumes_it_in_the_spelling_of_the_file() {
        for (gar, asm) in [("gar", "asm"), ("guarantee", "assumption")] {
            for rule in ["calm: GF !wind;", "!wind;", "G PREV(wind) -> !wind;"] {
                let text =
                    |keyword| format!("env boolean wind; sys boolean sail; {keyword} {rule}");
                check_fix(GuaranteeOnInputs, &text(gar), &text(asm));
            }
        }
    }

    #[test]
    fn inputs_that_the_system_steers_or_the_assumptions_bind_are_sound() {
        let plant = "env boolean hot; env boolean wind; sys boolean heat; asm G heat -> next(hot); asm GF wind;
            gar GF hot; gar GF wind; gar G heat & !heat & hot;";
        check(GuaranteeOnInputs, plant, &[]);
    }

    #[test]
    fn a_counter_that_loses_by_itself_puts_no_blame_on_them() {
        let text = "env boolean a; sys boolean b; counter c(0..1) { c = 0; inc: a; }
            asm GF a; gar G b = (c = 1); gar GF a; gar GF !a;";
        check(GuaranteeOnInputs, text, &[("gar GF !a;", "only on inputs")]);
    }
}
