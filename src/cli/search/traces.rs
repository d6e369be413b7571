//! A trace that a search found: as a small timeline, as JSON and as a file.

use std::io;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::cli::output::{self, Output};
use crate::error::{Error, Result};
use crate::files::{self, Existing};
use crate::search::{Judgement, TableColumn, Witness};
use crate::text::printable;

/// A longer trace is drawn without the rows that repeat their neighbours.
const LONGEST_IN_FULL: usize = 16;
/// Stands for rows left out.
const GAP: &str = "…";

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
                columns.iter().map(|column| column.cells[row].as_str()),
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
pub struct Folder<'a>(Option<&'a Path>);

impl<'a> Folder<'a> {
    pub fn create(path: Option<&'a Path>) -> Result<Self> {
        if let Some(path) = path {
            std::fs::create_dir_all(path)
                .map_err(|cause| Error::io("create", path.display(), &cause))?;
        }
        Ok(Self(path))
    }

    fn path(&self, stem: &str) -> Option<PathBuf> {
        self.0.map(|folder| folder.join(format!("{stem}.csv")))
    }

    /// Writes `witness` and gives its path. A sketch is not written, as no formula could read it.
    pub fn write(&self, stem: &str, witness: &Witness) -> Result<Option<PathBuf>> {
        let Some(path) = self.path(stem) else {
            return Ok(None);
        };
        if witness.is_sketch {
            output::note(&format!("{stem} has only truth values, and is not written"));
            self.warn_if_present(stem);
            return Ok(None);
        }
        files::write_bytes(&path, Existing::Replace, witness.csv.as_bytes())?;
        Ok(Some(path))
    }

    /// Points out a file that this run has not written, but that looks as if it had.
    pub fn warn_if_present(&self, stem: &str) {
        if let Some(path) = self.path(stem).filter(|path| path.exists()) {
            output::note(&format!("{} is left from an earlier run", path.display()));
        }
    }
}
