//! The lints that a comment allows.

use spectra_cores_module::outline::Allowance;
use spectra_cores_spectra::near_name;

use crate::{Module, Warning, WarningKind};

/// Whether a comment allows this warning, by its place or by that of its statement.
pub(super) fn is_allowed(module: &Module, warning: &Warning) -> bool {
    let index = warning.element.and_then(|it| module.index_of(it));
    let element = index.map(|it| &module.elements()[it]);
    let covers = |Allowance { declaration, .. }: &Allowance| {
        let lines = declaration.start.line..=declaration.end.line;
        let is_own = element.is_some_and(|it| match (&it.span, it.line) {
            (Some(span), _) => declaration.contains(span),
            (None, line) => {
                it.file == declaration.file && line.is_some_and(|it| lines.contains(&it))
            }
        });
        is_own || warning.span.iter().any(|it| declaration.contains(it))
    };
    let mut allowances = module.outline().allowances.iter();
    allowances.any(|it| warning.kind.map(WarningKind::name) == Some(&it.kind) && covers(it))
}

/// A warning for each name in such a comment that is no lint's.
pub(super) fn unknown_kinds(module: &Module) -> impl Iterator<Item = Warning> {
    let lints = WarningKind::ALL
        .iter()
        .filter(|&&it| !it.is_vacuity() && it != WarningKind::FailedExpectation);
    let names = lints.map(|it| it.name());
    module.outline().allowances.iter().filter_map(move |it| {
        let warning = || {
            let help = near_name(&it.kind, names.clone()).map(|it| format!("did you mean `{it}`?"));
            let fact = format!("`{}` is no lint, so this allows nothing", it.kind);
            Warning {
                span: Some(it.comment.clone()),
                ..Warning::new(None, fact).advising(help.as_deref())
            }
        };
        names.clone().all(|name| name != it.kind).then(warning)
    })
}
