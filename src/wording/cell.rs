//! Sentences about the values in a column.

use std::fmt;

use crate::notice::{CellNotice, CellRemedy};

impl fmt::Display for CellNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl fmt::Display for CellRemedy {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
