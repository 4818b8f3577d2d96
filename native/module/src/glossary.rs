//! The engineer's own words for things that the lowering has expanded or made up.

use std::collections::BTreeSet;

use crate::Term;

/// Words from the source, for answers that a person reads. They change no meaning. Module files
/// do not hold them.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Glossary {
    /// Conditions that have a name in the source: how that is written, and the term behind it.
    pub definitions: Vec<(String, Term)>,
    /// The conditions under which a statement asks something: the premises of
    /// implications, the clauses of counters and the arguments of patterns.
    pub premises: Vec<Term>,
    /// The indexes of the variables that an import declares. The main file cannot read them.
    pub imported_variables: BTreeSet<usize>,
    /// The enum values that the main file can name only inside `in {...}`.
    pub set_only_values: BTreeSet<String>,
}
