//! Measures `fix` on real mistakes, against the edit that their author then made.
//!
//! Each fix is applied to the text and read again, so it is judged apart from the search.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Parser;
use serde::Deserialize;
use spectra_cores_api::module::{Edit, Span};
use spectra_cores_api::{
    Analysis, Cancellation, Event, FixKind, Module, Request, Verdict, analyze, analyze_with,
};
use spectra_cores_spectra::{read_file, read_text};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Counts the cases with a fix, with one in the statement that the author edited, and with that very edit.
#[derive(Parser)]
struct Options {
    /// A JSON list of objects with a `source`, the `line` of its faulty statement, and the `fixed` version
    /// with its `fixed_line`. Without those, the fault is to delete the assumption on that line
    list: PathBuf,
    /// The folder that the paths start from
    root: PathBuf,
    /// The limit for each case
    #[arg(long, value_name = "SECONDS", default_value_t = 20.0)]
    timeout: f64,
    /// Take the cases with these numbers only
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    only: Vec<usize>,
    /// Save each fixed text beside its source, as `NAME.CASE-FIX.spectra`, for another tool to check
    #[arg(long)]
    save: bool,
}

#[derive(Deserialize)]
struct Case {
    source: PathBuf,
    line: u32,
    fixed: Option<PathBuf>,
    fixed_line: Option<u32>,
}

fn main() -> Fallible<()> {
    let options = Options::parse();
    let cases: Vec<Case> = serde_json::from_slice(&fs::read(&options.list)?)?;
    let (mut waits, mut in_place, mut own, mut total, mut wrong) = (Vec::new(), 0, 0, 0, 0);
    let is_wanted = |it: &(usize, &Case)| options.only.is_empty() || options.only.contains(&it.0);
    for (number, case) in cases.iter().enumerate().filter(is_wanted) {
        let path = &options.root.join(&case.source);
        let source = read_file(path)?.into_module();
        let statement = statement_at(&source, case.line)?;
        let (faulty, meant) = match &case.fixed {
            Some(fixed) => (source, read_file(&options.root.join(fixed))?.into_module()),
            None => (
                edited(path, &source, &[Edit::new(statement.clone(), "")])?,
                source,
            ),
        };

        let mut request = Request::new(Analysis::Fix);
        request.timeout_seconds = Some(options.timeout);
        let (started, mut wait) = (Instant::now(), f64::INFINITY);
        let mut observer = |event: &Event| {
            if let Event::Fix { .. } = event {
                wait = wait.min(started.elapsed().as_secs_f64());
            }
        };
        let report = analyze_with(&faulty, &request, &mut observer, &Cancellation::new())?;
        waits.push(wait);
        println!(
            "{number}: line {}, first after {wait:.2} s, all after {:.2} s",
            case.line, report.statistics.seconds
        );

        let (mut any_in_place, mut any_own) = (false, false);
        for (fix, rank) in report.fixes.iter().flatten().zip(1..) {
            let fixed = edited(path, &faulty, &fix.edits)?;
            let check = analyze(&fixed, &Request::new(Analysis::Check))?;
            let is_right = check.verdict == Verdict::Realizable
                && check.warnings.iter().all(|it| it.caveat.is_none());
            let is_inside =
                |it: &Edit| statement.start <= it.span.start && it.span.start < statement.end;
            let is_in_place = case.fixed.is_some()
                && fix.kind != FixKind::Remove
                && fix.edits.iter().any(is_inside);
            let is_own = is_in_place
                && fix.edits.iter().all(is_inside)
                && lowering(&fixed, statement.start.line)?
                    == lowering(&meant, case.fixed_line.unwrap_or(case.line))?;
            (any_in_place, any_own) = (any_in_place | is_in_place, any_own | is_own);
            (total, wrong) = (total + 1, wrong + usize::from(!is_right));
            let marks = [(!is_right, 'W'), (is_in_place, 's'), (is_own, 'o')];
            let marks =
                String::from_iter(marks.map(|(holds, mark)| if holds { mark } else { ' ' }));
            println!("  {marks} {}", fix.title);
            if options.save {
                fs::write(
                    path.with_extension(format!("{number}-{rank}.spectra")),
                    &fixed.sources()[0].text,
                )?;
            }
        }
        (in_place, own) = (
            in_place + usize::from(any_in_place),
            own + usize::from(any_own),
        );
    }
    waits.sort_by(f64::total_cmp);
    let (fixed, median) = (
        waits.iter().filter(|it| it.is_finite()).count(),
        waits.get(waits.len() / 2).ok_or("no case")?,
    );
    println!(
        "{} cases: {fixed} with a fix, {in_place} in the author's statement, {own} the author's edit",
        waits.len()
    );
    println!("{total} fixes, {wrong} wrong; the first after {median:.2} s in the median");
    (wrong == 0).then_some(()).ok_or("a fix is wrong".into())
}

/// The statement that begins on `line`, or else the one that the line is in. Of a counter's elements,
/// the first spans the whole counter.
fn statement_at(module: &Module, line: u32) -> Fallible<Span> {
    let spans = module.elements().iter().filter_map(|it| it.span.clone());
    let around = spans.filter(|it| (it.start.line..=it.end.line).contains(&line));
    let statement = around.min_by_key(|it| it.start.line != line);
    Ok(statement.ok_or(format!("no statement on line {line}"))?)
}

fn edited(path: &Path, module: &Module, edits: &[Edit]) -> Fallible<Module> {
    let text = module.sources()[0]
        .edited(edits)
        .ok_or("the edits do not fit the main file")?;
    Ok(read_text(path, &text)?.into_module())
}

/// The same for two statements that differ only in layout, spelling and name.
fn lowering(module: &Module, line: u32) -> Fallible<Vec<String>> {
    let statement = statement_at(module, line)?;
    let is_inside = |it: &Span| statement.start <= it.start && it.end <= statement.end;
    let elements = module
        .elements()
        .iter()
        .filter(|it| it.span.as_ref().is_some_and(is_inside));
    let constraints = elements.flat_map(|it| &it.constraints);
    let constraints = constraints.map(|it| format!("{:?}", (it.player, it.kind, &it.body)));
    let counters = module
        .variables()
        .iter()
        .filter(|it| it.line == Some(statement.start.line));
    let mut parts =
        Vec::from_iter(constraints.chain(counters.map(|it| format!("{:?}", it.domain))));
    parts.sort();
    Ok(parts)
}
