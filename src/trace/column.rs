//! One column, stored for the way it is used.

mod bus;
mod dictionary;
mod texts;

use std::ops::Range;
use std::sync::Arc;

pub use bus::{Bus, BusPart};
pub use dictionary::Dictionary;
pub use texts::Texts;

use crate::bits::Bits;
use crate::formula::Usage;
use crate::notice::Notice;
use crate::number::{Numbers, Value};

/// A value for each position. What stands at a missing one means nothing, except that it is false.
#[derive(Clone, Debug)]
pub enum Values {
    Flags(Arc<Bits>),
    Numbers(Numbers),
    Texts(Texts),
}

/// The cells of one name in a trace.
#[derive(Clone, Debug)]
pub struct Column {
    /// As the file spells it.
    pub name: String,
    pub values: Values,
    /// Where it has no value, so that every atom on it is false.
    pub missing: Option<Bits>,
    /// Where the file has no value, and the one before stands in.
    held: Option<Bits>,
    /// What to tell someone whose formula uses it.
    pub notice: Option<Notice>,
    /// Whether it is a waveform's event, which is over after one tick even if values are held.
    pub is_momentary: bool,
    /// Its wires, if it is a waveform's bit or integer.
    pub bus: Option<Arc<Bus>>,
    /// In a joined trace, its cells in the rows that are in no case.
    pub(super) skipped: Option<Arc<Column>>,
}

impl Column {
    pub fn new(name: &str, values: Values, missing: Option<Bits>) -> Self {
        Self {
            name: name.to_owned(),
            values,
            missing,
            held: None,
            notice: None,
            is_momentary: false,
            bus: None,
            skipped: None,
        }
    }

    /// The kind of its values.
    pub fn usage(&self) -> Usage {
        match self.values {
            Values::Flags(_) => Usage::Flag,
            Values::Numbers(_) => Usage::Number,
            Values::Texts(_) => Usage::Text,
        }
    }

    pub fn is_text(&self) -> bool {
        self.usage() == Usage::Text
    }

    pub fn numbers(&self) -> Option<&Numbers> {
        match &self.values {
            Values::Numbers(numbers) => Some(numbers),
            _ => None,
        }
    }

    pub fn texts(&self) -> Option<&Texts> {
        match &self.values {
            Values::Texts(texts) => Some(texts),
            _ => None,
        }
    }

    #[inline]
    pub fn is_missing(&self, index: usize) -> bool {
        self.missing.as_ref().is_some_and(|bits| bits.get(index))
    }

    /// Whether it is a column of flags that is true here.
    pub fn is_true(&self, index: usize) -> bool {
        matches!(&self.values, Values::Flags(flags) if flags.get(index))
    }

    /// Whether the file has no value here, and the one before stands in.
    pub fn is_held(&self, index: usize) -> bool {
        self.held.as_ref().is_some_and(|bits| bits.get(index))
    }

    /// The nearest float, which is NaN where there is no number.
    #[inline]
    pub fn number(&self, index: usize) -> f64 {
        match self.numbers() {
            Some(numbers) if !self.is_missing(index) => numbers.float(index),
            _ => f64::NAN,
        }
    }

    /// The exact number, which is undefined in a column of flags or texts.
    pub fn value(&self, index: usize) -> Value {
        if self.is_missing(index) {
            return Value::Missing;
        }
        match self.numbers() {
            Some(numbers) => numbers.value(index),
            None => Value::Undefined,
        }
    }

    /// The text, unless it is missing or the column has no texts.
    #[inline]
    pub fn text(&self, index: usize) -> Option<&str> {
        if self.is_missing(index) {
            return None;
        }
        Some(self.texts()?.get(index))
    }

    /// The value as a file would hold it, unless it is missing.
    pub fn cell(&self, index: usize) -> Option<String> {
        if self.is_missing(index) {
            return None;
        }
        Some(match &self.values {
            Values::Flags(flags) => u8::from(flags.get(index)).to_string(),
            Values::Numbers(numbers) => numbers.get(index).text(),
            Values::Texts(texts) => texts.get(index).to_owned(),
        })
    }

    /// The cells at `rows`, in that order. A held cell keeps the value that it has here.
    pub fn select(&self, rows: &[u32]) -> Self {
        let gather = |bits: &Bits| bits.select(rows);
        let values = match &self.values {
            Values::Flags(flags) => Values::Flags(Arc::new(gather(flags))),
            Values::Numbers(numbers) => Values::Numbers(numbers.select(rows)),
            Values::Texts(texts) => Values::Texts(texts.select(rows)),
        };
        Self {
            name: self.name.clone(),
            values,
            missing: self.missing.as_ref().map(gather),
            held: self.held.as_ref().map(gather),
            notice: self.notice.clone(),
            is_momentary: self.is_momentary,
            bus: self.bus.clone(),
            skipped: None,
        }
    }

    /// Fills each missing cell with the last value before it. Those before the first stay missing.
    pub fn hold(&mut self) {
        let Some(missing) = self.missing.take() else {
            return;
        };
        let first_value = missing.first(false).unwrap_or(missing.len());
        let unfilled = Bits::prefix(first_value, missing.len());
        let held = missing.zip(&unfilled, |missing, unfilled| missing & !unfilled);
        for gap in held.runs() {
            self.repeat_into(gap);
        }
        self.held = Some(held);
        if first_value > 0 {
            self.missing = Some(unfilled);
        }
    }

    /// Writes the one value of `cell`, a column of the same usage, at `index`.
    ///
    /// As in the file, the held cells that follow then repeat the new value.
    pub(super) fn replace(&mut self, index: usize, cell: &Self) {
        match (&mut self.values, &cell.values) {
            (Values::Flags(flags), Values::Flags(new)) => {
                Arc::make_mut(flags).set(index, new.get(0));
            }
            (Values::Numbers(numbers), Values::Numbers(new)) => numbers.set(index, new.get(0)),
            (Values::Texts(texts), Values::Texts(new)) => texts.set(index, new.get(0)),
            _ => unreachable!("a cell is read for the usage of its column"),
        }
        if let Some(missing) = &mut self.missing {
            missing.set(index, false);
        }
        if let Some(held) = &mut self.held {
            held.set(index, false);
            let next_written = held.find(false, index + 1..held.len());
            let end = next_written.unwrap_or(held.len());
            self.repeat_into(index + 1..end);
        }
    }

    /// Gives every cell of `gap` the value of the cell before it.
    fn repeat_into(&mut self, gap: Range<usize>) {
        let before = gap.start - 1;
        match &mut self.values {
            Values::Flags(flags) => {
                let flags = Arc::make_mut(flags);
                let value = flags.get(before);
                for index in gap {
                    flags.set(index, value);
                }
            }
            Values::Numbers(numbers) => {
                let entry = numbers.get(before);
                for index in gap {
                    numbers.set(index, entry.clone());
                }
            }
            Values::Texts(texts) => {
                let codes = texts.codes_mut();
                let code = codes[before];
                codes[gap].fill(code);
            }
        }
    }
}
