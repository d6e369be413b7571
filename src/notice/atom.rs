//! Notices about an atom on one trace.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AtomNotice {}

impl AtomNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}
