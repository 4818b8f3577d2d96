//! One module, compiled once and solved for any subset of its elements.

use std::time::Instant;

use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Module, Player};

use crate::automaton::{self, Automaton};
use crate::bdd::{Bdd, Manager};
use crate::encoding::Encoding;
use crate::failure::{self, Loss};
use crate::fixed_point::{self, Arena};
use crate::regions::Regions;
use crate::relation::{Conjuncts, Round};
use crate::relevance::Relevance;
use crate::rules::{self, Rule};
use crate::{Context, Halt, Settings, claim_memory, order, textbook};

/// A module as decision diagrams. It stays on the thread that made it.
///
/// Operations recurse once for each diagram variable; [`Game::stack_bytes`] is enough stack.
pub struct Game {
    manager: Manager,
    context: Context,
    settings: Settings,
    encoding: Encoding,
    rules: Vec<Rule>,
    relevance: Relevance,
    regions: Regions,
    initial: Sides,
    safety: Sides,
}

/// The rules of one kind, for both players.
struct Sides {
    env: Conjuncts,
    sys: Conjuncts,
}

impl Sides {
    fn round(&self, elements: &Set) -> Result<Round, Halt> {
        self.round_between(elements, elements)
    }

    /// Each player is bound by elements of its own.
    fn round_between(&self, of_env: &Set, of_sys: &Set) -> Result<Round, Halt> {
        Ok(Round {
            env: self.env.relation(of_env)?,
            sys: self.sys.relation(of_sys)?,
            cooperative: false,
        })
    }
}

/// The states from which the system wins, exactly: no shortcut has cut it short.
pub struct WinningRegion(Bdd);

impl Game {
    /// Compiles `module`.
    pub fn new(module: &Module, settings: Settings, context: Context) -> Result<Self, Halt> {
        claim_memory(Self::bookkeeping_bytes(module))?;
        let order = order::initial_order(module, &Encoding::of(module), &context)?;
        Self::with_order(module, settings, context, &order)
    }

    /// Compiles `module`, starting from the [`order`](Self::order) of another game of it.
    pub fn with_order(
        module: &Module,
        settings: Settings,
        context: Context,
        order: &[usize],
    ) -> Result<Self, Halt> {
        claim_memory(Self::bookkeeping_bytes(module))?;
        let encoding = Encoding::of(module);
        let manager = Manager::new(settings.backend, order, context.clone())?;
        let rules = rules::compile(module, &encoding, &manager)?;
        Ok(Self::of_rules(manager, context, settings, encoding, rules))
    }

    fn of_rules(
        manager: Manager,
        context: Context,
        settings: Settings,
        encoding: Encoding,
        rules: Vec<Rule>,
    ) -> Self {
        let conjuncts = |player, kind, chosen| {
            let rules = rules
                .iter()
                .filter(|rule| (rule.player, rule.kind) == (player, kind));
            Conjuncts::new(&manager, chosen, rules)
        };
        let sides = |kind, env, sys| Sides {
            env: conjuncts(Player::Env, kind, env),
            sys: conjuncts(Player::Sys, kind, sys),
        };
        let initial = sides(
            ConstraintKind::Initial,
            &encoding.env.now,
            &encoding.sys.now,
        );
        let safety = sides(
            ConstraintKind::Safety,
            &encoding.env.next,
            &encoding.sys.next,
        );
        let regions = Regions::new(&rules);
        let relevance = Relevance::new(&rules, &encoding);
        Self {
            manager,
            context,
            settings,
            encoding,
            rules,
            relevance,
            regions,
            initial,
            safety,
        }
    }

    /// The stack that a thread needs to play a game of `module`, and to search through its elements.
    pub fn stack_bytes(module: &Module) -> usize {
        (2 << 20)
            + Encoding::of(module).state_bits() * (8 << 10)
            + module.elements().len() * (1 << 10)
    }

    /// A generous estimate of what a game takes beside its diagrams.
    fn bookkeeping_bytes(module: &Module) -> usize {
        let rules: usize = module
            .elements()
            .iter()
            .map(|it| it.constraints.len())
            .sum();
        module.circuit().gates().len() * 64 + rules * (Encoding::of(module).state_bits() + 512)
    }

    /// The variable order that sifting has arrived at.
    pub fn order(&self) -> Vec<usize> {
        self.manager.order()
    }

    /// Lets work time out at `deadline`, unless the context's own comes first. `None` undoes that.
    pub fn hurry(&mut self, deadline: Option<Instant>) {
        let mut context = self.context.clone();
        context.deadline = context.deadline.into_iter().chain(deadline).min();
        self.manager.set_context(context);
    }

    /// Whether the module that consists of `elements` alone is realizable.
    pub fn is_realizable(&mut self, elements: &Set) -> Result<bool, Halt> {
        if !self.settings.shortcuts {
            let region = self.winning_region(elements)?;
            return self.opens_within(elements, &region);
        }
        let opening = self.initial.round(elements)?;
        let (bound, exact) = self.upper_bound(elements);
        let opens = opening.can_force(&bound)?.is_true();
        if exact || !opens {
            return Ok(opens);
        }
        let (won, region) = fixed_point::is_won(&self.arena(elements)?, bound, &opening)?;
        self.regions.remember(elements, region, won);
        Ok(won)
    }

