//! Sentences about the values in a column.

use std::fmt;

use crate::formula::spell_name;
use crate::notice::{CellNotice, CellRemedy, EmptyCells, FileRow};
use crate::text::{clip, counted, quoted};

/// The most characters of a cell that an example repeats.
const EXAMPLE_WIDTH: usize = 20;

impl fmt::Display for CellNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Held(cells) => write!(f, "{cells}; there, the last one is repeated"),
            Self::TakenAsFalse(cells) => write!(f, "{cells}; there, its atoms are false"),
            Self::OutOfRange {
                column,
                cell,
                taken,
            } => {
                write!(f, "{} is {}, ", quoted(column), quoted(cell))?;
                write!(f, "which is past the limits of exact numbers; ")?;
                write!(f, "it is read as {taken}")
            }
        }
    }
}

impl fmt::Display for EmptyCells {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let column = quoted(&self.column);
        let count = counted(self.count, "position");
        let first = match self.first {
            FileRow::Position(position) => position.to_string(),
            line @ FileRow::Line(_) => line.to_string(),
        };
        write!(f, "{column} has no value at {count}, first at {first}")
    }
}

impl fmt::Display for CellRemedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HoldOrFalse => {
                f.write_str("--missing hold repeats the last value, ")?;
                f.write_str("and --missing false makes the atom false there")
            }
            Self::False => f.write_str("--missing false makes the atom false there"),
            Self::FirstValueOrFalse => f.write_str(
                "--missing hold has nothing to repeat: give it a first value, or use --missing false",
            ),
            Self::ChooseDecimalMark { .. } => f.write_str(
                "say which mark starts the fraction: --decimal point or --decimal comma",
            ),
            Self::CompareNumber { column } => {
                let name = spell_name(column);
                write!(f, "a number needs a comparison, as in {name} > 0")
            }
            Self::WriteFlagOrCompareText { column, cell } => {
                f.write_str("write 1/0, true/false, yes/no, on/off or high/low; ")?;
                write_text_example(f, column, cell)
            }
            Self::WriteNumberOrCompareText { column, cell } => {
                f.write_str("correct the cell; ")?;
                write_text_example(f, column, cell)
            }
        }
    }
}

fn write_text_example(f: &mut fmt::Formatter<'_>, column: &str, cell: &str) -> fmt::Result {
    let name = spell_name(column);
    let text = clip(cell, EXAMPLE_WIDTH);
    f.write_str("to use the column as text, compare it, ")?;
    write!(f, "as in {name} == \"{text}\"")
}
