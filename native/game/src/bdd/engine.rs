//! All that a game needs of a decision diagram package.
//!
//! Variables come in twins: state bit `b` is variable `2b` now and `2b + 1` in the next state. An
//! engine keeps twins adjacent, in that order, however it reorders.

use crate::{Context, Halt};

/// An engine's name for a function. Equal functions have equal names while they are held.
pub(crate) type Raw = usize;

/// Every call that returns a [`Raw`] hands over one reference to it.
pub(crate) trait Engine {
    fn constant(&mut self, value: bool) -> Raw;
    fn variable(&mut self, variable: usize) -> Result<Raw, Halt>;
    fn retain(&mut self, f: Raw);
    fn release(&mut self, f: Raw);

    fn not(&mut self, f: Raw) -> Raw;
    fn and(&mut self, f: Raw, g: Raw) -> Result<Raw, Halt>;
    fn ite(&mut self, condition: Raw, then: Raw, otherwise: Raw) -> Result<Raw, Halt>;
    /// `∃ cube. f ∧ g`, where `cube` is a conjunction of variables.
    fn and_exists(&mut self, f: Raw, g: Raw, cube: Raw) -> Result<Raw, Halt>;
    /// Moves `f`, which reads the current state only, to the next state.
    fn prime(&mut self, f: Raw) -> Result<Raw, Halt>;

    /// The variables that `f` depends on.
    fn support(&mut self, f: Raw) -> Vec<usize>;
    /// The number of nodes of `f`.
    fn size(&mut self, f: Raw) -> usize;
    /// The state bits, from the top of the order to the bottom.
    fn order(&self) -> Vec<usize>;
    /// Changes what halts the operations to come. The memory limit stays.
    fn set_context(&mut self, context: Context);
}
