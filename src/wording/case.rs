//! Sentences about keys and cases.

use std::fmt;

use super::options::shell_word;
use super::time::other_cause_of_disorder;
use crate::engine::CaseCounts;
use crate::explain::CaseVerdicts;
use crate::notice::{CaseNotice, CaseRemedy};
use crate::text::{counted, grouped, quoted};

/// `500 cases: 497 hold, 2 fail for good, 1 fails so far`.
impl fmt::Display for CaseCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&counted(self.total, "case"))?;
        if self.failing() == 0 {
            return Ok(());
        }
        write!(f, ": {}", with_verb(self.holding, "hold"))?;
        if self.settled_failures > 0 {
            write!(f, ", {} for good", with_verb(self.settled_failures, "fail"))?;
        }
        if self.open_failures > 0 {
            write!(f, ", {} so far", with_verb(self.open_failures, "fail"))?;
        }
        Ok(())
    }
}

/// `1 holds`, `2 hold`.
fn with_verb(count: usize, verb: &str) -> String {
    let ending = if count == 1 { "s" } else { "" };
    format!("{} {verb}{ending}", grouped(count))
}

impl CaseVerdicts {
    /// A case's key, with the line to look at.
    pub fn label(&self, case: usize) -> String {
        let key = quoted(&self.problems.cases.key(case).to_string());
        match self.line(case) {
            Some(line) => format!("{key} (line {line})"),
            None => key,
        }
    }
}

impl fmt::Display for CaseNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LikelyKey { by } => {
                let column = quoted(by);
                let word = shell_word(by);
                write!(f, "{column} looks like a key, but all rows are one trace; ")?;
                write!(f, "--by {word} checks each of its values on its own")
            }
            Self::RowsWithoutKey { count: 1, first } => {
                write!(f, "{first} has no key, so it is in no case")
            }
            Self::RowsWithoutKey { count, first } => {
                let rows = counted(*count, "row");
                write!(f, "{rows} have no key and are in no case, first {first}")
            }
            Self::EventsWithoutKey { count: 1, first } => {
                write!(f, "what has no key on {first} is in no case")
            }
            Self::EventsWithoutKey { count, first } => {
                let points = counted(*count, "time point");
                write!(
                    f,
                    "what has no key at {points} is in no case, first on {first}"
                )
            }
            Self::TrueWithoutKey { atom } => {
                let atom = quoted(atom);
                write!(
                    f,
                    "{atom} holds on a row without a key, which no case sees; "
                )?;
                f.write_str("--keyless share puts such rows into every case")
            }
            Self::FalseWithoutKey { atom } => {
                let atom = quoted(atom);
                write!(f, "{atom} is false on a row without a key, ")?;
                f.write_str("which no case sees; --keyless share puts such rows into every case")
            }
            Self::WindowNeverFilled { operator } => {
                write!(
                    f,
                    "the window of `{operator}` never contains a position, in any case"
                )
            }
            Self::InCase { key, notice } => write!(f, "in case {}, {}", quoted(key), notice.text()),
        }
    }
}

impl fmt::Display for CaseRemedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::SplitBy { by } => {
                let word = shell_word(by);
                write!(f, "--by {word} checks each value of that key on its own, ")?;
                f.write_str("and there time is in order; ")?;
                f.write_str("or sort the rows by time, or count rows with --time none")
            }
            Self::SortRows { notation } => {
                f.write_str(
                    "sort the rows by time; if the key is used again, add a column to --by",
                )?;
                f.write_str(other_cause_of_disorder(*notation))
            }
            Self::NameKey => f.write_str("name the column of keys with --by"),
            Self::ChooseAnotherKey => f.write_str("give --by a column or an argument with values"),
            Self::NameArgumentByPlace => {
                f.write_str("name an argument by its place, as in --by 1 or --by 1,2")
            }
            Self::SkipKeyless => f.write_str("drop --keyless share, or take a part of the file"),
            Self::DropKey => f.write_str("drop --by"),
        }
    }
}
