//! On random text, each fix keeps what docs/fixes.md promises of its verdict and its lints.

use std::collections::HashSet;

use spectra_cores_api::{Analysis, Request};

use crate::lints::{Fact, facts};
use crate::shrink::OnFailure;
use crate::text::for_each_text;

/// Whether some kind has more facts than before. An edit may move the lines.
fn has_new(before: &HashSet<Fact>, after: &HashSet<Fact>) -> bool {
    let count = |facts: &HashSet<Fact>, kind| facts.iter().filter(|it| it.0 == kind).count();
    after
        .iter()
        .any(|it| count(after, it.0) > count(before, it.0))
}

#[test]
fn every_fix_wins_for_real_and_brings_no_lint() {
    let mut request = Request::new(Analysis::Fix);
    request.tuning = Some("most_candidates=1000".into());
    let (mut kinds, mut judged, mut too_large) = (HashSet::new(), 0, 0);
    for_each_text(40, |text| {
        let fixes = text.answer(&request).fixes.unwrap_or_default();
        assert!(fixes.is_empty() || !text.is_realizable());
        let lints = facts(&text);
        for fix in fixes {
            let _fix = OnFailure::show(&fix);
            let Some(fixed) = text.edited(&fix.edits) else {
                too_large += 1;
                continue;
            };
            let (oracle, assumptions) = (&fixed.oracle, &fixed.oracle.assumptions);
            assert!(fixed.is_realizable(), "the fix leaves a conflict");
            assert!(
                oracle.has_play(assumptions, &oracle.guarantees),
                "no play is left"
            );
            assert!(
                !oracle.can_break(assumptions),
                "the system can break an assumption"
            );
            assert!(!has_new(&lints, &facts(&fixed)), "a lint is new");
            kinds.insert(fix.kind);
            judged += 1;
        }
    });
    assert!(kinds.len() >= 3, "only {kinds:?}");
    assert!(
        too_large * 10 < judged,
        "{too_large} escaped, and {judged} were judged"
    );
}
