//! How soon and how well `fix` or `suggest` cures known mistakes.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;
use std::time::Instant;

use spectra_cores_api::{Cancellation, Event, Request, analyze_with};

use super::median;
use super::mistake::{Case, Mistake, WRONG};
use crate::Fallible;

/// So many cures of each case count.
const SHOWN: usize = 5;

pub fn measure(cases: &[Case], root: &Path, request: &Request) -> Fallible<()> {
    let mut out = io::stdout();
    let mut waits = Vec::new();
    // For each mark, the rank of the first cure that earns it, in each case that has one.
    let mut ranks = BTreeMap::<_, Vec<usize>>::new();
    for (number, case) in cases.iter().enumerate() {
        let mistake = Mistake::read(case, root)?;
        let (started, mut wait) = (Instant::now(), f64::INFINITY);
        let mut observer = |event: &Event| {
            if matches!(event, Event::Fix { .. } | Event::Suggestion { .. }) {
                wait = wait.min(started.elapsed().as_secs_f64());
            }
        };
        let never = &Cancellation::new();
        let report = analyze_with(&mistake.faulty, request, &mut observer, never)?;
        let seconds = report.statistics.seconds;
        writeln!(
            out,
            "{number}: first after {wait:.2} s, all after {seconds:.2} s"
        )?;
        waits.push(wait);

        let fixes = report.fixes.iter().flatten();
        let suggestions = report.suggestions.iter().flatten();
        let cures = fixes
            .map(|it| mistake.judge_fix(it))
            .chain(suggestions.map(|it| mistake.judge_suggestion(it)));
        let mut earned = BTreeMap::new();
        for (cure, rank) in cures.zip(1..=SHOWN) {
            let (text, marks) = cure?;
            writeln!(out, "    {text}  [{}]", marks.join(", "))?;
            for mark in marks {
                earned.entry(mark).or_insert(rank);
            }
        }
        for (mark, rank) in earned {
            ranks.entry(mark).or_default().push(rank);
        }
    }
    let count = cases.len();
    writeln!(out, "\nof {count} cases, among the first 1, 3 and {SHOWN}:")?;
    for (mark, ranks) in &ranks {
        for most in [1, 3, SHOWN] {
            let among = ranks.iter().filter(|&&rank| rank <= most);
            write!(out, "{:>4} ", among.count())?;
        }
        writeln!(out, "{mark}")?;
    }
    writeln!(out, "the first after {:.2} s in the median", median(waits)?)?;
    match ranks.contains_key(WRONG) {
        true => Err("a cure is wrong".into()),
        false => Ok(()),
    }
}
