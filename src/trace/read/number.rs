//! Numbers as files spell them: decimal points or commas, and thousands set apart.

use std::borrow::Cow;

use super::DecimalMark;
use crate::encoding::decode;
use crate::error::{Error, ErrorKind, Result};
use crate::notice::{CellRemedy, TableNotice};
use crate::number::{Spelling, eight_digits, non_digits};
use crate::text::quoted;

/// Any run of this many digits fits an `i64`.
const MAX_PLAIN_DIGITS: usize = 18;

const MARKS: [char; 2] = ['.', ','];

/// The characters other than a space and the marks that set thousands apart.
const GROUP_SEPARATORS: [char; 4] = ['\u{a0}', '\u{202f}', '\'', '’'];

/// A run of at most 18 digits, which is by far the commonest number.
#[inline]
pub fn plain_digits(cell: &[u8]) -> Option<i64> {
    if !(1..=MAX_PLAIN_DIGITS).contains(&cell.len()) {
        return None;
    }
    let mut value = 0;
    for byte in cell {
        let digit = byte.wrapping_sub(b'0');
        if digit > 9 {
            return None;
        }
        value = value * 10 + i64::from(digit);
    }
    Some(value)
}

/// The number in the first `length` bytes of `text`, from 1 to 16, if they are all digits.
#[inline(always)]
pub fn fixed_digits(text: &[u8; 16], length: usize) -> Option<u64> {
    if length <= 8 {
        return leading_digits(text, length);
    }
    let high = leading_digits(text, length - 8)?;
    let low = leading_digits(&text[length - 8..], 8)?;
    Some(high * 100_000_000 + low)
}

/// The number in the first `count` bytes of `text`, from 1 to 8, if they are all digits.
///
/// It works on the bytes as one word. Each multiplication joins neighbouring groups of digits:
/// into pairs, then fours, then all eight.
#[inline(always)]
fn leading_digits(text: &[u8], count: usize) -> Option<u64> {
    let word = u64::from_le_bytes(*text.first_chunk()?);
    let values = (word ^ u64::from_le_bytes([b'0'; 8])) << (8 * (8 - count));
    (non_digits(values) == 0).then(|| eight_digits(values))
}

/// Whether `digits` is set apart in threes by `mark`, as in `1,234,567`.
fn is_grouped(digits: &str, mark: char) -> bool {
    let is_numeric = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = digits.trim_start_matches(['-', '+']).split(mark);
    let first = groups.next().unwrap_or_default();
    let leads = (1..=3).contains(&first.len()) && is_numeric(first) && !first.starts_with('0');
    leads && groups.all(|group| group.len() == 3 && is_numeric(group))
}

/// `cell` with an ASCII minus, and without spaces or apostrophes between its thousands.
fn without_spacing(cell: &[u8]) -> Cow<'_, str> {
    let text = decode(cell);
    if cell.is_ascii() && !cell.contains(&b' ') && !cell.contains(&b'\'') {
        return text;
    }
    let spaced = text.trim().replace('−', "-").replace(GROUP_SEPARATORS, " ");
    let whole = spaced.split(MARKS).next().unwrap_or_default();
    if is_grouped(whole, ' ') {
        return spaced.replace(' ', "").into();
    }
    spaced.into()
}

impl DecimalMark {
    fn character(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

/// The decimal mark that `text` suggests, if it has a point or a comma.
///
/// That is the last one, unless it occurs twice and so sets thousands apart.
fn likely_mark(text: &str) -> Option<DecimalMark> {
    let at = text.rfind(MARKS)?;
    let last = match text.as_bytes()[at] {
        b',' => DecimalMark::Comma,
        _ => DecimalMark::Point,
    };
    let is_single = text.find(last.character()) == Some(at);
    Some(if is_single { last } else { last.other() })
}

/// What speaks for one character as the decimal mark.
#[derive(Clone, Debug, Default)]
struct MarkEvidence {
    /// Whether some number could only have it as its decimal mark.
    is_certain: bool,
    /// Whether such a number also has the other character, between its thousands.
    comes_with_thousands: bool,
    /// The first number in which it could be the decimal mark or set thousands apart.
    doubtful: Option<Doubtful>,
}

/// A number such as `1,234`, and its line.
#[derive(Clone, Debug)]
struct Doubtful {
    text: String,
    line: u64,
}

impl MarkEvidence {
    fn append(&mut self, later: Self, after: u64) {
        self.is_certain |= later.is_certain;
        self.comes_with_thousands |= later.comes_with_thousands;
        if self.doubtful.is_none()
            && let Some(mut doubtful) = later.doubtful
        {
            doubtful.line += after;
            self.doubtful = Some(doubtful);
        }
    }
}

/// What the numbers of a file have shown of its decimal mark.
///
/// `1,234` alone can be read two ways. It is taken as a fraction while reading, and
/// [`Self::check`] refuses the file if that is not safe.
#[derive(Clone, Debug, Default)]
pub struct DecimalMarks {
    chosen: Option<DecimalMark>,
    point: MarkEvidence,
    comma: MarkEvidence,
    /// Whether a column that is not in use has a number with a decimal comma.
    has_comma_elsewhere: bool,
}

impl DecimalMarks {
    pub fn new(chosen: Option<DecimalMark>) -> Self {
        Self {
            chosen,
            ..Self::default()
        }
    }

    /// Takes note of a number, and tells whether it may be read as it stands.
    ///
    /// If not, it must go through [`Self::normalise`].
    #[inline(always)]
    pub fn accepts(&mut self, spelling: &Spelling) -> bool {
        if !spelling.has_point {
            return true;
        }
        match self.chosen {
            Some(mark) => mark == DecimalMark::Point,
            None => {
                self.point.is_certain |= !spelling.could_be_grouped;
                !spelling.could_be_grouped || self.point.doubtful.is_some()
            }
        }
    }

    /// Whether more numbers with a point can show nothing new, even if they could be grouped.
    pub fn takes_any_point(&self) -> bool {
        match self.chosen {
            Some(mark) => mark == DecimalMark::Point,
            None => self.point.is_certain && self.point.doubtful.is_some(),
        }
    }

    /// `cell` spelled as Rust reads numbers, if it is a number at all.
    pub fn normalise<'a>(&mut self, cell: &'a [u8], line: u64) -> Cow<'a, str> {
        let text = without_spacing(cell);
        let Some(likely) = likely_mark(&text) else {
            return text;
        };
        let mark = self.chosen.unwrap_or(likely);
        let decimal = mark.character();
        let thousands = mark.other().character();
        let (whole, fraction) = text.split_once(decimal).unwrap_or((&text, ""));
        let is_misgrouped = whole.contains(thousands) && !is_grouped(whole, thousands);
        if is_misgrouped || fraction.contains(MARKS) {
            return "".into();
        }
        if self.chosen.is_none() {
            self.record(mark, &text, line);
        }
        if mark == DecimalMark::Point && !text.contains(',') {
            return text;
        }
        text.replace(thousands, "").replace(decimal, ".").into()
    }

