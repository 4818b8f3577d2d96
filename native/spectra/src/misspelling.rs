//! What a name that is not known may have been meant to be.

/// The candidate that `written` is most likely a misspelling of, if any is close.
pub fn near_name<'c>(written: &str, candidates: impl Iterator<Item = &'c str>) -> Option<&'c str> {
    let tolerance = (written.len() / 3).clamp(1, 3);
    let folded = written.to_ascii_lowercase();
    let nearest = candidates
        .filter(|name| *name != written && name.len().abs_diff(written.len()) <= tolerance)
        .map(|name| {
            (
                strsim::osa_distance(&folded, &name.to_ascii_lowercase()),
                name,
            )
        })
        .filter(|&(distance, _)| distance <= tolerance && distance < written.len())
        .min();
    nearest.map(|(_, name)| name)
}
