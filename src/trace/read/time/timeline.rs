//! A whole file's timestamps on one axis, and the check that they are in order.

use std::ops::Range;

use super::TimestampCells;
use super::clock::{ClockRows, Scaled};
use super::form::{TimeForm, TimeKind};
use super::stretches::Stretches;
use crate::error::{Error, Result};
use crate::ints::Ints;
use crate::notice::{CompactDate, Notice, TimeNotice, TimeRemedy};
use crate::time::written::{TimeFormat, Written};
use crate::time::{Gaps, Scale, Ticks, Times, Unit};
use crate::trace::cases::RowTimes;
use crate::trace::read::lines::Lines;
use crate::trace::read::number::DecimalMarks;
use crate::trace::read::{DecimalMark, ReadOptions};

/// Spreadsheets count days since 1900, which puts this century in this range.
const SPREADSHEET_DAYS: Range<i128> = 36_526..73_051;
/// Fewer decimals of a day are no time of day.
const SPREADSHEET_DECIMALS: u32 = 4;
/// A time of day as a number, be it hours, seconds or `235959`, lies in this range.
const TIMES_OF_DAY: Range<i128> = 0..240_000;
/// One o'clock as a number. Smaller ones are not taken for times of day.
const SMALLEST_CLOCK_NUMBER: i128 = 10_000;
/// From this second on, a minute is about to end.
const LATE_SECOND: i128 = 55;
/// Numbers are taken for dates only if they start with one of these years.
const PLAUSIBLE_YEARS: Range<i128> = 1970..2100;

/// At least one timestamp, in the order of the file. Time may run backwards.
pub struct Timeline {
    ticks: Ints,
    scale: Scale,
    format: Option<TimeFormat>,
    /// The gaps, if the ticks are already known not to decrease.
    gaps: Option<Gaps>,
}

impl TimestampCells {
    /// The times of a file that says they count `stated`, when the user says `chosen`.
    pub fn finish(
        self,
        stated: Option<Unit>,
        chosen: Option<Unit>,
        lines: &Lines,
        notices: &mut Vec<Notice>,
    ) -> Result<Times> {
        self.settle(stated, chosen, lines, notices)?
            .into_times(lines)
    }

    /// Like [`Self::finish`], without asking for order.
    pub fn settle(
        mut self,
        stated: Option<Unit>,
        chosen: Option<Unit>,
        lines: &Lines,
        notices: &mut Vec<Notice>,
    ) -> Result<Timeline> {
        if self.len() == 0 {
            return Err(Error::trace("the trace is empty: it has no timestamps"));
        }
        notices.extend(self.rounding.take().map(Notice::from));
        self.forms.extend_to(self.ticks.len());
        self.drop_placeholder_date();
        self.join_dates(lines)?;
        let kind = TimeKind::shared_by(&self.forms, lines)?;
        if kind != TimeKind::Number {
            agreed_unit(Some(Unit::SECOND), chosen)?;
            return self.settle_clocks(kind, lines, notices);
        }

        let timeline = Timeline {
            gaps: self.known_gaps(),
            ticks: self.ticks,
            scale: Scale {
                decimals: self.decimals,
                unit: agreed_unit(stated, chosen)?,
                ..Scale::default()
            },
            format: None,
        };
        if self.dates.has_several_days() && timeline.could_be_times_of_day() {
            notices.push(TimeNotice::DatesUnused.into());
        }
        if timeline.scale.unit.is_none() {
            notices.extend(timeline.likeness_to_dates().map(Notice::from));
        }
        Ok(timeline)
    }

    /// Makes clock times of timestamps whose one date is a placeholder for the date column's.
    fn drop_placeholder_date(&mut self) {
        if let [only] = self.forms.list()
            && let TimeForm::Date(date, zone) = &only.value
            && date.is_placeholder()
            && self.dates.has_several_days()
        {
            let mut clocks = Stretches::default();
            clocks.push(TimeForm::Clock(zone.clone()), only.rows.len());
            self.forms = clocks;
            self.numeric_example = None;
        }
    }

    /// Gives clock times the dates of the date column.
    fn join_dates(&mut self, lines: &Lines) -> Result<()> {
        let mut forms = self.forms.list().iter();
        let Some(first_clock) = forms.find(|stretch| matches!(stretch.value, TimeForm::Clock(_)))
        else {
            return Ok(());
        };
        if self.dates.is_needed() {
            self.numeric_example
                .get_or_insert_with(|| self.dates.first_text());
            self.forms = self.dates.join(&self.forms, lines)?;
        } else if let Some(format) = &self.format
            && format.date_part().is_some()
        {
            let message = format!("the time has no date, but the format {format} has one");
            let error = lines.error(first_clock.rows.start, message);
            return Err(error.with_remedy(TimeRemedy::CorrectFormat));
        }
        Ok(())
    }

    fn settle_clocks(
        self,
        kind: TimeKind,
        lines: &Lines,
        notices: &mut Vec<Notice>,
    ) -> Result<Timeline> {
        let rows = ClockRows {
            kind,
            forms: self.forms.list(),
            times_of_day: &self.ticks,
            decimals: self.decimals,
            second_60_rows: &self.second_60_rows,
            lines,
            numeric_example: self.numeric_example.as_deref().unwrap_or_default(),
        };
        let Scaled { ticks, scale } = rows.settle(notices)?;
        Ok(Timeline {
            ticks,
            scale,
            format: self.format,
            gaps: None,
        })
    }
}

