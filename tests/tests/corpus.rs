//! Real specifications against their known answers.
//!
//! `SPECTRA_CORES_CORPUS` names the corpus; without it these tests are skipped. They take the quick
//! entries, unless `SPECTRA_CORES_CORPUS_ALL=1` asks for all. Then each analysis, and the
//! verification of each module's unlisted cores, stops after `SPECTRA_CORES_CORPUS_SECONDS` (10);
//! what was found is checked, and what stayed incomplete is named. Of a module's unlisted cores, a
//! seeded sample of `SPECTRA_CORES_CORPUS_SAMPLE` (200) is verified; 0 verifies all, however long it takes.

use std::collections::{BTreeSet, HashMap};
use std::time::{Duration, Instant};

use spectra_cores_api::module::ElementKind;
use spectra_cores_api::{Analysis, Module, Report, Request, Stop, Verdict, analyze};
use spectra_cores_game::{Context, Game, Halt, Set, Settings};
use spectra_cores_tests::corpus::{Entry, entries, limit_for_all, say};
use spectra_cores_tests::oracle::{Ids, sorted};
use spectra_cores_tests::setting;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The requests to put to an entry: with a time limit all of them, and without one the quick ones.
fn requests(entry: &Entry, limit: Option<f64>) -> impl Iterator<Item = Request> {
    use Analysis::*;
    let analyses: &[_] = if entry.is_realizable() {
        &[Check, Core, Assumptions]
    } else {
        &[Check, Core, All, Intersection, Smallest, Repairs]
    };
    analyses.iter().filter_map(move |&analysis| {
        let mut request = Request::new(analysis);
        request.timeout_seconds = limit;
        request.verify = analysis == Assumptions;
        let has_answer = analysis != Repairs || entry.repairs.is_some();
        let is_quick = entry.is_quick(!matches!(analysis, Check | Core));
        (has_answer && (limit.is_some() || is_quick)).then_some(request)
    })
}

fn compare(entry: &Entry, request: &Request, report: &Report) -> Outcome {
    let cores = report.cores.as_deref().unwrap_or_default();
    let at_a_limit = request.timeout_seconds.is_some()
        && matches!(report.stopped_by, Some(Stop::Timeout | Stop::Memory));
    let fault = if !report.complete && !at_a_limit {
        Some(format!("stopped by {:?}", report.stopped_by))
    } else if report.verdict.name() != entry.verdict
        && (report.complete || report.verdict != Verdict::Unknown)
    {
        Some(format!("the verdict is {}", report.verdict))
    } else if report.analysis == Analysis::Assumptions {
        (report.complete && (cores.len(), report.verified) != (1, Some(true)))
            .then(|| format!("{cores:?} is not one verified core: {:?}", report.warnings))
    } else if matches!(report.analysis, Analysis::Core | Analysis::Smallest)
        && report.complete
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
            .or_else(|| size_fault(entry, report))
            .or_else(|| repairs_fault(entry, report))
    };
    fault.map_or(Ok(()), |fault| {
        Err(format!("{}: {fault}", report.analysis).into())
    })
}

/// A smallest core is no larger than any listed one. If the list is complete it is in the list, and
/// so has the size of the least.
fn size_fault(entry: &Entry, report: &Report) -> Option<String> {
    let least = entry.cores.iter().map(Vec::len).min()? as u64;
    let size = report.cores.iter().flatten().next()?.len() as u64;
    let bound = report.lower_bound;
    let unproved = report.analysis == Analysis::Smallest && report.complete && bound != Some(size);
    (unproved || bound > Some(least))
        .then(|| format!("size {size} with the bound {bound:?}, but a listed core has {least}"))
}

