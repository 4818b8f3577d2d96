//! What this build offers: what `plugin.toml` says, and what a menu needs.

use serde_json::{Map, Value, json};
use spectra_cores_api::Analysis;

pub(crate) fn describe() -> Value {
    let analyses = Analysis::ALL
        .iter()
        .map(|analysis| (analysis.name().to_owned(), json!(analysis.algorithms())));
    let descriptions = Analysis::ALL.iter().map(|name| {
        let (title, about, needs) = (name.name(), name.name(), *name == Analysis::Verify);
        json!({"name": name, "title": title, "about": about, "needs_options": needs})
    });
    json!({
        "name": spectra_cores_interface::NAME,
        "version": env!("CARGO_PKG_VERSION"),
        "abi_version": spectra_cores_interface::ABI_VERSION,
        "analyses": analyses.collect::<Map<_, _>>(),
        "descriptions": Value::from_iter(descriptions),
    })
}
