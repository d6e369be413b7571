//! Writing the rows of a file with cases as plain CSV, in the file's order and with their keys.

use rustc_hash::FxHashMap;

use super::Saving;
use super::convert::{needs_of, write_csv};
use super::table::inert;
use crate::error::Result;
use crate::formula::Usage;
use crate::progress::Progress;
use crate::trace::{Cases, Column, Format, Keyless, Loader, Missing, Need, ReadOptions, Trace};

/// Where the cells of a file's row are in a joined trace that shares no row.
#[derive(Clone, Copy)]
enum Slot {
    Position(usize),
    /// The row is in no case, and this is its rank among such rows.
    Skipped(usize),
}

impl Saving<'_> {
    /// The saved rows, with their cells as the file has them. `cases` are those after the edits.
    pub(super) fn cases_as_csv(&self, cases: &Cases, progress: &Progress) -> Result<Vec<u8>> {
        let is_log = self.trace.format == Format::Events;
        let usage = if is_log { Usage::Flag } else { Usage::Text };
        let mut names = self.saved_names()?;
        names.retain(|&name| Some(name) != self.trace.time_column.as_deref());
        let written = self.unshared(&needs_of(&names, usage), progress)?;
        let unshared = written.joined_cases().expect("the file has cases");
        let columns = names.iter().map(|name| written.required(name, usage));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        let slots = slots(unshared);
        let changes = self.changes(progress)?;
        let replaced: FxHashMap<_, _> = changes
            .iter()
            .map(|change| ((change.row, change.column.as_str()), &change.text))
            .collect();

        let mut headings = Vec::new();
        if cases.has_timestamps() {
            headings.push(self.time_heading(&names));
        }
        // An argument's column is named after its place, so the same key reads the saved file.
        let arguments: &[String] = if is_log { &cases.by } else { &[] };
        headings.extend_from_slice(arguments);
        headings.extend(names.iter().map(|&name| name.to_owned()));

        let cells_of = |row: usize| {
            let mut cells = Vec::from_iter(cases.timestamp(row));
            if is_log {
                cells.extend(key_cells(unshared, slots[row]));
            }
            for (&name, column) in names.iter().zip(&columns) {
                let edited = replaced.get(&(row, name)).map(|&text| text.clone());
                let text = edited.or_else(|| cell(column, slots[row]));
                cells.push(inert(&text.unwrap_or_default()));
            }
            cells
        };
        let rows: Vec<usize> = self.file_rows().into_iter().flatten().collect();
        write_csv(&headings, rows.into_iter().map(cells_of), progress)
    }

    /// The columns of `needs` as the file has them, with each row in one place.
    fn unshared(&self, needs: &[Need], progress: &Progress) -> Result<Trace> {
        let options = ReadOptions {
            missing: Missing::False,
            keyless: Keyless::Skip,
            ..self.loader.options.clone()
        };
        Loader::new(self.loader.source.clone(), options).trace(&[], needs, progress)
    }
}

/// The slot of each row of the file.
fn slots(cases: &Cases) -> Vec<Slot> {
    let mut slots = vec![Slot::Skipped(0); cases.file_len];
    for (position, &row) in cases.all_rows().iter().enumerate() {
        slots[row as usize] = Slot::Position(position);
    }
    let skipped = slots
        .iter_mut()
        .filter(|slot| matches!(slot, Slot::Skipped(_)));
    for (rank, slot) in skipped.enumerate() {
        *slot = Slot::Skipped(rank);
    }
    slots
}

fn cell(column: &Column, slot: Slot) -> Option<String> {
    match slot {
        Slot::Position(index) => column.cell(index),
        Slot::Skipped(rank) => column.skipped.as_ref()?.cell(rank),
    }
}

fn key_cells(cases: &Cases, slot: Slot) -> Vec<String> {
    let Slot::Position(index) = slot else {
        return vec![String::new(); cases.by.len()];
    };
    let key = cases.key(cases.borders().case_at(index));
    key.parts().map(inert).collect()
}
