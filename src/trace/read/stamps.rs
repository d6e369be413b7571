//! Timestamps while they are read: exact, on one scale, and in order.

use super::dates;
use super::number::{DecimalMarks, plain_digits};
use crate::encoding::decode;
use crate::error::{Error, ErrorKind, Result};
use crate::ints::Ints;
use crate::notice::Notice;
use crate::text::quoted;
use crate::time::{Decimal, Gaps, MAX_TICKS, Notation, Position, Scale, Ticks, Times, Unit};

/// A value with more decimals and more significant digits than these is float noise.
const CLEAN_DECIMALS: u32 = 9;
const CLEAN_DIGITS: u32 = 12;

#[derive(Clone, Debug, Default)]
pub struct TimestampCells {
    ticks: Ints,
    scale: Scale,
    last: i128,
    first_line: u64,
    /// The gaps among so many of the first timestamps. Blocks measure their own, on their own threads.
    measured: Option<(usize, Gaps)>,
    /// The first value that was rounded, before and after.
    rounded: Option<(String, Decimal)>,
}

fn too_precise() -> Error {
    Error::new(
        ErrorKind::Limit,
        "the timestamps are past the limit of 34 digits, from the largest to the finest",
    )
    .help("round them")
}

fn rescaled(ticks: i128, more_decimals: u32) -> Result<i128> {
    let scaled = 10i128
        .checked_pow(more_decimals)
        .and_then(|factor| ticks.checked_mul(factor));
    scaled
        .filter(|ticks| ticks.abs() <= MAX_TICKS)
        .ok_or_else(too_precise)
}

impl TimestampCells {
    pub fn len(&self) -> usize {
        self.ticks.len()
    }

    /// Whether a whole number can follow the timestamps so far with no more checks and no scaling.
    #[inline(always)]
    fn takes_as_it_is(&self, value: i128) -> bool {
        value >= self.last
            && self.first_line != 0
            && self.scale.decimals == 0
            && self.scale.notation == Notation::Number
    }

    /// Adds whole numbers if nothing can be wrong with them, and tells whether it did.
    #[inline]
    pub fn push_if_in_order(&mut self, values: &[u64]) -> bool {
        let (Some(&first), Some(&last)) = (values.first(), values.last()) else {
            return true;
        };
        let is_in_order = self.takes_as_it_is(first.into()) && values.is_sorted();
        if is_in_order {
            self.ticks.extend_sorted(values);
            self.last = last.into();
        }
        is_in_order
    }

    /// Adds whole numbers from consecutive lines, the first from `line`.
    pub fn push_integers(&mut self, values: &[u64], line: u64) -> Result<()> {
        if self.push_if_in_order(values) {
            return Ok(());
        }
        values
            .iter()
            .zip(line..)
            .try_for_each(|(&value, line)| self.push_integer(value.into(), line))
    }

    /// Adds a whole number.
    #[inline(always)]
    pub fn push_integer(&mut self, value: i128, line: u64) -> Result<()> {
        if self.takes_as_it_is(value) {
            self.last = value;
            self.ticks.push(value);
            return Ok(());
        }
        self.push_ticks(value, 0, Notation::Number, line)
    }

    #[inline]
    pub fn push(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        match plain_digits(cell) {
            Some(value) => self.push_integer(value.into(), line),
            None => self.push_spelled(cell, marks, line),
        }
    }

    fn push_spelled(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        let is_date =
            cell.contains(&b':') || cell.iter().filter(|&&byte| byte == b'.').count() == 2;
        let is_date = is_date && self.len() == 0 || self.scale.notation != Notation::Number;
        let number =
            |marks: &mut DecimalMarks| Decimal::parse_leading_digits(&marks.normalise(cell, line));
        let date = || dates::parse(decode(cell).trim());
        let (mut value, notation) = match is_date.then(date) {
            Some(Ok(date)) => date,
            _ => number(marks)
                .map_or_else(date, |(value, _)| Ok((value, Notation::Number)))
                .map_err(|advice| {
                    let found = if cell.is_empty() {
                        "missing".to_owned()
                    } else {
                        quoted(&decode(cell))
                    };
                    Error::trace(format!("the time is {found}"))
                        .on_line(line)
                        .help(format!("{advice}; --time picks another column"))
                })?,
        };
        let excess = value
            .decimals()
            .saturating_sub(CLEAN_DECIMALS)
            .min(value.significant_digits().saturating_sub(CLEAN_DIGITS));
        if excess > 0 {
            value = value.rounded_by(excess);
            self.rounded
                .get_or_insert_with(|| (decode(cell).into_owned(), value));
        }
        self.push_ticks(
            value.scaled(value.decimals()).ok_or_else(too_precise)?,
            value.decimals(),
            notation,
            line,
        )
    }

