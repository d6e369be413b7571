//! The choices about reading a trace that the commands leave to flags, and their answers.

mod keys;

use keys::key_answers;
pub use keys::{KeyHints, likely_key};

use crate::error::{Error, ErrorKind};
use crate::notice::{CaseRemedy, CellRemedy, Remedy, TableRemedy, TimeRemedy};
use crate::time::Unit;
use crate::time::written::TimeFormat;
use crate::trace::{
    DecimalMark, Format, Keyless, LinePattern, Missing, ReadOptions, TimeColumn, Trace,
};

/// No more columns than this are offered.
const MOST_COLUMNS: usize = 500;
/// How many values are shown beside a column that is offered.
const VALUES_SHOWN: usize = 4;
/// How many values must be single bits for a signal to be offered as a clock.
const CLOCK_VALUES: usize = 64;
/// How many likely clocks come before the answer that there is none.
const LEADING_CLOCKS: usize = 3;
const CLOCK_NAMES: [&str; 5] = ["clk", "clock", "tck", "sck", "scl"];
/// The commonest first.
const UNITS: [&str; 9] = ["ms", "s", "us", "ns", "min", "h", "d", "ps", "fs"];

/// Something about a trace that only the user can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Time,
    TimeFormat,
    Unit,
    Missing,
    Clock,
    Decimal,
    Pattern,
    Key,
    /// What becomes of the rows without a key.
    Keyless,
}

/// One answer to a question, as a menu lists it.
pub struct QuestionAnswer {
    pub label: String,
    pub aside: String,
    /// A key that picks it at once.
    pub key: Option<char>,
    pub choice: Choice,
}

/// A value for one of the options for reading.
pub enum Choice {
    Time(TimeColumn),
    TimeFormat(Option<TimeFormat>),
    Unit(Option<Unit>),
    Missing(Missing),
    Clock(Option<String>),
    /// No clock, and values that last until they change.
    Held,
    Decimal(DecimalMark),
    Pattern(Option<LinePattern>),
    /// The columns of the key. With none, the file is one trace.
    Key(Vec<String>),
    Keyless(Keyless),
}

impl Choice {
    pub fn apply(self, options: &mut ReadOptions) {
        match self {
            Self::Time(column) => options.time = column,
            Self::TimeFormat(format) => options.time_format = format,
            Self::Unit(unit) => options.unit = unit,
            Self::Missing(policy) => options.missing = policy,
            Self::Clock(clock) => {
                options.clock = clock;
                options.held = false;
            }
            Self::Held => {
                options.clock = None;
                options.held = true;
            }
            Self::Decimal(mark) => options.decimal = Some(mark),
            Self::Key(by) => {
                options.by = by;
                options.case = None;
                options.keyless = Keyless::Skip;
            }
            Self::Pattern(pattern) => options.pattern = pattern,
            Self::Keyless(policy) => options.keyless = policy,
        }
    }
}

impl QuestionAnswer {
    fn new(label: &str, aside: &str, choice: Choice) -> Self {
        Self {
            label: label.to_owned(),
            aside: aside.to_owned(),
            key: None,
            choice,
        }
    }

    fn key(mut self, key: char) -> Self {
        self.key = Some(key);
        self
    }
}

impl Question {
    /// The question whose answer would avoid `error`, which came of reading with `options`.
    pub fn about(error: &Error, options: &ReadOptions) -> Option<Self> {
        if let Some(Remedy::Time(
            TimeRemedy::StateFormat | TimeRemedy::CorrectFormat | TimeRemedy::StateOrder { .. },
        )) = error.remedy()
        {
            return Some(Self::TimeFormat);
        }
        if let Some(Remedy::Case(CaseRemedy::SplitBy { .. } | CaseRemedy::ChooseAnotherKey)) =
            error.remedy()
        {
            return Some(Self::Key);
        }
        if proposed_pattern(error).is_some() {
            return Some(Self::Pattern);
        }
        match error.kind() {
            ErrorKind::MissingValue if options.missing != Missing::False => Some(Self::Missing),
            ErrorKind::UnknownUnit => Some(Self::Unit),
            ErrorKind::TimeColumn => Some(Self::Time),
            ErrorKind::DecimalMark => Some(Self::Decimal),
            _ => None,
        }
    }

