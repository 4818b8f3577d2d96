//! One module, compiled once and solved for any subset of its elements.

pub mod conditions;
pub mod subgame;

use std::rc::Rc;
use std::sync::Arc;

use spectra_cores_bdd::{Manager, with_twins};
use spectra_cores_context::{Context, Halt, PerShortcut, claim_memory};
use spectra_cores_minimize::Set;
use spectra_cores_module::Module;

use self::conditions::Condition;
use crate::Settings;
use crate::compile::encoding::Encoding;
use crate::compile::order;
use crate::compile::rulebook::Rulebook;
use crate::compile::rules::{self, Rule, Selection};
use crate::shortcuts::Shortcuts;
use crate::shortcuts::components::{Components, Question};
use crate::shortcuts::knowledge::Knowledge;
use crate::shortcuts::reachable::invariant;
use crate::shortcuts::relevance::Relevance;
use crate::solve::fixed_point::{self, Hints};

/// A module as decision diagrams. It stays on the thread that made it.
///
/// Operations recurse once for each diagram variable; [`stack_bytes`] is enough stack.
pub struct Game {
    pub(crate) book: Rulebook,
    context: Context,
    settings: Settings,
    relevance: Relevance,
    components: Components,
    pub(crate) shortcuts: Shortcuts,
}

impl Game {
    /// Compiles `module`.
    pub fn new(module: &Module, settings: Settings, context: Context) -> Result<Self, Halt> {
        claim_memory(bookkeeping_bytes(module))?;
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
        claim_memory(bookkeeping_bytes(module))?;
        let fresh = || order::initial_order(module, settings, &context);
        let order = order::inherited(order, earlier, module, fresh)?;
        Self::with_order(module, settings, context, &order)
    }

    /// Compiles `module`, starting from the `order` in the [`setup`](Self::setup) of another game of it.
    pub fn with_order(
        module: &Module,
        settings: Settings,
        mut context: Context,
        order: &[usize],
    ) -> Result<Self, Halt> {
        claim_memory(bookkeeping_bytes(module))?;
        if !settings.shortcuts {
            Arc::make_mut(&mut context.tuning).shortcuts = PerShortcut::of(|_| false);
        }
        let encoding = Rc::new(Encoding::of(module));
        let manager = Manager::new(settings.backend, order, context.clone())?;
        let rules = rules::compile(module, &encoding, &manager)?;
        let tactics = settings.tactics(module, &context.tuning);
        let book = Rulebook::new(manager, encoding, tactics, rules);
        Ok(Self::of(book, context, settings))
    }

    /// The game of `module`, a later version of this game's `own`. With the same variables it shares the
    /// diagrams, and otherwise it starts from their order.
    pub fn of_version(&self, own: &Module, module: &Module) -> Result<Self, Halt> {
        let (book, context) = (&self.book, self.context.clone());
        if Encoding::of(module) != *book.encoding {
            return Self::after((own, &book.manager.order()), module, self.settings, context);
        }
        claim_memory(bookkeeping_bytes(module))?;
        let rules = rules::compile(module, &book.encoding, &book.manager)?;
        Ok(self.with_rules(rules))
    }

    /// Whether the conditions, demands and plays of the one mean the same in the other.
    pub fn shares_diagrams_with(&self, other: &Self) -> bool {
        self.book.manager.is(&other.book.manager)
    }

    /// The game of other `rules` on the same diagrams.
    pub fn with_rules(&self, rules: impl IntoIterator<Item = Rule>) -> Self {
        let mut rules = Vec::from_iter(rules);
        rules.sort_by_key(|rule| rule.element);
        self.with_book(self.book.with_rules(rules))
    }

    pub(crate) fn with_book(&self, book: Rulebook) -> Self {
        Self::of(book, self.context.clone(), self.settings)
    }

    fn of(book: Rulebook, context: Context, settings: Settings) -> Self {
        Self {
            relevance: Relevance::new(book.stated(), &book.encoding, context.tuning.clone()),
            components: Components::new(book.stated(), &book.encoding),
            shortcuts: Shortcuts::new(&book),
            book,
            context,
            settings,
        }
    }

    /// Works with the other games of this module that have the same `knowledge`, each on its own `thread`.
    pub fn share(&mut self, knowledge: Arc<Knowledge>, thread: usize) {
        (self.shortcuts.regions.knowledge, self.shortcuts.thread) = (knowledge, thread);
    }

    /// The limits that it is played under.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// Its settings, and the variable order that sifting has arrived at.
    pub fn setup(&self) -> (Settings, Vec<usize>) {
        (self.settings, self.book.manager.order())
    }

    /// The work so far, with that of the games made from this one.
    pub fn steps(&self) -> u64 {
        self.book.manager.steps()
    }

    /// Gives `None` if `work` takes more than `steps`. Whether it does depends on what was asked before.
    /// The work of the games made from this one counts too.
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
        let (mut game, knowledge) = (self.with_book(book), &self.shortcuts.regions.knowledge);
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
        let (mut components, context) =
            (std::mem::take(&mut self.components), self.context.clone());
        let realizable =
            components.is_realizable(elements, &context, |question, set| match question {
                Question::IsRealizable => self.is_won(Selection::of(set)),
                Question::IsBreakable => self.can_break(set, set),
            });
        self.components = components;
        realizable
    }

    /// The exact winning region of `elements`, whose initial constraints play no part in it.
    ///
    /// Unlike [`is_realizable`](Self::is_realizable) it neither stops at a lost opening nor recycles
    /// fixed points, whatever the settings (Remark 1 of the paper).
    pub fn winning_region(&mut self, elements: &Set) -> Result<Condition, Halt> {
        let (_, arena, bound) = self.shortcuts.set_up(&self.book, Selection::of(elements))?;
        arena.winning_region(bound)
    }

    /// Whether, under the initial constraints of `elements`, the system can answer every initial
    /// input with a state of `region`, which must come from this game.
    pub fn opens_within(&self, elements: &Set, region: &Condition) -> Result<bool, Halt> {
        let scope = &self.book.scope(elements) | &with_twins(&region.support());
        let opening = self.book.opening(Selection::of(elements), &scope)?;
        Ok(opening.can_force(region)?.is_true())
    }

    /// Whether any infinite play meets every constraint of `elements`, of both players.
    pub fn is_satisfiable(&self, elements: &Set) -> Result<bool, Halt> {
        let scope = &self.book.scope(elements);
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

    /// The `candidates`, those likeliest to conflict with the `focus` elements first.
    pub fn by_relevance(&self, focus: &Set, candidates: &Set) -> Vec<usize> {
        self.relevance.rank(focus, candidates)
    }
}

/// The stack that a thread needs to play a game of `module`, and to search through its elements.
pub fn stack_bytes(module: &Module) -> usize {
    (2 << 20) + Encoding::of(module).state_bits() * (8 << 10) + module.elements().len() * (1 << 10)
}

/// A generous estimate of what a game takes beside its diagrams.
fn bookkeeping_bytes(module: &Module) -> usize {
    let rules = module.circuit().outputs().count();
    module.circuit().gates().len() * 64 + rules * (Encoding::of(module).state_bits() + 512)
}
