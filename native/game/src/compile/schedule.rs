//! The order in which an image takes the rules.
//!
//! The cost of an image grows with the variables that its product reads. So the rules that bring in none
//! come first. Then, as in bucket elimination, come all the rules about one chosen variable, and that
//! variable is next whose rules bring in the fewest bits for those that they let go.

use spectra_cores_context::{Halt, Shortcut};
use spectra_cores_minimize::Set;

use crate::compile::relation::Cluster;
use crate::compile::rulebook::Rulebook;

/// Rules that read the same chosen variables.
#[derive(Default)]
struct Group {
    rules: Vec<usize>,
    chosen: Set,
    support: Set,
}

/// The clusters of these safety `rules`, for an image that quantifies `chosen`. `present` has the
/// variables that its target reads, and gains those of the rules.
pub(crate) fn schedule(
    book: &Rulebook,
    rules: &[usize],
    chosen: &Set,
    present: &mut Set,
) -> Result<Vec<Cluster>, Halt> {
    let clusters_of = |rules: &[usize]| book.safety[1].clusters(&book.rules, rules);
    if book.encoding.owners(chosen).len() > book.tuning.most_scheduled_variables
        || !book.manager.context().takes(Shortcut::Buckets)
    {
        *present |= &Set::union(rules.iter().map(|&it| &book.rules[it].support));
        return clusters_of(rules);
    }
    let (first, rest): (Vec<usize>, Vec<usize>) =
        (rules.iter()).partition(|&&it| book.rules[it].support.is_subset(present));
    let mut groups: Vec<Group> = Vec::new();
    for index in rest {
        let support = &book.rules[index].support;
        let chosen = support & chosen;
        let position = groups.iter().position(|it| it.chosen == chosen);
        let position = position.unwrap_or_else(|| {
            groups.push(Group {
                chosen,
                ..Group::default()
            });
            groups.len() - 1
        });
        groups[position].rules.push(index);
        groups[position].support |= support;
    }

    let mut clusters = clusters_of(&first)?;
    while !groups.is_empty() {
        let open = Set::union(groups.iter().map(|it| &it.chosen));
        let variables = book.encoding.owners(&open);
        let buckets = variables.iter().map(|variable| {
            let bits = book.encoding.diagram_variables(&Set::from_iter([variable]));
            bucket(&groups, &bits, present)
        });
        let best = buckets.min_by_key(|it| it.0).map(|it| it.1);
        let mut rules = Vec::new();
        for (position, group) in std::mem::take(&mut groups).into_iter().enumerate() {
            if best.as_ref().is_none_or(|it| it.contains(position)) {
                *present |= &group.support;
                rules.extend(group.rules);
            } else {
                groups.push(group);
            }
        }
        for cluster in clusters_of(&rules)? {
            let absorb = |last: &mut Cluster| last.absorb(&cluster, book.tactics.merged_nodes);
            if !clusters.last_mut().map_or(Ok(false), absorb)? {
                clusters.push(cluster);
            }
        }
    }
    Ok(clusters)
}

/// The growth in bits, and the positions of the groups that read `bits` or bring in no more than those.
fn bucket(groups: &[Group], bits: &Set, present: &Set) -> (isize, Set) {
    let readers = groups.iter().filter(|it| !it.chosen.is_disjoint(bits));
    let read = Set::union(readers.map(|it| &it.support));
    let known = &read | present;
    let (mut members, mut taken, mut needed) = (Set::new(), Set::new(), Set::new());
    for (position, group) in groups.iter().enumerate() {
        if group.chosen.is_subset(&read) && group.support.is_subset(&known) {
            members.insert(position);
            taken |= &group.chosen;
        } else {
            needed |= &group.chosen;
        }
    }
    let growth = read.count_outside(present) as isize - taken.count_outside(&needed) as isize;
    (growth, members)
}