fn repairs_fault(entry: &Entry, report: &Report) -> Option<String> {
    let listed = sorted(entry.repairs.as_ref()?);
    let found = sorted(report.repairs.as_ref()?);
    let wrong = found
        .iter()
        .find(|repair| listed.binary_search(repair).is_err());
    wrong
        .map(|repair| format!("{repair:?} is not a repair"))
        .or_else(|| {
            (report.complete && found != listed)
                .then(|| format!("there are {} repairs, not {}", listed.len(), found.len()))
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

/// Checks from the definition, with every shortcut off, that each set is a core, and counts them.
fn verify(module: &Module, cores: &[Ids], limit: Option<f64>, verified: &mut usize) -> Outcome {
    let mut context = Context::default();
    context.deadline = limit.map(|seconds| Instant::now() + Duration::from_secs_f64(seconds));
    let mut game = Game::new(module, Settings::plain(), context)?;
    let mut known: HashMap<Ids, bool> = HashMap::new();
    let mut is_realizable = |guarantees: Ids| -> Outcome<bool> {
        if let Some(&answer) = known.get(&guarantees) {
            return Ok(answer);
        }
        let mut chosen = Set::new();
        for (index, element) in module.elements().iter().enumerate() {
            if element.kind == ElementKind::Assumption || guarantees.contains(&element.id) {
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
        *verified += 1;
    }
    Ok(())
}

/// What was and was not done for an entry that showed no fault.
#[derive(Default)]
struct Tally {
    unlisted: usize,
    verified: usize,
    incomplete: Vec<&'static str>,
}

fn examine(entry: &Entry, requests: &[Request], limit: Option<f64>) -> Outcome<Tally> {
    let module = Module::from_file(&entry.module)?;
    let (mut tally, mut unlisted) = (Tally::default(), BTreeSet::new());
    for request in requests {
        let report = analyze(&module, request)?;
        compare(entry, request, &report)?;
        if !report.complete {
            tally.incomplete.push(report.analysis.name());
        }
        if report.analysis != Analysis::Assumptions {
            let cores = report.cores.into_iter().flatten();
            unlisted.extend(cores.filter(|core| !entry.cores.contains(core)));
        }
    }
    tally.unlisted = unlisted.len();
    let mut sample = Vec::from_iter(unlisted);
    fastrand::Rng::with_seed(0).shuffle(&mut sample);
    let most = setting("SPECTRA_CORES_CORPUS_SAMPLE", 200);
    if most > 0 {
        sample.truncate(most);
    }
    if !sample.is_empty() {
        let limit = limit.filter(|_| most > 0);
        match verify(&module, &sample, limit, &mut tally.verified) {
            Err(halt) if halt.downcast_ref() == Some(&Halt::Timeout) => {
                tally.incomplete.push("verification");
            }
            outcome => outcome?,
        }
    }
    Ok(tally)
}

#[test]
fn answers_agree_with_the_corpus() {
    let Some(entries) = entries("the corpus's answers") else {
        return;
    };
    let limit = limit_for_all();
    let (mut analysed, mut unlisted, mut verified) = (0, 0, 0);
    let (mut incomplete, mut faults) = (Vec::new(), Vec::new());
    for entry in &entries {
        // An entry with no request must still load.
        let requests: Vec<_> = requests(entry, limit).collect();
        analysed += usize::from(!requests.is_empty());
        let name = entry.name();
        match examine(entry, &requests, limit) {
            Ok(tally) => {
                if limit.is_some() {
                    say(&format!(
                        "{name}: agrees; {} of {} unlisted cores verified",
                        tally.verified, tally.unlisted
                    ));
                }
                if !tally.incomplete.is_empty() {
                    incomplete.push(format!(
                        "INCOMPLETE {name}: {}",
                        tally.incomplete.join(", ")
                    ));
                }
                unlisted += tally.unlisted;
                verified += tally.verified;
            }
            Err(fault) => {
                let fault = format!("{name}: {fault}");
                say(&fault);
                faults.push(fault);
            }
        }
    }
    incomplete.iter().for_each(|line| say(line));
    say(&format!(
        "analysed {analysed} of {} modules, {} incompletely; {verified} of {unlisted} unlisted cores verified",
        entries.len(),
        incomplete.len()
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
