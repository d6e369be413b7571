//! Sentences about a verdict that says less than it seems to.

use std::fmt;

use crate::notice::VerdictNotice;

impl fmt::Display for VerdictNotice {
    fn fmt(&self, _f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {}
    }
}
