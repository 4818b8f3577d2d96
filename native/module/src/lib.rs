//! Lowered GR(1) modules: the `gr1-module` format, a builder, and the one validation behind both.
//!
//! A [`Module`] is always valid. Its constraints, given as [`Term`]s, as text or as decision
//! diagrams, are compiled into one [`Circuit`], so an engine needs to know none of these forms.
//!
//! ```
//! use spectra_cores_module::{ConstraintKind, Domain, Module, ModuleBuilder};
//!
//! let module = ModuleBuilder::new()
//!     .env("request", Domain::Boolean)
//!     .sys("level", Domain::Range(0, 4))
//!     .guarantee(1, ConstraintKind::Safety, "request -> next(level) = level + 1")
//!     .build()?;
//! let copy = Module::from_json(module.to_json().as_bytes())?;
//! assert_eq!(copy.elements(), module.elements());
//! # Ok::<(), spectra_cores_module::Error>(())
//! ```

mod builder;
mod circuit;
mod compile;
mod data;
mod edit;
mod encoding;
mod error;
mod expr;
mod fault;
mod fields;
mod glossary;
mod json;
pub mod limits;
mod lines;
mod memory;
mod module;
pub mod outline;
mod slip;
mod source;
mod spelling;
pub mod term;
mod validate;
mod variable;

pub use builder::ModuleBuilder;
pub use circuit::{Circuit, Gate, Signal};
pub use data::{
    Bit, Body, Constraint, ConstraintKind, Element, ElementId, ElementKind, Foresight, Node,
    Player, Warning,
};
pub use edit::Edit;
pub use encoding::{decode_text, encode_like, open_regular, read_limited};
pub use error::{Error, ErrorKind, Place};
pub use glossary::Glossary;
pub use memory::MemoryGuard;
pub use module::Module;
pub use slip::{Slip, SlipKind};
pub use source::{Bindings, BoundValue, Implied, Origin, Position, SourceFile, Span};
pub use spelling::{is_keyword, quote_value, quote_variable, spell_value, spell_variable};
pub use term::Term;
pub use variable::{Domain, Owner, Variable};
