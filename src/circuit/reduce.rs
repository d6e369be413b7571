//! A circuit as a trace and a formula: each gate owns a block of positions, and a context updates that block.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use super::{Circuit, Gate, GateKind};
use crate::engine::{Problem, direct};
use crate::error::{Error, ErrorKind, Result};
use crate::formula::{Formula, NodeId};
use crate::notice::Notice;
use crate::progress::Progress;
use crate::text::{grouped, listed, quoted};
use crate::time::Run;
use crate::trace::{Loader, ReadOptions, Source};

/// The trace has a column for each block in use, so its size grows with the square of the circuit's.
const MAX_CELLS: usize = 100_000_000;

#[derive(Debug)]
pub struct Reduction {
    /// The gates that reach the output.
    pub circuit: Circuit,
    /// The names of the others.
    pub dropped: Vec<String>,
    /// By layer and gate.
    pub blocks: Vec<Vec<Run>>,
    pub positions: usize,
    /// The trace as CSV, and the formula as a spec with a `let` for each layer.
    pub trace: String,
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
        let names = listed(self.dropped.iter().map(|name| quoted(name)), 6);
        (!self.dropped.is_empty())
            .then(|| Notice::Note(format!("dropped what does not reach the output: {names}")))
    }

    fn new(whole: &Circuit) -> Result<Self> {
        let (circuit, dropped) = whole.pruned();
        let blocks = circuit.blocks();
        let positions = blocks[blocks.len() - 1][0].last.number();
        let mut columns = BTreeSet::new();
        let mut spec =
            "# inputs holds each input gate's value on its block; chi_L_R holds on positions L to R.\n"
                .to_owned();
        let (mut operand, mut depths) = ("inputs".to_owned(), vec![0]);
        for (layer, (gates, blocks)) in circuit.layers.iter().zip(&blocks).enumerate().skip(1) {
            let operators: Vec<String> = gates
                .iter()
                .zip(blocks)
                .flat_map(|(gate, block)| context(gate.kind, block.indices(), &mut columns))
                .collect();
            let closing = ")".repeat(operators.len().saturating_sub(1));
            let opening = operators
                .iter()
                .map(|operator| format!("{operator} "))
                .collect::<Vec<_>>()
                .join("(");
            let _ = writeln!(spec, "let layer{layer} = {opening}{operand}{closing}");
            operand = format!("layer{layer}");
            depths.push(depths[layer - 1] + operators.len());
        }
        let _ = writeln!(spec, "output: {operand}");
        let too_large =
            |why: &str| Error::new(ErrorKind::Limit, format!("the circuit is too large: {why}"));
        let formula = Formula::parse(&spec).map_err(|error| too_large(error.message()))?;
        if columns.len() * positions > MAX_CELLS {
            return Err(too_large(&format!(
                "its trace is past the limit of {} cells",
                grouped(MAX_CELLS)
            )));
        }

        let mut trace = columns
            .iter()
            .fold("time,inputs".to_owned(), |header, (l, r)| {
                header + &format!(",chi_{l}_{r}")
            });
        for (gate, block) in circuit.layers[0].iter().zip(&blocks[0]) {
            for number in block.first.number()..=block.last.number() {
                let _ = write!(trace, "\n{number},{}", u8::from(gate.kind == GateKind::One));
                trace.extend(columns.iter().map(|&(l, r)| {
                    if (l..=r).contains(&number) {
                        ",1"
                    } else {
                        ",0"
                    }
                }));
            }
        }
        trace.push('\n');
        let progress = Progress::default();
        let read = Loader::new(
            Source::memory("trace.csv", trace.clone()),
            ReadOptions::default(),
        )
        .trace(&[&formula], &[], &progress)?;
        let value = direct::evaluate(&Problem::new(formula.clone(), read)?, [], &progress)?
            .root()
            .value
            .get(0);
        // Each context's hole is its right operand.
        let spine: Vec<NodeId> =
            std::iter::successors(Some(formula.root()), |&id| formula[id].children().last())
                .collect();
        let layer_nodes = depths
            .iter()
            .map(|depth| spine[spine.len() - 1 - depth])
            .collect();
        Ok(Self {
            circuit,
            dropped,
            blocks,
            positions,
            trace,
            spec,
            formula,
            layer_nodes,
            value,
        })
    }
}

