//! One column while it is read.

mod words;

use std::sync::Arc;

use words::{flag_word, is_no_number, is_no_text, plain_flag};

use super::number::DecimalMarks;
use super::{DecimalMark, Missing};
use crate::bits::{Bits, BitsBuilder};
use crate::encoding::decode;
use crate::error::{Error, ErrorKind, Result};
use crate::formula::Usage;
use crate::notice::{CellNotice, CellRemedy, EmptyCells, FileRow};
use crate::number::{Entry, FixedBatch, Number, Numbers, Spelling, format_float};
use crate::text::quoted;
use crate::time::Position;
use crate::trace::column::{Column, Dictionary, Texts, Values};

/// The values so far.
#[derive(Clone)]
enum Data {
    Flags(BitsBuilder),
    Numbers(Numbers),
    Texts {
        dictionary: Dictionary,
        codes: Vec<u32>,
    },
}

/// A column under construction, which converts each cell for the column's usage.
///
/// Every method that adds a cell takes the line to name if the cell is faulty.
#[derive(Clone)]
pub struct Cells {
    pub name: Arc<str>,
    len: usize,
    data: Data,
    missing: BitsBuilder,
    /// The line of the first missing value.
    first_missing: Option<u64>,
    /// About the first number that could not be kept exactly.
    out_of_range: Option<Box<CellNotice>>,
}

impl Cells {
    pub fn new(name: &str, usage: Usage) -> Self {
        let data = match usage {
            Usage::Flag => Data::Flags(BitsBuilder::default()),
            Usage::Number => Data::Numbers(Numbers::default()),
            Usage::Text => Data::Texts {
                dictionary: Dictionary::default(),
                codes: Vec::new(),
            },
        };
        Self {
            name: name.into(),
            len: 0,
            data,
            missing: BitsBuilder::default(),
            first_missing: None,
            out_of_range: None,
        }
    }

    /// A column of the one cell `text`, which a user typed. An error has neither line nor remedy.
    ///
    /// A point starts the fraction, as it does on screen. `1,250` is refused.
    pub fn single(name: &str, usage: Usage, text: &str) -> Result<Column> {
        let mut cells = Self::new(name, usage);
        let mut marks = DecimalMarks::default();
        cells
            .push(text.trim().as_bytes(), &mut marks, 1)
            .and_then(|()| marks.check(false, true))
            .and_then(|()| cells.finish(1, Missing::Refuse))
            .map_err(|error| Error::trace(error.message()))
    }

    /// The word for the other truth value, in the manner of `cell`, if that is a word for one.
    pub fn opposite_flag(cell: &str) -> Option<String> {
        words::opposite_word(cell)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// Adds a cell of a table, from which the blanks around it are already gone.
    #[inline(always)]
    pub fn push(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        match &mut self.data {
            Data::Flags(flags) if let Some(value) = plain_flag(cell) => {
                if value {
                    flags.put(self.len, true);
                }
            }
            Data::Numbers(numbers)
                if let Some(spelling) = Spelling::scan(cell)
                    && marks.accepts(&spelling) =>
            {
                numbers.push_spelled(spelling, cell);
            }
            _ => return self.push_carefully(cell, marks, line),
        }
        self.len += 1;
        Ok(())
    }

    /// Adds a cell of a format in which a number always has a decimal point.
    #[inline]
    pub fn push_literal(&mut self, cell: &[u8], line: u64) -> Result<()> {
        self.push(cell, &mut DecimalMarks::new(Some(DecimalMark::Point)), line)
    }

    /// Adds up to 64 cells if they are flags of the commonest spellings, and tells whether it did.
    #[inline]
    pub fn push_if_flags<'a>(&mut self, cells: impl ExactSizeIterator<Item = &'a [u8]>) -> bool {
        let Data::Flags(flags) = &mut self.data else {
            return false;
        };
        let count = cells.len();
        let mut word = 0;
        for (bit, cell) in cells.enumerate() {
            let Some(value) = plain_flag(cell) else {
                return false;
            };
            word |= u64::from(value) << bit;
        }
        while word != 0 {
            flags.put(self.len + word.trailing_zeros() as usize, true);
            word &= word - 1;
        }
        self.len += count;
        true
    }

    pub fn holds_numbers(&self) -> bool {
        matches!(self.data, Data::Numbers(_))
    }

    /// Adds numbers if they need no more care, and tells whether it did.
    #[inline]
    pub fn push_if_usual(&mut self, spellings: &[Spelling]) -> bool {
        let Data::Numbers(numbers) = &mut self.data else {
            return false;
        };
        let is_done = numbers.push_if_usual(spellings);
        if is_done {
            self.len += spellings.len();
        }
        is_done
    }

    /// Like [`Self::push_if_usual`], for numbers with the same count of decimals.
    #[inline]
    pub fn push_if_fixed(&mut self, batch: &FixedBatch) -> bool {
        let Data::Numbers(numbers) = &mut self.data else {
            return false;
        };
        let is_done = numbers.push_if_reals(batch);
        if is_done {
            self.len += batch.counts().len();
        }
        is_done
    }

