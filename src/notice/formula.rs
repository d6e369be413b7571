//! Notices about a formula's text.

use super::Level;

/// A text that may not mean what its author thinks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FormulaNotice {
    /// Another tool groups this text differently.
    Grouping {
        reading: Reading,
        other: OtherGrouping,
    },
    /// `prev(x) < x` applies the operator to the comparison, and not to `x`.
    ShiftedComparison(Reading),
    /// Where `X[!]` is the strong next, a plain `X` is the weak one.
    PlainNextBesideStrong,
    /// A comment starts like SystemVerilog's delay `##1`.
    DelayAsComment { comment: String },
    /// A comment starts in the middle of what may be one name, as in `ch#2`.
    CommentInName { comment: String },
    /// The text is the name of a column, as `a-b` may be, but was read as an expression.
    ColumnAsExpression { name: String },
    /// `first` or `last`, not in capitals, was read as an end of the trace for want of a column.
    BoundaryForColumn { word: String },
    /// `FIRST` or `LAST` was read as an end of the log, since no such event occurs.
    BoundaryForEvent { word: String },
}

/// A piece of a formula's text, split around the part that was taken as one operand.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    pub before: String,
    pub grouped: String,
    pub after: String,
}

/// A rule of precedence that another tool has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OtherGrouping {
    /// `a -> b -> c` is `(a -> b) -> c`.
    ChainToTheLeft,
    /// `a & b U c` is `(a & b) U c`.
    TemporalLast,
    /// `ONCE a AND b` is `ONCE (a AND b)`.
    WidePrefix,
    /// `a or b => c` is `a or (b => c)`.
    OrLast,
}

impl FormulaNotice {
    pub fn level(&self) -> Level {
        Level::Warning
    }
}
