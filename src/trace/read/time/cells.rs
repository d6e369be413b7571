//! Collecting timestamps, exactly and on one scale. Their order is not checked here.

use super::date_cells::DateCells;
use super::form::TimeForm;
use super::quick::{self, IsoDay};
use super::stretches::Stretches;
use crate::encoding::decode;
use crate::error::{Error, ErrorKind, Result};
use crate::ints::Ints;
use crate::notice::{TimeNotice, TimeRemedy};
use crate::number::{FixedBatch, Spelling};
use crate::text::quoted;
use crate::time::written::{TimeFormat, Written, WrittenDate};
use crate::time::{Decimal, Gaps, MAX_TICKS, Ticks};
use crate::trace::read::ReadOptions;
use crate::trace::read::number::{DecimalMarks, plain_digits};

/// The timestamps of one block, or of all blocks so far.
#[derive(Clone, Debug, Default)]
pub struct TimestampCells {
    /// Each row's number or time of day, as a count of `10^-decimals`.
    pub(super) ticks: Ints,
    pub(super) decimals: u32,
    /// The rest of each row's timestamp. The fast paths leave the last stretch's end behind.
    pub(super) forms: Stretches<TimeForm>,
    /// The rows whose seconds are written as 60.
    pub(super) second_60_rows: Vec<usize>,
    pub(super) dates: DateCells,
    pub(super) format: Option<TimeFormat>,
    /// The first timestamp whose date is all numbers, from which formats are suggested.
    pub(super) numeric_example: Option<String>,
    /// The note on the first value that was rounded.
    pub(super) rounding: Option<TimeNotice>,
    measured: Option<Measured>,
    shortcut: Shortcut,
    allows_shortcuts: bool,
}

/// The gaps among the first `rows` ticks, which do not decrease.
#[derive(Clone, Copy, Debug)]
struct Measured {
    rows: usize,
    gaps: Gaps,
}

/// The cells that a fast path may take, because one like them was just read with care.
#[derive(Clone, Debug, Default)]
enum Shortcut {
    #[default]
    None,
    Numbers,
    Iso(IsoDay),
}

impl TimestampCells {
    pub fn new(options: &ReadOptions) -> Self {
        let format = options.time_format.clone();
        Self {
            dates: DateCells::new(format.as_ref()),
            allows_shortcuts: options.fast && format.is_none(),
            format,
            ..Self::default()
        }
    }

    pub fn len(&self) -> usize {
        self.ticks.len()
    }

    /// Adds the timestamp in `cell`.
    #[inline(always)]
    pub fn push(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        if self.takes_integers()
            && let Some(value) = plain_digits(cell)
        {
            self.ticks.push(value.into());
            return Ok(());
        }
        self.push_other(cell, marks, line)
    }

    /// Adds a timestamp that is not one more whole number.
    fn push_other(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        let Some(ticks) = self.read_quickly(cell, marks) else {
            return self.push_carefully(cell, marks, line);
        };
        self.ticks.push(ticks);
        Ok(())
    }

    /// Adds the next cell of the date column.
    pub fn push_date(&mut self, cell: &[u8]) {
        self.dates.push(cell);
    }

    /// Adds a whole number.
    #[inline(always)]
    pub fn push_integer(&mut self, value: i128) -> Result<()> {
        if !self.takes_integers() {
            return self.push_number(Decimal::new(value, 0));
        }
        self.ticks.push(value);
        Ok(())
    }

    /// Adds whole numbers if they need no more care, and tells whether it did.
    #[inline]
    pub fn push_if_plain(&mut self, values: &[u64]) -> bool {
        let is_plain = self.takes_integers();
        if is_plain {
            self.ticks.extend_unsigned(values);
        }
        is_plain
    }

    /// Whether the last timestamp was a plain number, so that the next may well be.
    pub fn takes_numbers(&self) -> bool {
        matches!(self.shortcut, Shortcut::Numbers)
    }

