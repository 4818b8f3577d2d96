//! The lints and warnings that the text alone shows, which the reader has found.

use spectra_cores_module::{Edit, Element, Slip, SlipKind};

use crate::{Fix, FixKind, Module, Related, Warning, WarningKind};

pub(crate) fn find(module: &Module, kinds: &[SlipKind]) -> Vec<Warning> {
    let slips = module.slips().iter().filter(|it| kinds.contains(&it.kind));
    slips.map(|it| convert(module, it)).collect()
}

fn convert(module: &Module, slip: &Slip) -> Warning {
    let fix = |(title, edits): &(String, Vec<Edit>)| Fix {
        kind: FixKind::Change,
        title: title.clone(),
        edits: edits.clone(),
    };
    let kind = match slip.kind {
        SlipKind::NotSpectra => Some(WarningKind::NotSpectra),
        SlipKind::SpectraDiffers => Some(WarningKind::SpectraDiffers),
        SlipKind::ConstantCondition => Some(WarningKind::ConstantCondition),
        SlipKind::InitialOnly => Some(WarningKind::InitialOnly),
        SlipKind::Precedence => Some(WarningKind::Precedence),
        SlipKind::Other => None,
    };
    let (fact, span) = (&slip.message, &slip.span);
    // The last, since a counter comes before its clauses.
    let holds = |it: &&Element| it.span.as_ref().is_some_and(|it| it.contains(span));
    let id = module.elements().iter().rfind(holds).map(|it| it.id);
    Warning {
        kind,
        ids: kind.map(|_| Vec::from_iter(id)),
        span: Some(span.clone()),
        caveat: (slip.kind == SlipKind::SpectraDiffers)
            .then(|| format!("{} {fact}", place(span.file.as_deref(), span.start.line))),
        related: Vec::from_iter(slip.related.iter().map(|it| Related::new(&it.0, it.1))),
        fixes: slip.fixes.iter().map(fix).collect(),
        ..Warning::new(id, fact).advising(slip.advice.as_deref())
    }
}

pub(super) fn place(file: Option<&str>, line: u32) -> String {
    match file {
        Some(file) => format!("on line {line} of {file}"),
        None => format!("on line {line}"),
    }
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::ConstantCondition;
    use crate::lints::fixture::check;

    const HEAD: &str =
        "env Int(0..3) x; sys Int(1..900000) y; sys {A, B} e; env {C, D} f; sys boolean[4] b;";

    #[test]
    fn a_comparison_with_one_outcome_is_named() {
        for (rule, place, sentence) in [
            (
                "x + 1 > 4",
                "x + 1 > 4",
                "always false, since `x` is within 0..3",
            ),
            (
                "y + x >= 1",
                "y + x >= 1",
                "always true, since `x` is within 0..3 and `y` is",
            ),
            ("2 * x = 3", "2 * x = 3", "always false"),
            ("next(x) = x + 4", "next(x) = x + 4", "always false"),
            (
                "next(e) != next(e)",
                "next(e) != next(e)",
                "always false, whatever values",
            ),
            ("forall i in Int(4..6). x < i", "x < i", "always true"),
            ("b[1] = (x - 4 = 0)", "x - 4 = 0", "always false"),
        ] {
            check(
                ConstantCondition,
                &format!("{HEAD} gar G b[0] | ({rule});"),
                &[(place, sentence)],
            );
        }
    }

    #[test]
    fn a_comparison_that_varies_with_values_or_instances_is_not() {
        for rule in [
            "next(x) = x + 3",
            "x mod 2 = 1",
            "y = 899999",
            "e = A",
            "b[x] = b[0]",
            "forall i in Int(0..4). x < i",
            "forall i in Int(0..3). i > 0 -> b[i]",
            "forall i in Int(0..1). x + 9 * i > 5",
            "N > 2",
        ] {
            check(
                ConstantCondition,
                &format!("{HEAD} define N := 3; gar G {rule};"),
                &[],
            );
        }
    }
}
