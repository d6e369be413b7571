//! How large formulas and specs may be.

/// How deep a formula may nest. Parentheses count; a flat chain such as `a & b & c` is one level.
pub const MAX_LEVELS: usize = 20_000;

/// How many nodes a formula may have once `let` is expanded.
pub const MAX_NODES: usize = 200_000;

/// How many nodes all the statements of a spec may have together.
pub const MAX_SPEC_NODES: usize = 1_000_000;