    /// Adds numbers if they need no more care, and tells whether it did.
    #[inline]
    pub fn push_if_usual(&mut self, numbers: &[Spelling]) -> bool {
        let decimals = self.decimals;
        let ticks = numbers
            .iter()
            .map(|&number| quick::number_ticks(number, decimals));
        let is_usual = self.takes_numbers() && ticks.clone().all(|ticks| ticks.is_some());
        if is_usual {
            self.ticks.extend(ticks.flatten());
        }
        is_usual
    }

    /// Adds `batch` if it is on the scale of the rows so far, and tells whether it did.
    #[inline]
    pub fn push_if_fixed(&mut self, batch: &FixedBatch) -> bool {
        let fits = self.takes_numbers() && batch.decimals == self.decimals;
        if fits {
            self.ticks.extend_narrow(batch.counts());
        }
        fits
    }

    /// Adds whole numbers.
    pub fn push_integers(&mut self, values: &[u64]) -> Result<()> {
        if !self.push_if_plain(values) {
            for &value in values {
                self.push_integer(value.into())?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn takes_integers(&self) -> bool {
        self.decimals == 0 && matches!(self.shortcut, Shortcut::Numbers)
    }

    /// The ticks of `cell`, if it has the last row's form and needs no finer scale.
    #[inline(always)]
    fn read_quickly(&self, cell: &[u8], marks: &mut DecimalMarks) -> Option<i128> {
        match &self.shortcut {
            Shortcut::Numbers
                if let Some(number) = Spelling::scan(cell)
                    && marks.accepts(&number) =>
            {
                quick::number_ticks(number, self.decimals)
            }
            Shortcut::Iso(day)
                if let Some(cell) = quick::iso_cell(cell)
                    && day.has(&cell) =>
            {
                cell.seconds_since_midnight.scaled(self.decimals)
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn push_carefully(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        let text = decode(cell);
        let text = text.trim();
        if let Some(written) = self.read_written(text) {
            self.push_written(written, text)?;
            if self.allows_shortcuts
                && let Some(day) = IsoDay::of(cell)
            {
                self.shortcut = Shortcut::Iso(day);
            }
            return Ok(());
        }
        if self.format.is_some() {
            return Err(self.unreadable(text, line));
        }
        let Some((value, _)) = Decimal::parse_leading_digits(&marks.normalise(cell, line)) else {
            return Err(self.unreadable(text, line));
        };
        let value = self.without_noise(value, text);
        self.push_number(value)
    }

    fn read_written(&self, text: &str) -> Option<Written> {
        let Some(format) = &self.format else {
            return Written::parse(text, None);
        };
        // The format's date may stand in a column of its own.
        Written::parse(text, Some(format)).or_else(|| {
            let time_of_day = Written::parse(text, format.clock_part().as_ref())?;
            time_of_day.date.is_none().then_some(time_of_day)
        })
    }

    fn unreadable(&self, text: &str, line: u64) -> Error {
        let error = match &self.format {
            _ if text.is_empty() => {
                Error::trace("the time is missing").with_remedy(TimeRemedy::GiveEveryRowATime)
            }
            Some(format) => {
                let message = format!(
                    "the time is {}, which does not fit the format {format}",
                    quoted(text)
                );
                Error::trace(message).with_remedy(TimeRemedy::CorrectFormat)
            }
            None => Error::trace(format!("the time is {}", quoted(text)))
                .with_remedy(TimeRemedy::StateFormat),
        };
        error.on_line(line)
    }

    fn without_noise(&mut self, value: Decimal, text: &str) -> Decimal {
        let rounded = value.without_noise();
        if rounded == value {
            return value;
        }
        self.rounding.get_or_insert_with(|| TimeNotice::Rounded {
            written: text.to_owned(),
            rounded,
        });
        rounded
    }

    /// Adds a number just as it is.
    #[inline(never)]
    pub fn push_number(&mut self, value: Decimal) -> Result<()> {
        self.push_row(value, TimeForm::Number)?;
        if self.allows_shortcuts {
            self.shortcut = Shortcut::Numbers;
        }
        Ok(())
    }

    fn push_written(&mut self, written: Written, text: &str) -> Result<()> {
        let clock = written.clock.unwrap_or_default();
        if let Some(WrittenDate::Numeric { .. }) = written.date {
            self.numeric_example.get_or_insert_with(|| text.to_owned());
        }
        self.push_row(clock.seconds(), TimeForm::of(written))?;
        if clock.is_second_60 {
            self.second_60_rows.push(self.len() - 1);
        }
        self.shortcut = Shortcut::None;
        Ok(())
    }

    fn push_row(&mut self, value: Decimal, form: TimeForm) -> Result<()> {
        self.refine(value.decimals())?;
        let ticks = within_limit(value.scaled(self.decimals))?;
        self.forms.extend_to(self.len());
        self.forms.push(form, 1);
        self.ticks.push(ticks);
        Ok(())
    }

    /// Makes the scale at least as fine as `decimals`.
    fn refine(&mut self, decimals: u32) -> Result<()> {
        if decimals <= self.decimals {
            return Ok(());
        }
        let factor = 10i128.checked_pow(decimals - self.decimals);
        let refined =
            |ticks: i128| within_limit(factor.and_then(|factor| ticks.checked_mul(factor)));
        self.ticks = self.ticks.iter().map(refined).collect::<Result<_>>()?;
        self.decimals = decimals;
        self.measured = None;
        Ok(())
    }

    /// Makes room for `factor` times the timestamps so far, so that they need not move as they
    /// grow.
    pub fn reserve(&mut self, factor: usize) {
        self.ticks.reserve(self.len() * factor);
    }

    /// Measures the gaps now, which lets a block do so on its own thread.
    pub fn measure(&mut self) {
        let rows = self.len();
        self.measured = Gaps::if_ordered(&self.ticks).map(|gaps| Measured { rows, gaps });
    }

    /// The gaps of the ticks, if they have been measured and do not decrease.
    pub(super) fn known_gaps(&self) -> Option<Gaps> {
        let measured = self.measured?;
        (measured.rows == self.len()).then_some(measured.gaps)
    }

    /// Adds the timestamps of a later block.
    pub fn append(&mut self, mut later: Self) -> Result<()> {
        self.refine(later.decimals)?;
        later.refine(self.decimals)?;
        let rows = self.len() + later.len();
        self.measured = self.gaps_with(&later).map(|gaps| Measured { rows, gaps });
        let earlier_rows = self.len();
        self.second_60_rows
            .extend(later.second_60_rows.iter().map(|row| row + earlier_rows));
        self.forms.extend_to(earlier_rows);
        later.forms.extend_to(later.ticks.len());
        self.forms.append(later.forms);
        self.ticks.append(&later.ticks);
        self.dates.append(later.dates);
        self.numeric_example = self.numeric_example.take().or(later.numeric_example);
        self.rounding = self.rounding.take().or(later.rounding);
        self.shortcut = Shortcut::None;
        Ok(())
    }

    /// The gaps of these ticks followed by `later`, if all are known and none is negative.
    fn gaps_with(&self, later: &Self) -> Option<Gaps> {
        if self.len() == 0 {
            return later.known_gaps();
        }
        if later.len() == 0 {
            return self.known_gaps();
        }
        let border = Ticks(later.ticks.get(0) - self.ticks.get(self.len() - 1));
        let gaps = self.known_gaps()?.joined(later.known_gaps()?);
        (border >= Ticks(0)).then(|| gaps.with(border))
    }
}

/// `ticks`, unless they overflowed or are too many.
fn within_limit(ticks: Option<i128>) -> Result<i128> {
    match ticks {
        Some(ticks) if ticks.abs() <= MAX_TICKS => Ok(ticks),
        _ => {
            let message =
                "the timestamps are past the limit of 34 digits, from the largest to the finest";
            Err(Error::new(ErrorKind::Limit, message).help("round them"))
        }
    }
}
