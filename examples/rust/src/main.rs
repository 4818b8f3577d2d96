//! Loads the plugin and prints every core of a module: `host PLUGIN_TOML MODULE_JSON`.

use std::error::Error;
use std::process::ExitCode;

use spectra_cores_loader::{Event, Plugin, Request};

fn print(label: &str, ids: &[i64]) {
    let ids: String = ids.iter().map(|id| format!(" {id}")).collect();
    println!("{label}:{ids}");
}

fn run() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [manifest, module] = &arguments[..] else {
        return Err("usage: host PLUGIN_TOML MODULE_JSON".into());
    };
    #[allow(unsafe_code)]
    // SAFETY: whoever runs this host trusts the plugin that they name.
    let plugin = unsafe { Plugin::load(manifest) }?;
    let json = std::fs::read(module).map_err(|error| format!("{module:?}: {error}"))?;
    let job = plugin
        .module_from_json(&json)?
        .prepare(&Request::new("all"))?;
    let report = job.run(&mut |event: &Event| {
        if let ("core", Some(ids)) = (event.name.as_str(), &event.ids) {
            print("core", ids);
        }
    })?;
    if let Some(ids) = &report.intersection {
        print("intersection", ids);
    }
    match report.stopped_by {
        Some(limit) => Err(format!("cut short: {limit}").into()),
        None => Ok(()),
    }
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
