//! One slip in several places: the other robot's names, or a limit that is repeated in comparisons.

use std::collections::BTreeMap;

use super::reviser::{Draft, Reviser, cost};
use crate::source::Span;
use crate::syntax::{Base, Declaration, Form, Token};

const MOST_RAISED: i64 = 4;
/// Places that lie further apart stay separate edits, or each group would copy most of a long statement.
const MOST_BYTES_PER_PLACE: usize = 512;

impl Reviser<'_> {
    /// The drafts of one statement that mend the same slip, each group as one.
    pub fn repeated_slips(&self, drafts: &[Draft]) -> Vec<Draft> {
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
            if self.text(whole).len() <= edits.len() * MOST_BYTES_PER_PLACE {
                edits = vec![(whole, self.project.edited(whole, &edits))];
            }
            Some(Draft {
                action: format!("change {slip} throughout {}", self.statement.1),
                edits,
                cost: group.iter().map(|it| it.cost).min()? + cost::SEVERAL_PLACES,
                cost_alone: 0,
                ..group[0].clone()
            })
        };
        groups.into_iter().filter_map(merge).collect()
    }

    /// Raises the upper bound of a range, and with it every comparison with that number.
    pub fn moved_bounds(&self, declaration: &Declaration) -> Vec<Draft> {
        let ([typed], Some(last)) = (declaration.item.typed_names(), self.project.main().last())
        else {
            return Vec::new();
        };
        let Base::Range(bounds) = &typed.of.base else {
            return Vec::new();
        };
        let (Form::Integer(limit), bound) = (&bounds[1].form, bounds[1].span) else {
            return Vec::new();
        };
        let is_comparison = |it: &&[Token]| {
            it[0].text == typed.name.text
                && it[1].text.starts_with(['<', '>', '=', '!'])
                && it[2].text == self.text(bound)
        };
        let tokens = self.tokens(Span {
            start: 0,
            ..last.span
        });
        let spans = Vec::from_iter(
            tokens
                .windows(3)
                .filter(is_comparison)
                .map(|it| it[2].span)
                .chain([bound]),
        );
        let raise = |step: i64| {
            let (raised, name) = (limit.saturating_add(step), self.name_of(declaration));
            let action = format!(
                "raise the limit of {name} from {limit} to {raised}, also where it is compared"
            );
            let edits = spans.iter().map(|&it| (it, raised.to_string())).collect();
            let cost = cost::OFF_BY_ONE + step as usize;
            Draft::new(cost, action, edits, declaration.span)
        };
        (1..=MOST_RAISED)
            .filter(|_| spans.len() > 1)
            .map(raise)
            .collect()
    }
}
