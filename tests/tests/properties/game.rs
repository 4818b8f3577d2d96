//! One game answers a long run of questions. It reuses earlier regions as bounds, so the run mostly
//! moves by one element at a time, in both directions and on both sides.

use std::collections::HashMap;

use fastrand::Rng;
use spectra_cores_api::Engine;
use spectra_cores_game::{Backend, Context, Game, Set, Settings};

use crate::case::{engines, for_each_case, specs};

/// The settings of every engine that a game can be given directly, and the plain ones.
fn all_settings() -> Vec<Settings> {
    let of_engine = |engine| {
        let mut settings = Settings::default();
        settings.backend = match engine {
            Engine::Compact => Backend::Compact,
            _ => return None,
        };
        Some(settings)
    };
    engines()
        .into_iter()
        .filter_map(of_engine)
        .chain([Settings::plain()])
        .collect()
}

#[test]
fn what_a_game_remembers_never_misleads_it() {
    for_each_case(specs(120), |case| {
        let mut rng = Rng::with_seed(case.seed);
        let new_game =
            |settings| Game::new(&case.module, settings, Context::default()).expect("a game");
        let mut games: Vec<_> = all_settings().into_iter().map(new_game).collect();
        let elements = &case.spec.elements;
        let mut chosen = vec![true; elements.len()];
        let mut known = HashMap::new();
        for step in 0..400 {
            if rng.u8(..12) == 0 {
                chosen.fill_with(|| rng.u8(..4) > 0);
            } else if let Some(index) = rng.choice(0..chosen.len()) {
                chosen[index] ^= true;
            }
            let set: Set = (0..chosen.len()).filter(|&index| chosen[index]).collect();
            let ids: Vec<_> = set.iter().map(|index| elements[index].id).collect();
            let expected = *known
                .entry(ids.clone())
                .or_insert_with(|| case.oracle.is_realizable(&[], &ids));
            let by_region = rng.u8(..5) == 0;
            for (number, game) in games.iter_mut().enumerate() {
                let answer = if by_region {
                    game.winning_region(&set)
                        .and_then(|region| game.opens_within(&set, &region))
                } else {
                    game.is_realizable(&set)
                };
                assert_eq!(
                    answer,
                    Ok(expected),
                    "game {number}, step {step}, on {ids:?}"
                );
            }
        }
    });
}
