//! How near a state is to a goal, if the environment cooperates: the iterates of `μY. goal ∨ pre Y`.

use rustc_hash::FxHashMap;
use spectra_cores_bdd::Bdd;
use spectra_cores_context::Halt;

use crate::compile::relation::{Arena, Round};

/// Which ways count.
pub(super) struct Route<'a> {
    pub moves: &'a Round,
    /// The states that it may pass through,
    pub within: Bdd,
    /// and what every state after the first must meet besides.
    pub onward: Bdd,
    /// Whether it is for the replies that keep the guarantees outside the core.
    pub keeps_others: bool,
}

/// The position of a route, and the steps along it. Less is nearer.
pub(super) type Distance = (usize, usize);

/// Some inputs with their replies.
#[derive(Clone)]
pub(super) struct Options {
    pub all: Bdd,
    /// Those that keep the most of the guarantees outside the core.
    pub keeping: Bdd,
}

impl Options {
    pub fn and(&self, states: &Bdd) -> Result<Self, Halt> {
        Ok(Self {
            all: self.all.and(states)?,
            keeping: self.keeping.and(states)?,
        })
    }
}

pub(super) struct Approach<'a> {
    /// Its guarantees are the goals.
    arena: &'a Arena,
    /// A later one is for when the earlier ones lead nowhere.
    routes: Vec<Route<'a>>,
    horizon: usize,
    /// For a goal and a route, the states within each distance so far, and whether there are no more.
    rings: FxHashMap<(usize, usize), (Vec<Bdd>, bool)>,
}

impl<'a> Approach<'a> {
    pub fn new(arena: &'a Arena, routes: Vec<Route<'a>>) -> Self {
        Self {
            arena,
            routes,
            horizon: arena.manager.context().tuning.play_horizon,
            rings: FxHashMap::default(),
        }
    }

    /// By the moves of the first route, through any state, with `inputs` that stay as they are.
    pub fn with_steady(&self, inputs: &Bdd) -> Self {
        let route = Route {
            within: self.arena.manager.constant(true),
            onward: inputs.clone(),
            ..self.routes[0]
        };
        Self::new(self.arena, vec![route])
    }

    /// Those of `options` that are nearest to `goal`, if any leads there.
    pub fn nearest(
        &mut self,
        goal: usize,
        options: &Options,
    ) -> Result<Option<(Distance, Bdd)>, Halt> {
        for route in 0..self.routes.len() {
            for steps in 0..self.horizon {
                let Some(nearest) = self.within((route, steps), goal, options)? else {
                    break;
                };
                if !nearest.is_false() {
                    return Ok(Some(((route, steps), nearest)));
                }
            }
        }
        Ok(None)
    }

    /// Those of `options` that are at most so far from `goal`. `None` if no state is that far.
    pub fn within(
        &mut self,
        (index, steps): Distance,
        goal: usize,
        options: &Options,
    ) -> Result<Option<Bdd>, Halt> {
        let route = &self.routes[index];
        // Two routes that differ only in their replies have the same rings.
        let is_alike =
            |it: &Route| std::ptr::eq(it.moves, route.moves) && it.within == route.within;
        let first = self.routes.iter().position(is_alike).unwrap_or(index);
        let (rings, is_whole) = self.rings.entry((goal, first)).or_default();
        while rings.len() <= steps && !*is_whole {
            let wider = match rings.last() {
                None => self.arena.guarantees[goal].and_all([&route.within, &route.onward])?,
                Some(near) => {
                    let earlier = route.moves.can_allow(&near.and(&route.onward)?.prime()?)?;
                    near.or(&earlier.and(&route.within)?)?
                }
            };
            *is_whole = rings.last() == Some(&wider);
            rings.extend((!*is_whole).then_some(wider));
        }
        let options = if route.keeps_others {
            &options.keeping
        } else {
            &options.all
        };
        rings.get(steps).map(|it| it.and(options)).transpose()
    }
}
