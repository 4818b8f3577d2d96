//! The sizes past which a specification is refused. Together with those of the module format they
//! bound the time, memory and stack of reading.

use std::io::{self, Read};

/// The bytes of a specification and its imports together.
pub const SOURCE_BYTES: usize = 8 << 20;

/// The files of a specification, the main one included.
pub const FILES: usize = 256;

/// The characters of a name.
pub const NAME_LENGTH: usize = 255;

/// The dimensions of an array variable.
pub const DIMENSIONS: usize = 32;

/// The parentheses, brackets, quantifiers and prefix operators that are open at one point.
pub const NESTING: usize = 1000;

/// The depth of an expression once its defines and predicates are expanded.
pub const EXPANDED_DEPTH: usize = 4000;

/// The steps of expanding a specification: about one for each operand of each instance.
pub const EXPANSION_STEPS: usize = 1 << 22;

/// The bytes of all lowered expressions together.
pub const LOWERED_BYTES: usize = 32 << 20;

/// The steps spent on decision diagrams, for triggers and for heavily shared defines.
pub const DIAGRAM_STEPS: usize = 1 << 21;

/// The operands of the regular expressions of one trigger.
pub const TRIGGER_OPERANDS: usize = 2000;

/// The combinations of the conditions that one step of a trigger tests.
pub const TRIGGER_LETTERS: usize = 4096;

/// The states of the automaton of one trigger.
pub const TRIGGER_STATES: usize = 4096;

/// The errors that one run reports, and the warnings.
pub const ERRORS: usize = 50;

/// Stops one byte past the limit.
pub(crate) fn read_source(file: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn check_source_bytes(bytes: usize) -> Result<(), String> {
    match bytes <= SOURCE_BYTES {
        true => Ok(()),
        false => Err(format!(
            "the source passes the limit of {} MiB",
            SOURCE_BYTES >> 20
        )),
    }
}
