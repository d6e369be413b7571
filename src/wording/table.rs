//! Sentences about the rows and the layout of a table, a JSON file or an event log.

use std::fmt;

use super::options::shell_word;
use crate::notice::{LineTally, TableNotice, TableRemedy};
use crate::text::{counted, quoted};

/// As in "2 blank rows, first on line 7".
fn tallied(tally: LineTally, noun: &str) -> String {
    let lines = counted(tally.count, noun);
    if tally.count == 1 {
        format!("{lines}, on line {}", tally.first)
    } else {
        format!("{lines}, first on line {}", tally.first)
    }
}

impl fmt::Display for TableNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HeaderBelowTitles { line, skipped } => {
                let skipped = counted(*skipped, "line");
                write!(f, "the header is line {line}; skipped {skipped} above it")
            }
            Self::UnitsRow { line } => write!(f, "line {line} is taken as the columns' units"),
            Self::BlankRows(tally) => write!(f, "skipped {}", tallied(*tally, "blank row")),
            Self::BlankCells(tally) => {
                let lines = tallied(*tally, "blank line");
                write!(
                    f,
                    "skipped {lines}; with one column, write NaN for a missing value"
                )
            }
            Self::Comments(tally) => {
                let lines = tallied(*tally, "comment");
                write!(f, "lines that start with # are skipped: {lines}")
            }
            Self::PointMayGroup { number, line } => write!(
                f,
                "{} on line {line} is read as a fraction, but among semicolons it may be {}; say which with --decimal point or --decimal comma",
                quoted(number),
                number.replace('.', "")
            ),
            Self::ObjectForValue { name } => write!(
                f,
                "{} is an object in some records, which counts as no value; test one of its keys, as {}",
                quoted(name),
                quoted(&format!("{name}.KEY"))
            ),
            Self::ValueBesideList { name, list } => write!(
                f,
                "the positions are the items of {}, and the {} beside that list is not read; if the file is one record, put it in [ ]",
                quoted(list),
                quoted(name)
            ),
            Self::QuotesEncloseRows(tally) => {
                let cells = tallied(*tally, "cell");
                write!(
                    f,
                    "quotes enclose lines that look like rows, which are not checked: {cells}"
                )
            }
            Self::HeaderRepeats => f.write_str(
                "the header seems to be repeated among the rows, where it is read as data",
            ),
            Self::UnmatchedLines { lines, first } => {
                let lines = tallied(*lines, "line");
                write!(f, "the pattern skips {lines}: {}", quoted(first))
            }
            Self::TracesRenamed(tally) => {
                let traces = tallied(*tally, "trace");
                write!(f, "a name is absent or repeated in {traces}; ")?;
                f.write_str("each is a case of its own, with a number in its key")
            }
            Self::EmptyTraces(tally) => {
                let traces = tallied(*tally, "trace");
                write!(f, "a trace without events is not checked: {traces}")
            }
            Self::HashRowsAreData => f.write_str(
                "full rows that start with # are read as data; \
                 a blank after the # makes one a comment",
            ),
            Self::LastLineWaits => f.write_str("the file's last line has no end yet, so it waits"),
            Self::RowsSortedByKey => {
                f.write_str("the rows are taken in the order of their keys, not of the file")
            }
            Self::RowKeysOutOfOrder => f.write_str(
                "the row keys are out of order, and the rows are taken in the order of the file",
            ),
            Self::KeysAreTimes { epoch_unit } => {
                f.write_str("the times are the row keys")?;
                if let Some(unit) = epoch_unit {
                    write!(f, ", taken as {unit} since 1970")?;
                }
                f.write_str("; --time none counts rows instead")
            }
            Self::ArgumentsIgnored => {
                f.write_str(
                    "the arguments of events are ignored: an event holds whatever they are; ",
                )?;
                f.write_str("--by 1 checks each value of the first on its own")
            }
            Self::CommandsIgnored => f.write_str("commands between > and < are ignored"),
            Self::EventNeverOccurs { name, nearest } => {
                let name = quoted(name);
                write!(
                    f,
                    "the event {name} never occurs, so it is false everywhere"
                )?;
                match nearest {
                    Some(nearest) => write!(f, "; did you mean {}?", quoted(nearest)),
                    None => Ok(()),
                }
            }
        }
    }
}

impl fmt::Display for TableRemedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DropClock => f.write_str("drop --clock; rise(p) finds the edges of a column"),
            Self::RaiseInputLimit { folder } => write!(
                f,
                "if it does end, raise the limit, as in --max-input 20G; \
                 it is kept in the temporary folder, {}",
                folder.display()
            ),
            Self::FillShortRow => f.write_str(
                "if it is only cut short, --missing hold or --missing false fills it in",
            ),
            Self::GivePattern { example } => {
                let example = shell_word(example);
                write!(f, "name the parts of a line, as in --pattern {example} ")?;
                f.write_str("(a further group, such as (?<id>\\w+), can capture a key for --by)")
            }
            Self::CorrectPattern { example } => {
                write!(f, "this one fits: --pattern {}", shell_word(example))
            }
            Self::CountRecords => {
                f.write_str("give every record a time, or count records with --time none")
            }
        }
    }
}