    /// Takes note of a number that was read with `mark` as its decimal mark.
    fn record(&mut self, mark: DecimalMark, text: &str, line: u64) {
        let evidence = match mark {
            DecimalMark::Point => &mut self.point,
            DecimalMark::Comma => &mut self.comma,
        };
        if !is_grouped(text, mark.character()) {
            evidence.is_certain = true;
            evidence.comes_with_thousands |= text.contains(mark.other().character());
        } else if evidence.doubtful.is_none() {
            let text = text.to_owned();
            evidence.doubtful = Some(Doubtful { text, line });
        }
    }

    /// Takes note of a cell in a column that is not in use.
    ///
    /// It can cast doubt on a point, but settles nothing: `1,2` may as well be a list.
    pub fn observe(&mut self, cell: &[u8]) {
        if self.has_comma_elsewhere || !cell.contains(&b',') {
            return;
        }
        let mut alone = Self::default();
        let is_number = alone.normalise(cell, 0).parse::<f64>().is_ok();
        self.has_comma_elsewhere = is_number && alone.comma.is_certain;
    }

    /// The warning for `1.250` among semicolons, if no number in use has a sure decimal point.
    pub fn warning(&self, semicolons: bool) -> Option<TableNotice> {
        if !semicolons || self.point.is_certain {
            return None;
        }
        let Doubtful { text, line } = self.point.doubtful.clone()?;
        Some(TableNotice::PointMayGroup { number: text, line })
    }

    /// Whether a cell given to [`Self::observe`] could change the result of [`Self::check`].
    pub fn is_doubtful(&self) -> bool {
        self.point.doubtful.is_some() && !self.point.is_certain && !self.has_comma_elsewhere
    }

    /// Takes in what a later block has shown, whose first line follows line `after`.
    pub fn append(&mut self, later: Self, after: u64) {
        self.point.append(later.point, after);
        self.comma.append(later.comma, after);
        self.has_comma_elsewhere |= later.has_comma_elsewhere;
    }

    /// The decimal mark, if the other character is seen to set thousands apart and to do nothing else.
    ///
    /// A column that is read alone takes `1.250` for a fraction, and among semicolons `1,250` too.
    /// Other columns must not change that, or a verdict would depend on the other requirements.
    fn settled(&self, semicolons: bool, is_one_column: bool) -> Option<DecimalMark> {
        if self.point.comes_with_thousands && !self.comma.is_certain {
            (is_one_column || !semicolons).then_some(DecimalMark::Point)
        } else if self.comma.comes_with_thousands && !self.point.is_certain {
            is_one_column.then_some(DecimalMark::Comma)
        } else {
            None
        }
    }

    /// Refuses a doubtful number. Semicolons between cells speak for decimal commas.
    pub fn check(&self, semicolons: bool, is_one_column: bool) -> Result<()> {
        let settled = self.settled(semicolons, is_one_column);
        let suggests_commas = self.has_comma_elsewhere && !self.point.is_certain;
        if let Some(doubtful) = &self.point.doubtful
            && (self.comma.is_certain || suggests_commas)
        {
            return Err(doubtful.error(settled));
        }
        let has_points = self.point.is_certain || self.point.doubtful.is_some();
        let expects_commas = self.comma.is_certain || semicolons;
        if let Some(doubtful) = &self.comma.doubtful
            && (has_points || !expects_commas)
        {
            return Err(doubtful.error(settled));
        }
        Ok(())
    }
}

impl Doubtful {
    fn error(&self, settled: Option<DecimalMark>) -> Error {
        let fraction = self.text.replace(',', ".");
        let whole = self.text.replace(MARKS, "");
        let message = format!("{} could be {fraction} or {whole}", quoted(&self.text));
        Error::new(ErrorKind::DecimalMark, message)
            .on_line(self.line)
            .with_remedy(CellRemedy::ChooseDecimalMark {
                has_point: settled.map(|mark| mark == DecimalMark::Point),
            })
    }
}
