//! Plain settings reach every fixed point, and change no answer.

use std::sync::atomic::Ordering;

use spectra_cores_context::Shortcut;
use spectra_cores_game::{Context, Game, Set, Settings, questions};
use spectra_cores_module::ConstraintKind::{Initial, Justice, Safety};
use spectra_cores_module::{Domain, ModuleBuilder};

#[test]
fn plain_settings_take_no_shortcut_in_any_question() {
    let mut builder = ModuleBuilder::new();
    builder
        .env("request", Domain::Boolean)
        .sys("grant", Domain::Boolean);
    builder
        .assumption(0, Justice, "request")
        .guarantee(1, Safety, "next(grant) <-> request")
        .guarantee(2, Justice, "grant");
    let module = builder.build().unwrap();
    let request = [module.term(0, 0).unwrap().clone()];
    let all = &Set::from_iter(0..3);

    for settings in [Settings::default(), Settings::plain()] {
        let context = Context::default();
        let mut game = Game::new(&module, settings, context.clone()).unwrap();
        let took_shortcuts = || {
            let counters = Shortcut::ALL.iter().map(|it| &context.taken[it.0]);
            counters
                .map(|it| it.swap(0, Ordering::Relaxed))
                .sum::<u64>()
                > 0
        };
        let (request, _) = game
            .conditions(&module, &request)
            .unwrap()
            .unwrap()
            .remove(0);
        for kind in [Initial, Safety, Justice] {
            assert_eq!(
                questions::entails(&game, all, &(kind, request.clone())),
                Ok(kind == Justice)
            );
            assert_eq!(took_shortcuts(), settings.shortcuts, "{kind:?}");
        }
        assert!(questions::openings(&mut game, all).unwrap()[1].is_false());
        assert_eq!(game.is_satisfiable(all), Ok(true));
        assert_eq!(game.can_break(&Set::from_iter([0]), all), Ok(false));
        assert_eq!(game.limited_to(1000).is_realizable(all), Ok(true));
        assert_eq!(took_shortcuts(), settings.shortcuts);
    }
}
