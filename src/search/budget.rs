//! The time that a search may take, and the ways in which it ends early.

use std::time::{Duration, Instant};

use crate::error::{Error, Result};
use crate::progress::Progress;

/// A longer timeout is as good as none, and might not fit a clock.
const LONGEST_TIMEOUT: Duration = Duration::from_secs(365 * 86_400);

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undecided {
    OutOfTime,
    /// It needs more memory than a search may take.
    TooLarge,
    /// A trace was found, but no file that we can write reads back as that trace.
    Unwritable,
    /// Some truth values of the comparisons would answer it, but no cells were found that give them.
    NoCells,
}

/// Why work stopped before its answer.
#[derive(Debug, derive_more::From)]
pub enum Halt {
    Undecided(Undecided),
    /// This includes being cancelled.
    Failed(Error),
}

impl Halt {
    /// Why the question is undecided, or else the error.
    pub fn undecided(self) -> Result<Undecided> {
        match self {
            Self::Undecided(why) => Ok(why),
            Self::Failed(error) => Err(error),
        }
    }
}

/// A deadline, and the way to be cancelled before it.
#[derive(Clone, Copy)]
pub struct SearchBudget<'a> {
    deadline: Instant,
    pub progress: &'a Progress,
}

impl<'a> SearchBudget<'a> {
    pub fn new(timeout: Duration, progress: &'a Progress) -> Self {
        Self {
            deadline: Instant::now() + timeout.min(LONGEST_TIMEOUT),
            progress,
        }
    }

    /// Half of the time that is left, so that one hard question does not starve the rest.
    pub fn half(self) -> Self {
        let left = self.deadline.saturating_duration_since(Instant::now());
        Self::new(left / 2, self.progress)
    }

    /// Fails once the work is cancelled or the time is up.
    pub fn check(self) -> Result<(), Halt> {
        self.progress.advance(0)?;
        if Instant::now() >= self.deadline {
            return Err(Undecided::OutOfTime.into());
        }
        Ok(())
    }
}
