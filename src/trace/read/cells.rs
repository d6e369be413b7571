//! One column while it is read.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Missing;
use super::number::{DecimalMarks, plain_digits};
use crate::bits::{Bits, BitsBuilder};
use crate::encoding::decode;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Usage, spell_name};
use crate::ints::Ints;
use crate::notice::Notice;
use crate::text::{counted, quoted};
use crate::trace::{Column, Values};

const FLAG_WORDS: [(&str, &str); 5] = [
    ("true", "false"),
    ("t", "f"),
    ("yes", "no"),
    ("on", "off"),
    ("high", "low"),
];

fn is_one_of(cell: &[u8], words: &[&str]) -> bool {
    words
        .iter()
        .any(|word| cell.eq_ignore_ascii_case(word.as_bytes()))
}

#[inline(always)]
fn plain_flag(cell: &[u8]) -> Option<bool> {
    match cell {
        b"0" | b"False" | b"false" | b"FALSE" => Some(false),
        b"1" | b"True" | b"true" | b"TRUE" => Some(true),
        _ => None,
    }
}

fn flag_word(cell: &[u8]) -> Option<bool> {
    FLAG_WORDS
        .iter()
        .find(|(yes, no)| is_one_of(cell, &[yes, no]))
        .map(|(yes, _)| is_one_of(cell, &[yes]))
}

#[derive(Clone)]
enum Data {
    Flags(BitsBuilder),
    Integers(Ints),
    Floats(Vec<f64>),
    Texts {
        codes: Vec<u32>,
        words: FxHashMap<String, u32>,
    },
}

#[derive(Clone)]
pub struct Cells {
    pub name: Arc<str>,
    len: usize,
    data: Data,
    missing: BitsBuilder,
    /// The line of the first missing value.
    first_missing: Option<u64>,
}

impl Cells {
    pub fn new(name: &str, usage: Usage) -> Self {
        let data = match usage {
            Usage::Flag => Data::Flags(BitsBuilder::default()),
            Usage::Number => Data::Integers(Ints::default()),
            Usage::Text => Data::Texts {
                codes: Vec::new(),
                words: FxHashMap::default(),
            },
        };
        Self {
            name: name.into(),
            len: 0,
            data,
            missing: BitsBuilder::default(),
            first_missing: None,
        }
    }

    /// A column of the one cell `text`.
    pub fn single(name: &str, usage: Usage, text: &str) -> Result<Column> {
        let mut cells = Self::new(name, usage);
        let read = cells.push(text.trim().as_bytes(), &mut DecimalMarks::default(), 1);
        read.and_then(|()| cells.finish(1, Missing::Refuse))
            .map_err(|error| Error::trace(error.message()))
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds a cell, from which the blanks around it are already gone.
    #[inline(always)]
    pub fn push(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        match (&self.data, plain_flag(cell)) {
            (Data::Flags(_), Some(false)) => self.len += 1,
            (Data::Flags(_), Some(true)) => self.push_flag(true),
            _ => return self.push_spelled(cell, marks, line),
        }
        Ok(())
    }

    /// Adds up to 64 cells if they are flags of the commonest spellings, and tells whether it did.
    #[inline]
    pub fn push_if_flags<'a>(&mut self, cells: impl ExactSizeIterator<Item = &'a [u8]>) -> bool {
        let (Data::Flags(flags), count) = (&mut self.data, cells.len()) else {
            return false;
        };
        let word = cells.enumerate().try_fold(0, |word, (k, cell)| {
            Some(word | u64::from(plain_flag(cell)?) << k)
        });
        let Some(mut word) = word else { return false };
        while word != 0 {
            flags.put(self.len + word.trailing_zeros() as usize, true);
            word &= word - 1;
        }
        self.len += count;
        true
    }

    /// Adds a JSON string. As a text it counts whatever it says, even nothing.
    pub fn push_string(
        &mut self,
        string: &[u8],
        marks: &mut DecimalMarks,
        line: u64,
    ) -> Result<()> {
        if let Data::Texts { .. } = self.data {
            self.push_text(&decode(string));
            return Ok(());
        }
        self.push(string.trim_ascii(), marks, line)
    }

