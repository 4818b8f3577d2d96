//! Small subsets first. Any unrealizable subset proves guarantees unrealizable, and a core is then
//! sought within it, so that no check is of the whole. Most conflicts are of one justice with the
//! safeties near it, and that game leaves out most of the variables.

use spectra_cores_game::Halt;
use spectra_cores_minimize::{Check, Set};

use super::shrinking::core_for_fixed_inputs;
use crate::run::sufficiency::Sufficiency;

/// A subset of `set` that the check holds of, if it holds of `set`.
pub(crate) fn sufficient_subset(check: &mut Sufficiency, set: &Set) -> Result<Option<Set>, Halt> {
    if check.problem.varies_assumptions {
        return Ok(check.holds(set)?.then(|| set.clone()));
    }
    for suspects in check.suspects.clone() {
        if suspects.is_subset(set) && check.holds(&suspects)? {
            return Ok(Some(suspects));
        }
    }
    let elements = check.elements();
    let without_justices = set - &elements.justices;
    if check.holds(&without_justices)? {
        return Ok(Some(without_justices));
    }
    // These are mostly meant as assumptions, and other conflicts then come from their lack.
    let justices = set & &elements.justices;
    let is_on_inputs = |&it: &usize| check.game.variables_read(it).is_subset(&elements.inputs);
    let on_inputs = Set::from_iter(justices.iter().filter(is_on_inputs));
    if !on_inputs.is_empty() && check.holds(&on_inputs)? {
        return Ok(Some(on_inputs));
    }
    if set == check.problem.varied()
        && let Some(core) = core_for_fixed_inputs(check, set)?
    {
        return Ok(Some(core));
    }
    // The second thread checks the whole first. If that is realizable, so is every probe.
    if check.thread() == 1 && !check.holds(set)? {
        return Ok(None);
    }
    let (safeties, initials) = (set & &elements.safeties, set & &elements.initials);
    let nearest = |it| (check.game).by_relevance(&Set::from_iter([it]), &safeties);
    let probed = (justices.iter()).take(check.problem.context.tuning.probed_justices);
    let rankings = Vec::from_iter(probed.map(|it| (it, nearest(it))));
    let probes = [1, 2].into_iter().flat_map(|thirds| {
        rankings
            .iter()
            .map(move |(justice, ranked)| (*justice, &ranked[..ranked.len() * thirds / 3]))
    });
    let probes = probes.map(|(justice, safeties)| initials.with(&[justice]).with(safeties));
    // QuickCore would ask for these anyway, and each shortens the next.
    let justices = justices.to_vec();
    let lengths = std::iter::successors(Some(1), |length| Some(2 * length));
    let lengths = lengths.take_while(|&length| length < justices.len());
    let prefixes = lengths.map(|length| without_justices.with(&justices[..length]));
    for subset in probes.chain(prefixes).chain([set.clone()]) {
        if check.holds(&subset)? {
            return Ok(Some(subset));
        }
    }
    Ok(None)
}
