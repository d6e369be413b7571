//! A circuit's value, found by checking a formula on a trace.

use std::sync::Arc;

use super::blocks::blocks;
use super::encode::CircuitEncoding;
use super::gates::Circuit;
use super::prune::{Pruned, prune};
use crate::engine::{Problem, direct};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, NodeId};
use crate::notice::{CircuitNotice, Notice};
use crate::progress::Progress;
use crate::text::grouped;
use crate::time::Run;
use crate::trace::{Loader, ReadOptions, Source};

/// The trace has a column for each block in use, so it grows with the square of the circuit.
const MAX_CELLS: usize = 100_000_000;

/// A circuit with the trace and the formula that have its value.
#[derive(Debug)]
pub struct Reduction {
    /// The gates that reach the output.
    pub circuit: Circuit,
    /// The names of the others.
    pub dropped: Vec<String>,
    /// By layer and gate.
    pub blocks: Vec<Vec<Run>>,
    pub positions: usize,
    /// The trace as CSV.
    pub trace: String,
    /// The formula as a spec with a `let` for each layer.
    pub spec: String,
    pub formula: Arc<Formula>,
    /// For each layer, the subformula whose values are those of its gates.
    pub layer_nodes: Vec<NodeId>,
    /// The formula's verdict on the trace.
    pub value: bool,
}

impl Reduction {
    /// Reduces the circuit in the file `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        Circuit::parse(bytes)
            .and_then(|circuit| Self::new(&circuit))
            .map_err(|error| error.in_file(name))
    }

    /// Tells of the gates that were dropped.
    pub fn notice(&self) -> Option<Notice> {
        if self.dropped.is_empty() {
            return None;
        }
        Some(CircuitNotice::GatesDropped(self.dropped.clone()).into())
    }

    fn new(whole: &Circuit) -> Result<Self> {
        let Pruned { circuit, dropped } = prune(whole);
        let blocks = blocks(&circuit);
        let output_block = blocks[blocks.len() - 1][0];
        let positions = output_block.last.number();
        let encoding = CircuitEncoding::new(&circuit, &blocks);
        let formula = Formula::parse(&encoding.spec).map_err(|error| too_large(error.message()))?;
        if encoding.column_count() * positions > MAX_CELLS {
            let limit = grouped(MAX_CELLS);
            return Err(too_large(&format!(
                "its trace is past the limit of {limit} cells"
            )));
        }
        let trace = encoding.trace(&circuit, &blocks);
        Ok(Self {
            value: verdict(&formula, &trace)?,
            layer_nodes: layer_nodes(&formula, &encoding.heights),
            circuit,
            dropped,
            blocks,
            positions,
            trace,
            spec: encoding.spec,
            formula,
        })
    }
}

fn too_large(why: &str) -> Error {
    Error::new(ErrorKind::Limit, format!("the circuit is too large: {why}"))
}

/// Checks `formula` on the very text that users get as the trace.
fn verdict(formula: &Arc<Formula>, csv: &str) -> Result<bool> {
    let progress = Progress::default();
    let source = Source::memory("trace.csv", csv.to_owned());
    let loader = Loader::new(source, ReadOptions::default());
    let problem = Problem::load(&loader, formula, &progress)?;
    let truths = direct::evaluate(&problem, [], &progress)?;
    Ok(truths.root().value.get(0))
}

/// The nodes at `heights` above the rightmost leaf. Each link updates its right operand.
fn layer_nodes(formula: &Formula, heights: &[usize]) -> Vec<NodeId> {
    let from_root = std::iter::successors(Some(formula.root()), |&id| formula[id].right());
    let mut spine: Vec<NodeId> = from_root.collect();
    spine.reverse();
    heights.iter().map(|&height| spine[height]).collect()
}
