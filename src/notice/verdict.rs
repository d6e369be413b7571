//! Notices about a verdict that says less than it seems to.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum VerdictNotice {}

impl VerdictNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}
