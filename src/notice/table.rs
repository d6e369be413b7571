//! Notices about the rows and the layout of a table, a JSON file or an event log.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TableNotice {}

impl TableNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum TableRemedy {}
