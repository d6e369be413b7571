//! The positions that each gate owns.

use super::gates::{Circuit, CircuitGate};
use crate::time::Run;

/// A connection between two layers, by the places of its gates.
#[derive(Clone, Copy)]
struct Wire {
    below: usize,
    above: usize,
}

/// By layer and gate, the blocks of a pruned circuit. Those of each layer fill the trace.
///
/// Follow the rightmost wires from a gate, down to an input and up to the output. The paper's
/// k(i,j) counts the wires to the left of that path, and the gate's block ends at k(i,j) + 1.
pub fn blocks(circuit: &Circuit) -> Vec<Vec<Run>> {
    // `gaps[n]` has the wires between layers n and n + 1.
    let gaps: Vec<Vec<Wire>> = circuit.layers[1..]
        .iter()
        .map(|gates| wires_into(gates))
        .collect();
    let zeros = circuit.layers.iter().map(|gates| vec![0; gates.len()]);
    // By layer and gate: the wires to the left of the path's lower and upper half.
    let mut downward: Vec<Vec<usize>> = zeros.collect();
    let mut upward = downward.clone();
    // A later wire overwrites an earlier one, so each gate is left with its rightmost.
    for (gap, wires) in gaps.iter().enumerate() {
        for (to_the_left, wire) in wires.iter().enumerate() {
            downward[gap + 1][wire.above] = downward[gap][wire.below] + to_the_left;
        }
    }
    for (gap, wires) in gaps.iter().enumerate().rev() {
        for (to_the_left, wire) in wires.iter().enumerate() {
            upward[gap][wire.below] = upward[gap + 1][wire.above] + to_the_left;
        }
    }
    let layers = downward.iter().zip(&upward);
    layers.map(|(down, up)| blocks_of_layer(down, up)).collect()
}

/// The wires that end at `gates`, from the left.
///
/// A constant has no input, but needs a path down, so it borrows its left neighbour's last one.
fn wires_into(gates: &[CircuitGate]) -> Vec<Wire> {
    let mut wires: Vec<Wire> = Vec::new();
    for (above, gate) in gates.iter().enumerate() {
        if gate.inputs.is_empty() {
            let below = wires.last().map_or(0, |wire| wire.below);
            wires.push(Wire { below, above });
        }
        for below in gate.inputs.clone() {
            wires.push(Wire { below, above });
        }
    }
    wires
}

fn blocks_of_layer(downward: &[usize], upward: &[usize]) -> Vec<Run> {
    let mut blocks = Vec::new();
    let mut start = 0;
    for (down, up) in downward.iter().zip(upward) {
        let end = down + up + 1;
        blocks.push(Run::of(start..end).expect("neighbours' paths differ in some wire"));
        start = end;
    }
    blocks
}
