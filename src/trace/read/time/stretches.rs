//! A value for each row, stored once for as long as it stays the same.

use std::ops::Range;

/// Consecutive rows that share a value.
#[derive(Clone, Debug)]
pub struct Stretch<T> {
    pub rows: Range<usize>,
    pub value: T,
}

/// Stretches that cover the rows from 0 on. Neighbours differ in their values.
#[derive(Clone, Debug)]
pub struct Stretches<T>(Vec<Stretch<T>>);

impl<T> Default for Stretches<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: PartialEq> Stretches<T> {
    pub fn row_count(&self) -> usize {
        self.0.last().map_or(0, |last| last.rows.end)
    }

    pub fn list(&self) -> &[Stretch<T>] {
        &self.0
    }

    /// Adds `count` rows with `value`.
    pub fn push(&mut self, value: T, count: usize) {
        let start = self.row_count();
        match self.0.last_mut() {
            Some(last) if last.value == value => last.rows.end += count,
            _ => self.0.push(Stretch {
                rows: start..start + count,
                value,
            }),
        }
    }

    /// Gives the last value to all further rows before `end`.
    pub fn extend_to(&mut self, end: usize) {
        if let Some(last) = self.0.last_mut() {
            last.rows.end = end;
        }
    }

    pub fn append(&mut self, later: Self) {
        for stretch in later.0 {
            self.push(stretch.value, stretch.rows.len());
        }
    }

    /// The parts of the stretches that lie in `rows`.
    pub fn within(&self, rows: Range<usize>) -> impl Iterator<Item = Stretch<&T>> {
        let first = self
            .0
            .partition_point(|stretch| stretch.rows.end <= rows.start);
        let end = self
            .0
            .partition_point(|stretch| stretch.rows.start < rows.end);
        self.0[first..end].iter().map(move |stretch| Stretch {
            rows: stretch.rows.start.max(rows.start)..stretch.rows.end.min(rows.end),
            value: &stretch.value,
        })
    }
}
