//! Dates whose year, or order of day and month, may be unknown.

use jiff::civil::Date;

use crate::time::scale::EPOCH;

/// A year in which every day and month exists.
const A_LEAP_YEAR: i16 = 2000;
/// Two digits from this on are a year of the 20th century, as in POSIX.
const FIRST_YEAR_OF_LAST_CENTURY: i64 = 69;

/// How a date of plain numbers is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldOrder {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

impl FieldOrder {
    pub const ALL: [Self; 3] = [Self::DayMonthYear, Self::MonthDayYear, Self::YearMonthDay];
}

/// A day that exists: in its year, or without one in some year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DateFields {
    pub year: Option<i16>,
    pub month: i8,
    pub day: i8,
}

impl DateFields {
    pub fn new(year: Option<i64>, month: i64, day: i64) -> Option<Self> {
        let fields = Self {
            year: year.map(i16::try_from).transpose().ok()?,
            month: month.try_into().ok()?,
            day: day.try_into().ok()?,
        };
        fields.midnight(A_LEAP_YEAR)?;
        Some(fields)
    }

    /// The seconds from 1970 to the start of this day, taken in `assumed_year` if it has no year.
    pub fn midnight(self, assumed_year: i16) -> Option<i64> {
        let date = Date::new(self.year.unwrap_or(assumed_year), self.month, self.day).ok()?;
        Some(date.duration_since(EPOCH).as_secs())
    }
}

impl From<Date> for DateFields {
    fn from(date: Date) -> Self {
        Self {
            year: Some(date.year()),
            month: date.month(),
            day: date.day(),
        }
    }
}

/// A date as one cell gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrittenDate {
    /// It is plain which field is which.
    Certain(DateFields),
    /// Numbers such as `01/03/2026`, with the day that they are in each order, where there is one.
    Numeric {
        day_month_year: Option<DateFields>,
        month_day_year: Option<DateFields>,
        year_month_day: Option<DateFields>,
    },
}

impl WrittenDate {
    pub(super) fn certain(year: Option<i64>, month: i64, day: i64) -> Option<Self> {
        DateFields::new(year, month, day).map(Self::Certain)
    }

    /// The day that this is in a file that writes its dates in `order`.
    pub fn fields(self, order: FieldOrder) -> Option<DateFields> {
        match self {
            Self::Certain(fields) => Some(fields),
            Self::Numeric {
                day_month_year,
                month_day_year,
                year_month_day,
            } => match order {
                FieldOrder::DayMonthYear => day_month_year,
                FieldOrder::MonthDayYear => month_day_year,
                FieldOrder::YearMonthDay => year_month_day,
            },
        }
    }

    /// Every day that this could be.
    pub fn readings(self) -> impl Iterator<Item = DateFields> {
        FieldOrder::ALL
            .into_iter()
            .filter_map(move |order| self.fields(order))
    }

    /// Whether this is the same day in every order in which it is one.
    pub fn is_certain(self) -> bool {
        let first = self.readings().next();
        self.readings().all(|fields| Some(fields) == first)
    }

    /// Whether this is the day that a spreadsheet or a data frame gives a time that has no date.
    pub fn is_placeholder(self) -> bool {
        self.readings().any(|fields| {
            matches!(
                (fields.year, fields.month, fields.day),
                (Some(1899), 12, 30 | 31) | (Some(1900 | 1970), 1, 1)
            )
        })
    }

    pub fn has_year(self) -> bool {
        self.readings().any(|fields| fields.year.is_some())
    }
}

/// The year that two digits stand for.
pub(super) fn with_century(year: i64) -> i64 {
    if year >= FIRST_YEAR_OF_LAST_CENTURY {
        1900 + year
    } else {
        2000 + year
    }
}