    fn push_spelled(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        let absent = || is_one_of(cell, &["", "null", "nan"]);
        if let Data::Texts { .. } = self.data {
            if absent() {
                self.push_missing(line)
            } else {
                self.push_text(decode(cell).trim())
            }
            return Ok(());
        }
        let (integer, float) = match plain_digits(cell) {
            Some(value) => (Some(value.into()), value as f64),
            None => {
                let plain = std::str::from_utf8(cell)
                    .ok()
                    .filter(|_| marks.point_is_settled());
                let parse = |text: &str| {
                    Some((
                        text.parse::<i128>().ok(),
                        text.parse::<f64>().ok().filter(|v| !v.is_nan())?,
                    ))
                };
                let word = || {
                    flag_word(decode(cell).trim().as_bytes())
                        .map(|flag| (Some(flag.into()), flag.into()))
                };
                match plain
                    .and_then(parse)
                    .or_else(|| parse(&marks.normalise(cell, line)))
                    .or_else(word)
                {
                    Some(number) => number,
                    None if absent()
                        || is_one_of(cell, &["na", "n/a", "#n/a", "<na>", "none", "-nan"]) =>
                    {
                        self.push_missing(line);
                        return Ok(());
                    }
                    None => return Err(self.unreadable(cell, false).on_line(line)),
                }
            }
        };
        match self.data {
            Data::Flags(_) if float == 0.0 || float == 1.0 => self.push_flag(float == 1.0),
            Data::Flags(_) => return Err(self.unreadable(cell, true).on_line(line)),
            _ => self.push_number(integer, float),
        }
        Ok(())
    }

    fn unreadable(&self, cell: &[u8], is_number: bool) -> Error {
        let (name, cell) = (spell_name(&self.name), decode(cell));
        let as_text = format!(
            "to use the column as text, compare it, as in {name} == \"{}\"",
            crate::text::clip(&cell, 20)
        );
        let (wanted, help) = match self.data {
            Data::Flags(_) if is_number => (
                "true or false",
                format!("a number needs a comparison, as in {name} > 0"),
            ),
            Data::Flags(_) => (
                "true or false",
                format!("write 1/0, true/false, yes/no, on/off or high/low; {as_text}"),
            ),
            _ => ("a number", format!("correct the cell; {as_text}")),
        };
        Error::trace(format!(
            "{} is {}, which is not {wanted}",
            quoted(&self.name),
            quoted(&cell)
        ))
        .help(help)
    }

    #[inline]
    fn push_flag(&mut self, value: bool) {
        if let Data::Flags(flags) = &mut self.data {
            flags.put(self.len, value);
        }
        self.len += 1;
    }

    fn push_number(&mut self, integer: Option<i128>, float: f64) {
        match (&mut self.data, integer) {
            (Data::Integers(values), Some(value)) => values.push(value),
            _ => self.floats().push(float),
        }
        self.len += 1;
    }

    /// The numbers so far as floats, which they stay from now on.
    fn floats(&mut self) -> &mut Vec<f64> {
        if let Data::Integers(values) = &self.data {
            self.data = Data::Floats(values.iter().map(|value| value as f64).collect());
        }
        let Data::Floats(values) = &mut self.data else {
            unreachable!("only a column of numbers gets numbers")
        };
        values
    }

    fn push_text(&mut self, text: &str) {
        if let Data::Texts { codes, words } = &mut self.data {
            codes.push(code_of(words, text));
        }
        self.len += 1;
    }

    pub fn push_missing(&mut self, line: u64) {
        self.missing.put(self.len, true);
        self.first_missing.get_or_insert(line);
        match self.data {
            Data::Flags(_) => self.push_flag(false),
            Data::Texts { .. } => self.push_text(""),
            _ => self.push_number(Some(0), 0.0),
        }
    }

    /// Makes the column false or 0 up to `len`, as in a log where its event does not occur.
    pub fn pad_false(&mut self, len: usize) {
        while self.len < len {
            match self.data {
                Data::Flags(_) => self.len = len,
                Data::Texts { .. } => self.push_text("0"),
                _ => self.push_number(Some(0), 0.0),
            }
        }
    }