/// A gate's context as its binary operators, the outermost first, each with its left operand.
fn context(
    kind: GateKind,
    block: Range<usize>,
    columns: &mut BTreeSet<(usize, usize)>,
) -> Vec<String> {
    let (l, r) = (block.start + 1, block.end);
    let mut chi = |l: usize, r: usize| {
        columns.insert((l, r));
        format!("chi_{l}_{r}")
    };
    match kind {
        GateKind::One => vec![format!("{} |", chi(l, r))],
        GateKind::Zero => vec![format!("!{} &", chi(l, r))],
        GateKind::Not => vec![format!("{} xor", chi(l, r))],
        GateKind::Or if l < r => vec![
            format!("{} S", chi(l + 1, r)),
            format!("{} U", chi(l, r - 1)),
        ],
        // The paper prints this context without its negations.
        GateKind::And if l < r => vec![
            format!("!{} T", chi(l + 1, r)),
            format!("!{} R", chi(l, r - 1)),
        ],
        GateKind::Id | GateKind::Or | GateKind::And => Vec::new(),
    }
}

impl Circuit {
    /// The circuit without the gates that do not reach the output, and their names.
    fn pruned(&self) -> (Self, Vec<String>) {
        let (mut layers, mut dropped) = (Vec::<Vec<Gate>>::new(), Vec::new());
        for gates in self.layers.iter().rev() {
            let mut alive = vec![layers.is_empty(); gates.len()];
            layers
                .last()
                .into_iter()
                .flatten()
                .for_each(|above| alive[above.inputs.clone()].fill(true));
            let places: Vec<usize> = alive
                .iter()
                .scan(0, |kept, &alive| {
                    Some(std::mem::replace(kept, *kept + usize::from(alive)))
                })
                .collect();
            for above in layers
                .last_mut()
                .into_iter()
                .flatten()
                .filter(|above| !above.inputs.is_empty())
            {
                above.inputs =
                    places[above.inputs.start]..places[above.inputs.start] + above.inputs.len();
            }
            let (kept, dead): (Vec<_>, Vec<_>) =
                gates.iter().zip(alive).partition(|(_, alive)| *alive);
            dropped.extend(dead.into_iter().rev().map(|(gate, _)| gate.name.clone()));
            layers.push(kept.into_iter().map(|(gate, _)| gate.clone()).collect());
        }
        layers.retain(|gates| !gates.is_empty());
        layers.reverse();
        dropped.reverse();
        (Self { layers }, dropped)
    }

    /// The blocks of a pruned circuit, from the paper's k(i,j): the wires left of a gate's rightmost path.
    fn blocks(&self) -> Vec<Vec<Run>> {
        // The wires of each gap from the left, as (gate below, gate above). An inner constant borrows one.
        let gaps: Vec<Vec<(usize, usize)>> = self.layers[1..]
            .iter()
            .map(|gates| {
                let mut wires = Vec::new();
                for (above, gate) in gates.iter().enumerate() {
                    let borrowed = wires.last().map_or(0, |&(below, _)| below);
                    let inputs = if gate.inputs.is_empty() {
                        borrowed..borrowed + 1
                    } else {
                        gate.inputs.clone()
                    };
                    wires.extend(inputs.map(|below| (below, above)));
                }
                wires
            })
            .collect();
        // A later wire overwrites an earlier one, so each gate is left with its rightmost.
        let mut down: Vec<Vec<usize>> = self
            .layers
            .iter()
            .map(|gates| vec![0; gates.len()])
            .collect();
        let mut up = down.clone();
        for (gap, wires) in gaps.iter().enumerate() {
            wires
                .iter()
                .enumerate()
                .for_each(|(before, &(below, above))| {
                    down[gap + 1][above] = down[gap][below] + before
                });
        }
        for (gap, wires) in gaps.iter().enumerate().rev() {
            wires
                .iter()
                .enumerate()
                .for_each(|(before, &(below, above))| up[gap][below] = up[gap + 1][above] + before);
        }
        let layer = |(down, up): (&Vec<usize>, &Vec<usize>)| {
            let ends = down.iter().zip(up).map(|(down, up)| down + up + 1);
            ends.scan(0, |start, end| Run::of(std::mem::replace(start, end)..end))
                .collect()
        };
        down.iter().zip(&up).map(layer).collect()
    }
}
