//! Notices about a formula's text.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FormulaNotice {}

impl FormulaNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}
