//! The sizes past which a module is refused. Together they bound the time and memory of loading.

/// The bytes of a module's file.
pub const FILE_BYTES: usize = 64 << 20;

/// The bits of all variables together, not counting their next-state twins.
pub const STATE_BITS: usize = 8192;

/// The parentheses, brackets and prefix operators that are open at one point of an expression.
pub const NESTING: usize = 10_000;

/// The operands of the unfinished chains, such as `a & b & c`, at one point of an expression.
pub const CHAIN_OPERANDS: usize = 1 << 20;

/// Every value that an integer expression can take is below `2^INTEGER_BITS` in magnitude.
pub const INTEGER_BITS: u32 = 120;

/// The gates made for a module, at most one for each diagram node.
pub const GATES: usize = 1 << 22;

/// The steps of compiling a module. A gate that is folded away or found again is a step too.
pub const COMPILE_STEPS: usize = 1 << 26;
