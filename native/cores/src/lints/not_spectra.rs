//! `not-spectra`: Spectra refuses what the reader has accepted, or reads it differently.

use spectra_cores_module::{Edit, Element, Slip, SlipKind};

use crate::{Fix, FixKind, Module, Warning, WarningKind};

pub(super) fn find(module: &Module) -> Vec<Warning> {
    let fix = |(title, edits): &(String, Vec<Edit>)| Fix {
        kind: FixKind::Change,
        title: title.clone(),
        edits: edits.clone(),
    };
    let warning = |slip: &Slip| {
        let holds = |it: &&Element| it.span.as_ref().is_some_and(|it| it.contains(&slip.span));
        let element = module.elements().iter().rfind(holds).map(|it| it.id);
        Warning {
            kind: Some(match slip.kind {
                SlipKind::NotSpectra => WarningKind::NotSpectra,
            }),
            ids: Some(Vec::from_iter(element)),
            span: Some(slip.span.clone()),
            fixes: slip.fixes.iter().map(fix).collect(),
            ..Warning::new(element, &slip.message)
        }
    };
    module.slips().iter().map(warning).collect()
}
