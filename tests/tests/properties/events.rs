//! Events tell what the report does, in the order found.

use spectra_cores_api::{Analysis, Event, FindingKind, Report, Verdict};
use spectra_cores_tests::oracle::sorted;

use crate::case::Case;

pub fn assert_streamed(case: &Case, events: &[Event], report: &Report) {
    let (mut verdicts, mut cores, mut repairs) = (Vec::new(), Vec::new(), Vec::new());
    let (mut intersections, mut bounds) = (Vec::new(), Vec::new());
    let (mut plays, mut suggestions) = (Vec::new(), Vec::new());
    for event in events {
        match event {
            Event::Verdict { verdict, .. } => verdicts.push(*verdict),
            Event::Core { ids, failure, .. } => cores.push((ids, failure.as_ref())),
            Event::Repair { ids, .. } => repairs.push(ids),
            Event::Intersection { ids, .. } => intersections.push(ids.clone()),
            Event::Bounds { lower, upper, .. } => bounds.push((*lower, *upper)),
            Event::Play { play, .. } => plays.push(play),
            Event::Suggestion { assumptions, .. } => suggestions.push(assumptions),
            _ => {}
        }
    }
    assert_eq!(
        verdicts,
        Some(report.verdict)
            .filter(|&v| v != Verdict::Unknown)
            .as_slice()
    );
    assert_worded(events, report);
    assert_eq!(intersections, report.intersection.as_slice());

    assert_eq!(plays, Vec::from_iter(report.plays.iter().flatten()));
    let suggested = report.suggestions.as_deref().unwrap_or_default();
    assert!(
        suggestions.len() == suggested.len()
            && suggested.iter().all(|it| suggestions.contains(&it))
    );

    cores.sort_by_key(|&(ids, _)| (ids.len(), ids));
    let failure = |index: usize| report.failures.as_ref().map(|failures| &failures[index]);
    let reported = report.cores.iter().flatten().enumerate();
    assert_eq!(
        cores,
        Vec::from_iter(reported.map(|(index, ids)| (ids, failure(index))))
    );

    assert!(
        repairs.is_sorted_by_key(|ids| ids.len()),
        "repairs are not smallest first"
    );
    assert_eq!(sorted(repairs), sorted(report.repairs.iter().flatten()));

    let least = case.least_core_size().unwrap_or(0);
    assert!(
        bounds
            .iter()
            .all(|&(lower, upper)| (lower..=upper).contains(&least))
    );
    assert!(
        bounds.is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1),
        "the bounds widen"
    );
    assert_eq!(bounds.last().map(|&(lower, _)| lower), report.lower_bound);
    if report.analysis == Analysis::Smallest {
        let best = cores.first().map(|(ids, _)| ids.len() as u64);
        assert_eq!(bounds.last().map(|&(_, upper)| upper), best);
    }
}

/// A host that draws the stream says what one that draws the report says.
fn assert_worded(events: &[Event], report: &Report) {
    let streamed = Vec::from_iter(events.iter().filter_map(|it| match it {
        Event::Finding { finding, .. } => Some(finding),
        _ => None,
    }));
    let verdicts = (report.findings.iter()).filter(|it| it.kind == FindingKind::Verdict);
    let last = streamed.iter().rfind(|it| it.kind == FindingKind::Verdict);
    assert_eq!(Vec::from_iter(verdicts), [*last.unwrap()]);
    for told in report.findings.iter().filter(|it| !it.ids.is_empty()) {
        let is_same = |it: &&&spectra_cores_api::Finding| {
            (it.kind, &it.headline, &it.ids) == (told.kind, &told.headline, &told.ids)
        };
        assert_eq!(streamed.iter().filter(is_same).count(), 1, "{told:?}");
    }
}