    #[inline(never)]
    fn push_ticks(
        &mut self,
        ticks: i128,
        decimals: u32,
        notation: Notation,
        line: u64,
    ) -> Result<()> {
        self.refine(decimals)?;
        let ticks = rescaled(ticks, self.scale.decimals - decimals)?;
        self.admit(ticks, notation, line)?;
        self.last = ticks;
        self.ticks.push(ticks);
        Ok(())
    }

    /// Makes the scale at least as fine as `decimals`.
    fn refine(&mut self, decimals: u32) -> Result<()> {
        if let more @ 1.. = decimals.saturating_sub(self.scale.decimals) {
            self.ticks = self
                .ticks
                .iter()
                .map(|ticks| rescaled(ticks, more))
                .collect::<Result<_>>()?;
            (self.last, self.scale.decimals, self.measured) =
                (rescaled(self.last, more)?, decimals, None);
        }
        Ok(())
    }

    /// Checks that a timestamp may follow the ones so far.
    fn admit(&mut self, ticks: i128, notation: Notation, line: u64) -> Result<()> {
        let kind = |notation| match notation {
            Notation::Number => "a number",
            Notation::Clock => "a clock time",
            Notation::LocalDate | Notation::DateWithoutYear => "a date without an offset",
            Notation::Date { .. } => "a date with an offset",
        };
        if self.len() == 0 {
            (self.scale.notation, self.first_line) = (notation, line);
        } else if kind(notation) != kind(self.scale.notation) {
            let message = format!(
                "the time is {}, but the one before it is {}",
                kind(notation),
                kind(self.scale.notation)
            );
            return Err(Error::trace(message)
                .on_line(line)
                .help("write all timestamps the same way"));
        } else if ticks < self.last {
            let [now, before] = [ticks, self.last].map(|ticks| self.scale.format(Ticks(ticks)));
            let help = match notation {
                Notation::Clock => {
                    "if the log passes midnight, its times need dates; --time none counts rows instead"
                }
                _ => "sort the rows by time, or count rows instead with --time none",
            };
            return Err(
                Error::trace(format!("time runs backwards: {now} comes after {before}"))
                    .on_line(line)
                    .help(help),
            );
        }
        Ok(())
    }

    /// Makes room for `factor` times the timestamps so far, so that they need not be moved as they grow.
    pub fn reserve(&mut self, factor: usize) {
        self.ticks.reserve(self.len() * factor);
    }

    pub fn gaps(&mut self) -> Gaps {
        let known = self.measured.filter(|measured| measured.0 == self.len());
        self.measured
            .insert(known.unwrap_or_else(|| (self.ticks.len(), Gaps::of(&self.ticks))))
            .1
    }

    pub fn append(&mut self, mut later: Self) -> Result<()> {
        if later.len() > 0 {
            self.refine(later.scale.decimals)?;
            later.refine(self.scale.decimals)?;
            self.admit(later.ticks.get(0), later.scale.notation, later.first_line)?;
            let border = (self.len() > 0).then(|| Ticks(later.ticks.get(0) - self.last));
            let gaps = border
                .into_iter()
                .fold(self.gaps().joined(later.gaps()), Gaps::with);
            self.ticks.append(&later.ticks);
            self.measured = Some((self.len(), gaps));
            self.last = later.last;
            self.rounded = self.rounded.take().or(later.rounded);
        }
        Ok(())
    }

