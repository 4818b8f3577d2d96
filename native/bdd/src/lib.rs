//! Boolean functions as values. A [`Bdd`] holds its reference for as long as it lives, so nothing
//! above this crate counts references or knows which engine it runs on.

#[cfg(feature = "cudd")]
mod cudd;
mod engine;
mod kernel;
mod memory;
mod portable;

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use spectra_cores_context::{Context, Halt};
use spectra_cores_minimize::Set;

use self::engine::{Engine, Raw};
use self::kernel::Kernel;
pub use self::portable::Portable;

/// The decision diagram package.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// This crate's own node table.
    #[default]
    Compact,
    /// CUDD.
    #[cfg(feature = "cudd")]
    Cudd,
}

/// The variable of a state bit, now or in the next state.
pub fn variable_of(bit: usize, next: bool) -> usize {
    2 * bit + usize::from(next)
}

/// These variables, each with its twin in the other state.
pub fn with_twins(variables: &Set) -> Set {
    variables.iter().flat_map(|it| [it & !1, it | 1]).collect()
}

/// A shared handle on an engine.
#[derive(Clone)]
pub struct Manager(Rc<RefCell<dyn Engine>>);

impl Manager {
    /// An engine for the state bits in `order`, top first.
    pub fn new(backend: Backend, order: &[usize], context: Context) -> Result<Self, Halt> {
        Ok(match backend {
            Backend::Compact => Self(Rc::new(RefCell::new(Kernel::new(order, context)?))),
            #[cfg(feature = "cudd")]
            Backend::Cudd => Self(Rc::new(RefCell::new(cudd::Cudd::new(order, context)?))),
        })
    }

    /// True or false.
    pub fn constant(&self, value: bool) -> Bdd {
        let truth = self.0.borrow_mut().truth();
        self.adopt(truth ^ Raw::from(!value))
    }

    /// The function that is this variable.
    pub fn variable(&self, variable: usize) -> Result<Bdd, Halt> {
        self.run(|engine| engine.variable(variable))
    }

    /// The conjunction of `variables`, as quantifiers take them.
    pub fn cube(&self, variables: &Set) -> Result<Bdd, Halt> {
        // From the bottom up, each step adds one node.
        let mut variables = variables.to_vec();
        variables.sort_by_cached_key(|&variable| (self.position(variable / 2), variable));
        self.all(variables.into_iter().rev().map(|it| self.variable(it)))
    }

    /// Where all of `parts` hold. They are made and conjoined one by one.
    pub fn all(&self, parts: impl IntoIterator<Item = Result<Bdd, Halt>>) -> Result<Bdd, Halt> {
        (parts.into_iter()).try_fold(self.constant(true), |all, part| all.and(&part?))
    }

    /// The place of a state bit in the order.
    pub fn position(&self, bit: usize) -> usize {
        self.0.borrow().position(bit)
    }

    /// The state bits, top first.
    pub fn order(&self) -> Vec<usize> {
        self.0.borrow().order()
    }

    /// What the operations run under.
    pub fn context(&self) -> Context {
        self.0.borrow().context()
    }

    /// Changes what halts the operations to come. The memory limit stays.
    pub fn set_context(&self, context: Context) {
        self.0.borrow_mut().set_context(context);
    }

    /// The work so far, in steps.
    pub fn steps(&self) -> u64 {
        self.0.borrow().steps()
    }

    /// Gives `None` if the operations of `work` take more than `steps`.
    pub fn within<T>(
        &self,
        steps: u64,
        work: impl FnOnce() -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let outer = self.context();
        let mut inner = outer.clone();
        inner.last_step = outer.last_step.min(self.steps().saturating_add(steps));
        self.set_context(inner);
        let outcome = Halt::Budget.caught(work());
        self.set_context(outer.clone());
        outer.poll_at(self.steps()).and(outcome)
    }

    /// Whether it is a handle on the same diagrams.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    fn run(
        &self,
        operation: impl FnOnce(&mut dyn Engine) -> Result<Raw, Halt>,
    ) -> Result<Bdd, Halt> {
        let raw = operation(&mut *self.0.borrow_mut())?;
        Ok(self.adopt(raw))
    }

    fn adopt(&self, raw: Raw) -> Bdd {
        Bdd {
            raw,
            manager: self.clone(),
        }
    }
}

/// A Boolean function of the current and the next state.
pub struct Bdd {
    raw: Raw,
    manager: Manager,
}

