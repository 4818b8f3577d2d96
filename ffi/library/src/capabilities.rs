//! What this build offers: what `plugin.toml` says, and what a menu needs.

use serde_json::{Map, Value, json};
use spectra_cores_api::{Analysis, WarningKind};

pub(crate) fn describe() -> Value {
    let analyses = Analysis::ALL
        .iter()
        .map(|analysis| (analysis.name().to_owned(), json!(analysis.algorithms())));
    let descriptions = Analysis::ALL.iter().map(|name| {
        let it = name.description();
        json!({"name": name, "title": it.title, "about": it.about, "needs_options": it.needs_ids || it.needs_claim})
    });
    json!({
        "name": spectra_cores_interface::NAME,
        "version": env!("CARGO_PKG_VERSION"),
        "abi_version": spectra_cores_interface::ABI_VERSION,
        "analyses": analyses.collect::<Map<_, _>>(),
        "descriptions": Value::from_iter(descriptions),
        "warning_kinds": WarningKind::ALL,
    })
}
