//! A problem with the truth of every subformula, which is what proofs are read from.

use std::sync::Arc;

use crate::engine::{Problem, Truths, direct};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::NodeId;
use crate::progress::Progress;
use crate::text::grouped;
use crate::time::Position;

/// Each truth value takes a bit, and another that tells whether it is open.
const VALUES_A_BYTE: usize = 4;
/// The most truth values that an explanation keeps, which take 4 GiB.
const MOST_VALUES: usize = VALUES_A_BYTE * (4 << 30);
/// Less memory than this is taken to be there.
const ALWAYS_THERE: usize = 1 << 24;

/// A problem with the truth of all its subformulas.
#[derive(Debug)]
pub struct Evaluated {
    pub problem: Arc<Problem>,
    pub truths: Truths,
}

impl Evaluated {
    /// Refuses a problem whose vectors would not fit in memory.
    pub fn new(problem: Arc<Problem>, progress: &Progress) -> Result<Arc<Self>> {
        if !fits(problem.formula.len(), problem.len(), MOST_VALUES) {
            let message = format!(
                "explaining {} nodes over {} positions needs more than the memory at hand \
                 or the limit of 4 GiB",
                grouped(problem.formula.len()),
                grouped(problem.len())
            );
            let help = "a check needs far less; or take a part of the trace";
            return Err(Error::new(ErrorKind::Limit, message).help(help));
        }
        let truths = direct::evaluate_all(&problem, progress)?;
        Ok(Arc::new(Self { problem, truths }))
    }

    pub fn value(&self, id: NodeId, position: Position) -> bool {
        self.truths[id].value.get(position.index())
    }
}

/// Whether `vectors` of `positions` each hold at most `most` values, and the system would grant their memory.
pub(super) fn fits(vectors: usize, positions: usize, most: usize) -> bool {
    let values = vectors.saturating_mul(positions);
    if values > most {
        return false;
    }
    let bytes = values / VALUES_A_BYTE;
    if bytes <= ALWAYS_THERE {
        return true;
    }
    // Reserving touches no page, but it does fail under a cap on the process's memory.
    let mut trial = Vec::<u8>::new();
    let granted = trial.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(trial);
    granted
}
