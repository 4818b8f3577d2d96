//! `assumption-dead-end`: a play reaches a state in which no input meets the assumptions.
//! `breakable-later`: it reaches one from which the system can force an assumption to break, so the
//! environment is not well-separated, after Maoz and Ringert. A dead end is such a state, and says more.

use spectra_cores_game::questions::{Moves, Reach, breaking_states};
use spectra_cores_game::{Condition, Game, Halt};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Edit, Module, Player, Position};

use super::{blame, limited};
use crate::run::naming::name;
use crate::run::problem::Problem;
use crate::search::shrinking::minimize_in_place;
use crate::{Fix, FixKind, Warning, WarningKind};

pub(super) fn find(
    problem: &Problem,
    game: &Game,
    reach: &mut Reach,
) -> Result<Vec<Warning>, Halt> {
    let (assumptions, all) = (&problem.elements.assumptions, &problem.elements.all());
    if assumptions.is_empty() {
        return Ok(Vec::new());
    }
    let own = &mut limited(game);
    let mut breaking = |some: &Set| breaking_states(own, some, all);
    let exposed = reach.find(&[breaking(assumptions)?])?.remove(0);
    if exposed.is_false() {
        return Ok(Vec::new());
    }
    let mut found = dead_ends(problem, game, reach)?;
    if found.is_empty() {
        let mut fewest = assumptions.clone();
        minimize_in_place(&mut fewest, &Set::new(), |some| {
            Ok(!breaking(some)?.and(&exposed)?.is_false())
        })?;
        let fact =
            "a play can reach a state from which the system can force this assumption to break";
        let help = "from there a controller need not reach any goal, so assume only what the environment can keep by itself";
        found.push(warning(
            problem,
            WarningKind::BreakableLater,
            &fewest,
            fact,
            help,
        ));
    }
    Ok(found)
}

/// One for each assumption that has a dead end by itself, or else one for a few that have it together.
fn dead_ends(problem: &Problem, game: &Game, reach: &mut Reach) -> Result<Vec<Warning>, Halt> {
    let (assumptions, truth) = (&problem.elements.assumptions, &game.truth());
    let stuck = |some: &Set| Ok(Moves::anywhere(game, some)?.allowing(truth)?.not());
    let mut sets = Vec::from_iter(assumptions.iter().map(|it| Set::from_iter([it])));
    sets.push(assumptions.clone());
    let events: Vec<Condition> = sets.iter().map(stuck).collect::<Result<_, Halt>>()?;
    let (reached, mut found) = (reach.find(&events)?, Vec::new());
    for (mut set, states) in sets.into_iter().zip(reached) {
        if states.is_false() || set == *assumptions && !found.is_empty() {
            continue;
        }
        minimize_in_place(&mut set, &Set::new(), |some| {
            Ok(!stuck(some)?.and(&states)?.is_false())
        })?;
        let fix = (set.iter().next().filter(|_| set.len() == 1))
            .and_then(|it| as_invariant(&problem.module, it));
        let fact = "a play can reach a state in which no input meets this assumption";
        let help = match fix {
            Some(_) => {
                "under `G` the environment may enter a state that breaks it, and the play ends there"
            }
            None => "the play ends there, and a controller owes nothing more",
        };
        found.push(Warning {
            fixes: Vec::from_iter(fix),
            ..warning(problem, WarningKind::AssumptionDeadEnd, &set, fact, help)
        });
    }
    Ok(found)
}

/// It points at the last of the `assumptions` that has a justice, or else at the last.
fn warning(
    problem: &Problem,
    kind: WarningKind,
    assumptions: &Set,
    fact: &str,
    help: &str,
) -> Warning {
    let (module, elements) = (&problem.module, problem.module.elements());
    let has_justice = |&index: &usize| {
        (elements[index].constraints.iter()).any(|it| it.kind == ConstraintKind::Justice)
    };
    let guilty = Set::from_iter(assumptions.iter().max_by_key(has_justice));
    let others = &(assumptions - &guilty);
    let fact = match others.is_empty() {
        true => fact.into(),
        false => format!("{fact}, given {}", name(module, others)),
    };
    let mut warning = Warning::about(kind, &problem.findings.ids(&guilty), fact);
    warning.span = guilty.iter().find_map(|it| elements[it].span.clone());
    if !others.is_empty() {
        blame(problem, &mut warning, others, "together with this");
    }
    warning.advising(Some(help))
}

/// `alw` for the `G` of an assumption about the current inputs alone.
fn as_invariant(module: &Module, index: usize) -> Option<Fix> {
    let element = &module.elements()[index];
    for (position, constraint) in element.constraints.iter().enumerate() {
        let mentions = module.term(index, position)?.mentions;
        if constraint.player != Player::Env || mentions.next || mentions.system {
            return None;
        }
    }
    let mut span = element.span.clone()?;
    let text = module.text_at(&span)?;
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
    let is_keyword =
        |&at: &usize| !text[..at].ends_with(is_in_word) && !text[at + 1..].starts_with(is_in_word);
    let before = &text[..text.match_indices('G').map(|it| it.0).find(is_keyword)?];
    if ["//", "/*", "--"].iter().any(|it| before.contains(it)) {
        return None;
    }
    span.start = after(span.start, before);
    span.end = after(span.start, "G");
    Some(Fix {
        kind: FixKind::Change,
        title: "Write `alw` for `G`, so that the environment never enters such a state".into(),
        edits: vec![Edit::new(span, "alw")],
    })
}

fn after(mut position: Position, text: &str) -> Position {
    for character in text.replace("\r\n", "\n").chars() {
        match character {
            '\n' | '\r' => (position.line, position.column) = (position.line + 1, 1),
            _ => position.column += 1,
        }
    }
    position
}

#[cfg(test)]
mod tests {
    use crate::WarningKind::{AssumptionDeadEnd, BreakableLater};
    use crate::lints::fixture::{check, check_fix};

    #[test]
    fn an_invariant_under_g_is_mended_by_alw() {
        for head in ["asm ", "asm Gap:\r\n  ", "asm gap{Int(0..1) i}: "] {
            let text = |tense| {
                format!("env Int(0..3) x; sys boolean b; {head}{tense} x < 3; gar G b = (x = 0);")
            };
            check_fix(AssumptionDeadEnd, &text("G"), &text("alw"));
            check(BreakableLater, &text("G"), &[]);
        }
    }

    #[test]
    fn assumptions_that_clash_are_named_together() {
        let text = "env boolean a; env boolean c; sys boolean b;
            asm G a -> next(c);
            asm GF a;
            asm G c -> !next(c); gar G b = a;";
        check(
            AssumptionDeadEnd,
            text,
            &[("asm G c -> !next(c);", "given line 2")],
        );
    }

    #[test]
    fn a_justice_that_the_system_can_starve_later_is_named() {
        let text = "env boolean docked; sys boolean lock; asm !docked;
            asm G docked & lock -> next(docked);
            asm GF !docked; gar GF lock; gar GF !lock;";
        check(BreakableLater, text, &[("asm GF !docked;", "given line 2")]);
        let unlocking = format!("{text} gar G lock -> !next(lock);");
        check(BreakableLater, &unlocking, &[]);
    }
}