    /// Makes room for `factor` times the numbers so far, so that they need not move as they grow.
    pub fn reserve(&mut self, factor: usize) {
        if let Data::Numbers(numbers) = &mut self.data {
            numbers.reserve(self.len * factor);
        }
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

    #[inline]
    pub fn push_integer(&mut self, integer: i128, line: u64) -> Result<()> {
        self.push_entry(Entry::Integer(integer), line)
    }

    pub fn push_number(&mut self, number: &Number, line: u64) -> Result<()> {
        self.push_entry(Entry::exact(number), line)
    }

    /// Adds the shortest decimal of `float`. NaN is a missing value.
    pub fn push_real(&mut self, float: f64, line: u64) -> Result<()> {
        if float.is_nan() {
            self.push_missing(line);
            return Ok(());
        }
        self.push_entry(Entry::float(float), line)
    }

    /// Adds a truth value, which among numbers and texts is 0 or 1.
    #[inline]
    pub fn push_flag(&mut self, value: bool) {
        match &mut self.data {
            Data::Flags(flags) => flags.put(self.len, value),
            Data::Numbers(numbers) => numbers.push(Entry::Integer(value.into())),
            Data::Texts { .. } => return self.push_text(if value { "1" } else { "0" }),
        }
        self.len += 1;
    }

    pub fn push_missing(&mut self, line: u64) {
        self.missing.put(self.len, true);
        self.first_missing.get_or_insert(line);
        match self.data {
            Data::Texts { .. } => self.push_text(""),
            _ => self.push_flag(false),
        }
    }

    /// Adds `count` cells like the last, which must exist.
    pub fn repeat_last(&mut self, count: usize) {
        let last = self.len - 1;
        match &mut self.data {
            Data::Flags(flags) => flags.repeat(last, count),
            Data::Numbers(numbers) => {
                let entry = numbers.get(last);
                for _ in 0..count {
                    numbers.push(entry.clone());
                }
            }
            Data::Texts { codes, .. } => codes.resize(self.len + count, codes[last]),
        }
        self.missing.repeat(last, count);
        self.len += count;
    }

    /// Makes the column false or 0 up to `len`, as in a log where its event does not occur.
    pub fn pad_false(&mut self, len: usize) {
        if let Data::Flags(_) = self.data {
            self.len = self.len.max(len);
        }
        while self.len < len {
            self.push_flag(false);
        }
    }

    /// Adds a cell of any spelling.
    fn push_carefully(&mut self, cell: &[u8], marks: &mut DecimalMarks, line: u64) -> Result<()> {
        let is_text = matches!(self.data, Data::Texts { .. });
        if is_no_text(cell) || !is_text && is_no_number(cell) {
            self.push_missing(line);
            return Ok(());
        }
        let text = decode(cell);
        if is_text {
            self.push_text(text.trim());
            return Ok(());
        }
        if let Some(value) = flag_word(text.trim().as_bytes()) {
            self.push_flag(value);
            return Ok(());
        }
        match self.read_number(&marks.normalise(cell, line)) {
            Some(entry) if self.try_push(&entry) => Ok(()),
            Some(_) => Err(self.not_a_flag(&text).on_line(line)),
            None => Err(self.not_a_number(&text).on_line(line)),
        }
    }

    /// The number that `text` spells as Rust does. One past the limits becomes its nearest float.
    fn read_number(&mut self, text: &str) -> Option<Entry> {
        if let Some(entry) = Entry::parse(text).or_else(|| hex_or_binary(text)) {
            return Some(entry);
        }
        let float = text.parse::<f64>().ok().filter(|float| !float.is_nan())?;
        self.out_of_range.get_or_insert_with(|| {
            Box::new(CellNotice::OutOfRange {
                column: self.name.to_string(),
                cell: text.to_owned(),
                taken: format_float(float),
            })
        });
        Some(Entry::float(float))
    }

    #[inline]
    fn push_entry(&mut self, entry: Entry, line: u64) -> Result<()> {
        if self.try_push(&entry) {
            return Ok(());
        }
        Err(self.not_a_flag(&entry.text()).on_line(line))
    }

    /// Adds a number, and tells whether it did: among flags it must be 0 or 1.
    #[inline]
    fn try_push(&mut self, entry: &Entry) -> bool {
        match &mut self.data {
            Data::Flags(_) => match entry.as_flag() {
                Some(value) => self.push_flag(value),
                None => return false,
            },
            Data::Numbers(numbers) => {
                numbers.push(entry.clone());
                self.len += 1;
            }
            Data::Texts { .. } => self.push_text(&entry.text()),
        }
        true
    }

    fn push_text(&mut self, text: &str) {
        if let Data::Texts { dictionary, codes } = &mut self.data {
            codes.push(dictionary.intern(text));
        }
        self.len += 1;
    }

    /// The error for a number other than 0 and 1 among flags.
    fn not_a_flag(&self, cell: &str) -> Error {
        let column = self.name.to_string();
        self.unreadable(cell)
            .with_remedy(CellRemedy::CompareNumber { column })
    }

    /// The error for a text among flags or numbers.
    fn not_a_number(&self, text: &str) -> Error {
        let column = self.name.to_string();
        let cell = text.to_owned();
        let remedy = match self.data {
            Data::Flags(_) => CellRemedy::WriteFlagOrCompareText { column, cell },
            _ => CellRemedy::WriteNumberOrCompareText { column, cell },
        };
        self.unreadable(text).with_remedy(remedy)
    }

    fn unreadable(&self, cell: &str) -> Error {
        let wanted = match self.data {
            Data::Flags(_) => "true or false",
            _ => "a number",
        };
        let name = quoted(&self.name);
        Error::trace(format!("{name} is {}, which is not {wanted}", quoted(cell)))
    }

    /// Adds the cells of a later block, whose first line follows line `after`.
    pub fn append(&mut self, later: Self, after: u64) {
        match (&mut self.data, later.data) {
            (Data::Flags(flags), Data::Flags(more)) => flags.put_all(self.len, &more),
            (Data::Numbers(numbers), Data::Numbers(more)) => numbers.append(more),
            (
                Data::Texts { dictionary, codes },
                Data::Texts {
                    dictionary: later_words,
                    codes: later_codes,
                },
            ) => {
                let recoded = dictionary.merge(later_words);
                codes.extend(later_codes.iter().map(|&code| recoded[code as usize]));
            }
            _ => unreachable!("every block reads a column for the same usage"),
        }
        self.missing.put_all(self.len, &later.missing);
        if self.first_missing.is_none() {
            self.first_missing = later.first_missing.map(|line| line + after);
        }
        if self.out_of_range.is_none() {
            self.out_of_range = later.out_of_range;
        }
        self.len += later.len;
    }

    /// The column of `len` positions, with its missing values treated as `policy` says.
    pub fn finish(self, len: usize, policy: Missing) -> Result<Column> {
        let first_line = self.first_missing;
        let mut column = self.finish_unfilled(len);
        if let Some(line) = first_line
            && let Some(cells) = column.missing.take()
        {
            let missing = MissingCells {
                first: FileRow::Position(Position::from_index(cells.first(true).unwrap_or(0))),
                has_no_earlier_value: cells.get(0),
                cells,
            };
            treat_missing(&mut column, missing, policy).map_err(|error| error.on_line(line))?;
        }
        Ok(column)
    }

    /// The column of `len` positions, with its missing values only marked.
    pub fn finish_unfilled(self, len: usize) -> Column {
        let values = match self.data {
            Data::Flags(flags) => Values::Flags(Arc::new(flags.finish(len))),
            Data::Numbers(numbers) => Values::Numbers(numbers),
            Data::Texts { dictionary, codes } => Values::Texts(Texts::new(dictionary, codes)),
        };
        let missing = self.first_missing.map(|_| self.missing.finish(len));
        let mut column = Column::new(&self.name, values, missing);
        column.notice = self.out_of_range.map(|notice| (*notice).into());
        column
    }
}

/// The integer in a text such as `0x1F` or `0b101`.
fn hex_or_binary(text: &str) -> Option<Entry> {
    let size = text.strip_prefix('-').unwrap_or(text);
    let (prefix, digits) = size.split_at_checked(2)?;
    let radix = match prefix {
        "0x" | "0X" => 16,
        "0b" | "0B" => 2,
        _ => return None,
    };
    let mut number = Number::from_limited_digits(digits, radix)?;
    if text.starts_with('-') {
        number = number.negated();
    }
    Some(Entry::exact(&number))
}

/// The cells of a column that have no value. There is at least one.
pub struct MissingCells {
    pub cells: Bits,
    pub first: FileRow,
    /// Whether one of them starts the trace, or a case.
    pub has_no_earlier_value: bool,
}

/// Refuses, fills or marks the `missing` cells of `column`.
pub fn treat_missing(column: &mut Column, missing: MissingCells, policy: Missing) -> Result<()> {
    let refusal = |problem: &str, remedy: CellRemedy| {
        let message = format!("{} {problem}", quoted(&column.name));
        Err(Error::new(ErrorKind::MissingValue, message).with_remedy(remedy))
    };
    let lacks_first = missing.has_no_earlier_value;
    let cells = EmptyCells {
        column: column.name.clone(),
        count: missing.cells.count_ones(),
        first: missing.first,
    };
    let notice = match policy {
        Missing::Refuse if lacks_first => {
            return refusal("has no value at first", CellRemedy::False);
        }
        Missing::Refuse => return refusal("has no value", CellRemedy::HoldOrFalse),
        Missing::Hold if lacks_first => {
            let problem = "has no value, and no earlier one";
            return refusal(problem, CellRemedy::FirstValueOrFalse);
        }
        Missing::Hold => CellNotice::Held(cells),
        Missing::False => CellNotice::TakenAsFalse(cells),
    };
    // A column has room for one notice, and a warning matters more than a note.
    column.notice.get_or_insert(notice.into());
    column.missing = Some(missing.cells);
    if policy == Missing::Hold {
        column.hold();
    }
    Ok(())
}
