//! What the unit tests share: seeded generators, and the definitions read plainly.

mod generate;

pub use generate::*;
