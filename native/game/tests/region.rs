//! The winning region is exact whatever initial constraints come with the elements.

use spectra_cores_game::{Context, Game, Set, Settings};
use spectra_cores_module::Module;

/// Every count runs into the end of its domain, but a start at 5 is lost long before a start at 0.
#[test]
fn a_lost_opening_does_not_cut_the_region_short() {
    let module = Module::from_json(
        br#"{"format": "gr1-module", "version": 1,
        "variables": [{"name": "count", "owner": "sys", "type": {"range": [0, 6]}}],
        "elements": [
          {"id": 1, "kind": "guarantee",
           "constraints": [{"player": "sys", "type": "safety", "expr": "next(count) = count + 1"}]},
          {"id": 2, "kind": "guarantee",
           "constraints": [{"player": "sys", "type": "initial", "expr": "count = 5"}]}]}"#,
    )
    .unwrap();
    for settings in [Settings::default(), Settings::plain()] {
        let mut game = Game::new(&module, settings, Context::default()).unwrap();
        let both = Set::from_iter([0, 1]);
        assert_eq!(game.is_realizable(&both), Ok(false));
        let region = game.winning_region(&both).unwrap();
        assert_eq!(game.opens_within(&Set::new(), &region), Ok(false));
        let unconstrained = game.winning_region(&Set::from_iter([1])).unwrap();
        assert_eq!(game.opens_within(&both, &unconstrained), Ok(true));
    }
}
