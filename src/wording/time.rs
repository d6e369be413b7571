//! Sentences about the time column and its timestamps.

use std::fmt;

use crate::notice::{TimeNotice, TimeRemedy};

impl fmt::Display for TimeNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl fmt::Display for TimeRemedy {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
