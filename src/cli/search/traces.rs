//! A trace that a search found: as a small timeline, as JSON and as a file.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::cli::output::{self, Output};
use crate::error::{Error, Result};
use crate::files::{self, Existing};
use crate::formula::{Setting, SettingLine, Spec};
use crate::search::{Judgement, TableColumn, Witness};
use crate::text::printable;
use crate::trace::{ReadOptions, TimeColumn};

/// A longer trace is drawn without the rows that repeat their neighbours.
const LONGEST_IN_FULL: usize = 16;
/// Stands for rows left out.
const GAP: &str = "…";
/// Stands for a cell without a value.
const NO_VALUE: &str = "(none)";
/// The settings under which `check` would misread a file that is written here.
const UNFIT_SETTINGS: [Setting; 5] = [
    Setting::TimeFormat,
    Setting::Clock,
    Setting::Case,
    Setting::Pattern,
    Setting::Decimal,
];

/// Whether `check` would misread the files under `line`. They have no column of dates.
fn is_unfit(line: &SettingLine) -> bool {
    let names_dates = line.setting == Setting::Time && line.value.contains(',');
    names_dates || UNFIT_SETTINGS.contains(&line.setting)
}

/// Draws the timestamps, and the columns that the formulas of `judgements` read.
pub fn print_timeline(
    witness: &Witness,
    judgements: &[Judgement],
    out: &mut Output,
) -> io::Result<()> {
    let is_read = |column: &&TableColumn| {
        let formulas = judgements.iter().map(|each| &each.problem.formula);
        let mut mentions = formulas.flat_map(|formula| &formula.mentions);
        mentions.any(|mention| *mention.name == column.name)
    };
    let times = &witness.table.columns[0];
    let signals: Vec<&TableColumn> = witness.table.columns[1..].iter().filter(is_read).collect();
    let columns = [&[times], &signals[..]].concat();

    let mut lines = vec![String::new(); columns.len()];
    append(
        &mut lines,
        columns.iter().map(|column| column.name.as_str()),
    );
    let len = witness.table.len();
    let changes_at = |row: usize| {
        let differs = |column: &&TableColumn| column.cells[row - 1] != column.cells[row];
        row == 0 || row == len || signals.iter().any(differs)
    };
    let mut was_shown = true;
    for row in 0..len {
        let is_shown = len <= LONGEST_IN_FULL || changes_at(row) || changes_at(row + 1);
        if is_shown {
            append(
                &mut lines,
                columns.iter().map(|column| shown(&column.cells[row])),
            );
        } else if was_shown {
            append(&mut lines, columns.iter().map(|_| GAP));
        }
        was_shown = is_shown;
    }
    for line in &lines {
        out.line(2, line.trim_end())?;
    }
    if let Some(caveat) = witness.caveat() {
        out.line(2, &format!("({caveat})"))?;
    }
    Ok(())
}

fn shown(cell: &str) -> &str {
    if cell.is_empty() { NO_VALUE } else { cell }
}

/// Adds one cell to each line, all padded to one width.
fn append<'a>(lines: &mut [String], cells: impl Iterator<Item = &'a str>) {
    let cells: Vec<_> = cells.map(printable).collect();
    let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
    for (line, cell) in lines.iter_mut().zip(&cells) {
        *line += cell;
        *line += &" ".repeat(width - cell.width() + 2);
    }
}

/// `file` is where it was written, if it was.
pub fn to_json(witness: &Witness, file: Option<&Path>) -> Value {
    json!({
        "rows": witness.table.len(),
        "csv": witness.csv,
        "sketch": witness.is_sketch,
        "file": file.map(|file| file.display().to_string()),
    })
}

/// The folder that `--out` names, if it does.
pub struct Folder<'a> {
    path: Option<&'a Path>,
    /// The files of this run.
    written: Vec<PathBuf>,
    /// Whether the timestamps of some file are not 0, 1, 2, …, as under held values.
    needs_timestamps: bool,
}

impl<'a> Folder<'a> {
    pub fn create(path: Option<&'a Path>) -> Result<Self> {
        if let Some(path) = path {
            fs::create_dir_all(path)
                .map_err(|cause| Error::io("create", path.display(), &cause))?;
        }
        Ok(Self {
            path,
            written: Vec::new(),
            needs_timestamps: false,
        })
    }

    /// Writes `witness` and gives its path. A sketch is not written, as no formula could read it.
    pub fn write(&mut self, stem: &str, witness: &Witness) -> Result<Option<PathBuf>> {
        let Some(folder) = self.path else {
            return Ok(None);
        };
        if witness.is_sketch {
            output::note(&format!("{stem} has only truth values, and is not written"));
            return Ok(None);
        }
        let path = folder.join(format!("{stem}.csv"));
        files::write_bytes(&path, Existing::Replace, witness.csv.as_bytes())?;
        self.written.push(path.clone());
        self.needs_timestamps |= !witness.table.counts_rows();
        Ok(Some(path))
    }

    /// Removes the files that an earlier run left: those with a stem that this command would
    /// write over, as `is_own_stem` tells, but that this run has not written.
    pub fn remove_stale(&self, is_own_stem: impl Fn(&str) -> bool) -> Result<()> {
        let Some(folder) = self.path else {
            return Ok(());
        };
        let unreadable = |cause: io::Error| Error::io("read", folder.display(), &cause);
        let mut removed = Vec::new();
        for entry in fs::read_dir(folder).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let path = entry.path();
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_own = name.strip_suffix(".csv").is_some_and(&is_own_stem);
            if is_own && path.is_file() && !self.written.contains(&path) {
                fs::remove_file(&path)
                    .map_err(|cause| Error::io("remove", path.display(), &cause))?;
                removed.push(name);
            }
        }
        if !removed.is_empty() {
            removed.sort();
            let names = removed.join(", ");
            output::note(&format!("removed what an earlier run left: {names}"));
        }
        Ok(())
    }

    /// Tells which `set` lines of `spec` do not fit the files that were written.
    pub fn note_unfit_settings(&self, spec: &Spec) {
        let counts_rows =
            ReadOptions::of_spec(spec).is_ok_and(|read| read.time == TimeColumn::None);
        let loses_times = |line: &SettingLine| {
            line.setting == Setting::Time && counts_rows && self.needs_timestamps
        };
        let settings = spec.settings.iter();
        let unfit = settings.filter(|line| is_unfit(line) || loses_times(line));
        let names: Vec<&str> = unfit.map(|line| line.setting.name()).collect();
        if !names.is_empty() && !self.written.is_empty() {
            let flag = format!("--unset {}", names.join(","));
            output::note(&format!(
                "the files are plain CSV: to check them against this spec, add {flag}"
            ));
        }
    }
}
