//! Notices about the time column and its timestamps.

use super::Level;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TimeNotice {}

impl TimeNotice {
    pub fn level(&self) -> Level {
        match *self {}
    }
}

/// Another way of reading that would avoid an error.
#[derive(Clone, Debug, PartialEq)]
pub enum TimeRemedy {}
