//! A pipe or a device that the user has named. The wait for its writer ends at the limits that govern
//! the reading.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub fn is_stream(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|it| !it.is_file() && !it.is_dir())
}

pub struct Stream(io::Result<File>);

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let file = (self.0.as_mut()).map_err(|it| io::Error::new(it.kind(), it.to_string()))?;
        #[cfg(unix)]
        wait_for(file);
        file.read(buffer)
    }
}

#[cfg(unix)]
impl Stream {
    pub fn standard_input() -> Self {
        use std::os::fd::AsFd;
        Self(io::stdin().as_fd().try_clone_to_owned().map(File::from))
    }

    pub fn at(path: &Path) -> Self {
        use rustix::fs::{Mode, OFlags, fcntl_setfl, open};
        // Otherwise even opening a named pipe waits for a writer.
        let opened = open(path, OFlags::RDONLY | OFlags::NONBLOCK, Mode::empty());
        let opened = opened.and_then(|it| fcntl_setfl(&it, OFlags::empty()).map(|()| it));
        Self(opened.map(File::from).map_err(Into::into))
    }
}

#[cfg(unix)]
fn wait_for(file: &File) {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use spectra_cores_context::Context;

    const TICK: Timespec = Timespec {
        tv_sec: 0,
        tv_nsec: 50_000_000,
    };
    let mut watched = [PollFd::new(file, PollFlags::IN)];
    while let Ok(0) | Err(rustix::io::Errno::INTR) = poll(&mut watched, Some(&TICK)) {
        if let Some(Err(halt)) = Context::governing().map(|it| it.poll()) {
            halt.unwind()
        }
    }
}

/// Windows cannot poll a pipe.
#[cfg(windows)]
impl Stream {
    pub fn standard_input() -> Self {
        use std::os::windows::io::AsHandle;
        Self(io::stdin().as_handle().try_clone_to_owned().map(File::from))
    }

    pub fn at(path: &Path) -> Self {
        Self(File::open(path))
    }
}
