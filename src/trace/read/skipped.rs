//! Counting the lines that a reader passes over.

use crate::notice::LineTally;

/// Skipped lines of one kind, by where they stand among the rows.
///
/// Whether a line stands between two rows shows only when the next row comes, perhaps in another block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Skipped {
    before_rows: Option<LineTally>,
    between_rows: Option<LineTally>,
    /// The lines after the last of `rows` rows.
    after_rows: Option<LineTally>,
    rows: usize,
}

impl Skipped {
    /// Counts `line`, which follows `rows` rows.
    pub fn add(&mut self, line: u64, rows: usize) {
        let tally = LineTally {
            count: 1,
            first: line,
        };
        self.add_tally(Some(tally), rows);
    }

    fn add_tally(&mut self, tally: Option<LineTally>, rows: usize) {
        self.advance_to(rows);
        if rows == 0 {
            self.before_rows = joined(self.before_rows, tally);
        } else {
            self.after_rows = joined(self.after_rows, tally);
        }
    }

    fn advance_to(&mut self, rows: usize) {
        if rows > self.rows {
            self.between_rows = joined(self.between_rows, self.after_rows.take());
            self.rows = rows;
        }
    }

    /// Adds the lines of a later block, which follows `rows` rows and the line `after`.
    pub fn append(&mut self, later: Self, rows: usize, after: u64) {
        let moved = |tally: Option<LineTally>| {
            tally.map(|tally| LineTally {
                first: tally.first + after,
                ..tally
            })
        };
        self.add_tally(moved(later.before_rows), rows);
        self.advance_to(rows + later.rows);
        self.between_rows = joined(self.between_rows, moved(later.between_rows));
        self.add_tally(moved(later.after_rows), rows + later.rows);
    }

    /// The lines between the first and the last of all `rows` rows.
    pub fn between(mut self, rows: usize) -> Option<LineTally> {
        self.advance_to(rows);
        self.between_rows
    }

    pub fn all(self) -> Option<LineTally> {
        joined(joined(self.before_rows, self.between_rows), self.after_rows)
    }
}

fn joined(earlier: Option<LineTally>, later: Option<LineTally>) -> Option<LineTally> {
    let Some(mut tally) = earlier else {
        return later;
    };
    tally.count += later.map_or(0, |later| later.count);
    Some(tally)
}
