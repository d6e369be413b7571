//! Sentences about an atom on one trace.

use std::fmt;

use crate::notice::AtomNotice;

impl fmt::Display for AtomNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
