//! Tests of verdicts, proofs, reasons and repairs.

mod checker;
mod held;
mod numbers;
mod proofs;
mod reasons;
mod repairs;
mod sentences;
mod verdicts;

use std::sync::Arc;

use super::{Budget, Evaluated, Proof};
use crate::engine::Problem;
use crate::formula::NodeId;
use crate::progress::Progress;
use crate::testing::bind_with;
use crate::time::{Position, Ticks};
use crate::trace::{Missing, ReadOptions};

/// One request is answered in time, one late and one not before the end.
const BUS: &str = "time,req,busy,ack,err\n0,0,0,0,0\n1,1,1,0,0\n2,0,1,0,0\n3,0,0,1,0\n5,0,0,0,0\n\
    6,0,0,0,0\n7,1,1,0,0\n9,0,1,0,0\n10,0,1,0,0\n11,0,0,1,0\n14,1,1,0,0\n15,0,1,0,0\n";

fn bind_missing(file: &str, formula: &str, missing: Missing) -> Arc<Problem> {
    let options = ReadOptions {
        missing,
        ..ReadOptions::default()
    };
    bind_with(file, formula, options).unwrap()
}

fn with_horizon(problem: &Problem, horizon: i128) -> Arc<Problem> {
    let mut trace = problem.trace.clone();
    trace.times = Arc::new(problem.times().clone().with_horizon(Ticks(horizon)));
    Arc::new(Problem::new(problem.formula.clone(), trace).unwrap())
}

fn evaluate(problem: Arc<Problem>) -> Arc<Evaluated> {
    Evaluated::new(problem, &Progress::default()).unwrap()
}

fn prove_node(evaluated: &Arc<Evaluated>, node: NodeId, index: usize, budget: Budget) -> Proof {
    let position = Position::from_index(index);
    Proof::new(
        evaluated.clone(),
        node,
        position,
        budget,
        &Progress::default(),
    )
    .unwrap()
}

/// The proof of the whole formula at the position that users call `number`.
fn prove(problem: Arc<Problem>, number: usize) -> Proof {
    let root = problem.formula.root();
    prove_node(&evaluate(problem), root, number - 1, Budget::FULL)
}
