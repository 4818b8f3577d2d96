//! Standard output. Styles are dropped unless it is a terminal that wants them. The first failed
//! write ends all writing; it is an error unless the reader merely went away.

use std::io::{self, ErrorKind, Write};

use anstream::AutoStream;

pub struct Output {
    stream: AutoStream<io::Stdout>,
    failure: Option<io::Error>,
}

impl Output {
    pub fn new() -> Self {
        Self {
            stream: anstream::stdout(),
            failure: None,
        }
    }

    /// Writes and flushes, so that a pipe sees each core when it is found.
    pub fn write(&mut self, text: &str) {
        if self.failure.is_none() {
            let written = self.stream.write_all(text.as_bytes());
            self.failure = written.and_then(|()| self.stream.flush()).err();
        }
    }

    /// Whether nothing more can be written. A closed pipe shows without a write, because the next
    /// write may be hours away.
    pub fn is_lost(&mut self) -> bool {
        if self.failure.is_none() && reader_has_left() {
            self.failure = Some(ErrorKind::BrokenPipe.into());
        }
        self.failure.is_some()
    }

    pub fn finish(self) -> Result<(), String> {
        match self.failure {
            Some(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(format!("cannot write to standard output: {error}"))
            }
            _ => Ok(()),
        }
    }
}

/// Writes an answer that comes in one piece.
pub fn print(text: &str) -> Result<(), String> {
    let mut output = Output::new();
    output.write(text);
    output.finish()
}

/// The columns that standard output has: `COLUMNS`, else the terminal's, else 100.
pub fn width() -> usize {
    let stated = || std::env::var("COLUMNS").ok()?.parse::<u16>().ok();
    let measured = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
    let columns = stated().filter(|&columns| columns > 0).or_else(measured);
    columns.unwrap_or(100).into()
}

#[cfg(unix)]
fn reader_has_left() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    let stdout = io::stdout();
    let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
    poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0]
            .revents()
            .intersects(PollFlags::ERR | PollFlags::HUP)
}

/// Windows cannot poll a pipe, and a reader would take an empty write for the end of the file.
#[cfg(windows)]
#[allow(unsafe_code)]
fn reader_has_left() -> bool {
    use std::os::windows::io::AsRawHandle;

    use windows_sys::Wdk::Storage::FileSystem::{
        FILE_PIPE_CLOSING_STATE, FILE_PIPE_LOCAL_INFORMATION, FilePipeLocalInformation,
        NtQueryInformationFile,
    };

    let mut pipe = FILE_PIPE_LOCAL_INFORMATION::default();
    // SAFETY: both buffers outlive the call, and the length is that of the second. A handle that
    // is closed or is no pipe gives an error status.
    let status = unsafe {
        NtQueryInformationFile(
            io::stdout().as_raw_handle(),
            &mut Default::default(),
            (&raw mut pipe).cast(),
            size_of_val(&pipe) as u32,
            FilePipeLocalInformation,
        )
    };
    status == 0 && pipe.NamedPipeState == FILE_PIPE_CLOSING_STATE
}