    /// The exact winning region of `elements`, whose initial constraints play no part in it.
    ///
    /// Unlike [`is_realizable`](Self::is_realizable) it neither stops at a lost opening nor recycles
    /// fixed points, whatever the settings (Remark 1 of the paper).
    pub fn winning_region(&mut self, elements: &Set) -> Result<WinningRegion, Halt> {
        let arena = self.arena(elements)?;
        Ok(WinningRegion(match self.settings.shortcuts {
            true => fixed_point::winning_region(&arena, self.upper_bound(elements).0)?,
            false => textbook::winning_region(&arena, &self.manager)?,
        }))
    }

    /// Whether, under the initial constraints of `elements`, the system can answer every initial
    /// input with a state of `region`, which must come from this game.
    pub fn opens_within(&mut self, elements: &Set, region: &WinningRegion) -> Result<bool, Halt> {
        Ok(self
            .initial
            .round(elements)?
            .can_force(&region.0)?
            .is_true())
    }

    /// How the system loses with `elements`, which must be unrealizable.
    pub fn loss(&mut self, elements: &Set) -> Result<Loss, Halt> {
        let opening = self.initial.round(elements)?;
        failure::loss(
            &self.arena(elements)?,
            &opening,
            self.manager.constant(true),
        )
    }

    /// Whether any infinite play meets every constraint of `elements`, of both players.
    pub fn is_satisfiable(&mut self, elements: &Set) -> Result<bool, Halt> {
        let mut opening = self.initial.round(elements)?;
        let mut arena = self.arena(elements)?;
        (opening.cooperative, arena.moves.cooperative) = (true, true);
        arena.guarantees.append(&mut arena.assumptions);
        self.is_won(&arena, self.manager.constant(true), &opening)
    }

    /// Whether the system can force the environment to break one of `assumptions`, while it keeps
    /// the initial and safety constraints that `elements` put on it. So it can if it wins although
    /// it has a justice that never holds.
    pub fn can_break(&mut self, assumptions: &Set, elements: &Set) -> Result<bool, Halt> {
        let arena = Arena {
            moves: self.safety.round_between(assumptions, elements)?,
            guarantees: vec![self.manager.constant(false)],
            assumptions: self.justices(Player::Env, assumptions),
        };
        let opening = self.initial.round_between(assumptions, elements)?;
        // The region of `elements` under their assumptions bounds that under fewer of them too.
        let bound = self.upper_bound(elements).0;
        self.is_won(&arena, bound, &opening)
    }

    /// Whether `guarantees` are realizable under `assumptions` once they say nothing of the `freed`
    /// variables: each of their constraints is met if any values of those, now and next, would do.
    pub fn is_realizable_freeing(
        &self,
        assumptions: &Set,
        guarantees: &Set,
        freed: &Set,
    ) -> Result<bool, Halt> {
        let freed = self.manager.cube(&self.encoding.diagram_variables(freed))?;
        let mut rules = Vec::new();
        for rule in &self.rules {
            if assumptions.contains(rule.element) {
                rules.push(rule.clone());
            } else if guarantees.contains(rule.element) {
                let bdd = rule.bdd.exists(&freed)?;
                rules.push(Rule {
                    support: bdd.support(),
                    bdd,
                    ..*rule
                });
            }
        }
        Self::of_rules(
            self.manager.clone(),
            self.context.clone(),
            self.settings,
            self.encoding.clone(),
            rules,
        )
        .is_realizable(&(assumptions | guarantees))
    }

    /// What the `sys` constraints of `assumption` amount to, given the module's `aux` variables.
    pub fn automaton(&self, assumption: usize, auxiliaries: &Set) -> Result<Automaton, Halt> {
        let auxiliaries = self.encoding.diagram_variables(auxiliaries);
        automaton::classify(
            &self.rules,
            assumption,
            &auxiliaries,
            &self.encoding,
            &self.manager,
        )
    }

    /// The `candidates`, those likeliest to conflict with the `focus` elements first.
    pub fn by_relevance(&self, focus: &Set, candidates: &Set) -> Vec<usize> {
        self.relevance.rank(focus, candidates)
    }

    fn upper_bound(&mut self, elements: &Set) -> (Bdd, bool) {
        self.regions
            .upper_bound(elements)
            .unwrap_or_else(|| (self.manager.constant(true), false))
    }

    fn is_won(&self, arena: &Arena, bound: Bdd, opening: &Round) -> Result<bool, Halt> {
        if self.settings.shortcuts {
            return Ok(fixed_point::is_won(arena, bound, opening)?.0);
        }
        let region = textbook::winning_region(arena, &self.manager)?;
        Ok(opening.can_force(&region)?.is_true())
    }

    fn arena(&self, elements: &Set) -> Result<Arena, Halt> {
        Ok(Arena {
            moves: self.safety.round(elements)?,
            guarantees: self.justices(Player::Sys, elements),
            assumptions: self.justices(Player::Env, elements),
        })
    }

    fn justices(&self, player: Player, elements: &Set) -> Vec<Bdd> {
        let is_chosen = |rule: &&Rule| {
            (rule.player, rule.kind) == (player, ConstraintKind::Justice)
                && elements.contains(rule.element)
        };
        let chosen = self.rules.iter().filter(is_chosen);
        chosen.map(|rule| rule.bdd.clone()).collect()
    }
}