    /// The questions that make sense for a file in `format`.
    pub fn all_for(format: Format) -> &'static [Self] {
        match format {
            Format::Waveform => &[Self::Clock, Self::Time, Self::Missing],
            Format::Events => &[Self::Unit, Self::Key],
            Format::Memory => &[Self::Unit, Self::Missing],
            Format::Xes => &[Self::Time, Self::Missing, Self::Key],
            Format::Csv | Format::Json | Format::Text => &[
                Self::Time,
                Self::Unit,
                Self::Missing,
                Self::Decimal,
                Self::TimeFormat,
                Self::Key,
                Self::Pattern,
            ],
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Time => "Time column",
            Self::TimeFormat => "Format of the times",
            Self::Unit => "Unit of time",
            Self::Missing => "Missing values",
            Self::Clock => "Clock",
            Self::Pattern => "Pattern of a line",
            Self::Decimal => "Decimal mark",
            Self::Key => "Key of the cases",
            Self::Keyless => "Rows without a key",
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Time => "Which column holds the times?",
            Self::TimeFormat => "How are the timestamps written?",
            Self::Unit => "What do the timestamps count?",
            Self::Missing => "What should a missing value mean?",
            Self::Clock => {
                "Sample on a clock's rising edges, as SystemVerilog assertions do? \
                 Bounds stay in time; to count cycles, press c later and choose no time column."
            }
            Self::Pattern => "Which regular expression cuts a line into columns?",
            Self::Decimal => "Which mark starts a number's fraction?",
            Self::Key => {
                "Check each request, job or run on its own? \
                 The rows that share a key then form a case, which no other case can answer for."
            }
            Self::Keyless => "What becomes of the rows that have no key?",
        }
    }

    /// The flag that answers it on the command line.
    pub fn flag(self) -> &'static str {
        match self {
            Self::Time => "--time",
            Self::TimeFormat => "--time-format",
            Self::Unit => "--time-unit",
            Self::Missing => "--missing",
            Self::Clock => "--clock",
            Self::Pattern => "--pattern",
            Self::Decimal => "--decimal",
            Self::Key => "--by",
            Self::Keyless => "--keyless",
        }
    }

    /// The answers for the trace that starts as `sample`. `cause` is the error that raised it.
    pub fn answers(
        self,
        sample: Option<&Trace>,
        cause: Option<&Error>,
        keys: &KeyHints,
    ) -> Vec<QuestionAnswer> {
        match self {
            Self::Key => key_answers(sample, cause, keys),
            Self::Keyless => keyless_answers(),
            Self::Time => time_answers(sample),
            Self::TimeFormat => format_answers(cause),
            Self::Clock => clock_answers(sample),
            Self::Pattern => pattern_answers(cause),
            Self::Missing => missing_answers(cause),
            Self::Unit => {
                let answer =
                    |unit: &str| QuestionAnswer::new(unit, "", Choice::Unit(unit.parse().ok()));
                UNITS.into_iter().map(answer).collect()
            }
            Self::Decimal => vec![
                QuestionAnswer::new("Point", "1,234.5", Choice::Decimal(DecimalMark::Point)),
                QuestionAnswer::new("Comma", "1.234,5", Choice::Decimal(DecimalMark::Comma)),
            ],
        }
    }
}

/// The pattern that would avoid `error`, if one would.
pub fn proposed_pattern(error: &Error) -> Option<LinePattern> {
    match error.remedy()? {
        Remedy::Table(
            TableRemedy::GivePattern { example } | TableRemedy::CorrectPattern { example },
        ) => example.parse().ok(),
        _ => None,
    }
}

/// The answers that need no typing.
fn pattern_answers(cause: Option<&Error>) -> Vec<QuestionAnswer> {
    let Some(pattern) = cause.and_then(proposed_pattern) else {
        let aside = "the file is a table, JSON or XES";
        return vec![QuestionAnswer::new(
            "No pattern",
            aside,
            Choice::Pattern(None),
        )];
    };
    let columns = pattern.names().collect::<Vec<_>>().join(", ");
    let choice = Choice::Pattern(Some(pattern));
    vec![QuestionAnswer::new("One that fits", &columns, choice).key('y')]
}

fn counting_rows() -> QuestionAnswer {
    let choice = Choice::Time(TimeColumn::None);
    QuestionAnswer::new("None: count the rows", "0, 1, 2, …", choice)
}

