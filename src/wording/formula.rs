//! Sentences about a formula's text.

use std::fmt;

use crate::notice::{FormulaNotice, OtherGrouping, Reading};

impl fmt::Display for FormulaNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grouping { reading, other } => {
                write!(
                    f,
                    "this is read as `{reading}`; {other}. Parentheses settle it"
                )
            }
            Self::ShiftedComparison(reading) => write!(
                f,
                "this is read as `{reading}`, with the whole comparison at the other position. \
                The previous value of a number is past(x)"
            ),
            Self::PlainNextBesideStrong => f.write_str(
                "X is strong, like X[!]: it is false at the last position. \
                Tools that have both take a plain X as weak; for that, write wX",
            ),
            Self::DelayAsComment { comment } => write!(
                f,
                "`{comment}` is a comment, and is not checked. \
                For SystemVerilog's a ##1 b, write a & X b"
            ),
            Self::CommentInName { comment } => write!(
                f,
                "`{comment}` is a comment, and is not checked. A name with a # in it goes in backticks"
            ),
            Self::ColumnAsExpression { name } => write!(
                f,
                "{name} is read as an expression; for the column of that name, write `{name}`"
            ),
            Self::BoundaryForColumn { word } => write!(
                f,
                "there is no column `{word}`, so it is read as {}, true only at the {} position",
                word.to_uppercase(),
                word.to_lowercase()
            ),
            Self::BoundaryForEvent { word } => write!(
                f,
                "the event `{word}` never occurs, so it is read as true only at the {} position; \
                for the event, write {word}()",
                word.to_lowercase()
            ),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({}){}", self.before, self.grouped, self.after)
    }
}

impl fmt::Display for OtherGrouping {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ChainToTheLeft => "RTAMT and R2U2 group such a chain to the left",
            Self::TemporalLast => "MonPoly and Hydra apply the temporal operator last",
            Self::WidePrefix => "MonPoly and Hydra apply the temporal operator to all that follows",
            Self::OrLast => "Breach applies `or` last",
        })
    }
}
