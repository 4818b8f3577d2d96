//! The entry point for Rust hosts: the `abi_stable` root module.

use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{ROption, RResult, RSlice, RStr, RString};
use spectra_cores_api::{Cancellation, Module, Request};
use spectra_cores_interface::{self as interface, JobBox, ModuleBox, ObserverMut, Root, RootRef};
use spectra_cores_spectra::Overlay;

use crate::failure::{Failure, Outcome, guard, level_filter};
use crate::relay::{Message, Relay};
use crate::source::Reading;

type Reply<T> = RResult<T, interface::Failure>;

#[abi_stable::export_root_module]
fn root() -> RootRef {
    Root {
        capabilities,
        module_from_json,
        read_source,
    }
    .leak_into_prefix()
}

fn reply<T>(body: impl FnOnce() -> Outcome<T>) -> Reply<T> {
    let convert = |failure: Failure| interface::Failure {
        code: failure.code as u32,
        element: failure.element().into(),
        message: failure.message.into(),
    };
    guard(body).map_err(convert).into()
}

fn to_json(value: &impl serde::Serialize) -> Outcome<RString> {
    Ok(serde_json::to_string(value)?.into())
}

extern "C" fn capabilities() -> Reply<RString> {
    reply(|| to_json(&crate::capabilities::describe()))
}

extern "C" fn module_from_json(json: RSlice<'_, u8>) -> Reply<ModuleBox> {
    reply(|| Ok(share(Module::from_json(&json)?)))
}

extern "C" fn read_source(path: RStr<'_>, text: ROption<RStr<'_>>) -> Reply<interface::Source> {
    reply(|| {
        let unsaved = text.into_option().map(|text| (&*path, text.as_str()));
        let reading = Reading::new(&path, &Overlay::from_iter(unsaved))?;
        Ok(interface::Source {
            module: reply(|| reading.module.map(share)),
            description: to_json(&reading.description)?,
        })
    })
}

fn share(module: Module) -> ModuleBox {
    ModuleBox::from_value(SharedModule(module), TD_Opaque)
}

struct SharedModule(Module);

impl interface::Module for SharedModule {
    fn prepare(&self, request: RStr<'_>) -> Reply<JobBox> {
        reply(|| {
            let request: Request = serde_json::from_str(&request).map_err(Failure::in_request)?;
            request.validate()?;
            let job = Job {
                module: self.0.clone(),
                request,
                cancellation: Cancellation::new(),
            };
            Ok(JobBox::from_value(job, TD_Opaque))
        })
    }
}

struct Job {
    module: Module,
    request: Request,
    cancellation: Cancellation,
}

impl interface::Job for Job {
    fn run(&self, mut observer: ObserverMut<'_>) -> Reply<RString> {
        reply(|| {
            let level = level_filter(observer.log_level())?;
            let deliver = &mut |message: Message| match message {
                Message::Event(event) => Ok(observer.event(to_json(event)?.as_rstr())),
                Message::Log { level, text } => Ok(observer.log(level, text.into())),
            };
            let mut relay = Relay { level, deliver };
            to_json(&relay.analyze(None, &self.module, &self.request, &self.cancellation)?)
        })
    }

    fn cancel(&self) {
        self.cancellation.cancel();
    }
}
