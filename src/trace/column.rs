//! One column, stored for the way it is used.

use std::sync::Arc;

use crate::bits::Bits;
use crate::ints::Ints;
use crate::notice::Notice;

#[derive(Clone, Debug)]
pub enum Values {
    Flags(Arc<Bits>),
    Integers(Ints),
    Floats(Vec<f64>),
    /// The distinct texts, and for each position an index into them.
    Texts {
        words: Vec<String>,
        codes: Vec<u32>,
    },
}

#[derive(Clone, Debug)]
pub struct Column {
    /// As the file spells it.
    pub name: String,
    pub values: Values,
    /// Where it has no value, so that every atom on it is false. Its flags are false there too.
    pub missing: Option<Bits>,
    /// What to tell someone whose formula uses it.
    pub notice: Option<Notice>,
}

impl Column {
    pub fn is_missing(&self, index: usize) -> bool {
        self.missing
            .as_ref()
            .is_some_and(|missing| missing.get(index))
    }

    /// The value as a float, which is NaN where there is no number.
    #[inline]
    pub fn number(&self, index: usize) -> f64 {
        match &self.values {
            _ if self.is_missing(index) => f64::NAN,
            Values::Integers(Ints::Narrow(values)) => values[index].into(),
            Values::Integers(Ints::Medium(values)) => values[index] as f64,
            Values::Integers(Ints::Wide(values)) => values[index] as f64,
            Values::Floats(values) => values[index],
            Values::Flags(_) | Values::Texts { .. } => f64::NAN,
        }
    }

    /// The value as a file would hold it, unless it is missing.
    pub fn cell(&self, index: usize) -> Option<String> {
        (!self.is_missing(index)).then(|| match &self.values {
            Values::Flags(flags) => u8::from(flags.get(index)).to_string(),
            Values::Integers(values) => values.get(index).to_string(),
            Values::Floats(values) => Self::format(values[index]),
            Values::Texts { words, codes } => words[codes[index] as usize].clone(),
        })
    }

    /// The shortest text that reads back as `number`.
    pub fn format(number: f64) -> String {
        if number == 0.0 || (1e-6..1e16).contains(&number.abs()) {
            number.to_string()
        } else {
            format!("{number:e}")
        }
    }
}
