//! A column of dates beside a column of clock times.

use super::form::TimeForm;
use super::stretches::Stretches;
use crate::encoding::decode;
use crate::error::{Error, Result};
use crate::notice::TimeRemedy;
use crate::text::quoted;
use crate::time::written::{TimeFormat, Written, WrittenDate};
use crate::trace::read::lines::Lines;

/// The cells of a date column. It may turn out not to be needed, so no cell is an error yet.
#[derive(Clone, Debug, Default)]
pub struct DateCells {
    /// The part of the stated format that reads a date.
    format: Option<TimeFormat>,
    dates: Stretches<Option<WrittenDate>>,
    first_cell: Vec<u8>,
    last_cell: Vec<u8>,
    /// Whether any two cells differ.
    varies: bool,
    first_unreadable: Option<String>,
}

impl DateCells {
    pub fn new(stated: Option<&TimeFormat>) -> Self {
        Self {
            format: stated.and_then(TimeFormat::date_part),
            ..Self::default()
        }
    }

    pub fn push(&mut self, cell: &[u8]) {
        let count = self.dates.row_count();
        if count == 0 {
            self.first_cell = cell.to_vec();
        } else if cell == self.last_cell {
            return self.dates.extend_to(count + 1);
        } else {
            self.varies = true;
        }
        cell.clone_into(&mut self.last_cell);
        let text = decode(cell);
        let date = Written::parse_date(text.trim(), self.format.as_ref());
        if date.is_none() && !text.trim().is_empty() && self.first_unreadable.is_none() {
            self.first_unreadable = Some(text.into_owned());
        }
        self.dates.push(date, 1);
    }

    pub fn append(&mut self, later: Self) {
        if self.dates.row_count() == 0 {
            *self = later;
        } else if later.dates.row_count() > 0 {
            self.varies |= later.varies || later.first_cell != self.first_cell;
            self.last_cell = later.last_cell;
            self.first_unreadable = self.first_unreadable.take().or(later.first_unreadable);
            self.dates.append(later.dates);
        }
    }

    /// Whether these are dates, and more than one.
    pub fn has_several_days(&self) -> bool {
        let dates = self.dates.list().iter().filter_map(|stretch| stretch.value);
        dates.count() > 1 && self.first_unreadable.is_none()
    }

    pub fn first_text(&self) -> String {
        decode(&self.first_cell).trim().to_owned()
    }

    /// Whether clock times should get these dates.
    ///
    /// One date throughout changes no distance, so it need not be readable or certain.
    pub fn is_needed(&self) -> bool {
        let Some(first) = self.dates.list().first() else {
            return false;
        };
        self.varies || self.format.is_some() || first.value.is_some_and(WrittenDate::is_certain)
    }

    /// `forms`, with each row's date given to a clock time. An empty cell repeats the date before.
    pub fn join(&self, forms: &Stretches<TimeForm>, lines: &Lines) -> Result<Stretches<TimeForm>> {
        if self.dates.row_count() != forms.row_count() {
            let error = Error::trace("some rows have a date beside their time, and some have none");
            return Err(error.with_remedy(TimeRemedy::MendDateColumn));
        }
        let mut joined = Stretches::default();
        let mut previous = None;
        for stretch in forms.list() {
            let TimeForm::Clock(zone) = &stretch.value else {
                joined.push(stretch.value.clone(), stretch.rows.len());
                continue;
            };
            for day in self.dates.within(stretch.rows.clone()) {
                let date = day.value.or(previous);
                let date = date.ok_or_else(|| self.unreadable(day.rows.start, lines))?;
                if self.first_unreadable.is_none() {
                    previous = Some(date);
                }
                joined.push(TimeForm::Date(date, zone.clone()), day.rows.len());
            }
        }
        Ok(joined)
    }

    fn unreadable(&self, row: usize, lines: &Lines) -> Error {
        let found = match self.first_unreadable.as_deref() {
            None => "missing".to_owned(),
            Some(text) => quoted(text),
        };
        let error = lines.error(row, format!("the date beside the time is {found}"));
        error.with_remedy(TimeRemedy::MendDateColumn)
    }
}
