//! Opens the library and checks it, each step relying only on what the steps before have shown.

#![allow(unsafe_code, reason = "this file is the boundary")]

use std::mem::ManuallyDrop;
use std::path::Path;

use abi_stable::library::{AbiHeaderRef, LibraryError, ROOT_MODULE_LOADER_NAME_WITH_NUL};
use libloading::Library;
use spectra_cores_interface::{ABI_VERSION, NAME, RootRef};

use crate::error::{parse_reply, received};
use crate::{Capabilities, Error, LoadError, Manifest, Module, Source};

/// A loaded plugin. Its library is never unloaded, so modules and jobs may outlive it.
#[derive(Clone)]
pub struct Plugin {
    root: RootRef,
    capabilities: Capabilities,
}

impl Plugin {
    /// Loads the library that the `plugin.toml` at `manifest` names for this platform.
    ///
    /// # Safety
    ///
    /// Opening a library runs its initializers before anything can be checked, so the file must
    /// be one that the host trusts. The checks catch mistakes, not malice.
    pub unsafe fn load(manifest: impl AsRef<Path>) -> Result<Self, LoadError> {
        let manifest_path = manifest.as_ref();
        let manifest = Manifest::read(manifest_path)?;
        let promised = &manifest.capabilities;
        if promised.name != NAME {
            let cause = format!("it is for {:?}, not {NAME:?}", promised.name);
            return Err(LoadError::Manifest(manifest_path.into(), cause));
        }
        check_abi(manifest_path, promised.abi_version)?;

        let path = manifest.library()?;
        // SAFETY: the caller trusts the file.
        let root = unsafe { open(&path) }?;
        let capabilities: Capabilities = received(root.capabilities()())
            .and_then(|json| parse_reply(&json))
            .map_err(|error| LoadError::Foreign(path.clone(), error.to_string()))?;
        if capabilities.version != promised.version {
            let (found, wanted) = (&capabilities.version, &promised.version);
            let cause = format!("it is release {found:?}, and its manifest says {wanted:?}");
            return Err(LoadError::Version(path, cause));
        }
        Ok(Self { root, capabilities })
    }

    /// What the library says it offers.
    pub fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    /// Reads and validates a module in the `gr1-module` format.
    pub fn module_from_json(&self, json: &[u8]) -> Result<Module, Error> {
        received(self.root.module_from_json()(json.into())).map(Module)
    }

    /// Reads a `.spectra` file and its imports.
    pub fn read_file(&self, path: impl AsRef<Path>) -> Result<Source, Error> {
        self.read(path.as_ref(), None)
    }

    /// Reads `text` as if it were the file at `path`, which need not exist. Imports start from its folder.
    pub fn read_text(&self, path: impl AsRef<Path>, text: &str) -> Result<Source, Error> {
        self.read(path.as_ref(), Some(text))
    }

    fn read(&self, path: &Path, text: Option<&str>) -> Result<Source, Error> {
        let not_unicode = || Error::InvalidRequest(format!("the path {path:?} is not Unicode"));
        let path = path.to_str().ok_or_else(not_unicode)?;
        let reply = self.root.read_source()(path.into(), text.map(Into::into).into());
        Source::new(received(reply)?)
    }
}

fn check_abi(path: &Path, found: u32) -> Result<(), LoadError> {
    if found == ABI_VERSION {
        return Ok(());
    }
    let cause = format!("it has ABI version {found}, and this host needs {ABI_VERSION}");
    Err(LoadError::Version(path.into(), cause))
}

/// Does not use `RootModule::load_from_file`, which remembers one library for the whole process.
unsafe fn open(path: &Path) -> Result<RootRef, LoadError> {
    if matches!(path.try_exists(), Ok(false)) {
        return Err(LoadError::Missing(path.into()));
    }
    // SAFETY: the caller trusts the file's initializers.
    let library = unsafe { Library::new(path) }
        .map_err(|error| LoadError::Unloadable(path.into(), error.to_string()))?;
    // Even a refused library stays: it may have started threads, and the layout checker keeps
    // references into it.
    let library = ManuallyDrop::new(library);
    let lacks = |what| LoadError::Foreign(path.into(), format!("it has no {what}"));

    // SAFETY: this function has this signature in every ABI version.
    let version = unsafe { library.get::<extern "C" fn() -> u32>(b"spectra_cores_abi_version\0") }
        .map_err(|_| lacks("spectra_cores_abi_version"))?;
    check_abi(path, version())?;

    // SAFETY: the symbol is abi_stable's header, whose start is the same in all its versions.
    let header =
        unsafe { library.get::<AbiHeaderRef>(ROOT_MODULE_LOADER_NAME_WITH_NUL.as_bytes()) }
            .map_err(|_| lacks("abi_stable root module"))?;
    let refusal = |error: LibraryError| {
        let cause = error.to_string().trim().to_owned();
        match error {
            LibraryError::IncompatibleVersionNumber { .. }
            | LibraryError::ParseVersionError(_)
            | LibraryError::InvalidAbiHeader(_) => LoadError::Version(path.into(), cause),
            _ => LoadError::Layout(path.into(), cause),
        }
    };
    let header = header.upgrade().map_err(refusal)?;
    if header.root_mod_consts().name() != NAME {
        return Err(lacks("root module of that name"));
    }
    if header.layout().is_none() {
        let cause = "it does not describe its types".into();
        return Err(LoadError::Layout(path.into(), cause));
    }
    header.init_root_module().map_err(refusal)
}
