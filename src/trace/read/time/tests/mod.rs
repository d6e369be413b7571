//! Tests of reading timestamps. They read whole files, since many forms depend on other rows.

mod columns;
mod forms;
mod properties;
mod settling;
mod typed;

use crate::error::Result;
use crate::notice::{Notice, TimeNotice};
use crate::progress::Progress;
use crate::time::Position;
use crate::trace::{Loader, ReadOptions, Source, Trace};

/// A block size at which nearly every row is a block of its own, and one that holds any test's
/// file.
const BLOCK_SIZES: [usize; 2] = [8, 1 << 16];

fn read_with(file: &str, options: ReadOptions) -> Result<Trace> {
    Loader::new(Source::memory("t", file), options).trace(&[], &[], &Progress::default())
}

/// Everything about a trace's times that a user can see.
#[derive(Debug, PartialEq)]
struct Seen {
    times: Vec<String>,
    /// The distance of each later row from the one before it, with spaces between them.
    gaps: String,
    notices: Vec<TimeNotice>,
}

impl Seen {
    fn of(trace: &Trace) -> Self {
        let times = &trace.times;
        let gap = |row| {
            times
                .scale()
                .decimal(times.at(row) - times.at(row - 1))
                .to_string()
        };
        let time_notice = |notice: &Notice| match notice {
            Notice::Time(notice) => Some(notice.clone()),
            _ => None,
        };
        Self {
            times: (0..times.len())
                .map(|row| times.format(Position::from_index(row)))
                .collect(),
            gaps: (1..times.len()).map(gap).collect::<Vec<_>>().join(" "),
            notices: trace.notices.iter().filter_map(time_notice).collect(),
        }
    }
}

/// What `file` gives, which must not depend on how it is cut into blocks.
#[track_caller]
fn see_with(file: &str, options: &ReadOptions) -> Result<Seen> {
    let [in_blocks, whole] = BLOCK_SIZES.map(|block| {
        let options = ReadOptions {
            block,
            ..options.clone()
        };
        let trace = read_with(file, options)?;
        trace
            .interval_error
            .clone()
            .map_or(Ok(Seen::of(&trace)), Err)
    });
    assert_eq!(in_blocks, whole, "{file}");
    whole
}

/// A file with the timestamps `times`, the first on line 2.
fn file_of(times: &[impl AsRef<str>]) -> String {
    let mut file = "time\tp\n".to_owned();
    for time in times {
        file += &format!("{}\t1\n", time.as_ref());
    }
    file
}

fn stating(format: &str) -> ReadOptions {
    ReadOptions {
        time_format: Some(format.parse().unwrap()),
        ..ReadOptions::default()
    }
}

#[track_caller]
fn see(times: &[&str]) -> Seen {
    match see_with(&file_of(times), &ReadOptions::default()) {
        Ok(seen) => seen,
        Err(error) => panic!("{times:?}: {error}"),
    }
}

#[track_caller]
fn assert_refused_with(file: &str, options: &ReadOptions, words: &str) {
    let message = see_with(file, options).expect_err(file).to_string();
    assert!(message.contains(words), "{message}");
}

#[track_caller]
fn assert_refused(times: &[&str], words: &str) {
    assert_refused_with(&file_of(times), &ReadOptions::default(), words);
}
