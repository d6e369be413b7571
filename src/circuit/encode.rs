//! A circuit and its blocks as the texts of a spec and a trace.

use std::collections::BTreeSet;
use std::fmt;

use super::gates::{Circuit, GateKind};
use crate::time::Run;

const SPEC_HEADER: &str =
    "# inputs holds each input gate's value on its block; chi_L_R holds on positions L to R.\n";

/// The paper's χ: a column that holds from one position to another, both counted from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Chi {
    first: usize,
    last: usize,
}

impl fmt::Display for Chi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "chi_{}_{}", self.first, self.last)
    }
}

/// A binary operator with its left operand. The right one is the vector to be updated.
struct CircuitLink {
    /// `!` or nothing.
    sign: &'static str,
    column: Chi,
    operator: &'static str,
}

/// The links that give `block` the value of its gate and change nothing else, the outermost first.
///
/// For an `or`, `U` carries a true value to the block's first position, and `S` spreads it from
/// there. An `and` is the dual.
fn context(kind: GateKind, block: Run) -> Vec<CircuitLink> {
    let first = block.first.number();
    let last = block.last.number();
    let link = |sign, first, last, operator| CircuitLink {
        sign,
        column: Chi { first, last },
        operator,
    };
    match kind {
        GateKind::One => vec![link("", first, last, "|")],
        GateKind::Zero => vec![link("!", first, last, "&")],
        GateKind::Not => vec![link("", first, last, "xor")],
        GateKind::Or if first < last => {
            vec![
                link("", first + 1, last, "S"),
                link("", first, last - 1, "U"),
            ]
        }
        // The paper prints this context without its negations.
        GateKind::And if first < last => {
            vec![
                link("!", first + 1, last, "T"),
                link("!", first, last - 1, "R"),
            ]
        }
        GateKind::Id | GateKind::Or | GateKind::And => Vec::new(),
    }
}

/// The formula for a circuit, and the columns that it reads.
pub struct CircuitEncoding {
    /// With a `let` for each layer above the inputs.
    pub spec: String,
    /// By layer: how many links lie between its subformula and the column `inputs`.
    pub heights: Vec<usize>,
    columns: BTreeSet<Chi>,
}

impl CircuitEncoding {
    pub fn new(circuit: &Circuit, blocks: &[Vec<Run>]) -> Self {
        let mut spec = SPEC_HEADER.to_owned();
        let mut heights = vec![0];
        let mut columns = BTreeSet::new();
        let mut below = "inputs".to_owned();
        for layer in 1..circuit.layers.len() {
            let mut links = Vec::new();
            for (gate, block) in circuit.layers[layer].iter().zip(&blocks[layer]) {
                links.extend(context(gate.kind, *block));
            }
            let name = format!("layer{layer}");
            spec += &format!("let {name} = {}\n", chain(&links, &below));
            heights.push(heights[layer - 1] + links.len());
            columns.extend(links.iter().map(|link| link.column));
            below = name;
        }
        spec += &format!("output: {below}\n");
        Self {
            spec,
            heights,
            columns,
        }
    }

    /// The number of χ columns.
    pub fn column_count(&self) -> usize {
        self.columns.len()
    }

    /// The trace as CSV.
    pub fn trace(&self, circuit: &Circuit, blocks: &[Vec<Run>]) -> String {
        let mut csv = "time,inputs".to_owned();
        for column in &self.columns {
            csv += &format!(",{column}");
        }
        csv.push('\n');
        for (gate, block) in circuit.layers[0].iter().zip(&blocks[0]) {
            for number in block.first.number()..=block.last.number() {
                csv += &number.to_string();
                csv += cell(gate.kind == GateKind::One);
                for column in &self.columns {
                    csv += cell((column.first..=column.last).contains(&number));
                }
                csv.push('\n');
            }
        }
        csv
    }
}

/// A truth value with the comma before it.
fn cell(value: bool) -> &'static str {
    if value { ",1" } else { ",0" }
}

/// `a | (b U (c S operand))`, for the links `a |`, `b U` and `c S`.
fn chain(links: &[CircuitLink], operand: &str) -> String {
    let text = |link: &CircuitLink| format!("{}{} {} ", link.sign, link.column, link.operator);
    let opening = links.iter().map(text).collect::<Vec<_>>().join("(");
    let closing = ")".repeat(links.len().saturating_sub(1));
    format!("{opening}{operand}{closing}")
}
