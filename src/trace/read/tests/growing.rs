//! A file that grows reads as it does afresh, from only its new bytes.

use std::fs::File;
use std::io::{Cursor, Write};
use std::ops::Range;
use std::sync::{Arc, Mutex};

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::error::Result;
use crate::formula::Usage;
use crate::progress::Progress;
use crate::testing::seeded;
use crate::time::Position;
use crate::trace::{Loader, Mirror, MirrorState, Missing, Need, ReadOptions, Source};

/// A file with its copy.
struct Growing {
    file: File,
    mirror: Mirror,
}

impl Growing {
    fn of(bytes: &[u8]) -> Self {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(bytes).unwrap();
        let mirror = Mirror::of("t", &file, 0, &Progress::default()).unwrap();
        Self { file, mirror }
    }

    /// The file when it was `len` bytes long.
    fn at(&self, len: usize) -> Source {
        let progress = &Progress::default();
        self.mirror
            .extend(&self.file, len as u64, progress)
            .unwrap();
        self.mirror.source(len as u64)
    }
}

/// All that a reading tells, as lines of text.
fn described(loader: &Loader, needs: &[Need]) -> Result<Vec<String>> {
    let trace = loader.trace(&[], needs, &Progress::default())?;
    let mut lines = trace.names.list().to_vec();
    lines.extend(trace.notices.iter().map(ToString::to_string));
    for position in (0..trace.len()).map(Position::from_index) {
        let time = trace.times.format(position);
        lines.push(format!("{time} {:?}", trace.line(position)));
    }
    for Need { name, usage } in needs {
        let column = trace.required(name, *usage)?;
        lines.push(format!("{:?}", column.notice));
        lines.extend((0..trace.len()).map(|index| format!("{:?}", column.cell(index))));
    }
    if let Some(cases) = trace.joined_cases() {
        lines.extend((0..cases.len()).map(|index| cases.key(index).to_string()));
    }
    Ok(lines)
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Table,
    Json,
    Events,
    Text,
}

/// The ways to write times that later rows settle: their scale, and the order of day and month.
#[derive(Clone, Copy, Debug)]
enum Clock {
    Decimals,
    DayFirst,
    MonthFirst,
    TimeOfDay,
}

#[derive(Clone, Debug)]
struct Row {
    number: &'static str,
    key: &'static str,
    other: &'static str,
    line_end: &'static str,
}

fn rows() -> impl Strategy<Value = Vec<Row>> {
    let numbers = select(vec!["1", "2", "7", "1.250", "1,250", "0,5", "0.25", ""]);
    let keys = select(vec!["a", "b", "é"]);
    let others = select(vec!["", "", "2,5", "two\nlines"]);
    let line_ends = select(vec!["\n", "\n", "\r\n", "\r", "\n\n", "\n# note\n"]);
    let row = (numbers, keys, others, line_ends).prop_map(|(number, key, other, line_end)| Row {
        number,
        key,
        other,
        line_end,
    });
    prop::collection::vec(row, 1..9)
}

fn time(clock: Clock, index: usize) -> String {
    let day = 3 * index + 1;
    match clock {
        Clock::Decimals if index < 3 => index.to_string(),
        Clock::Decimals => format!("{index}.{}", "5".repeat(index - 2)),
        Clock::DayFirst => format!("{day:02}/03/2026"),
        Clock::MonthFirst => format!("03/{day:02}/2026"),
        Clock::TimeOfDay => format!("{:02}:00:00", (20 + index) % 24),
    }
}

