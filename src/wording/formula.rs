//! Sentences about a formula's text.

use std::fmt;

use crate::notice::FormulaNotice;

impl fmt::Display for FormulaNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
