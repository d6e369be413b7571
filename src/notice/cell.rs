//! Notices about the values in a column.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum CellNotice {}

impl CellNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum CellRemedy {}
