//! Minimal subsets under any monotonic check.
//!
//! A [`Check`] is monotonic if it holds of every superset of a set that it holds of. A *core* is a
//! set that it holds of, and of no proper subset. Elements are small integers; what they stand for
//! is the caller's business. Punch, minimization with a base and the memo are from Maoz and Shalom,
//! "Unrealizable Cores for Reactive Systems Specifications" (ICSE 2021).
//!
//! ```
//! use spectra_cores_minimize::{Minimizer, Set};
//!
//! let mut too_heavy = |set: &Set| Ok::<_, ()>(set.iter().sum::<usize>() >= 9);
//! let core = Minimizer::DdMin.core(&mut too_heavy, &(0..6).collect(), &Set::new());
//! assert_eq!(core, Ok(Set::from_iter([4, 5])));
//! ```

mod check;
mod ddmin;
mod duality;
mod hitting;
mod intersection;
mod linear;
mod memo;
mod minimizer;
mod progression;
mod punch;
mod quickxplain;
mod repair;
mod set;
mod smallest;
mod top_down;

pub use check::{Check, Found};
pub use duality::Duality;
pub use intersection::intersection;
pub use memo::{Memo, Memoized};
pub use minimizer::{Minimizer, minimal};
pub use punch::punch;
pub use repair::{Removing, repair};
pub use set::Set;
pub use smallest::smallest_core;
pub use top_down::top_down;
