//! Writes edits back to the files that a module was read from, and keeps every other byte.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use spectra_cores_module::{Edit, SourceFile};
use tempfile::NamedTempFile;

use crate::encoding::Encoding;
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
    /// The new text has a character that the file's encoding lacks.
    #[error("{0} is in Windows-1252, which lacks a character of the new text; save it as UTF-8")]
    Unencodable(PathBuf),
    /// The system refused to read or replace this file.
    #[error("cannot rewrite {0}: {1}")]
    Io(PathBuf, io::Error),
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
/// Each file keeps its encoding and permissions, and is replaced in one step. None is replaced until
/// all are found unchanged and all new content is written.
pub fn rewrite(files: &[SourceFile], edits: &[Edit]) -> Result<(), RewriteError> {
    let files = Vec::from_iter(edits_by_file(files, edits));
    if files.iter().map(|it| it.1.len()).sum::<usize>() != edits.len() {
        return Err(RewriteError::Unfit);
    }
    let failed = |file: &SourceFile, error| RewriteError::Io(file.path.clone(), error);
    let mut ready = Vec::new();
    for (file, edits) in files {
        let target = Disk.identify(&file.path).map_err(|it| failed(file, it))?;
        let old = Disk.read(&target).map_err(|it| failed(file, it))?;
        let encoding = Encoding::between(&old, &file.text);
        let encoding = encoding.ok_or_else(|| RewriteError::Changed(file.path.clone()))?;
        if !edits.is_empty() {
            let new = encoding.encode(&file.edited(edits).ok_or(RewriteError::Unfit)?);
            let new = new.ok_or_else(|| RewriteError::Unencodable(file.path.clone()))?;
            let twin = twin(&target, &new).map_err(|it| failed(file, it))?;
            ready.push((file, twin, target));
        }
    }
    for (file, twin, target) in ready {
        twin.persist(target).map_err(|it| failed(file, it.error))?;
    }
    Ok(())
}

/// A temporary file beside `target` that is like it but for its content.
fn twin(target: &Path, content: &[u8]) -> io::Result<NamedTempFile> {
    // A rename would pass over the file's own protection.
    File::options().write(true).open(target)?;
    let like = fs::metadata(target)?;
    if like.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut twin = NamedTempFile::new_in(target.parent().unwrap_or(target))?;
    twin.write_all(content)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Few users may give a file away, but most may choose its group.
        let _ = fchown(&twin, Some(like.uid()), Some(like.gid()))
            .or_else(|_| fchown(&twin, None, Some(like.gid())));
    }
    twin.as_file().set_permissions(like.permissions())?;
    twin.as_file().sync_all()?;
    Ok(twin)
}
