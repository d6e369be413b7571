//! Which length to try next, and how hard.

use super::gates::{BRIEF_CONFLICTS, Effort};

/// The rows of the first attempt.
const FIRST_ROWS: usize = 3;

/// One call of the solver, on the traces of up to `rows` rows.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub rows: usize,
    pub effort: Effort,
}

/// The attempts that lead up to a length.
///
/// Most questions have a short answer, which is cheap to find. But to rule out a short trace can be
/// harder than to find a long one. So each round of attempts tries harder, and reaches one more of
/// the lengths that are still open.
pub struct Schedule {
    /// The lengths that have not been ruled out, in rising order.
    open: Vec<usize>,
    round: usize,
    /// The open lengths that this round has tried.
    tried: usize,
}

impl Schedule {
    pub fn new(length: usize) -> Self {
        let doubling = std::iter::successors(Some(FIRST_ROWS), |rows| rows.checked_mul(2));
        let shorter = doubling.take_while(|&rows| rows <= length / 2);
        Self {
            open: shorter.chain([length]).collect(),
            round: 0,
            tried: 0,
        }
    }

    /// The lengths in turn, for a search that tries each once.
    pub fn lengths(self) -> Vec<usize> {
        self.open
    }

    /// The next attempt, until the whole length is ruled out.
    pub fn next_attempt(&mut self) -> Option<Attempt> {
        if self.tried > self.round || self.tried == self.open.len() {
            self.round += 1;
            self.tried = 0;
        }
        let rows = *self.open.get(self.tried)?;
        self.tried += 1;
        let conflicts = BRIEF_CONFLICTS.saturating_mul(2u64.saturating_pow(self.round as u32));
        let effort = match self.open.len() {
            1 => Effort::Full,
            _ => Effort::Conflicts(conflicts),
        };
        Some(Attempt { rows, effort })
    }

    /// Notes that no trace of up to `rows` rows will do.
    pub fn rule_out(&mut self, rows: usize) {
        self.open.retain(|&open| open > rows);
        self.tried = 0;
    }
}
