//! The line of the file on which each row starts.

/// The line of each row, kept as runs of evenly spaced rows. Most files are a single run.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    runs: Vec<LineRun>,
    rows: usize,
    /// The line on which a row would continue the last run, and that run's step.
    expected: u64,
    step: u64,
}

/// Rows from `first_row` up to the next run's, each `step` lines below the one before.
#[derive(Clone, Copy, Debug)]
struct LineRun {
    first_row: usize,
    first_line: u64,
    step: u64,
}

impl Lines {
    /// The line of the row at `index`, counted from 1. A waveform's rows have none.
    pub fn of_row(&self, index: usize) -> Option<u64> {
        if index >= self.rows {
            return None;
        }
        let after = self.runs.partition_point(|run| run.first_row <= index);
        let run = self.runs[after - 1];
        Some(run.first_line + (index - run.first_row) as u64 * run.step)
    }

    #[inline]
    pub fn push(&mut self, line: u64) {
        if line != self.expected {
            self.break_run(line);
        }
        self.rows += 1;
        self.expected = line + self.step;
    }

    /// Makes room for a row on a line that does not continue the last run.
    fn break_run(&mut self, line: u64) {
        match self.runs.last_mut() {
            // A run's second row sets its step.
            Some(run) if run.first_row + 1 == self.rows && line >= run.first_line => {
                run.step = line - run.first_line;
                self.step = run.step;
            }
            _ => {
                self.step = 1;
                self.runs.push(LineRun {
                    first_row: self.rows,
                    first_line: line,
                    step: 1,
                });
            }
        }
    }

    /// Adds `count` rows from `first_line` on, each `step` lines below the one before.
    pub fn push_run(&mut self, first_line: u64, step: u64, count: usize) {
        for index in 0..count {
            let line = first_line + index as u64 * step;
            if line == self.expected && step == self.step {
                let left = count - index;
                self.rows += left;
                self.expected += left as u64 * step;
                return;
            }
            self.push(line);
        }
    }

    /// Adds the rows of a later block, whose first line follows line `after`.
    pub fn append(&mut self, later: &Self, after: u64) {
        for (index, run) in later.runs.iter().enumerate() {
            let next = later.runs.get(index + 1);
            let end = next.map_or(later.rows, |next| next.first_row);
            self.push_run(after + run.first_line, run.step, end - run.first_row);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn lines_of(list: &[u64]) -> Lines {
        let mut lines = Lines::default();
        for &line in list {
            lines.push(line);
        }
        lines
    }

    #[test]
    fn evenly_spaced_rows_are_one_run_across_blocks() {
        let mut lines = lines_of(&[2, 7, 12]);
        lines.append(&lines_of(&[1, 6, 11]), 16);
        assert_eq!(lines.runs.len(), 1);
        assert_eq!(lines.of_row(5), Some(27));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn every_row_keeps_its_line(
            first in prop::collection::vec(1u64..5, 0..12),
            second in prop::collection::vec(1u64..5, 0..12),
            after in 0u64..5,
        ) {
            let mut lines = lines_of(&first);
            lines.append(&lines_of(&second), after);
            let mut expected = first;
            expected.extend(second.iter().map(|line| line + after));
            let found: Vec<u64> = (0..).map_while(|row| lines.of_row(row)).collect();
            prop_assert_eq!(found, expected);
        }
    }
}
