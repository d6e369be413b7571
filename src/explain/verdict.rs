//! Checking a formula on a trace.

use std::sync::Arc;

use super::{Budget, Proof, Violations, violations, warnings};
use crate::bits::Bits;
use crate::engine::{Engine, Problem, Truths, contraction, direct};
use crate::error::Result;
use crate::formula::NodeId;
use crate::notice::Notice;
use crate::progress::Progress;
use crate::time::Position;

/// Up to this many positions times nodes, keeping every vector costs less than a second pass would.
const SMALL: usize = 1 << 28;
/// Beyond this many, `check` gives no reason rather than hold a vector for every subformula.
const HUGE: usize = 1 << 33;

/// A problem with the truth of all its subformulas.
#[derive(Debug)]
pub struct Evaluated {
    pub problem: Arc<Problem>,
    pub truths: Truths,
}

impl Evaluated {
    pub fn new(problem: Arc<Problem>, progress: &Progress) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            truths: direct::evaluate_all(&problem, progress)?,
            problem,
        }))
    }

    pub fn value(&self, id: NodeId, position: Position) -> bool {
        self.truths[id].value.get(position.index())
    }

    pub fn verdict(&self, position: Position) -> Verdict {
        Verdict::new(&self.problem, &self.truths, position)
    }
}

/// A formula's value at one position.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub holds: bool,
    /// Whether no continuation of the trace can change it.
    pub settled: bool,
    pub values: Arc<Bits>,
    /// Those of the outermost `G` and `H` that are to blame, if any are.
    pub violations: Option<Violations>,
    /// Reasons to doubt that it means what the user thinks.
    pub warnings: Vec<Notice>,
    /// Why it fails, in a sentence.
    pub reason: Option<String>,
}

impl Verdict {
    fn new(problem: &Problem, truths: &Truths, position: Position) -> Self {
        let root = truths.root();
        let holds = root.value.get(position.index());
        Self {
            holds,
            settled: !root.is_open(position.index()),
            values: root.value.clone(),
            violations: if holds {
                None
            } else {
                Violations::find(problem, truths, position)
            },
            warnings: warnings::find(problem, truths, position),
            reason: None,
        }
    }

    /// The verdict at position 1, with a reason if it fails. Only the direct engine tells what is settled.
    pub fn check(problem: &Arc<Problem>, engine: Engine, progress: &Progress) -> Result<Self> {
        let formula = &problem.formula;
        let cells = formula.len() * problem.len();
        let keep = if cells <= SMALL {
            formula.ids().collect()
        } else {
            violations::needed(formula)
        };
        let (contracted, truths) = match engine.checking_method(problem)? {
            None => (None, direct::evaluate(problem, keep, progress)?),
            Some(method) => {
                let (values, truths) = rayon::join(
                    || contraction::values(problem, method, progress),
                    || direct::evaluate(problem, keep, &Progress::default()),
                );
                (Some(values?), truths?)
            }
        };
        let mut verdict = Self::new(problem, &truths, Position::FIRST);
        if !verdict.holds && cells <= HUGE {
            let truths = if cells <= SMALL {
                truths
            } else {
                direct::evaluate_all(problem, progress)?
            };
            let evaluated = Arc::new(Evaluated {
                problem: problem.clone(),
                truths,
            });
            verdict.reason = Some(
                Proof::new(
                    evaluated,
                    formula.root(),
                    Position::FIRST,
                    Budget::QUICK,
                    progress,
                )?
                .sentence(),
            );
        }
        if let Some(values) = contracted {
            (verdict.holds, verdict.values) = (values.get(0), values);
        }
        Ok(verdict)
    }

    /// The violations, settled or open.
    pub fn violation_count(&self) -> usize {
        self.violations.iter().flat_map(Violations::counts).sum()
    }

    /// `holds` or `fails`, and `so far` if the trace's end leaves that open.
    pub fn word(&self) -> &'static str {
        Self::word_for(self.holds, self.settled)
    }

    pub fn word_for(holds: bool, settled: bool) -> &'static str {
        match (holds, settled) {
            (true, true) => "holds",
            (true, false) => "holds so far",
            (false, true) => "fails",
            (false, false) => "fails so far",
        }
    }
}
