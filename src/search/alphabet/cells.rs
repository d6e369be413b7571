//! One cell for each way in which a column can stand to the constants that it is compared with.

use std::collections::BTreeSet;

use super::{SearchedColumn, probe};
use crate::formula::{Atom, Usage};
use crate::number::Number;

/// What the atoms ask of one column.
#[derive(Clone, Debug, Default)]
pub struct Demands {
    pub usages: BTreeSet<Usage>,
    pub numbers: BTreeSet<Number>,
    pub texts: BTreeSet<String>,
}

impl Demands {
    /// Notes the constants of `atom`, which compares this column with them.
    pub fn add_constants(&mut self, atom: &Atom) {
        if let Atom::Compare { left, right, .. } = atom {
            self.numbers.extend(probe::constant(left));
            self.numbers.extend(probe::constant(right));
        } else if let Atom::InNumbers { numbers, .. } = atom {
            self.numbers.extend(numbers.iter().cloned());
        } else if let Atom::Text { text, .. } = atom {
            self.texts.insert(text.to_string());
        } else if let Atom::InTexts { texts, .. } = atom {
            self.texts.extend(texts.iter().map(ToString::to_string));
        }
    }

    pub fn is_only(&self, usage: Usage) -> bool {
        self.usages.iter().all(|&own| own == usage)
    }

    /// Whether no value is a case of its own. To a mere flag it is the same as 0.
    pub fn tells_missing_apart(&self) -> bool {
        self.usages.is_empty() || !self.is_only(Usage::Flag)
    }

    /// A round number in each stretch between the constants, and then the constants themselves.
    ///
    /// A column that is also a flag can only be 0 or 1.
    pub fn telling_numbers(&self) -> Vec<Number> {
        if self.usages.contains(&Usage::Flag) {
            return vec![Number::ZERO, Number::ONE];
        }
        let constants = Vec::from_iter(&self.numbers);
        let (Some(least), Some(greatest)) = (constants.first(), constants.last()) else {
            return vec![Number::ZERO];
        };
        let mut numbers = vec![below(least)];
        numbers.extend(constants.windows(2).map(|pair| between(pair[0], pair[1])));
        numbers.push(above(greatest));
        numbers.extend(constants.into_iter().cloned());
        // No cell is a third. Negative numbers are the least plain.
        numbers.retain(|number| number.decimals().is_some());
        numbers.sort_by_key(|number| number.sign() < 0);
        numbers
    }

    /// The column with a cell for each of `numbers`, the plainest first, and for each text.
    pub fn column(&self, name: &str, numbers: &[Number]) -> SearchedColumn {
        let mut column = SearchedColumn {
            name: name.to_owned(),
            cells: Vec::new(),
            preferred: Vec::new(),
            missing: None,
            is_constant: false,
        };
        if self.is_only(Usage::Text) {
            column.push(self.unlike_the_texts("other".to_owned(), '_'));
        } else {
            let mut rising = numbers.to_vec();
            rising.sort();
            let index = |number| rising.partition_point(|other| other < number);
            column.preferred = numbers.iter().map(index).collect();
            column.cells = rising.iter().map(|number| self.spelled(number)).collect();
        }
        let fits = |text: &&String| self.usages.iter().all(|&usage| is_readable(text, usage));
        let mut texts: Vec<&String> = self.texts.iter().filter(fits).collect();
        texts.sort_by_key(|text| text.len());
        for text in texts {
            column.push(text.clone());
        }
        column
    }

    /// `number`, written so that it is none of the texts.
    fn spelled(&self, number: &Number) -> String {
        let plain = number.to_string();
        if !self.texts.contains(&plain) || plain.contains('e') {
            return plain;
        }
        let ending = if plain.contains('.') { "0" } else { ".0" };
        self.unlike_the_texts(plain + ending, '0')
    }

    fn unlike_the_texts(&self, mut cell: String, padding: char) -> String {
        while self.texts.contains(&cell) {
            cell.push(padding);
        }
        cell
    }
}

impl SearchedColumn {
    /// Adds `cell` as the least plain one.
    pub fn push(&mut self, cell: String) {
        self.preferred.push(self.cells.len());
        self.cells.push(cell);
    }

    /// Adds the cell that has no value, as the least plain one.
    pub fn push_missing(&mut self) {
        self.missing = Some(self.cells.len());
        self.push(String::new());
    }
}

fn is_readable(text: &str, usage: Usage) -> bool {
    usage == Usage::Text || probe::is_readable(text, usage)
}

/// Whether a CSV cell reads back as `text`. Only JSON can hold the others.
pub fn fits_csv(text: &str) -> bool {
    let is_missing = ["", "null", "nan"].contains(&text.to_lowercase().as_str());
    !is_missing && text.trim() == text
}

/// The exponent of the largest power of ten that is below `size`, which is positive.
fn exponent_below(size: &Number) -> i32 {
    let mut exponent = 0;
    while Number::power_of_ten(exponent) < *size {
        exponent += 1;
    }
    while Number::power_of_ten(exponent) >= *size {
        exponent -= 1;
    }
    exponent
}

/// The least multiple of `10^exponent` that is above `number`.
fn next_multiple(number: &Number, exponent: i32) -> Number {
    let count = number.times(&Number::power_of_ten(-exponent)).floor();
    let next = count.plus(&Number::ONE);
    next.times(&Number::power_of_ten(exponent))
}

/// A round number a little above `number`.
pub fn above(number: &Number) -> Number {
    let is_small_integer = number.abs() <= Number::ONE && *number == number.floor();
    if is_small_integer {
        return number.plus(&Number::ONE);
    }
    next_multiple(number, exponent_below(&number.abs()))
}

pub fn below(number: &Number) -> Number {
    above(&number.negated()).negated()
}

/// A number with few digits that lies strictly between the two.
fn between(low: &Number, high: &Number) -> Number {
    if low.sign() < 0 && high.sign() > 0 {
        return Number::ZERO;
    }
    let exponent = exponent_below(&high.minus(low));
    let rounder = next_multiple(low, exponent + 1);
    if rounder < *high {
        return rounder;
    }
    next_multiple(low, exponent)
}