    /// The times of a file that says they count `stated`, when the user says `chosen`.
    pub fn finish(
        mut self,
        stated: Option<Unit>,
        chosen: Option<Unit>,
        notices: &mut Vec<Notice>,
    ) -> Result<Times> {
        if let Some((before, after)) = self.rounded.take() {
            notices.push(Notice::Note(format!(
                "timestamps such as {before} carry float noise, and were rounded: {after}"
            )));
        }
        let stated = if self.scale.notation == Notation::Number {
            stated
        } else {
            Some(Unit::SECOND)
        };
        if let Some((stated, chosen)) = stated
            .zip(chosen)
            .filter(|(stated, chosen)| stated.seconds() != chosen.seconds())
        {
            let error = Error::trace(format!(
                "the file's times are in {stated}, but --time-unit says {chosen}"
            ));
            return Err(error.help(format!(
                "drop --time-unit, and give the bounds a unit instead, as in F[0,5{chosen}]"
            )));
        }
        // Spreadsheets count days since 1900, which puts this century between these two numbers.
        let first = Decimal::new(self.ticks.get(0), -(self.scale.decimals as i32)).to_f64();
        if stated.or(chosen).is_none()
            && self.scale.decimals > 3
            && (36_526.0..73_051.0).contains(&first)
        {
            let warning = "the times look like a spreadsheet's dates, so a bare bound may count days; --time-unit names their unit";
            notices.push(Notice::Warning(warning.to_owned()));
        }
        let gaps = self.gaps();
        Ok(Times::new(
            self.ticks,
            gaps,
            Scale {
                unit: stated.or(chosen),
                ..self.scale
            },
        ))
    }

    /// The first position at the time in `text`, or else the last one before it. A number may have a unit.
    pub fn locate(times: &Times, text: &str) -> Option<Position> {
        let (scale, text) = (times.scale(), text.trim());
        let digits = text.trim_end_matches(char::is_alphabetic);
        let value = match (dates::parse(text), scale.notation) {
            // A time of day in a trace of dates is on the day when the trace starts.
            (Ok((seconds, Notation::Clock)), notation) if notation.date_offset().is_some() => {
                let (first, offset) = (
                    times.at(0).0.div_euclid(10i128.pow(scale.decimals)),
                    i128::from(notation.date_offset().unwrap_or(0)),
                );
                seconds.checked_add(Decimal::new(first - (first + offset).rem_euclid(86_400), 0))?
            }
            (Ok((seconds, _)), _) => seconds,
            _ if digits == text => Decimal::parse(text)?,
            _ => {
                let seconds = Decimal::parse(digits.trim())?
                    .checked_mul(text[digits.len()..].parse::<Unit>().ok()?.seconds())?;
                Decimal::new(
                    seconds
                        .floor_div(scale.unit?.seconds().checked_mul(Decimal::new(1, -9))?)
                        .0,
                    -9,
                )
            }
        };
        let (mut low, mut high) = (0, times.len() - 1);
        while low < high {
            let middle = low + (high - low) / 2;
            if scale.decimal(times.at(middle)) < value {
                low = middle + 1
            } else {
                high = middle
            }
        }
        Some(Position::from_index(low.saturating_sub(usize::from(
            scale.decimal(times.at(low)) > value,
        ))))
    }

    /// `range` of `times`, with the timestamp at `index` read from `text`.
    pub fn replacing(
        times: &Times,
        range: std::ops::Range<usize>,
        index: usize,
        text: &str,
    ) -> Result<Times> {
        let (scale, mut stamps) = (times.scale(), Self::default());
        let keep = |stamps: &mut Self, range: std::ops::Range<usize>| {
            range.into_iter().try_for_each(|i| {
                stamps.push_ticks(times.at(i).0, scale.decimals, scale.notation, 1)
            })
        };
        keep(&mut stamps, range.start..index)?;
        stamps.push(text.trim().as_bytes(), &mut DecimalMarks::default(), 1)?;
        keep(&mut stamps, index + 1..range.end)?;
        stamps.finish(scale.unit, None, &mut Vec::new())
    }
}
