//! Words come last: the sentences for what the core returns as data.
//!
//! Below the commands and the explorer, only this module names a command-line flag.

mod atom;
mod case;
mod cell;
mod circuit;
mod closeness;
mod contraction;
mod formula;
mod held;
mod observation;
mod options;
mod proof;
mod reason;
mod repair;
mod search;
mod shape;
mod table;
mod time;
mod verdict;
mod violations;
mod waveform;

use std::fmt;

use crate::notice::{Level, Notice, Remedy};
use crate::text::printable;

impl Notice {
    /// The sentence, without the level in front.
    pub fn text(&self) -> String {
        match self {
            Self::Table(notice) => notice.to_string(),
            Self::Cell(notice) => notice.to_string(),
            Self::Case(notice) => notice.to_string(),
            Self::Time(notice) => notice.to_string(),
            Self::Waveform(notice) => notice.to_string(),
            Self::Formula(notice) => notice.to_string(),
            Self::Atom(notice) => notice.to_string(),
            Self::Verdict(notice) => notice.to_string(),
            Self::Held(notice) => notice.to_string(),
            Self::Circuit(notice) => notice.to_string(),
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.level(), printable(&self.text()))
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Table(remedy) => remedy.fmt(f),
            Self::Cell(remedy) => remedy.fmt(f),
            Self::Case(remedy) => remedy.fmt(f),
            Self::Time(remedy) => remedy.fmt(f),
            Self::Waveform(remedy) => remedy.fmt(f),
            Self::KeepNoRecord => {
                f.write_str("`pathfold check` keeps no record; or take a part of the trace")
            }
            Self::NameTimeUnit => f.write_str(
                "name it with --time-unit, as in --time-unit ms, or drop the unit from the bounds",
            ),
            Self::UseContraction => f.write_str("use --engine contraction"),
        }
    }
}
