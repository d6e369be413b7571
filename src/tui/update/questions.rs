//! The choices about reading a trace that the commands leave to flags.

use super::load::Purpose;
use crate::error::{Error, ErrorKind};
use crate::time::Unit;
use crate::trace::{DecimalMark, Missing, ReadOptions, TimeColumn, Trace};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Item, Menu, Overlay};
use crate::tui::document::Document;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Time,
    Unit,
    Missing,
    Clock,
    Decimal,
}

impl Question {
    /// The question whose answer would avoid `error`.
    pub fn about(error: &Error, document: &Document) -> Option<Self> {
        match error.kind() {
            ErrorKind::MissingValue if document.loader.options.missing != Missing::False => {
                Some(Self::Missing)
            }
            ErrorKind::UnknownUnit => Some(Self::Unit),
            ErrorKind::TimeColumn => Some(Self::Time),
            ErrorKind::DecimalMark => Some(Self::Decimal),
            _ => None,
        }
    }

    /// Whether bounds count rows only because no time column was found.
    pub fn lacks_times(analysis: &Analysis) -> bool {
        let (trace, formula) = (analysis.trace(), analysis.formula());
        trace.doubt.is_some() && trace.format.has_columns() && formula.is_timed()
    }

    /// The title, the question, and the flag that answers it on the command line.
    pub fn words(self) -> [&'static str; 3] {
        match self {
            Self::Time => ["Time column", "Which column holds the times?", "--time"],
            Self::Unit => [
                "Unit of time",
                "What do the timestamps count?",
                "--time-unit",
            ],
            Self::Missing => [
                "Missing values",
                "What should a missing value mean?",
                "--missing",
            ],
            Self::Clock => [
                "Clock",
                "Sample on a clock's rising edges, as SystemVerilog assertions do? Bounds stay in time; to count cycles, press c later and choose no time column.",
                "--clock",
            ],
            Self::Decimal => [
                "Decimal mark",
                "Which mark starts a number's fraction?",
                "--decimal",
            ],
        }
    }
}

/// A menu of columns lists no more than this.
const OFFERED: usize = 500;

/// The signals that could be a clock: those named like one, and the other single bits.
fn clocks(sample: &Trace) -> (Vec<String>, Vec<String>) {
    let is_bit = |name: &&String| {
        sample
            .first_values(name, 64)
            .iter()
            .all(|value| ["0", "1", "?"].contains(&value.as_str()))
    };
    let is_named_so = |name: &String| {
        let own = name.rsplit('.').next().unwrap_or(name).to_lowercase();
        ["clk", "clock", "tck", "sck", "scl"]
            .iter()
            .any(|word| own.contains(word))
    };
    sample
        .names
        .distinct()
        .filter(is_bit)
        .cloned()
        .partition(is_named_so)
}

impl App {
    /// Asks `question`, and then analyses `document` with the answer. `cause` is the error that raised it.
    pub(super) fn pose(
        &mut self,
        question: Question,
        document: Document,
        purpose: Purpose,
        sample: Option<&Trace>,
        cause: Option<Error>,
    ) {
        let document = Document {
            asked: document.asked || matches!(question, Question::Time | Question::Clock),
            ..document
        };
        let answer = |label: &str, choose: &dyn Fn(&mut ReadOptions)| {
            let document = document.with_options(choose);
            Item::new(label, move |app| app.analyse(document, purpose))
        };
        let columns = || {
            sample.into_iter().flat_map(|sample| {
                sample
                    .names
                    .list()
                    .iter()
                    .take(OFFERED)
                    .map(move |name| (sample, name))
            })
        };
        let mut items: Vec<Item> = match question {
            Question::Time => {
                let rows = answer("None: count the rows", &|options| {
                    options.time = TimeColumn::None
                })
                .aside("0, 1, 2, …");
                let named = columns()
                    .filter(|(sample, _)| sample.format.has_columns())
                    .map(|(sample, name)| {
                        answer(name, &|options| {
                            options.time = TimeColumn::Named(name.clone())
                        })
                        .aside(sample.first_values(name, 4).join(", "))
                    });
                let own = sample
                    .filter(|sample| !sample.format.has_columns())
                    .map(|_| {
                        answer("The file's own times", &|options| {
                            options.time = TimeColumn::Find
                        })
                    });
                std::iter::once(rows).chain(own).chain(named).collect()
            }
            Question::Clock => {
                let (likely, others) = sample.map(clocks).unwrap_or_default();
                let clock =
                    |name: &String| answer(name, &|options| options.clock = Some(name.clone()));
                let unclocked = answer("No clock", &|options| options.clock = None)
                    .aside("a position wherever a signal in use changes");
                let (first, rest) = likely.split_at(likely.len().min(3));
                first
                    .iter()
                    .map(clock)
                    .chain([unclocked])
                    .chain(rest.iter().chain(&others).take(OFFERED).map(clock))
                    .collect()
            }
            Question::Unit => {
                let units = ["ms", "s", "us", "ns", "min", "h", "d", "ps", "fs"];
                units
                    .into_iter()
                    .map(|unit| answer(unit, &|options| options.unit = unit.parse::<Unit>().ok()))
                    .collect()
            }
            Question::Missing => vec![
                answer("False", &|options| options.missing = Missing::False)
                    .aside("every atom on the column is false there")
                    .key('f'),
                answer("Hold", &|options| options.missing = Missing::Hold)
                    .aside("repeat the last value")
                    .key('h'),
            ],
            Question::Decimal => vec![
                answer("Point", &|options| {
                    options.decimal = Some(DecimalMark::Point)
                })
                .aside("1,234.5"),
                answer("Comma", &|options| {
                    options.decimal = Some(DecimalMark::Comma)
                })
                .aside("1.234,5"),
            ],
        };
        // With nothing to repeat, holding is no answer.
        let is_futile = question == Question::Missing
            && cause
                .as_ref()
                .is_some_and(|error| error.advice().is_some_and(|help| !help.contains("hold")));
        items.truncate(if is_futile { 1 } else { items.len() });
        let [title, asks, flag] = question.words();
        let because = cause
            .as_ref()
            .map(|error| {
                format!(
                    "{}.\n",
                    error.to_string().lines().next().unwrap_or_default()
                )
            })
            .unwrap_or_default();
        let intro = format!("{because}{asks} On the command line, this is `{flag}`.");
        self.overlay = Overlay::Menu(Menu {
            unanswered: cause,
            ..Menu::new(title, intro, items)
        });
    }
}