/// The answers that need no typing.
fn format_answers(cause: Option<&Error>) -> Vec<QuestionAnswer> {
    match cause.and_then(Error::remedy) {
        Some(Remedy::Time(TimeRemedy::StateOrder {
            day_first: Some(day_first),
            month_first: Some(month_first),
        })) => {
            let answer = |label: &str, format: &TimeFormat| {
                QuestionAnswer::new(
                    label,
                    &format.to_string(),
                    Choice::TimeFormat(Some(format.clone())),
                )
            };
            vec![
                answer("Day first", day_first).key('d'),
                answer("Month first", month_first).key('m'),
            ]
        }
        Some(Remedy::Time(TimeRemedy::StateFormat | TimeRemedy::StateOrder { .. })) => {
            vec![counting_rows()]
        }
        _ => vec![QuestionAnswer::new(
            "Any common form",
            "numbers, dates and clock times",
            Choice::TimeFormat(None),
        )],
    }
}

fn time_answers(sample: Option<&Trace>) -> Vec<QuestionAnswer> {
    let mut answers = vec![counting_rows()];
    let Some(sample) = sample else {
        return answers;
    };
    if !sample.format.has_time_column() {
        let own_times = Choice::Time(TimeColumn::Find);
        answers.push(QuestionAnswer::new("The file's own times", "", own_times));
        return answers;
    }
    for name in sample.names.list().iter().take(MOST_COLUMNS) {
        let values = sample.first_values(name, VALUES_SHOWN).join(", ");
        let choice = Choice::Time(TimeColumn::Named(name.clone()));
        answers.push(QuestionAnswer::new(name, &values, choice));
    }
    answers
}

/// The single bits of a waveform, those named like a clock first.
fn clock_answers(sample: Option<&Trace>) -> Vec<QuestionAnswer> {
    let mut bits: Vec<&String> = Vec::new();
    if let Some(sample) = sample {
        bits.extend(sample.names.distinct().filter(|name| is_bit(sample, name)));
    }
    bits.sort_by_key(|name| !is_named_like_a_clock(name));
    let leading = bits.iter().take(LEADING_CLOCKS);
    let leading = leading.filter(|name| is_named_like_a_clock(name)).count();
    bits.truncate(leading + MOST_COLUMNS);

    let answer = |name: &String| QuestionAnswer::new(name, "", Choice::Clock(Some(name.clone())));
    let mut answers: Vec<QuestionAnswer> = bits.into_iter().map(answer).collect();
    let unclocked = "a position wherever a signal in use changes";
    answers.insert(
        leading,
        QuestionAnswer::new("No clock", unclocked, Choice::Clock(None)),
    );
    let held = "the time between changes is checked too";
    answers.insert(
        leading + 1,
        QuestionAnswer::new("No clock, held values", held, Choice::Held),
    );
    answers
}

fn is_bit(sample: &Trace, name: &str) -> bool {
    let values = sample.first_values(name, CLOCK_VALUES);
    values
        .iter()
        .all(|value| matches!(value.as_str(), "0" | "1" | "?"))
}

fn is_named_like_a_clock(path: &str) -> bool {
    let name = path.rsplit('.').next().unwrap_or(path).to_lowercase();
    CLOCK_NAMES.iter().any(|word| name.contains(word))
}

fn missing_answers(cause: Option<&Error>) -> Vec<QuestionAnswer> {
    let effect = "every atom on the column is false there";
    let mut answers =
        vec![QuestionAnswer::new("False", effect, Choice::Missing(Missing::False)).key('f')];
    let has_nothing_to_hold = matches!(
        cause.and_then(Error::remedy),
        Some(Remedy::Cell(
            CellRemedy::False | CellRemedy::FirstValueOrFalse
        ))
    );
    if !has_nothing_to_hold {
        let effect = "repeat the last value";
        answers.push(QuestionAnswer::new("Hold", effect, Choice::Missing(Missing::Hold)).key('h'));
    }
    answers
}

fn keyless_answers() -> Vec<QuestionAnswer> {
    let skip = Choice::Keyless(Keyless::Skip);
    let share = Choice::Keyless(Keyless::Share);
    vec![
        QuestionAnswer::new("Skip", "they are in no case", skip),
        QuestionAnswer::new("Share", "every case has them, as it would a restart", share),
    ]
}
