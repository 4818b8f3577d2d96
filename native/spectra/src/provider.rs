//! Where the reader gets its files: the disk, a host's unsaved text, or a module's own sources.

use std::collections::HashMap;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use spectra_cores_module::{SourceFile, open_regular};

use crate::{import, limits};

/// Gives the reader the main file and its imports. The defaults are those of the file system.
pub trait Provider: Sync {
    /// The same path for every way to name a file. `NotFound` says that there is no such file.
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        let canonical = path.canonicalize()?;
        // Opening a pipe or a device could wait forever.
        match canonical.is_file() {
            true => Ok(canonical),
            false => Err(io::Error::other("it is not a regular file")),
        }
    }

    /// The content of a file, in any encoding that the reader knows.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        limits::read_source(open_regular(path)?)
    }

    /// The path that `import "written"` means in the file `importer`.
    fn locate(&self, written: &str, importer: &Path) -> PathBuf {
        import::locate(written, importer, |path| self.identify(path).is_ok())
    }

    /// The names of the files beside one that is missing, to suggest another.
    fn siblings(&self, missing: &Path) -> Vec<String> {
        let entries = fs::read_dir(missing.with_file_name("."))
            .into_iter()
            .flatten();
        Vec::from_iter(entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()))
    }
}

/// The file system.
#[derive(Debug, Clone, Copy)]
pub struct Disk;

impl Provider for Disk {}

/// The file system, with some files replaced by text. Those need not exist.
#[derive(Debug, Clone, Default)]
pub struct Overlay(HashMap<PathBuf, String>);

impl<P: AsRef<Path>, T: Into<String>> FromIterator<(P, T)> for Overlay {
    fn from_iter<I: IntoIterator<Item = (P, T)>>(files: I) -> Self {
        let entry = |(path, text): (P, T)| (import::identity(path.as_ref()), text.into());
        Self(files.into_iter().map(entry).collect())
    }
}

impl Provider for Overlay {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        let unsaved = Some(import::identity(path)).filter(|it| self.0.contains_key(it));
        unsaved.map_or_else(|| Disk.identify(path), Ok)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let unsaved = self.0.get(&import::identity(path));
        unsaved.map_or_else(|| Disk.read(path), |text| Ok(text.clone().into()))
    }
}

/// The sources of a module and nothing else, with the text of some replaced.
pub(crate) struct Snapshot<'s> {
    pub files: &'s [SourceFile],
    pub replaced: &'s [(usize, &'s str)],
}

impl Snapshot<'_> {
    fn index(&self, path: &Path) -> io::Result<usize> {
        let index = self.files.iter().position(|file| file.path == path);
        index.ok_or(io::ErrorKind::NotFound.into())
    }
}

impl Provider for Snapshot<'_> {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        self.index(path).map(|_| path.into())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let index = self.index(path)?;
        let replaced = self.replaced.iter().find(|it| it.0 == index);
        Ok(replaced.map_or(&*self.files[index].text, |it| it.1).into())
    }

    fn locate(&self, written: &str, importer: &Path) -> PathBuf {
        let imported = |at: usize| self.files.get(*self.files[at].imports.get(written)?);
        match self.index(importer).ok().and_then(imported) {
            Some(file) => file.path.clone(),
            None => import::locate(written, importer, |path| self.index(path).is_ok()),
        }
    }

    fn siblings(&self, _: &Path) -> Vec<String> {
        Vec::new()
    }
}
