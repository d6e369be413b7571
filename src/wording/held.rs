//! Sentences about values that last until the next row.

use std::fmt;

use crate::notice::HeldNotice;
use crate::text::{counted, quoted};
use crate::time::Ticks;

impl fmt::Display for HeldNotice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RowsReplaced { rows } => {
                let count = counted(rows.count, "row");
                let first = &rows.first_place;
                f.write_str("of the rows that share a timestamp, only the last is held; ")?;
                write!(f, "that leaves out {count}, first at {first}")
            }
            Self::LooksOneTick { subformula, scale } => {
                let tick = scale.duration(Ticks(1));
                write!(f, "with held values, `{subformula}` looks one tick away, ")?;
                write!(f, "which is {tick}, and not at the neighbouring row")
            }
            Self::TimeStandsStill { column } => write!(
                f,
                "with held values, {} stays at a row's timestamp until the next row; \
                 an interval, as in G[5,inf), sees the time between rows",
                quoted(column)
            ),
            Self::EventsLast => f.write_str(
                "this is a log of events, and --held makes each last until the next time point",
            ),
            Self::OnlyFirstTick {
                holds,
                formula,
                first,
            } => {
                let elsewhere = !holds;
                f.write_str("the verdict is for the first timestamp only, ")?;
                write!(f, "and the formula is {elsewhere} at {first}; ")?;
                if *holds {
                    write!(f, "to require it at all times, write G ({formula})")
                } else {
                    write!(f, "to forbid it at all times, write G !({formula}); ")?;
                    f.write_str("to require it at some time, F (…)")
                }
            }
            Self::WindowWithoutTick {
                operator,
                span,
                scale,
            } => {
                write!(f, "`{operator}` never finds a tick to read: ")?;
                write!(f, "the trace spans {}, ", scale.duration(*span))?;
                write!(f, "in ticks of {}", scale.duration(Ticks(1)))
            }
            Self::WindowBetweenRows { operator, place } => {
                write!(f, "the result rests on `{operator}` at {place}, ")?;
                f.write_str("whose window lies between rows, where nothing is checked; ")?;
                f.write_str("if values last until the next row, use --held")
            }
            Self::OtherVerdict { holds, is_of_case } => {
                let subject = if *is_of_case {
                    "this case"
                } else {
                    "the requirement"
                };
                let verdict = if *holds { "holds" } else { "fails" };
                f.write_str("if values last until the next row (--held), ")?;
                write!(f, "{subject} {verdict}")
            }
        }
    }
}
