//! Writes edits back to the files that a module was read from, and keeps every other byte.
//!
//! A file is written in place. A new file under its name would lack its owner, ACL, extended
//! attributes and hard links, and not every user can copy those. A backup covers a crash.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use spectra_cores_module::{Edit, SourceFile, decode_text, encode_like};
use tempfile::NamedTempFile;

use crate::provider::{Disk, Provider};

/// Why edits were not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RewriteError {
    /// The edits were made for other text than this file now has.
    #[error("{0} has changed since it was read")]
    Changed(PathBuf),
    /// The edits overlap, or lie outside the sources.
    #[error("the edits do not fit the source")]
    Unfit,
    /// The file's encoding lacks a character of the new text, or has two codes for one of the old.
    #[error("{0} is in a code page in which this edit cannot be written; save it as UTF-8")]
    Unencodable(PathBuf),
    /// The system refused to read or write this file.
    #[error("cannot rewrite {0}: {1}")]
    Io(PathBuf, io::Error),
    /// A write failed, and so did taking it back. After any other error, no file has changed.
    #[error("{cause}{}", where_to_restore(.backups))]
    Unrestored {
        /// The write that failed.
        cause: Box<Self>,
        /// Each file that stays changed, and the file that has its old content.
        backups: Vec<(PathBuf, PathBuf)>,
    },
}

fn where_to_restore(backups: &[(PathBuf, PathBuf)]) -> String {
    String::from_iter(backups.iter().map(|(file, backup)| {
        let (file, backup) = (file.display(), backup.display());
        format!("; {file} stays changed, and its old content is in {backup}")
    }))
}

/// Each of a module's [`sources`](spectra_cores_module::Module::sources), with those of `edits` that
/// lie in it.
pub fn edits_by_file<'e>(
    files: &'e [SourceFile],
    edits: &'e [Edit],
) -> impl Iterator<Item = (&'e SourceFile, Vec<&'e Edit>)> {
    files.iter().enumerate().map(move |(index, file)| {
        let name = (index > 0).then(|| file.path.to_string_lossy());
        let is_own = |edit: &&Edit| edit.span.file.as_deref() == name.as_deref();
        (file, edits.iter().filter(is_own).collect())
    })
}

/// Makes `edits` in the [`sources`](spectra_cores_module::Module::sources) of a module on the disk.
///
/// Only the content of a file changes, in its own encoding. None is written until all are found
/// unchanged and writable, and if one write fails, the others are taken back.
pub fn rewrite(files: &[SourceFile], edits: &[Edit]) -> Result<(), RewriteError> {
    let files = Vec::from_iter(edits_by_file(files, edits));
    if files.iter().map(|it| it.1.len()).sum::<usize>() != edits.len() {
        return Err(RewriteError::Unfit);
    }
    let failed = |file: &SourceFile, error| RewriteError::Io(file.path.clone(), error);
    let mut changes = Vec::new();
    for (file, edits) in files {
        let target = Disk.identify(&file.path).map_err(|it| failed(file, it))?;
        let old = Disk.read(&target).map_err(|it| failed(file, it))?;
        if !decode_text(&old).is_ok_and(|it| it == file.text) {
            return Err(RewriteError::Changed(file.path.clone()));
        }
        if !edits.is_empty() {
            let text = file.edited(edits).ok_or(RewriteError::Unfit)?;
            let keeps_other_bytes = encode_like(&old, &file.text).is_some_and(|it| it == old);
            let new = encode_like(&old, &text).filter(|_| keeps_other_bytes);
            let new = new.ok_or_else(|| RewriteError::Unencodable(file.path.clone()))?;
            let change = Change::prepare(&file.path, &target, old, new);
            changes.push(change.map_err(|it| failed(file, it))?);
        }
    }
    make(changes)
}

fn make(mut changes: Vec<Change>) -> Result<(), RewriteError> {
    let failure = changes.iter().enumerate().find_map(|(index, change)| {
        let error = change.write(&change.new).err()?;
        Some((index, RewriteError::Io(change.path.clone(), error)))
    });
    let Some((last, cause)) = failure else {
        return Ok(());
    };
    // The last one first, since it may hold the room that the others need.
    let backups = Vec::from_iter(changes.drain(..=last).rev().filter_map(Change::take_back));
    Err(match backups.is_empty() {
        true => cause,
        false => RewriteError::Unrestored {
            cause: cause.into(),
            backups,
        },
    })
}

/// A file that is ready to be written.
struct Change {
    path: PathBuf,
    file: File,
    old: Vec<u8>,
    new: Vec<u8>,
    backup: NamedTempFile,
}

impl Change {
    fn prepare(path: &Path, target: &Path, old: Vec<u8>, new: Vec<u8>) -> io::Result<Self> {
        let file = File::options().write(true).open(target)?;
        // The system would let root write it.
        if file.metadata()?.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let folder = target.parent().unwrap_or(target);
        let mut backup = NamedTempFile::with_suffix_in(".spectra.orig", folder)?;
        backup.as_file_mut().write_all(&old)?;
        backup.as_file().sync_all()?;
        Ok(Self {
            path: path.into(),
            file,
            old,
            new,
            backup,
        })
    }

    /// Cuts the file last, so that on a full disk it keeps the room for its old content.
    fn write(&self, content: &[u8]) -> io::Result<()> {
        let mut file = &self.file;
        file.rewind()?;
        file.write_all(content)?;
        file.set_len(content.len() as u64)?;
        file.sync_all()
    }

    /// The file and its backup, if it stays changed.
    fn take_back(mut self) -> Option<(PathBuf, PathBuf)> {
        if self.write(&self.old).is_ok() || fs::read(&self.path).is_ok_and(|it| it == self.old) {
            return None;
        }
        self.backup.disable_cleanup(true);
        Some((self.path, self.backup.path().into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The system refuses a write to it, as it would on a failing disk.
    fn failing(path: &Path) -> Change {
        let file = File::open(path).unwrap();
        Change {
            file,
            ..sound(path)
        }
    }

    fn sound(path: &Path) -> Change {
        Change::prepare(path, path, b"old".into(), b"longer".into()).unwrap()
    }

    #[test]
    fn a_failed_write_is_taken_back_or_leaves_a_backup() {
        let folder = tempfile::tempdir().unwrap();
        let paths = ["first", "second", "third"].map(|it| folder.path().join(it));
        paths.iter().for_each(|it| fs::write(it, "old").unwrap());
        let changes = || vec![sound(&paths[0]), failing(&paths[1]), sound(&paths[2])];
        let on_disk = || paths.each_ref().map(|it| fs::read_to_string(it).unwrap());

        let error = make(changes()).unwrap_err();
        assert!(matches!(error, RewriteError::Io(path, _) if path == paths[1]));
        assert_eq!(on_disk(), ["old"; 3]);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);

        let changes = changes();
        let backup = changes[1].backup.path().to_owned();
        fs::write(&paths[1], "lod").unwrap();
        let message = make(changes).unwrap_err().to_string();
        let end = format!(
            "second stays changed, and its old content is in {}",
            backup.display()
        );
        assert!(message.ends_with(&end), "{message}");
        assert_eq!(on_disk(), ["old", "lod", "old"]);
        assert_eq!(fs::read_to_string(backup).unwrap(), "old");
    }
}
