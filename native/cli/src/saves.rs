//! Notices when one of the files that were read is saved.
//!
//! It polls. That works alike for editors that write in place or rename, on network drives, and for an
//! import that does not exist yet.

use std::collections::HashMap;
use std::fs::File;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use spectra_cores_spectra::{Disk, Provider};

/// Within this time of a save, another may get the same timestamp.
const COARSEST_CLOCK: Duration = Duration::from_secs(3);
const COMPARED_BYTES: u64 = 1 << 20;

/// The disk, with a note of how each file was when it was first asked for.
#[derive(Default)]
pub struct Saves(Mutex<HashMap<PathBuf, Stamp>>);

struct Stamp {
    written: Option<(SystemTime, u64)>,
    /// A hash, for as long as the timestamp is too recent to go by.
    content: Option<u64>,
}

impl Saves {
    pub fn note(&self, path: &Path) {
        self.stamps().entry(path.into()).or_insert_with(|| Stamp {
            written: written(path),
            content: content(path),
        });
    }

    pub fn has_new(&self) -> bool {
        self.stamps().iter_mut().any(|(path, stamp)| {
            let age = stamp.written.and_then(|it| it.0.elapsed().ok());
            let differs = stamp.written != written(path)
                || (stamp.content.is_some() && stamp.content != content(path));
            stamp
                .content
                .take_if(|_| !differs && age > Some(COARSEST_CLOCK));
            differs
        })
    }

    fn stamps(&self) -> MutexGuard<'_, HashMap<PathBuf, Stamp>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Provider for Saves {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        self.note(path);
        Disk.identify(path)
    }
}

fn written(path: &Path) -> Option<(SystemTime, u64)> {
    #[cfg(windows)]
    if let Some(written) = written_without_opening(path) {
        return Some(written);
    }
    let metadata = path.metadata().ok().filter(|it| it.is_file())?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// `metadata` opens the file, and Windows lets no editor replace an open one. `None` for a link.
#[cfg(windows)]
#[allow(unsafe_code)]
fn written_without_opening(path: &Path) -> Option<(SystemTime, u64)> {
    use std::os::windows::ffi::OsStrExt;

    use windows_sys::Win32::Storage::FileSystem::{
        FILE_ATTRIBUTE_REPARSE_POINT, GetFileAttributesExW, GetFileExInfoStandard,
        WIN32_FILE_ATTRIBUTE_DATA,
    };

    let name = Vec::from_iter(path.as_os_str().encode_wide().chain([0]));
    let mut data = WIN32_FILE_ATTRIBUTE_DATA::default();
    // SAFETY: the name ends in a zero, and the buffer is of the type that this level asks for.
    let is_found = unsafe {
        GetFileAttributesExW(name.as_ptr(), GetFileExInfoStandard, (&raw mut data).cast())
    };
    let join = |high, low| u64::from(high) << 32 | u64::from(low);
    // It is only compared, so its epoch does not matter.
    let ticks = data.ftLastWriteTime;
    let time = Duration::from_micros(join(ticks.dwHighDateTime, ticks.dwLowDateTime) / 10);
    let size = join(data.nFileSizeHigh, data.nFileSizeLow);
    let is_plain = is_found != 0 && data.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT == 0;
    is_plain.then(|| (SystemTime::UNIX_EPOCH + time, size))
}

fn content(path: &Path) -> Option<u64> {
    if cfg!(windows) {
        return None;
    }
    let (mut bytes, mut hasher) = (Vec::new(), DefaultHasher::new());
    let file = File::open(Disk.identify(path).ok()?).ok()?;
    file.take(COMPARED_BYTES).read_to_end(&mut bytes).ok()?;
    hasher.write(&bytes);
    Some(hasher.finish())
}
