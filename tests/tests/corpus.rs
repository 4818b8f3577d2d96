//! Real specifications against their known answers.
//!
//! `SPECTRA_CORES_CORPUS` names the corpus; without it these tests are skipped. They take the quick
//! entries, unless `SPECTRA_CORES_CORPUS_ALL=1` asks for all. Where Spectra is slow, `all` and
//! `intersection` then stop after `SPECTRA_CORES_CORPUS_SECONDS` (10), and what they found is checked.

use std::collections::{BTreeSet, HashMap};
use std::io::Write;
use std::path::Path;

use serde::Deserialize;
use spectra_cores_api::{Analysis, Module, Report, Request, Verdict, analyze};
use spectra_cores_game::{Context, Game, Set, Settings};
use spectra_cores_tests::corpus::{self, Entry};
use spectra_cores_tests::oracle::{Ids, sorted};
use spectra_cores_tests::setting;

/// An analysis is quick if Spectra finishes it in this many seconds.
const QUICK_SECONDS: f64 = 4.0;
/// Realizable modules have no recorded time, so their size stands in for it.
const QUICK_BYTES: u64 = 16 * 1024;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// Writes past the test harness, which hides what a passing test prints.
fn say(message: &str) {
    writeln!(std::io::stderr(), "{message}").expect("standard error is open");
}

fn entries(test: &str) -> Option<Vec<Entry>> {
    let Some(directory) = std::env::var_os("SPECTRA_CORES_CORPUS").filter(|path| !path.is_empty())
    else {
        say(&format!(
            "SKIPPED {test}: set SPECTRA_CORES_CORPUS to the corpus directory"
        ));
        return None;
    };
    Some(corpus::read(Path::new(&directory)).expect("SPECTRA_CORES_CORPUS names a corpus"))
}

fn is_quick(entry: &Entry, analysis: Analysis) -> bool {
    let seconds = match (entry.spectra, analysis) {
        (None, _) => return entry.module.metadata().map_or(0, |file| file.len()) <= QUICK_BYTES,
        (Some(times), Analysis::Check | Analysis::Core) => times.core_seconds,
        (Some(times), _) => times.all_seconds,
    };
    seconds.is_some_and(|seconds| seconds <= QUICK_SECONDS)
}

/// The requests to put to an entry. Only those with a time limit may stay incomplete.
fn requests(entry: &Entry, everything: bool) -> impl Iterator<Item = Request> {
    use Analysis::{All, Check, Core, Intersection};
    let analyses: &[_] = if entry.is_realizable() {
        &[Check, Core]
    } else {
        &[Check, Core, All, Intersection]
    };
    analyses.iter().filter_map(move |&analysis| {
        let quick = is_quick(entry, analysis);
        let mut request = Request::new(analysis);
        if !quick && matches!(analysis, All | Intersection) {
            request.timeout_seconds = Some(setting("SPECTRA_CORES_CORPUS_SECONDS", 10.0));
        }
        (quick || everything).then_some(request)
    })
}

fn compare(entry: &Entry, request: &Request, report: &Report) -> Outcome {
    let cores = report.cores.as_deref().unwrap_or_default();
    let fault = if !report.complete && request.timeout_seconds.is_none() {
        Some(format!("stopped by {:?}", report.stopped_by))
    } else if report.verdict.name() != entry.verdict
        && (report.complete || report.verdict != Verdict::Unknown)
    {
        Some(format!("the verdict is {}", report.verdict))
    } else if report.analysis == Analysis::Core
        && cores.len() != usize::from(!entry.is_realizable())
    {
        Some(format!("there are {} cores", cores.len()))
    } else if cores.iter().collect::<BTreeSet<_>>().len() < cores.len() {
        Some("a core is repeated".into())
    } else {
        let all = report.complete && report.analysis == Analysis::All;
        entry
            .contradiction(cores, all)
            .or_else(|| intersection_fault(entry, report))
    };
    fault.map_or(Ok(()), |fault| {
        Err(format!("{}: {fault}", report.analysis).into())
    })
}

fn intersection_fault(entry: &Entry, report: &Report) -> Option<String> {
    let Some(found) = &report.intersection else {
        let owed = matches!(report.analysis, Analysis::All | Analysis::Intersection);
        return (owed && report.complete).then(|| "the intersection is missing".into());
    };
    let mut cores = entry.cores.iter().chain(report.cores.iter().flatten());
    let in_every_core = cores.all(|core| found.iter().all(|id| core.contains(id)));
    let as_listed = entry
        .intersection
        .as_ref()
        .is_none_or(|known| known == found);
    (!in_every_core || !as_listed).then(|| format!("{found:?} is not the intersection"))
}

