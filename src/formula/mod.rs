//! Formulas: their text, their tree, and the spec files that hold them.
//!
//! Nothing here recurses on a formula's depth. Trees are vectors with children first.

mod atom;
mod english;
mod fragment;
mod layout;
mod lexer;
mod lower;
mod normal;
mod operator;
mod parser;
mod print;
mod spec;
mod syntax;
mod tree;

pub use atom::{Arithmetic, Atom, Relation, Term, TermStep, Usage};
pub use layout::{TreeLayout, TreePlace};
pub use lexer::{OPERATOR_WORDS, spell_name};
pub use operator::{Connective, Family, Op, Until};
pub use spec::{Requirement, Spec};
pub use tree::{Edge, Formula, Kind, LabelledAtom, NodeId, OutlineRow, SourceText};

#[cfg(test)]
mod tests;
