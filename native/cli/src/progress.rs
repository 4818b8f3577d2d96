//! One line on standard error that shows long work is alive. It appears only on a terminal, only
//! after a wait that a person would notice, and is wiped before anything else is written.

use std::io::{self, IsTerminal, Write};

use spectra_cores_api::{Analysis, Event};

use crate::text;

const QUIET_SECONDS: f64 = 0.5;

pub struct Progress {
    enabled: bool,
    /// The columns that the line now covers.
    shown: usize,
    noun: &'static str,
    results: usize,
    /// What the line says of the results so far.
    found: String,
}

impl Progress {
    /// Log lines would tear the line, and tell more than it does, so they turn it off.
    pub fn new(analysis: Analysis) -> Self {
        let enabled = io::stderr().is_terminal() && log::max_level() == log::LevelFilter::Off;
        Self {
            enabled,
            shown: 0,
            noun: analysis.description().lists.unwrap_or("core"),
            results: 0,
            found: String::new(),
        }
    }

    pub fn follow(&mut self, event: &Event) {
        match event {
            Event::Progress(work) => {
                let checks = text::count(work.checks_run, "check");
                self.say(work.seconds, &format!("{checks} run{}", self.found));
            }
            Event::Core { .. } if self.noun != "core" => {}
            Event::Core { .. }
            | Event::Repair { .. }
            | Event::Suggestion { .. }
            | Event::Fix { .. } => {
                self.results += 1;
                self.found = format!(", {} found", text::count(self.results, self.noun));
            }
            Event::Bounds { lower, upper, .. } => {
                self.found = format!(", smallest has {lower} to {upper}");
            }
            _ => {}
        }
    }

    pub fn say(&mut self, seconds: f64, done: &str) {
        if !self.enabled || seconds < QUIET_SECONDS {
            return;
        }
        let line = format!("Working: {seconds:.0} s, {done}. Ctrl-C stops with what is known.");
        // A line that wrapped could not be wiped. The margin is for the terminal's echo of ^C.
        let columns =
            terminal_size::terminal_size_of(io::stderr()).map_or(80, |(width, _)| width.0);
        let room = usize::from(columns).saturating_sub(3);
        self.shown = self.shown.max(line.len()).min(room);
        draw(&format!("\r{}", text::fit(&line, self.shown)));
    }

    pub fn wipe(&mut self) {
        if self.shown > 0 {
            draw(&format!("\r{}\r", " ".repeat(self.shown + "^C".len())));
            self.shown = 0;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.wipe();
    }
}

fn draw(text: &str) {
    // The answer matters more than a progress line that could not be drawn.
    let _ = io::stderr().write_all(text.as_bytes());
}