/// Checks from the definition, with every shortcut off, that each set is a core.
fn verify(entry: &Entry, module: &Module, cores: &BTreeSet<Ids>) -> Outcome {
    #[derive(Deserialize)]
    struct Outline {
        elements: Vec<Element>,
    }
    #[derive(Deserialize)]
    struct Element {
        id: i64,
        kind: String,
    }
    let Outline { elements } = serde_json::from_slice(&std::fs::read(&entry.module)?)?;
    let mut game = Game::new(module, Settings::plain(), Context::default())?;
    let mut known: HashMap<Ids, bool> = HashMap::new();
    let mut is_realizable = |guarantees: Ids| -> Outcome<bool> {
        if let Some(&answer) = known.get(&guarantees) {
            return Ok(answer);
        }
        let mut chosen = Set::new();
        for (index, element) in elements.iter().enumerate() {
            if element.kind == "assumption" || guarantees.contains(&element.id) {
                chosen.insert(index);
            }
        }
        Ok(*known
            .entry(guarantees)
            .or_insert(game.is_realizable(&chosen)?))
    };
    for core in cores {
        if is_realizable(core.clone())? {
            return Err(format!("{core:?} is realizable").into());
        }
        for spare in core {
            if !is_realizable(core.iter().copied().filter(|id| id != spare).collect())? {
                return Err(format!("{core:?} is unrealizable without {spare}").into());
            }
        }
    }
    Ok(())
}

/// Returns how many cores the corpus does not list.
fn examine(entry: &Entry, requests: &[Request]) -> Outcome<usize> {
    let module = Module::from_file(&entry.module)?;
    let mut unlisted = BTreeSet::new();
    for request in requests {
        let report = analyze(&module, request)?;
        compare(entry, request, &report)?;
        unlisted.extend(
            report
                .cores
                .into_iter()
                .flatten()
                .filter(|core| !entry.cores.contains(core)),
        );
    }
    if !unlisted.is_empty() {
        verify(entry, &module, &unlisted)?;
    }
    Ok(unlisted.len())
}

#[test]
fn answers_agree_with_the_corpus() {
    let Some(entries) = entries("the corpus's answers") else {
        return;
    };
    let everything = setting("SPECTRA_CORES_CORPUS_ALL", 0) != 0;
    let (mut analysed, mut unlisted, mut faults) = (0, 0, Vec::new());
    for entry in &entries {
        // An entry with no request must still load.
        let requests: Vec<_> = requests(entry, everything).collect();
        analysed += usize::from(!requests.is_empty());
        let outcome =
            examine(entry, &requests).map_err(|fault| format!("{}: {fault}", entry.name()));
        match outcome {
            Ok(count) if everything => {
                say(&format!(
                    "{}: agrees; {count} unlisted cores verified",
                    entry.name()
                ));
                unlisted += count;
            }
            Ok(count) => unlisted += count,
            Err(fault) => {
                say(&fault);
                faults.push(fault);
            }
        }
    }
    say(&format!(
        "analysed {analysed} of {} modules; {unlisted} unlisted cores verified",
        entries.len()
    ));
    assert!(analysed > 0, "the corpus has no quick entry");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The cores and their intersection of one of the paper's listings, as source lines.
fn lines_of(name: &str) -> Option<(Vec<Vec<u32>>, Vec<u32>)> {
    let entries = entries(name)?;
    let entry = entries
        .iter()
        .find(|entry| entry.name() == name)
        .expect("the corpus has it");
    let module = Module::from_file(&entry.module).expect("it loads");
    let report = analyze(&module, &Request::new(Analysis::All)).expect("a report");
    assert!(report.complete);
    let lines = |ids: &Ids| {
        sorted(
            ids.iter()
                .map(|id| report.elements[id].line.expect("a line")),
        )
    };
    let cores = sorted(report.cores.iter().flatten().map(lines));
    Some((
        cores,
        lines(report.intersection.as_ref().expect("an intersection")),
    ))
}

#[test]
fn the_lift_has_the_six_cores_of_the_paper() {
    let Some((cores, intersection)) = lines_of("paper/lift") else {
        return;
    };
    let expected: [&[u32]; 6] = [
        &[21, 27, 36],
        &[21, 27, 37],
        &[24, 27, 30, 37],
        &[27, 35, 36],
        &[27, 35, 37],
        &[27, 36, 37],
    ];
    assert_eq!(cores, expected);
    assert_eq!(intersection, [27]);
}

#[test]
fn the_monitor_has_the_core_of_the_paper() {
    let Some((cores, _)) = lines_of("paper/monitor") else {
        return;
    };
    assert_eq!(cores, [[4, 8, 9]]);
}