    /// Adds the cells of a later block, whose first line follows line `after`.
    pub fn append(&mut self, mut later: Self, after: u64) {
        match (&mut self.data, &later.data) {
            (Data::Flags(flags), Data::Flags(more)) => flags.put_all(self.len, more),
            (Data::Integers(values), Data::Integers(more)) => values.append(more),
            (
                Data::Texts { codes, words },
                Data::Texts {
                    codes: more,
                    words: theirs,
                },
            ) => {
                let recoded: Vec<u32> = in_order(theirs)
                    .iter()
                    .map(|word| code_of(words, word))
                    .collect();
                codes.extend(more.iter().map(|&code| recoded[code as usize]));
            }
            _ => self.floats().append(later.floats()),
        }
        self.missing.put_all(self.len, &later.missing);
        self.first_missing = self
            .first_missing
            .or(later.first_missing.map(|line| line + after));
        self.len += later.len;
    }

    pub fn finish(self, len: usize, policy: Missing) -> Result<Column> {
        let mut values = match self.data {
            Data::Flags(flags) => Values::Flags(Arc::new(flags.finish(len))),
            Data::Integers(values) => Values::Integers(values),
            Data::Floats(values) => Values::Floats(values),
            Data::Texts { codes, words } => Values::Texts {
                words: in_order(&words),
                codes,
            },
        };
        let (mut missing, mut notice) = (None, None);
        if let Some(line) = self.first_missing {
            let gaps = self.missing.finish(len);
            let error = |what: &str| {
                Error::new(
                    ErrorKind::MissingValue,
                    format!("{} {what}", quoted(&self.name)),
                )
                .on_line(line)
            };
            match policy {
                Missing::Refuse if gaps.get(0) => {
                    return Err(error("has no value at first")
                        .help("--missing false makes the atom false there"));
                }
                Missing::Refuse => {
                    let help = "--missing hold repeats the last value, and --missing false makes the atom false there";
                    return Err(error("has no value").help(help));
                }
                Missing::Hold if gaps.get(0) => {
                    let help = "give it a first value, or use --missing false";
                    return Err(error(
                        "has no value, and no earlier one for --missing hold to repeat",
                    )
                    .help(help));
                }
                Missing::Hold => hold(&mut values, &gaps),
                Missing::False => {}
            }
            let taken = if policy == Missing::Hold {
                "the last one is repeated"
            } else {
                "its atoms are false"
            };
            let (count, first) = (
                counted(gaps.count_ones(), "position"),
                gaps.first(true).unwrap_or(0) + 1,
            );
            notice = Some(Notice::Note(format!(
                "{} has no value at {count}, first at {first}; there, {taken}",
                quoted(&self.name)
            )));
            missing = (policy == Missing::False).then_some(gaps);
        }
        Ok(Column {
            name: self.name.to_string(),
            values,
            missing,
            notice,
        })
    }
}

fn code_of(words: &mut FxHashMap<String, u32>, text: &str) -> u32 {
    let next = words.len() as u32;
    words
        .get(text)
        .copied()
        .unwrap_or_else(|| *words.entry(text.to_owned()).or_insert(next))
}

fn in_order(words: &FxHashMap<String, u32>) -> Vec<String> {
    let mut ordered = vec![String::new(); words.len()];
    words
        .iter()
        .for_each(|(word, &code)| ordered[code as usize].clone_from(word));
    ordered
}

/// Fills each gap with the value before it.
fn hold(values: &mut Values, gaps: &Bits) {
    for gap in gaps.runs() {
        let before = gap.start - 1;
        match values {
            Values::Flags(flags) if flags.get(before) => Arc::make_mut(flags).fill(gap),
            Values::Flags(_) => {}
            Values::Integers(values) => gap.for_each(|index| values.set(index, values.get(before))),
            Values::Floats(values) => gap.for_each(|index| values[index] = values[before]),
            Values::Texts { codes, .. } => gap.for_each(|index| codes[index] = codes[before]),
        }
    }
}
