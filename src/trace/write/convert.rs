//! Writing any trace as plain CSV.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Saving;
use super::table::inert;
use crate::error::{Error, Result};
use crate::formula::Usage;
use crate::progress::Progress;
use crate::text::quoted;
use crate::time::{Notation, Position};
use crate::trace::{Column, Format, Loader, Missing, Need, Trace};

/// One column of the CSV file.
struct Field {
    heading: String,
    content: Content,
}

enum Content {
    /// The trace's timestamps, in the spelling that needs no flag to be read.
    Times,
    Cells {
        column: Arc<Column>,
        /// Texts that take the place of some of its cells, by index.
        replaced: FxHashMap<usize, String>,
    },
}

impl Saving<'_> {
    /// The saved rows as CSV, with every column of the file, or with a waveform's signals in use.
    ///
    /// JSON values keep their text. Of other formats, the times and the columns in use are
    /// written as they were understood: with held values filled in, and with decimal points.
    pub fn as_csv(&self, progress: &Progress) -> Result<Vec<u8>> {
        if let Some(cases) = self.trace.file_cases() {
            return self.cases_as_csv(cases, progress);
        }
        let fields = match self.trace.format {
            Format::Json | Format::Text => self.fields_as_written(progress)?,
            _ => self.fields_as_understood(progress)?,
        };
        let headings: Vec<String> = fields.iter().map(|field| field.heading.clone()).collect();
        let cells_of = |index: usize| fields.iter().map(|field| self.cell(field, index)).collect();
        write_csv(&headings, self.rows.indices().map(cells_of), progress)
    }

    fn cell(&self, field: &Field, index: usize) -> String {
        match &field.content {
            Content::Times => self.trace.times.format(Position::from_index(index)),
            Content::Cells { column, replaced } => match replaced.get(&index) {
                Some(text) => inert(text),
                None => inert(&column.cell(index).unwrap_or_default()),
            },
        }
    }

    fn fields_as_written(&self, progress: &Progress) -> Result<Vec<Field>> {
        let names = self.saved_names()?;
        let written = self.unfilled(&needs_of(&names, Usage::Text), progress)?;
        let changes = self.changes(progress)?;
        let mut fields = Vec::new();
        for name in names {
            let replaced = changes
                .iter()
                .filter(|change| change.column == name)
                .map(|change| (change.index, change.text.clone()))
                .collect();
            let column = written.required(name, Usage::Text)?.clone();
            fields.push(Field {
                heading: name.to_owned(),
                content: Content::Cells { column, replaced },
            });
        }
        Ok(fields)
    }

    fn fields_as_understood(&self, progress: &Progress) -> Result<Vec<Field>> {
        let mut names = self.saved_names()?;
        names.retain(|&name| Some(name) != self.trace.time_column.as_deref());
        let usage = match self.trace.format {
            Format::Events => Usage::Flag,
            _ => Usage::Text,
        };
        let unused = self.unfilled(&needs_of(&names, usage), progress)?;
        let unused = unused.edited(self.edits)?;
        let mut fields = vec![Field {
            heading: self.time_heading(&names),
            content: Content::Times,
        }];
        for name in names {
            let in_use = [Usage::Text, Usage::Number, Usage::Flag]
                .into_iter()
                .find_map(|usage| self.trace.column(name, usage));
            let column = match in_use {
                Some(column) => column,
                None => unused.required(name, usage)?,
            };
            // A signal goes by the name that the formula gave it: CSV has no paths to shorten.
            let heading = match self.trace.format {
                Format::Waveform => self.name_in_formula(name).unwrap_or(name),
                _ => name,
            };
            fields.push(Field {
                heading: heading.to_owned(),
                content: Content::Cells {
                    column: column.clone(),
                    replaced: FxHashMap::default(),
                },
            });
        }
        Ok(fields)
    }

    /// The columns of `needs` as the file has them: unedited, and with their gaps.
    fn unfilled(&self, needs: &[Need], progress: &Progress) -> Result<Trace> {
        let mut options = self.loader.options.clone();
        options.missing = Missing::False;
        Loader::new(self.loader.source.clone(), options).trace(&[], needs, progress)
    }

    /// The columns to save, as the file spells them and in its order.
    pub(super) fn saved_names(&self) -> Result<Vec<&str>> {
        let known = &self.trace.names;
        let mut names: Vec<&str> = Vec::new();
        if self.trace.format != Format::Waveform {
            names.extend(known.list().iter().map(String::as_str));
        }
        // An event that never occurs is in use, but not among the file's names.
        let in_use = self.needs.iter().map(|need| &need.name);
        names.extend(in_use.filter_map(|name| known.meant_by(name).ok()));
        let mut seen = FxHashSet::default();
        names.retain(|name| seen.insert(*name));
        // A nameless column, such as a data frame's index, cannot be used and may well repeat.
        names.retain(|name| !name.is_empty() || known.resolve(name).is_ok());
        if let Some(name) = names.iter().find(|name| known.meant_by(name).is_err()) {
            let message = format!("cannot save: several columns are named {}", quoted(name));
            return Err(Error::trace(message));
        }
        Ok(names)
    }

    fn name_in_formula(&self, column: &str) -> Option<&str> {
        let mut given = self.needs.iter().map(|need| need.name.as_str());
        given.find(|name| self.trace.names.meant_by(name) == Ok(column))
    }

    /// A name for the times that tells their unit, and is none of the `others`.
    pub(super) fn time_heading(&self, others: &[&str]) -> String {
        if let Some(name) = &self.trace.time_column
            && self.name_in_formula(name).is_some()
        {
            return name.clone();
        }
        let scale = self.trace.times.scale();
        let is_taken = others.iter().any(|name| name.eq_ignore_ascii_case("time"));
        match scale.unit {
            Some(unit) if scale.notation == Notation::Number => format!("time ({unit})"),
            _ if is_taken => "position time".to_owned(),
            _ => "time".to_owned(),
        }
    }
}

/// The CSV text of `rows`, whose cells are inert already.
pub(super) fn write_csv(
    headings: &[String],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
    progress: &Progress,
) -> Result<Vec<u8>> {
    let failed = |error: csv::Error| Error::io("write", "the trace", &error.into());
    let mut bytes = Vec::new();
    let mut writer = csv::WriterBuilder::new()
        .comment(Some(b'#'))
        .from_writer(&mut bytes);
    let headings = headings.iter().map(|heading| inert(heading));
    writer.write_record(headings).map_err(failed)?;
    progress.begin("saving", rows.len() as u64);
    for mut cells in rows {
        if cells.iter().all(String::is_empty) {
            // A blank row would be skipped.
            cells.fill("NaN".to_owned());
        }
        writer.write_record(cells).map_err(failed)?;
        progress.advance(1)?;
    }
    writer.flush().map_err(|error| failed(error.into()))?;
    drop(writer);
    Ok(bytes)
}

pub(super) fn needs_of(names: &[&str], usage: Usage) -> Vec<Need> {
    names.iter().map(|&name| Need::new(name, usage)).collect()
}
