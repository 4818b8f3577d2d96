//! `spectra-differs`: Spectra accepts the specification, and reads it otherwise than we do. The reader
//! finds what takes the text to see, and this what any module shows.

use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Element, Foresight, Owner, Player, Slip, SlipKind};

use super::from_reader;
use crate::{Module, Warning, WarningKind};

pub(crate) fn find(module: &Module) -> Vec<Warning> {
    let mut found = from_reader::find(module, &[SlipKind::SpectraDiffers]);
    // What Spectra refuses, it says itself.
    let is_accepted = |element: &Element| {
        let mut refusals = (module.slips().iter()).filter(|it| it.kind == SlipKind::NotSpectra);
        !refusals.any(|slip| (element.span.as_ref()).is_some_and(|it| it.contains(&slip.span)))
    };
    let mut assumed_outputs = Set::new();
    for warning in module.warnings() {
        let index = module.index_of(warning.element).unwrap_or_default();
        let (fact, advice) = match warning.foresight {
            Foresight::NextOutput => (
                "Spectra lets this assumption bind a next output, so its verdict can be wrong and its controller fails to load",
                "read the current output, as in `G output -> next(input)`",
            ),
            Foresight::InitialOutput if reads_again(module, index, &mut assumed_outputs) => (
                "Spectra demands one initial output that meets this assumption and others too, and we one for each",
                "make it a guarantee, or add `G`",
            ),
            _ => continue,
        };
        let element = &module.elements()[index];
        // In Spectra's own lowering, this can be the effect of what the reader has named.
        let is_cause =
            |it: &Slip| (Some(it.span.start.line), &it.span.file) == (element.line, &element.file);
        let is_named = element.span.is_none() && module.slips().iter().any(is_cause);
        found
            .extend((is_accepted(element) && !is_named).then(|| difference(element, fact, advice)));
    }
    // With the text at hand, the reader has named these, and more exactly.
    if module.slips().is_empty() {
        found.extend(extremes(module));
    }
    found
}

/// Whether an initial assumption of this element reads an output that is `read`, which it then is.
fn reads_again(module: &Module, element: usize, read: &mut Set) -> bool {
    let constraints = module.elements()[element].constraints.iter().enumerate();
    let initial =
        constraints.filter(|it| (it.1.player, it.1.kind) == (Player::Env, ConstraintKind::Initial));
    initial.fold(false, |is_again, (index, _)| {
        let bits = module.circuit().support(element, index);
        let outputs = bits.filter(|it| module.variables()[it.variable].owner != Owner::Env);
        let outputs = &outputs.map(|it| it.variable).collect::<Set>();
        let is_new = outputs.is_disjoint(read);
        *read = &*read | outputs;
        is_again || !is_new
    })
}

/// Where Spectra has lowered `.min` or `.max`, it has added a variable that is named after them.
fn extremes(module: &Module) -> impl Iterator<Item = Warning> {
    let variables = module.variables().iter().enumerate();
    variables.filter_map(|(variable, it)| {
        let array = (it.name.strip_suffix(".MIN")).or(it.name.strip_suffix(".MAX"))?;
        let reads = |&(index, element): &(usize, &Element)| {
            let constraints = 0..element.constraints.len();
            (constraints.flat_map(|it| module.circuit().support(index, it))).any(|it| it.variable == variable)
        };
        let (_, element) = module.elements().iter().enumerate().find(reads)?;
        let fact = format!("Spectra takes any value between the first cell of `{array}` and the last for their extreme");
        Some(difference(element, &fact, "compare the cells themselves"))
    })
}

fn difference(element: &Element, fact: &str, advice: &str) -> Warning {
    let place = match element.line {
        Some(line) => from_reader::place(element.file.as_deref(), line),
        None => format!("in element {}", element.id),
    };
    Warning {
        span: element.span.clone(),
        caveat: Some(format!("{place} {fact}")),
        ..Warning::about(WarningKind::SpectraDiffers, &[element.id], fact).advising(Some(advice))
    }
}
