//! Sentences about the rows and the layout of a table, a JSON file or an event log.

use std::fmt;

use crate::notice::{TableNotice, TableRemedy};

impl fmt::Display for TableNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}

impl fmt::Display for TableRemedy {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
