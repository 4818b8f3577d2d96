//! One slip in several places: the other robot's names, or a limit that is repeated in comparisons.

use std::collections::BTreeMap;

use super::RevisionKind;
use super::reviser::{Draft, Reviser, cost};
use crate::names::typed_names;
use crate::syntax::{Base, Form};

impl Reviser<'_> {
    /// The drafts of one statement that mend the same slip, each group as one edit.
    pub fn twins(&self, drafts: &[Draft]) -> Vec<Draft> {
        let mut groups = BTreeMap::<&str, Vec<&Draft>>::new();
        for (slip, draft) in drafts
            .iter()
            .filter_map(|it| Some((it.slip.as_deref()?, it)))
        {
            groups.entry(slip).or_default().push(draft);
        }
        let merge = |(slip, group): (&str, Vec<&Draft>)| {
            let mut edits = Vec::from_iter(group.iter().flat_map(|it| it.edits.clone()));
            edits.sort();
            edits.dedup_by(|later, earlier| later.0.start < earlier.0.end);
            let [(first, _), .., (last, _)] = edits[..] else {
                return None;
            };
            let whole = first.to(last);
            Some(Draft {
                action: format!("change {slip} throughout {}", self.statement.1),
                edits: vec![(whole, self.edited(whole, &edits))],
                cost: group.iter().map(|it| it.cost).min()? + cost::SEVERAL_PLACES,
                cost_alone: 0,
                ..group[0].clone()
            })
        };
        groups.into_iter().filter_map(merge).collect()
    }

    /// Raises the upper bound of a range, and with it the comparisons with that number.
    pub fn moved_bounds(&self) -> Vec<Draft> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for &(declaration, limit, span) in &self.limits {
            let base = typed_names(&declaration.item).first().map(|it| &it.of.base);
            if let Some(Base::Range(bounds)) = base
                && matches!(bounds[1].form, Form::Integer(bound) if bound == limit)
            {
                let key = (declaration.span, limit, self.name_of(declaration));
                groups
                    .entry(key)
                    .or_insert_with(|| vec![bounds[1].span])
                    .push(span);
            }
        }
        let mut drafts = Vec::new();
        for ((statement, limit, name), spans) in groups {
            for (step, cost) in [
                (1, cost::OFF_BY_ONE),
                (2, cost::OFF_BY_ONE + 1),
                (3, cost::OFF_BY_TWO),
                (4, cost::OFF_BY_TWO + 1),
            ] {
                let raised = limit.saturating_add(step);
                let action = format!(
                    "raise the limit of {name} from {limit} to {raised}, also where it is compared"
                );
                let edits = spans.iter().map(|&it| (it, raised.to_string())).collect();
                drafts.push(Draft::new(
                    RevisionKind::Change,
                    cost + cost::SEVERAL_PLACES,
                    action,
                    edits,
                    statement,
                ));
            }
        }
        drafts
    }
}
