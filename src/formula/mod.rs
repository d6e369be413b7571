//! Formulas: their text, their tree, and the spec files that hold them.
//!
//! Nothing here recurses on a formula's depth. Trees are vectors with children first.

mod atom;
mod boundary;
mod english;
mod flags;
mod fragment;
mod grammar;
mod layout;
mod limits;
mod normal;
mod operator;
mod parse;
mod pattern;
mod print;
mod setting;
mod source;
mod spec;
mod tree;
mod words;

pub use atom::{Arithmetic, Atom, ColumnUse, Inequality, Relation, Term, TermStep, Usage};
pub use layout::TreeLayout;
pub use normal::NormalForm;
pub use operator::{Connective, Family, Op, Until};
pub use parse::vocabulary;
pub use pattern::TextPattern;
pub use setting::{Setting, SettingLine};

pub use source::NumberSource;
pub use spec::{Requirement, Spec};
pub use tree::{DoubtfulWord, Formula, Kind, LabelledAtom, Mention, NodeId, OutlineRow};
pub use words::{Boundary, spell_name};

#[cfg(test)]
mod tests;
