//! One module, compiled once and solved for any subset of its elements.

mod conditions;
mod plays;

use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashMap;
use spectra_cores_bdd::{Bdd, Manager};
use spectra_cores_context::{Context, Halt, PerShortcut, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::{ConstraintKind, Module, Player};

use crate::compile::encoding::Encoding;
use crate::compile::order;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::{self, Rule, Selection};
use crate::shortcuts::Shortcuts;
use crate::shortcuts::frozen::{Frozen, fixing};
use crate::shortcuts::knowledge::Knowledge;
use crate::shortcuts::parts::{Parts, Question};
use crate::shortcuts::reachable::invariant;
use crate::shortcuts::relevance::Relevance;
use crate::solve::automaton::{self, Automaton};
use crate::solve::condition::{Assumed, Condition, Reads};
use crate::solve::demands::Demands;
use crate::solve::failure::{self, Loss};
use crate::solve::fixed_point::{self, Hints};
use crate::{Settings, SolvedVersion};

/// A module as decision diagrams. It stays on the thread that made it.
///
/// Operations recurse once for each diagram variable; [`Game::stack_bytes`] is enough stack.
pub struct Game {
    book: Rulebook,
    context: Context,
    settings: Settings,
    relevance: Relevance,
    parts: Parts,
    shortcuts: Shortcuts,
}

/// The states from which the system wins, exactly: no shortcut has cut it short.
pub struct WinningRegion(Bdd);

impl Game {
    /// Compiles `module`.
    pub fn new(module: &Module, settings: Settings, context: Context) -> Result<Self, Halt> {
        claim_memory(Self::bookkeeping_bytes(module))?;
        let order = order::initial_order(module, settings, &context)?;
        Self::with_order(module, settings, context, &order)
    }

    /// Compiles `module`, starting from the `order` of an `earlier` version.
    pub fn after(
        (earlier, order): (&Module, &[usize]),
        module: &Module,
        settings: Settings,
        context: Context,
    ) -> Result<Self, Halt> {
        claim_memory(Self::bookkeeping_bytes(module))?;
        let fresh = || order::initial_order(module, settings, &context);
        let order = order::inherited(order, earlier, module, fresh)?;
        Self::with_order(module, settings, context, &order)
    }

    /// Compiles `module`, starting from the [`order`](Self::order) of another game of it.
    pub fn with_order(
        module: &Module,
        settings: Settings,
        mut context: Context,
        order: &[usize],
    ) -> Result<Self, Halt> {
        claim_memory(Self::bookkeeping_bytes(module))?;
        if !settings.shortcuts {
            Arc::make_mut(&mut context.tuning).shortcuts = PerShortcut::of(|_| false);
        }
        let encoding = Rc::new(Encoding::of(module));
        let manager = Manager::new(settings.backend, order, context.clone())?;
        let rules = rules::compile(module, &encoding, &manager)?;
        let book = Rulebook::new(
            manager,
            encoding,
            settings.tactics(module, &context.tuning),
            rules,
        );
        Ok(Self::of(book, context, settings))
    }

    /// The game of `module`, a later version of this game's `own`. With the same variables it shares the
    /// diagrams, and otherwise it starts from their order.
    pub fn of_version(&self, own: &Module, module: &Module) -> Result<Self, Halt> {
        let (book, context) = (&self.book, self.context.clone());
        if Encoding::of(module) != *book.encoding {
            return Self::after((own, &self.order()), module, self.settings, context);
        }
        claim_memory(Self::bookkeeping_bytes(module))?;
        let rules = rules::compile(module, &book.encoding, &book.manager)?;
        Ok(Self::of(book.with_rules(rules), context, self.settings))
    }

    /// Whether the conditions, demands and plays of the one mean the same in the other.
    pub fn shares_diagrams_with(&self, other: &Self) -> bool {
        self.book.manager.is(&other.book.manager)
    }

    fn of(book: Rulebook, context: Context, settings: Settings) -> Self {
        Self {
            relevance: Relevance::new(book.stated(), &book.encoding, context.tuning.clone()),
            parts: Parts::new(book.stated(), &book.encoding),
            shortcuts: Shortcuts::new(&book),
            book,
            context,
            settings,
        }
    }

    /// Works with the other games of this module that have the same `knowledge`, each in its own `seat`.
    pub fn share(&mut self, knowledge: Arc<Knowledge>, seat: usize) {
        (self.shortcuts.regions.knowledge, self.shortcuts.seat) = (knowledge, seat);
    }

    /// What a later version can [`inherit`](Self::inherit) from this game of `module`, and from those that
    /// share its knowledge. It grows with their work.
    pub fn solved_version(&self, module: &Module) -> Result<SolvedVersion, Halt> {
        SolvedVersion::new(module, &self.book, &self.shortcuts.regions)
    }

    /// Takes over what is known of an `earlier` version and still holds of this game's `module`. Returns for
    /// each earlier element the one that has the same rules.
    pub fn inherit(
        &self,
        module: &Module,
        earlier: &SolvedVersion,
    ) -> Result<FxHashMap<usize, usize>, Halt> {
        let pass_on = || earlier.pass_on(module, &self.book, &self.shortcuts.regions);
        Ok((self.budgeted(self.context.tuning.reuse_steps, pass_on)?).unwrap_or_default())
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

    /// The limits that it is played under.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The variable order that sifting has arrived at.
    pub fn order(&self) -> Vec<usize> {
        self.book.manager.order()
    }

    /// Lets work time out at `deadline`, unless the context's own comes first. `None` undoes that.
    pub fn hurry(&mut self, deadline: Option<Instant>) {
        let mut context = self.context.clone();
        context.deadline = deadline.into_iter().chain(context.deadline).min();
        self.book.manager.set_context(context);
    }

    /// The work so far, with that of the games made from this one.
    pub fn steps(&self) -> u64 {
        self.book.manager.steps()
    }

    /// Gives `None` if `work` takes more than `steps`. Whether it does depends on what was asked before.
    pub fn within_steps<T>(
        &mut self,
        steps: usize,
        work: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        self.book
            .manager
            .clone()
            .within(steps as u64, || work(self))
    }

    /// The same, for work on this game and on those made from it.
    pub fn budgeted<T>(
        &self,
        steps: usize,
        work: impl FnOnce() -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        self.book.manager.within(steps as u64, work)
    }

    /// The same rules, with [`Halt::Budget`] for a fixed point of more than `images`. It remembers nothing
    /// but what a session knows, so which ones have that many is the same on every run.
    pub fn limited_to(&self, images: usize) -> Self {
        let mut book = self.book.with_rules(self.book.stated().to_vec());
        book.most_images = images;
        let (mut game, knowledge) = (
            Self::of(book, self.context.clone(), self.settings),
            &self.shortcuts.regions.knowledge,
        );
        if knowledge.facts().verdicts.is_some() {
            game.share(knowledge.clone(), 0);
        }
        game
    }

    /// Whether the module that consists of `elements` alone is realizable.
    pub fn is_realizable(&mut self, elements: &Set) -> Result<bool, Halt> {
        if !self.settings.shortcuts {
            let region = self.winning_region(elements)?;
            return self.opens_within(elements, &region);
        }
        let mut parts = std::mem::take(&mut self.parts);
        let realizable =
            parts.is_realizable(
                elements,
                &self.context.clone(),
                |question, part| match question {
                    Question::IsRealizable => self.is_won(Selection::of(part)),
                    Question::IsBreakable => self.can_break(part, part),
                },
            );
        self.parts = parts;
        realizable
    }

    /// The exact winning region of `elements`, whose initial constraints play no part in it.
    ///
    /// Unlike [`is_realizable`](Self::is_realizable) it neither stops at a lost opening nor recycles
    /// fixed points, whatever the settings (Remark 1 of the paper).
    pub fn winning_region(&mut self, elements: &Set) -> Result<WinningRegion, Halt> {
        let (_, arena, bound) = self.shortcuts.set_up(&self.book, Selection::of(elements))?;
        fixed_point::winning_region(&arena, bound).map(WinningRegion)
    }

    /// Whether, under the initial constraints of `elements`, the system can answer every initial
    /// input with a state of `region`, which must come from this game.
    pub fn opens_within(&mut self, elements: &Set, region: &WinningRegion) -> Result<bool, Halt> {
        let scope = self.book.scope(elements, &[&region.0]);
        let opening = self.book.opening(Selection::of(elements), &scope)?;
        Ok(opening.can_force(&region.0)?.is_true())
    }

    /// How the system loses with `elements`, which must be unrealizable.
    pub fn loss(&mut self, elements: &Set) -> Result<Loss, Halt> {
        let (opening, arena, _) = self.shortcuts.set_up(&self.book, Selection::of(elements))?;
        failure::loss(&arena, &opening)
    }

    /// Whether any infinite play meets every constraint of `elements`, of both players.
    pub fn is_satisfiable(&mut self, elements: &Set) -> Result<bool, Halt> {
        let scope = &self.book.scope(elements, &[]);
        let (opening, arena) = self.book.cooperation(Selection::of(elements), scope)?;
        let states = invariant(&self.book, Selection::of(elements), &Set::new())?;
        Ok(fixed_point::is_won(&arena, &Hints::default(), states, &opening, None)?.0)
    }

    /// Whether the system can force the environment to break one of `assumptions`, while it keeps
    /// the initial and safety constraints that `elements`, which include those, put on it. So it can
    /// if it wins although it has a justice that never holds.
    pub fn can_break(&mut self, assumptions: &Set, elements: &Set) -> Result<bool, Halt> {
        self.is_won(Selection {
            elements,
            binding_env: assumptions,
            must_break: true,
        })
    }

    fn is_won(&mut self, selection: Selection) -> Result<bool, Halt> {
        (self.shortcuts).is_realizable(&self.book, &self.relevance, selection)
    }

    /// Whether `guarantees` are realizable under `assumptions` once they say nothing of the `freed`
    /// variables: each of their constraints is met if any values of those, now and next, would do.
    pub fn is_realizable_freeing(
        &self,
        assumptions: &Set,
        guarantees: &Set,
        freed: &Set,
    ) -> Result<bool, Halt> {
        let freed = self
            .book
            .manager
            .cube(&self.book.encoding.diagram_variables(freed))?;
        let elements = assumptions | guarantees;
        let book =
            self.book
                .rewritten(&elements, |rule| match assumptions.contains(rule.element) {
                    true => Ok(rule.bdd.clone()),
                    false => rule.bdd.exists(&freed),
                })?;
        Self::of(book, self.context.clone(), self.settings).is_realizable(&elements)
    }

    /// Smaller games of `elements`, in which inputs that never change have fixed values. What is
    /// unrealizable in one of them is so in this one. They are the same on every run.
    pub fn with_fixed_inputs(&self, elements: &Set) -> Result<Vec<Self>, Halt> {
        let (mut frozen, selection) = (Frozen::new(), Selection::of(elements));
        let inputs = frozen.inputs(&self.book, selection)?;
        if inputs.is_empty() {
            return Ok(Vec::new());
        }
        let game = |values| {
            Ok(Self::of(
                fixing(&self.book, elements, values)?.0,
                self.context.clone(),
                self.settings,
            ))
        };
        frozen
            .trials(&self.book, selection, &inputs)?
            .into_iter()
            .map(game)
            .collect()
    }

    /// What the `sys` constraints of `assumption` amount to, given the module's `aux` variables.
    pub fn automaton(&self, assumption: usize, auxiliaries: &Set) -> Result<Automaton, Halt> {
        automaton::classify(&self.book, assumption, auxiliaries)
    }

    /// The `candidates`, those likeliest to conflict with the `focus` elements first.
    pub fn by_relevance(&self, focus: &Set, candidates: &Set) -> Vec<usize> {
        self.relevance.rank(focus, candidates)
    }

    /// The variables that `element` depends on, now or next.
    pub fn variables_read(&self, element: usize) -> Set {
        let constraints = self.constraints(element);
        constraints
            .iter()
            .fold(Set::new(), |read, it| &read | &it.2.all())
    }

    /// Who each constraint of `element` binds and when, and what it depends on.
    pub fn constraints(&self, element: usize) -> Vec<(Player, ConstraintKind, Reads)> {
        let describe = |index: usize| {
            let rule = &self.book.rules[index];
            (rule.player, rule.kind, Reads::of(&rule.support, &self.book))
        };
        let element = &Set::from_iter([element]);
        self.book
            .indexes(Selection::of(element))
            .map(describe)
            .collect()
    }

    /// The game of `elements` and one more `element`, above them, that consists of `assumed`.
    pub fn assuming(&self, elements: &Set, element: usize, assumed: &[Assumed]) -> Self {
        let added = assumed
            .iter()
            .map(|(kind, Condition(bdd))| Rule::new(element, Player::Env, *kind, bdd.clone()));
        let book = self.book.extended(elements, added);
        Self::of(book, self.context.clone(), self.settings)
    }

    /// The rules of `elements`.
    pub fn demands(&self, elements: &Set) -> Demands {
        let indexes = self.book.indexes(Selection::of(elements));
        Demands {
            manager: self.book.manager.clone(),
            rules: indexes.map(|it| self.book.rules[it].clone()).collect(),
        }
    }

    /// The game of these constraints, each with its element. One on the environment may read no output
    /// that it cannot know.
    pub fn of_constraints(
        &self,
        constraints: impl IntoIterator<Item = (usize, Player, ConstraintKind, Condition)>,
    ) -> Self {
        let rule = |(element, player, kind, Condition(bdd))| Rule::new(element, player, kind, bdd);
        let mut rules = Vec::from_iter(constraints.into_iter().map(rule));
        rules.sort_by_key(|rule| rule.element);
        Self::of(
            self.book.with_rules(rules),
            self.context.clone(),
            self.settings,
        )
    }
}