/// The times of the timestamps `texts`, with no file behind them.
pub fn times_from_texts(
    texts: impl IntoIterator<Item = impl AsRef<str>>,
    options: &ReadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Times> {
    let mut cells = TimestampCells::new(options);
    let mut marks = DecimalMarks::new(options.decimal.or(Some(DecimalMark::Point)));
    for (text, position) in texts.into_iter().zip(1..) {
        let pushed = cells.push(text.as_ref().as_bytes(), &mut marks, position);
        pushed.map_err(|error| error.counted_in(Some("position")))?;
    }
    cells.finish(None, options.unit, &Lines::default(), notices)
}

/// The unit that the file or the user gives, unless they contradict each other.
fn agreed_unit(stated: Option<Unit>, chosen: Option<Unit>) -> Result<Option<Unit>> {
    match (stated, chosen) {
        (Some(stated), Some(chosen)) if stated.seconds() != chosen.seconds() => {
            let error = Error::trace(format!("the file's times are in {stated}, not in {chosen}"));
            Err(error.with_remedy(TimeRemedy::DropUnit { chosen }))
        }
        _ => Ok(stated.or(chosen)),
    }
}

impl Timeline {
    /// All rows as the times of one trace.
    ///
    /// The error for time that runs backwards has the remedy [`TimeRemedy::SortRows`].
    pub fn into_times(self, lines: &Lines) -> Result<Times> {
        match self.gaps.or_else(|| Gaps::if_ordered(&self.ticks)) {
            Some(gaps) => {
                Ok(Times::new(self.ticks, gaps, self.scale).with_stated_format(self.format))
            }
            None => {
                let goes_back = |&row: &usize| self.ticks.get(row) < self.ticks.get(row - 1);
                let row = (1..self.ticks.len()).find(goes_back).unwrap_or(1);
                Err(self.runs_backwards(row - 1, row, lines))
            }
        }
    }

    /// The rows as those of a file with cases, between which time may run backwards.
    pub fn into_row_times(self) -> RowTimes {
        RowTimes::new(self.ticks, self.scale, self.format)
    }

    /// The error for `row`, which follows `previous_row` but has an earlier time.
    fn runs_backwards(&self, previous_row: usize, row: usize, lines: &Lines) -> Error {
        let time_of = |row| self.scale.format(Ticks(self.ticks.get(row)));
        let message = format!(
            "time runs backwards: {} comes after {}",
            time_of(row),
            time_of(previous_row)
        );
        let notation = self.scale.notation;
        lines
            .error(row, message)
            .with_remedy(TimeRemedy::SortRows { notation })
    }

    fn could_be_times_of_day(&self) -> bool {
        (0..self.ticks.len()).all(|row| {
            self.whole_part(row)
                .is_some_and(|whole| TIMES_OF_DAY.contains(&whole))
        })
    }

    /// The warning for numbers that are probably dates.
    fn likeness_to_dates(&self) -> Option<TimeNotice> {
        let first = self.whole_part(0)?;
        if self.scale.decimals >= SPREADSHEET_DECIMALS && SPREADSHEET_DAYS.contains(&first) {
            return Some(TimeNotice::LikeSpreadsheetDates);
        }
        let mut layouts = CompactDate::WITH_FULL_YEAR
            .into_iter()
            .chain([CompactDate::ShortYear, CompactDate::TimeOfDay]);
        Some(TimeNotice::LikeCompactDates {
            first,
            layout: layouts.find(|&layout| self.looks_like(layout))?,
            has_fraction: self.scale.decimals > 0,
        })
    }

    fn looks_like(&self, layout: CompactDate) -> bool {
        let Ok(format) = layout.format().parse::<TimeFormat>() else {
            return false;
        };
        let digits = layout.digits();
        let fits = |whole: i128| {
            let text = format!("{whole:0width$}", width = digits as usize);
            let year = whole / 10i128.pow(digits - 4);
            let has_plausible_size = match layout {
                CompactDate::TimeOfDay => TIMES_OF_DAY.contains(&whole),
                CompactDate::ShortYear => whole.checked_ilog10() == Some(digits - 1),
                _ => PLAUSIBLE_YEARS.contains(&year),
            };
            has_plausible_size && Written::parse(&text, Some(&format)).is_some()
        };
        let mut wholes = (0..self.ticks.len()).map(|row| self.whole_part(row));
        let all_fit = wholes.all(|whole| whole.is_some_and(fits));
        all_fit && (layout != CompactDate::TimeOfDay || self.leaps_like_a_clock())
    }

    /// Whether the numbers pass from the end of a minute to the start of the next, as `105959` and
    /// `110000` do. Without that, too many counters would look like times of day.
    fn leaps_like_a_clock(&self) -> bool {
        let whole = |row: usize| self.whole_part(row).unwrap_or(0);
        (1..self.ticks.len()).any(|row| {
            let before = whole(row - 1);
            let after = whole(row);
            let leaps =
                after > before && before % 100 >= LATE_SECOND && after % 100 < 60 - LATE_SECOND;
            leaps && before >= SMALLEST_CLOCK_NUMBER
        })
    }

    fn whole_part(&self, row: usize) -> Option<i128> {
        Some(self.ticks.get(row) / 10i128.checked_pow(self.scale.decimals)?)
    }
}
