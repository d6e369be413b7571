//! A trace whose positions are pieces of time, and the way back from those to its rows.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::{Column, Need, Trace, Values};
use crate::bits::Bits;
use crate::time::{Pieces, Position, Run};

/// What a trace of pieces was made from.
#[derive(Debug)]
pub struct Origin {
    rows: Trace,
    /// For each piece, the index of the row in force. `None` if the rows are the pieces.
    row_indices: Option<Vec<u32>>,
    /// The columns by piece. Each is made when it is first asked for, since a check needs few.
    columns: FxHashMap<Need, OnceLock<Arc<Column>>>,
}

impl Origin {
    pub(super) fn column(&self, need: &Need) -> Option<&Arc<Column>> {
        let by_row = self.rows.columns.get(need)?;
        let Some(rows) = &self.row_indices else {
            return Some(by_row);
        };
        let by_piece = self.columns.get(need)?;
        Some(by_piece.get_or_init(|| Arc::new(spread(by_row, rows))))
    }
}

/// The cells of `column` for pieces that have the given `rows`.
fn spread(column: &Column, rows: &[u32]) -> Column {
    let mut spread = column.select(rows);
    if let Values::Flags(flags) = &mut spread.values
        && column.is_momentary
    {
        let starts_row = |index: usize| index == 0 || rows[index - 1] != rows[index];
        *flags = Arc::new(&**flags & &Bits::from_fn(rows.len(), starts_row));
    }
    spread
}

impl Trace {
    /// This trace with a position for each of `pieces`, which were cut from its times.
    pub fn in_pieces(&self, pieces: Pieces) -> Self {
        let earlier = self.row_indices();
        let row_indices = match (pieces.sources, earlier) {
            (Some(mut sources), Some(earlier)) => {
                for source in &mut sources {
                    *source = earlier[*source as usize];
                }
                Some(sources)
            }
            (sources, earlier) => sources.or_else(|| earlier.map(<[u32]>::to_vec)),
        };
        let columns = self.needs().map(|need| (need.clone(), OnceLock::new()));
        let origin = Origin {
            rows: self.rows().clone(),
            row_indices,
            columns: columns.collect(),
        };
        Self {
            times: Arc::new(pieces.times),

            origin: Some(Arc::new(origin)),
            ..self.clone()
        }
    }

    /// The trace as it was read, with a position for each row. Without pieces it is this one.
    pub fn rows(&self) -> &Self {
        self.origin.as_ref().map_or(self, |origin| &origin.rows)
    }

    fn row_indices(&self) -> Option<&[u32]> {
        self.origin.as_ref()?.row_indices.as_deref()
    }

    /// The row that is in force at `position`, as a position of [`Self::rows`].
    pub fn row_of(&self, position: Position) -> Position {
        match self.row_indices() {
            Some(rows) => Position::from_index(rows[position.index()] as usize),
            None => position,
        }
    }

    /// The rows that are in force during `run`.
    pub fn rows_of(&self, run: Run) -> Run {
        Run {
            first: self.row_of(run.first),
            last: self.row_of(run.last),
        }
    }

    /// The position at the timestamp of `row`, which is one of [`Self::rows`].
    pub fn piece_of_row(&self, row: Position) -> Position {
        let Some(rows) = self.row_indices() else {
            return row;
        };
        Position::from_index(rows.partition_point(|&each| (each as usize) < row.index()))
    }

    /// For each row, the index of the position at its timestamp.
    pub fn row_starts(&self) -> impl Iterator<Item = usize> + '_ {
        let mut piece = 0;
        (0..self.rows().len()).map(move |row| {
            let Some(rows) = self.row_indices() else {
                return row;
            };
            while (rows[piece] as usize) < row {
                piece += 1;
            }
            piece
        })
    }

    /// `values`, which has one for each position, at the timestamp of each row.
    pub fn by_row(&self, values: &Arc<Bits>) -> Arc<Bits> {
        if self.row_indices().is_none() {
            return values.clone();
        }
        let starts: Vec<u32> = self.row_starts().map(|index| index as u32).collect();
        Arc::new(values.select(&starts))
    }

    /// Whether a column that has been read is true only at the tick of a row.
    pub fn has_momentary_column(&self) -> bool {
        self.columns.values().any(|column| column.is_momentary)
    }
}
