//! Constraints that read a value before anyone has chosen it.
//!
//! Spectra refuses these where they are written out, but not behind a define or a predicate. An
//! initial constraint with `next` must then hold for every code of the next value, which is as if the
//! environment chose one at the start. So an input stands in for it, and likewise for an initial
//! output that several assumptions read.

use rustc_hash::FxHashMap;
use spectra_cores_module::{ConstraintKind, Domain, Owner, Player, Variable};

use super::Lowering;
use super::draft::Constraint;
use crate::problem::{Problem, Result};
use crate::source::Span;
use crate::term::{Head, Node, Term};

impl Lowering<'_, '_> {
    /// Refuses a constraint that reads what its player cannot know, or warns of it.
    pub(super) fn check_lookahead(
        &mut self,
        player: Player,
        kind: ConstraintKind,
        term: Term,
    ) -> Result<()> {
        const FORGOTTEN_G: &str = "`G` makes it hold in every step";
        let mentions = self.terms[term].mentions;
        let is_hidden = |next: &Span| !self.draft.span.contains(*next);
        let (message, help, next) = match (player, kind) {
            (Player::Sys, ConstraintKind::Initial)
                if mentions.next && !self.nexts.any.as_ref().is_some_and(is_hidden) =>
            {
                let message = "an initial constraint cannot use `next`";
                return Err(Problem::new(self.draft.span, message).help(FORGOTTEN_G));
            }
            (_, ConstraintKind::Initial) if mentions.next => (
                "this uses `next`, but without `G` it is about the first state alone",
                FORGOTTEN_G,
                self.nexts.any,
            ),
            (Player::Env, ConstraintKind::Initial) if mentions.system => (
                "this initial assumption reads an output, which the environment cannot know yet",
                "it counts as met if some output meets it; if it is meant for every step, add `G`",
                None,
            ),
            (Player::Env, ConstraintKind::Safety) if mentions.next_system => (
                "this assumption reads a next output, which the environment cannot know when it moves",
                "it counts as met if some output meets it; \
                 reword it to read the current output, as in `G output -> next(input)`",
                self.nexts.of_output,
            ),
            _ => return Ok(()),
        };
        let warning = Problem::new(self.draft.span, message).help(help);
        self.problems.warn(match next.filter(is_hidden) {
            Some(next) => warning.related(next, "the `next` is here"),
            None => warning,
        });
        Ok(())
    }

    pub(super) fn constrain_postponed(&mut self) -> Result<()> {
        // A guarantee reads the initial outputs themselves.
        let (mut for_guarantees, mut for_assumptions) = Default::default();
        for (value, index, is_next) in self.values_that_need_an_input()? {
            let variable = &self.terms.variables[index];
            let operator = if is_next { "next" } else { "assumed" };
            let name = format!("{operator}({})", variable.name);
            let input = Variable::new(&name, Owner::Env, every_code(&variable.domain));
            let input = self.declare(input.generated(None), &[])?;
            self.label(input, operator, Some(name));
            FxHashMap::insert(&mut for_assumptions, value, input);
            if is_next {
                FxHashMap::insert(&mut for_guarantees, value, input);
            }
        }
        for index in 0..self.drafts.len() {
            self.terms.at = self.drafts[index].span;
            for mut constraint in std::mem::take(&mut self.drafts[index].postponed) {
                let stand_ins = match constraint.player {
                    Player::Env => &mut for_assumptions,
                    Player::Sys => &mut for_guarantees,
                };
                constraint.term = self.terms.substitute(constraint.term, stand_ins)?;
                constraint.diagram = self.terms.diagram_for_file(constraint.term)?;
                self.drafts[index].constraints.push(constraint);
            }
        }
        Ok(())
    }

    /// With their variables, and whether they are next ones. One that a single assumption reads
    /// means the same in a module as it is.
    fn values_that_need_an_input(&mut self) -> Result<Vec<(Term, usize, bool)>> {
        let mut needs = Vec::new();
        let mut readers = FxHashMap::<Term, usize>::default();
        for &Constraint { player, term, .. } in
            self.drafts.iter().flat_map(|draft| &draft.postponed)
        {
            for inner in self.terms.reachable(term)? {
                let Node { head, mentions, .. } = &self.terms[inner];
                if let Head::Variable(index, is_next) = *head
                    && (is_next || player == Player::Env && mentions.system)
                {
                    let readers = readers.entry(inner).or_default();
                    *readers += 1;
                    if player == Player::Sys || *readers > 1 {
                        needs.push((inner, index, is_next));
                    }
                }
            }
        }
        needs.sort_by_key(|&(_, index, is_next)| (index, is_next));
        needs.dedup();
        Ok(needs)
    }
}

/// Spectra keeps a next value within its domain only in steps, so spare codes count here.
fn every_code(domain: &Domain) -> Domain {
    let last_code = u64::MAX >> (u64::BITS - domain.bits());
    match domain {
        Domain::Range(low, _) => Domain::Range(*low, low.saturating_add_unsigned(last_code)),
        Domain::Values(values) if domain.max_index() < last_code => {
            Domain::values(values.iter().map(String::as_str).chain(["no value"]))
        }
        _ => domain.clone(),
    }
}
