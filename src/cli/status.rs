//! How a command ends.

use std::io;

use crate::error::Error;
use crate::explain::Outcome;

/// The exit status, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Holds = 0,
    Fails = 1,
    Error = 2,
}

impl Status {
    /// With `settled_only`, a failure that is still open does not count.
    pub fn of(outcome: Outcome, settled_only: bool) -> Self {
        let is_excused = settled_only && !outcome.settled;
        if outcome.holds || is_excused {
            Self::Holds
        } else {
            Self::Fails
        }
    }
}

/// Why a command stopped early.
#[derive(Debug, thiserror::Error)]
pub enum Stop {
    /// The user can mend this.
    #[error(transparent)]
    Input(#[from] Error),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    /// The terminal failed under the explorer.
    #[error("{0:#}")]
    Terminal(color_eyre::Report),
}
