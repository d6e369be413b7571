//! Sentences about an atom on one trace.

use std::fmt;

use crate::notice::{AtomNotice, Occurrences};
use crate::text::{counted, quoted};

impl fmt::Display for AtomNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AbsentText {
                column,
                text,
                suggestion,
            } => {
                write!(f, "{} is never {}", quoted(column), quoted(text))?;
                match suggestion {
                    Some(suggestion) => write!(f, "; did you mean {}?", quoted(suggestion)),
                    None => Ok(()),
                }
            }
            Self::SimilarText {
                column,
                text,
                found,
            } => {
                write!(f, "{} is also {}, ", quoted(column), quoted(found))?;
                write!(f, "which is not {}: texts compare exactly", quoted(text))
            }
            Self::NumbersAsTexts { atom, left, right } => {
                write!(
                    f,
                    "{} compares texts, as not all cells are decimals, ",
                    quoted(atom)
                )?;
                write!(f, "so {} differs from {}", quoted(left), quoted(right))
            }
            Self::NeverMatches { column, pattern } => {
                write!(f, "{} never matches {}", quoted(column), quoted(pattern))
            }
            Self::Undefined { atom, at } => {
                let atom = quoted(atom);
                write!(f, "{atom} is undefined (as in 0/0), and so false, at {at}")
            }
            Self::Rounded { atom, at } => {
                write!(f, "{} is not certain at {at}: ", quoted(atom))?;
                f.write_str("it depends on how an irrational value is rounded")
            }
        }
    }
}

impl fmt::Display for Occurrences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = counted(self.count, "position");
        write!(f, "{count}, first at {}", self.first_place)
    }
}