fn text(layout: Layout, clock: Clock, rows: &[Row]) -> String {
    let mut text = String::new();
    if layout == Layout::Table {
        text += "time;x;id;other\n";
    }
    for (index, row) in rows.iter().enumerate() {
        let Row {
            number,
            key,
            other,
            line_end,
        } = row;
        let time = time(clock, index);
        text += &match layout {
            Layout::Table => format!("{time};{number};{key};\"{other}\"{line_end}"),
            Layout::Text => format!("{time} x={number} {key} {other}{line_end}"),
            Layout::Events => format!("@{index} e{}({key})\n x({key}){line_end}", other.len()),
            Layout::Json => {
                // A later key of the exact spelling takes the name from an earlier one.
                let name = if other.is_empty() { "X" } else { "x" };
                let end = line_end.trim_end_matches("# note\n");
                format!(r#"{{"time":"{time}","{name}":"{number}","id":"{key}"}}{end}"#)
            }
        };
    }
    text
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn a_file_read_as_it_grows_is_the_file_read_afresh(
        layout in select(vec![Layout::Table, Layout::Json, Layout::Events, Layout::Text]),
        clock in select(vec![Clock::Decimals, Clock::DayFirst, Clock::MonthFirst, Clock::TimeOfDay]),
        rows in rows(),
        cuts in prop::collection::vec(any::<Index>(), 1..6),
        missing in select(vec![Missing::Hold, Missing::False, Missing::Refuse]),
        has_cases: bool,
        block in select(vec![16, 1 << 16]),
    ) {
        let text = text(layout, clock, &rows);
        let bytes = text.as_bytes();
        let mut options = ReadOptions { missing, block, ..ReadOptions::default() };
        if layout == Layout::Text {
            options.pattern = r"^(?<time>\S+) x=(?<x>\S+)? (?<id>\S+)".parse().ok();
        }
        let is_log = layout == Layout::Events;
        if has_cases {
            options.by = vec![if is_log { "1" } else { "id" }.to_owned()];
        }
        let needs = [Need::new("x", if is_log { Usage::Flag } else { Usage::Number })];
        let mut lengths: Vec<usize> = cuts.iter().map(|cut| cut.index(bytes.len())).collect();
        lengths.sort_unstable();
        lengths.push(bytes.len());

        let growing = Growing::of(bytes);
        for len in lengths {
            let grown = Loader::new(growing.at(len), options.clone());
            let fresh = Loader::new(Source::memory("t", &bytes[..len]), options.clone());
            prop_assert_eq!(described(&grown, &needs), described(&fresh, &needs), "{:?}", &bytes[..len]);
        }
    }
}

#[test]
fn an_append_is_read_without_the_bytes_before_it() {
    const ROWS: usize = 1500;
    /// Past the lines that show a format and a header.
    const SPOILT: Range<usize> = 100_000..200_000;
    let rows = |write: &dyn Fn(usize) -> String| (0..ROWS).map(write).collect::<String>();
    let padding = "padding".repeat(20);
    let table = rows(&|time| format!("{time},1,0,{padding}\n"));
    let files = [
        format!("time,p,q,note\n{table}"),
        rows(&|time| format!("{{\"time\":{time},\"p\":1,\"q\":0,\"n\":\"{padding}\"}}\n")),
        rows(&|time| format!("@{time} p q {padding}\n")),
        table,
    ];
    let patterns = [None, None, None, Some("^(?<time>[0-9]+),(?<p>.),(?<q>.)")];
    let needs = ["p", "q"].map(|name| Need::new(name, Usage::Flag));
    for (file, pattern) in files.iter().zip(patterns) {
        let options = ReadOptions {
            pattern: pattern.map(|pattern| pattern.parse().unwrap()),
            ..ReadOptions::default()
        };
        let store = Arc::new(Mutex::new(Cursor::new(file.as_bytes().to_vec())));
        let checkpoints = Arc::default();
        let at =
            |len: usize| Source::growing("t", store.clone(), len as u64, Arc::clone(&checkpoints));
        let progress = &Progress::default();
        let shorter = file.trim_end().rfind('\n').unwrap() + 1;
        let loader = Loader::new(at(shorter), options.clone());
        // The columns come in two readings, as when a formula is edited, and are then wanted at once.
        loader.trace(&[], &needs[..1], progress).unwrap();
        loader.trace(&[], &needs, progress).unwrap();

        // A reading that went over these bytes again would lose rows, or fail.
        store.lock().unwrap().get_mut()[SPOILT].fill(b' ');
        let rows_in = |loader: Loader| loader.trace(&[], &needs, progress).map(|trace| trace.len());
        assert_eq!(rows_in(loader.continued(at(file.len()))), Ok(ROWS));
        assert_ne!(rows_in(Loader::new(at(file.len()), options)), Ok(ROWS));
    }
}

#[test]
fn a_large_file_is_told_from_its_copy_by_samples_or_in_full() {
    let bytes = vec![b'a'; 2 << 20];
    let copy = Growing::of(&bytes).at(bytes.len());
    let starts = |changed: usize, comparison| {
        let mut other = bytes.clone();
        other.push(b'a');
        other[changed] = b'b';
        let file = Growing::of(&other).file;
        copy.starts(&file, comparison, &Progress::default())
            .unwrap()
    };
    assert!(starts(bytes.len(), MirrorState::Full));
    assert!(!starts(100_000, MirrorState::Full));
    for sampled in [0, bytes.len() / 2, bytes.len() - 1] {
        assert!(!starts(sampled, MirrorState::Sampled));
    }
}