impl Bdd {
    /// In another engine, the name of `other` would stand for any function or none.
    fn operand(&self, other: &Self) -> Raw {
        let is_ours = self.manager.is(&other.manager);
        assert!(is_ours, "diagrams of two engines met");
        other.raw
    }

    /// Whether it always holds.
    pub fn is_true(&self) -> bool {
        *self == self.manager.constant(true)
    }

    /// Whether it never holds.
    pub fn is_false(&self) -> bool {
        *self == self.manager.constant(false)
    }

    /// Whether `other` holds wherever this does.
    pub fn implies(&self, other: &Self) -> Result<bool, Halt> {
        Ok(self.and(&other.not())?.is_false())
    }

    /// Its negation.
    pub fn not(&self) -> Self {
        let raw = self.manager.0.borrow_mut().retain(self.raw ^ 1);
        self.manager.adopt(raw)
    }

    /// Its negation if `negate`, and otherwise itself.
    pub fn negated_if(self, negate: bool) -> Self {
        if negate { self.not() } else { self }
    }

    /// Where both hold.
    pub fn and(&self, other: &Self) -> Result<Self, Halt> {
        self.manager
            .run(|engine| engine.and(self.raw, self.operand(other)))
    }

    /// Where this and all `others` hold.
    pub fn and_all<'a>(&self, others: impl IntoIterator<Item = &'a Self>) -> Result<Self, Halt> {
        (others.into_iter()).try_fold(self.clone(), |all, it| all.and(it))
    }

    /// The conjunction, if it has at most `most_nodes` and is not dear to find.
    pub fn and_within(&self, other: &Self, most_nodes: usize) -> Result<Option<Self>, Halt> {
        let (engine, other) = (&self.manager.0, self.operand(other));
        let raw = (engine.borrow_mut()).and_within(self.raw, other, most_nodes)?;
        let both = raw.map(|raw| self.manager.adopt(raw));
        Ok(both.filter(|it| it.size() <= most_nodes))
    }

    /// Where either holds.
    pub fn or(&self, other: &Self) -> Result<Self, Halt> {
        Ok(self.not().and(&other.not())?.not())
    }

    /// `then` where this holds, and `otherwise` elsewhere.
    pub fn ite(&self, then: &Self, otherwise: &Self) -> Result<Self, Halt> {
        self.manager
            .run(|engine| engine.ite(self.raw, self.operand(then), self.operand(otherwise)))
    }

    /// Where some values of the variables of `cube` meet it.
    pub fn exists(&self, cube: &Self) -> Result<Self, Halt> {
        self.and_exists(&self.manager.constant(true), cube)
    }

    /// The same of the conjunction with `other`, which is never built.
    pub fn and_exists(&self, other: &Self, cube: &Self) -> Result<Self, Halt> {
        self.manager
            .run(|engine| engine.and_exists(self.raw, self.operand(other), self.operand(cube)))
    }

    /// The same set of states, as a condition on the next state.
    pub fn prime(&self) -> Result<Self, Halt> {
        self.manager.run(|engine| engine.swap_twins(self.raw))
    }

    /// The same condition on the next state, as a set of states.
    pub fn unprime(&self) -> Result<Self, Halt> {
        self.prime()
    }

    /// Applies `step` until nothing changes. If that is monotonic, this is its least fixed point from
    /// false, and its greatest from true.
    pub fn iterate(&self, step: impl Fn(&Self) -> Result<Self, Halt>) -> Result<Self, Halt> {
        let mut current = self.clone();
        loop {
            let next = step(&current)?;
            if next == current {
                return Ok(current);
            }
            current = next;
        }
    }

    /// The variables that it depends on.
    pub fn support(&self) -> Set {
        Set::from_iter(self.manager.0.borrow_mut().support(self.raw))
    }

    /// The number of its nodes.
    pub fn size(&self) -> usize {
        self.manager.0.borrow_mut().size(self.raw)
    }
}

impl Clone for Bdd {
    fn clone(&self) -> Self {
        self.manager.0.borrow_mut().retain(self.raw);
        self.manager.adopt(self.raw)
    }
}

impl Drop for Bdd {
    fn drop(&mut self) {
        self.manager.0.borrow_mut().release(self.raw);
    }
}

impl PartialEq for Bdd {
    fn eq(&self, other: &Self) -> bool {
        self.raw == self.operand(other)
    }
}

impl Eq for Bdd {}

impl Hash for Bdd {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.hash(state);
    }
}

#[cfg(test)]
mod tests;
